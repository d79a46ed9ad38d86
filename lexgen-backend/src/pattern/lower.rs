//! Turns the user's patterns into trees.
//!
//! `regex-syntax` translates each leaf under the flags in force there. The structure
//! around the leaves is taken from its AST, which keeps what was written.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

use super::class::Class;
use super::hir::look_of;
use super::set::{self, Evaluation, Unit};
use super::syntax::{properties, Syntax};
use super::tree::{alternation, concat, Greed, Kind, Node, MAX_DEPTH};
use super::{ascii_case, errors, posix};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Case, Definition, Dialect, Name, Pattern, Piece};

/// The flags that change what a leaf means. A named pattern inherits all but `unicode`
/// and `verbose`; logos pastes its text, so there it inherits `verbose` too.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Flags {
    case: Case,
    multi_line: bool,
    dot_all: bool,
    crlf: bool,
    swap_greed: bool,
    unicode: bool,
    verbose: bool,
}

impl Flags {
    fn apply(&mut self, flags: &ast::Flags) {
        let set = |flag, value: &mut bool| *value = flags.flag_state(flag).unwrap_or(*value);
        if let Some(ignore) = flags.flag_state(ast::Flag::CaseInsensitive) {
            self.case = if ignore { Case::Unicode } else { Case::Exact };
        }
        set(ast::Flag::MultiLine, &mut self.multi_line);
        set(ast::Flag::DotMatchesNewLine, &mut self.dot_all);
        set(ast::Flag::CRLF, &mut self.crlf);
        set(ast::Flag::SwapGreed, &mut self.swap_greed);
        set(ast::Flag::Unicode, &mut self.unicode);
        set(ast::Flag::IgnoreWhitespace, &mut self.verbose);
    }
}

