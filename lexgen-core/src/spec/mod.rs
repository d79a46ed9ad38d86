//! The spec file's syntax.
//!
//! In: text with `\n` line ends. Out: the same [`Reader`] that a derive fills, and what
//! is needed to declare the enum. Arguments and options are Rust tokens, and go to `front`.

mod declaration;
mod fields;
mod fragment;
mod literal;
mod parser;
mod pattern;
mod scanner;
mod strays;

use lexgen_backend::diagnostic::{suggest, Diagnostic};
use lexgen_backend::grammar::{Name, Pattern, Piece, VariantId};
use proc_macro2::{Ident, Span, TokenStream};

pub(crate) use self::declaration::Declaration;
use self::declaration::{Member, Written};
pub(crate) use self::fragment::check_depth;
use self::parser::{unraw, Parser, KEYWORDS};
use self::scanner::Scanner;
use crate::front::{self, syntax, Draft, Read, Reader, Route, Sites};

pub(crate) fn read(text: &str) -> (Reader, Declaration) {
    let mut parser = Parser {
        scanner: Scanner::new(text),
        reader: Reader::new(Route::Spec, Sites::Text(0)),
        declaration: Declaration::default(),
        block: None,
        lexer_line: None,
    };
    while parser.scanner.peek().is_some() {
        let item = parser.item();
        if parser.reader.attempt(item).is_none() {
            parser.scanner.recover();
        }
    }
    let Parser { mut scanner, mut reader, mut declaration, block, .. } = parser;
    reader.diagnostics.append(&mut scanner.diagnostics);
    if let Some((_, brace)) = block {
        let help = "end its rules with `}`";
        reader.diagnostics.push(syntax(brace, "this `mode` block is never closed", help));
    }
    strays::explain(&mut reader);
    // A rule that could not be read may be the one that uses a name.
    reader.grammar.options.allow_unused |= reader.diagnostics.iter().any(Diagnostic::is_error);
    reader.rust.is_generated = true;
    declaration.find_lifetime(&mut reader);
    declaration.warn_of_missing_callbacks(&mut reader);
    reader.finish();
    (reader, declaration)
}

