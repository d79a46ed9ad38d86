//! Help, completions, and what all commands have in common.

use std::ffi::OsStr;

use crate::manual::MANUAL;
use crate::support::{Folder, TWO_ENUMS, WORDS};

const READ_A_SPEC: [&str; 3] = ["generate", "run", "check"];

fn commands() -> Vec<String> {
    let help = Folder::new().run(&["--help"]).exits(0).stdout;
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").map(str::to_owned).collect();
    assert!(READ_A_SPEC.iter().all(|command| names.iter().any(|name| name == command)));
    names
}

#[test]
fn every_command_has_help_with_examples() {
    for command in commands() {
        let help = Folder::new().run(&[&command, "--help"]).exits(0).quietly().stdout;
        let (_, examples) = help.split_once("Examples:").expect(&command);
        assert!(examples.contains(&format!("lexgen {command} ")), "{help}");
    }
}

#[test]
fn the_manual_has_every_command_and_option() {
    for command in READ_A_SPEC {
        let help = Folder::new().run(&[command, "-h"]).stdout;
        for option in help.split([' ', '\n']).filter(|word| word.starts_with("--")) {
            assert!(MANUAL.contains(option) || option == "--help", "{command} {option}");
        }
    }
    for command in commands() {
        assert!(MANUAL.contains(&format!("`{command} ")), "{command}");
    }
}

#[test]
fn completions_exist_for_each_shell() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let ran = Folder::new().run(&["completions", shell]).exits(0).quietly();
        assert!(ran.stdout.contains("token-limit"), "{shell}");
    }
}

#[test]
fn bad_usage_exits_with_2_and_names_the_cause() {
    let folder = Folder::with_spec(WORDS);
    let cases: [(&[&str], &str); 9] = [
        (&[], "Usage"),
        (&["genrate"], "generate"),
        (&["generate", "spec.lexgen", "--check"], "--output"),
        (&["generate", "spec.lexgen", "--check", "-o", "-"], "needs a file"),
        (&["generate", "spec.lexgen", "--vector"], "--standalone"),
        (&["check", "spec.lexgen", "--enum", "Token"], "is a spec file"),
        (&["run", "spec.lexgen", "--token-limit", "lots"], "such as 4096"),
        (&["run", "spec.lexgen", "--encoding", "klingon"], "such as utf-8"),
        (&["run", "spec.lexgen", "."], "cannot read `.`"),
    ];
    for (args, cause) in cases {
        assert_eq!(folder.run(args).exits(2).says(cause).stdout, "");
    }
}

#[test]
fn a_missing_or_bad_spec_exits_with_2() {
    let folder = Folder::with_spec("A = /a*/;");
    for command in READ_A_SPEC {
        folder.run(&[command, "absent.lexgen"]).exits(2).says("cannot read `absent.lexgen`");
        assert_eq!(
            folder.run(&[command, "spec.lexgen"]).exits(2).says("spec.lexgen:1:").stdout,
            ""
        );
    }
}

#[test]
fn a_rust_file_stands_in_for_a_spec() {
    let folder = Folder::new();
    folder.write("two.rs", TWO_ENUMS);
    for command in READ_A_SPEC {
        folder.run(&[command, "two.rs"]).exits(2).says("--enum");
        folder.run(&[command, "two.rs", "--enum", "Digit"]).exits(2).says("Digits");
        folder.run(&[command, "two.rs", "--enum", "Digits"]).exits(0).quietly();
    }
    let ran = folder.feed(&["run", "two.rs", "--enum", "Digits", "--format", "json"], "12a");
    assert_eq!(ran.tokens(), ["Number 0..2", "- 2..3"]);
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let folder = Folder::with_spec(WORDS);
    folder.write("input", "let x = 1\n".repeat(10_000));
    for line in [
        "--help",
        "--version",
        "completions bash",
        "generate spec.lexgen",
        "generate spec.lexgen --standalone",
        "run spec.lexgen input",
        "run spec.lexgen input --format json",
        "run spec.lexgen input --count",
        "check spec.lexgen --verbose",
        "check spec.lexgen --verbose --format json",
    ] {
        folder.run_into_closed_pipe(&line.split(' ').collect::<Vec<_>>()).exits(0).quietly();
    }
    folder.write("bad.lexgen", "A = /a*/;");
    folder.run_into_closed_pipe(&["check", "bad.lexgen", "--format", "json"]).exits(2).quietly();
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with_spec(WORDS);
    for args in [&["generate", "spec.lexgen"][..], &["run", "spec.lexgen", "spec.lexgen"]] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let ran = crate::support::Ran::from(folder.command(args).stdout(full).output().unwrap());
        ran.exits(2).says("cannot write to standard output");
    }
}

#[test]
fn paths_may_hold_any_characters() {
    let mut stems = vec![OsStr::new("my tokens"), OsStr::new("lexèmes 字")];
    #[cfg(target_os = "linux")]
    stems.push(std::os::unix::ffi::OsStrExt::from_bytes(b"caf\xE9 \x1b[31m"));
    let folder = Folder::new();
    for stem in stems {
        let [spec, input, output] =
            ["lexgen", "txt", "rs"].map(|kind| std::path::Path::new(stem).with_extension(kind));
        folder.write(&spec, format!("{WORDS} let unused = /x/;"));
        folder.write(&input, "let ?");
        let generate = ["generate".as_ref(), spec.as_os_str(), "-o".as_ref(), output.as_os_str()];
        folder.run(&generate).exits(0);
        assert!(folder.read(&output).contains("enum Token"));
        let ran = folder.run(&["run".as_ref(), spec.as_os_str(), input.as_os_str()]);
        assert!(!ran.exits(1).says(".txt:1:5").says(".lexgen:7").stderr.contains('\x1b'));
    }
}
