// The page's controls. Users' text only ever becomes text nodes.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const page = { scanner: null, lexemes: [], picked: null, stage: "minimal", shown: null };
const MOST_STEPS = 40;

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

function tint(element, rule) {
  if (rule == null) return element;
  element.dataset.rule = element.title = data.rules[rule].name;
  element.style.setProperty("--rule", rule);
  return element;
}

function slice(start, end) {
  const bytes = page.scanner.bytes.subarray(start, end);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const spell = (byte) => (byte < 0x80 ? String.fromCharCode(byte) : `\\x${byte.toString(16).toUpperCase()}`);
    return [...bytes].map(spell).join("");
  }
}

function quoted(start, end) {
  const letters = [...slice(start, end)];
  return make("code", "", JSON.stringify(letters.slice(0, 60).join("")), letters.length > 60 ? "…" : "");
}

// The variant that stands for an error or the end of the input, if the lexer has one.
function standIn({ rule, error, otherwise }) {
  return error ? data.catchAll : rule === null && !otherwise ? data.eof : null;
}

function scan() {
  page.scanner = new Scanner(data, byId("input").value);
  page.lexemes = page.scanner.run();
  const spans = page.lexemes.map((lexeme) => {
    const kind = standIn(lexeme) ? "stand-in" : lexeme.error ? "error" : lexeme.otherwise || data.rules[lexeme.rule].skip ? "skip" : "plain";
    lexeme.span = tint(make("span", `token ${kind}`, slice(lexeme.start, lexeme.end)), lexeme.rule);
    lexeme.span.onclick = () => pick(lexeme);
    return lexeme.span;
  });
  byId("tokens").replaceChildren(...spans);
  const remarks = [
    page.scanner.fuel <= 0 && "The rest takes too many steps to trace here.",
    data.rules.some((rule) => rule.callback) && "Callbacks are not called.",
  ];
  byId("remark").textContent = remarks.filter(Boolean).join(" ");
  pickAtCaret();
}

function pickAtCaret() {
  const { value, selectionEnd } = byId("input");
  const caret = new TextEncoder().encode(value.slice(0, selectionEnd)).length;
  pick(page.lexemes.find((lexeme) => lexeme.end >= caret) ?? page.lexemes.at(-1));
}

function pick(lexeme) {
  page.picked?.span.classList.remove("picked");
  page.picked = lexeme;
  lexeme?.span.classList.add("picked");
  byId("story").replaceChildren(...(lexeme ? story(lexeme) : []));
  const alone = data.views.findIndex(({ rule }) => rule !== null && rule === lexeme?.rule);
  const isMode = data.views[byId("view").value].rule === null;
  if (byId("follow").checked && alone >= 0) byId("view").value = alone;
  else if (lexeme && (isMode || byId("follow").checked)) byId("view").value = lexeme.mode;
  show();
}

function story(lexeme) {
  const { start, end, matched, body, otherwise, rule, error, path, mode } = lexeme;
  const place = `bytes ${start}..${end}` + (data.modes.length > 1 ? ` in mode ${data.modes[mode]}` : "");
  const title = make("h2", "", standIn(lexeme) ?? (error ? "Error" : otherwise ? "Otherwise" : data.rules[rule].name), " ", make("small", "", place));
  const lines = [];
  const last = path.at(-1);
  if (last) {
    const graph = data.views[mode].graphs.minimal;
    if (graph.states[last.state][0].length === 0) lines.push([`Stops: state ${last.state} has no way out.`]);
    else if (last.offset === page.scanner.bytes.length) lines.push(["Stops: the input ends."]);
    else {
      const [, length] = page.scanner.letter(graph, last.offset);
      lines.push(["Stops: no edge on ", quoted(last.offset, last.offset + length), "."]);
    }
    const goal = rule === null ? " with no accept to go back to." : " to the last accept.";
    if (last.offset > matched) lines[0].push(" Backs up over ", quoted(matched, last.offset), goal);
  }
  for (const loser of page.scanner.losers(lexeme)) {
    const name = data.rules[loser.rule].name;
    lines.push([name, " matches ", quoted(start, loser.end), `, and loses on ${loser.reason}.`]);
  }
  const closes = body && !(error && body[1] === end) ? [", and closes with ", quoted(body[1], end)] : [];
  if (body) lines.push(["Searches through ", quoted(...body), ...closes, "."]);
  else if (matched < end) lines.push(["Takes the suffix ", quoted(matched, end), "."]);
  const caught = data.catchAll ? ", so it is the catch_all token." : ".";
  if (error) lines.push([error[0].toUpperCase(), error.slice(1), caught]);
  else if (otherwise) lines.push([`No rule matches, so otherwise = ${otherwise.text} applies.`]);
  else if (rule === null) lines.push(["The input ends, which gives the eof token."]);
  return [title, strip(lexeme), ...lines.map((line) => make("p", "", ...line))];
}