/// Lowers all the patterns of one lexer. `None` from any method means that an error was reported.
#[derive(Default)]
pub(crate) struct Lowering<'a> {
    definitions: &'a [Definition],
    by_name: HashMap<&'a str, &'a Definition>,
    dialect: Dialect,
    lowered: HashMap<(&'a str, Flags), Option<Node>>,
    /// Leaves by their text, since a Unicode class is slow to translate.
    leaves: HashMap<(String, Flags), Node>,
    /// The names being lowered, outermost first.
    open: Vec<&'a str>,
    depth: usize,
    /// The rule's or definition's pattern that the lowering started from.
    root: Place,
    /// Whether the patterns being lowered have `allow(suspicious)`.
    pub(crate) allows_suspicious: bool,
    /// Whether capturing groups become nodes.
    pub(crate) keeps_groups: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(definitions: &'a [Definition], dialect: Dialect) -> Lowering<'a> {
        let by_name = definitions.iter().rev().map(|named| (&*named.name.text, named)).collect();
        Lowering { definitions, by_name, dialect, ..Lowering::default() }
    }

    /// The tree of a rule's pattern or context.
    pub(crate) fn lower(&mut self, pattern: &'a Pattern, case: Case) -> Option<Node> {
        let node = self.lower_mark(pattern, case)?;
        if node.has_tag {
            return self.fail(errors::misplaced_tag(pattern.place));
        }
        Some(node)
    }

    /// The tree of an `until` or a `nests`, which may have a `\k<name>`.
    pub(crate) fn lower_mark(&mut self, pattern: &'a Pattern, case: Case) -> Option<Node> {
        self.root = pattern.place;
        let node = self.pattern(pattern, Flags { case, ..Flags::default() })?;
        self.within_depth(node.depth).then_some(node)
    }

    /// The definitions that no pattern lowered so far refers to.
    pub(crate) fn unused(&self) -> Vec<&'a Definition> {
        let mut seen: HashSet<_> = self.lowered.keys().map(|key| key.0).collect();
        self.definitions.iter().filter(|named| seen.insert(&named.name.text)).collect()
    }

    /// Reports the errors in a definition, whether or not anything uses it.
    pub(crate) fn check(&mut self, definition: &'a Definition) {
        self.root = definition.pattern.place;
        self.reference(&definition.name.text, definition.name.place, Flags::default());
    }

    fn fail(&mut self, diagnostic: Diagnostic) -> Option<Node> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn within_depth(&mut self, depth: usize) -> bool {
        if depth > MAX_DEPTH + 1 {
            self.fail(errors::too_deep(self.root));
        }
        depth <= MAX_DEPTH + 1
    }

    /// Goes one level down. Both the recursion and the tree that it returns are bounded,
    /// since a name lowered earlier adds to the tree only.
    fn nested(&mut self, lower: impl FnOnce(&mut Self) -> Option<Node>) -> Option<Node> {
        self.depth += 1;
        let node = if self.within_depth(self.depth) { lower(self) } else { None };
        self.depth -= 1;
        node.filter(|node| self.within_depth(node.depth))
    }

    fn pattern(&mut self, pattern: &'a Pattern, flags: Flags) -> Option<Node> {
        let mut branches = Vec::new();
        for pieces in &pattern.alternatives {
            let parts = all(pieces.iter().map(|piece| self.piece(piece, flags)));
            branches.push(parts.map(concat));
        }
        all(branches.into_iter()).map(alternation)
    }

    fn piece(&mut self, piece: &'a Piece, flags: Flags) -> Option<Node> {
        match piece {
            Piece::Text(text) if flags.case == Case::Ascii => {
                let fold = |letter: char| match u8::try_from(letter) {
                    Ok(byte) if byte.is_ascii_alphabetic() => folded_byte(byte),
                    _ => literal(letter.encode_utf8(&mut [0; 4]).as_bytes()),
                };
                Some(concat(text.chars().map(fold).collect()))
            }
            Piece::Text(text) if flags.case == Case::Unicode => {
                Some(concat(text.chars().map(|letter| self.folded(letter)).collect()))
            }
            Piece::Bytes(bytes) if flags.case != Case::Exact => {
                Some(concat(bytes.iter().map(|&byte| folded_byte(byte)).collect()))
            }
            Piece::Text(text) => Some(literal(text.as_bytes())),
            Piece::Bytes(bytes) => Some(literal(bytes)),
            Piece::Reference(name) => self.reference(&name.text, name.place, flags),
            Piece::Regex(regex) => {
                let syntax = Syntax::new(regex);
                match syntax.parse(flags.verbose) {
                    Ok(ast) => {
                        self.ast(&syntax, &ast, &mut Flags { unicode: regex.unicode, ..flags })
                    }
                    Err(error) => self.fail(errors::of_parser(&syntax, &error)),
                }
            }
        }
    }

    /// A character in any of its cases.
    fn folded(&mut self, letter: char) -> Node {
        let flags = Flags { case: Case::Unicode, unicode: true, ..Flags::default() };
        let text = regex_syntax::escape(letter.encode_utf8(&mut [0; 4]));
        let node = self.leaves.entry((text, flags)).or_insert_with(|| {
            let mut class = set::between(letter, letter);
            class.case_fold_simple();
            class_node(&hir::Class::Unicode(class))
        });
        node.clone()
    }

    fn reference(&mut self, name: &str, place: Place, flags: Flags) -> Option<Node> {
        let Some(&definition) = self.by_name.get(name) else {
            return self.fail(errors::unknown_name(name, place, self.definitions));
        };
        let name = definition.name.text.as_str();
        if let Some(index) = self.open.iter().position(|&open| open == name) {
            return self.fail(errors::recursive_name(name, place, &self.open[index..]));
        }
        let verbose = flags.verbose && self.dialect == Dialect::Logos;
        let key = (name, Flags { unicode: false, verbose, ..flags });
        if let Some(node) = self.lowered.get(&key) {
            return node.clone();
        }
        self.open.push(name);
        let node = self.nested(|this| this.pattern(&definition.pattern, key.1));
        self.open.pop();
        self.lowered.entry(key).or_insert(node).clone()
    }

    fn ast(&mut self, syntax: &Syntax<'_>, ast: &Ast, flags: &mut Flags) -> Option<Node> {
        match ast {
            Ast::Empty(_) => Some(Kind::Empty.node()),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Some(Kind::Empty.node())
            }
            Ast::Group(group) => {
                let mut inner = *flags;
                if let Some(set) = group.flags() {
                    inner.apply(set);
                }
                let body = self.nested(|this| this.ast(syntax, &group.ast, &mut inner))?;
                let name = match &group.kind {
                    ast::GroupKind::CaptureName { name, .. } if self.keeps_groups => {
                        Some(name.name.clone())
                    }
                    ast::GroupKind::CaptureIndex(_) if self.keeps_groups => None,
                    _ => return Some(body),
                };
                Some(Kind::Group { body, name }.node())
            }
            Ast::Concat(parts) => self.nested(|this| {
                let mut parts = all(parts.asts.iter().map(|part| this.ast(syntax, part, flags)))?;
                parts.retain(|part| !matches!(part.kind, Kind::Empty));
                Some(concat(parts))
            }),
            Ast::Alternation(branches) => self.nested(|this| {
                all(branches.asts.iter().map(|branch| this.ast(syntax, branch, flags)))
                    .map(alternation)
            }),
            Ast::Repetition(repetition) => self.nested(|this| {
                let greed =
                    if repetition.greedy == flags.swap_greed { Greed::Lazy } else { Greed::Greedy };
                let body = this.ast(syntax, &repetition.ast, flags)?;
                Some(match bounds(&repetition.op.kind) {
                    (_, Some(0)) => Kind::Empty.node(),
                    (min, max) => Kind::Repeat { body, min, max, greed }.node(),
                })
            }),
            _ => self.leaf(syntax, ast, *flags),
        }
    }

    fn leaf(&mut self, syntax: &Syntax<'_>, ast: &Ast, flags: Flags) -> Option<Node> {
        let span = ast.span();
        if let Some(name) = syntax.reference(span) {
            return self.reference(name, syntax.place(span), flags);
        }
        if let Some(name) = syntax.tag(span) {
            let name = Name { text: name.to_owned(), place: syntax.place(span) };
            return Some(Kind::Tag(name, flags.case).node());
        }
        if let Ast::ClassBracketed(class) = ast {
            if !self.allows_suspicious {
                self.diagnostics.extend(posix::misspelt(syntax, span));
            }
            let mut items = Vec::new();
            properties(&class.kind, &mut items);
            if items.iter().any(|item| syntax.tag(item).is_some()) {
                return self.fail(errors::tag_in_class(syntax.place(span)));
            }
            let references: Vec<_> =
                items.iter().filter_map(|item| Some((*item, syntax.reference(item)?))).collect();
            if !references.is_empty() {
                return self.class_with_names(syntax, class, &references, flags);
            }
        }
        // Under the `x` flag, a class's text does not settle its meaning.
        let text = &syntax.text[span.start.offset..span.end.offset];
        let key = (!text.contains(char::is_whitespace)).then(|| (text.to_owned(), flags));
        if let Some(node) = key.as_ref().and_then(|key| self.leaves.get(key)) {
            return Some(node.clone());
        }
        let node = match translate(syntax, ast, flags) {
            Ok(hir) => {
                leaf_node(&hir).or_else(|| self.fail(errors::unicode_boundary(syntax, span)))?
            }
            Err(error) => return self.fail(errors::of_translator(syntax, &error)),
        };
        if let Some(key) = key {
            self.leaves.insert(key, node.clone());
        }
        Some(node)
    }

    fn class_with_names(
        &mut self,
        syntax: &Syntax<'_>,
        class: &ast::ClassBracketed,
        references: &[(ast::Span, &str)],
        flags: Flags,
    ) -> Option<Node> {
        let unit = if flags.unicode { Unit::Character } else { Unit::Byte };
        // A class of bytes folds ASCII only, or `k` would bring in the Kelvin sign.
        let case = match (unit, flags.case) {
            (Unit::Byte, Case::Unicode) => Case::Ascii,
            (_, case) => case,
        };
        let mut named = HashMap::new();
        for &(span, name) in references {
            let place = syntax.place(&span);
            let Some(node) = self.reference(name, place, Flags { case, ..flags }) else { continue };
            let mistake = match set::members(&node, unit) {
                _ if self.dialect == Dialect::Logos => errors::pasted_in_class(class, place, name),
                Err(misfit) => errors::misfit_in_class(class, place, name, (misfit, unit)),
                Ok(members) => {
                    named.insert(span.start.offset, members);
                    continue;
                }
            };
            self.fail(mistake);
        }
        if named.len() < references.len() {
            return None;
        }
        let translate = &|ast: &Ast| translate(syntax, ast, flags);
        match (Evaluation { unit, named, translate }).class(class) {
            Ok(class) => Some(class_node(&class)),
            Err(error) => self.fail(errors::of_translator(syntax, &error)),
        }
    }
}

