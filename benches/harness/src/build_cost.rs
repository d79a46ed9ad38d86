//! Measures what each derive costs its user's build, in temporary crates with default profiles.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use lexgen_bench_common::derive::Derive;
use lexgen_bench_common::rules::{Grammar, Pattern, Rule};
use lexgen_bench_common::{grammars, Rng};

use crate::contender::LOGOS;
use crate::options::Options;
use crate::process::{self, Scratch};
use crate::table::{self, row, times};
use crate::{Contender, Result};

/// A labelled cost.
type Cost = (&'static str, f64);
/// A name, how many times to measure it, and the measurement.
type Step = (&'static str, usize, fn(&UserCrate) -> Result<Vec<Cost>>);

const STEPS: [Step; 5] = [
    ("cold", 5, cold),
    ("debug", 1, debug),
    ("release", 1, release),
    ("calls", 1, calls),
    ("keywords", 1, keywords),
];

/// Lexes standard input, so that no rule can be optimized away.
const MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let sum: usize = Token::lexer(&text).spanned().map(|(token, span)| token.map_or(0, |t| t as usize) ^ span.end).sum();
    println!(\"{sum}\");
}
";

const MAIN_WITHOUT_LEXER: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", text.len());
}
";

pub fn run(lexgen: Contender, options: &Options) -> Result<()> {
    let steps = options.select(&STEPS, |step| step.0)?;
    let has_logos = options.contenders(&[lexgen, LOGOS])?.len() > 1;
    let lexgen = UserCrate::new(Derive::Lexgen)?;
    let logos = has_logos.then(|| UserCrate::new(Derive::Logos)).transpose()?;
    let mut rows = vec![row!["Cost", "lexgen", "logos", "logos / lexgen"]];
    for (name, rounds, step) in steps {
        eprintln!("measuring {name}");
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for _ in 0..*rounds {
            ours.push(step(&lexgen)?);
            theirs.push(logos.as_ref().map_or(Ok(Vec::new()), step)?);
        }
        let mut theirs = medians(&theirs);
        for (label, ours) in medians(&ours) {
            let mut row = row![label, format!("{ours:.2}")];
            if let Some((_, theirs)) = theirs.next() {
                row.extend([format!("{theirs:.2}"), times(Some(theirs / ours))]);
            }
            rows.push(row);
        }
    }
    table::print(&rows, 1);
    Ok(())
}

/// Each cost's median over the rounds.
fn medians(rounds: &[Vec<Cost>]) -> impl Iterator<Item = Cost> + '_ {
    (0..rounds[0].len()).map(|index| {
        let mut costs: Vec<Cost> = rounds.iter().map(|round| round[index]).collect();
        costs.sort_by(|a, b| a.1.total_cmp(&b.1));
        costs[costs.len() / 2]
    })
}

/// Cargo compiles a dependency by path incrementally, which is slower the first time. One from
/// git or a registry, such as logos, it never does.
fn cold(user: &UserCrate) -> Result<Vec<Cost>> {
    user.write_lexer(&grammars::three_rules())?;
    let build = |options| {
        process::output(user.cargo().args(["clean", "--offline", "--target-dir", "target"]))?;
        user.build(options)
    };
    let as_from_git = ["--config", "profile.dev.package.'*'.incremental=false"];
    Ok(vec![
        ("Cold debug build, three rules, as from git, s", build(&as_from_git)?),
        ("Cold debug build, three rules, by path, s", build(&[])?),
    ])
}

fn release(user: &UserCrate) -> Result<Vec<Cost>> {
    let (seconds, added) = user.release_cost(&grammars::rust_xid(), MAIN)?;
    Ok(vec![("Release rebuild, Rust with XID, s", seconds), ("Code and tables added, kB", added)])
}

/// A parser with 60 functions that each call `next`, where a scanner that is inlined would show.
fn calls(user: &UserCrate) -> Result<Vec<Cost>> {
    const CALLS: usize = 60;
    let library = user.derive.name();
    let rule = |n| {
        let [first, second] = [1, 7].map(|step| (n + step) % CALLS);
        format!(
            "fn rule_{n}(lexer: &mut {library}::Lexer<Token>) -> usize {{
                match lexer.next() {{
                    Some(Ok(token)) if token as usize == {n} => rule_{first}(lexer) * {n} + 1,
                    Some(Ok(Token::String)) => lexer.slice().len() ^ rule_{second}(lexer),
                    _ => lexer.span().end + {n},
                }}
            }}\n"
        )
    };
    let main = (0..CALLS).map(rule).collect::<String>()
        + &MAIN_WITHOUT_LEXER.replace("text.len()", "rule_0(&mut Token::lexer(&text))");
    let json =
        grammars::throughput().into_iter().find(|it| it.name == "json").ok_or("no JSON grammar")?;
    let (json, _) = user.release_cost(&json, &main)?;
    let (seconds, added) = user.release_cost(&grammars::c(), &main)?;
    user.write_main(MAIN_WITHOUT_LEXER)?;
    user.build(&[])?;
    user.write_program(&grammars::c(), &main)?;
    Ok(vec![
        ("Release build, JSON with 60 calls of `next`, s", json),
        ("Release build, C with 60 calls of `next`, s", seconds),
        ("Debug build of the same, s", user.build(&[])?),
        ("Code and tables added by the same, kB", added),
    ])
}

