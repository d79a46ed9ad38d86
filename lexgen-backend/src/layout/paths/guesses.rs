//! The table that confirms the window's guesses.
//!
//! The window guesses that a token is a whole run of word bytes, a whole run of spaces,
//! or one other byte. That is right if every state which the guess can end in has the same
//! action, and the next byte leads nowhere from any of them. So each first byte gets
//! that action, the length up to which it holds, and the bytes that could lead on.

use std::ops::RangeInclusive;

use lexgen_format::{Action, SKIP, WINDOW, WINDOW_MODES};

use super::blanks::Blanks;
use super::runs::{after_characters, Runs};
use super::words::is_mark;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::grammar::Input;
use crate::layout::actions::Actions;
use crate::sort::distinct;

/// With fewer kinds of one-byte token than this, and no keywords, the input is likely to
/// be data rather than code. Its long and regular tokens gain nothing from a window, so such a
/// lexer has one only if it can guess every kind of token but one.
const FEWEST_MARKS: usize = 8;

#[derive(Default)]
pub(crate) struct Guesses {
    pub(crate) word_bytes: ByteSet,
    /// The numbers of the two runs.
    pub(crate) word: usize,
    pub(crate) space: usize,
    /// An entry for each byte, in each mode that has a window.
    pub(crate) modes: Vec<Option<Vec<Entry>>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub(crate) action: Action,
    pub(crate) longest: usize,
    pub(crate) exits: ByteSet,
}

/// A window that would pay in one mode.
struct Candidate {
    word_bytes: ByteSet,
    runs: (usize, usize),
    entries: Vec<Entry>,
    /// How many kinds of token it can guess.
    kinds: usize,
}

pub(crate) struct Facts<'a> {
    pub(crate) dfa: &'a Dfa,
    pub(crate) input: Input,
    pub(crate) modes: usize,
    pub(crate) actions: &'a Actions,
    pub(crate) blanks: &'a Blanks,
    pub(crate) runs: &'a Runs,
    pub(crate) has_keywords: bool,
}

