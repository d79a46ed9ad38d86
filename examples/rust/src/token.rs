//! Rust's tokens. Nothing is skipped, so their texts add up to the source.

use lexgen::Lexgen;

use crate::error::{check_hashes, Error};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error)]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern decimal = "[0-9][0-9_]*")]
#[lexgen(subpattern based = "0b_*[01][01_]*|0o_*[0-7][0-7_]*|0x_*[0-9a-fA-F][0-9a-fA-F_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?_*(?&decimal)")]
#[lexgen(subpattern escape = r"\\([^xu]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})")]
#[lexgen(subpattern quoted = r#""([^"\\]|\\(?s:.))*""#)]
// What may stand inside `#![`: blanks, and comments that are not documentation.
#[lexgen(subpattern prose = r"(\*+|/+)?[^*/]")]
#[lexgen(subpattern nested = r"/+\*(?&prose)*\*+/")]
#[lexgen(subpattern opening = r"[^*/!]|(\*\*+|/+)[^*/]|(?&nested)")]
#[lexgen(subpattern block = r"/\*((?&opening)((?&prose)|(?&nested))*)?\*+/")]
#[lexgen(subpattern gap = r"\p{Pattern_White_Space}|//(([^/!\n]|//).*)?\n|(?&block)")]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex(r"\A#!", not_followed_by = r"(?&gap)*\[", suffix = ".+(?mR:$)")]
    Shebang,

    #[regex("///([^/\n].*)?")]
    #[token("/**", until = "*/", nests = "/*", not_followed_by = "[*/]")]
    OuterDoc,
    #[regex("//!.*")]
    #[token("/*!", until = "*/", nests = "/*")]
    InnerDoc,
    #[regex("//.*")]
    #[token("/*", until = "*/", nests = "/*")]
    Comment,

    // Any name may follow any literal. As a `suffix`, it is in the tables only once.
    #[regex("(?&decimal)|(?&based)", suffix = "(?&name)")]
    Int,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))", suffix = "(?&name)")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,

    // `'a'` is longer than `'a`, which is all it takes to tell the two apart.
    #[regex(r"'([^'\\\n]|(?&escape))'", suffix = "(?&name)")]
    Char,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex(r"b'([^'\\\n]|(?&escape))'", suffix = "(?&name)")]
    Byte,

    #[regex("(?&quoted)", suffix = "(?&name)")]
    #[regex("r(?<n>#*)\"", |lex| check_hashes(lex.capture("n")), until = r#""\k<n>"#, suffix = "(?&name)")]
    Str,
    #[regex("b(?&quoted)", suffix = "(?&name)")]
    #[regex("br(?<n>#*)\"", |lex| check_hashes(lex.capture("n")), until = r#""\k<n>"#, suffix = "(?&name)")]
    ByteStr,
    #[regex("c(?&quoted)", suffix = "(?&name)")]
    #[regex("cr(?<n>#*)\"", |lex| check_hashes(lex.capture("n")), until = r#""\k<n>"#, suffix = "(?&name)")]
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
