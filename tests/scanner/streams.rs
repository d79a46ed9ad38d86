//! Streams: every way of cutting, limits, invalid UTF-8, and readers.

use std::iter::repeat;

use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::{Position, Step, Stream, StreamError, Unit};
use lexgen_oracle::{assert_same, Family, Inputs, Reference, RuleSet, Token};

use crate::built::Built;
use crate::languages::{c_like, template};
use crate::seeds;

/// The chunk sizes of every way to cut `length` bytes.
fn cuttings(length: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1usize << length.saturating_sub(1)).map(move |cuts| {
        let ends = (1..length).filter(|end| cuts >> (end - 1) & 1 != 0);
        ends.scan(0, |start, end| Some(end - std::mem::replace(start, end))).collect()
    })
}

fn check_every_cutting(built: &Built, input: &[u8]) {
    let expected = Reference::new(&built.set).lex(input);
    for sizes in cuttings(input.len()) {
        let actual = built.streamed(input, sizes.iter().copied());
        assert_same(
            format_args!("a stream cut by {sizes:?}"),
            &built.set,
            input,
            &expected,
            &actual,
        );
    }
}

#[test]
fn every_cutting_gives_the_tokens_lines_and_modes_of_the_whole() {
    let built = Built::new(&c_like());
    for input in ["", "if 1..2 iffy", "é🐍\r\né", "\r\r\n\n;\r;\r", "/**/*/*\"\\\""] {
        check_every_cutting(&built, input.as_bytes());
    }
    let built = Built::new(&template());
    for input in ["\"é${f (}\"}", "#\r\n#a\r #\n", "\"${\"${\"f "] {
        check_every_cutting(&built, input.as_bytes());
    }
}

#[test]
fn every_cutting_of_random_input_gives_the_tokens_of_the_whole() {
    for family in Family::ALL {
        for seed in seeds().step_by(4) {
            let choices = &mut family.choices(seed);
            let Some(built) = Built::within_limits(&family.rule_set(choices)) else { continue };
            check_every_cutting(&built, &Inputs::new(&built.set).random(choices, 8));
        }
    }
}

/// The tokens, and the failure as text.
fn outcome(result: (Vec<Token>, Option<StreamError>)) -> (Vec<Token>, Option<String>) {
    (result.0, result.1.map(|error| format!("{error:?}")))
}

#[test]
fn a_token_may_be_as_long_as_the_limit_and_no_longer() {
    let built = Built::new(&c_like());
    for size in [1, 7, usize::MAX] {
        for end in ["", ";"] {
            let input = |length| format!("; {}{end}", "x".repeat(length)).into_bytes();
            let fits = outcome(built.limited(20, &input(20), repeat(size)));
            assert_eq!(fits, (built.whole(&input(20)), None));
            let (tokens, failure) = built.limited(20, &input(21), repeat(size));
            assert_eq!(tokens, built.whole(b";"));
            assert!(matches!(failure, Some(StreamError::TooLong { offset: 2, limit: 20 })));
        }
    }
}

#[test]
fn look_ahead_counts_toward_the_limit() {
    let (tokens, failure) = Built::new(&RuleSet::of(&["a", "a*b"])).limited(20, &[b'a'; 50], []);
    assert_eq!(tokens, []);
    let message =
        "the token at byte 0 needs more than the limit of 20 bytes; `with_limit` raises it";
    assert_eq!(failure.unwrap().to_string(), message);
}

