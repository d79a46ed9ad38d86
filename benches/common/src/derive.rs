//! Writes a grammar as an enum that derives lexgen's or logos's lexer.

use crate::grammars;
use crate::rules::{Grammar, Pattern};

/// Whose derive to write for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Derive {
    /// `lexgen::Lexgen`, with no compatibility option.
    Lexgen,
    /// `logos::Logos`.
    Logos,
}

impl Derive {
    /// The library's name, which is also that of its attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos => "logos",
        }
    }

    /// The source of `enum Token`, after an import of the trait.
    pub fn token_enum(self, grammar: &Grammar) -> String {
        let library = self.name();
        let derive = match self {
            Self::Lexgen => "Lexgen",
            Self::Logos => "Logos",
        };
        // logos ignores order, so falling priorities tell it that the first listed rule wins.
        let mut priority = grammar.skips.len() + grammar.tokens.len() + 1;
        let mut options = |pattern: Pattern| {
            priority -= 1;
            match (self, pattern) {
                (Self::Lexgen, _) => String::new(),
                (Self::Logos, Pattern::Regex(_)) => {
                    format!(", priority = {priority}, allow_greedy = true")
                }
                (Self::Logos, _) => format!(", priority = {priority}"),
            }
        };

        let mut out = format!("use {library}::{derive};\n\n#[derive({derive})]\n");
        out += "#[allow(non_camel_case_types)]\n";
        for &skip in &grammar.skips {
            out += &format!("#[{library}(skip({skip:?}{}))]\n", options(Pattern::Regex(skip)));
        }
        let borrows =
            grammar.tokens.iter().filter_map(|rule| rule.payload).any(|p| p.ty.contains("'s"));
        out +=
            if borrows { "enum Token<'s> {\n" } else { "#[derive(Clone, Copy)]\nenum Token {\n" };
        for rule in &grammar.tokens {
            let (attribute, text, case) = match rule.pattern {
                Pattern::Literal(text) => ("token", text, ""),
                Pattern::AnyCase(text) => ("token", text, ", ignore(case)"),
                Pattern::Regex(text) => ("regex", text, ""),
            };
            let (field, callback) = rule
                .payload
                .map(|payload| (format!("({})", payload.ty), format!(", {}", payload.callback)))
                .unwrap_or_default();
            out +=
                &format!("    #[{attribute}({text:?}{callback}{}{case})]\n", options(rule.pattern));
            out += &format!("    {}{field},\n", rule.name);
        }
        out + "}\n"
    }

    /// The [`lexer_modules`] of the grammars that `is_wanted` picks.
    pub fn lexers(self, is_wanted: fn(&Grammar) -> bool) -> String {
        let all = format!("consumers!({}, Token, fieldless)", self.name());
        let groups = [
            (grammars::throughput(), all.as_str()),
            (grammars::worst_cases(), "token_folder!(Token)"),
            (vec![grammars::json_values()], "json_parser!(Token)"),
        ];
        lexer_modules(groups.iter().flat_map(|(grammars, consumer)| {
            let wanted =
                grammars.iter().filter(|rules| grammars::is_built(rules) && is_wanted(rules));
            wanted.map(move |grammar| {
                let token = self.token_enum(grammar);
                (grammar.name, format!("{token}lexgen_bench_common::{consumer};"))
            })
        }))
    }
}

/// Puts each named source, which defines `RUNS`, in a module, and lists them all in `LEXERS`.
pub fn lexer_modules<'a>(sources: impl Iterator<Item = (&'a str, String)>) -> String {
    let mut modules = String::new();
    let mut list = String::new();
    for (name, source) in sources {
        modules += &format!("mod {name} {{\n{source}\n}}\n\n");
        list += &format!("    ({name:?}, {name}::RUNS),\n");
    }
    format!(
        "{modules}/// The lexers of this module.\n\
         pub static LEXERS: lexgen_bench_common::Lexers = &[\n{list}];\n"
    )
}
