//! Delimited tokens, runs of unmatched input and `otherwise`, on input made to defeat them.

use lexgen::__internal::{take_counts, Event};
use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::Lexer;
use lexgen_oracle::{assert_same, Choices, Family, Inputs, Kind, Move, Reference, RuleSet};

use crate::built::Built;
use crate::linear::{assert_linear_on, check, steps};
use crate::observe::Text;
use crate::{seeds, with_source};

fn delimited(opener: &str, until: &str, nests: Option<&str>) -> RuleSet {
    RuleSet::of(&[opener, "(?s:.)"]).with(0, |rule| {
        (rule.until, rule.nests) = (Some(until.to_owned()), nests.map(str::to_owned));
    })
}

fn comments() -> RuleSet {
    delimited(r"/\*", r"\*/", Some(r"/\*"))
}

/// Each kind of mark, among runs of unmatched input.
pub fn sequels() -> RuleSet {
    let set = RuleSet::of(&[r"/\*", r#"(?<n>["'])"#, "@(?<n>a*)@", "#|//", "[0-9]+"]);
    let until = ["\\*/", r"\k<n>", r"\k<n>;", "(?m:$)"].map(|until| Some(until.to_owned()));
    let mut set = RuleSet { unmatched_run: true, ..set };
    set.rules.iter_mut().zip(until).for_each(|(rule, until)| rule.until = until);
    set.with(0, |rule| rule.nests = Some(r"/\*".into()))
        .with(4, |rule| rule.suffix = Some("[a-zé]+".into()))
}

#[test]
fn unclosed_and_nested_openers_are_linear() {
    for piece in ["/* ", "/*/", "/**", "/* /* */"] {
        check(comments(), piece, "");
        check(comments(), piece, "*/");
    }
}

#[test]
fn closers_and_suffixes_that_read_far_and_fail_are_linear() {
    let built = Built::new(&delimited("<", "a*b", Some("a*c")));
    assert_linear_on(&built, 800, |n| ["<", &"a".repeat(n)].concat().into());
    check(delimited("<", ">|>[<>]*!", None), "<>", "");
    check(delimited("<", ">", Some(">[<>]*!")), "<>", "");
    check(RuleSet::of(&["a"]).with(0, |rule| rule.suffix = Some("a*b".into())), "a", "");
    check(RuleSet { compat: true, ..delimited("<", "[<a]*b", None) }, "<a", "");
}

#[test]
fn long_tags_that_nearly_match_are_linear() {
    let closers =
        [r"\k<n>", r"\k<n>;", r"a\k<n>", r"(?m:^)\k<n>", r"\k<n>(?m:$)", r"\k<n>(?-u:\B)c"];
    for until in closers {
        let built = Built::new(&delimited("<(?<n>[ab]+)>", until, Some(r"\k<n>!")));
        for (piece, last) in [("a", ""), ("a", "b"), ("ab", "b"), ("aab", "")] {
            assert_linear_on(&built, 800, |n| {
                let (tag, body) =
                    (piece.repeat(n / 8 / piece.len()), piece.repeat(n / piece.len()));
                format!("<{tag}{last}>{body}").into()
            });
        }
    }
}

#[test]
fn a_long_tag_is_found_wherever_it_first_stands() {
    let built = Built::new(&delimited("<(?<n>[ab]+)>", r"\k<n>(?-u:\b)", None));
    let choices = &mut Choices::seeded(0);
    for _ in 0..1500 {
        let mut text = |length| (0..length).map(|_| choices.pick(&['a', 'b'])).collect::<String>();
        let (period, head, tail) = (text(7), text(2), text(2));
        let period = &period[..choices.between(1, 7)];
        let (head, tail) = (&head[..choices.below(3)], &tail[..choices.below(3)]);
        let tag = [head, &period.repeat(40)[..choices.between(14, 40)], tail].concat();
        let mut body = String::new();
        for _ in 0..8 {
            let cut = choices.below(tag.len());
            body += choices.pick(&[&*tag, &tag[..cut], &tag[cut..], period, period, " ", " "]);
        }
        let closes = |&at: &usize| {
            body[at..].strip_prefix(&tag).is_some_and(|rest| !rest.starts_with(['a', 'b']))
        };
        let expected = match (0..body.len()).find(closes) {
            Some(at) => (Kind::Rule(0), 2 * tag.len() + 2 + at),
            None => (Kind::UnclosedToken, tag.len() + 2 + body.len()),
        };
        let input = format!("<{tag}>{body}");
        let first = &built.whole(input.as_bytes())[0];
        assert_eq!((first.kind, first.span.end), expected, "{input}");
    }
}

#[test]
fn stepping_over_each_unclosed_opener_is_linear() {
    for set in [comments(), delimited(r"/\*", r"\*+/", None)] {
        let built = Built::new(&set);
        let program = Program::new(&built.program);
        let [short, long] = [500, 2000].map(|count| {
            let input = "/* ".repeat(count);
            steps(|| {
                let mut lexer = Lexer::<Dynamic>::with_extras(&input, &program);
                for opener in 0..count {
                    lexer.seek(3 * opener).unwrap();
                    let checkpoint = lexer.checkpoint();
                    assert!(lexer.peek().unwrap().is_err());
                    assert!(lexer.clone().next().unwrap().is_err());
                    lexer = lexer.morph_with_extras(&program);
                    assert!(lexer.next().unwrap().is_err());
                    assert_eq!(lexer.span(), 3 * opener..input.len());
                    lexer.rewind(checkpoint);
                }
            })
        });
        assert!(long <= 5 * short, "{short}, {long}");
    }
}

#[test]
fn a_closer_that_a_nester_hid_is_found_from_elsewhere() {
    let built = Built::new(&delimited(r"/\*|!/", r"\*/", Some(r"/\*")));
    let program = Program::new(&built.program);
    let mut lexer = Lexer::<Dynamic>::with_extras("/* !/*/", &program);
    assert!(lexer.next().unwrap().is_err());
    lexer.seek(3).unwrap();
    assert!(lexer.next().unwrap().is_ok());
}

#[test]
fn peeking_and_rewinding_change_no_token() {
    for (family, seed) in
        seeds().flat_map(|seed| [(Family::Delimited, seed), (Family::Unmatched, seed)])
    {
        let choices = &mut family.choices(seed);
        let Some(built) = Built::within_limits(&family.rule_set(choices)) else { continue };
        let (program, input) =
            (Program::new(&built.program), Inputs::new(&built.set).random(choices, 150));
        with_source!(built.set, S => {
            let start = || Lexer::<Dynamic<S>>::with_extras(S::of(&input), &program);
            let mut lexer = start();
            for expected in start().spanned().map(Some).chain([None]) {
                let checkpoint = lexer.checkpoint();
                lexer.nth(choices.below(3));
                lexer.peek();
                lexer.rewind(checkpoint);
                assert_eq!(lexer.peek_spanned(), expected, "{}", built.set.spec());
                assert_eq!(lexer.next().map(|token| (token, lexer.span())), expected);
            }
        });
    }
}

#[test]
fn an_opener_stays_on_the_hot_path_and_its_body_is_read_by_blocks() {
    let built = Built::new(&comments());
    let input = format!("/*{}*/", "x".repeat(1600)).repeat(10);
    take_counts();
    assert_eq!(built.whole(input.as_bytes()).len(), 10);
    let counts = take_counts();
    assert_eq!([Event::Search, Event::Skim, Event::Walk].map(|event| counts[event]), [10, 9, 0]);
    assert!(counts[Event::Block] >= 1000);
}

#[test]
fn a_closer_is_found_at_every_alignment() {
    for set in [
        comments(),
        delimited(r"/(?<n>\*)", r"\k<n>/", None),
        delimited(r"/\*", r"[*+é]/", None),
        delimited(r"/\*", "/", None),
    ] {
        let (built, mut reference) = (Built::new(&set), Reference::new(&set));
        for (length, after) in
            (0..50).flat_map(|length| [0, 5, 14, 22, 30].map(|after| (length, after)))
        {
            let input = format!("/*{}*/{}", "x".repeat(length), "y".repeat(after)).into_bytes();
            assert_same("the scanner", &set, &input, &reference.lex(&input), &built.whole(&input));
        }
    }
}

#[test]
fn marks_of_every_length_around_a_word_are_found() {
    let lengths = (0..10).flat_map(|a| (0..10).map(move |b| (a, b))).filter(|(a, b)| a + b < 10);
    for (before, after) in lengths {
        let (before, after) = (&"ABCDEFGHI"[..before], &"JKLMNOPQR"[..after]);
        let (until, nests) = (format!(r"{before}\k<n>{after}"), format!(r"{after}\k<n>!"));
        let set = delimited("<(?<n>[a-z]*)>", &until, Some(&nests));
        let (built, mut reference) = (Built::new(&set), Reference::new(&set));
        for tag in (0..10).map(|length| &"abcdefghi"[..length]) {
            let closer = [before, tag, after].concat();
            let (near, rest) = (&closer[..closer.len().saturating_sub(1)], " ".repeat(30));
            let input =
                format!("<{tag}>{near}\0{after}{tag}! {closer} {closer}{rest}").into_bytes();
            assert_same("the scanner", &set, &input, &reference.lex(&input), &built.whole(&input));
        }
    }
}

#[test]
fn stars_in_the_margin_of_a_comment_do_not_stop_the_blocks() {
    let (built, input) = (Built::new(&comments()), format!("/*{}*/", "* ".repeat(4000)));
    take_counts();
    assert_eq!(built.whole(input.as_bytes()).len(), 1);
    assert!(take_counts()[Event::Block] < 1100);
}

#[test]
fn a_million_openers_nest() {
    let input = ["/*".repeat(1 << 20), " */".repeat(1 << 20)].concat();
    let tokens = Built::new(&comments()).whole(input.as_bytes());
    assert_eq!((tokens[0].kind, tokens[0].span.clone()), (Kind::Rule(0), 0..input.len()));
}

#[test]
fn unmatched_runs_are_linear() {
    let runs = |regexes| RuleSet { unmatched_run: true, ..RuleSet::of(regexes) };
    check(runs(&["a*b"]), "a", "");
    check(runs(&["é*b"]), "é", "c");
    check(runs(&["c", "a[ac]*b"]), "aac", "");
    check(runs(&["c", "c[ac]*b"]), "ac", "");
    check(RuleSet { compat: true, ..runs(&["a*b"]) }, "a", "c");
}

#[test]
fn falling_back_after_a_long_scan_is_linear() {
    for compat in [false, true] {
        let set = RuleSet { compat, otherwise: vec![(1, Move::Pop)], ..RuleSet::of(&["a", "a*b"]) };
        let set = set.with(0, |rule| rule.change = Some(Move::Push(1)));
        check(set.with(1, |rule| rule.modes = vec![1]), "a", "");
    }
}

#[cfg(feature = "alloc")]
#[test]
fn the_limit_of_a_stream_is_met_alike_however_it_is_cut() {
    let runs = RuleSet { unmatched_run: true, ..RuleSet::of(&["ab"]) };
    let cases = [
        (comments(), "x/* /* */ */y"),
        (comments(), "x/* /* */ "),
        (delimited("<", ">|>a*b", None), "<x>aaaaaac"),
        (runs.clone(), "abxxaxxxab"),
        (runs, "abxxaxxx"),
    ];
    for (set, input) in cases {
        let (built, input) = (Built::new(&set), input.as_bytes());
        let lex = |limit, size| {
            let (tokens, failure) = built.limited(limit, input, std::iter::repeat(size));
            (tokens, failure.map(|failure| failure.to_string()))
        };
        for (limit, size) in (1..14).flat_map(|limit| [2, 5, 100].map(|size| (limit, size))) {
            assert_eq!(lex(limit, size), lex(limit, 1), "{limit}, {size}\n{}", set.spec());
        }
        assert!(lex(4, 1).1.is_some());
        assert_eq!(lex(13, 1), (built.whole(input), None));
    }
}
