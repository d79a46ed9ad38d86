//! Writes what the scanner does beyond the longest match: the sequels of rules, and what modes
//! do with unmatched input. A lexer with none of these has none of their sections.

use lexgen_format::sequel::{MARK, NO_GROUP, SHORT, SIEVE_RANGES};
use lexgen_format::{Neighbour, Part, NO_ACTION};

use super::plan::Plan;
use super::writer::Writer;
use crate::automata::{bytes_of, ByteSet, RuleId};
use crate::grammar::{Input, Move};
use crate::sequel::{Needle, Segment};

impl Plan<'_> {
    /// Writes the sections of those of `parts` that have one here.
    pub(super) fn write_sequels(&self, parts: usize, out: &mut Writer) {
        let uses = |part: Part| parts & part as usize != 0;
        if uses(Part::Sequels) {
            let mut texts = Writer::default();
            out.word(self.actions.first_opener() as usize);
            out.section(|out| {
                for &rule in self.actions.openers() {
                    self.write_sequel(rule, &mut texts, out);
                }
            });
            out.section(|out| out.bytes(&texts.into_bytes()));
        }
        if uses(Part::Fallbacks) {
            out.section(|out| {
                for mode in self.grammar.modes.ids() {
                    let fallback = self.grammar.fallback(mode);
                    out.word(fallback.map_or(NO_ACTION, |it| self.actions.of_fallback(it)) as usize);
                    out.word(usize::from(fallback.is_some_and(|it| it.change == Move::Pop)));
                }
            });
        }
        if uses(Part::ErrorRuns) {
            out.section(|out| {
                for mode in 0..self.grammar.modes.len() {
                    self.write_sieve(self.first_bytes(mode), SIEVE_RANGES, out);
                }
            });
        }
    }

    fn write_sequel(&self, rule: RuleId, texts: &mut Writer, out: &mut Writer) {
        let entry = |segment: Segment| self.nfa.rules[rule].sequel[segment as usize];
        let needle =
            |segment| self.needles.iter().find(|it| (it.rule, it.segment) == (rule, segment));
        out.word(self.actions.after_sequel(rule) as usize);
        out.word(self.actions.of_unclosed(rule) as usize);
        out.word(entry(Segment::Suffix).unwrap_or(0));

        // The scanner adds the first byte of each needle, which the opener may decide.
        let marks = [Segment::Closer, Segment::Nester];
        let (mut firsts, mut room) = (ByteSet::EMPTY, SIEVE_RANGES);
        for segment in marks {
            firsts = firsts | entry(segment).map_or(ByteSet::EMPTY, |at| self.first_bytes(at));
            room -= usize::from(needle(segment).is_some());
        }
        self.write_sieve(firsts, room, out);
        for segment in marks {
            let end = out.len() + MARK;
            out.word(entry(segment).unwrap_or(0));
            match needle(segment) {
                Some(needle) => write_needle(needle, texts, out),
                None => out.word(NO_GROUP as usize),
            }
            out.pad_to(end);
        }
    }

    /// The bytes that a match from this entry point can start with, or stand before if it is empty.
    fn first_bytes(&self, entry: usize) -> ByteSet {
        let (dfa, mut bytes) = (&self.machine.dfa, ByteSet::EMPTY);
        for start in self.machine.exact_starts[entry].iter().filter_map(|start| start.live()) {
            bytes = bytes | dfa.exits(start);
            for next in Neighbour::ALL {
                if dfa.winners(start).iter().any(|found| found.next.contains(next)) {
                    bytes = bytes | bytes_of(next);
                }
            }
        }
        bytes
    }

    /// Writes at most `room` ranges that hold the bytes, by closing the narrowest gaps.
    fn write_sieve(&self, bytes: ByteSet, room: usize, out: &mut Writer) {
        let mut ranges = bytes.ranges();
        while ranges.len() > room {
            let gap = |&index: &usize| ranges[index].start() - ranges[index - 1].end();
            let index = (1..ranges.len()).min_by_key(gap).unwrap_or(1);
            ranges[index - 1] = *ranges[index - 1].start()..=*ranges[index].end();
            ranges.remove(index);
        }
        out.bytes(&[u8::from(self.grammar.options.input == Input::Text), ranges.len() as u8]);
        for index in 0..SIEVE_RANGES {
            out.bytes(&ranges.get(index).map_or([0; 2], |range| [*range.start(), *range.end()]));
        }
    }
}

fn write_needle(needle: &Needle, texts: &mut Writer, out: &mut Writer) {
    let start = texts.len();
    texts.bytes(&needle.text);
    for assertion in &needle.assertions {
        let pairs = assertion.pairs();
        texts.words(&[assertion.offset, usize::from(assertion.is_after_tag), pairs as usize]);
    }
    let length = needle.text.len();
    let (group, before) =
        needle.tag.as_ref().map_or((NO_GROUP, length), |it| (it.group, it.offset));
    out.words(&[group as usize, start, before, length - before, texts.len() - start]);
    out.bytes(&needle.text[..length.min(SHORT)]);
}