#[test]
fn what_passes_a_limit_depends_on_the_cutting_only_through_contexts() {
    let mut failures = 0;
    for family in Family::ALL {
        for seed in seeds() {
            let choices = &mut family.choices(seed);
            let Some(built) = Built::within_limits(&family.rule_set(choices)) else { continue };
            let inputs = Inputs::new(&built.set);
            let has_context = built.set.spec().contains("followed_by");
            for limit in [choices.below(6), choices.below(40)] {
                let input = inputs.random(choices, 100);
                let at_once = outcome(built.limited(limit, &input, []));
                let place = format!("{limit} on {}\n{}", input.escape_ascii(), built.set.spec());
                let whole = built.whole(&input);
                assert!(whole.starts_with(&at_once.0), "{place}");
                for size in [1, 2, 7] {
                    let cut = outcome(built.limited(limit, &input, repeat(size)));
                    assert!(whole.starts_with(&cut.0), "by {size}: {place}");
                    let failure = built.check_find(limit, &input, size, &cut.0);
                    assert_eq!(outcome((Vec::new(), failure)).1, cut.1, "by {size}: {place}");
                    assert!(cut.1.is_some() || cut.0 == whole, "by {size}: {place}");
                    // A token that is cut has the contexts of its shorter matches read too.
                    let is_same = cut == at_once || has_context && cut.0.len() <= at_once.0.len();
                    assert!(is_same, "{:?} or {:?} by {size}: {place}", at_once.1, cut.1);
                }
                failures += usize::from(at_once.1.is_some());
            }
        }
    }
    assert!(failures > 0);
}

#[test]
fn invalid_utf8_is_reported_at_its_offset_after_the_tokens_before_it() {
    let built = Built::new(&c_like());
    let faults: [&[u8]; 9] = [
        b"\xFF",
        b"\x80",
        b"\xC0\x80",
        b"\xC3;",
        b"\xC3",
        b"\xE2\x82\xC3\xA9",
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\xF0\x9F\x90",
    ];
    for fault in faults {
        // The name that the fault touches could have gone on, so it is no token.
        let input = ["€;xé".as_bytes(), fault].concat();
        for sizes in cuttings(input.len()) {
            let (tokens, failure) = built.limited(100, &input, sizes);
            assert_eq!(tokens, built.whole("€;".as_bytes()));
            assert!(matches!(failure, Some(StreamError::InvalidUtf8 { offset: 7 })), "{failure:?}");
        }
    }
}

#[test]
fn a_failed_stream_stays_failed() {
    let built = Built::new(&c_like());
    let program = Program::new(&built.program);
    for input in [&b"a_long_name"[..], b"a_long_name;", b"x\xFF"] {
        let mut stream = Stream::<Dynamic<str>>::with_extras(&program).with_limit(4);
        stream.push(input);
        let first = stream.step().err().unwrap().to_string();
        stream.push("; x");
        assert_eq!(stream.step().err().unwrap().to_string(), first);
        stream.finish();
        assert_eq!(stream.step().err().unwrap().to_string(), first);
    }
}

#[test]
fn offsets_and_columns_pass_four_gibibytes() {
    let built = Built::new(&RuleSet::of(&["[a-z]+;", "/", r"/\*[^;]*;"]));
    let program = Program::new(&built.program);
    let mut stream = Stream::<Dynamic<str>>::with_extras(&program);
    let chunk = "x".repeat((1 << 16) - 1) + ";";
    // An optimized build has time for all of the input.
    let skipped = if cfg!(debug_assertions) { (1 << 32) - 4 * chunk.len() as u64 } else { 0 };
    stream.__start_at(skipped);
    let mut offset = skipped;
    while offset <= 1 << 32 {
        stream.push(&chunk);
        let Ok(Step::Token(lexeme)) = stream.step() else { panic!("no token at {offset}") };
        assert_eq!(lexeme.span, offset..offset + chunk.len() as u64);
        offset = lexeme.span.end;
    }
    stream.push(b"?\xFF");
    let Ok(Step::Token(lexeme)) = stream.step() else { panic!("no error at {offset}") };
    assert_eq!(lexeme.position(Unit::Chars), Position { line: 1, column: offset - skipped + 1 });
    assert_eq!(lexeme.token.err().unwrap().offset(), offset);
    assert_eq!(stream.step().err().unwrap().offset(), offset + 1);
}
