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
        out += if borrows { "enum Token<'s> {\n" } else { "enum Token {\n" };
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

    /// The [`lexer_modules`] of every grammar that suits the profile.
    pub fn all_lexers(self) -> String {
        let folded = grammars::throughput().into_iter().chain(grammars::worst_cases());
        let consumers = folded
            .map(|grammar| (grammar, "token_folder"))
            .chain([(grammars::json_values(), "json_parser")])
            .filter(|(grammar, _)| grammars::suits_profile(grammar));
        lexer_modules(consumers.map(|(grammar, consumer)| {
            let token = self.token_enum(&grammar);
            (grammar.name, format!("{token}lexgen_bench_common::{consumer}!(Token);"))
        }))
    }
}

/// Puts each named source, which defines `run`, in a module, and lists them all in `LEXERS`.
pub fn lexer_modules(sources: impl Iterator<Item = (&'static str, String)>) -> String {
    let mut modules = String::new();
    let mut list = String::new();
    for (name, source) in sources {
        modules += &format!("mod {name} {{\n{source}\n}}\n\n");
        list += &format!("    ({name:?}, {name}::run),\n");
    }
    format!("{modules}pub const LEXERS: &[(&str, lexgen_bench_common::Lex)] = &[\n{list}];\n")
}
