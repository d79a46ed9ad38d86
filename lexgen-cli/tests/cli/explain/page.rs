//! The HTML page, in headless Chromium, and its scanner in Node, where there are those.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use serde_json::{json, Value};

use super::scan::{input, SPECS};
use super::{column, explain, explain_json, items};
use crate::support::{Folder, Ran};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync --dump-dom";

/// What a script in the page can use, to act as a person would.
const HELPERS: &str = r#"
    const all = (selector) => [...document.querySelectorAll(selector)];
    const set = (id, value, event) => {
      byId(id).value = value;
      byId(id).dispatchEvent(new Event(event));
    };
    const marked = (kind) => all(`.edge.${kind}`).map((edge) => edge.dataset.edge).sort();"#;

fn program(names: &[&str]) -> Option<PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let mut paths = names.iter().flat_map(|name| folders.iter().map(move |path| path.join(name)));
    let found = paths.find(|path| path.is_file());
    if found.is_none() {
        // The test harness would swallow `eprintln!`.
        let notice = format!("notice: no {} on PATH, so a test of the page is skipped\n", names[0]);
        let _ = std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes());
    }
    found
}

fn browser() -> Option<PathBuf> {
    let found = program(&["chromium", "chromium-browser", "google-chrome"]);
    let is_required = env::var_os("LEXGEN_REQUIRE_BROWSER").is_some();
    assert!(found.is_some() || !is_required, "there is no Chromium on PATH");
    found
}

/// Opens the page of `args`, runs `script` in it as a function, and returns its result.
fn in_page(folder: &Folder, args: &[&str], script: &str) -> Option<Value> {
    let page = explain(folder, &[args, &["--format", "html"]].concat());
    let mut command = Command::new(browser()?);
    let test = format!(
        "<script>{HELPERS} let result;
         try {{ result = (() => {{ {script} }})(); }} catch (error) {{ result = error.stack; }}
         document.documentElement.textContent = [...new TextEncoder().encode(JSON.stringify(result))];
         </script>"
    );
    folder.write("page.html", page + &test);
    command.args(FLAGS.split_whitespace());
    command.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&folder.path("page.html").metadata().unwrap()) == 0 {
        command.arg("--no-sandbox");
    }
    let output = command.arg(folder.path("page.html")).output().unwrap();
    let dumped = String::from_utf8_lossy(&output.stdout);
    let numbers =
        dumped.split(['<', '>']).find(|part| part.starts_with(|c: char| c.is_ascii_digit()));
    let numbers = numbers.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    let bytes: Vec<u8> = numbers.trim().split(',').map(|byte| byte.parse().unwrap()).collect();
    Some(serde_json::from_slice(&bytes).unwrap())
}

#[test]
fn the_scanner_of_the_page_takes_the_steps_of_the_real_one() {
    let Some(node) = program(&["node"]) else { return };
    for spec in SPECS {
        let (folder, input) = (Folder::with_spec(spec), input(2, 900));
        let args = ["spec.lexgen", "--bytes", "--input", &input];
        let page = explain(&folder, &[&args[..], &["--format", "html"]].concat());
        let between = |open, close| page.split_once(open).unwrap().1.split_once(close).unwrap().0;
        let (data, scanner) = (between("id=\"data\">", "</script>"), between("<script>", "\n}\n"));
        let script = format!(
            r#"{scanner} }}
               const data = {data};
               const scanner = new Scanner(data, data.input);
               const name = (rule) => data.rules[rule]?.name ?? null;
               console.log(JSON.stringify(scanner.run().map((l) => [
                 name(l.rule), l.error, l.start, l.end, l.body, l.otherwise?.text, l.path.map((step) => name(step.accepts)),
                 scanner.losers(l).map((loser) => ({{ ...loser, rule: name(loser.rule) }})),
               ])));"#
        );
        folder.write("scan.js", script);
        let output = Command::new(&node).arg(folder.path("scan.js")).output().unwrap();
        let scanned = &Ran::from(output).exits(0).json_lines()[0];
        let traced = explain_json(&folder, &[&args[..], &["--stage", "scan"]].concat());
        assert_eq!(items(scanned).len(), items(&traced["scan"]).len(), "{spec}");
        for (scanned, l) in items(scanned).iter().zip(items(&traced["scan"])) {
            let path = column(&l["path"], "accepts");
            let traced = json!([
                l["rule"],
                l["error"],
                l["start"],
                l["end"],
                l["body"],
                l["otherwise"],
                path,
                l["losers"]
            ]);
            assert_eq!(*scanned, traced, "{spec}");
        }
    }
}

#[test]
fn typing_gives_the_tokens_and_losers_of_the_trace() {
    for spec in SPECS {
        let (folder, input) = (Folder::with_spec(spec), input(1, 900));
        let script = format!(
            r#"set("input", {}, "input");
               const name = (rule) => data.rules[rule]?.name ?? null;
               return page.lexemes.map((lexeme) => {{
                 lexeme.span.click();
                 const losers = page.scanner.losers(lexeme).map((l) => ({{ ...l, rule: name(l.rule) }}));
                 return [name(lexeme.rule), lexeme.error, lexeme.start, lexeme.end, losers];
               }});"#,
            json!(input)
        );
        let Some(typed) = in_page(&folder, &["spec.lexgen"], &script) else { return };
        let traced = explain_json(&folder, &["spec.lexgen", "--stage", "scan", "--input", &input]);
        assert_eq!(items(&typed).len(), items(&traced["scan"]).len(), "{spec}");
        for (typed, l) in items(&typed).iter().zip(items(&traced["scan"])) {
            assert_eq!(
                *typed,
                json!([l["rule"], l["error"], l["start"], l["end"], l["losers"]]),
                "{spec}"
            );
        }
    }
}

