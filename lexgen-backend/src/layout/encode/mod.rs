//! Writes the tables in the runtime's format, which docs/architecture.md describes.

mod headers;
mod plan;
#[cfg(feature = "toolkit")]
mod program;
mod rows;
mod sections;
mod sequels;
mod sparse;
mod writer;

use lexgen_format::kind::{BLANK, FINAL};
use lexgen_format::{Neighbour, Part, HEADER_CELLS, ROW_UNIT, SKIP, VERSION};

use self::headers::Headers;
pub(super) use self::plan::Plan;
use self::rows::{Rows, Shape};
use self::sparse::Sparse;
use self::writer::Writer;
use super::machine::Machine;
use super::paths::guesses::Guesses;
use super::paths::hash::Table;
use super::paths::keywords::Keywords;
use super::paths::runs::by_likelihood;
use crate::automata::DfaStateId;
use crate::grammar::{Dialect, Unmatched};
use crate::id::IdVec;

pub(super) struct Encoded {
    pub(super) bytes: Vec<u8>,
    pub(super) cell_width: usize,
    pub(super) single_bytes: usize,
}

/// The table of first bytes, with an entry for each start and byte. The fields that do not
/// apply are 0.
#[derive(Default)]
struct Firsts {
    kinds: Vec<u8>,
    /// The action, if the byte is a whole token.
    actions: Vec<usize>,
    /// The name of the state that it leads to otherwise.
    states: Vec<usize>,
}

/// A byte that ends the token after its first run, as a quote does.
#[derive(Default)]
struct Closer {
    byte: u8,
    action: usize,
}

