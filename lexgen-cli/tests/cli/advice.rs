//! Each rewrite that a help text offers for a pattern, applied: the result builds without a
//! word, and lexes as its author meant.

use crate::support::Folder;

/// Checks that the help for `spec` says `offer`, and what comes of putting `new` for `old`.
#[track_caller]
fn follow(spec: &str, offer: &str, (old, new): (&str, &str), input: &str, tokens: &str) {
    let report = Folder::with_spec(spec).run(&["check", "spec.lexgen"]).stderr;
    let mut helps = report.lines().filter(|line| line.contains("= help:"));
    assert!(helps.any(|help| help.contains(offer)), "no {offer:?} in:\n{report}");
    assert!(spec.contains(old));
    lexes_quietly(&spec.replacen(old, new, 1), input, tokens);
}

/// The same, where the help quotes the very text to put in.
#[track_caller]
fn replace(spec: &str, old: &str, new: &str, input: &str, tokens: &str) {
    follow(spec, &format!("`{new}`"), (old, new), input, tokens);
}

/// The same, where the help quotes an argument for the last rule.
#[track_caller]
fn append(spec: &str, argument: &str, input: &str, tokens: &str) {
    let (rules, rest) = spec.rsplit_once(';').unwrap();
    let new = format!("{rules}, {argument};{rest}");
    follow(spec, &format!("`{argument}`"), (spec, &new), input, tokens);
}

#[track_caller]
fn lexes_quietly(spec: &str, input: &str, tokens: &str) {
    let ran = Folder::with_spec(spec).feed(&["run", "spec.lexgen", "--format", "json"], input);
    assert!(!ran.stderr.contains("spec.lexgen"), "{spec}\n{}", ran.stderr);
    let show = |line: &serde_json::Value| {
        let [start, end] = ["start", "end"].map(|key| line[key].as_u64().unwrap() as usize);
        format!("{}:{}", line["token"].as_str().unwrap_or("-"), &input[start..end])
    };
    assert_eq!(ran.json_lines().iter().map(show).collect::<Vec<_>>().join(" "), tokens, "{spec}");
}

