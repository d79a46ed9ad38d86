//! Keywords: literals that leave the automaton for a hash table.
//!
//! A rule can leave if another rule, which stays, matches each of its words for certain.
//! Then the automaton accepts at the same offsets as before and only the winner differs.
//! The table maps each word to its winner in the full DFA, so a hit is always right.
//!
//! A case-insensitive word may have spellings outside ASCII, which the table cannot
//! hold. Where one could begin, the hot path bails out to a careful walk of the full DFA.

use super::actions::Actions;
use super::hash::{Entry, Table, Tags};
use super::words::{words, Word};
use super::Machine;
use crate::automata::minimize::minimize;
use crate::automata::{subsets, Accept, ByteClasses, Dfa, DfaStateId, Nfa, RuleId};
use crate::collections::{distinct, IntoVec, Map, Set};
use crate::grammar::{FastPath, Grammar, ModeId};
use crate::id::IdVec;
use crate::rules::Rules;

pub(super) struct Keywords {
    /// The rules that leave the automaton.
    rules: Vec<RuleId>,
    words: Vec<Use>,
    pub(super) table: Table,
}

/// A word in a mode.
struct Use {
    mode: ModeId,
    word: Word,
    entry: Entry,
}

impl Keywords {
    pub(super) fn choose(
        grammar: &Grammar,
        rules: &Rules,
        dfa: &Dfa,
        actions: &Actions,
    ) -> Option<Keywords> {
        if !grammar.options.allows(FastPath::Keywords) {
            return None;
        }
        let lists = rules.trees.entries().map(|(id, tree)| {
            let is_plain = id.index() < grammar.rules.len() && !rules.infos[id].lazy;
            words(tree.as_ref().filter(|_| is_plain)?)
        });
        let lists: IdVec<RuleId, Option<Vec<Word>>> = lists.collect();

        let hosted = lists.ids().filter_map(|rule| {
            let mut uses = Vec::new();
            for word in lists[rule].as_ref()? {
                for &mode in &grammar.rules[rule].modes {
                    let action = actions.of(hosted_winner(dfa, &lists, mode, word)?);
                    uses.push(Use {
                        entry: Entry::new(word, mode, action),
                        mode,
                        word: word.clone(),
                    });
                }
            }
            Some((rule, uses))
        });
        let hosted = hosted.into_vec();

        // Words that the hash cannot tell apart, like `self` and `Self` once case is
        // folded, cannot share the table: the later rule stays in the automaton.
        let folds = hosted.iter().any(|(_, uses)| uses.iter().any(|one| one.entry.folds()));
        let mut taken = Map::default();
        let (mut chosen, mut words) = (Vec::new(), Vec::new());
        for (rule, uses) in hosted {
            let mut own = Map::default();
            let fits = uses.iter().all(|Use { entry, .. }| {
                let key = entry.hashed(folds);
                taken.get(&key).unwrap_or(own.get_or_add(key, |_| *entry)) == entry
            });
            if fits {
                chosen.push(rule);
                for one in uses {
                    taken.get_or_add(one.entry.hashed(folds), |_| one.entry);
                    words.push(one);
                }
            }
        }
        let entries = taken.entries().iter().map(|&(_, entry)| entry).into_vec();
        let meets_zero = |Use { mode, word, .. }: &Use| {
            word.iter().any(|letter| letter.byte == 0)
                || !advance(dfa, &ends(dfa, *mode, word), [0; 2]).is_empty()
        };
        let is_ambiguous = grammar.modes.len() > 1 || words.iter().any(meets_zero);
        let tags = if is_ambiguous { Tags::Needed } else { Tags::Needless };
        Some(Keywords { rules: chosen, table: Table::new(&entries, folds, tags)?, words })
    }

    /// The minimal automaton without the keywords.
    pub(super) fn machine(
        &self,
        nfa: &Nfa,
        full: &Dfa,
        limit: usize,
    ) -> Result<Machine, subsets::TooLarge> {
        let mut dfa = minimize(&subsets::determinize(nfa, &self.rules, limit)?, None);
        let (mut hosts, mut bails) = (Vec::new(), Set::default());
        for Use { mode, word, .. } in &self.words {
            let mut states = dfa.start_states(mode.index());
            for letter in word {
                if !letter.escapes.is_empty() {
                    for &state in &states {
                        bails.insert((state, letter.escapes));
                    }
                }
                states = advance(&dfa, &states, letter.cases());
            }
            hosts.append(&mut states);
        }
        let (hosts, bails) = (distinct(hosts), bails.entries());
        if bails.is_empty() {
            return Ok(Machine { exact_starts: dfa.starts.clone(), dfa, hosts });
        }

        let exact = minimize(full, None);
        let mut sets = bails.iter().map(|&((_, bytes), ())| bytes).into_vec();
        for automaton in [&dfa, &exact] {
            for (_, bytes) in automaton.classes().iter() {
                sets.push(bytes);
            }
        }
        let classes = ByteClasses::separating(sets);
        dfa = dfa.with_classes(classes.clone());
        // It accepts nothing and leads nowhere, so the hot path gives the token up.
        let bail = dfa.add_state(Accept::default());
        for &((state, bytes), ()) in bails {
            for class in classes.touching(bytes) {
                dfa.row_mut(state)[class.index()] = bail;
            }
        }
        let exact_starts = dfa.append(&exact.with_classes(classes));
        Ok(Machine { dfa, exact_starts, hosts })
    }

    pub(super) fn into_words(self) -> Vec<Vec<u8>> {
        let mut spellings = Set::default();
        let spell = |one: &Use| one.word.iter().map(|letter| letter.byte).into_vec();
        self.words.iter().map(spell).filter(|word| spellings.insert(word.clone())).into_vec()
    }
}

/// The rule that wins every ASCII spelling of `word`, if a rule that is no list of words
/// matches them too.
fn hosted_winner(
    dfa: &Dfa,
    lists: &IdVec<RuleId, Option<Vec<Word>>>,
    mode: ModeId,
    word: &Word,
) -> Option<RuleId> {
    let ends = ends(dfa, mode, word);
    let winner = dfa.certain_winner(*ends.first()?)?;
    let is_hosted = |&state: &DfaStateId| {
        let matches = dfa.matches(state);
        dfa.certain_winner(state) == Some(winner)
            && matches.iter().all(|found| found.is_certain())
            && matches.iter().any(|found| lists[found.rule].is_none())
    };
    // A mark of one byte, or a word that nothing can extend, is found sooner by the table walk.
    let is_mark =
        matches!(word[..], [only] if !only.byte.is_ascii_alphabetic() && only.byte != b'_');
    let pays = !is_mark && ends.iter().any(|&state| dfa.has_exit(state));
    (pays && ends.iter().all(is_hosted)).then_some(winner)
}

/// The states that the ASCII spellings of `word` lead to.
fn ends(dfa: &Dfa, mode: ModeId, word: &Word) -> Vec<DfaStateId> {
    let starts = dfa.start_states(mode.index());
    word.iter().fold(starts, |states, letter| advance(dfa, &states, letter.cases()))
}

fn advance(dfa: &Dfa, states: &[DfaStateId], bytes: [u8; 2]) -> Vec<DfaStateId> {
    let mut next = Vec::new();
    for &state in states {
        for byte in bytes {
            next.extend(dfa.next(state, byte));
        }
    }
    distinct(next)
}
