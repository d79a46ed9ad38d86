//! Every grammar in the benchmark, each written once.

use crate::rules::Grammar;

const BLOCK_COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";
const JSON_BLANKS: &str = r"[ \t\r\n]+";
const JSON_NUMBER: &str = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
const JSON_STRING: &str = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

/// The grammars of the throughput workloads, built for every peer.
pub fn throughput() -> Vec<Grammar> {
    vec![json(), c(), rust_ascii(), rust_xid(), python(), sql(), log(), csv(), prose()]
}

/// Whether a build script should generate lexers for `grammar`.
///
/// Clippy shows only that the benchmark compiles. The small grammars are enough for that, and the
/// others would take minutes.
pub fn is_built(grammar: &Grammar) -> bool {
    !cfg!(clippy) || ["json", "json_values", "csv"].contains(&grammar.name)
}

/// Whether `grammar` has large Unicode classes, which logos is slow to compile.
pub fn is_unicode(grammar: &Grammar) -> bool {
    ["rust_xid", "prose"].contains(&grammar.name)
}

/// Grammars on which a scanner that only backs up takes quadratic time.
pub fn worst_cases() -> Vec<Grammar> {
    vec![
        Grammar::new("rescan").literals("a abb").regex("Run", "a*b+"),
        Grammar::new("unclosed").skip(" +").skip(BLOCK_COMMENT).literals("/ *"),
        Grammar::new("errors").regex("Run", "a*b"),
    ]
}

/// The first lexer that a new user writes.
pub fn three_rules() -> Grammar {
    Grammar::new("three_rules").skip(r"[ \t\n]+").literals("let").regex("Name", "[a-z]+")
}

fn json() -> Grammar {
    Grammar::new("json")
        .skip(JSON_BLANKS)
        .literals("{ } [ ] : , true false null")
        .regex("Number", JSON_NUMBER)
        .regex("String", JSON_STRING)
}

/// JSON whose callbacks convert numbers and unescape strings, for [`crate::json_parser`].
pub fn json_values() -> Grammar {
    Grammar::new("json_values")
        .skip(JSON_BLANKS)
        .literals("{ } [ ] : , true false null")
        .regex("Number", JSON_NUMBER)
        .carrying("f64", "|lex| lex.slice().parse::<f64>().ok()")
        .regex("String", JSON_STRING)
        .carrying(
            "std::borrow::Cow<'s, str>",
            "|lex| lexgen_bench_common::json::unquote(lex.slice())",
        )
}

