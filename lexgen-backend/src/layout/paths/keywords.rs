//! Keywords: literals that leave the automaton for a hash table.
//!
//! A rule can leave if another rule, which stays, matches each of its words for certain.
//! Then the automaton accepts at the same offsets as before and only the winner differs.
//! The table maps each word to its winner in the full DFA, so a hit is always right.
//!
//! A case-insensitive word may have spellings outside ASCII, and a word may be longer than a key.
//! The table can hold neither. Where such a spelling could begin, or a lexeme starts like such a
//! word, the hot path bails out to a careful walk of the full DFA.

use std::collections::{HashMap, HashSet};

use lexgen_format::keyword::{Hash, Need, KEY};
use lexgen_format::{Action, NO_ACTION, SKIP};

use super::hash::{Entry, Table};
use super::words::{is_mark, words, Word};
use crate::automata::minimize::minimize;
use crate::automata::{subsets, Accept, ByteClasses, ByteSet, Dfa, DfaStateId, Nfa, RuleId};
use crate::grammar::{FastPath, Grammar, ModeId};
use crate::id::IdVec;
use crate::layout::actions::Actions;
use crate::layout::machine::Machine;
use crate::rules::Rules;
use crate::sort::distinct;

/// Fewer long words than this do less harm in the automaton than a second automaton would.
const FEWEST_LONG: usize = 4;

pub(crate) struct Keywords {
    /// The rules that leave the automaton.
    rules: Vec<RuleId>,
    words: Vec<Use>,
    pub(crate) table: Table,
}

/// A word in a mode.
struct Use {
    mode: ModeId,
    word: Word,
    action: Action,
}

impl Use {
    fn is_long(&self) -> bool {
        self.word.len() > KEY
    }

    fn entry(&self, hash: &Hash) -> Entry {
        let is_prefix = hash.needs(Need::Prefixes) && self.word.len() >= KEY;
        Entry::new(&self.word, self.mode, if is_prefix { NO_ACTION } else { self.action })
    }
}

impl Keywords {
    pub(crate) fn choose(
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
                    uses.push(Use { mode, word: word.clone(), action });
                }
            }
            Some((rule, uses))
        });
        let mut hosted: Vec<(RuleId, Vec<Use>)> = hosted.collect();
        let uses = || hosted.iter().flat_map(|(_, uses)| uses);
        let escapes = uses().flat_map(|one| &one.word).any(|letter| !letter.escapes.is_empty());
        if !escapes && uses().filter(|one| one.is_long()).count() < FEWEST_LONG {
            hosted.retain(|(_, uses)| !uses.iter().any(Use::is_long));
        }
        let hash = Hash { needs: needs(grammar, dfa, &hosted), ..Hash::default() };

        // Words that the hash cannot tell apart, like `self` and `Self` once case is
        // folded, cannot share the table: the later rule stays in the automaton.
        let input = |entry: &Entry| hash.input(entry.halves()[0], entry.halves()[1], entry.mode);
        let (mut taken, mut entries) = (HashMap::new(), Vec::new());
        let (mut chosen, mut words) = (Vec::new(), Vec::new());
        for (rule, uses) in hosted {
            let mut own = HashMap::new();
            let fits = uses.iter().map(|one| one.entry(&hash)).all(|entry| {
                let key = input(&entry);
                *taken.get(&key).unwrap_or(own.entry(key).or_insert(entry)) == entry
            });
            if fits {
                let all = uses.iter().map(|one| one.entry(&hash));
                entries.extend(all.filter(|entry| taken.insert(input(entry), *entry).is_none()));
                chosen.push(rule);
                words.extend(uses);
            }
        }
        Some(Keywords { rules: chosen, table: Table::new(&entries, hash.needs)?, words })
    }

    /// The minimal automaton without the keywords.
    pub(crate) fn machine(
        &self,
        nfa: &Nfa,
        full: &Dfa,
        limit: usize,
    ) -> Result<Machine, subsets::TooLarge> {
        let mut dfa = minimize(&subsets::determinize(nfa, &self.rules, limit)?, None);
        let (mut hosts, mut bails) = (Vec::new(), dfa.per_state(ByteSet::EMPTY));
        for Use { mode, word, .. } in &self.words {
            let mut states = dfa.start_states(mode.index());
            for letter in word {
                for &state in &states {
                    bails[state] = bails[state] | letter.escapes;
                }
                states = advance(&dfa, &states, letter.cases());
            }
            hosts.append(&mut states);
        }
        let hosts = distinct(hosts);
        let bails: Vec<_> = bails.entries().filter(|(_, bytes)| !bytes.is_empty()).collect();
        if bails.is_empty() && !self.table.hash.needs(Need::Prefixes) {
            return Ok(Machine { exact_starts: dfa.starts.clone(), dfa, hosts });
        }

        let exact = minimize(full, None);
        let known = dfa.classes().iter().chain(exact.classes().iter()).map(|(_, bytes)| bytes);
        let classes = ByteClasses::separating(known.chain(bails.iter().map(|it| *it.1)).collect());
        dfa = dfa.with_classes(classes.clone());
        // It accepts nothing and leads nowhere, so the hot path gives the token up.
        let bail = dfa.add_state(Accept::default());
        for (state, &bytes) in bails {
            for class in classes.touching(bytes) {
                dfa.row_mut(state)[class.index()] = bail;
            }
        }
        let exact_starts = dfa.append(&exact.with_classes(classes));
        Ok(Machine { dfa, exact_starts, hosts })
    }

    pub(crate) fn has_skips(&self) -> bool {
        self.words.iter().any(|one| one.action == SKIP)
    }

    pub(crate) fn into_words(self) -> Vec<Vec<u8>> {
        let mut spellings = HashSet::new();
        let spell = |one: &Use| one.word.iter().map(|letter| letter.byte).collect::<Vec<_>>();
        self.words.iter().map(spell).filter(|word| spellings.insert(word.clone())).collect()
    }
}

/// The sum of what a table of these words needs.
fn needs(grammar: &Grammar, dfa: &Dfa, hosted: &[(RuleId, Vec<Use>)]) -> u32 {
    let any = |test: &dyn Fn(&Use) -> bool| hosted.iter().flat_map(|(_, uses)| uses).any(test);
    let entry = |one: &Use| one.entry(&Hash::default());
    let folds = any(&|one| entry(one).letters != 0);
    let meets_zero = |Use { mode, word, .. }: &Use| {
        word.iter().any(|letter| letter.byte == 0)
            || !advance(dfa, &ends(dfa, *mode, word), [0; 2]).is_empty()
    };
    let needs = [
        (Need::SecondHalf, any(&|one| one.word.len() > KEY / 2)),
        (Need::Folding, folds),
        (Need::Letters, folds && any(&|one| !entry(one).folds_all_letters())),
        (Need::Tags, grammar.modes.len() > 1 || any(&meets_zero)),
        (Need::Prefixes, any(&Use::is_long)),
    ];
    needs.into_iter().filter(|&(_, is_needed)| is_needed).map(|(need, _)| need as u32).sum()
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
    let is_mark = matches!(word[..], [only] if is_mark(only.byte));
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
