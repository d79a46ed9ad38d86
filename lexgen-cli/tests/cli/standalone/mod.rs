//! `generate --standalone`, built with bare `rustc`.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use crate::run::lex;
use crate::support::{Folder, Ran, MODES, TWO_ENUMS, WORDS};

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

const TINY: &str = "A = \"a\";";

/// Lexers that each use other parts of the scanner, with input that reaches those parts.
pub const LEXERS: [(&str, &str); 9] = [
    (TINY, "aab"),
    (WORDS, "let    lets = 12345678901234567890123456789 éé?\n"),
    (MODES, "a \"b{ c <d> }\" } \""),
    (r#"A = "a"; B = "abb"; C = /a*b+/; skip /\/\*(?s:.)*?\*\//;"#, "aaaa/* */abb/* /* aab"),
    (r#"Call = /[a-z]+/, followed_by = "("; Start = /(?m:^)#/; Any = /[a-z(#\n]/;"#, "#f(gg#\n#"),
    (r#"lexer Token, utf8 = false, eof = End; High = /(?-u:[\x80-\xFF])+/; End;"#, "é字a"),
    (r#"lexer Token, compat = logos; Long = "abcd"; If = "if", ignore(case);"#, "abcIFabcd"),
    (
        r#"Raw = /r(?<n>#*)'/, until = /'\k<n>/, suffix = /[a-z]+/; Text = "`", until = /`+|\n/;
           skip "(", until = ")", nests = "("; skip "%", until = /(?m)$/; skip /\s/;"#,
        "r#'a'b'#c (d (e)) `f`` % g\n",
    ),
    (
        r#"lexer Token, unmatched = run; Number = /[0-9]+/, push = Unit;
           mode Unit, otherwise = pop { Unit = "px", pop; }"#,
        "1px é? 2",
    ),
];

fn generate(folder: &Folder, spec: &str, name: &str, flags: &[&str]) -> String {
    folder.write("spec.lexgen", spec);
    let args = [&["generate", "spec.lexgen", "--standalone", "-o", name], flags].concat();
    folder.run(&args).exits(0).quietly();
    folder.read(name)
}

/// Compiles with warnings denied.
#[track_caller]
fn rustc(folder: &Folder, args: &[&str]) {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| OsString::from("rustc")));
    rustc.current_dir(folder.path("")).args(["-D", "warnings"]).args(args);
    Ran::from(rustc.output().unwrap()).exits(0).quietly();
}

#[track_caller]
fn check_in_every_edition(folder: &Folder, file: &str) {
    for edition in EDITIONS {
        rustc(folder, &[file, "--crate-type=lib", "--emit=metadata", "--edition", edition]);
    }
}

/// Builds `main` with no options, and so in edition 2015, and returns what it prints.
#[track_caller]
pub fn build_and_run(folder: &Folder, main: &str) -> String {
    folder.write("main.rs", main);
    rustc(folder, &["main.rs"]);
    Ran::from(Command::new(folder.path("main")).output().unwrap()).exits(0).stdout
}

#[test]
fn the_tokens_are_those_of_run_with_any_parts_and_features() {
    let folder = Folder::new();
    let flags: [&[&str]; 4] = [&[], &["--vector"], &["--no-alloc"], &["--no-std", "--vector"]];
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    let lexers = LEXERS.iter().chain(&LEXERS[1..4]).zip(flags.iter().cycle());
    for (index, (&(spec, input), flags)) in lexers.enumerate() {
        generate(&folder, spec, &format!("m{index}.rs"), flags);
        let input = input.repeat(40);
        modules += &format!("mod m{index};\n");
        calls += &format!(
            "{{ use m{index}::*; for (token, span) in Token::lexer({input:?}.as_ref()).spanned() {{
                show(token.ok(), span);
            }} }}\n"
        );
        expected.extend(lex(spec, &[], input).tokens());
    }
    let main = format!(
        r#"{modules}
        fn show<T: std::fmt::Debug>(token: Option<T>, span: std::ops::Range<usize>) {{
            println!("{{}} {{:?}}", token.map_or("-".into(), |token| format!("{{:?}}", token)), span);
        }}
        fn main() {{ {calls} }}"#
    );
    assert!(expected.len() > 1000);
    assert_eq!(build_and_run(&folder, &main).lines().collect::<Vec<_>>(), expected);
}

#[test]
fn the_api_is_that_of_the_crate() {
    let folder = Folder::new();
    generate(&folder, include_str!("api.lexgen"), "tokens.rs", &[]);
    assert_eq!(build_and_run(&folder, include_str!("api.rs.txt")), "done\n");
    check_in_every_edition(&folder, "tokens.rs");
}