impl Plan<'_> {
    pub(super) fn encode(&self) -> Encoded {
        let Machine { dfa, exact_starts, .. } = self.machine;
        let headers = Headers::new(self);
        let mut shapes: IdVec<_, _> = headers.of_state.iter().map(|one| one.shape()).collect();
        let input = self.grammar.options.input;
        let sparse = Sparse::choose(self.machine, input, &mut shapes);
        let rows = Rows::new(dfa, input, shapes, self.actions.end().max(headers.guards.len()));
        let count = self.starts_per_entry();
        let firsts = self.firsts(&headers, &rows);
        let parts = self.parts(&headers, &rows);

        let mut out = Writer::default();
        out.words(&[VERSION as usize, parts, rows.width]);
        out.words(&[
            rows.last_of(Shape::Final),
            rows.last_of(Shape::Run),
            self.grammar.max_depth(),
        ]);
        out.section(|out| out.bytes(&rows.columns));
        out.section(|out| out.bytes(&firsts.kinds));
        out.cells(&firsts.actions, rows.width);
        out.cells(&firsts.states, rows.width);
        let starts = exact_starts.iter().flat_map(|starts| &starts[..count]);
        out.section(|out| starts.for_each(|&start| out.word(rows.name(start))));
        out.section(|out| self.write_rows(&headers, &rows, out));
        out.section(|out| headers.guards.iter().for_each(|guard| guard.write(out)));
        out.section(|out| self.chains.iter().for_each(|chain| sections::chain(chain, &rows, out)));
        self.write_runs(&headers, &mut out);
        sections::keywords(self.keywords.map_or(&Table::default(), |all| &all.table), &mut out);
        sections::guesses(self.guesses.unwrap_or(&Guesses::default()), &mut out);
        sparse.write(&headers, &rows, &mut out);
        self.write_sequels(parts, &mut out);
        self.write_groups(&mut out);

        let single_bytes = firsts.kinds[..256].iter().filter(|&&kind| kind == FINAL).count();
        Encoded { bytes: out.into_bytes(), cell_width: rows.width, single_bytes }
    }

    /// The sum of the parts in use.
    fn parts(&self, headers: &Headers, rows: &Rows) -> usize {
        let bit = |part: Part, is_used: bool| if is_used { part as usize } else { 0 };
        bit(Part::Blanks, !self.blanks.bytes.is_empty())
            | bit(Part::Runs, !self.runs.sets.is_empty())
            | bit(Part::Keywords, self.keywords.is_some())
            | bit(Part::Guards, headers.guards.len() > 1)
            | bit(Part::LookBehind, self.starts_per_entry() > 1)
            | bit(Part::Memo, self.uses_memo)
            | bit(Part::LongErrors, self.grammar.options.dialect == Dialect::Logos)
            | bit(Part::Scripts, self.runs.has_scripts())
            | bit(Part::Window, self.guesses.is_some())
            | bit(Part::Chains, !self.chains.is_empty())
            | bit(Part::Sparse, rows.last_of(Shape::Sparse) > rows.last_of(Shape::Plain))
            | bit(Part::Groups, !self.groups.bytes().is_empty())
            | bit(Part::NoSkips, !self.can_skip(headers))
            | bit(Part::Sequels, !self.actions.openers().is_empty())
            | bit(Part::Fallbacks, !self.grammar.fallbacks.is_empty())
            | bit(Part::ErrorRuns, self.grammar.options.unmatched == Unmatched::Run)
    }

    /// Whether a hot path can match a skip.
    fn can_skip(&self, headers: &Headers) -> bool {
        let states = by_likelihood(&self.machine.dfa, self.grammar.modes.len(), self.blanks);
        self.keywords.is_some_and(Keywords::has_skips)
            || states.into_iter().any(|state| headers.of_state[state].action == SKIP as usize)
    }

    /// How many start states each mode and context has: one, unless the byte before matters.
    fn starts_per_entry(&self) -> usize {
        let differ = |starts: &[DfaStateId; 5]| starts.iter().any(|&start| start != starts[0]);
        let Machine { dfa, exact_starts, .. } = self.machine;
        if dfa.starts.iter().any(differ) || exact_starts.iter().any(differ) {
            Neighbour::ALL.len()
        } else {
            1
        }
    }

    fn firsts(&self, headers: &Headers, rows: &Rows) -> Firsts {
        let (dfa, count) = (&self.machine.dfa, self.starts_per_entry());
        let mut firsts = Firsts::default();
        for mode in 0..self.grammar.modes.len() {
            let blanks = self.blanks.in_mode(mode);
            for start in &dfa.starts[mode][..count] {
                for byte in 0..=255 {
                    let (kind, action, state) = match start.live().and_then(|s| dfa.next(s, byte)) {
                        None => (0, 0, 0),
                        Some(_) if blanks.contains(byte) => (BLANK, 0, 0),
                        Some(state) if rows.shape(state) == Shape::Final => {
                            (FINAL, headers.of_state[state].action, 0)
                        }
                        Some(state) => (headers.of_state[state].kind, 0, rows.name(state)),
                    };
                    firsts.kinds.push(kind);
                    firsts.actions.push(action);
                    firsts.states.push(state);
                }
            }
        }
        firsts
    }

    fn write_rows(&self, headers: &Headers, rows: &Rows, out: &mut Writer) {
        for &state in rows.order.iter().filter(|&&state| rows.shape(state) != Shape::Sparse) {
            out.pad_to(rows.name(state) * ROW_UNIT);
            let header = headers.of_state[state];
            out.cell(header.action, rows.width);
            out.cell(usize::from(header.kind), rows.width);
            out.cell(header.first_guard, rows.width);
            let row = self.machine.dfa.row(state);
            for &class in rows.classes(state) {
                out.cell(rows.name(row[class]), rows.width);
            }
        }
        // Any column of the last row can be read, so the scanner need check only the row.
        out.pad_to(rows.last_name_with_room() * ROW_UNIT + (HEADER_CELLS + 256) * rows.width);
    }

    /// The records of the named groups, and the actions that wait for the byte after their match.
    fn write_groups(&self, out: &mut Writer) {
        if self.groups.bytes().is_empty() {
            return;
        }
        out.section(|out| out.bytes(self.groups.bytes()));
        out.section(|out| {
            for (number, action) in self.actions.iter() {
                let groups = action.groups.and_then(|rule| self.groups.of(rule));
                if groups.is_some_and(|it| it.looks_ahead) {
                    out.word(number as usize);
                }
            }
        });
    }

    fn write_runs(&self, headers: &Headers, out: &mut Writer) {
        out.word(1 + self.runs.sets.len());
        for run in 0..=self.runs.sets.len() as u8 {
            let closer = self.closer(run, headers).unwrap_or_default();
            out.words(&[usize::from(closer.byte), closer.action]);
            let set = self.runs.set(run).unwrap_or(self.blanks.bytes);
            out.section(|out| sections::run(set, self.runs, out));
        }
    }

    /// The closer of every state that a first byte leads to and that has this run.
    fn closer(&self, run: u8, headers: &Headers) -> Option<Closer> {
        if run == 0 || self.runs.has_detour(run) {
            return None;
        }
        let dfa = &self.machine.dfa;
        let starts = dfa.first_start_states(self.grammar.modes.len());
        let firsts = starts.into_iter().flat_map(|start| dfa.edges(start)).map(|(_, next)| next);
        let states: Vec<_> = firsts.filter(|&next| self.runs.of(next) == run).collect();
        let action = |state, byte| {
            let header = headers.of_state[dfa.next(state, byte)?];
            (header.kind == FINAL).then_some(header.action)
        };
        (0..0x80).find_map(|byte| {
            let first = action(*states.first()?, byte)?;
            let is_shared = states.iter().all(|&state| action(state, byte) == Some(first));
            is_shared.then_some(Closer { byte, action: first })
        })
    }
}