#[test]
fn the_path_taken_and_the_part_backed_over_are_drawn_in_each_stage() {
    let script = r##"
        const stages = all("#tabs button").map((tab) => (tab.click(), [marked("taken"), marked("undone")]));
        set("view", 2, "change");
        return [stages, byId("story").textContent, all(".state").length];"##;
    let args = ["-p", "a", "-p", "abc", "--input", "abd"];
    let Some(seen) = in_page(&Folder::new(), &args, script) else { return };
    let (nfa, dfa) = (json!([["0-1", "0-3", "1-2", "3-4"], ["4-5"]]), json!([["0-1"], ["1-2"]]));
    assert_eq!(seen[0], json!([nfa, dfa, dfa]));
    assert!(seen[1].as_str().unwrap().contains(r#"no edge on "d". Backs up over "b""#), "{seen}");
    assert_eq!(seen[2], 4);
}

#[test]
fn the_catch_all_and_the_end_token_are_shown_as_tokens() {
    let script = r##"
        const title = () => document.querySelector("#story h2").firstChild.textContent;
        return all(".token").map((token) => (token.click(), [title(), token.classList[1]]));"##;
    let args = ["spec.lexgen", "--input", "a ?"];
    let Some(seen) = in_page(&Folder::with_spec(SPECS[4]), &args, script) else { return };
    let expected =
        json!([["Word", "plain"], ["Gap", "skip"], ["Other", "stand-in"], ["End", "stand-in"]]);
    assert_eq!(seen, expected);
}

#[test]
fn markup_in_patterns_and_input_stays_text() {
    let markup = "</script><!--<script></textarea></template><img src=x onerror=\"hit=1\">&amp;`";
    let script = r##"
        const images = [];
        for (const { value } of all("option")) {
          set("view", value, "change");
          all("#tabs button").forEach((tab) => (tab.click(), images.push(...all("img"))));
        }
        const text = (selector) => document.querySelector(selector).textContent;
        return [images.length, all("script").length, byId("input").value, text(".token"), text("h1"), text(".label")];"##;
    let args = ["-p", markup, "-p", "[<>&]", "--input", markup];
    let Some(seen) = in_page(&Folder::new(), &args, script) else { return };
    assert_eq!(
        seen,
        json!([0, 3, markup, markup, format!("lexgen explain {markup}   [<>&]"), "[&<>]"])
    );
}

#[test]
fn the_data_in_the_page_holds_no_markup() {
    let markup = "</script><!--<script>\u{2028}";
    let page = explain(&Folder::new(), &["-p", markup, "--input", markup, "--format", "html"]);
    let data = page.split_once("id=\"data\">").unwrap().1.split_once('<').unwrap().0;
    assert_eq!(serde_json::from_str::<Value>(data).unwrap()["input"], markup);
}

#[test]
fn a_large_lexer_is_drawn_a_rule_at_a_time() {
    let word = |n: usize| {
        (n * 7919 + 676).to_string().bytes().map(|b| char::from(b + 49)).collect::<String>()
    };
    let keywords: String =
        (0..150).map(|n| format!("K{n} = \"{}\", ignore(case);\n", word(n))).collect();
    let folder = Folder::with_spec(keywords + r"Name = /\p{XID_Start}\p{XID_Continue}*/;");
    let script = r##"
        const alone = all(".label").map((label) => label.textContent).sort();
        set("view", 0, "change");
        return [alone, all(".state").length, all(".notice").length, all(".path b").length];"##;
    let Some(seen) = in_page(&folder, &["spec.lexgen", "--input", "größe"], script) else {
        return;
    };
    assert_eq!(seen, json!([[r"\p{XID_Continue}", r"\p{XID_Start}"], 32, 1, 6]));
}

#[test]
fn long_and_dense_automata_are_drawn_in_part() {
    for pattern in ["a{20000}", "[ab]*a[ab]{7}", "(a?b?c?d?e?f?g?h?i?j?k?l?m?n?){3}z"] {
        let page = explain(&Folder::new(), &["-p", pattern, "--format", "html"]);
        assert_eq!(page.matches("<div class=\"drawing\">").count(), 3, "{pattern}");
        assert!(page.contains("Only the first"), "{pattern}");
    }
}

#[test]
fn the_page_is_the_same_every_time_and_refers_to_nothing_outside() {
    let folder = Folder::with_spec(SPECS[1]);
    let page = explain(&folder, &["spec.lexgen", "--format", "html"]);
    assert!(page == explain(&folder, &["spec.lexgen", "--format", "html"]));
    assert!(page.contains("default-src 'none'"));
    assert!(!["://", "src=", "href=", "@import"].iter().any(|words| page.contains(words)));
}
