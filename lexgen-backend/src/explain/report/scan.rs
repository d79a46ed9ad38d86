//! The trace of a scan.

use super::section::{Section, Table};
use crate::automata::toolkit::Unit;
use crate::diagnostic::quote_example;
use crate::explain::study::Study;
use crate::explain::trace::{Lexeme, Step, Trace};
use crate::explain::words::{count, visible};

pub fn section(study: &Study<'_>, &Trace { input, ref lexemes }: &Trace<'_>) -> Section {
    let grammar = &study.lexer.grammar;
    let rows = lexemes.iter().flat_map(|lexeme| {
        let rule = lexeme.rule.filter(|_| lexeme.error.is_none());
        let nameless = if lexeme.otherwise.is_some() { "otherwise" } else { "error" };
        let mut name = rule.or(lexeme.token).unwrap_or(nameless).to_owned();
        if grammar.modes.len() > 1 && study.part.is_none() {
            name += &format!(" in {}", lexeme.mode);
        }
        let text = quote_example(&input.as_bytes()[lexeme.start..lexeme.end]);
        let mut head = vec![format!("{}..{}", lexeme.start, lexeme.end), name, text];
        story(study, input, lexeme).into_iter().map(move |line| {
            std::mem::replace(&mut head, vec![String::new(); 3]).into_iter().chain([line]).collect()
        })
    });
    let mut paragraphs =
        vec!["States are the minimal DFA's; one that accepts has its rule in brackets.".to_owned()];
    if grammar.rules.iter().any(|rule| rule.calls_back()) {
        paragraphs.push("Callbacks are not called.".to_owned());
    }
    Section {
        summary: quote_example(input.as_bytes()),
        paragraphs,
        tables: vec![Table::new(&["Bytes", "Token", "Text", "How"], rows, study.detail)],
    }
}

/// The path, why it ended, the way back and who lost, a line each.
fn story(study: &Study<'_>, input: &str, lexeme: &Lexeme<'_>) -> Vec<String> {
    let bytes = input.as_bytes();
    let is_shown = |step: &&Step<'_>| {
        study.unit == Unit::Byte
            || input.is_char_boundary(step.offset)
            || step.offset == lexeme.start
            || step.accepts.is_some()
    };
    let steps: Vec<_> = lexeme.path.iter().filter(is_shown).collect();
    let mut lines = Vec::new();
    if let Some(last) = steps.last() {
        lines.push(path(bytes, &steps, study.detail.items));
        let next = input.get(last.offset..).filter(|_| study.unit == Unit::Char);
        let width = next.and_then(|rest| rest.chars().next()).map_or(1, char::len_utf8);
        lines.push(match bytes.get(last.offset..last.offset + width) {
            _ if !study.minimal.has_exit(last.state) => {
                format!("stops: state {} has no way out", last.state)
            }
            Some(next) => format!("stops: no edge on {}", quote_example(next)),
            None => "stops: the input ends".to_owned(),
        });
        if last.offset > lexeme.matched {
            let accept = steps.iter().rev().find(|step| step.accepts.is_some());
            let goal = accept.map_or("with no accept to go back to".to_owned(), |step| {
                format!("to the last accept, in state {}", step.state)
            });
            let over = quote_example(&bytes[lexeme.matched..last.offset]);
            lines.push(format!("backs up over {over} {goal}"));
        }
    }
    lines.extend(lexeme.losers.iter().map(|loser| {
        let text = quote_example(&bytes[lexeme.start..loser.end]);
        format!("{} matches {text}, and loses on {}", loser.rule, loser.reason)
    }));
    lines.extend(sequel(bytes, lexeme));
    lines.extend(lexeme.captures.iter().map(|&(ref name, [start, end])| {
        format!("captures {} as {name}", quote_example(&bytes[start..end]))
    }));
    lines.extend(match (&lexeme.error, lexeme.rule) {
        (Some(error), _) if lexeme.token.is_some() => {
            Some(format!("{error}, so it is the `catch_all` token"))
        }
        (Some(error), _) => Some(error.clone()),
        (None, Some(_)) => None,
        (None, None) => Some(match &lexeme.otherwise {
            Some(change) => format!("no rule matches, so `otherwise = {change}` applies"),
            None => "the input ends, which gives the `eof` token".to_owned(),
        }),
    });
    lines
}

/// What the token took after its rule's own pattern.
fn sequel(input: &[u8], lexeme: &Lexeme<'_>) -> Option<String> {
    let quote = |from: usize, to: usize| quote_example(&input[from..to]);
    match lexeme.body {
        Some([start, end]) if lexeme.error.is_some() && end == lexeme.end => {
            Some(format!("searches through {}", quote(start, end)))
        }
        Some([start, end]) => Some(format!(
            "searches through {}, and closes with {}",
            quote(start, end),
            quote(end, lexeme.end)
        )),
        None if lexeme.matched < lexeme.end => {
            Some(format!("takes the suffix {}", quote(lexeme.matched, lexeme.end)))
        }
        None => None,
    }
}

/// As in `0 -a→ 1[Name] -b→ 2`. A long path keeps its two ends.
fn path(input: &[u8], steps: &[&Step<'_>], most: usize) -> String {
    let state = |step: &Step<'_>| match step.accepts {
        Some(rule) => format!("{}[{rule}]", step.state),
        None => step.state.to_string(),
    };
    let hop = |pair: &[&Step<'_>]| {
        let letter = visible(&input[pair[0].offset..pair[1].offset]);
        // A loop would repeat its rule at every step.
        let is_same = (pair[0].state, pair[0].accepts) == (pair[1].state, pair[1].accepts);
        let to = if is_same { pair[1].state.to_string() } else { state(pair[1]) };
        format!("-{}→ {to}", if letter == " " { "␣" } else { &letter })
    };
    let mut hops: Vec<String> = steps.windows(2).map(hop).collect();
    if hops.len() > most {
        let middle = most / 2..hops.len() - most / 2;
        let gap = format!("… {} …", count(middle.len(), "step"));
        hops.splice(middle, [gap]);
    }
    [state(steps[0])].into_iter().chain(hops).collect::<Vec<_>>().join(" ")
}
