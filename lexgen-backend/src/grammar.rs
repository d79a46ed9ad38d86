//! The rules as the user wrote them, whichever way they came in.
//!
//! This is all that the later stages know of the input. It holds no Rust syntax.

use crate::automata::{Limits, RuleId};
use crate::diagnostic::Place;
use crate::id::{id, IdVec};

id! {
    /// A variant of the token enum.
    pub VariantId
}

id! {
    /// A mode. `Main` is 0.
    pub ModeId
}

impl ModeId {
    /// The mode that a lexer starts in.
    pub const MAIN: ModeId = ModeId::new(0);
}

/// A lexer's definition.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The enum's name.
    pub name: Name,
    /// The enum's variants.
    pub variants: IdVec<VariantId, Variant>,
    /// The rules, in the order that breaks ties.
    pub rules: IdVec<RuleId, Rule>,
    /// The patterns named by `let` or `subpattern`.
    pub definitions: Vec<Definition>,
    /// The modes, each at its first mention.
    pub modes: IdVec<ModeId, Name>,
    /// What some modes do where none of their rules match.
    pub fallbacks: Vec<Fallback>,
    /// The options for the whole lexer.
    pub options: Options,
    /// Whether rules under `#[cfg]` were left out. They may be what fills or enters a mode.
    pub is_partial: bool,
}

/// A name, without any `r#`.
#[derive(Clone, Debug, Default)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it is written.
    pub place: Place,
}

/// A variant of the token enum.
#[derive(Clone, Debug, Default)]
pub struct Variant {
    /// Its name.
    pub name: Name,
    /// What it holds.
    pub fields: Fields,
    /// Each of its fields.
    pub members: Vec<Field>,
    /// Its own `name`, or else the first that its rules have.
    pub given_name: Option<Name>,
}

/// A field of a variant.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name; empty if it has none.
    pub name: Name,
    /// Whether its type is written as an `Option`.
    pub is_optional: bool,
}

/// What a variant holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fields {
    /// Nothing.
    #[default]
    None,
    /// One unnamed field.
    One,
    /// Named fields, which take the groups of their names.
    Named,
    /// Anything else. Only a callback can make such a variant.
    Other,
}

/// A pattern, and what a match of it does.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// The token it yields; `None` for a skip rule.
    pub variant: Option<VariantId>,
    /// What it matches.
    pub pattern: Pattern,
    /// Its `priority`.
    pub priority: Option<i64>,
    /// Its `ignore(..)`.
    pub case: Case,
    /// The kind of its callback.
    pub callback: Option<Callback>,
    /// The modes it applies in; empty only after a mistake in its arguments.
    pub modes: Vec<ModeId>,
    /// Its `push`, `pop` or `switch`.
    pub change: Option<Move>,
    /// Its `followed_by`.
    pub followed_by: Option<Pattern>,
    /// Its `not_followed_by`.
    pub not_followed_by: Option<Pattern>,
    /// Its `until`.
    pub until: Option<Pattern>,
    /// Its `nests`.
    pub nests: Option<Pattern>,
    /// Its `suffix`.
    pub suffix: Option<Pattern>,
    /// Its `name`.
    pub name: Option<Name>,
    /// The groups that its arguments ask for.
    pub asks: Asks,
    /// Whether it has `allow(unreachable)`.
    pub allow_unreachable: bool,
    /// Whether it has `allow(suspicious)`.
    pub allow_suspicious: bool,
}

/// The named groups that a rule's arguments ask for.
#[derive(Clone, Debug, Default)]
pub struct Asks {
    /// Its `value`.
    pub value: Option<Name>,
    /// Those that its closure spells out.
    pub in_callback: Vec<Name>,
    /// Whether its callback could ask for any.
    pub may_ask_more: bool,
}

/// Which differences of case a pattern ignores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    /// None.
    #[default]
    Exact,
    /// `ignore(ascii_case)`: those between ASCII letters.
    Ascii,
    /// `ignore(case)`: those of Unicode's simple folding.
    Unicode,
}

impl Case {
    /// The rule's argument that asks for it.
    #[must_use]
    pub fn argument(self) -> Option<&'static str> {
        match self {
            Case::Exact => None,
            Case::Ascii => Some("ignore(ascii_case)"),
            Case::Unicode => Some("ignore(case)"),
        }
    }
}

/// What can be told about a callback from its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// It is `lexgen::skip`, so there is no need to call it.
    Skip,
    /// It cannot read the input after its match.
    Local,
    /// It may do anything.
    Opaque,
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move<M = ModeId> {
    /// `push = M`.
    Push(M),
    /// `pop`.
    Pop,
    /// `switch = M`.
    Switch(M),
}

