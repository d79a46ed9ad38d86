//! A scratch folder to run the binary in.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::thread;

/// A temporary folder, which is the working directory of the commands run in it.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    /// A folder that holds `text` as `spec.lexgen`.
    pub fn with_spec(text: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write("spec.lexgen", text);
        folder
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `lexgen args`, not yet started, with all three streams piped.
    pub fn command(&self, args: &[impl AsRef<OsStr>]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command.args(args).current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs `lexgen args` with no input.
    pub fn run(&self, args: &[impl AsRef<OsStr>]) -> Ran {
        self.feed(args, "")
    }

    /// Runs `lexgen args` with `input` on standard input.
    pub fn feed(&self, args: &[impl AsRef<OsStr>], input: impl AsRef<[u8]>) -> Ran {
        let mut child = self.command(args).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        thread::scope(|scope| {
            // The command may rightly stop before it has read everything.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap().into()
        })
    }

    /// Runs `lexgen args` with a standard output whose reader has gone.
    pub fn run_into_closed_pipe(&self, args: &[impl AsRef<OsStr>]) -> Ran {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        self.command(args).stdin(Stdio::null()).stdout(writer).output().unwrap().into()
    }
}

/// What a command did.
#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        Ran {
            status: output.status.code().expect("killed by a signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Ran {
    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, status, "\nstdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard error holds `words`.
    #[track_caller]
    pub fn says(self, words: &str) -> Ran {
        assert!(self.stderr.contains(words), "no {words:?} in:\n{}", self.stderr);
        self
    }

    /// Asserts that standard error is empty.
    #[track_caller]
    pub fn quietly(self) -> Ran {
        assert_eq!(self.stderr, "");
        self
    }

    /// Standard output, as one JSON value a line.
    #[track_caller]
    pub fn json_lines(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A small lexer, for tests that are not about the rules.
pub const WORDS: &str = r#"
skip /[ \t\r\n]+/;
Let = "let";
Name = /\p{L}+/;
Number = /[0-9]+/;
Equals = "=";
"#;

/// A lexer with modes, one of whose moves is on a skip rule.
pub const MODES: &str = r#"
lexer Token, max_depth = 3;
skip " ";
skip "<", push = Comment;
Name = /[a-z]+/;
Quote = "\"", push = Text;
Close = "}", pop;
mode Text {
    Quote = "\"", pop;
    Open = "{", push = Main;
    Chars = /[^"{]+/;
}
mode Comment {
    skip ">", pop;
    Remark = /[^>]+/;
}
"#;

/// A Rust file with two derived enums.
pub const TWO_ENUMS: &str = r#"
use lexgen::Lexgen;

#[derive(Lexgen, Debug)]
enum Letters {
    #[regex("[a-z]+")]
    Word,
}

#[derive(Lexgen, Debug)]
enum Digits {
    #[regex("[0-9]+")]
    Number,
}
"#;

impl Ran {
    /// The output of `run --format json`, as `Name 0..3` with `-` for an error.
    #[track_caller]
    pub fn tokens(&self) -> Vec<String> {
        let show = |line: &serde_json::Value| {
            format!("{} {}..{}", line["token"].as_str().unwrap_or("-"), line["start"], line["end"])
        };
        self.json_lines().iter().map(show).collect()
    }
}
