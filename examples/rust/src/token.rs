//! Rust's tokens. Nothing is skipped, so their texts add up to the source.

use lexgen::Lexgen;

use crate::callbacks::{block_comment, raw_string, shebang, suffix};
use crate::error::Error;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error)]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern decimal = "[0-9][0-9_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?_*(?&decimal)")]
#[lexgen(subpattern escape = r"\\([^xu]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})")]
#[lexgen(subpattern quoted = r#""([^"\\]|\\(?s:.))*""#)]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex(r"\A#!", shebang)]
    Shebang,

    #[regex("///([^/\n].*)?")]
    #[token("/**", block_comment, not_followed_by = "[*/]")]
    OuterDoc,
    #[regex("//!.*")]
    #[token("/*!", block_comment)]
    InnerDoc,
    #[regex("//.*")]
    #[token("/*", block_comment)]
    Comment,

    #[regex("(?&decimal)|0b_*[01][01_]*|0o_*[0-7][0-7_]*|0x_*[0-9a-fA-F][0-9a-fA-F_]*", suffix)]
    Int,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))", suffix)]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,

    // `'a'` is longer than `'a`, which is all it takes to tell the two apart.
    #[regex(r"'([^'\\\n]|(?&escape))'", suffix)]
    Char,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex(r"b'([^'\\\n]|(?&escape))'", suffix)]
    Byte,

    #[regex("(?&quoted)", suffix)]
    #[regex("r#*\"", raw_string)]
    Str,
    #[regex("b(?&quoted)", suffix)]
    #[regex("br#*\"", raw_string)]
    ByteStr,
    #[regex("c(?&quoted)", suffix)]
    #[regex("cr#*\"", raw_string)]
    CStr,

    // Keywords come before `Ident`, so they win the tie.
    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    #[regex(
        "abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield"
    )]
    Reserved,
    #[token("_")]
    Underscore,
    #[regex("(r#)?(?&name)")]
    Ident,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("!")]
    Not,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("&&")]
    AndAnd,
    #[token("||")]
    OrOr,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("%=")]
    PercentEq,
    #[token("^=")]
    CaretEq,
    #[token("&=")]
    AndEq,
    #[token("|=")]
    OrEq,
    #[token("<<=")]
    ShlEq,
    #[token(">>=")]
    ShrEq,
    #[token("=")]
    Eq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    Ne,
    #[token(">")]
    Gt,
    #[token("<")]
    Lt,
    #[token(">=")]
    Ge,
    #[token("<=")]
    Le,
    #[token("@")]
    At,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token("...")]
    DotDotDot,
    #[token("..=")]
    DotDotEq,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token(":")]
    Colon,
    #[token("::")]
    PathSep,
    #[token("->")]
    RArrow,
    #[token("=>")]
    FatArrow,
    #[token("<-")]
    LArrow,
    #[token("#")]
    Pound,
    #[token("$")]
    Dollar,
    #[token("?")]
    Question,
    #[token("~")]
    Tilde,
}
