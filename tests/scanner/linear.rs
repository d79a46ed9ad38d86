//! Linear time, by counting the bytes that the scanner reads.

use lexgen::__internal::{take_counts, unoptimized, Event};
use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::Lexer;
use lexgen_oracle::{assert_same, Family, Inputs, Move, Reference, RuleSet};

use crate::built::Built;
use crate::languages::{c_like, C_TEXT};
use crate::seeds;

pub fn steps<R>(lex: impl FnOnce() -> R) -> u64 {
    take_counts();
    lex();
    take_counts()[Event::Step]
}

type Way = fn(&Built, &[u8]);

/// Each way to lex an input, under its name.
const WAYS: &[(&str, Way)] = &[
    ("whole", |built, input| drop(built.whole(input))),
    ("unoptimized", |built, input| drop(unoptimized(|| built.whole(input)))),
    #[cfg(feature = "alloc")]
    ("a byte at a time", |built, input| drop(built.streamed(input, std::iter::repeat(1)))),
    #[cfg(feature = "alloc")]
    ("in chunks", |built, input| drop(built.streamed(input, std::iter::repeat(100)))),
];

/// Four times the input may take about four times the steps. A rescan would take sixteen.
#[track_caller]
fn assert_linear(built: &Built, piece: &[u8], end: &[u8], length: usize) {
    assert_linear_on(built, length, |length| [&piece.repeat(length / piece.len()), end].concat());
}

/// The same for any input of about a given length.
#[track_caller]
pub fn assert_linear_on(built: &Built, length: usize, input: impl Fn(usize) -> Vec<u8>) {
    for (way, lex) in WAYS {
        let [short, long] = [length, 4 * length].map(|n| steps(|| lex(built, &input(n))));
        let (piece, spec) = (input(40).escape_ascii().to_string(), built.set.spec());
        assert!(short * 2 >= length as u64, "the steps are not counted");
        assert!(
            long <= 5 * short + 16 * length as u64,
            "{way}: {short}, {long} on {piece}\n{spec}"
        );
    }
}

/// Checks the tokens where the reference can still afford it, and then the growth.
#[track_caller]
pub fn check(set: RuleSet, piece: &str, end: &str) {
    let input = [&piece.repeat(70 / piece.len() + 20), end, piece].concat().into_bytes();
    let expected = Reference::new(&set).lex(&input);
    for built in [0, 63].map(|mask| Built::new(&set.disabling(mask))) {
        assert_same("the scanner", &built.set, &input, &expected, &built.whole(&input));
        assert_linear(&built, piece.as_bytes(), end.as_bytes(), 800);
    }
}

fn followed_by(regex: &str) -> impl FnOnce(&mut lexgen_oracle::Rule) + '_ {
    |rule| rule.followed_by = Some(regex.to_owned())
}

#[test]
fn the_textbook_worst_case_is_linear() {
    check(RuleSet::of(&["a", "abb", "a*b+"]), "a", "");
}

#[test]
fn unclosed_comments_are_linear() {
    check(c_like(), "/* ", "");
    check(c_like(), "/* if é", "");
}

