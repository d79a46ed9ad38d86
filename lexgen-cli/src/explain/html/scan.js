// The textbook scan. Tests hold it to the trace, which the runtime's scanner makes.
// Offsets are in UTF-8 bytes.
//
// A graph has `starts`, each a state for every kind of byte before, and `states` by number.
// A state is [edges, epsilons, matches]:
//   an edge is [to, set, set], where a set in `data.sets` is first, last, first, last...;
//   an epsilon is [to, a bit for each pair of kinds that it may be taken between];
//   a match is [rule, a bit for each kind of byte that may follow, contexts], where the
//   contexts are the starts of the one that must match next and of the one that must not.
//
// A view has `sequels`: for a rule with `until` or `suffix`, its closer, nester and suffix. Each is
// null, a start of the view's graphs, or { text, tag, assertions }, where
//   the tag is [offset in the text, group in `data.groups`];
//   an assertion is [offset in the text, whether it follows the tag, a bit for each pair of kinds].
"use strict";

class Scanner {
  constructor(data, text) {
    this.data = data;
    this.bytes = new TextEncoder().encode(text);
    // Backing up can be quadratic, and the page must stay alive.
    this.fuel = 2e6;
  }

  // The kind of the byte at an offset, numbered as `Neighbour` is.
  kind(offset) {
    const byte = this.bytes[offset];
    if (byte === undefined) return 0;
    if (byte === 10 || byte === 13) return byte === 10 ? 1 : 2;
    return /\w/.test(String.fromCharCode(byte)) ? 3 : 4;
  }

  // The letter at an offset and its length. The middle of a character is no letter.
  letter(graph, offset) {
    const lead = this.bytes[offset];
    if (graph.bytes || lead < 0x80) return [lead, 1];
    if (lead < 0xc0) return [-1, 1];
    const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let code = lead & (0x7f >> length);
    for (let i = 1; i < length; i++) code = (code << 6) | (this.bytes[offset + i] & 0x3f);
    return [code, length];
  }