/// Preprocessing tokens, which include any stray character.
pub fn c() -> Grammar {
    Grammar::new("c")
        .skip(r"[ \t\r\n\x0B\x0C]+")
        .skip(r"\\\r?\n")
        .skip(r"//[^\n]*")
        .skip(BLOCK_COMMENT)
        .literals(
            "auto break case char const continue default do double else enum extern float for \
             goto if inline int long register restrict return short signed sizeof static struct \
             switch typedef union unsigned void volatile while _Alignas _Alignof _Atomic _Bool \
             _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local",
        )
        .literals(
            "[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ... \
             = *= /= %= += -= <<= >>= &= ^= |= , # ##",
        )
        .regex("Identifier", "[A-Za-z_][A-Za-z0-9_]*")
        .regex("Integer", "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")
        .regex(
            "Float",
            r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?",
        )
        .regex("Char", r"[LuU]?'([^'\\\n]|\\.)+'")
        .regex("String", r#"(u8|[LuU])?"([^"\\\n]|\\(?s:.))*""#)
        .regex("Stray", ".")
}

fn rust_ascii() -> Grammar {
    rust("rust_ascii")
        .regex("Identifier", "(r#)?[A-Za-z_][A-Za-z0-9_]*")
        .regex("Lifetime", "'[A-Za-z_][A-Za-z0-9_]*")
}

/// Rust's tokens, with Unicode identifiers.
pub fn rust_xid() -> Grammar {
    rust("rust_xid")
        .regex("Identifier", r"(r#)?[\p{XID_Start}_]\p{XID_Continue}*")
        .regex("Lifetime", r"'[\p{XID_Start}_]\p{XID_Continue}*")
}

/// All but identifiers and lifetimes. Comments do not nest, and raw strings take one `#` at most.
fn rust(name: &'static str) -> Grammar {
    Grammar::new(name)
        .skip(r"[ \t\r\n]+")
        .skip(r"//([^/!\n][^\n]*)?")
        .skip(BLOCK_COMMENT)
        .regex("DocComment", r"//[/!][^\n]*")
        .literals(
            "as async await break const continue crate dyn else enum extern false fn for if impl \
             in let loop match mod move mut pub ref return self Self static struct super trait \
             true type unsafe use where while abstract become box do final macro override priv \
             try typeof unsized virtual yield",
        )
        .literals(
            "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ _ \
             . .. ... ..= , ; : :: -> => # $ ? ~ { } [ ] ( )",
        )
        .regex(
            "Integer",
            "([0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)([iu](8|16|32|64|128|size))?",
        )
        .regex(
            "Float",
            r"[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?|[eE][+-]?[0-9_]+)(f32|f64)?",
        )
        .regex("Char", r"b?'([^'\\\n]|\\(x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}|.))'")
        .regex("String", r#"[bc]?"([^"\\]|\\(?s:.))*""#)
        .regex("RawString", r##"[bc]?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##)
}

/// A newline token includes the indentation after it. As in CPython's tokenizer, any non-ASCII
/// character may be part of a name.
fn python() -> Grammar {
    Grammar::new("python")
        .skip(r"[ \t\x0C]+")
        .skip(r"\\\r?\n")
        .skip(r"#[^\n]*")
        .regex("Newline", r"\r?\n[ \t]*")
        .literals(
            "False None True and as assert async await break class continue def del elif else \
             except finally for from global if import in is lambda nonlocal not or pass raise \
             return try while with yield",
        )
        .literals(
            "+ - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : ! . ; = -> += -= \
             *= /= //= %= @= &= |= ^= >>= <<= **= ...",
        )
        .regex("Name", r"[A-Za-z_[^\x00-\x7F]][A-Za-z0-9_[^\x00-\x7F]]*")
        .regex("Integer", "[0-9][0-9_]*[jJ]?|0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+")
        .regex(
            "Float",
            r"(([0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[jJ]?",
        )
        .regex("String", r#"[rRbBuUfF]{0,2}("([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*')"#)
        .regex("LongDouble", r#"[rRbBuUfF]{0,2}"""("{0,2}([^"\\]|\\(?s:.)))*""""#)
        .regex("LongSingle", r"[rRbBuUfF]{0,2}'''('{0,2}([^'\\]|\\(?s:.)))*'''")
        .regex("Stray", ".")
}

const SQL_KEYWORDS: &str = "abort action add after all alter always analyze and any as asc attach \
    autoincrement before begin between bigint blob boolean by cascade case cast char check collate \
    column commit conflict constraint create cross current current_date current_time \
    current_timestamp database date decimal default deferrable deferred delete desc detach \
    distinct do double drop each else end escape except exclude exclusive exists explain fail \
    false fetch filter first float following for foreign from full generated glob grant group \
    groups having if ignore immediate in index indexed initially inner insert instead int integer \
    intersect interval into is isnull join key last lateral left like limit match materialized \
    natural no not nothing notnull null nulls numeric of offset on only or order others outer over \
    partition plan pragma preceding primary query raise range real recursive references regexp \
    reindex release rename replace restrict returning revoke right rollback row rows savepoint \
    select set smallint table temp temporary text then ties timestamp to transaction trigger true \
    unbounded union unique update using vacuum values varchar view virtual when where window with \
    without";

fn sql() -> Grammar {
    Grammar::new("sql")
        .skip(r"[ \t\r\n]+")
        .skip(r"--[^\n]*")
        .skip(BLOCK_COMMENT)
        .any_case(SQL_KEYWORDS)
        .literals("( ) , ; . + - * / % = == <> != < <= > >= || & | ~ << >> :: -> ->>")
        .regex("Identifier", "[A-Za-z_][A-Za-z0-9_$]*")
        .regex("QuotedIdentifier", r#""([^"]|"")*""#)
        .regex("String", "'([^']|'')*'")
        .regex("Bytes", "[xX]'[0-9a-fA-F]*'")
        .regex("Number", r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
        .regex("Parameter", r"\?[0-9]*|[:@$][A-Za-z0-9_]+")
}

/// A web server's access log, in the combined format.
fn log() -> Grammar {
    Grammar::new("log")
        .skip(" +")
        .regex("Newline", r"\r?\n")
        .literals("-")
        .regex("Address", r"[0-9]{1,3}(\.[0-9]{1,3}){3}")
        .regex("Time", r"\[[0-9]{2}/[A-Z][a-z]{2}/[0-9]{4}(:[0-9]{2}){3} [+-][0-9]{4}\]")
        .regex("Number", "[0-9]+")
        .regex("User", "[A-Za-z_][A-Za-z0-9_.-]*")
        .regex("Quoted", r#""([^"\\\n]|\\.)*""#)
}

fn csv() -> Grammar {
    Grammar::new("csv")
        .literals(",")
        .regex("Newline", r"\r?\n")
        .regex("Number", r"-?[0-9]+(\.[0-9]+)?")
        .regex("Quoted", r#""([^"]|"")*""#)
        .regex("Field", r#"[^,"\r\n]+"#)
}

/// Words in any script, as a search index would cut them.
fn prose() -> Grammar {
    Grammar::new("prose")
        .skip(r"\s+")
        .regex("Word", r"\p{L}[\p{L}\p{M}]*")
        .regex("Number", r"\p{Nd}+")
        .regex("Punctuation", r"\p{P}")
        .regex("Symbol", r"\p{S}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn sql_has_at_least_150_keywords() {
        assert!(super::SQL_KEYWORDS.split_whitespace().count() >= 150);
    }
}
