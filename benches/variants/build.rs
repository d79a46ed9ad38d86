//! Writes the throughput grammars once for each configuration of lexgen.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use lexgen_bench_common::derive::{lexer_modules, Derive};
use lexgen_bench_common::rules::Grammar;
use lexgen_bench_common::{grammars, spec};

const WHOLE: &str = "lexgen_bench_common::token_folder!(Token);";
const STREAM: &str = "lexgen_bench_common::stream_folder!(Token, 64 << 10);";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=LEXGEN_CLI");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mut modules, mut list) = (String::new(), String::new());
    let mut add = |name: &str, source: &dyn Fn(&Grammar) -> String| {
        let grammars = grammars::throughput().into_iter().filter(grammars::is_built);
        let sources = grammars.map(|rules| (rules.name, source(&rules)));
        let module = name.replace('-', "_");
        modules += &format!("mod {module} {{\n{}}}\n", lexer_modules(sources));
        list += &format!("Contender {{ name: {name:?}, lexers: &[{module}::LEXERS] }},\n");
    };

    add("default", &|grammar| derived(grammar, "") + WHOLE);
    for path in ["blanks", "finals", "runs", "keywords", "window", "chains"] {
        add(&format!("no-{path}"), &|grammar| {
            derived(grammar, &format!("disable({path})")) + WHOLE
        });
    }
    add("portable", &|grammar| {
        let imports = "use {lexgen_macro::Lexgen, lexgen_portable::Lexgen};";
        derived(grammar, "crate = lexgen_portable").replace("use lexgen::Lexgen;", imports) + WHOLE
    });
    add("stream", &|grammar| derived(grammar, "") + STREAM);
    // `lexgen-bench variants` builds the command and names it here.
    if let Some(cli) = env::var_os("LEXGEN_CLI").map(PathBuf::from) {
        println!("cargo::rerun-if-changed={}", cli.display());
        add("standalone", &|grammar| standalone(&cli, &out, grammar, &[]));
        add("standalone-vector", &|grammar| standalone(&cli, &out, grammar, &["--vector"]));
    }
    let list =
        format!("use lexgen_bench_harness::Contender;\nstatic VARIANTS: &[Contender] = &[{list}];");
    fs::write(out.join("variants.rs"), modules + &list)
}

fn derived(grammar: &Grammar, option: &str) -> String {
    let token = Derive::Lexgen.token_enum(grammar);
    token.replace("enum Token", &format!("#[lexgen({option})]\nenum Token"))
}

fn standalone(cli: &Path, out: &Path, grammar: &Grammar, flags: &[&str]) -> String {
    let path = out.join(format!("{}.lexgen", grammar.name));
    fs::write(&path, spec::spec(grammar)).expect("OUT_DIR is writable");
    let mut command = Command::new(cli);
    let run = command.args(["generate", "--standalone"]).args(flags).arg(path).output();
    let run = run.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(run.status.success(), "{command:?} failed:\n{}", String::from_utf8_lossy(&run.stderr));
    let lexer = String::from_utf8_lossy(&run.stdout);
    format!("#[allow(non_camel_case_types)]\nmod lexer {{\n{lexer}}}\nuse lexer::*;\n{WHOLE}")
}
