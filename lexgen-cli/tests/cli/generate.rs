//! `lexgen generate`: where the output goes, and `--check`.

use std::fs::{self, File};
use std::time::SystemTime;

use crate::support::{Folder, WORDS};

const WRITE: [&str; 4] = ["generate", "spec.lexgen", "-o", "out.rs"];
const CHECK: [&str; 5] = ["generate", "spec.lexgen", "-o", "out.rs", "--check"];

#[test]
fn the_output_is_the_same_wherever_it_goes_and_from_wherever() {
    let folder = Folder::with_spec(WORDS);
    let printed = folder.run(&["generate", "spec.lexgen"]).exits(0).quietly().stdout;
    assert!(printed.contains("pub enum Token"));
    assert_eq!(folder.run(&WRITE).exits(0).quietly().stdout, "");
    assert_eq!(folder.read("out.rs"), printed);
    assert_eq!(folder.run(&["generate", "spec.lexgen", "-o", "-"]).stdout, printed);
    let elsewhere = Folder::new().run(&["generate".into(), folder.path("spec.lexgen")]);
    assert_eq!(elsewhere.stdout, printed);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2, "no temporary file is left");
}

#[test]
fn an_unchanged_file_is_not_touched() {
    let folder = Folder::with_spec(WORDS);
    folder.run(&WRITE).exits(0);
    let path = folder.path("out.rs");
    File::options().write(true).open(&path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    folder.run(&WRITE).exits(0);
    assert_eq!(fs::metadata(path).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
#[cfg(unix)]
fn a_reader_of_the_old_file_never_sees_the_new() {
    let folder = Folder::with_spec(WORDS);
    folder.write("out.rs", "old");
    let reader = File::open(folder.path("out.rs")).unwrap();
    folder.run(&WRITE).exits(0);
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
    folder.run(&CHECK).exits(0);
}

#[test]
fn a_failure_leaves_the_file_as_it_was() {
    let folder = Folder::with_spec("A = /(/;");
    folder.run(&WRITE).exits(2);
    assert!(!folder.path("out.rs").exists());
    folder.write("out.rs", "old");
    folder.run(&WRITE).exits(2);
    folder.run(&CHECK).exits(2);
    assert_eq!(folder.read("out.rs"), "old");
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    let ran = Folder::with_spec(WORDS).run(&["generate", "spec.lexgen", "-o", "absent/out.rs"]);
    ran.exits(2).says("cannot write `absent/out.rs`");
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::with_spec(WORDS);
    fs::create_dir(folder.path("sub")).unwrap();
    let mut names = vec!["spec.lexgen", "sub/../spec.lexgen"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("spec.lexgen", folder.path("link")).unwrap();
        names.push("link");
    }
    for name in names {
        folder.run(&["generate", "spec.lexgen", "-o", name]).exits(2).says("both the input");
    }
    assert_eq!(folder.read("spec.lexgen"), WORDS);
}

#[test]
fn check_fails_on_a_missing_or_stale_file_and_writes_nothing() {
    let folder = Folder::with_spec(WORDS);
    folder.run(&CHECK).exits(1).says("`out.rs` does not exist");
    folder.run(&WRITE).exits(0);
    folder.run(&CHECK).exits(0).quietly();

    let fresh = folder.read("out.rs");
    let longer = format!("{fresh}// more\n");
    folder.write("out.rs", &longer);
    folder.run(&CHECK).exits(1).says(&format!("differs at line {}", longer.lines().count()));
    assert_eq!(folder.read("out.rs"), longer);

    folder.write("out.rs", fresh);
    folder.write("spec.lexgen", WORDS.replace("let", "var"));
    folder.run(&CHECK).exits(1).says("`out.rs` is stale");
}

#[test]
fn check_says_when_standalone_was_left_out() {
    let folder = Folder::with_spec(WORDS);
    folder.run(&["generate", "spec.lexgen", "-o", "out.rs", "--standalone"]).exits(0);
    folder.run(&CHECK).exits(1).says("it was written with `--standalone`");
}

#[test]
fn check_ignores_line_endings() {
    let folder = Folder::with_spec(WORDS);
    let fresh = folder.run(&["generate", "spec.lexgen"]).stdout;
    let [crlf, cr] = ["\r\n", "\r"].map(|ending| fresh.replace('\n', ending));
    for saved in [&crlf, &cr, fresh.trim_end(), &format!("\u{feff}{crlf}")] {
        folder.write("out.rs", saved);
        folder.run(&CHECK).exits(0).quietly();
    }
}
