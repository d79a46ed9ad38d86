//! Rust files as published lexers have them, and patterns that only some routes can spell.

use crate::support::Folder;

const CONDITIONAL: &str = r#"
#[cfg(feature = "lexer")]
#[derive(Lexgen)]
#[lexgen(subpattern digit = "[0-9]")]
#[cfg_attr(unix, lexgen(skip " "))]
enum Token {
    #[cfg(feature = "keywords")]
    #[token("if", push = Inner)]
    If,
    #[regex("[a-z]+")]
    #[cfg_attr(unix, cfg_attr(all(a, b), doc = "", regex("(?&digit)")))]
    Name,
    #[token("<", push = Optional)]
    Open,
    #[cfg_attr(a, cfg(b))]
    #[token(">", mode = Optional, pop)]
    Close,
    #[token("!", mode = Inner)]
    Bang,
}
"#;

#[test]
fn conditional_rules_are_left_out_and_named() {
    let folder = Folder::new();
    folder.write("t.rs", CONDITIONAL);
    let ran = folder.feed(&["run", "t.rs", "--format", "json"], "if1 <>");
    assert_eq!(ran.tokens(), ["Name 0..2", "- 2..3", "- 3..4", "Open 4..5", "- 5..6", "- 6..6"]);
    for command in ["run", "check", "explain"] {
        let ran = folder.run(&[command, "t.rs"]).exits(0);
        let ran = ran.says("the rules of `If` are left out").says("a rule of `Name` is left out");
        let ran = ran.says("the rules of `Close` are left out").says("skip rules are left out");
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    }
}

#[test]
fn conditional_rules_are_never_missing_from_generated_source() {
    let folder = Folder::new();
    folder.write("t.rs", CONDITIONAL);
    for flags in [&[][..], &["--standalone"]] {
        let ran = folder.run(&[&["generate", "t.rs"], flags].concat()).exits(2);
        assert_eq!(ran.stderr.matches("error[conditional-rule]").count(), 5);
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn a_shebang_stays_first() {
    let folder = Folder::new();
    let shebang = "#!/usr/bin/env -S sh -c \"it's (\n";
    folder.write("t.rs", format!("{shebang}#[derive(Lexgen)] enum T {{ #[token(\"a\")] A }}"));
    for flags in [&[][..], &["--standalone"]] {
        let ran = folder.run(&[&["generate", "t.rs"], flags].concat()).exits(0);
        let rest = ran.stdout.strip_prefix(shebang).unwrap();
        assert!(rest.starts_with("// @generated") && !rest.contains("#!/"), "{rest}");
    }
}

#[test]
fn a_conditional_field_is_run_but_not_generated() {
    let folder = Folder::new();
    let rule = r#"#[regex("(?<a>a)(?<b>b)")] A { a: String, #[cfg(unix)] b: String }"#;
    folder.write("t.rs", format!("#[derive(Lexgen)] enum Token {{ {rule} }}"));
    let ran = folder.feed(&["run", "t.rs", "--format", "json"], "ab").exits(0);
    assert_eq!(ran.says("a field of `A` is read as if").tokens(), ["A 0..2"]);
    folder.run(&["generate", "t.rs"]).exits(2).says("only rustc can tell");
}
