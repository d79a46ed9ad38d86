use crate::support::Folder;

#[track_caller]
fn differ(first: &str, second: &str) -> String {
    let said = Folder::new().run(&["equiv", first, second]).exits(1).stdout;
    said.trim_end().strip_prefix("different: only the ").unwrap().to_owned()
}

#[test]
fn the_same_language_exits_with_0() {
    let pairs = [
        ("(b|ab|aaa*b)*aaa*", "(a|b)*aa"),
        ("(a*b*)*", "[ab]*"),
        ("(?i)k", "[kK\u{212A}]"),
        ("-?1", "-1|1"),
        ("", "()"),
        (r"a(?-u:\b);", "a;"),
    ];
    for (first, second) in pairs {
        let ran = Folder::new().run(&["equiv", first, second]).exits(0).quietly();
        assert!(ran.stdout.starts_with("equivalent"));
    }
}

#[test]
fn a_difference_is_shown_whole_and_as_text() {
    assert_eq!(differ("(a|b)*abb", "(a|b)*bb"), r#"second matches "bb""#);
    assert_eq!(differ("a*", "a+"), r#"first matches """#);
    assert_eq!(differ(r"\d", "[0-9]"), "first matches \"\u{660}\"");
    assert_eq!(differ(r"a|\x1b", "a"), r#"first matches "\u{1b}""#);
    assert_eq!(differ("a", r"a|(?-u:\xFF)"), r#"second matches "\xFF""#);
    assert_eq!(differ("a{0,99}", "a*"), format!("second matches \"{}\"", "a".repeat(100)));
}

#[test]
fn a_difference_by_assertions_names_the_context() {
    assert_eq!(differ("^a", "(?m:^)a"), r#"second matches "a", after a line feed"#);
    assert_eq!(
        differ("if", r"if(?-u:\b)"),
        r#"first matches "if", before an ASCII word character"#
    );
}

#[test]
fn lazy_quantifiers_mean_what_they_do_in_a_rule() {
    let lazy = r"/\*(?s:.)*?\*/";
    Folder::new().run(&["equiv", lazy, r"/\*([^*]|\*+[^*/])*\*+/"]).exits(0).says("lazy");
    assert_eq!(differ(lazy, r"/\*(?s:.)*\*/"), r#"second matches "/**/*/""#);
}

#[test]
fn a_bad_or_huge_pattern_exits_with_2() {
    let folder = Folder::new();
    folder
        .run(&["equiv", "a", "é(b"])
        .exits(2)
        .says("unclosed group\n    é(b\n     ^\nhelp: close");
    folder.run(&["equiv", "字字(b", "a"]).exits(2).says("\n    字字(b\n        ^\n");
    folder.run(&["equiv", &"(".repeat(50_000), "a"]).exits(2).says("…(");
    folder.run(&["equiv", "(a{999}){999}", "a"]).exits(2).says("`--nfa-limit 5000000`");
    let limited = |limit| folder.run(&["equiv", "a", "[ab]*a[ab]{6}", "--dfa-limit", limit]);
    limited("100").exits(2).says("`[ab]*a[ab]{6}` makes the DFA larger").says("--dfa-limit 1000");
    limited("1000").exits(1);
}