/// A leaf that has no names in it, under the flags in force there.
fn translate(syntax: &Syntax<'_>, ast: &Ast, flags: Flags) -> Result<Hir, hir::Error> {
    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.utf8(false).unicode(flags.unicode).case_insensitive(flags.case == Case::Unicode);
    translator.multi_line(flags.multi_line).dot_matches_new_line(flags.dot_all).crlf(flags.crlf);
    let as_written = |ast: &Ast| translator.build().translate(&syntax.text, ast);
    let folded = (flags.case == Case::Ascii).then(|| ascii_case::fold(ast, &as_written));
    as_written(folded.as_ref().unwrap_or(ast))
}

/// Collects every result, so that each part gets to report its errors.
fn all(nodes: impl Iterator<Item = Option<Node>>) -> Option<Vec<Node>> {
    nodes.collect::<Vec<_>>().into_iter().collect()
}

fn bounds(kind: &ast::RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        ast::RepetitionKind::ZeroOrOne => (0, Some(1)),
        ast::RepetitionKind::ZeroOrMore => (0, None),
        ast::RepetitionKind::OneOrMore => (1, None),
        ast::RepetitionKind::Range(ast::RepetitionRange::Exactly(count)) => (count, Some(count)),
        ast::RepetitionKind::Range(ast::RepetitionRange::AtLeast(min)) => (min, None),
        ast::RepetitionKind::Range(ast::RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn literal(bytes: &[u8]) -> Node {
    if bytes.is_empty() { Kind::Empty } else { Kind::Bytes(bytes.to_vec()) }.node()
}

fn folded_byte(byte: u8) -> Node {
    let mut class = hir::ClassBytes::new([hir::ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    class_node(&hir::Class::Bytes(class))
}

fn class_node(class: &hir::Class) -> Node {
    class.literal().map_or_else(|| Kind::Class(Rc::new(Class::new(class))), Kind::Bytes).node()
}

/// `None` for a Unicode word boundary, the one leaf that has no tree.
fn leaf_node(hir: &Hir) -> Option<Node> {
    match hir.kind() {
        HirKind::Literal(bytes) => Some(literal(&bytes.0)),
        HirKind::Class(class) => Some(class_node(class)),
        HirKind::Look(look) => look_of(*look).map(|look| Kind::Look(look).node()),
        _ => None,
    }
}
