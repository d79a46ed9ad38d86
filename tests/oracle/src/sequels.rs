//! The reference for `until`, `nests` and `suffix`: each is tried at every offset in turn.

use std::collections::HashMap;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::Config;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use crate::matcher::Matcher;
use crate::rules::Rule;

/// Finds the rest of the tokens of one rule.
pub(crate) struct Sequel<'a> {
    rule: &'a Rule,
    is_text: bool,
    /// Each regex that has been asked for, with the captured text written out.
    matchers: HashMap<String, Matcher>,
}

impl<'a> Sequel<'a> {
    pub(crate) fn new(rule: &'a Rule, is_text: bool) -> Sequel<'a> {
        Sequel { rule, is_text, matchers: HashMap::new() }
    }

    /// The end of the token whose own pattern matches `start..end`; `None` if it is never closed.
    pub(crate) fn end(&mut self, input: &[u8], start: usize, mut end: usize) -> Option<usize> {
        let rule = self.rule;
        if let Some(until) = &rule.until {
            let has_tag = rule.marks().any(|mark| mark.contains(Rule::TAG));
            let tag = if has_tag { self.tag(input, start, end) } else { &[] };
            let nests = rule.nests.as_ref().map(|nests| rule.spell_out(nests, tag));
            end = self.close(input, end, &rule.spell_out(until, tag), nests.as_deref())?;
        }
        let suffix = rule.suffix.as_ref().map(|suffix| rule.spell_out(suffix, &[]));
        Some(suffix.and_then(|suffix| self.match_at(&suffix, input, end)).unwrap_or(end))
    }

    fn close(
        &mut self,
        input: &[u8],
        mut at: usize,
        until: &str,
        nests: Option<&str>,
    ) -> Option<usize> {
        let mut depth = 1;
        while at <= input.len() {
            if self.is_text && input.get(at).is_some_and(|byte| byte & 0xC0 == 0x80) {
                at += 1;
                continue;
            }
            let closes = self.match_at(until, input, at);
            let opens =
                nests.and_then(|nests| self.match_at(nests, input, at)).filter(|&end| end > at);
            // The longer wins, and the closer wins a tie.
            if opens > closes {
                depth += 1;
            } else if closes.is_some() {
                depth -= 1;
            }
            if depth == 0 {
                return closes;
            }
            at = opens.max(closes).unwrap_or(0).max(at + 1);
        }
        None
    }

    fn match_at(&mut self, regex: &str, input: &[u8], at: usize) -> Option<usize> {
        if !self.matchers.contains_key(regex) {
            self.matchers.insert(regex.to_owned(), Matcher::of_rule(regex, false));
        }
        self.matchers.get_mut(regex)?.end(input, at..input.len())
    }

    /// What the opener's group `n` matched. The opener can match its text in only one way.
    fn tag<'i>(&self, input: &'i [u8], start: usize, end: usize) -> &'i [u8] {
        let mut builder = PikeVM::builder();
        builder.syntax(syntax::Config::new().utf8(false)).thompson(Config::new().utf8(false));
        let vm = builder.build(&self.rule.regex()).unwrap();
        let (search, mut groups) = (Input::new(input).span(start..end), vm.create_captures());
        vm.captures(&mut vm.create_cache(), search.anchored(Anchored::Yes), &mut groups);
        assert_eq!(groups.get_match().map(|found| found.end()), Some(end));
        groups.get_group_by_name("n").map_or(&[], |group| &input[group.range()])
    }
}