#[test]
fn repeated_errors_are_linear() {
    check(RuleSet::of(&["a*b"]), "a", "");
    check(RuleSet::of(&["é*b"]), "é", "c");
    check(RuleSet::of(&[r#"\\?"([^"\\]|\\.)*""#]), r#"\""#, "");
}

#[test]
fn compat_errors_are_linear() {
    let compat = |regexes| RuleSet { compat: true, ..RuleSet::of(regexes) };
    check(compat(&["a*b"]), "a", "c");
    check(compat(&["a", "a*b"]), "a", "");
    check(compat(&["a", "[ac]*b"]), "aaaaaaac", "");
}

#[test]
fn skips_that_back_up_are_linear() {
    check(RuleSet::of(&[" *;"]).skipping(" "), " ", "");
    check(RuleSet::of(&["x"]).skipping(r"( |#[^;]*;)+"), " #", "");
}

#[test]
fn modes_that_alternate_are_linear() {
    let set = RuleSet::of(&["a", "a*b", "a", "a*c"])
        .with(0, |rule| rule.change = Some(Move::Push(1)))
        .with(2, |rule| (rule.modes, rule.change) = (vec![1], Some(Move::Pop)))
        .with(3, |rule| rule.modes = vec![1]);
    check(set, "a", "");
}

#[test]
fn contexts_are_linear_whether_they_hold_or_not() {
    for end in ["", "b"] {
        check(RuleSet::of(&["a", "a"]).with(0, followed_by("a*b")), "a", end);
        check(RuleSet::of(&["a+"]).with(0, followed_by("a*b")), "a", end);
        check(
            RuleSet::of(&["a"]).with(0, |rule| rule.not_followed_by = Some("a*b".into())),
            "a",
            end,
        );
    }
}

#[test]
fn several_contexts_inside_one_long_token_are_linear() {
    let set = RuleSet::of(&["a+", "a+", "a"]);
    let set = set.with(0, followed_by("a{40}a*b")).with(1, followed_by("a*c"));
    assert_linear(&Built::new(&set), b"a", b"", 800);
}

#[test]
fn assertions_that_keep_failing_are_linear() {
    check(RuleSet::of(&["a", "a+$"]), "a", "b");
    check(RuleSet::of(&[r"a+(?-u:\b)"]), "a", "b");
}

#[test]
fn eight_failing_scans_that_overlap_are_linear() {
    check(RuleSet::of(&["a", "(a{8})*b"]), "a", "");
}

/// Without `alloc`, only eight are remembered.
#[cfg(feature = "alloc")]
#[test]
fn any_number_of_failing_scans_that_overlap_are_linear() {
    check(RuleSet::of(&["a", "(a{23})*b"]), "a", "");
}

type Moved<'p> = Lexer<'p, Dynamic<'p, str>>;

/// Checks a lexer on a run of `a` that is put through `between` after each token. That is given
/// two lexers' tables in turn, which both back up over all the rest.
#[track_caller]
fn assert_linear_through(between: for<'p> fn(Moved<'p>, &'p Program<'p>) -> Moved<'p>) {
    let built = [["a", "a*b"], ["a", "(aa)*c"]].map(|regexes| {
        let both = |rule: &mut lexgen_oracle::Rule| rule.modes = vec![0, 1];
        Built::new(&RuleSet::of(&regexes).with(0, both).with(1, both))
    });
    let programs = [0, 1].map(|index| Program::new(&built[index].program));
    let [short, long] = [1500, 6000].map(|length| {
        let input = "a".repeat(length);
        steps(|| {
            let mut lexer = Moved::with_extras(&input, &programs[0]);
            for index in 1..=length {
                assert!(
                    lexer.next().is_some_and(|token| token.is_ok()) && lexer.span().end == index
                );
                lexer = between(lexer, &programs[index % 2]);
            }
        })
    });
    assert!(short > 1500 && long <= 5 * short, "{short}, {long}");
}

#[test]
fn morphing_after_every_token_is_linear() {
    assert_linear_through(|lexer, other| lexer.morph_with_extras(other));
    assert_linear_through(|lexer, other| lexer.clone().morph_with_extras(other));
}

#[test]
fn what_a_lexer_has_learnt_misleads_no_other_that_it_morphs_into() {
    // The two have states of the same names, from which one fails and the other matches.
    let built = ["a*b", "a*c"].map(|regex| Built::new(&RuleSet::of(&["a", regex])));
    let programs = [0, 1].map(|index| Program::new(&built[index].program));
    let input = "a".repeat(3000) + "c";
    let mut lexer = Moved::with_extras(&input, &programs[0]);
    take_counts();
    lexer.nth(20);
    assert!(take_counts()[Event::MemoHit] > 0);
    let mut lexer: Moved<'_> = lexer.morph_with_extras(&programs[1]);
    lexer.next();
    assert_eq!(lexer.span(), 21..input.len());
}

#[test]
fn looking_ahead_after_every_token_is_linear() {
    assert_linear_through(|mut lexer, _| {
        lexer.peek();
        lexer
    });
    assert_linear_through(|lexer, _| {
        lexer.clone().nth(2);
        lexer
    });
    assert_linear_through(|mut lexer, _| {
        let here = lexer.checkpoint();
        lexer.nth(40);
        lexer.rewind(here);
        lexer
    });
}

#[test]
fn changing_the_mode_by_hand_after_every_token_is_linear() {
    assert_linear_through(|mut lexer, _| {
        lexer.peek();
        if lexer.pop_mode().is_err() {
            lexer.push_mode(lexgen::dynamic::NamedMode::__new(1, "")).unwrap();
        }
        lexer
    });
}

#[test]
fn ordinary_input_is_read_about_once_and_never_enters_the_memo() {
    let (built, input) = (Built::new(&c_like()), C_TEXT.repeat(50));
    assert!(built.compiled.layout.uses_memo);
    take_counts();
    built.whole(input.as_bytes());
    let counts = take_counts();
    assert!(counts[Event::Step] < 2 * input.len() as u64, "{counts:?}");
    assert_eq!(counts[Event::MemoRecord], 0);
}

#[test]
fn a_lexer_that_backs_up_a_bounded_way_has_no_memo() {
    let set = RuleSet::of(&[r"[0-9]+(\.[0-9]+)?", r"\.|\.\.\.", "[a-z]+", "//.*"]).skipping(" +");
    assert!(!Built::new(&set).compiled.layout.uses_memo);
}

#[cfg(feature = "alloc")]
#[test]
fn a_token_that_arrives_a_byte_at_a_time_is_read_once() {
    let call = RuleSet::of(&["f", "f", r"\("]).skipping(" +").with(0, followed_by(r" *\("));
    let cases =
        [(c_like(), "\"", "x", "\"", 1), (c_like(), "", "x", "", 1), (call, "f", " ", "(", 2)];
    for (set, open, filler, close, passes) in cases {
        let (built, input) = (Built::new(&set), [open, &filler.repeat(5000), close].concat());
        let steps = steps(|| built.streamed(input.as_bytes(), std::iter::repeat(1)));
        assert!(steps <= passes * 5000 + 50, "{steps} on {open}{filler}");
    }
}

#[test]
fn random_rules_on_periodic_input_are_linear_and_right() {
    let mut memo_hits = 0;
    for (family, seed) in Family::ALL.into_iter().flat_map(|f| seeds().map(move |seed| (f, seed))) {
        println!("LEXGEN_SEED={seed}");
        let choices = &mut family.choices(seed);
        let set = family.rule_set(choices);
        let Some(built) = Built::within_limits(&set) else { continue };
        let inputs = Inputs::new(&set);
        // Of several periods, the one that costs the most.
        let pieces = [(); 8].map(|()| inputs.period(choices));
        let cost = |piece: &&Vec<u8>| steps(|| built.whole(&piece.repeat(120 / piece.len())));
        let piece = pieces.iter().max_by_key(cost).unwrap();
        if cost(&piece) > 5 * 120 {
            assert_linear(&built, piece, b"", 500);
            let stretch = |length: usize| piece.repeat(length / piece.len());
            let [middle, end] = [3, 20].map(|length| inputs.random(choices, length));
            let input = [stretch(150), middle, stretch(70), end].concat();
            take_counts();
            let actual = built.whole(&input);
            memo_hits += take_counts()[Event::MemoHit];
            assert_same("the scanner", &set, &input, &Reference::new(&set).lex(&input), &actual);
        }
    }
    assert!(seeds().count() < 10 || memo_hits > 100, "{memo_hits} hits");
}
