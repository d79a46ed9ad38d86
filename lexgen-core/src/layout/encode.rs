//! Writes the tables in the runtime's format, which docs/architecture.md describes.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::actions::Actions;
use super::blanks::Blanks;
use super::chains::{Chain, CHAIN};
use super::guesses::Guesses;
use super::hash::Table;
use super::keywords::Keywords;
use super::rows::{Rows, Shape, HEADER, UNIT};
use super::runs::{self, Runs};
use super::{Layout, Machine};
use crate::automata::DfaStateId;
use crate::grammar::{Dialect, FastPath, Grammar, Move, VariantId};
use crate::id::IdVec;
use crate::rules::Rules;

const VERSION: usize = 1;

/// The flags in a state's kind, and the bits that hold its run.
const BLANK: u8 = 0x80;
const FINAL: u8 = 0x40;
const HOSTS_KEYWORDS: u8 = 0x20;
const RUN: u8 = 0x0F;

/// Everything that goes into the tables.
pub(super) struct Plan<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) rules: &'a Rules,
    pub(super) machine: &'a Machine,
    pub(super) actions: &'a Actions,
    pub(super) keywords: Option<&'a Keywords>,
    pub(super) blanks: &'a Blanks,
    pub(super) runs: &'a Runs,
    pub(super) chains: &'a BTreeMap<DfaStateId, Chain>,
    pub(super) guesses: Option<&'a Guesses>,
    pub(super) uses_memo: bool,
}

pub(super) struct Encoded {
    pub(super) bytes: Vec<u8>,
    pub(super) cell_width: usize,
    pub(super) single_bytes: usize,
}

/// The cells before a row's transitions.
#[derive(Clone, Copy, Default)]
struct Header {
    action: usize,
    kind: u8,
    first_guard: usize,
}

/// What the table of first bytes says of one. The fields that do not apply are 0.
#[derive(Clone, Copy, Default)]
struct First {
    kind: u8,
    /// The action, if the byte is a whole token.
    action: usize,
    /// The name of the state that it leads to otherwise.
    state: usize,
}

