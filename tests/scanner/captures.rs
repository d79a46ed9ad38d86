//! Named groups: what they report, and what finding them costs.

use lexgen::__internal::{take_counts, Event};
use lexgen::dynamic::{Program, Token};
use lexgen::Lexgen;
use lexgen_core::__internal::Document;
use lexgen_oracle::{grouped_rules, Choices, Inputs, RuleSet};

use crate::grouped::Grouped;
use crate::{heap, seeds};

#[test]
fn random_groups_are_those_of_the_regex_crate() {
    const SETS: u64 = 20;
    let (mut groups, mut count) = (0, 0);
    for seed in seeds().flat_map(|seed| seed * SETS..(seed + 1) * SETS) {
        let choices = &mut Choices::seeded(seed);
        let set = grouped_rules(choices);
        count += 1;
        let Some(grouped) = Grouped::new(&set) else { continue };
        let inputs = Inputs::new(&set);
        for length in [6, 20, 60] {
            groups += grouped.check(&inputs.random(choices, length), choices.between(1, 4));
        }
    }
    assert!(groups >= 5 * count, "only {groups} groups took part in {count} sets");
}

/// No machine has the registers for the group in this.
#[cfg(feature = "alloc")]
const COSTLY: &str = "~(?<costly>x{0,260})x{0,260}";

#[cfg(feature = "alloc")]
#[test]
fn groups_without_a_machine_are_simulated() {
    let (steps, allocated) = cost(COSTLY, "~xxx");
    assert!(steps == 0 && allocated > 0, "{steps} steps, {allocated} bytes");
    let rest = r"(?<a>é*?)(?:(?<b>[éb]+)|(?<c>(?-u:\b)))*(?:(?<d>!)(?m:$)|!)";
    let grouped = Grouped::new(&RuleSet::of(&[&format!("{COSTLY}{rest}")])).unwrap();
    let input = format!("~{}ééb!\n~!~xbé!", "x".repeat(300));
    assert_eq!(grouped.check(input.as_bytes(), 1), 10);
}

#[test]
fn hard_cases_are_those_of_the_regex_crate() {
    let many: String = (0..20).map(|index| format!("(?<g{index}>[a-z]*),")).collect();
    let cases = [
        // The regex crate factors a common prefix out, and so prefers another way.
        ("(?<x>[ab]*a|[ab]*b)[ab]*", "ab"),
        // Loops whose bodies can be empty.
        ("(?<x>a*)*b", "b aab"),
        ("(?:(?<x>|a)+)b", "b aab"),
        // A group keeps what an earlier turn of the loop gave it.
        ("(?:(?<x>a)|(?<y>b))+", "ab ba aa"),
        // The longest match is not the preferred one.
        ("(?<x>a|ab)(?<y>c|bcd)?", "abcd abc ab"),
        // Only the byte after the token tells.
        (r"(?<x>a)(?-u:\b)|(?<y>a)", "aa a"),
        (r"(?m:^)(?<x>a)|(?<y>a)", "aa\na"),
        // More registers than tags, moved along at each step.
        ("(?<x>a{0,30})(?<y>a{0,30})b", &format!("{}b aab", "a".repeat(45))),
        ("(?<x>a*)(?<y>a{20})c*", &format!("{}cc", "a".repeat(45))),
        // More groups than one machine finds.
        (&many, &"ab,,c,".repeat(7)),
        (r"(?<x>\w+)\s(?<y>\d*)(?<z>\w*)", "жук ٣4語🐍"),
    ];
    for (regex, input) in cases {
        let grouped = Grouped::new(&RuleSet::of(&[regex])).unwrap();
        assert!(grouped.check(input.as_bytes(), 1) > 0, "{regex}");
    }
}

/// The machine's steps, and the bytes allocated, to find all groups of one token.
fn cost(regex: &str, input: &str) -> (u64, usize) {
    let grouped = Grouped::new(&RuleSet::of(&[regex])).unwrap();
    let program = Program::new(&grouped.program);
    let token = Token::<str>::lexer_with_extras(input, &program).next().unwrap().unwrap();
    take_counts();
    let captures = token.captures(input, 0..input.len());
    let allocated = heap::peak(|| assert!(captures.iter().all(|group| group.1.is_some())));
    (take_counts()[Event::Step], allocated)
}

#[test]
fn groups_take_one_pass_at_most_and_allocate_nothing() {
    let long = "a".repeat(10_000);
    assert_eq!(cost("<(?<first>.)(?<rest>a*)>", &format!("<é{long}>")), (2 + 1, 0));
    assert_eq!(cost("<(?<all>(?<first>a)a*)>", &format!("<{long}>")), (0, 0));
    assert_eq!(cost("(?:(?<last>a))+(?<end>>)", &format!("{long}>")), (0, 0));
    assert_eq!(cost("(?<x>a*)(?<y>a*)(?<z>a+)", &long), (10_001, 0));
    assert_eq!(cost("(?<x>a{1,30})(?<y>a{0,30})", &long[..60]), (60, 0));
    // The pass stops where nothing more can change.
    assert_eq!(cost("(?<key>b+)=a*", &format!("bb={long}")), (3, 0));
}

fn tables(spec: &str) -> Vec<u8> {
    Document::spec("test.lexgen", spec.as_bytes()).compile().unwrap().layout.tables
}

#[test]
fn groups_that_nothing_asks_for_leave_the_tables_alone() {
    let spec = r#"
        let digits = /(?<n>[0-9]+)/;
        Word = /(?<k>if)/; Word = /(?<w>[a-z]+)!/;
        Pair(&str) = /(?&digits),(?&digits)/;
        Size(usize) = /(?<n>#+)x*/, callback = |lex| lex.slice().len();
    "#;
    let plain =
        ["<n>", "<k>", "<w>"].iter().fold(spec.to_owned(), |it, name| it.replace(name, ":"));
    assert_eq!(tables(spec), tables(&plain));
}
