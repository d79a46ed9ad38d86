//! `lexgen run`: tokens, formats, modes, limits and pipes.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde_json::{json, Value};

use crate::support::{Folder, Ran, MODES, WORDS};

fn text(spec: &str, input: impl AsRef<[u8]>) -> Ran {
    Folder::with_spec(spec).feed(&["run", "spec.lexgen"], input)
}

pub fn lex(spec: &str, options: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let args = [&["run", "spec.lexgen", "-", "--format", "json"], options].concat();
    Folder::with_spec(spec).feed(&args, input)
}

fn spec_of(case: &Value) -> String {
    let rule = |rule: &Value| {
        let pattern = match rule["literal"].as_str() {
            Some(literal) => format!("{literal:?}"),
            None => {
                let regex = rule["regex"].as_str().unwrap();
                format!("/{}/", regex.replace(r"\/", "/").replace('/', r"\/"))
            }
        };
        match rule["skip"].as_bool() {
            Some(true) => format!("skip {pattern};\n"),
            _ => format!("{} = {pattern};\n", rule["name"].as_str().unwrap()),
        }
    };
    let rules: String = case["rules"].as_array().unwrap().iter().map(rule).collect();
    // An unoptimized build is slow to reach the default limit.
    let limit = if case["may_exceed_limits"] == true { ", dfa_limit = 10000" } else { "" };
    format!("lexer Token, allow(unreachable){limit};\n{rules}")
}

#[test]
fn every_shared_case_gives_its_tokens() {
    let cases = include_str!("../../../tests/cases/tokenize.jsonl");
    assert!(cases.lines().count() >= 68);
    for case in cases.lines() {
        let case: Value = serde_json::from_str(case).unwrap();
        let ran = lex(&spec_of(&case), &[], case["input"].as_str().unwrap());
        if case["may_exceed_limits"] == true && ran.status == 2 {
            ran.says("_limit");
            continue;
        }
        let has_error = case["tokens"].as_array().unwrap().iter().any(|token| token[0].is_null());
        let lines = ran.exits(has_error.into()).json_lines();
        let tokens = lines.iter().map(|line| json!([line["token"], line["start"], line["end"]]));
        assert_eq!(tokens.collect::<Value>(), case["tokens"], "{case}");
    }
}

#[test]
fn json_gives_the_place_and_text_of_tokens_and_errors() {
    let ran = lex(WORDS, &[], "é=\r\n \"1").exits(1);
    let expected = r#"{"token":"Name","start":0,"end":2,"line":1,"column":1,"text":"é"}
{"token":"Equals","start":2,"end":3,"line":1,"column":2,"text":"="}
{"token":null,"start":6,"end":7,"line":2,"column":2,"text":"\""}
{"token":"Number","start":7,"end":8,"line":2,"column":3,"text":"1"}
"#;
    assert_eq!(ran.stdout, expected);
    assert_eq!(ran.stderr, "error: <stdin>:2:2: no rule matches '\"'\n");
}

