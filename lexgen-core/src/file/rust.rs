//! Finds a derived enum in Rust source, and expands it in place.
//!
//! syn parses the enum and the imports. The rest is only searched, so it may be any Rust.

use std::ops::Range;

use lexgen_backend::diagnostic::{suggest, Diagnostic, Place};
use proc_macro2::{Delimiter, Ident, LexError, TokenStream, TokenTree};
use syn::{DeriveInput, ItemUse, UseTree, Visibility};

use super::conditions;
use crate::front::{is_mark, is_word, levels, syntax, Read, Reader, Route, Sites};
use crate::spec::check_depth;

/// What turns the file into one that needs no macro.
#[derive(Default)]
pub(super) struct Edits {
    /// The derive and its attributes.
    removals: Vec<Range<usize>>,
    /// Where each `use` of `Lexgen` starts. Without the derive, it may be unused.
    imports: Vec<usize>,
    /// The end of the enum, where its `impl`s go.
    end: usize,
}

/// An enum that derives `Lexgen`.
struct Found {
    name: Ident,
    tokens: Vec<TokenTree>,
    /// The `Lexgen` in the list of derives, with its path and comma.
    derive: Range<usize>,
}

pub(super) fn read(text: &str, enum_name: Option<&str>, reader: &mut Reader) -> Read<Edits> {
    let first = shebang(text).len();
    let text = " ".repeat(first) + &text[first..];
    let tokens: TokenStream = text.parse().map_err(|error: LexError| {
        let help = "look for an unclosed bracket, string or comment, or a character that Rust does not allow";
        syntax(error.span().byte_range(), "this is not valid Rust", help)
    })?;
    let imports = imports(tokens.clone());
    let Found { name, tokens, derive } = choose(search(tokens), enum_name)?;
    let end = tokens.last().map_or(0, |body| body.span().byte_range().end);
    let tokens: TokenStream = tokens.into_iter().collect();
    check_depth(&tokens, &mut reader.sites)?;
    let parse = || {
        syn::parse2::<DeriveInput>(tokens.clone()).map_err(|error| {
            let span =
                if error.span().byte_range().is_empty() { name.span() } else { error.span() };
            let message = format!("cannot read this enum: {error}");
            syntax(span.byte_range(), message, "correct it, so that rustc accepts it")
        })
    };
    let mut input = parse()?;
    let helpers = conditions::attributes(&mut input).into_iter().flat_map(|(_, all)| &*all);
    let helpers = helpers.filter(|one| conditions::is_helper(&one.meta)).map(conditions::place);
    let removals = helpers.map(|place| place.start..place.end).chain([derive]).collect();

    let notes = conditions::leave_out(&mut input);
    if !notes.is_empty() {
        declare_all_modes(parse()?, reader);
        reader.grammar.is_partial = true;
        reader.grammar.options.allow_unused = true;
        reader.diagnostics.extend(notes);
    }
    reader.enumeration(&input);
    if reader.rust.kind.is_some() {
        reader.diagnostics.extend(conditions::uncertain_kinds(&parse()?));
    }
    reader.diagnostics.extend(conditions::uncertain_fields(&input));
    reader.diagnostics.extend(left_from_logos(&input));
    Ok(Edits { removals, imports, end })
}

/// The first line with its end, if it names an interpreter and starts no inner attribute.
pub(super) fn shebang(text: &str) -> &str {
    let Some(rest) = text.strip_prefix("#!") else { return "" };
    let first = rest.parse::<TokenStream>().ok().and_then(|tokens| tokens.into_iter().next());
    let is_attribute = rest.trim_start().starts_with('[')
        || matches!(first, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket);
    text.split_inclusive('\n').next().filter(|_| !is_attribute).unwrap_or_default()
}