impl Plan<'_> {
    pub(super) fn encode(&self) -> Encoded {
        let Machine { dfa, exact_starts, .. } = self.machine;
        let (headers, guards) = self.headers();
        let shapes = headers.iter().map(|header| match header.kind {
            kind if kind & FINAL != 0 => Shape::Final,
            kind if kind & RUN != 0 => Shape::Run,
            _ => Shape::Plain,
        });
        let largest = self.actions.end().max(guards.len());
        let rows = Rows::new(dfa, self.grammar.options.input, shapes.collect(), largest);
        let looks_behind =
            dfa.starts.iter().chain(exact_starts).any(|all| all.iter().any(|&s| s != all[0]));
        let per_start = if looks_behind { exact_starts[0].len() } else { 1 };
        let firsts = self.firsts(&headers, &rows, per_start);

        let parts = [
            !self.blanks.bytes.is_empty(),
            !self.runs.sets.is_empty(),
            self.keywords.is_some(),
            guards.len() > 1,
            looks_behind,
            self.uses_memo,
            self.grammar.options.dialect == Dialect::Logos,
            self.runs.of_state.values().any(|&run| run == runs::SCRIPT),
            self.guesses.is_some(),
            !self.chains.is_empty(),
        ];
        let mut out = Writer::default();
        out.word(VERSION);
        out.word(parts.iter().rfold(0, |bits, &used| bits << 1 | usize::from(used)));
        out.word(rows.width);
        out.word(rows.last_of(Shape::Final));
        out.word(rows.last_of(Shape::Run));
        out.word(self.grammar.max_depth());
        out.section(|out| out.bytes(&rows.columns));
        out.section(|out| firsts.iter().for_each(|first| out.bytes(&[first.kind])));
        out.section(|out| firsts.iter().for_each(|first| out.cell(first.action, rows.width)));
        out.section(|out| firsts.iter().for_each(|first| out.cell(first.state, rows.width)));
        out.section(|out| {
            exact_starts
                .iter()
                .flat_map(|all| &all[..per_start])
                .for_each(|&start| out.word(rows.name(start)));
        });
        out.section(|out| self.rows(&headers, &rows, out));
        out.section(|out| guards.iter().flatten().for_each(|&field| out.word(field)));
        out.section(|out| self.chains.values().for_each(|chain| chain.write(&rows, out)));
        out.word(1 + self.runs.sets.len());
        for (number, &set) in (0..).zip([&self.blanks.bytes].into_iter().chain(&self.runs.sets)) {
            self.closer(number, &headers).into_iter().for_each(|field| out.word(field));
            out.section(|out| out.bytes(&runs::encode(set, self.runs)));
        }
        self.keywords.map_or(&Table::default(), |keywords| &keywords.table).write(&mut out);
        self.guesses.unwrap_or(&Guesses::default()).write(&mut out);

        let single_bytes = firsts.iter().take(256).filter(|first| first.kind == FINAL).count();
        Encoded { bytes: out.0, cell_width: rows.width, single_bytes }
    }

    /// Each state's header, and the lists of guards. A list ends with a guard of zeros,
    /// and list 0 is empty.
    fn headers(&self) -> (IdVec<DfaStateId, Header>, Vec<[usize; 4]>) {
        let dfa = &self.machine.dfa;
        let hosts: HashSet<_> = self.machine.hosts.iter().collect();
        let mut guards = vec![[0; 4]];
        let mut lists = HashMap::new();
        let headers = dfa.states().map(|state| {
            let mut header = Header {
                kind: self.runs.of_state.get(&state).copied().unwrap_or(0),
                ..Header::default()
            };
            if let Some(rule) = dfa.certain_winner(state) {
                header.action = self.actions.of(rule) as usize;
                if hosts.contains(&state) {
                    header.kind |= HOSTS_KEYWORDS;
                } else if !dfa.has_exit(state) && self.grammar.options.allows(FastPath::Finals) {
                    header.kind |= FINAL;
                }
            } else if !dfa.winners(state).is_empty() {
                header.first_guard =
                    *lists.entry(dfa.winners(state)).or_insert_with_key(|winners| {
                        guards.extend(winners.iter().map(|found| {
                            let [followed, not_followed] =
                                self.rules.infos[found.rule].contexts.map(|c| c.unwrap_or(0));
                            [
                                usize::from(found.next.bits()),
                                followed,
                                not_followed,
                                self.actions.of(found.rule) as usize,
                            ]
                        }));
                        guards.push([0; 4]);
                        guards.len() - winners.len() - 1
                    });
            }
            header
        });
        let mut headers: IdVec<DfaStateId, Header> = headers.collect();
        for (number, &state) in self.chains.keys().enumerate() {
            headers[state] = Header { action: 0, kind: CHAIN, first_guard: number };
        }
        (headers, guards)
    }

    /// A byte that ends the token in every state that a first byte leads to and that has this
    /// run, with the action; or zeros.
    fn closer(&self, run: u8, headers: &IdVec<DfaStateId, Header>) -> [usize; 2] {
        let dfa = &self.machine.dfa;
        let starts = (0..self.grammar.modes.len()).flat_map(|mode| dfa.start_states(mode));
        let mut states: Vec<_> =
            starts.flat_map(|start| dfa.row(start)).filter_map(|state| state.live()).collect();
        states.retain(|state| self.runs.of_state.get(state) == Some(&run));
        let action = |state, byte| {
            dfa.next(state, byte)
                .filter(|&end| headers[end].kind == FINAL)
                .map(|end| headers[end].action)
        };
        let closers = (0..0x80).filter_map(|byte| Some((byte, action(*states.first()?, byte)?)));
        let mut closers = closers.filter(|&(byte, first)| {
            states.iter().all(|&state| action(state, byte) == Some(first))
        });
        let closer = closers.next().filter(|_| !self.runs.has_detour(run));
        closer.map_or([0; 2], |(byte, action)| [usize::from(byte), action])
    }

    /// An entry for each start and first byte.
    fn firsts(
        &self,
        headers: &IdVec<DfaStateId, Header>,
        rows: &Rows,
        per_start: usize,
    ) -> Vec<First> {
        let dfa = &self.machine.dfa;
        let mut firsts = Vec::new();
        for (mode, starts) in dfa.starts.iter().enumerate().take(self.grammar.modes.len()) {
            let blanks = self.blanks.in_mode(mode);
            for start in &starts[..per_start] {
                firsts.extend((0..=255).map(|byte| {
                    match start.live().and_then(|s| dfa.next(s, byte)) {
                        None => First::default(),
                        Some(_) if blanks.contains(byte) => {
                            First { kind: BLANK, ..First::default() }
                        }
                        Some(state) if rows.shape(state) == Shape::Final => {
                            First { kind: FINAL, action: headers[state].action, state: 0 }
                        }
                        Some(state) => {
                            First { kind: headers[state].kind, action: 0, state: rows.name(state) }
                        }
                    }
                }));
            }
        }
        firsts
    }

    fn rows(&self, headers: &IdVec<DfaStateId, Header>, rows: &Rows, out: &mut Writer) {
        let base = out.0.len();
        for &state in &rows.order {
            out.0.resize(base + rows.name(state) * UNIT, 0);
            let Header { action, kind, first_guard } = headers[state];
            [action, usize::from(kind), first_guard]
                .into_iter()
                .for_each(|cell| out.cell(cell, rows.width));
            let row = self.machine.dfa.row(state);
            for &class in rows.classes(state) {
                out.cell(rows.name(row[class]), rows.width);
            }
        }
        // Any column of the last row can be read, so the scanner need check only the row.
        // With cells of one byte, every name gets a row, and it need not check that either.
        let last = rows.last_of(Shape::Plain).max(255);
        out.0.resize(base + last * UNIT + (HEADER + 256) * rows.width, 0);
    }
}

