//! Random rules with named groups, and what the regex crate reports for them.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{Compiler, Config};
use regex_automata::{Anchored, Input, MatchKind, PatternID};

use crate::matcher::Matcher;
use crate::patterns::{ASCII, BYTES, LOOKS, TANGLED, UNICODE};
use crate::rules::parse;
use crate::{Choices, RuleSet};

/// Each named group in the order written, and where it is if it took part.
pub type Groups = Vec<(String, Option<Range<usize>>)>;

/// The groups of one rule, by the `PikeVM`.
pub struct GroupReference {
    vm: PikeVM,
    regex: String,
}

impl GroupReference {
    /// One for each rule of the set.
    pub fn of(set: &RuleSet) -> Vec<GroupReference> {
        let reference = |regex: String| {
            let nfa =
                Compiler::new().configure(Config::new().utf8(false)).build_from_hir(&parse(&regex));
            // With this kind, a shorter match does not cut off the ways to the token's end.
            let config = PikeVM::config().match_kind(MatchKind::All);
            let vm = PikeVM::builder().configure(config).build_from_nfa(nfa.unwrap()).unwrap();
            GroupReference { vm, regex }
        };
        set.rules.iter().map(|rule| reference(rule.regex())).collect()
    }

    /// Where the match of the rule's own pattern ends, in a token that goes on after it.
    pub fn opener_end(&self, input: &[u8], start: usize) -> usize {
        Matcher::of_rule(&self.regex, false).end(input, start..input.len()).unwrap()
    }

    /// The groups of the preferred match of all of `span`. Assertions see all of `input`.
    pub fn groups(&self, input: &[u8], span: Range<usize>) -> Groups {
        let (mut cache, mut found) = (self.vm.create_cache(), self.vm.create_captures());
        let search = Input::new(input).span(span.clone()).anchored(Anchored::Yes);
        self.vm.search(&mut cache, &search, &mut found);
        assert_eq!(found.get_match().map(|whole| whole.range()), Some(span));
        let names = found.group_info().pattern_names(PatternID::ZERO).flatten();
        let group =
            |name: &str| (name.to_owned(), found.get_group_by_name(name).map(|it| it.range()));
        names.map(group).collect()
    }
}

/// A few rules with named groups. Each is a variant of its own, and some go on to a `!`.
pub fn grouped_rules(choices: &mut Choices<'_>) -> RuleSet {
    const FEW: &[&str] = &["a", "b", "[ab]", "a*", "[ab]*?", ""];
    let atoms = choices.pick(&[FEW, FEW, TANGLED, TANGLED, ASCII, UNICODE, BYTES]);
    let looks = choices.pick(&[0, 0, 25]);
    let regexes: Vec<_> = (0..choices.between(1, 2))
        .map(|_| {
            let depth = choices.between(2, 4);
            let mut maker = Maker { choices, atoms, looks, groups: 0 };
            let (regex, atom) = (maker.regex(depth), maker.choices.pick(&atoms[..3]));
            let is_solid = parse(&regex).properties().minimum_len().is_some_and(|least| least > 0);
            match maker.choices.below(2) {
                _ if is_solid => regex,
                0 => format!("(?:{regex})(?<last>{atom})"),
                _ => format!("{atom}(?:{regex})"),
            }
        })
        .collect();
    let mut set = RuleSet::of(&regexes.iter().map(String::as_str).collect::<Vec<_>>());
    for rule in &mut set.rules {
        match choices.below(10) {
            0 | 1 => rule.until = Some("!".to_owned()),
            2 => rule.suffix = Some("!+".to_owned()),
            _ => {}
        }
    }
    set.bytes = atoms == BYTES || choices.percent(10);
    set
}

struct Maker<'a, 'c> {
    choices: &'a mut Choices<'c>,
    atoms: &'static [&'static str],
    looks: usize,
    groups: usize,
}

impl Maker<'_, '_> {
    fn regex(&mut self, depth: usize) -> String {
        const REPEATS: &[&str] = &["*", "*", "+", "+", "?", "?", "{2}", "{2,}", "{0,2}", "{1,3}"];
        let inside = match depth.checked_sub(1).map(|depth| (depth, self.choices.below(10))) {
            None | Some((_, 0)) if self.choices.percent(self.looks) => {
                self.choices.pick(LOOKS).to_owned()
            }
            None | Some((_, 0)) => self.choices.pick(self.atoms).to_owned(),
            Some((depth, 1..=4)) => self.parts(depth).concat(),
            Some((depth, 5 | 6)) => format!("(?:{})", self.parts(depth).join("|")),
            Some((depth, _)) => {
                let (body, repeat) = (self.regex(depth), self.choices.pick(REPEATS));
                format!("(?:{body}){repeat}{}", self.choices.pick(&["", "", "", "?"]))
            }
        };
        match self.choices.below(20) {
            0..=6 => {
                self.groups += 1;
                format!("(?{}<g{}>{inside})", self.choices.pick(&["", "P"]), self.groups)
            }
            7 => format!("({inside})"),
            8 => format!("(?i:{inside})"),
            _ => inside,
        }
    }

    fn parts(&mut self, depth: usize) -> Vec<String> {
        (0..self.choices.between(2, 3)).map(|_| self.regex(depth)).collect()
    }
}
