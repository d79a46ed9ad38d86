//! Writes each grammar for logos, and for re2c and flex if they are installed.

mod pattern;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexgen_bench_common::derive::Derive;
use lexgen_bench_common::grammars;
use lexgen_bench_common::rules::{Grammar, Pattern};

/// A lexer generator that writes C.
struct Generator {
    program: &'static str,
    flags: &'static [&'static str],
    template: &'static str,
}

const GENERATORS: [Generator; 2] = [
    Generator { program: "re2c", flags: &["-b"], template: include_str!("template.re") },
    Generator { program: "flex", flags: &["-Cf"], template: include_str!("template.l") },
];

fn main() {
    println!("cargo::rerun-if-changed=build");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    write(&out.join("logos.rs"), &Derive::Logos.lexers(|grammar| !grammars::is_unicode(grammar)));
    for generator in GENERATORS {
        let lexers = if generator.is_installed() { generator.compile(&out) } else { String::new() };
        write(&out.join(format!("{}.rs", generator.program)), &format!("c_lexers! {{ {lexers} }}"));
    }
}

impl Generator {
    fn is_installed(&self) -> bool {
        Command::new(self.program).arg("--version").output().is_ok_and(|run| run.status.success())
    }

    /// Builds a lexer for each grammar, and lists them for `c_lexers!`.
    fn compile(&self, out: &Path) -> String {
        let mut build = cc::Build::new();
        let mut list = String::new();
        for grammar in grammars::throughput().into_iter().filter(grammars::is_built) {
            let symbol = format!("{}_{}", self.program, grammar.name);
            let (spec, c) = (out.join(format!("{symbol}.spec")), out.join(format!("{symbol}.c")));
            write(
                &spec,
                &self.template.replace("@NAME@", &symbol).replace("@RULES@", &rules(&grammar)),
            );
            let status =
                Command::new(self.program).args(self.flags).arg("-o").arg(&c).arg(&spec).status();
            assert!(
                status.is_ok_and(|s| s.success()),
                "{} failed on {}",
                self.program,
                spec.display()
            );
            build.file(c);
            list += &format!("{:?} => {symbol}, ", grammar.name);
        }
        build.include("build").warnings(false).compile(self.program);
        list
    }
}

/// A line for each rule, in terms of the templates' `SKIP` and `EMIT`.
fn rules(grammar: &Grammar) -> String {
    assert!(grammar.tokens.len() < 0xFF, "kind 0xFF stands for an error");
    let skips = grammar.skips.iter().map(|skip| (Pattern::Regex(skip), "SKIP".to_owned()));
    let tokens = grammar
        .tokens
        .iter()
        .enumerate()
        .map(|(kind, rule)| (rule.pattern, format!("EMIT({kind})")));
    skips
        .chain(tokens)
        .map(|(pattern, action)| format!("{} {{ {action}; }}\n", pattern::over_bytes(pattern)))
        .collect()
}

fn write(path: &Path, text: &str) {
    fs::write(path, text)
        .unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
}