#[test]
fn json_gives_the_named_groups_that_took_part() {
    let spec = r#"
        Open = /<(?<tag>\w+)( (?<id>[0-9]+))?>/;
        Maybe = /(?<sign>-)?(1)/;
        Raw = /r(?<n>#*)'/, until = /'\k<n>/;
        Remark(&str) = "(", until = ")", value = body;
        Plain = "[", until = "]";
    "#;
    // The offsets are the file's, so they count its byte-order mark.
    let ran = lex(spec, &[], "\u{feff}<é 12><b>1r#'a'#(bc)[d]?").exits(1);
    let found: Vec<_> = ran.json_lines().iter().map(|line| line.get("captures").cloned()).collect();
    let expected = [
        json!({ "tag": [4, 6], "id": [7, 9] }),
        json!({ "tag": [11, 12] }),
        json!({}),
        json!({ "n": [15, 16] }),
        json!({ "body": [21, 23] }),
    ];
    assert_eq!(found, [&expected.map(Some)[..], &[None, None]].concat());

    let ran = lex(r"lexer utf8 = false; A = /(?-u)\xFF+(?<rest>a*)/;", &[], b"\xFF\xFFaa").exits(0);
    assert_eq!(ran.json_lines()[0]["captures"], json!({ "rest": [2, 4] }));
}

#[test]
fn text_is_aligned_and_cannot_control_a_terminal() {
    let spec = r#"Word = /[a-z]+/; 空白 = /\s+/; Escape = /\x1b\[[0-9]*m/;"#;
    let ran = text(spec, "longish_one\t\n\x1b[31m\x07").exits(1);
    let expected = r#"   1:1    Word     "longish"
   1:8    (error)  "_"  no rule matches '_'
   1:9    Word     "one"
   1:12   空白     "\t\n"
   2:1    Escape   "\u{1b}[31m"
   2:6    (error)  "\u{7}"  no rule matches '\u{7}'
"#;
    assert_eq!(ran.stdout, expected);
    ran.says("<stdin>:1:8: no rule matches '_' (and 1 more of this kind)");
}

#[test]
fn empty_input_has_no_tokens() {
    assert_eq!(text(WORDS, "").exits(0).quietly().stdout, "");
}

#[test]
fn each_token_shows_the_mode_it_was_lexed_in() {
    let expected = r#"   1:1    Main     Quote    "\""
   1:2    Text     Chars    "a"
   1:3    Text     Open     "{"
   1:5    Comment  Remark   "b"
   1:7    Main     Close    "}"
   1:8    Text     Quote    "\""
"#;
    assert_eq!(text(MODES, r#""a{<b>}""#).exits(0).quietly().stdout, expected);
}

#[test]
fn mode_errors_name_the_mode() {
    let ran = lex(MODES, &[], "?} \"{\"{").exits(1);
    let expected = "\
error: <stdin>:1:1: no rule matches '?' in mode `Main`
error: <stdin>:1:2: there is no pushed mode to pop in mode `Main`
error: <stdin>:1:7: modes nest deeper than `max_depth = 3` in mode `Text`
error: <stdin>:1:8: the input ends inside mode `Text`
";
    assert_eq!(ran.stderr, expected);
    assert_eq!(ran.tokens().last().unwrap(), "- 7..7");
}

#[test]
fn the_end_token_and_the_catch_all_are_tokens() {
    let ran = lex("lexer T, eof = End, catch_all = Other; A = \"a\"; End; Other;", &[], "a?");
    assert_eq!(ran.exits(0).quietly().tokens(), ["A 0..1", "Other 1..2", "End 2..2"]);
}

#[test]
fn callbacks_are_not_called_and_it_says_so() {
    let spec =
        "Number(u8) = /[0-9]+/, callback = crate::number; Gap = \" \", callback = lexgen::skip;";
    let ran = lex(spec, &[], "1 999").exits(0).says("does not call callbacks").says("`Number`");
    assert_eq!(ran.tokens(), ["Number 0..1", "Number 2..5"]);
    assert!(!ran.stderr.contains("Gap"));
}

#[test]
fn count_gives_each_token_that_occurs() {
    let (folder, input) = (Folder::with_spec(WORDS), "let x ? ".repeat(5) + "y");
    let ran = folder.feed(&["run", "spec.lexgen", "--count"], &input).exits(1).says("4 more");
    assert_eq!(ran.stdout, " 5  Let\n 6  Name\n 5  (error)\n16  (total)\n");
    let expected = [(Some("Let"), 5), (Some("Name"), 6), (None, 5)];
    let expected = expected.map(|(token, count)| json!({ "token": token, "count": count }));
    assert_eq!(lex(WORDS, &["--count"], &input).json_lines(), expected);
}

#[test]
fn count_agrees_with_the_list_of_tokens() {
    for (spec, piece) in crate::standalone::LEXERS {
        // Long enough for two reads, and for the memo to start.
        let input = piece.repeat(70_000 / piece.len()) + &"a".repeat(3_000);
        let mut expected = BTreeMap::new();
        let listed = lex(spec, &[], &input);
        for line in listed.stdout.lines() {
            *expected.entry(line.split([':', ',']).nth(1).unwrap().to_owned()).or_insert(0) += 1;
        }
        let counted = lex(spec, &["--count"], &input).exits(listed.status);
        let pair = |line: &Value| (line["token"].to_string(), line["count"].as_u64().unwrap());
        assert_eq!(counted.json_lines().iter().map(pair).collect::<BTreeMap<_, _>>(), expected);
        assert_eq!(counted.stderr, listed.stderr);
    }
}

#[test]
fn a_token_over_the_limit_is_an_error_that_names_the_option() {
    let input = format!("x\n  {} y", "a".repeat(1025));
    let ran = lex(WORDS, &["--token-limit", "1K"], &input).exits(2).says("--token-limit");
    let ran = ran.says("<stdin>:2:3: the token at byte 4 needs more than the limit of 1024 bytes");
    assert_eq!(ran.tokens(), ["Name 0..1"]);
    lex(WORDS, &["--token-limit", "1K", "--count"], &input).exits(2).says("the token at byte 4");
    assert_eq!(lex(WORDS, &["--token-limit", "1025"], &input).exits(0).tokens().len(), 3);
}

#[test]
fn tokens_and_lines_are_right_across_many_reads() {
    let long = "é字".repeat(30_000);
    let input = format!("{}{long} ", "let 字 = 12\r\n".repeat(9_000));
    let lines = lex(WORDS, &[], &input).exits(0).json_lines();
    assert_eq!(lines.len(), 36_001);
    for (index, line) in lines.iter().enumerate() {
        let [start, end] = ["start", "end"].map(|field| line[field].as_u64().unwrap() as usize);
        assert_eq!(line["text"], input[start..end]);
        assert_eq!(line["line"], index / 4 + 1);
        assert_eq!(line["column"], [1, 5, 7, 9][index % 4]);
    }
    assert_eq!(lines[36_000]["text"], long);
}

#[test]
fn tokens_appear_while_the_pipe_is_still_open() {
    let folder = Folder::with_spec(WORDS);
    let mut child = folder.command(&["run", "spec.lexgen"]).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || BufReader::new(stdout).lines().try_for_each(|line| sender.send(line)));
    for (typed, token) in [("=", "Equals"), ("let\n", "Let"), ("1\n", "Number")] {
        stdin.write_all(typed.as_bytes()).unwrap();
        // The wait is bounded only so that a failure does not hang.
        let line = lines.recv_timeout(Duration::from_secs(120)).unwrap().unwrap();
        assert!(line.contains(token), "{line}");
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_input() {
    let folder = Folder::with_spec(WORDS);
    let mut child = folder.command(&["run", "spec.lexgen", "--count"]).spawn().unwrap();
    let (mut stdin, status) = (child.stdin.take().unwrap(), format!("/proc/{}/status", child.id()));
    let mut peak_after = |megabytes: usize| {
        let line = format!("{:1023}\n", "let");
        (0..megabytes << 10).for_each(|_| stdin.write_all(line.as_bytes()).unwrap());
        let status = std::fs::read_to_string(&status).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak.trim_end_matches("kB").trim().parse::<usize>().unwrap()
    };
    let (early, late) = (peak_after(1), peak_after(8));
    assert!(late < early + 2048, "{early} kB, then {late} kB");
    drop(stdin);
    let ran = Ran::from(child.wait_with_output().unwrap()).exits(0);
    assert_eq!(ran.stdout, "9216  Let\n9216  (total)\n");
}
