//! Random logos enums over a few characters, so that their rules overlap and priorities decide.

use lexgen_bench_common::Rng;

/// What inputs for these lexers are made of.
pub const PIECES: &[&str] = &["a", "a", "b", "b", "ab", "A", "B", "1", "é", "É", "€", " ", "\n"];

const LETTERS: &[&str] = &["a", "a", "b", "b", "1", "é", "€", " "];
const CLASSES: &[&str] = &["[ab]", "[a]", "[a-zé]", "[^a]", "[^b ]", "[0-9 ]", "[é€]", "."];
const REPEATS: &[&str] = &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}", "{0}", "*?", "+?", "??"];
const ENDINGS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)"];

/// logos refuses many of these, for a tie or an empty match.
pub fn token_enum(rng: &mut Rng) -> String {
    let mut out = "#[derive(Logos)]\n".to_owned();
    if rng.percent(50) {
        out += &format!("#[logos(skip({:?}, allow_greedy = true))]\n", rule_regex(rng));
    }
    out += "enum Token {\n";
    for variant in 0..rng.between(3, 7) {
        out += &format!("    {}\n    V{variant},\n", rule(rng));
    }
    out + "}\n"
}

fn rule(rng: &mut Rng) -> String {
    let mut arguments = String::new();
    if rng.percent(20) {
        arguments += &format!(", priority = {}", rng.between(0, 7));
    }
    if rng.percent(15) {
        arguments += ", ignore(case)";
    }
    if rng.percent(25) {
        format!("#[token({:?}{arguments})]", text(rng))
    } else {
        format!("#[regex({:?}, allow_greedy = true{arguments})]", rule_regex(rng))
    }
}

fn text(rng: &mut Rng) -> String {
    rng.list(1, 3, "", |rng| rng.pick(LETTERS).to_owned())
}

fn rule_regex(rng: &mut Rng) -> String {
    sequence(rng, 2) + if rng.percent(10) { rng.pick(ENDINGS) } else { "" }
}

fn sequence(rng: &mut Rng, depth: usize) -> String {
    rng.list(1, 3, "", |rng| match rng.between(0, if depth == 0 { 3 } else { 9 }) {
        0..=1 => rng.pick(LETTERS).to_owned(),
        2..=3 => rng.pick(CLASSES).to_owned(),
        4..=5 => format!("{}{}", rng.pick(CLASSES), rng.pick(REPEATS)),
        6 => format!("({}){}", sequence(rng, depth - 1), rng.pick(REPEATS)),
        7 => format!("(?i:{})", text(rng)),
        _ => format!("({})", rng.list(2, 3, "|", |rng| sequence(rng, depth - 1))),
    })
}