/// Seeded words, which fold case the Unicode way, beside a rule for names.
fn keywords(user: &UserCrate) -> Result<Vec<Cost>> {
    let mut rng = Rng::new(0x5EED);
    let mut words = BTreeSet::new();
    while words.len() < 1000 {
        let length = rng.between(3, 12);
        words.insert((0..length).map(|_| rng.char_between('a', 'z')).collect::<String>());
    }
    let rule = |name, pattern| Rule { name, pattern, payload: None };
    let keyword = |word: String| rule(format!("Kw_{word}"), Pattern::AnyCase(word.leak()));
    let name = rule("Name".to_owned(), Pattern::Regex("[A-Za-z_][A-Za-z0-9_]*"));
    let tokens = words.into_iter().map(keyword).chain([name]).collect();
    let grammar = Grammar { name: "keywords", skips: vec![r"[ \t\n]+"], tokens };
    let (seconds, added) = user.release_cost(&grammar, MAIN)?;
    Ok(vec![
        ("Release build, 1,000 keywords in any case, s", seconds),
        ("Code and tables added by the same, kB", added),
    ])
}

/// Builds the token set, respells a keyword so that the automaton changes, and times the rebuild.
fn debug(user: &UserCrate) -> Result<Vec<Cost>> {
    let mut grammar = grammars::rust_xid();
    user.write_lexer(&grammar)?;
    user.build(&[])?;
    let keyword =
        grammar.tokens.iter_mut().find(|rule| matches!(rule.pattern, Pattern::Literal("loop")));
    keyword.expect("Rust has `loop`").pattern = Pattern::Literal("forever");
    user.write_lexer(&grammar)?;
    Ok(vec![("Debug rebuild, Rust with XID, s", user.build(&[])?)])
}

/// A binary crate that depends on one derive and nothing else.
struct UserCrate {
    derive: Derive,
    folder: Scratch,
}

impl UserCrate {
    fn new(derive: Derive) -> Result<Self> {
        let user = Self { derive, folder: Scratch::new(derive.name())? };
        let dependency = match derive {
            // A JSON string is also a TOML string.
            Derive::Lexgen => format!(
                "lexgen-rs = {{ path = {} }}",
                serde_json::to_string(process::project_root())?
            ),
            Derive::Logos if lexgen_bench_peers::LOGOS_STATE_MACHINE => {
                r#"logos = { version = "0.16", features = ["state_machine_codegen"] }"#.to_owned()
            }
            Derive::Logos => r#"logos = "0.16""#.to_owned(),
        };
        let package = "[package]\nname = \"user\"\nedition = \"2021\"\n\n[workspace]\n";
        fs::write(user.file("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))?;
        // The benchmark's versions, all fetched before any clock starts.
        fs::copy(process::bench_root().join("Cargo.lock"), user.file("Cargo.lock"))?;
        fs::create_dir(user.file("src"))?;
        user.write_main(MAIN_WITHOUT_LEXER)?;
        process::output(user.cargo().arg("fetch"))?;
        Ok(user)
    }

    /// The seconds of a release build of `grammar` and `main`, and the kB that they add.
    ///
    /// Release builds are not incremental, so any edit costs the same.
    fn release_cost(&self, grammar: &Grammar, main: &str) -> Result<(f64, f64)> {
        self.write_main(MAIN_WITHOUT_LEXER)?;
        self.build(&["--release"])?;
        let without = self.release_bytes()?;
        self.write_program(grammar, main)?;
        let seconds = self.build(&["--release"])?;
        Ok((seconds, (self.release_bytes()? - without) / 1e3))
    }

    fn write_lexer(&self, grammar: &Grammar) -> Result<()> {
        self.write_program(grammar, MAIN)
    }

    fn write_program(&self, grammar: &Grammar, main: &str) -> Result<()> {
        self.write_main(&format!("{}\n{main}", self.derive.token_enum(grammar)))
    }

    fn write_main(&self, source: &str) -> Result<()> {
        Ok(fs::write(self.file("src/main.rs"), source)?)
    }

    /// The seconds that `cargo build` takes.
    fn build(&self, options: &[&str]) -> Result<f64> {
        let start = Instant::now();
        let build = ["build", "--offline", "--target-dir", "target"];
        process::output(self.cargo().args(build).args(options))?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// The release binary's code and data, which `size` prints as its first two columns.
    fn release_bytes(&self) -> Result<f64> {
        let binary = self.file(&format!("target/release/user{}", env::consts::EXE_SUFFIX));
        let sizes = process::output(Command::new("size").arg(binary))?;
        let columns = sizes.lines().nth(1).ok_or("`size` printed no figures")?.split_whitespace();
        columns.take(2).map(|column| Ok(column.parse::<f64>()?)).sum()
    }

    /// Cargo, without the variables that would change a profile or put a cache before rustc.
    fn cargo(&self) -> Command {
        let mut command = process::cargo(self.folder.path());
        for (name, _) in env::vars_os() {
            let overrides = ["CARGO_PROFILE_", "CARGO_INCREMENTAL", "RUSTFLAGS", "RUSTC_WRAPPER"];
            if overrides.iter().any(|part| name.to_string_lossy().contains(part)) {
                command.env_remove(name);
            }
        }
        command
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}
