//! Specs and input as people save them.

use serde_json::json;

use crate::run::lex;
use crate::support::{Folder, WORDS};

const BYTES: &str = r"lexer Token, utf8 = false; High = /(?-u:[\x80-\xFF])+/; Low = /[a-z\x00]+/;";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn a_spec_gives_the_same_lexer_however_it_is_saved() {
    let generate = |spec: &[u8]| Folder::with_spec(spec).run(&["generate", "spec.lexgen"]).exits(0);
    let (expected, marked) = (generate(WORDS.as_bytes()).stdout, format!("\u{feff}{WORDS}"));
    for saved in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.clone().into(),
        WORDS.replace('\n', "\r\n").into(),
        WORDS.trim_end().replace('\n', "\r").into(),
    ] {
        assert_eq!(generate(&saved).stdout, expected);
    }
}

#[test]
fn a_utf8_mark_is_skipped_and_offsets_stay_those_of_the_file() {
    let ran = lex(WORDS, &[], "\u{feff}let x").exits(0).says("byte-order mark");
    assert_eq!(ran.tokens(), ["Let 3..6", "Name 7..8"]);
    assert_eq!(ran.json_lines()[0]["column"], 1);
    assert_eq!(lex(WORDS, &[], "\u{feff}").exits(0).stdout, "");
    assert_eq!(lex(WORDS, &["--keep-bom"], "\u{feff}x").exits(1).tokens(), ["- 0..3", "Name 3..4"]);
}

#[test]
fn utf16_with_a_mark_is_decoded() {
    let expected = lex(WORDS, &[], "let 𝐱\r\n= 1").exits(0).stdout;
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let input = utf16("\u{feff}let 𝐱\r\n= 1", order);
        assert_eq!(lex(WORDS, &[], &input).exits(0).says("is read as UTF-16").stdout, expected);
        assert_eq!(lex(WORDS, &["--encoding", "utf-16"], &input).exits(0).stdout, expected);
        lex(WORDS, &["--encoding", "latin1"], &input).exits(2).says("but `--encoding` says");
    }
}

#[test]
fn utf16_without_a_mark_is_named() {
    let orders = [u16::to_le_bytes, u16::to_be_bytes];
    for (order, label) in orders.into_iter().zip(["utf-16le", "utf-16be"]) {
        let input = utf16("let x", order);
        lex("Any = /(?s:.)/;", &[], &input).exits(0).says(&format!("`--encoding {label}`"));
        let ran = lex(WORDS, &["--encoding", label], &input).exits(0);
        assert_eq!(ran.tokens(), ["Let 0..3", "Name 4..5"]);
    }
    lex("Any = /(?s:.)/;", &[], "one\0two\0three\0").exits(0).quietly();
}

#[test]
fn damaged_utf16_is_an_error_at_its_place() {
    for damage in [&b"\x00\xD8x\0"[..], b"x"] {
        let input = [&utf16("\u{feff}let\n x=", u16::to_le_bytes), damage].concat();
        let ran = lex(WORDS, &[], input).exits(2).says("<stdin>:2:4: the input is not UTF-16LE");
        assert_eq!(ran.tokens(), ["Let 0..3", "Name 5..6", "Equals 6..7"]);
    }
}

#[test]
fn utf32_is_refused_by_name() {
    lex(WORDS, &[], b"\xFF\xFE\0\0x\0\0\0").exits(2).says("UTF-32LE");
    lex(WORDS, &[], b"\0\0\xFE\xFF\0\0\0x").exits(2).says("UTF-32BE");
}

#[test]
fn utf16_that_is_asked_for_is_not_taken_for_utf32() {
    let text = |label: &str, input: &[u8]| {
        let ran = lex("All = /(?s:.)+/;", &["--encoding", label], input).exits(0);
        ran.json_lines()[0]["text"].clone()
    };
    assert_eq!(text("utf-16le", b"\xFF\xFE\0\0x\0"), "\0x");
    assert_eq!(text("utf-16le", b"\xFF\xFE\0\0"), "\0");
    assert_eq!(text("utf-16be", b"\0\0\xFE\xFF\0x"), "\0\u{feff}x");
    assert_eq!(text("utf-16le", b"\0\0\xFE\xFF"), "\0\u{fffe}");
}

#[test]
fn a_legacy_code_page_is_an_error_until_it_is_named() {
    let input = b"let\ncaf\xE9 = 1";
    let ran = lex(WORDS, &[], input).exits(2).says("<stdin>:2:4: the input is not UTF-8 at byte 7");
    assert_eq!(ran.says("--encoding").tokens(), ["Let 0..3"]);
    let ran = lex(WORDS, &["--encoding", "windows-1252"], input).exits(0);
    assert_eq!(ran.json_lines()[1]["text"], "café");
}

#[test]
fn input_that_ends_inside_a_character_is_an_error() {
    lex(WORDS, &[], b"\xEF\xBB").exits(2).says("not UTF-8 at byte 0");
    lex(WORDS, &[], b"\xEF\xBB\xBFx \xE5\xAD")
        .exits(2)
        .says("1:3: the input is not UTF-8 at byte 5");
}

#[test]
fn a_fault_is_found_on_either_side_of_the_end_of_a_read() {
    let folder = Folder::with_spec(WORDS);
    for offset in 65_532..=65_537 {
        let input = |fault: &[u8]| [" ".repeat(offset).as_bytes(), fault, b"x y"].concat();
        folder.write("input", input(b"\xF0\x9D\x90"));
        let ran = folder.run(&["run", "spec.lexgen", "input"]).exits(2);
        ran.says(&format!("not UTF-8 at byte {offset}\n"));
        folder.write("input", input("𝐱".as_bytes()));
        assert!(folder.run(&["run", "spec.lexgen", "input"]).exits(0).stdout.contains("\"𝐱x\""));
    }
}

#[test]
fn a_byte_lexer_reads_bytes_as_they_are() {
    let input = b"\xFF\xFEa\0\xC3\xA9!";
    let lines = lex(BYTES, &[], input).exits(1).says("no rule matches 0x21").json_lines();
    let seen = lines.iter().map(|line| json!([line["column"], line["text"], line["hex"]]));
    let expected = json!([[1, "��", "fffe"], [3, "a\0", null], [5, "é", null], [7, "!", null]]);
    assert_eq!(seen.collect::<serde_json::Value>(), expected);

    let shown = Folder::with_spec(BYTES).feed(&["run", "spec.lexgen"], input).stdout;
    assert!(shown.starts_with("   1:1    High     \"\\xFF\\xFE\"\n"), "{shown}");
    lex(BYTES, &["--encoding", "utf-16le"], input).exits(2).says("`utf8 = false`");
}