impl Facts<'_> {
    /// The guesses for the modes in which they are likely to pay. The masks outlast a change of
    /// mode, so those modes must agree on words and spaces with the richest.
    pub(crate) fn guesses(&self) -> Option<Guesses> {
        let modes: Vec<_> = (0..self.modes.min(WINDOW_MODES)).map(|m| self.candidate(m)).collect();
        let richest = modes.iter().flatten().rev().max_by_key(|candidate| candidate.kinds)?;
        let (word_bytes, runs) = (richest.word_bytes, richest.runs);
        let agreeing = modes.into_iter().map(|mode| mode.filter(|mode| mode.runs == runs));
        let mut modes: Vec<_> = agreeing.map(|mode| Some(mode?.entries)).collect();
        modes.truncate(modes.iter().rposition(Option::is_some)? + 1);
        Some(Guesses { word_bytes, word: runs.0, space: runs.1, modes })
    }

    fn candidate(&self, mode: usize) -> Option<Candidate> {
        let skipped = self.blanks.in_mode(mode);
        let is_usable = self.dfa.starts[mode].iter().all(|start| start.is_live())
            && self.actions.end() <= usize::from(u16::MAX);
        let (word, words) = self.run_at(mode, b'a'..=b'z').filter(|_| is_usable)?;
        let (space, spaces) = match self.run_at(mode, b' '..=b' ') {
            // Run 0 is empty unless some mode skips it.
            _ if skipped == self.blanks.bytes && !skipped.is_empty() => (0, skipped),
            Some(run) => run,
            None if self.blanks.bytes.is_empty() => (0, ByteSet::EMPTY),
            None => return None,
        };
        if !(words & spaces).is_empty() {
            return None;
        }

        let entry = |byte| {
            let run = [words, spaces].into_iter().find(|run| run.contains(byte));
            let entry = self.entry(mode, byte, run.unwrap_or_default());
            // The scanner takes an entry for one byte alone for a mark, and looks up no keyword.
            let may_be_keyword = self.has_keywords && entry.longest == 1 && !is_mark(byte);
            if may_be_keyword {
                Entry::default()
            } else {
                entry
            }
        };
        let entries: Vec<_> = (0..=255).map(entry).collect();
        let kinds = |firsts: ByteSet| {
            let entries = firsts.iter().map(|byte| entries[usize::from(byte)]);
            let actions = entries.map(|entry| entry.action).filter(|&action| action > SKIP);
            distinct(actions.collect()).len()
        };
        let is_code = self.has_keywords || kinds(!words) >= FEWEST_MARKS;
        // Words of other scripts are never guessed.
        let is_simple =
            kinds(!ByteSet::EMPTY) + 1 >= self.actions.iter().count() && !self.runs.has_scripts();
        // A name that can go on after a mark, as in `a-b`, is often guessed wrong.
        let is_whole =
            |entry: &Entry| entry.longest >= 8 && (entry.exits & ByteSet::ASCII).is_empty();
        let letters = (b'a'..=b'z').filter(|&letter| is_whole(&entries[usize::from(letter)]));
        let pays = letters.count() >= 13 && (is_code || is_simple);
        let kinds = kinds(!ByteSet::EMPTY);
        pays.then_some(Candidate { word_bytes: words, runs: (word, space), entries, kinds })
    }

    /// The commonest run that follows one of these first bytes and has that byte.
    fn run_at(&self, mode: usize, firsts: RangeInclusive<u8>) -> Option<(usize, ByteSet)> {
        let start = self.dfa.starts[mode][0].live()?;
        let run = |byte| {
            let number = self.runs.of(self.dfa.next(start, byte)?);
            let set = self.runs.set(number)?;
            set.contains(byte).then_some((usize::from(number), set))
        };
        let runs: Vec<_> = firsts.filter_map(run).collect();
        runs.iter().copied().max_by_key(|run| runs.iter().filter(|other| *other == run).count())
    }

    /// The entry for a first byte, which the window joins to any bytes of `run` after it.
    fn entry(&self, mode: usize, byte: u8, run: ByteSet) -> Entry {
        let dfa = self.dfa;
        let first = |start| dfa.next(start, byte).unwrap_or(DfaStateId::DEAD);
        let mut layer: Vec<_> = dfa.start_states(mode).into_iter().map(first).collect();
        let mut seen = dfa.per_state(false);
        let mut is_new = |&state: &DfaStateId| !state.is_live() || seen.mark(state);
        layer.retain(&mut is_new);
        let mut entry = Entry::default();
        while !layer.is_empty() {
            let mut longer = Entry { longest: entry.longest + 1, ..entry };
            for &state in &layer {
                let rule = state.live().and_then(|state| dfa.certain_winner(state));
                let Some(action) = rule.map(|rule| self.actions.of(rule)) else { return entry };
                if entry.longest >= WINDOW || ![0, action].contains(&longer.action) {
                    return entry;
                }
                longer.action = action;
                longer.exits = longer.exits | dfa.exits(state) & !run;
            }
            entry = longer;
            layer = layer.iter().flat_map(|&state| self.successors(state, run)).collect();
            layer.retain(&mut is_new);
        }
        Entry { longest: WINDOW, ..entry }
    }

    /// Where one member of `run` can lead. In a `str`, a run has all characters outside
    /// ASCII or none, and a guess never ends inside one.
    fn successors(&self, state: DfaStateId, run: ByteSet) -> Vec<DfaStateId> {
        let has_characters = self.input == Input::Text && run.contains(0x80);
        let bytes = if has_characters { run & ByteSet::ASCII } else { run };
        let classes = self.dfa.classes().iter().zip(self.dfa.row(state));
        let classes = classes.filter(|((_, class), _)| !(*class & bytes).is_empty());
        let mut next: Vec<_> = classes.map(|(_, &next)| next).collect();
        if has_characters {
            next.append(&mut after_characters(self.dfa, state));
        }
        next.dedup();
        next
    }
}
