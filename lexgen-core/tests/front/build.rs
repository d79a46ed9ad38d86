//! The build.rs route.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use lexgen_core::Builder;

use crate::folder;

const SHADOWED: &str = "Name = /[a-z]+/;\nLet = \"let\";\n";

#[test]
fn a_failure_reads_like_the_command_and_keeps_the_old_output() {
    let folder = folder("failure");
    let (spec, output) = (folder.join("a b.lexgen"), folder.join("out.rs"));
    fs::write(&spec, SHADOWED).unwrap();
    fs::write(&output, "old").unwrap();
    let error = Builder::new(&spec).output(&output).build().unwrap_err();
    assert!(error.to_string().starts_with("error[unreachable-rule]: `Let` can never win"));
    assert!(error.to_string().contains("a b.lexgen:2:7"));
    assert_eq!(format!("{error:?}").trim(), error.to_string());
    assert_eq!(fs::read_to_string(output).unwrap(), "old");
}

#[test]
fn the_builders_options_override_the_specs() {
    let folder = folder("options");
    let (spec, output) = (folder.join("t.lexgen"), folder.join("new/out.rs"));
    fs::write(&spec, format!("lexer dfa_limit = 1, nfa_limit = 1;\n{SHADOWED}")).unwrap();
    let builder = Builder::new(&spec).output(&output).allow_unreachable().crate_path("::other");
    assert!(builder.build().unwrap_err().to_string().contains("nfa-limit"));
    assert!(builder.clone().nfa_limit(99).build().unwrap_err().to_string().contains("dfa-limit"));
    builder.nfa_limit(99).dfa_limit(99).build().unwrap();
    assert!(fs::read_to_string(output).unwrap().contains("use ::other::__private"));
}

#[test]
fn files_that_cannot_be_used_are_named() {
    let folder = folder("unusable");
    let source = folder.join("t.rs");
    let error = |builder: Builder| builder.build().unwrap_err().to_string();
    assert!(error(Builder::new(&source)).contains("cannot read"));
    fs::write(&source, "#[derive(Lexgen)] enum T { #[token(\"a\")] A }").unwrap();
    assert!(error(Builder::new(&source).output(&source)).contains("its own source"));
    assert!(error(Builder::new(&source).output(&folder)).contains("cannot write"));
    assert!(error(Builder::new(&source).enum_name("U")).contains("named `U`"));
    assert!(error(Builder::new(&source).crate_path("a b")).contains("needs a Rust path"));
}

#[test]
fn a_conditional_rule_is_refused_and_not_left_out() {
    let folder = folder("conditional");
    let (source, output) = (folder.join("t.rs"), folder.join("out.rs"));
    let rules = r#"#[token("a")] A, #[cfg(feature = "b")] #[token("b")] B"#;
    fs::write(&source, format!("#[derive(Lexgen)] enum T {{ {rules} }}")).unwrap();
    let error = Builder::new(&source).output(&output).build().unwrap_err().to_string();
    assert!(error.starts_with("error[") && error.contains("cfg"), "{error}");
    assert!(!output.exists());
}

#[test]
fn two_lexers_cannot_share_an_output() {
    let folder = folder("shared");
    let output = folder.join("tokens.rs");
    let [sql, json] = ["Sql", "Json"].map(|name| {
        let spec = folder.join(name).join("tokens.lexgen");
        fs::create_dir(folder.join(name)).unwrap();
        fs::write(&spec, format!("{name} = \"a\";")).unwrap();
        Builder::new(spec)
    });
    sql.clone().output(&output).build().unwrap();
    for alias in [output.clone(), folder.join("Sql/../tokens.rs")] {
        let error = json.clone().output(alias).build().unwrap_err().to_string();
        assert!(["Sql", "Json", ".output("].iter().all(|word| error.contains(word)), "{error}");
    }
    assert!(fs::read_to_string(&output).unwrap().contains("Sql"));
    sql.output(&output).crate_path("::other").build().unwrap();
    json.output(folder.join("json.rs")).build().unwrap();

    let source = folder.join("two.rs");
    let enums =
        ["A", "B"].map(|name| format!("#[derive(Lexgen)] enum {name} {{ #[token(\"a\")] X }}"));
    fs::write(&source, enums.concat()).unwrap();
    let build = |name| Builder::new(&source).enum_name(name).output(folder.join("one.rs")).build();
    build("A").unwrap();
    assert!(build("B").unwrap_err().to_string().contains("`A` of `"));
}

#[test]
fn a_spec_answers_only_to_its_own_name() {
    let folder = folder("named");
    let (spec, output) = (folder.join("t.lexgen"), folder.join("out.rs"));
    fs::write(&spec, "lexer Word; A = \"a\";").unwrap();
    let build = |name| Builder::new(&spec).enum_name(name).output(&output).build();
    assert!(build("Other").unwrap_err().to_string().contains("`lexer Other;`"));
    assert!(!output.exists());
    build("Word").unwrap();
}

/// What a build script prints, which is the test below in a process of its own.
fn build_script(spec: &Path, out_dir: &Path) -> String {
    let mut script = Command::new(env::current_exe().unwrap());
    script.args(["--exact", "--nocapture", "build::cargo_is_told_what_to_watch_and_what_was_lost"]);
    let ran = script.env("SCRIPT_SPEC", spec).env("OUT_DIR", out_dir).output().unwrap();
    assert!(ran.status.success(), "{ran:?}");
    String::from_utf8(ran.stdout).unwrap()
}

#[test]
fn cargo_is_told_what_to_watch_and_what_was_lost() {
    if let Some(spec) = env::var_os("SCRIPT_SPEC") {
        return Builder::new(spec).output("out.rs").build().unwrap();
    }
    let folder = folder("script");
    let mut specs = vec![folder.join("a b.lexgen")];
    #[cfg(target_os = "linux")]
    for name in [&b"\xFF.lexgen"[..], b"a\nb.lexgen", b"a\tb.lexgen", b"blank "] {
        use std::os::unix::ffi::OsStrExt;
        specs.push(folder.join(std::ffi::OsStr::from_bytes(name)));
    }
    fs::write(folder.join("out.rs"), "fn mine() {}").unwrap();
    for (run, spec) in specs.iter().chain(&specs).enumerate() {
        fs::write(spec, "A = \"a\";").unwrap();
        let printed = build_script(spec, &folder);
        let (_, watched) = printed.split_once("cargo:rerun-if-changed=").unwrap();
        let watched = watched.lines().next().unwrap().trim();
        assert_eq!(fs::canonicalize(watched).unwrap(), fs::canonicalize(spec).unwrap());
        assert_eq!(printed.contains("cargo:warning=replaced"), run == 0);
    }
}