/// The tables, the `eof` and `catch_all` variants, and each action's variant and move.
pub(super) fn program(layout: &Layout, grammar: &Grammar) -> Vec<u8> {
    let index = |variant: Option<VariantId>| variant.map_or(u32::MAX as usize, VariantId::index);
    let mut out = Writer::default();
    out.section(|out| out.bytes(&layout.tables));
    out.word(index(grammar.options.eof));
    out.word(index(grammar.options.catch_all));
    out.section(|out| {
        let actions = layout.actions.iter().map(|(_, action)| (action.variant, action.change));
        for (variant, change) in [(None, None); 2].into_iter().chain(actions) {
            out.word(index(variant));
            out.bytes(&match change {
                None => [0, 0],
                Some(Move::Push(mode)) => [1, mode.index() as u8],
                Some(Move::Pop) => [2, 0],
                Some(Move::Switch(mode)) => [3, mode.index() as u8],
            });
        }
    });
    out.0
}

/// Appends the format's fields, all little-endian.
#[derive(Default)]
pub(super) struct Writer(Vec<u8>);

impl Writer {
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    pub(super) fn word(&mut self, value: usize) {
        self.cell(value, 4);
    }

    #[inline(always)]
    pub(super) fn cell(&mut self, value: usize, width: usize) {
        self.0.push(value as u8);
        if width > 1 {
            self.0.push((value >> 8) as u8);
        }
        if width > 2 {
            self.0.extend([(value >> 16) as u8, (value >> 24) as u8]);
        }
    }

    /// What `write` writes, after its length.
    pub(super) fn section(&mut self, write: impl FnOnce(&mut Writer)) {
        self.word(0);
        let start = self.0.len();
        write(self);
        let length = (self.0.len() - start) as u32;
        self.0[start - 4..start].copy_from_slice(&length.to_le_bytes());
    }
}