  // Where a state goes on any letter from `first` to `last`.
  targets(graph, state, first, last = first) {
    const meets = (set) => {
      let [low, high] = [0, set.length / 2];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (set[2 * middle + 1] < first) low = middle + 1;
        else high = middle;
      }
      return set[2 * low] <= last;
    };
    const edges = graph.states[state][0];
    return edges.filter(([, ...sets]) => sets.some((id) => meets(this.data.sets[id]))).map(([to]) => to);
  }

  // The states that a DFA goes through from one of its starts.
  *walk(graph, entry, offset) {
    let state = graph.starts[entry][this.kind(offset - 1)];
    while (state != null) {
      this.fuel--;
      yield { offset, state, matches: graph.states[state][2] };
      if (offset === this.bytes.length) return;
      const [code, length] = this.letter(graph, offset);
      [state] = this.targets(graph, state, code);
      offset += length;
    }
  }

  holds(view, [, next, [wanted, unwanted]], offset) {
    const fits = (kinds, at) => (kinds >> this.kind(at)) & 1;
    const isThere = (entry) => {
      for (const step of this.walk(view.graphs.minimal, entry, offset)) {
        if (step.matches.some(([, kinds]) => fits(kinds, step.offset))) return true;
      }
      return false;
    };
    if (this.fuel < 0 || !fits(next, offset)) return false;
    return (wanted == null || isThere(wanted)) && (unwanted == null || !isThere(unwanted));
  }

  // How far the bytes were read, which can be into the character that has no edge.
  reachInBytes(graph, { offset, state }) {
    const [code, length] = offset < this.bytes.length ? this.letter(graph, offset) : [0, 1];
    for (let read = length - 1; read > 0; read--) {
      const rest = (1 << (6 * (length - read))) - 1;
      const first = Math.max(code & ~rest, [0x80, 0x800, 0x10000][length - 2]);
      if (this.targets(graph, state, first, code | rest).length) return offset + read;
    }
    return offset;
  }

  splits(offset) {
    return this.data.text && this.bytes[offset] >> 6 === 2;
  }

  // What a group of the opener matched, by the tables' own record of it.
  captured(group, start, end) {
    const records = new DataView(Uint8Array.from(this.data.groups).buffer);
    const field = (offset, index) => records.getUint32(offset + 4 * index, true);
    const [machine, registers] = [field(group, 1), []];
    const classOf = (alphabet, code) => {
      if (code < 128) return field(alphabet, code);
      let index = field(alphabet, 128) / 8 - 1;
      while (index >= 0 && field(alphabet, 129 + 2 * index) > code) index--;
      return index < 0 ? 0 : field(alphabet, 130 + 2 * index);
    };
    for (let offset = start, row = machine && field(machine, 3 + this.kind(start - 1)); row; ) {
      const [code, length] = offset < end ? this.letter({ bytes: field(machine, 0) & 2 }, offset) : [];
      const cell = row + 8 * (length ? classOf(field(machine, 1), code) : field(machine, 2) + this.kind(end));
      const moves = field(cell, 1);
      for (let at = moves + 4; moves && at < moves + 4 + field(moves, 0); at += 2) {
        const [to, from] = [records.getUint8(at), records.getUint8(at + 1)];
        registers[to] = to === from ? offset : registers[from];
      }
      [offset, row] = [offset + length, length && field(cell, 0)];
    }
    const bound = (word) => [start + (word >> 2), end - (word >> 2), registers[word >> 2]][word & 3];
    const [first, last] = [bound(field(group, 2)), bound(field(group, 3))];
    return first == null || last == null ? [] : [...this.bytes.subarray(first, last)];
  }

  // A function from an offset to the end of the mark that stands there, or -1.
  finder(view, mark, { start, matched }) {
    if (mark === null) return () => -1;
    if (typeof mark === "number") {
      const accepts = ({ matches, offset }) => matches.some((match) => this.holds(view, match, offset));
      return (at) => [...this.walk(view.graphs.minimal, mark, at)].findLast(accepts)?.offset ?? -1;
    }
    const [split, tag] = mark.tag ? [mark.tag[0], this.captured(mark.tag[1], start, matched)] : [0, []];
    const text = [...mark.text.slice(0, split), ...tag, ...mark.text.slice(split)];
    const holds = (at, pairs) => (pairs >> (5 * this.kind(at - 1) + this.kind(at))) & 1;
    return (at) =>
      text.every((byte, index) => (this.fuel--, this.bytes[at + index] === byte)) &&
      mark.assertions.every(([offset, isLate, pairs]) => holds(at + offset + (isLate ? tag.length : 0), pairs)) &&
      !this.splits(at + text.length)
        ? at + text.length
        : -1;
  }

  // Extends a lexeme to the closer that balances its opener, and over its suffix.
  extend(view, lexeme, marks) {
    const [closer, nester, suffix] = marks.map((mark) => this.finder(view, mark, lexeme));
    for (let at = lexeme.end, depth = marks[0] === null ? 0 : 1; depth > 0 && this.fuel > 0; ) {
      if (at > this.bytes.length) {
        lexeme.error = `the input ends inside ${this.data.rules[lexeme.rule].name}`;
        lexeme.end = this.bytes.length;
        lexeme.body = [lexeme.matched, lexeme.end];
        return;
      }
      const [closes, nests] = this.splits(at) ? [-1, -1] : [closer(at), nester(at)];
      const opens = nests > Math.max(closes, at);
      depth += opens ? 1 : closes < 0 ? 0 : -1;
      if (depth === 0) [lexeme.body, lexeme.end] = [[lexeme.matched, at], closes];
      at = Math.max(at + 1, closes, nests);
    }
    lexeme.end = Math.max(lexeme.end, suffix(lexeme.end));
  }

  // The lexeme at `start`, with all that follows the match of its rule's own pattern.
  whole(mode, start, isPushed) {
    const { views, otherwise, errorRuns } = this.data;
    const lexeme = this.lexeme(mode, start);
    if (lexeme.rule === null && otherwise[mode] && (isPushed || otherwise[mode].mode !== null)) {
      Object.assign(lexeme, { end: start, error: null, otherwise: otherwise[mode] });
    }
    while (errorRuns && lexeme.error && lexeme.end < this.bytes.length && this.fuel > 0) {
      const next = this.lexeme(mode, lexeme.end);
      if (next.rule !== null) break;
      lexeme.end = next.end;
    }
    lexeme.matched = lexeme.end;
    const marks = views[mode].sequels[lexeme.rule];
    if (marks) this.extend(views[mode], lexeme, marks);
    return lexeme;
  }

  lexeme(mode, start) {
    const view = this.data.views[mode];
    const path = start < this.bytes.length ? [...this.walk(view.graphs.minimal, 0, start)] : [];
    const lexeme = { mode, start, end: start + 1, rule: null, error: null, path };
    for (const step of path.slice(1)) {
      step.accepts = step.matches.find((match) => this.holds(view, match, step.offset))?.[0];
      if (step.accepts != null) [lexeme.rule, lexeme.end] = [step.accepts, step.offset];
    }
    if (lexeme.rule === null) {
      lexeme.error = "no rule matches";
      if (this.data.longErrors && !this.data.otherwise[mode] && path.length) {
        lexeme.end = Math.max(lexeme.end, this.reachInBytes(view.graphs.minimal, path.at(-1)));
      }
      while (this.splits(lexeme.end)) lexeme.end++;
    }
    return lexeme;
  }

  // The lexemes of all the input, or as many as there is fuel for.
  run() {
    const { rules, modes, maxDepth, eof } = this.data;
    const [lexemes, outer] = [[], []];
    let [mode, start] = [0, 0];
    for (;;) {
      const lexeme = this.whole(mode, start, outer.length > 0);
      if (this.fuel <= 0) return lexemes;
      if (lexeme.otherwise) mode = lexeme.otherwise.mode ?? outer.pop();
      else if (start === this.bytes.length) break;
      const { change, mode: next } = (!lexeme.error && rules[lexeme.rule]) || {};
      if (change === "push" && outer.length >= maxDepth) {
        lexeme.error = `modes nest deeper than ${maxDepth}`;
      } else if (change === "pop" && outer.length === 0) {
        lexeme.error = "there is no pushed mode to pop";
      } else if (change) {
        if (change === "push") outer.push(mode);
        mode = change === "pop" ? outer.pop() : next;
      }
      lexemes.push(lexeme);
      start = lexeme.end;
    }
    const error = `the input ends inside mode ${modes[mode]}`;
    if (outer.length) lexemes.push({ mode, start, end: start, matched: start, rule: null, error, path: [] });
    if (eof) lexemes.push({ mode, start, end: start, matched: start, rule: null, error: null, path: [] });
    return lexemes;
  }

  losers({ mode, start, matched: end, rule: winner }) {
    const view = this.data.views[mode];
    const priority = (rule) => BigInt(this.data.rules[rule].priority);
    const losers = new Map();
    this.fuel = 2e6;
    for (const { offset, matches } of [...this.walk(view.graphs.dfa, 0, start)].slice(1)) {
      for (const match of matches.filter(([rule]) => rule !== winner)) {
        const [rule] = match;
        let reason = "condition";
        if (this.holds(view, match, offset)) {
          reason = offset < end ? "length" : priority(winner) > priority(rule) ? "priority" : "order";
        } else if (winner !== null && offset < end) {
          continue;
        }
        losers.set(rule, { rule, end: offset, reason });
      }
    }
    return [...losers.values()].sort((a, b) => a.rule - b.rule);
  }

  // The states and edges of an NFA or DFA that the text from `start` leads through,
  // each with the first offset that it is reached at.
  visits(graph, start) {
    const visits = new Map();
    const note = (key, offset) => visits.has(key) || visits.set(key, offset);
    let states = new Set([graph.starts[0][this.kind(start - 1)]].filter((state) => state != null));
    for (let offset = start; states.size; ) {
      const between = 5 * this.kind(offset - 1) + this.kind(offset);
      for (const state of states) {
        note(`${state}`, offset);
        for (const [to] of graph.states[state][1].filter(([, pairs]) => (pairs >> between) & 1)) {
          note(`${state}-${to}`, offset);
          states.add(to);
        }
      }
      if (offset === this.bytes.length) break;
      const [code, length] = this.letter(graph, offset);
      offset += length;
      const edges = [...states].flatMap((state) => this.targets(graph, state, code).map((to) => [state, to]));
      edges.forEach(([state, to]) => note(`${state}-${to}`, offset));
      states = new Set(edges.map(([, to]) => to));
    }
    return visits;
  }
}
