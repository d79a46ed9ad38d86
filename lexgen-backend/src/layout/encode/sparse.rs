//! Sparse rows: states that input seldom meets, as lists of ranges.
//!
//! They are of two kinds: those that only rare characters of four bytes reach, which are about
//! half the states of a large Unicode class, and those that only the careful walk reaches, which
//! are the trie of the keywords. The hot path finds no row for a sparse state, and so leaves its
//! token to the careful walk.

use super::headers::Headers;
use super::rows::{Rows, Shape};
use super::writer::Writer;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::grammar::Input;
use crate::id::IdVec;
use crate::layout::machine::{tails, Machine};

/// Fewer such states save too little to be worth the slower tokens.
const FEWEST: usize = 32;
/// What U+1F000 to U+1FFFF start with. Emoji are there, and are not rare.
const EMOJI: [u8; 2] = [0xF0, 0x9F];

pub(super) struct Sparse<'a> {
    dfa: &'a Dfa,
    /// For a sparse state, the one with a whole row that it differs little from, or the dead one.
    models: IdVec<DfaStateId, DfaStateId>,
}

impl<'a> Sparse<'a> {
    /// Gives the states that are to have sparse rows their shape.
    pub(super) fn choose(
        machine: &'a Machine,
        input: Input,
        shapes: &mut IdVec<DfaStateId, Shape>,
    ) -> Sparse<'a> {
        let dfa = &machine.dfa;
        let mut sparse = Sparse { dfa, models: dfa.per_state(DfaStateId::DEAD) };
        if input == Input::Text {
            mark_rare_characters(dfa, shapes);
        }
        if machine.exact_starts != dfa.starts {
            sparse.mark_careful_states(shapes);
        }
        sparse
    }

    /// A state of the trie acts like that of a name on all but a letter or two. States that loop
    /// keep their rows, and so can be such models.
    fn mark_careful_states(&mut self, shapes: &mut IdVec<DfaStateId, Shape>) {
        let dfa = self.dfa;
        let is_hot = dfa.reachable(dfa.first_start_states(dfa.starts.len()));
        let loops: IdVec<DfaStateId, bool> =
            dfa.states().map(|s| dfa.row(s).contains(&s)).collect();
        for state in dfa.states().filter(|&state| !is_hot[state] && !loops[state]) {
            // A sparse row has no room for guards.
            let has_guards = dfa.certain_winner(state).is_none() && !dfa.winners(state).is_empty();
            if shapes[state] != Shape::Plain || has_guards {
                continue;
            }
            shapes[state] = Shape::Sparse;
            let row = dfa.row(state);
            let model = row.iter().copied().find(|&next| next.is_live() && loops[next]);
            // A range that leads nowhere stands for "as the model does".
            let fits = |&model: &DfaStateId| {
                row.iter().zip(dfa.row(model)).all(|(own, its)| own.is_live() || !its.is_live())
            };
            self.models[state] = model.filter(fits).unwrap_or(DfaStateId::DEAD);
        }
    }

    /// Writes where each row starts; the rows, as the last byte and the target of each range; and
    /// each state's action and model.
    pub(super) fn write(&self, headers: &Headers, rows: &Rows, out: &mut Writer) {
        let dfa = self.dfa;
        let class = |byte| dfa.classes().of(byte).index();
        let lasts = (0..=255).filter(|&byte| byte == 255 || class(byte) != class(byte + 1));
        let lasts: Vec<(u8, usize)> = lasts.map(|byte| (byte, class(byte))).collect();
        let (mut starts, mut ranges, mut heads) = (Vec::new(), Writer::default(), Vec::new());
        for &state in rows.order.iter().filter(|&&state| rows.shape(state) == Shape::Sparse) {
            let (row, model) = (dfa.row(state), self.models[state]);
            starts.push(ranges.len());
            heads.extend([headers.of_state[state].action, rows.name(model)]);
            let usual = model.live().map(|model| dfa.row(model));
            let target = |&(_, class): &(u8, usize)| match usual {
                Some(usual) if usual[class] == row[class] => DfaStateId::DEAD,
                _ => row[class],
            };
            for range in lasts.chunk_by(|a, b| target(a) == target(b)) {
                ranges.bytes(&[range[range.len() - 1].0]);
                ranges.cell(rows.name(target(&range[0])), rows.width);
            }
        }
        out.cells(&starts, 4);
        out.section(|out| *out = ranges);
        out.cells(&heads, rows.width);
    }
}

fn mark_rare_characters(dfa: &Dfa, shapes: &mut IdVec<DfaStateId, Shape>) {
    let mut is_rare = tails(dfa);
    for state in dfa.states() {
        is_rare[state] &= shapes[state] == Shape::Plain;
    }
    // A state that is not rare passes that on, except through the first of four bytes.
    let classes = dfa.classes().touching(ByteSet::range(0x80, 0xEF));
    let mut stack: Vec<_> = dfa.states().filter(|&state| !is_rare[state]).collect();
    let mut planes = Vec::new();
    while let Some(state) = stack.pop() {
        let mut reach = |next: DfaStateId| {
            if next.is_live() && std::mem::take(&mut is_rare[next]) {
                stack.push(next);
            }
        };
        let row = dfa.row(state);
        for class in &classes {
            reach(row[class.index()]);
        }
        if let Some(plane) = dfa.next(state, EMOJI[0]) {
            reach(dfa.next(plane, EMOJI[1]).unwrap_or(DfaStateId::DEAD));
            planes.push(plane);
        }
    }
    for plane in planes {
        is_rare[plane] = false;
    }
    let rare: Vec<_> = dfa.states().filter(|&state| is_rare[state]).collect();
    if rare.len() >= FEWEST {
        for state in rare {
            shapes[state] = Shape::Sparse;
        }
    }
}