// The path through the minimal DFA, which can be shown however large that is.
function strip({ path, matched: end }) {
  const steps = path.map(({ offset, state, accepts }, index) => {
    const kind = offset > end ? "undone" : "";
    const circle = tint(make("b", kind, state), accepts);
    if (index === 0) return [circle];
    const letter = slice(path[index - 1].offset, offset);
    const shown = letter === " " ? "␣" : letter < " " ? JSON.stringify(letter).slice(1, -1) : letter;
    return [make("i", kind, shown), circle];
  });
  if (steps.length > MOST_STEPS) steps.splice(MOST_STEPS / 2, steps.length - MOST_STEPS, [make("i", "", "…")]);
  return make("div", "path", ...steps.flat());
}

function show() {
  const id = `view${byId("view").value}-${page.stage}`;
  if (page.shown !== id) byId("stage").replaceChildren(byId(id).content.cloneNode(true));
  const drawing = byId("stage").querySelector(".drawing");
  if (page.shown !== id && drawing) {
    // Shrink a drawing to fit only while it stays readable, and else begin at its start.
    const { width, height } = drawing.firstChild.viewBox.baseVal;
    byId("fit").checked = drawing.clientWidth / width > 0.6 && innerHeight / height > 0.85;
    fit();
    const first = drawing.querySelector(".state").getBoundingClientRect();
    drawing.scrollTop = first.top - drawing.getBoundingClientRect().top - drawing.clientHeight / 2;
  }
  page.shown = id;
  for (const tab of byId("tabs").children) tab.setAttribute("aria-pressed", tab.dataset.stage === page.stage);

  const graph = data.views[byId("view").value].graphs[page.stage];
  const visits = page.picked ? page.scanner.visits(graph, page.picked.start) : new Map();
  for (const element of byId("stage").querySelectorAll("[data-state], [data-edge]")) {
    const offset = visits.get(element.dataset.state ?? element.dataset.edge);
    element.classList.toggle("taken", offset <= page.picked?.matched);
    element.classList.toggle("undone", offset > page.picked?.matched);
  }
}

function fit() {
  byId("automata").classList.toggle("fit", byId("fit").checked);
}

for (const tab of byId("tabs").children) {
  tab.onclick = () => {
    page.stage = tab.dataset.stage;
    show();
  };
}
byId("view").onchange = () => {
  byId("follow").checked = false;
  show();
};
byId("follow").onchange = () => {
  byId("view").value = 0;
  pick(page.picked);
};
byId("follow").parentNode.hidden = data.views.every(({ rule }) => rule === null);
// A lexer that is too large to draw whole is shown a rule at a time.
byId("follow").checked = byId("view0-minimal").content.querySelector(".notice") !== null;
byId("fit").onchange = fit;
byId("input").oninput = scan;
byId("input").onclick = byId("input").onkeyup = pickAtCaret;
byId("input").value = data.input;
byId("input").setSelectionRange(0, 0);
scan();
