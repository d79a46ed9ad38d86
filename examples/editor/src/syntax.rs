//! The language's tokens and the nodes of its tree. rowan wants one enum for both.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexgen(kind = Self, eof = End, unmatched = run)]
pub enum Kind {
    // Nothing is skipped, so that the tree holds all of the text.
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[regex(r"//[^\r\n]*")]
    #[token("/*", until = "*/", nests = "/*", name = "a comment")]
    Comment,
    #[token("fn")]
    Fn,
    #[token("let")]
    Let,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", name = "a name")]
    Name,
    #[regex("[0-9]+", name = "a number")]
    Number,
    #[token("\"", until = "\"", name = "a string")]
    Text,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Equals,
    // A message says a name once, however many of its kinds were expected.
    #[token("+", name = "an operator")]
    Plus,
    #[token("-", name = "an operator")]
    Minus,
    #[token("*", name = "an operator")]
    Star,
    #[token("/", name = "an operator")]
    Slash,
    #[lexgen(name = "the end of the file")]
    End,
    /// What the lexer gave an error for.
    Invalid,

    File,
    Function,
    Parameters,
    Block,
    Binding,
    Statement,
    Sum,
    Product,
    Call,
    Arguments,
    Group,
    /// Tokens that the parser passed over.
    Skipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {}

pub type Node = rowan::SyntaxNode<Language>;

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        rowan::SyntaxKind(kind.to_u16())
    }
}

impl rowan::Language for Language {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        Kind::from_u16(raw.0).expect("the parser makes only its own kinds")
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}