#[test]
fn two_lexers_share_a_module_under_strict_lints() {
    let folder = Folder::new();
    generate(&folder, MODES, "first.rs", &[]);
    generate(
        &folder,
        &format!("lexer HTTPWord, kind = Self; {WORDS}"),
        "second.rs",
        &["--no-alloc"],
    );
    folder.write("lib.rs", include_str!("guest.rs.txt"));
    check_in_every_edition(&folder, "lib.rs");
}

#[test]
fn no_std_and_no_alloc_need_neither() {
    let folder = Folder::new();
    // A panic handler clashes with that of `std`, and `alloc` would demand an allocator.
    let handler = "#[panic_handler] fn stop(_: &core::panic::PanicInfo) -> ! { loop {} }";
    folder.write("lib.rs", format!("#![no_std] pub mod tokens; {handler}"));
    for (flag, kind) in [("--no-std", "lib"), ("--no-alloc", "staticlib")] {
        generate(&folder, LEXERS[3].0, "tokens.rs", &[flag]);
        rustc(&folder, &["lib.rs", "--crate-type", kind, "--emit=metadata", "-Cpanic=abort"]);
    }
}

#[test]
fn a_rust_file_becomes_a_whole_program() {
    let folder = Folder::new();
    folder.write("derived.rs", include_str!("derived.rs.txt"));
    let ran = folder.run(&["generate", "derived.rs", "--standalone"]).exits(0).quietly();
    assert!(ran.stdout.contains("\n    #[allow(unused_imports)]\n    use super::token_runtime::{"));
    assert_eq!(build_and_run(&folder, &ran.stdout), "[Ok(Word(\"ab\")), Ok(Number(12))]\n");
}

#[test]
fn a_second_derive_is_refused_since_it_would_need_the_macro() {
    let folder = Folder::new();
    folder.write("two.rs", TWO_ENUMS);
    let ran = folder.run(&["generate", "two.rs", "--enum", "Digits", "--standalone"]);
    ran.exits(2).says("another enum");
}

#[test]
fn importing_the_crate_itself_is_refused_and_importing_from_it_is_not() {
    let folder = Folder::new();
    let generate = |import: &str| {
        let lexer = r#"#[derive(lexgen::Lexgen)] pub enum T { #[token("a")] A }"#;
        folder.write("t.rs", format!("{import} {lexer}"));
        folder.run(&["generate", "t.rs", "--standalone", "-o", "lib.rs"])
    };
    for import in [
        "#[macro_use] extern crate lexgen;",
        "use lexgen;",
        "fn f() { use ::lexgen as lg; }",
        "use {std::fmt, lexgen as lg};",
    ] {
        generate(import).exits(2).says("imports the crate `lexgen` itself");
        assert!(!folder.path("lib.rs").exists());
    }
    generate("pub mod m { pub use lexgen::{self as lg, *}; pub type S = lg::Span; }").exits(0);
    rustc(&folder, &["lib.rs", "--crate-type=lib", "--emit=metadata", "--edition=2021"]);
}

#[test]
fn only_vector_has_unsafe_code() {
    let folder = Folder::new();
    assert!(!generate(&folder, WORDS, "safe.rs", &[]).contains("unsafe"));
    let vector = generate(&folder, WORDS, "vector.rs", &["--vector"]);
    assert!(["unsafe", "arch::x86_64", "arch::aarch64"].iter().all(|word| vector.contains(word)));
    check_in_every_edition(&folder, "vector.rs");
}

#[test]
fn nothing_is_left_of_features_and_of_examples() {
    let folder = Folder::new();
    let whole = generate(&folder, TINY, "whole.rs", &[]);
    for word in ["feature =", "cfg(test)", "thread_local", "lexgen_core", "```"] {
        assert!(!whole.contains(word), "{word}");
    }
    assert!(whole.contains("struct Stream<") && whole.contains("struct Reader<"));
    assert!(!generate(&folder, TINY, "alloc.rs", &["--no-std"]).contains("struct Reader<"));
    assert!(!generate(&folder, TINY, "core.rs", &["--no-alloc"]).contains("struct Stream<"));
}

#[test]
fn a_shebang_stays_first() {
    let folder = Folder::new();
    let lexer = r#"#[derive(lexgen::Lexgen)] pub enum T { #[token("a")] A }"#;
    folder.write("t.rs", format!("#!/usr/bin/env run 'it\n{lexer}"));
    folder.run(&["generate", "t.rs", "--standalone", "-o", "lib.rs"]).exits(0);
    assert!(folder.read("lib.rs").starts_with("#!/usr/bin/env run 'it\n"));
    rustc(&folder, &["lib.rs", "--crate-type=lib", "--emit=metadata"]);
}