/// A mode's `otherwise`.
#[derive(Clone, Copy, Debug)]
pub struct Fallback {
    /// The mode.
    pub mode: ModeId,
    /// A pop or a switch.
    pub change: Move,
    /// A token to yield for it. Only `explain` asks for one.
    pub variant: Option<VariantId>,
    /// Where it is written.
    pub place: Place,
}

/// A named pattern.
#[derive(Clone, Debug)]
pub struct Definition {
    /// Its name.
    pub name: Name,
    /// What the name stands for.
    pub pattern: Pattern,
}

/// Alternatives, each a sequence of pieces.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// The alternatives.
    pub alternatives: Vec<Vec<Piece>>,
    /// Where it is written.
    pub place: Place,
}

/// A part of a pattern.
#[derive(Clone, Debug)]
pub enum Piece {
    /// A string literal: exact text.
    Text(String),
    /// A byte-string literal: exact bytes.
    Bytes(Vec<u8>),
    /// A regex.
    Regex(Regex),
    /// The name of a [`Definition`].
    Reference(Name),
}

/// A regex, not yet parsed.
#[derive(Clone, Debug)]
pub struct Regex {
    /// Its text.
    pub text: String,
    /// Whether the `u` flag starts on. It does not in a byte string.
    pub unicode: bool,
    /// Where it is written.
    pub place: Place,
    /// Where its first byte is, if it is written byte for byte.
    pub text_start: Option<usize>,
}

/// What a lexer reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    /// `str`.
    #[default]
    Text,
    /// `[u8]`, by `utf8 = false`.
    Bytes,
}

/// Whose conventions a lexer follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// lexgen's own.
    #[default]
    Native,
    /// `compat = logos`.
    Logos,
}

/// How much an error covers where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unmatched {
    /// What the dialect says.
    #[default]
    Single,
    /// `unmatched = run`: all up to where a rule matches.
    Run,
}

/// The options for a whole lexer that the automata and tables depend on.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// What the lexer reads.
    pub input: Input,
    /// Whose conventions it follows.
    pub dialect: Dialect,
    /// `allow(unreachable)`.
    pub allow_unreachable: bool,
    /// `allow(unused)`.
    pub allow_unused: bool,
    /// `allow(suspicious)`.
    pub allow_suspicious: bool,
    /// `nfa_limit`.
    pub nfa_limit: Option<usize>,
    /// `dfa_limit`.
    pub dfa_limit: Option<usize>,
    /// `max_depth`.
    pub max_depth: Option<usize>,
    /// `eof`.
    pub eof: Option<VariantId>,
    /// `catch_all`.
    pub catch_all: Option<VariantId>,
    /// `unmatched`.
    pub unmatched: Unmatched,
    /// Whether every token has its named groups, as in a language built at run time.
    pub reports_groups: bool,
    /// The fast paths that `disable(..)` names.
    pub disabled: Vec<FastPath>,
}

/// A shortcut in the scanner that can be switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FastPath {
    /// Skipping blanks before dispatch.
    Blanks,
    /// Emitting from a state with no way out, without reading on.
    Finals,
    /// Skipping a self-loop a block at a time.
    Runs,
    /// Looking keywords up in a hash table.
    Keywords,
    /// Guessing tokens from masks of 64 bytes. It needs the runs.
    Window,
    /// Testing a stretch of states with one way on each, all at once.
    Chains,
}

impl FastPath {
    /// Every fast path, under its name in `disable(..)`.
    pub const ALL: [(&'static str, FastPath); 6] = [
        ("blanks", FastPath::Blanks),
        ("finals", FastPath::Finals),
        ("runs", FastPath::Runs),
        ("keywords", FastPath::Keywords),
        ("window", FastPath::Window),
        ("chains", FastPath::Chains),
    ];
}

impl Options {
    /// Whether a fast path may be used.
    #[must_use]
    pub fn allows(&self, path: FastPath) -> bool {
        !self.disabled.contains(&path)
    }
}

impl Pattern {
    /// The pattern of one piece.
    #[must_use]
    pub fn single(piece: Piece, place: Place) -> Pattern {
        Pattern { alternatives: vec![vec![piece]], place }
    }

    /// Its piece, if it has no other.
    #[must_use]
    pub fn only_piece(&self) -> Option<&Piece> {
        let [pieces] = &self.alternatives[..] else { return None };
        pieces.first().filter(|_| pieces.len() == 1)
    }