#[test]
fn a_lazy_loop_is_kept_inside_its_closer() {
    let spec = r#"let c = "<" /.*?/ ">"; Other = /[a-z;]/ | c; Head = /[a-z](?&c)*:/;"#;
    replace(spec, ".*?", r"[^>\n]*", "a<1>;b<2>:", "Other:a Other:<1> Other:; Head:b<2>:");
    append(spec, "allow(suspicious)", "a<1>;b<2>:", "Head:a<1>;b<2>:");

    let spec = r#"Key = /".+?"/, followed_by = ":"; Text = /"[^"]*"|[,:]/;"#;
    replace(spec, ".+?", r#"[^"\n]+"#, r#""a","b":"#, r#"Text:"a" Text:, Key:"b" Text::"#);
    let spec = r"Doc = /(?s)\/\*.*?\*\/ *f/; Any = /[\/*a-z]/;";
    let tokens = "Any:/ Any:* Any:* Any:/ Any:a Doc:/*a*b**/f";
    replace(spec, ".*?", r"([^\*]|\*+[^\*\/])*\**", "/**/a/*a*b**/f", tokens);
    let spec = r"Call = /(?s)(\{\{.*?\}\})!/; Any = /./;";
    let tokens = "Any:{ Any:{ Any:} Any:} Call:{{a}b}}!";
    replace(spec, ".*?", r"(\}?[^\}])*", "{{}}{{a}b}}!", tokens);
    let spec = r#"let c = /<!--.*?-->/; Note = c "!";"#;
    let split = (r#"c "!""#, r#"c; Bang = "!""#);
    follow(spec, "a rule of its own", split, "<!----><!---->!", "Note:<!----> Note:<!----> Bang:!");
}

#[test]
fn a_closer_is_known_whatever_text_follows_it() {
    let spec = r#"Key = /".*?":/; Text = /"[^"]*"|,/;"#;
    replace(spec, ".*?", r#"[^"\n]*"#, r#""a","b":"#, r#"Text:"a" Text:, Key:"b":"#);
    replace("A = /`.*?`!/; B = /./;", ".*?", r"[^`\n]*", "``,``!", "B:` B:` B:, A:``!");
    let spec = r#"A = "a", followed_by = /<.*?>:/; B = /./;"#;
    replace(spec, ".*?", r"[^>\n]*", "a<>a<>:", "B:a B:< B:> A:a B:< B:> B::");
    append(
        r#"A = "a", followed_by = /<.*?>:/;"#,
        "allow(suspicious)",
        "a<>>:",
        "A:a -:< -:> -:> -::",
    );
    let unable = (".*?", "[^»]*");
    follow("A = /«.*?»!/;", "unable to match the closer", unable, "«»«»!", "-:« -:» A:«»!");
}

#[test]
fn an_alternative_of_a_lazy_rule_gets_its_turn() {
    let spec = r#"let c = "<" /[^>]*?/ ">"; C = c | c "!";"#;
    let old = r#"c | c "!""#;
    follow(spec, "longer alternative first", (old, r#"c "!" | c"#), "<a>!<b>", "C:<a>! C:<b>");
    follow(spec, "a rule of its own", (old, r#"c; C = c "!""#), "<a>!<b>", "C:<a>! C:<b>");
    append(spec, "allow(unreachable)", "<a>!", "C:<a> -:!");
    let spec = r"N = /[0-9]+|[0-9]*\.[0-9]+|<.*?>/;";
    follow(spec, "a rule of its own", ("+|", "+/; N = /"), "1.5", "N:1.5");
    follow("T = /<.*?>(!|!!)?/;", "first", ("!|!!", "!!|!"), "<>!!", "T:<>!!");
    follow("T = /<[^>]*?>(a|ab)+/;", "first", ("a|ab", "ab|a"), "<>aab", "T:<>aab");
}

#[test]
fn ordinary_patterns_get_no_warning() {
    let patterns = [
        r#""/*" /(?s:.)*?/ "*/""#,
        r"/(?s)\/\*.*?(\*\/|$)/",
        r"/(?s)\/\*.*?\*\/|\/\*.*/",
        r#"/(r|rb|b)/ /'''([^\\]|\\.)*?'''/ | /'(\\.|.)*?'/"#,
        r"/(<.*?>)+/",
        r"/(?s)<script.*?>.*?<\/script\s*>/",
        r"/\[.*?\]\(.*?\)/",
        r"/(?s)<<E\n(.*?\n)?E\n/",
        r"/(?s)---\r?\n.*?---\r?\n/",
        r"/(?ms)\{.*?\}$/",
        r"/<.*?>(\r\n|\r|\n)*/",
        r#""a", followed_by = /<.*?>/"#,
        r"/[\[:a:]]/",
        r"/#.*?(\r\n|\r|\n)/",
        r#"/".*?"[a-z]*/"#,
        r"/\/.*?\/[gim]*/",
        r#"/(?s).+?/, followed_by = "{{""#,
        r#"/\{.*?\}/, not_followed_by = "}""#,
        r"/[[:alpha:]_:][[:^space:]:a-z]*[^[:digit:][:punct:]][:;][a-z:A-Z:][:a:]/",
    ];
    for pattern in patterns {
        lexes_quietly(&format!("A = {pattern};"), "", "");
    }
}

#[test]
fn a_posix_class_gets_its_brackets() {
    let classes = [
        ("[:digit:]", "[[:digit:]]"),
        ("[[:digits:]]", "[[:digit:]]"),
        ("[[:Digit:]]", "[[:digit:]]"),
        ("[[:digit]]", "[[:digit:]]"),
        ("[^:^digit:]", "[^[:^digit:]]"),
        ("[_:digit:]", "[_[:digit:]]"),
        ("[:space::digit:]", "[[:space:][:digit:]]"),
    ];
    for (old, new) in classes {
        replace(&format!("A = /{old}+/;"), old, new, "12d", "A:12 -:d");
    }
    for old in ["[[:dec_digit:]]", "[[: digit :]]", "[[:d:]]"] {
        replace(&format!("A = /{old}+/;"), old, "[[:digit:]]", "12d", "A:12 -:d");
    }
    append("A = /[:digit:]+/;", "allow(suspicious)", "d:1", "A:d: -:1");
    lexes_quietly("lexer allow(suspicious); A = /[:digit:]+/;", "d:1", "A:d: -:1");
}

#[test]
fn escapes_from_other_tools_are_respelt() {
    replace(r"A = /\<[a-z]+>/;", r"\<", "<", "<a>", "A:<a>");
    replace(r"A = /<[a-z]+\>/;", r"\>", ">", "<a>", "A:<a>");
    replace(r"N = /[0-9]/; A = /\<[a-z]/;", r"\<", r"(?-u:\<)", "a1b", "A:a N:1 -:b");
    replace(r"A = /a+\b/;", r"\b", r"(?-u:\b)", "a-ab", "A:a -:- -:a -:b");
    let unicode = (r"\b/", r"/, not_followed_by = /\w/");
    follow(r"A = /a+\b/;", "`not_followed_by`", unicode, "a-aé", "A:a -:- -:a -:é");
    follow(r"A = /a\B/;", "`followed_by`", (r"\B/", r"/, followed_by = /\w/"), "aé", "A:a -:é");

    let range = (r"\101-\132", r"\x41-\x5A");
    follow(
        r"A = /[\101-\132]+/;",
        r"`\x41` for `\101`, `\x5A` for `\132`",
        range,
        "AZa",
        "A:AZ -:a",
    );
    replace(r"A = /\033\[/;", r"\033", r"\x1B", "\x1B[", "A:\x1B[");
    replace(r"A = /(a)[\1]/;", r"\1", r"\x01", "a\x01", "A:a\x01");
    replace(r"A = /a\0/;", r"\0", r"\x00", "a\0", "A:a\0");
    replace(r"A = /\e\[/;", r"\e", r"\x1B", "\x1B[", "A:\x1B[");
    replace(r"A = /[\b]/;", r"\b", r"\x08", "\x08", "A:\x08");
    replace(r"A = /a\Z/;", r"\Z", r"\z", "aa", "-:a A:a");
    replace(r"A = /\h+/;", r"\h", r"[\t\p{Zs}]", " \t\n", "A: \t -:\n");
    replace(r"A = /\h+/;", r"\h", "[[:xdigit:]]", "0fg", "A:0f -:g");
    replace(r"A = /\R/;", r"\R", r"(?:\r\n|[\n-\r\x85\u2028\u2029])", "\r\n\r", "A:\r\n A:\r");
    replace(r"A = /\N+/;", r"\N", r"[^\n]", "ab\n", "A:ab -:\n");
    replace(r"A = /\cA/;", r"\cA", r"\x01", "\x01", "A:\x01");
    replace(r"A = /\o{101}/;", r"\o{101}", r"\x41", "A", "A:A");
    follow(r"A = /\Qa+\E/;", "before each mark", (r"\Qa+\E", r"a\+"), "a+", "A:a+");
    replace(r"A = /\x4/;", r"\x4", r"\x{4}", "\x04", "A:\x04");
    replace(r"A = /\x4z/;", r"\x4", r"\x{4}", "\x04z", "A:\x04z");
    replace(r"A = /\q/;", r"\", r"\\", r"\q", r"A:\q");
}

#[test]
fn groups_and_counts_from_other_tools_are_respelt() {
    replace("A = /(?>a|b)c/;", "(?>", "(?:", "bc", "A:bc");
    follow("A = /a(?#b)/;", "`(?x)`", ("a(?#b)", "(?x)a #b"), "a", "A:a");
    replace("A = /ab{,2}/;", "{,", "{0,", "aabb", "A:a A:abb");
    let flex = "[a-z]{-}[aeiou]";
    replace(&format!("A = /{flex}/;"), flex, "[a-z--aeiou]", "ab", "-:a A:b");
    follow(r"A = /\p{XDigit}/;", r"`\p{Lu}`", ("XDigit", "Lu"), "A", "A:A");
    for old in [r"(#+).*\1", "(?P<n>#+).*(?P=n)"] {
        let until = (&*format!("{old}/"), r"(?<name>#+)/, until = /\k<name>/");
        follow(&format!("A = /{old}/;"), r"`\k<name>`", until, "##a#b##", "A:##a#b##");
    }
    let behind = (r"(?<=\n)", "(?m:^)");
    follow(r"A = /(?<=\n)a/; B = /\n/;", "`(?m:^)`", behind, "\naa", "B:\n A:a -:a");
}

#[test]
fn a_closer_is_made_one_that_can_be_found() {
    let rule = |closer| format!("A = /(?<n>#+)x/, until = /{closer}/;");
    follow(&rule(r"\k<n>!*"), "`suffix = ...`", ("!*/", "/, suffix = /!+/"), "#xa#!", "A:#xa#!");
    let caseless = rule(r"y\k<n>").replace(';', ", ignore(case);");
    follow(&caseless, "`(?-i)`", ("/y", "/(?-i)y"), "#XY#y#", "A:#XY#y#");
    follow(&rule(r"[\k<n>]"), "outside the brackets", (r"[\k<n>]", r"\k<n>"), "#x#", "A:#x#");
    let inline = (r"\k<n>/", r"/, until = /\k<n>/");
    follow(r"A = /(?<n>#+)x\k<n>/;", "`until = ...`", inline, "#xa#", "A:#xa#");
    let alone = ("nests", r#"until = ")", nests"#);
    follow(r#"A = "(", nests = "(";"#, "`until = ...`", alone, "(())", "A:(())");
}

#[test]
fn a_field_is_given_a_group_that_it_can_take() {
    let spec = "A { id: &str } = /a(?<id>[0-9])?/;";
    follow(spec, "`Option<..>`", ("&str", "Option<&str>"), "a1a", "A:a1 A:a");
    follow(spec, "inside the group", (")?", "?)"), "a1a", "A:a1 A:a");
    follow("A { id: &str } = /a[0-9]/;", "`(?<id>...)`", ("[0-9]", "(?<id>[0-9])"), "a1", "A:a1");
    replace("A(&str) = /a(?<id>[0-9])/, value = di;", "di", "id", "a1", "A:a1");
    follow("A = /a(?<id>[0-9])/, value = id;", "`(&str)`", ("A", "A(&str)"), "a1", "A:a1");
    follow("A { id: u8 } = /a(?<id>[0-9])/;", "`&str`", ("u8", "&str"), "a1", "A:a1");
    let spec = "A { id: &str } = /=(?<id>a{0,260})a{0,260}/;";
    follow(spec, "something between", (")a", "),a"), "=a,a", "A:=a,a");
}

#[test]
fn a_mark_is_escaped() {
    replace("A = /a(/;", "(", r"\(", "a(", "A:a(");
    replace("A = /a)/;", ")", r"\)", "a)", "A:a)");
    replace("A = /a[/;", "[", r"\[", "a[", "A:a[");
    replace("A = /a{/;", "{", r"\{", "a{", "A:a{");
    replace("A = /[+-*]+/;", "-", r"\-", "+-*", "A:+-*");
    follow("A = /+/;", r"a `\`", ("+", r"\+"), "+", "A:+");
    follow("A = /a{2,1}/;", "smaller count first", ("2,1", "1,2"), "aaa", "A:aa A:a");
    follow("A = /(?-u)[é]/;", "`(?u:...)`", ("[é]", "(?u:[é])"), "é", "A:é");
}

#[test]
fn names_and_look_ahead_go_where_they_work() {
    let digit = |rule| format!("let d = /[0-9]/; {rule}");
    follow(&digit("A = /{d}+/;"), "`(?&name)`", ("{d}", "(?&d)"), "12", "A:12");
    let moved = ("[(?&d)a]", "(?:(?&d)|[a])");
    follow("let d = /[0-9]+/; A = /[(?&d)a]+/;", "`(?:(?&d)|[...])`", moved, "1a", "A:1a");
    let spec = digit("lexer compat = logos; D = d; A = /[^(?&d)]+/;");
    follow(&spec, "characters of `d`", ("(?&d)", "0-9"), "ab1", "A:ab D:1");
    let spec = r#"lexer utf8 = false; let d = /(?-u)[0\xFF]/; A = /[(?&d)]/;"#;
    follow(spec, "`(?-u:...)`", ("[(?&d)]", "(?-u:[(?&d)])"), "0", "A:0");
    let spec = r"let d = /\d/; A = /(?-u)[(?&d)]/;";
    follow(spec, "`(?u:...)`", ("[(?&d)]", "(?u:[(?&d)])"), "٣", "A:٣");
    follow(spec, "`(?-u)`", (r"/\d", r"/(?-u)\d"), "3", "A:3");
    let ahead = ("(?=b)/", "/, followed_by = /b/");
    follow("A = /a.*?(?=b)/;", "`followed_by = ...`", ahead, "axb", "A:ax -:b");
    let ahead = ("(?!b)/", "/, not_followed_by = /b/");
    follow("A = /a.*?(?!b)/;", "`not_followed_by = ...`", ahead, "abbc", "A:abb -:c");
}

#[test]
fn a_reference_in_a_comment_is_a_comment() {
    for regex in
        ["\\x41 # no (?&d)\n b", "[A # no (?&d)\n ] b", "\\p{Lu} # (?&d)\n b", "[A # \\k<d>\n ] b"]
    {
        lexes_quietly(&format!("A = /(?x) {regex}/;"), "Ab", "A:Ab");
    }
}

#[test]
fn a_rule_that_loses_is_made_to_win() {
    append(r#"Name = /[a-z]+/; If = "if";"#, "priority = 1", "if", "If:if");
    append(r#"Name = /[a-z]+/, priority = 4; If = "if";"#, "priority = 5", "if", "If:if");
    append(r#"Name = /[a-z]+/; If = "if";"#, "allow(unreachable)", "if", "Name:if");
    let tie = "lexer compat = logos; Glob = /[*a-z]+/; Name = /[a-z]+/;";
    append(tie, "priority = 3", "a", "Name:a");
    append(tie, "allow(unreachable)", "a", "Glob:a");
    let moved = (r#"Name = /[a-z]+/; If = "if";"#, r#"If = "if"; Name = /[a-z]+/;"#);
    follow(moved.0, "move `If` above `Name`", moved, "if", "If:if");
    let spec = r"skip /\s+/; Line = /\n+/;";
    follow(spec, "out of the skip rule", (r"\s", r"[^\S\n]"), " \n", "Line:\n");
    append(spec, "priority = 1", "\n", "Line:\n");
    follow(r"A = /(?-u)\xC3/;", "`utf8 = false`", ("A", "lexer utf8 = false; A"), "", "");
    follow("A = /a*/;", "`+` in place of `*`", ("*", "+"), "aa", "A:aa");
}

#[test]
fn a_closer_is_made_to_match() {
    let spec = r"Text = /<(?<tag>[A-Z])\n/, until = /^\k<tag>$/;";
    follow(spec, "put `(?m)` before", ("^", "(?m)^"), "<E\nEE\nE", "Text:<E\nEE\nE");
    append(spec, "allow(suspicious)", "<E\nE", "-:<E\nE");
    let spec = r"Raw = /<(?<n>=*)</, until = />\1>/;";
    follow(spec, r"`\k<name>`", (r"\1", r"\k<n>"), "<=<>>=>", "Raw:<=<>>=>");
    let spec = r#"Note = "/*", until = "*/", nests = true;"#;
    replace(spec, "nests = true", r#"nests = "/*""#, "/*/**/*/", "Note:/*/**/*/");
}

#[test]
fn one_rule_allows_a_mode_that_the_parser_enters() {
    let spec =
        r#"A = "a"; mode Inner { C = "c", pop; } mode Raw { B = "b"; D = "d", push = Inner; }"#;
    let offer = "`allow(unreachable)` to the arguments of `B`";
    follow(spec, offer, (r#""b""#, r#""b", allow(unreachable)"#), "a", "A:a");
}

#[test]
fn a_limit_that_is_offered_is_enough() {
    let spec = "lexer dfa_limit = 100; A = /[ab]*a[ab]{10}/;";
    replace(spec, "dfa_limit = 100", "dfa_limit = 10000", "abbbbbbbbbb", "A:abbbbbbbbbb");
    let spec = "lexer nfa_limit = 10; A = /(a|b){50}/;";
    replace(spec, "nfa_limit = 10", "nfa_limit = 300", "", "");
    let (old, new) = ("nfa_limit = 900, dfa_limit = 900", "nfa_limit = 20000, dfa_limit = 30000");
    replace(&format!("lexer {old}; A = /x{{12000}}/;"), old, new, "x", "-:x");
}

#[test]
fn a_blow_up_is_offered_a_rewrite_and_no_limit() {
    let words = ["ERR", "WARN", "INFO", "GET", "PUT", "DISK", "NET"];
    let line = |word| format!("{word} = /(?m)^.*{word}.*a{word}.*{word}b/;");
    let lines = words.map(line).concat();
    let cases = [
        ("x{2147483647}", "use `+`", "x+", "xx"),
        ("[ab]*a[ab]{40}", "in place of the count", "[ab]*a[ab]+", "bab"),
    ];
    let mut cases =
        cases.map(|(old, offer, new, input)| (format!("A = /{old}/;"), offer, new, input)).to_vec();
    cases.push((lines, "one looser rule, such as `.+`", ".+", "ERR aERR ERRb"));
    for (rules, offer, new, input) in cases {
        let spec = format!("lexer dfa_limit = 10000; {rules}");
        follow(&spec, offer, (&rules, &format!("A = /{new}/;")), input, &format!("A:{input}"));
        let report = Folder::with_spec(&spec).run(&["check", "spec.lexgen"]).stderr;
        let mut advice =
            report.lines().filter(|line| line.contains("= help") || line.contains("= note"));
        assert!(advice
            .all(|line| !line.contains("_limit =")
                && (rules.contains('{') || !line.contains("count"))));
    }
}
