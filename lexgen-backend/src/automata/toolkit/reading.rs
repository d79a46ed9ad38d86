//! An automaton over bytes, read as one over characters.
//!
//! A *tail* is a state inside a character: one that reads continuation bytes. Each path
//! through tails becomes one edge. An automaton that reads anything but UTF-8 stays in bytes.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::letters::{join, normalize, Range, LAST_CHAR};
use super::{Letters, Unit};
use crate::automata::{ByteSet, Dfa, Nfa};

type ByteEdges = Vec<(ByteSet, usize)>;

/// The edges of an automaton, other than ε, with states by their numbers.
pub struct Reading {
    /// What the edges read.
    pub unit: Unit,
    /// Each state's edges, one for each state they lead to; `None` for a tail.
    pub edges: Vec<Option<Vec<(Letters, usize)>>>,
}

impl Reading {
    /// Reads an NFA in `unit` if it can be, and else in bytes.
    pub fn of_nfa(nfa: &Nfa, unit: Unit) -> Reading {
        let edges = nfa.states().map(|s| nfa.edges(s).map(|(set, to)| (set, to.index())).collect());
        let stops =
            nfa.states().filter(|&s| nfa.accepts(s).is_some() || !nfa.epsilons(s).is_empty());
        let entered = nfa.states().flat_map(|state| nfa.epsilons(state)).chain(&nfa.starts);
        let between = stops.chain(entered.copied()).map(|state| state.index());
        Reading::new(&edges.collect::<Vec<_>>(), between, unit)
    }

    /// Reads a DFA in `unit` if it can be, and else in bytes.
    pub fn of_dfa(dfa: &Dfa, unit: Unit) -> Reading {
        let numbered =
            |state| dfa.edges(state).iter().map(|edge| (edge.0, edge.1.index())).collect();
        let edges: Vec<ByteEdges> = dfa.states().map(numbered).collect();
        let starts = dfa.starts.iter().flatten().filter_map(|start| start.live());
        let between = dfa.states().filter(|&state| !dfa.matches(state).is_empty()).chain(starts);
        Reading::new(&edges, between.map(|state| state.index()), unit)
    }

    /// `between` are the states that must not be tails.
    fn new(edges: &[ByteEdges], mut between: impl Iterator<Item = usize>, unit: Unit) -> Reading {
        let mut decoder = Decoder { edges, tails: HashMap::new(), leads: HashMap::new() };
        if unit == Unit::Char && !between.any(|state| decoder.is_tail(state)) {
            let read = |state| match decoder.is_tail(state) {
                true => Some(None),
                false => decoder.characters(state).map(Some),
            };
            if let Some(edges) = (0..edges.len()).map(read).collect() {
                return Reading { unit, edges };
            }
        }
        let plain = |edges: &ByteEdges| edges.iter().map(|&(set, to)| (set.into(), to)).collect();
        Reading { unit: Unit::Byte, edges: edges.iter().map(plain).map(Some).collect() }
    }

    /// A state's edges; none for a tail.
    pub fn from(&self, state: usize) -> &[(Letters, usize)] {
        self.edges[state].as_deref().unwrap_or_default()
    }
}

/// Ranges of values, by the state that they lead to.
type Decoded = Rc<Vec<(Rc<[Range]>, usize)>>;

/// `None` from a method means that the automaton reads something that is not UTF-8.
struct Decoder<'a> {
    edges: &'a [ByteEdges],
    /// By a state and the number of bytes still to come, the values of those bytes.
    tails: HashMap<(usize, u32), Decoded>,
    /// By a state's edges on lead bytes, the characters. Keywords have many states alike in this.
    leads: HashMap<ByteEdges, Decoded>,
}

impl Decoder<'_> {
    fn is_tail(&self, state: usize) -> bool {
        self.edges[state].iter().any(|edge| !(edge.0 & ByteSet::CONTINUATION).is_empty())
    }

    fn characters(&mut self, state: usize) -> Option<Vec<(Letters, usize)>> {
        let part = |mask: ByteSet| -> ByteEdges {
            let edges = self.edges[state].iter().map(|&(bytes, to)| (bytes & mask, to));
            edges.filter(|edge| !edge.0.is_empty()).collect()
        };
        let (ascii, leads) = (part(ByteSet::ASCII), part(!ByteSet::ASCII));
        if ascii.iter().any(|&(_, to)| self.is_tail(to)) {
            return None;
        }
        if !self.leads.contains_key(&leads) {
            let decoded = self.decode(&leads, None)?;
            self.leads.insert(leads.clone(), decoded);
        }
        let mut edges: Vec<_> =
            ascii.into_iter().map(|(set, to)| (Letters::from(set), to)).collect();
        for (wide, to) in self.leads[&leads].iter().cloned() {
            match edges.iter_mut().find(|edge| edge.1 == to) {
                Some(edge) => edge.0.wide = wide,
                None => edges.push((Letters { bytes: ByteSet::EMPTY, wide }, to)),
            }
        }
        Some(edges)
    }

    /// Follows edges on lead bytes, or on continuation bytes that have `more` behind them.
    fn decode(&mut self, edges: &[(ByteSet, usize)], more: Option<u32>) -> Option<Decoded> {
        let mut found: BTreeMap<usize, Vec<Range>> = BTreeMap::new();
        for (byte, next) in edges.iter().flat_map(|&(set, to)| set.iter().map(move |b| (b, to))) {
            let (bits, rest, least) = match (more, byte) {
                (Some(more), 0x80..=0xBF) => (byte & 0x3F, more, 0),
                (None, 0xC2..=0xDF) => (byte & 0x1F, 1, 0x80),
                (None, 0xE0..=0xEF) => (byte & 0x0F, 2, 0x800),
                (None, 0xF0..=0xF4) => (byte & 0x07, 3, 0x1_0000),
                _ => return None,
            };
            let base = u32::from(bits) << (6 * rest);
            for (ranges, to) in self.tail(next, rest)?.iter() {
                for (first, last) in ranges.iter().map(|range| (base + range.0, base + range.1)) {
                    let is_surrogate = more.is_none() && first <= 0xDFFF && last >= 0xD800;
                    if first < least || last > LAST_CHAR || is_surrogate {
                        return None;
                    }
                    found.entry(*to).or_default().push((first, last));
                }
            }
        }
        // Among parts of code points there is no gap for surrogates.
        let join = if more.is_none() { normalize } else { |parts| join(parts, |part| part + 1) };
        Some(Rc::new(found.into_iter().map(|(to, ranges)| (join(ranges).into(), to)).collect()))
    }

    /// The values that `count` more bytes can have, from `state`.
    fn tail(&mut self, state: usize, count: u32) -> Option<Decoded> {
        if let Some(known) = self.tails.get(&(state, count)) {
            return Some(known.clone());
        }
        let decoded = match (count, self.is_tail(state)) {
            (0, false) => Rc::new(vec![(Rc::from([(0, 0)]), state)]),
            (1.., true) => self.decode(&self.edges[state], Some(count - 1))?,
            _ => return None,
        };
        self.tails.insert((state, count), decoded.clone());
        Some(decoded)
    }
}
