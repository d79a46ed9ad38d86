use std::env;
use std::io::{self, Write};
use std::process::Command;

use lexgen::{ErrorKind, Span};

use crate::layout::{Error, Layout};
use crate::Token::{self, *};

/// What the standard library has little or none of.
const CORNERS: &[&str] = &[
    "",
    "x",
    "if a:\n  if b:\n    c",
    "if a:\r\n\tb\r\n\r\n # c\r\n\td\r\ne = 'f\\\r\ng'\r\n",
    "if a:\n  b\n\x0C  c\n# d\n",
    "a = (1,\n  # b\n2) + \\\n      3\n",
    "0_0 0xF_f 0o7 0b1 1_0.0_1e-1_0j .5 5. 1..real 09j 1if a else 2\n",
    "a **= b // c >>= d @ e -> ... := f != ~g\n",
    "größe = Rb'\\'' u\"\" '''a''b\\'''' \"\"\"é\n\"\"\"\n",
    "f'{a!r:>{w}} {{b}} {c[1:2]} {d=} \\N{EM DASH}' rf'\\{e}' f'''{\"f\"}'g'''\n",
];

fn kinds(source: &str) -> Vec<Token> {
    Layout::new(source).map(|(token, _)| token.unwrap()).collect()
}

fn first_error(source: &str) -> Option<(Error, Span)> {
    Layout::new(source).find_map(|(token, span)| Some((token.err()?, span)))
}

/// Makes each f-string one `String`, as it is before Python 3.12.
fn join_f_strings(tokens: Vec<(Token, Span)>) -> Vec<(Token, Span)> {
    let mut starts = Vec::new();
    let mut joined = Vec::new();
    for (token, span) in tokens {
        match (token, starts.pop_if(|_| token == FStringEnd)) {
            (FStringStart, _) => starts.push(span.start),
            _ if !starts.is_empty() => {}
            (_, Some(start)) => joined.push((String, start..span.end)),
            (_, None) => joined.push((token, span)),
        }
    }
    joined
}

/// Compares one source's tokens with the oracle's lines, and counts them.
fn compare(name: &str, source: &str, expected: &str, f_strings: &str) -> usize {
    let mut tokens: Vec<_> = Layout::new(source)
        .map(|(token, span)| (token.unwrap_or_else(|e| panic!("{name}, {span:?}: {e}")), span))
        .collect();
    if f_strings == "whole" {
        tokens = join_f_strings(tokens);
    }
    // Where literal text is cut into pieces is arbitrary. The tokens around it fix its extent.
    tokens.retain(|(token, _)| *token != FStringMiddle);
    let mut expected = expected.lines().filter(|line| !line.starts_with("FSTRINGMIDDLE"));
    for (token, span) in &tokens {
        let line = format!("{token:?} {} {}", span.start, span.end).to_ascii_uppercase();
        assert_eq!(Some(&*line), expected.next(), "{name}: {:?}", &source[span.clone()]);
    }
    assert_eq!(expected.next(), None, "{name}");
    tokens.len()
}

#[test]
fn agrees_with_tokenize_on_the_standard_library() {
    let mut python = Command::new("python3");
    python.args(["-I", "-X", "utf8", "-c", include_str!("oracle.py")]).args(CORNERS);
    let output = match python.output() {
        Err(error)
            if error.kind() == io::ErrorKind::NotFound
                && env::var_os("LEXGEN_REQUIRE_PYTHON").is_none() =>
        {
            // Unlike `eprintln!`, this is not captured when the test passes.
            writeln!(io::stderr(), "notice: no python3, so no comparison with `tokenize`").unwrap();
            return;
        }
        output => output.expect("cannot run python3"),
    };
    assert!(output.status.success(), "{}", std::str::from_utf8(&output.stderr).unwrap());

    let output = std::str::from_utf8(&output.stdout).unwrap();
    let (f_strings, records) = output.split_once('\n').unwrap();
    let fields: Vec<_> = records.split_terminator('\0').collect();
    let count: usize = fields.chunks(3).map(|f| compare(f[0], f[1], f[2], f_strings)).sum();
    let modules = fields.len() / 3 - CORNERS.len();
    println!("{count} tokens agree in {modules} modules");
    assert!(modules > 100 && count > 300_000, "too little was compared");
}

#[test]
fn one_line_closes_several_blocks() {
    let tokens = kinds("a\n b\n\n  c\nd");
    let blocks = [Name, Newline, Indent, Name, Newline, Nl, Indent, Name, Newline];
    assert_eq!(tokens[..9], blocks);
    assert_eq!(tokens[9..], [Dedent, Dedent, Name, Newline, EndMarker]);
}

#[test]
fn a_last_comment_is_no_statement() {
    assert_eq!(kinds("a\n  # b"), [Name, Newline, Comment, EndMarker]);
}

#[test]
fn a_tab_goes_to_the_next_multiple_of_eight() {
    assert_eq!(kinds("a\n  \tb\n        c"), kinds("a\n b\n c"));
}

#[test]
fn an_f_string_may_reuse_its_quotes() {
    let tokens = kinds("f'a{f'{'b'}':c}'");
    assert_eq!(
        tokens[..8],
        [FStringStart, FStringMiddle, Op, FStringStart, Op, String, Op, FStringEnd]
    );
    assert_eq!(tokens[8..], [Op, FStringMiddle, Op, FStringEnd, Newline, EndMarker]);
}

#[test]
fn a_dedent_must_return_to_an_open_level() {
    assert_eq!(first_error("a\n    b\n  c\n"), Some((Error::UnknownLevel, 8..10)));
}

#[test]
fn brackets_must_balance() {
    let unclosed = Error::Lexical(ErrorKind::UnclosedMode("Brackets"));
    assert_eq!(first_error("f(a\n"), Some((unclosed, 4..4)));
    assert_eq!(first_error("a)"), Some((Error::Lexical(ErrorKind::Unexpected(')')), 1..2)));
}
