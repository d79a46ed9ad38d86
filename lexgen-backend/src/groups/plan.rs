//! Chooses how each group of one pattern is found, and writes that down.

use std::collections::HashSet;

use lexgen_format::group::{bound, TAGS};
use regex_syntax::hir::{Hir, HirKind};

use super::alphabet::Alphabet;
use super::budget::Budget;
use super::machine;
use super::nfa::{TagId, TaggedNfa};
use super::places::Place;
use super::records::{Offset, Records};

/// How many modest budgets the machines of one pattern may take together.
const ATTEMPTS: usize = 8;

/// A pattern, with its named groups.
pub(super) struct Grouped {
    pub(super) hir: Hir,
    /// Each name once, in the order written. A group is known by its index here.
    pub(super) names: Vec<String>,
}

impl Grouped {
    pub(super) fn new(hir: Hir) -> Grouped {
        let (mut names, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![&hir]);
        while let Some(hir) = pending.pop() {
            if let HirKind::Capture(group) = hir.kind() {
                let new = group.name.as_deref().filter(|&name| seen.insert(name));
                names.extend(new.map(str::to_owned));
            }
            pending.extend(hir.kind().subs().iter().rev());
        }
        Grouped { hir, names }
    }

    pub(super) fn is_certain(&self, group: usize) -> bool {
        Place::of(&self.hir, &self.names[group]).is_some_and(|place| place.is_certain)
    }
}

/// A group to find.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) group: usize,
    /// Whether the user has named it, so that it must be found without allocating.
    pub(super) is_named: bool,
}

/// The words of each group's record, in the order wanted.
pub(super) struct Planned {
    pub(super) records: Vec<[u32; 4]>,
    pub(super) looks_ahead: bool,
}

/// The error is a named group that needs too large a machine.
pub(super) fn plan(
    pattern: &Grouped,
    wanted: &[Wanted],
    dfa_limit: usize,
    out: &mut Records,
) -> Result<Planned, usize> {
    let mut entries = wanted.iter().map(|&wanted| Entry::new(pattern, wanted)).collect::<Vec<_>>();
    let mut open =
        entries.iter_mut().filter(|entry| entry.fixed.contains(&None)).collect::<Vec<_>>();
    let mut looks_ahead = false;
    if !open.is_empty() {
        let nfa = TaggedNfa::new(&pattern.hir, &pattern.names);
        let full = Budget::full(dfa_limit);
        let mut spare = Budget(ATTEMPTS * Budget::MODEST.0);
        let any_named = open.iter().any(|entry| entry.wanted.is_named);
        let alphabet = Alphabet::new(&nfa, &mut if any_named { full } else { spare });
        let mut matchers = Matchers { nfa, alphabet, written: None, nodes: None, looks_ahead, out };
        for together in open.chunks_mut(TAGS / 2) {
            if matchers.try_modestly(together, &mut spare) {
                continue;
            }
            let is_alone = together.len() == 1;
            for alone in together.chunks_mut(1) {
                let Wanted { group, is_named } = alone[0].wanted;
                if is_named && !matchers.try_machine(alone, &mut { full }) {
                    return Err(group);
                }
                if !is_named && (is_alone || !matchers.try_modestly(alone, &mut spare)) {
                    matchers.simulate(alone[0]);
                }
            }
        }
        looks_ahead = matchers.looks_ahead;
    }
    let records = entries.iter().map(|Entry { wanted, matcher, fixed, tags }| {
        let [start, end] = [0, 1].map(|side| fixed[side].unwrap_or(word(bound::TAG, tags[side])));
        [out.section(pattern.names[wanted.group].as_bytes()), *matcher, start, end]
    });
    Ok(Planned { records: records.collect(), looks_ahead })
}

/// A group while its matcher is chosen.
struct Entry {
    wanted: Wanted,
    /// The bounds that need no matcher.
    fixed: [Option<u32>; 2],
    matcher: Offset,
    /// Which of the matcher's tags each other bound is.
    tags: [usize; 2],
}

impl Entry {
    fn new(pattern: &Grouped, wanted: Wanted) -> Entry {
        let place = Place::of(&pattern.hir, &pattern.names[wanted.group]);
        let mut fixed = [0, 1].map(|side| {
            let fits = |distance: &usize| *distance <= (u32::MAX >> bound::BITS) as usize;
            let start =
                place?.after_start[side].filter(fits).map(|it| word(bound::AFTER_START, it));
            start.or(place?.before_end[side].filter(fits).map(|it| word(bound::BEFORE_END, it)))
        });
        // Only a tag can tell whether a group took part.
        if !fixed.contains(&None) && !place.is_some_and(|place| place.is_certain) {
            fixed[0] = None;
        }
        Entry { wanted, fixed, matcher: 0, tags: [0, 1] }
    }
}

fn word(meaning: u32, number: usize) -> u32 {
    (number as u32) << bound::BITS | meaning
}

/// Makes the matchers of one pattern, which share its alphabet and its nodes.
struct Matchers<'a> {
    nfa: TaggedNfa,
    alphabet: Option<Alphabet>,
    /// Where the alphabet is, once a machine needs it.
    written: Option<Offset>,
    /// Where the nodes are, once a simulation needs them.
    nodes: Option<Offset>,
    looks_ahead: bool,
    out: &'a mut Records,
}

impl Matchers<'_> {
    fn try_modestly(&mut self, entries: &mut [&mut Entry], spare: &mut Budget) -> bool {
        let granted = spare.0.min(Budget::MODEST.0);
        let mut budget = Budget(granted);
        let is_built = self.try_machine(entries, &mut budget);
        spare.0 -= granted - budget.0;
        is_built
    }

    /// Gives the groups one machine, if it is within the budget.
    fn try_machine(&mut self, entries: &mut [&mut Entry], budget: &mut Budget) -> bool {
        let mut tags = Vec::new();
        for entry in entries.iter_mut() {
            for side in (0..2).filter(|&side| entry.fixed[side].is_none()) {
                entry.tags[side] = tags.len();
                tags.push(TagId::of(entry.wanted.group, side));
            }
        }
        let Some(alphabet) = &self.alphabet else { return false };
        let Some(machine) = machine::build(&self.nfa, alphabet, &tags, budget) else {
            return false;
        };
        let alphabet = *self.written.get_or_insert_with(|| self.out.alphabet(alphabet));
        let matcher = self.out.machine(&self.nfa, &machine, alphabet);
        entries.iter_mut().for_each(|entry| entry.matcher = matcher);
        self.looks_ahead |= machine.looks_ahead;
        true
    }

    fn simulate(&mut self, entry: &mut Entry) {
        let nodes = *self.nodes.get_or_insert_with(|| self.out.nodes(&self.nfa));
        entry.matcher = self.out.simulation(&self.nfa, nodes, TagId::of(entry.wanted.group, 0));
        entry.tags = [0, 1];
        self.looks_ahead |= self.nfa.has_looks;
    }
}