/// A rule that stays may enter a mode whose own rules are all left out.
fn declare_all_modes(mut input: DeriveInput, reader: &mut Reader) {
    let mut whole = Reader::new(Route::Derive, Sites::Text(0));
    conditions::assume_all(&mut input);
    whole.enumeration(&input);
    for (name, ident) in whole.grammar.modes.iter().zip(whole.rust.modes.iter()) {
        let mode = reader.mode(name.clone(), ident.clone());
        reader.attempt(mode);
    }
}

/// A `#[logos(..)]` with no `#[lexgen(..)]` beside it, whose rules would silently be missing.
fn left_from_logos(input: &DeriveInput) -> Option<Diagnostic> {
    let named = |name| {
        input.attrs.iter().filter_map(|one| one.path().get_ident()).find(|&word| word == name)
    };
    let place = named("logos").filter(|_| named("lexgen").is_none())?.span().byte_range().into();
    let help = "rename it to `lexgen`, and add `compat = logos` to keep logos's priorities";
    Some(Diagnostic::warning("logos-attribute", place, "lexgen does not read `#[logos]`", help))
}

/// Where each `use` that names `Lexgen` starts, at any depth, unless it exports it.
fn imports(tokens: TokenStream) -> Vec<usize> {
    let mut starts = Vec::new();
    for tokens in levels(tokens.into_iter().collect()) {
        for (index, token) in tokens.iter().enumerate() {
            if is_word(token, "use") {
                let visibility =
                    tokens[..index].iter().rev().take(2).position(|word| is_word(word, "pub"));
                let item = &tokens[index - visibility.map_or(0, |back| back + 1)..];
                starts.extend(imports_lexgen(item).then(|| item[0].span().byte_range().start));
            }
        }
    }
    starts
}

/// Whether `tokens` start with a `use` of `Lexgen` that is not `pub`.
fn imports_lexgen(tokens: &[TokenTree]) -> bool {
    fn names_it(tree: &UseTree) -> bool {
        match tree {
            UseTree::Path(path) => names_it(&path.tree),
            UseTree::Group(group) => group.items.iter().any(names_it),
            UseTree::Name(name) => name.ident == "Lexgen",
            UseTree::Rename(rename) => rename.ident == "Lexgen",
            UseTree::Glob(_) => false,
        }
    }
    let Some(end) = tokens.iter().position(|token| is_mark(token, ';')) else {
        return false;
    };
    let item = tokens[..=end].iter().cloned().collect();
    check_depth(&item, &mut Sites::Text(0)).is_ok()
        && syn::parse2::<ItemUse>(item)
            .is_ok_and(|item| !matches!(item.vis, Visibility::Public(_)) && names_it(&item.tree))
}

/// Every enum that derives `Lexgen`, at any depth, in source order.
fn search(tokens: TokenStream) -> Vec<Found> {
    let ends_argument = |next: &TokenTree| is_mark(next, '>') || is_mark(next, ',');
    let mut found = Vec::new();
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        // Where the attributes of the current item start, and its derive.
        let (mut start, mut derive, mut name) = (None, None, None);
        for (index, token) in tokens.iter().enumerate() {
            if let Some((range, attribute)) = attribute_at(&tokens[index..]) {
                start.get_or_insert(index);
                derive = derive.or_else(|| lexgen_derive(attribute, range));
            }
            match token {
                TokenTree::Ident(ident) if index > 0 && is_word(&tokens[index - 1], "enum") => {
                    name = Some(ident.clone())
                }
                // Before `>` or `,`, braces hold a generic argument.
                TokenTree::Group(_)
                    if name.is_some() && tokens.get(index + 1).is_some_and(ends_argument) => {}
                TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => {
                    match (start.take(), derive.take(), name.take()) {
                        (Some(start), Some(derive), Some(name)) => {
                            found.push(Found {
                                name,
                                tokens: tokens[start..=index].to_vec(),
                                derive,
                            });
                        }
                        _ => pending.push(body.stream()),
                    }
                }
                _ if is_mark(token, ';') => (start, derive, name) = (None, None, None),
                _ => {}
            }
        }
    }
    found.sort_by_key(|found| found.derive.start);
    found
}