impl Parser<'_> {
    fn item(&mut self) -> Read<()> {
        if self.block.is_some() && self.scanner.eat('}') {
            self.block = None;
            self.scanner.eat(';');
            return Ok(());
        }
        let docs = self.scanner.take_docs();
        let help = "write `Name = \"text\";`, `Name = /regex/;` or `skip /regex/;`";
        let word = self.scanner.expect_word("a rule", help)?;
        // A variant may be named like a keyword. But `skip = ..` is likelier a mistake.
        let is_variant = matches!(self.scanner.peek(), Some('=' | '('));
        match word.text.as_str() {
            "skip" if is_variant => {
                let help =
                    "write `skip /regex/;` or `skip \"text\";`; a variant can be called `r#skip`";
                Err(self.scanner.expected("a pattern", help))
            }
            _ if is_variant => self.variant(word, &docs),
            "lexer" | "mode" if self.block.is_some() => {
                let message = format!("`{}` cannot stand inside a `mode` block", word.text);
                let help = "close the block with `}` first";
                self.reader.diagnostics.push(syntax(word.place, message, help));
                self.block = None;
                self.scanner.rewind(word.place.start);
                Ok(())
            }
            "lexer" => self.lexer(&word, docs),
            "mode" => self.mode_block(),
            "let" => self.definition(),
            "use" if self.scanner.peek() != Some(';') => {
                let help = "write whole paths, as in `callback = crate::number`, or put the `use` \
                            beside the `include!`";
                Err(syntax(word.place, "a spec has no `use`", help))
            }
            "skip" => self.rule(None),
            _ => self.variant(word, &docs),
        }
    }

    fn lexer(&mut self, keyword: &Name, docs: Vec<String>) -> Read<()> {
        if let Some(first) = self.lexer_line.replace(keyword.place) {
            let message = "a spec can have only one `lexer` line";
            let help = "join their options with commas";
            let twice = Diagnostic::error("duplicate", keyword.place, message, help);
            return Err(twice.label(first, "the first is here"));
        }
        self.declaration.docs = docs;
        self.reader.grammar.name.place = keyword.place;
        if let Some(name) = self.scanner.word() {
            if matches!(self.scanner.peek(), Some('=' | '(')) {
                // The enum keeps its default name, and this is an option.
                self.scanner.rewind(name.place.start);
            } else {
                let name = unraw(name);
                self.reader.rust.name = ident(&name)?;
                self.reader.grammar.name = name;
                if self.scanner.peek() != Some(',') {
                    return self.end("`,` or `;`");
                }
            }
        }
        self.scanner.eat(',');
        let options = self.fragment(';')?;
        self.reader.options(options);
        self.end("`;`")
    }

    fn mode_block(&mut self) -> Read<()> {
        let help =
            "write `mode Name { rules }`, or `mode First, Second { rules }` for shared rules";
        let mut modes = Vec::new();
        loop {
            let name = self.scanner.expect_word("the name of a mode", help)?;
            if self.scanner.peek() == Some('=') && !modes.is_empty() {
                self.scanner.rewind(name.place.start);
                let names = modes.iter().map(|&mode| self.reader.grammar.modes[mode].clone());
                let (names, arguments) = (names.collect(), self.fragment('{')?);
                self.reader.mode_arguments(names, arguments);
                break;
            }
            let name = unraw(name);
            let mode = ident(&name).and_then(|ident| self.reader.mode(name, ident));
            modes.extend(self.reader.attempt(mode));
            if !self.scanner.eat(',') {
                break;
            }
        }
        let brace = self.scanner.next_place();
        self.scanner.expect('{', help)?;
        self.block = Some((modes, brace));
        Ok(())
    }

    fn definition(&mut self) -> Read<()> {
        let help = "write `let name = /regex/;`";
        let name = unraw(self.scanner.expect_word("a name", help)?);
        let pattern = self.scanner.expect('=', help).and_then(|()| self.pattern());
        // The name is defined even so, or each use of it would be another error.
        let stand_in = || Pattern::single(Piece::Text(format!("<{}>", name.text)), name.place);
        let defined =
            self.reader.define(name.clone(), pattern.clone().unwrap_or_else(|_| stand_in()));
        self.reader.attempt(defined);
        pattern?;
        if self.scanner.peek() == Some(',') {
            let help =
                "arguments go on the rules that use the name; `(?i)` in a regex ignores case";
            return Err(syntax(self.scanner.next_place(), "`let` takes no arguments", help));
        }
        self.end("`;`")
    }

    fn variant(&mut self, word: Name, docs: &[String]) -> Read<()> {
        let mut field = None;
        if self.scanner.eat('(') {
            field = Some(self.field()?);
        } else if self.scanner.eat('{') {
            field = Some(self.named_fields()?);
        }
        if !matches!(self.scanner.peek(), Some('=' | ';')) && !self.is_at_name() {
            let otherwise = format!("write `{} = \"text\";` or `{0} = /regex/;`", word.text);
            return Err(self.scanner.expected("`=`", &suggest(&word.text, KEYWORDS, otherwise)));
        }
        let variant = self.declare(unraw(word), field);
        let variant = self.reader.attempt(variant);
        if let Some(variant) = variant {
            self.declaration.members[variant].add_docs(docs);
        }
        if self.scanner.eat('=') {
            if variant.is_some() {
                return self.rule(variant);
            }
            self.scanner.recover();
            return Ok(());
        }
        if self.scanner.eat(',') {
            let arguments = self.fragment(';')?;
            if let Some(variant) = variant {
                self.reader.variant_arguments(variant, arguments);
            }
        }
        self.end("`;`")
    }

    /// Whether `, name` comes next, as in `End, name = "the end";`.
    fn is_at_name(&mut self) -> bool {
        let start = self.scanner.next_place().start;
        if !self.scanner.eat(',') {
            return false;
        }
        let is_name = self.scanner.word().is_some_and(|word| word.text == "name");
        self.scanner.rewind(start);
        is_name
    }

    /// The variant that a rule names. Its type need be written only once.
    fn declare(&mut self, name: Name, field: Option<Written>) -> Read<VariantId> {
        let id = match self.reader.find_variant(&name.text) {
            Some(id) => id,
            None => {
                let ident = ident(&name)?;
                self.declaration.members.add(Member::default());
                self.reader.add_variant(name.clone(), ident)
            }
        };
        match (&self.declaration.members[id].field, field) {
            (Some(first), Some(other)) if first.tokens.to_string() != other.tokens.to_string() => {
                let message = format!("`{}` is given two different types", name.text);
                let help =
                    "rules with one name are one variant: use the same type, or another name";
                let conflict = Diagnostic::error("variant-shape", other.place, message, help);
                return Err(conflict.label(first.place, "the first is here"));
            }
            (None, Some(field)) => {
                self.reader.set_fields(id, &field.shape);
                self.declaration.members[id].field = Some(field);
            }
            _ => {}
        }
        Ok(id)
    }

    fn rule(&mut self, variant: Option<VariantId>) -> Read<()> {
        let mut draft = Draft::new(variant, self.pattern()?);
        draft.rule.modes = self.block.as_ref().map_or_else(Vec::new, |block| block.0.clone());
        let arguments =
            if self.scanner.eat(',') { self.fragment(';')? } else { TokenStream::new() };
        // The block's mode was refused, so the rule competes with nothing known.
        draft.rule.allow_unreachable = self.block.as_ref().is_some_and(|block| block.0.is_empty());
        self.reader.rule(draft, arguments);
        self.end("`;`")
    }

    /// Reads the `;` that ends an item. If the next item follows at once, reading goes on there.
    fn end(&mut self, what: &str) -> Read<()> {
        let after = self.scanner.end_of_last();
        if self.scanner.eat(';') {
            return Ok(());
        }
        if !matches!(self.scanner.peek(), None | Some('}')) && !self.is_at_item() {
            let help = "quote exact text, put a regex between slashes, and end each item with `;`";
            return Err(self.scanner.expected(what, help));
        }
        let missing = syntax(after..after, "expected `;`", "end each item with `;`");
        self.reader.diagnostics.push(missing);
        Ok(())
    }
}

fn ident(name: &Name) -> Read<Ident> {
    front::ident(&name.text, Span::call_site()).ok_or_else(|| {
        let message = format!("`{}` cannot be a name in Rust", name.text);
        let help = format!("choose another, such as `{}_`", name.text);
        syntax(name.place, message, &help)
    })
}