    /// The pattern much as a spec has it, with no character that a terminal would act on.
    fn sketch(&self) -> String {
        let visible = |c: char| match c {
            '"' | '\'' | '\\' => c.to_string(),
            _ => c.escape_debug().to_string(),
        };
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => format!("{text:?}"),
            Piece::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
            Piece::Regex(regex) => {
                format!("/{}/", regex.text.chars().map(visible).collect::<String>())
            }
            Piece::Reference(name) => name.text.clone(),
        };
        let sequence = |pieces: &Vec<Piece>| pieces.iter().map(piece).collect::<Vec<_>>().join(" ");
        self.alternatives.iter().map(sequence).collect::<Vec<_>>().join(" | ")
    }

    fn text_len(&self) -> usize {
        let len = |piece: &Piece| match piece {
            Piece::Text(text) | Piece::Regex(Regex { text, .. }) => text.len(),
            Piece::Bytes(bytes) => bytes.len(),
            Piece::Reference(_) => 1,
        };
        self.alternatives.iter().map(|pieces| pieces.iter().map(len).sum::<usize>()).sum()
    }
}

impl Rule {
    /// The variant that it yields; `None` if it always skips.
    #[must_use]
    pub fn token(&self) -> Option<VariantId> {
        self.variant.filter(|_| self.callback != Some(Callback::Skip))
    }

    /// Whether its token goes on after its own pattern has won.
    #[must_use]
    pub fn has_sequel(&self) -> bool {
        self.until.is_some() || self.suffix.is_some()
    }

    /// Whether the rule has a callback that must be called.
    #[must_use]
    pub fn calls_back(&self) -> bool {
        matches!(self.callback, Some(Callback::Local | Callback::Opaque))
    }
}

impl Grammar {
    /// How a message refers to a rule: "`Name`", or "the skip rule".
    #[must_use]
    pub fn describe(&self, rule: RuleId) -> String {
        match self.rules[rule].variant {
            Some(variant) => format!("`{}`", self.variants[variant].name.text),
            None => "the skip rule".to_owned(),
        }
    }

    /// The same, in a message about `subject`, which may go by the same name.
    #[must_use]
    pub fn describe_rival(&self, rival: RuleId, subject: RuleId) -> String {
        match self.rules[rival].variant {
            variant if variant != self.rules[subject].variant => self.describe(rival),
            Some(_) => format!("another rule of {}", self.describe(rival)),
            None => "another skip rule".to_owned(),
        }
    }

    /// What an error at run time calls a rule: its `name` or its variant's, or else the variant
    /// itself, or `skip` and its pattern.
    #[must_use]
    pub fn name_of(&self, rule: RuleId) -> String {
        let rule = &self.rules[rule];
        let variant = rule.variant.map(|variant| &self.variants[variant]);
        let inherited = variant.map(|it| it.given_name.as_ref().unwrap_or(&it.name));
        match rule.name.as_ref().or(inherited) {
            Some(name) => name.text.clone(),
            None => format!("skip {}", rule.pattern.sketch()),
        }
    }

    /// A mode's `otherwise`.
    #[must_use]
    pub fn fallback(&self, mode: ModeId) -> Option<Fallback> {
        self.fallbacks.iter().copied().find(|fallback| fallback.mode == mode)
    }

    /// Whether the lexer needs a mode type and a stack.
    #[must_use]
    pub fn has_modes(&self) -> bool {
        self.modes.len() > 1
            || self.options.max_depth.is_some()
            || !self.fallbacks.is_empty()
            || self.rules.iter().any(|rule| rule.change.is_some())
    }

    /// How many modes may be pushed at once.
    #[must_use]
    pub fn max_depth(&self) -> usize {
        self.options.max_depth.unwrap_or(if self.has_modes() { 256 } else { 0 })
    }

    /// The limits on automata. By default they grow with the text of the patterns,
    /// so that a long list of keywords passes and a short blow-up does not.
    #[must_use]
    pub fn limits(&self) -> Limits {
        let patterns = self.rules.iter().map(|rule| &rule.pattern);
        let patterns = patterns.chain(self.definitions.iter().map(|named| &named.pattern));
        let text: usize = patterns.map(Pattern::text_len).sum();
        let base = Limits::default();
        Limits {
            nfa_states: self.options.nfa_limit.unwrap_or(base.nfa_states + 4 * text),
            dfa_states: self.options.dfa_limit.unwrap_or(base.dfa_states + 2 * text),
        }
    }
}
