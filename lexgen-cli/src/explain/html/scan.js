// The textbook scan. Tests hold it to the trace, which the runtime's scanner makes.
// Offsets are in UTF-8 bytes.
//
// A graph has `starts`, each a state for every kind of byte before, and `states` by number.
// A state is [edges, epsilons, matches]:
//   an edge is [to, set, set], where a set in `data.sets` is first, last, first, last...;
//   an epsilon is [to, a bit for each pair of kinds that it may be taken between];
//   a match is [rule, a bit for each kind of byte that may follow, contexts], where the
//   contexts are the starts of the one that must match next and of the one that must not.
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

  lexeme(mode, start) {
    const view = this.data.views[mode];
    const path = [...this.walk(view.graphs.minimal, 0, start)];
    const lexeme = { mode, start, end: start + 1, rule: null, error: null, path };
    for (const step of path.slice(1)) {
      step.accepts = step.matches.find((match) => this.holds(view, match, step.offset))?.[0];
      if (step.accepts != null) [lexeme.rule, lexeme.end] = [step.accepts, step.offset];
    }
    if (lexeme.rule === null) {
      lexeme.error = "no rule matches";
      if (this.data.longErrors && path.length) {
        lexeme.end = Math.max(lexeme.end, this.reachInBytes(view.graphs.minimal, path.at(-1)));
      }
      while (this.data.text && this.bytes[lexeme.end] >> 6 === 2) lexeme.end++;
    }
    return lexeme;
  }

  // The lexemes of all the input, or as many as there is fuel for.
  run() {
    const { rules, modes, maxDepth, eof } = this.data;
    const [lexemes, outer] = [[], []];
    let [mode, start] = [0, 0];
    while (start < this.bytes.length) {
      const lexeme = this.lexeme(mode, start);
      if (this.fuel < 0) return lexemes;
      const { change, mode: next } = rules[lexeme.rule] ?? {};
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
    if (outer.length) lexemes.push({ mode, start, end: start, rule: null, error, path: [] });
    if (eof) lexemes.push({ mode, start, end: start, rule: null, error: null, path: [] });
    return lexemes;
  }

  losers({ mode, start, end, rule: winner }) {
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
