//! Writes the tables of the fast paths.

use lexgen_format::chain::{LANES, RANGES};
use lexgen_format::keyword::{Need, DIRECT_BITS};
use lexgen_format::run::{operands, DETOUR, STOPS};

use super::rows::Rows;
use super::writer::Writer;
use crate::automata::ByteSet;
use crate::layout::paths::chains::Chain;
use crate::layout::paths::guesses::{Entry, Guesses};
use crate::layout::paths::hash::Table;
use crate::layout::paths::ranges::ranges;
use crate::layout::paths::runs::Runs;

/// The distinct sets of exits that have a bit of their own; any more share the last.
const EXIT_BITS: usize = 16;

/// A run is given by the bytes that continue it or those that stop it, whichever has more single
/// bytes, as those take one instruction less.
pub(super) fn run(set: ByteSet, runs: &Runs, out: &mut Writer) {
    let (inside, outside) = (ranges(set), ranges(!set));
    let cost = |ranges: &[(u8, u8)]| ranges.len() + ranges.iter().filter(|r| r.0 != r.1).count();
    let (stops, ranges) =
        if cost(&outside) < cost(&inside) { (STOPS, outside) } else { (0, inside) };
    out.bytes(&[stops | if runs.with_detours.contains(&set) { DETOUR } else { 0 }]);
    for (first, last) in ranges {
        out.bytes(&[first, last]);
    }
}

pub(super) fn chain(chain: &Chain, rows: &Rows, out: &mut Writer) {
    let steps: Vec<_> = chain.steps.iter().map(|step| step.ranges()).collect();
    for range in 0..RANGES {
        // A lane with fewer ranges repeats one, and a lane after the last takes any byte.
        let lanes: [(u8, u8); LANES] = std::array::from_fn(|lane| {
            let bytes = steps.get(lane).map_or(&(0..=255), |step| &step[range % step.len()]);
            operands(*bytes.start(), *bytes.end())
        });
        out.bytes(&lanes.map(|(shift, _)| shift));
        out.bytes(&lanes.map(|(_, bound)| bound));
    }
    out.words(&[steps.len(), rows.name(chain.last)]);
}

pub(super) fn keywords(table: &Table, out: &mut Writer) {
    let hash = &table.hash;
    for seed in hash.seeds {
        out.bytes(&seed.to_le_bytes());
    }
    out.words(&[hash.bucket_bits as usize, hash.slot_bits as usize]);
    out.cells(&table.buckets, if hash.slot_bits <= DIRECT_BITS { 1 } else { 4 });
    out.word(hash.needs as usize);
    let length = if hash.needs(Need::SecondHalf) { 16 } else { 8 };
    out.section(|out| {
        for slot in &table.slots {
            out.bytes(&slot.key.to_le_bytes()[..length]);
            if hash.needs(Need::Letters) {
                out.bytes(&slot.letters.to_le_bytes()[..length]);
            }
            out.word(slot.action as usize);
            if hash.needs(Need::Tags) {
                out.bytes(&[slot.length, slot.mode, 0, 0]);
            }
        }
    });
}

pub(super) fn guesses(guesses: &Guesses, out: &mut Writer) {
    out.words(&[guesses.word, guesses.space]);
    out.word(guesses.modes.iter().rfold(0, |bits, mode| bits << 1 | usize::from(mode.is_some())));
    out.section(|out| {
        for mode in &guesses.modes {
            entries(mode.as_deref().unwrap_or(&[Entry::default(); 256]), out);
        }
    });
}

fn entries(entries: &[Entry], out: &mut Writer) {
    let mut sets: Vec<ByteSet> = Vec::new();
    let mut bit = |exits: ByteSet| {
        if exits.is_empty() {
            return 0;
        }
        let index =
            sets.iter().position(|&set| set == exits).unwrap_or(sets.len()).min(EXIT_BITS - 1);
        sets.resize(sets.len().max(index + 1), exits);
        sets[index] = sets[index] | exits;
        1 << index
    };
    let bits: Vec<_> = entries.iter().map(|entry| bit(entry.exits)).collect();
    for (byte, (entry, &exits)) in (0..=255).zip(entries.iter().zip(&bits)) {
        let member_of =
            sets.iter().rfold(0, |bits, set| bits << 1 | usize::from(set.contains(byte)));
        for field in [entry.action as usize, entry.longest, exits, member_of] {
            out.cell(field, 2);
        }
    }
}