fn choose(mut found: Vec<Found>, wanted: Option<&str>) -> Read<Found> {
    let names: Vec<String> = found.iter().map(|found| found.name.to_string()).collect();
    let choices = format!("pick one with `--enum`: `{}`", names.join("`, `"));
    let (place, message, help) = match (wanted, &found[..]) {
        (_, []) => (
            Place::default(),
            "no enum in this file has `#[derive(Lexgen)]`".to_owned(),
            "name the file that has the token enum, with `Lexgen` in place of any `Logos`; a spec's \
             name should end in `.lexgen`"
                .to_owned(),
        ),
        (None, [_]) => return Ok(found.remove(0)),
        (None, [_, second, ..]) => (
            second.name.span().byte_range().into(),
            "this file has several lexers".to_owned(),
            choices,
        ),
        (Some(wanted), [first, ..]) => match names.iter().position(|name| name == wanted) {
            Some(index) => return Ok(found.remove(index)),
            None => (
                first.name.span().byte_range().into(),
                format!("no lexer in this file is named `{wanted}`"),
                suggest(wanted, names.iter().map(String::as_str), choices),
            ),
        },
    };
    Err(Diagnostic::error("no-enum", place, message, help))
}

/// The range and the contents of the outer attribute that `tokens` start with.
fn attribute_at(tokens: &[TokenTree]) -> Option<(Range<usize>, Vec<TokenTree>)> {
    let [hash, TokenTree::Group(group), ..] = tokens else { return None };
    (is_mark(hash, '#') && group.delimiter() == Delimiter::Bracket).then(|| {
        let range = hash.span().byte_range().start..group.span().byte_range().end;
        (range, group.stream().into_iter().collect())
    })
}

/// What to remove from an attribute so that it no longer derives `Lexgen`.
fn lexgen_derive(attribute: Vec<TokenTree>, whole: Range<usize>) -> Option<Range<usize>> {
    let [word, TokenTree::Group(list)] = &attribute[..] else { return None };
    let list: Vec<TokenTree> = list.stream().into_iter().collect();
    let paths: Vec<_> =
        list.split(|token| is_mark(token, ',')).filter(|path| !path.is_empty()).collect();
    let start = |index: usize| paths[index][0].span().byte_range().start;
    let end = |index: usize| paths[index][paths[index].len() - 1].span().byte_range().end;
    let index =
        paths.iter().position(|path| path.last().is_some_and(|last| is_word(last, "Lexgen")))?;
    is_word(word, "derive").then(|| match index {
        0 if paths.len() == 1 => whole,
        0 => start(0)..start(1),
        _ => end(index - 1)..end(index),
    })
}

impl Edits {
    /// `text` without its shebang or the derive, and with `items` after the enum.
    pub(super) fn apply(&self, text: &str, items: &str) -> String {
        // What follows an attribute takes its place, so that no empty line is left.
        let next_word = |offset: usize| text.len() - text[offset..].trim_start().len();
        let mut changes: Vec<_> =
            self.removals.iter().map(|range| (range.start..next_word(range.end), "")).collect();
        let items = format!("\n\n{items}");
        let newline = usize::from(text[self.end..].starts_with('\n'));
        changes.push((self.end..self.end + newline, &items));
        for &at in &self.imports {
            // On a line of its own, as rustfmt would put it.
            let indent = &text[text[..at].trim_end_matches([' ', '\t']).len()..at];
            changes.extend([(at..at, "#[allow(unused_imports)]\n"), (at..at, indent)]);
        }
        changes.sort_by_key(|(range, _)| range.start);

        let (mut out, mut done) = (String::new(), shebang(text).len());
        for (range, new) in changes {
            // A `use` inside a callback goes with its attribute.
            if let Some(kept) = text.get(done..range.start) {
                out.extend([kept, new]);
                done = range.end;
            }
        }
        out + &text[done..]
    }
}
