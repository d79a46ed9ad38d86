//! Each fast path at every alignment, at the end of the input, and switched off.

use lexgen::__internal::{take_counts, unoptimized, Event};
use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::Lexgen;
use lexgen_core::__internal::Document;
use lexgen_format::Part;
use lexgen_oracle::{assert_same, Choices, Family, Inputs, Reference, RuleSet};

use crate::built::Built;
use crate::differential::Engines;
use crate::languages::{c_like, C_TEXT, KEYWORDS};
use crate::seeds;

#[test]
fn each_fast_path_is_taken_unless_it_is_disabled() {
    let (set, input) = (c_like(), C_TEXT.as_bytes());
    let expected = Reference::new(&set).lex(input);
    for mask in 0..32 {
        let built = Built::new(&set.disabling(mask));
        take_counts();
        assert_same("the scanner", &built.set, input, &expected, &built.whole(input));
        let counts = take_counts();
        let is_on = |path| !built.set.disable.contains(&path);
        assert_eq!(counts[Event::Blank] > 0, is_on("blanks"), "{mask}");
        assert_eq!(counts[Event::Single] > 0, is_on("finals"), "{mask}");
        assert_eq!(counts[Event::KeywordHit] > 0, is_on("keywords"), "{mask}");
        assert_eq!(
            counts[Event::Guess] > 0,
            is_on("window") && is_on("runs") && is_on("keywords"),
            "{mask}"
        );
        // Long blanks are skipped in blocks too.
        assert_eq!(counts[Event::Block] > 0, is_on("runs") || is_on("blanks"), "{mask}");
    }
}

#[test]
fn runs_of_every_length_end_right_at_every_distance_from_both_ends() {
    let [fast, plain] = [16, 63].map(|mask| Built::new(&c_like().disabling(mask)));
    let shapes = [("", " ", ""), ("x", "Y_9", ""), ("\"", "é .語", "\""), ("/*", "x\n", "*/")];
    for (open, filler, close) in shapes {
        let (mut blocks, mut tails) = (0, 0);
        for length in 0..36 {
            let body: String = filler.chars().cycle().take(length).collect();
            for (before, after) in
                (0..18).flat_map(|gap| [(gap, 0), (0, gap), (16 - gap % 16, gap)])
            {
                let input = [&";".repeat(before), open, &body, close, &";".repeat(after)].concat();
                let input = input.as_bytes();
                let expected = plain.whole(input);
                take_counts();
                assert_same("the scanner", &fast.set, input, &expected, &fast.whole(input));
                let counts = take_counts();
                (blocks, tails) = (blocks + counts[Event::Block], tails + counts[Event::Tail]);
                let was_run = counts[Event::Block] + counts[Event::Tail] > 0;
                assert!(was_run || length < 8, "no run in {}", input.escape_ascii());
            }
        }
        assert!(blocks > 500 && tails > 100, "{open}{filler}: {blocks} blocks, {tails} tails");
    }
}

#[test]
fn a_run_that_ends_with_the_input_takes_its_last_character_whole() {
    let built = Built::new(&RuleSet::of(&["[^b]+"]));
    for (lead, character) in [("a", "é"), ("a", "€"), ("aa", "€"), ("a", "🐟")] {
        for count in 0..40 {
            let input = lead.to_owned() + &character.repeat(count);
            let spans: Vec<_> =
                built.whole(input.as_bytes()).into_iter().map(|it| it.span).collect();
            assert_eq!(spans, vec![0..input.len(); 1], "{input}");
        }
    }
}

#[test]
fn one_byte_too_many_is_given_back_without_a_walk() {
    let set = RuleSet::of(&["[a-z]+", "[a-z]+:[a-z]+", ":", " ", "[a-z]+--[0-9]", "-"]);
    let built = Built::new(&set);
    for (input, steps_back, walks) in [("ab: c:d ", 1, 0), ("ab- ", 1, 0), ("ab-- ", 0, 1)] {
        let expected = Reference::new(&set).lex(input.as_bytes());
        take_counts();
        assert_same(
            "the scanner",
            &set,
            input.as_bytes(),
            &expected,
            &built.whole(input.as_bytes()),
        );
        let counts = take_counts();
        assert_eq!((counts[Event::StepBack], counts[Event::Walk]), (steps_back, walks), "{input}");
    }
}

#[test]
fn the_window_looks_up_a_keyword_of_one_letter() {
    // `q` alone is a keyword, and its other words are no names, so only one byte can be guessed.
    let set =
        RuleSet::of(&["q", "q[a-z]+", "[a-z]+", "if", " ", ";"]).with(3, |rule| rule.priority = 1);
    let input = "q if;qq a q;".repeat(20);
    let (built, expected) = (Built::new(&set), Reference::new(&set).lex(input.as_bytes()));
    take_counts();
    assert_same("the scanner", &set, input.as_bytes(), &expected, &built.whole(input.as_bytes()));
    assert!(take_counts()[Event::Guess] > 50);
}

#[test]
fn tokens_of_every_length_are_guessed_right_at_every_place_in_the_window() {
    let kept = c_like().with(7, |rule| rule.name = Some("Space".to_owned()));
    for set in [c_like(), kept] {
        let [fast, plain] = [0, 63].map(|mask| Built::new(&set.disabling(mask)));
        take_counts();
        for (filler, after) in [("x", "é"), ("x", "="), (" ", "if"), ("=", "= "), ("7", ".5")] {
            for (before, length) in
                (0..66).flat_map(|at| [1, 2, 9, 62, 63, 64, 65].map(|n| (at, n)))
            {
                let input = [&";".repeat(before), &filler.repeat(length), after, &"if;".repeat(30)]
                    .concat();
                let input = input.as_bytes();
                assert_same("the scanner", &set, input, &plain.whole(input), &fast.whole(input));
            }
        }
        let counts = take_counts();
        assert!(counts[Event::Guess] > 50_000 && counts[Event::WrongGuess] > 500, "{counts:?}");
    }
}

#[test]
fn every_byte_in_every_lane_continues_or_stops_a_run_as_its_class_says() {
    for seed in seeds().step_by(2) {
        let class = lexgen_oracle::scattered_class(&mut Choices::seeded(seed), true);
        let set = RuleSet { bytes: true, ..RuleSet::of(&[&format!("A{class}*")]) };
        let mut reference = Reference::new(&set);
        let mut is_member = |byte| reference.lex(&[b'A', byte])[0].span.end == 2;
        let members: Vec<u8> = (0..=255).filter(|&byte| is_member(byte)).collect();
        let built = Built::new(&set);
        let program = Program::new(&built.program);
        for byte in 0..=255 {
            // The lanes of a whole block, then of the last bytes, then of a short input.
            let places = (1..17).map(|at| (at, 40)).chain([(18, 20), (19, 20), (1, 3), (5, 6)]);
            for (at, length) in places {
                let filler = members.iter().copied().cycle().skip(at);
                let mut input: Vec<u8> = filler.take(length).collect();
                (input[0], input[at]) = (b'A', byte);
                let mut lexer = Dynamic::<[u8]>::lexer_with_extras(&input, &program);
                lexer.next();
                let end = if members.contains(&byte) { length } else { at };
                assert_eq!(lexer.span(), 0..end, "{class} on {}", input.escape_ascii());
            }
        }
    }
}

#[test]
fn a_word_one_bit_or_one_byte_from_a_keyword_is_not_mistaken_for_it() {
    for ignore_case in [false, true] {
        let mut set = RuleSet { bytes: true, ..c_like() };
        set =
            set.with(1, |rule| rule.pattern = lexgen_oracle::Pattern::Regex("(?-u:[^;])+".into()));
        set.rules.iter_mut().for_each(|rule| rule.ignore_case = ignore_case && rule.priority > 0);
        let [fast, plain] = [0, 63].map(|mask| Built::new(&set.disabling(mask)));
        take_counts();
        for word in KEYWORDS {
            let spellings =
                [word.replace('s', "ſ"), word.replace('k', "\u{212A}"), word.to_uppercase()];
            let mut words = spellings.map(String::into_bytes).to_vec();
            let word = word.as_bytes();
            words.extend([[word, b"\0"].concat(), [word, b" "].concat(), word[1..].to_vec()]);
            for bit in 0..word.len() * 8 {
                words.push(word.to_vec());
                words.last_mut().unwrap()[bit / 8] ^= 1 << (bit % 8);
            }
            let exact = word.to_vec();
            let far = words.iter().flat_map(|near| [(near, 0, 0), (near, 1, 16), (near, 1, 90)]);
            let ends = (0..18).flat_map(|gap| [(&exact, 0, gap), (&exact, 16, gap)]);
            for (word, before, after) in far.chain(ends) {
                let input = [&b";".repeat(before)[..], word, &b";".repeat(after)].concat();
                assert_same("the scanner", &set, &input, &plain.whole(&input), &fast.whole(&input));
            }
        }
        let counts = take_counts();
        for path in [Event::KeywordHit, Event::KeywordMiss, Event::KeywordAtEnd] {
            assert!(counts[path] > 100, "{path:?} was taken {} times", counts[path]);
        }
    }
}

#[test]
fn thousands_of_keywords_each_find_their_own_variant() {
    let words: Vec<String> =
        (0..3000u32).map(|n| format!("k{:x}", n.wrapping_mul(40_503))).collect();
    let regexes: Vec<&str> = words.iter().map(String::as_str).chain([r"[a-z0-9]+"]).collect();
    let built = Built::new(&RuleSet::of(&regexes).skipping(" "));
    assert_eq!(built.compiled.layout.keywords.len(), words.len());
    let input: String = words.iter().flat_map(|word| [word, " ", word, "z "]).collect();
    let kinds: Vec<_> = built.whole(input.as_bytes()).iter().map(|token| token.kind).collect();
    let expected = (0..words.len()).flat_map(|rule| [rule, words.len()]);
    assert!(kinds.into_iter().eq(expected.map(lexgen_oracle::Kind::Rule)));
}

#[test]
fn a_thousand_folded_keywords_of_any_length_have_small_tables() {
    let choices = &mut Choices::seeded(0);
    let stems = ["set", "key", "current", "_", "time", "stamp", "a", "of", "link", "z", "q", "w"];
    let word = |_| (0..choices.between(2, 5)).map(|_| choices.pick(&stems)).collect::<String>();
    let words: std::collections::BTreeSet<String> = (0..1300).map(word).collect();
    let regexes: Vec<String> = words.iter().map(|word| format!("(?i){word}")).collect();
    let regexes: Vec<&str> = regexes.iter().map(String::as_str).chain(["[a-zA-Z_]+"]).collect();
    let set = RuleSet::of(&regexes).skipping(" ");
    let [fast, plain] = [0, 63].map(|mask| Built::new(&set.disabling(mask)));
    let layout = &fast.compiled.layout;
    assert!(layout.keywords.len() == words.len() && words.len() > 1000);
    assert!(layout.tables.len() < 300_000, "{} bytes", layout.tables.len());
    assert!(words.iter().filter(|word| word.len() > 16).count() > 50);
    let spell = |word: &String| {
        let (short, folded) =
            (&word[..word.len() - 1], word.replace('s', "ſ").replace('k', "\u{212A}"));
        format!("{word} {} {word}x {short} {folded} {folded}x ", word.to_uppercase())
    };
    let input: String = words.iter().map(spell).collect();
    let expected = plain.whole(input.as_bytes());
    assert_same("the scanner", &set, b"", &expected, &fast.whole(input.as_bytes()));
    assert_same("unoptimized", &set, b"", &expected, &unoptimized(|| fast.whole(input.as_bytes())));
}

#[test]
fn the_window_serves_every_mode_that_is_like_the_richest() {
    let mut set = c_like();
    set.rules.iter_mut().for_each(|rule| rule.modes = vec![1, 2]);
    set.rules[2].modes = vec![1];
    for mode in [1, 2] {
        let mut set = set.clone();
        let mut opener = RuleSet::of(&["@"]).rules.remove(0);
        opener.change = Some(lexgen_oracle::Move::Switch(mode));
        set.rules.push(opener);
        set.rules.push(
            RuleSet::of(&["%"])
                .with(0, |rule| {
                    (rule.modes, rule.change) =
                        (vec![1, 2], Some(lexgen_oracle::Move::Switch(3 - mode)));
                })
                .rules
                .remove(0),
        );
        let (built, input) = (Built::new(&set), format!("@{C_TEXT}%{C_TEXT}"));
        take_counts();
        let actual = built.whole(input.as_bytes());
        assert!(take_counts()[Event::Guess] > 10);
        assert_same("the scanner", &set, b"", &Reference::new(&set).lex(input.as_bytes()), &actual);
    }
}

#[test]
fn the_unoptimized_path_takes_no_vector() {
    let (built, input) = (Built::new(&c_like()), C_TEXT.as_bytes());
    take_counts();
    let actual = unoptimized(|| built.whole(input));
    let counts = take_counts();
    assert!(counts[Event::Unoptimized] > 10 && counts[Event::Block] + counts[Event::Guess] == 0);
    assert_eq!(actual, built.whole(input));
}

#[test]
fn tables_of_every_cell_width_lex_alike() {
    let letters = "cdefghijklmnopqrstuvwxyzCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    let mut widths = Vec::new();
    for window in [0, 6, 12] {
        let set = RuleSet::of(&[&format!("[ab]*a[ab]{{{window}}}"), &letters[..window * 4 + 1]]);
        let engines = Engines::new(&set.clone().skipping(" +"), [0]).unwrap();
        let Built { set, compiled, .. } = &engines.scanners[0];
        widths.push(compiled.layout.cell_width);
        let choices = &mut Family::Tangled.choices(0);
        let input = Inputs::new(set).random(choices, 2000);
        engines.check(&input, &Reference::new(set).lex(&input), choices);
    }
    assert!(widths.is_sorted() && widths[0] < widths[2] && widths[2] == 4, "{widths:?}");
}

#[test]
fn sparse_rows_lead_where_whole_rows_would() {
    let set = RuleSet::of(&[r"\p{XID_Start}\p{XID_Continue}*", r"\p{So}+!", "#", "#"]);
    let set = set.skipping(" ").with(2, |rule| rule.followed_by = Some(r"\p{Nd}+".to_owned()));
    let engines = Engines::new(&set, [0, 63]).unwrap();
    let size = engines.scanners[0].compiled.layout.tables.len();
    assert!(size < 100_000, "{size} bytes");
    take_counts();
    // Each character of the plane after the first, then a sample of the rest.
    let all: String =
        ('\u{10000}'..'\u{20000}').chain(('\u{20000}'..).step_by(61).take(16_000)).collect();
    let (built, dfa) = (&engines.scanners[0], &engines.scanners[0].compiled.dfa);
    let expected = crate::automata::lex_by_dfa(&set, dfa, all.as_bytes());
    assert_same("the scanner", &set, b"", &expected, &built.whole(all.as_bytes()));
    let choices = &mut Choices::seeded(0);
    for _ in seeds() {
        let pieces = [
            "a",
            "語",
            "𐐀",
            "𝟎",
            "𝟘",
            "𠀀",
            "🐍",
            "🐍🐍🐍🐍🐍🐍🐍🐍🐍",
            "\u{10FFFF}",
            "#",
            "!",
            " ",
        ];
        let input: String = (0..60).map(|_| choices.pick(&pieces)).collect();
        engines.check(input.as_bytes(), &Reference::new(&set).lex(input.as_bytes()), choices);
    }
    assert!(take_counts()[Event::Sparse] > 100_000);
}

#[test]
fn the_tables_say_when_only_blanks_are_skipped() {
    let has_no_skips = |spec: &str| {
        let compiled = Document::spec("test.lexgen", spec.as_bytes()).compile().unwrap();
        let parts = u32::from_le_bytes(*compiled.layout.tables[4..].first_chunk().unwrap());
        parts & Part::NoSkips as u32 != 0
    };
    assert!(has_no_skips("Name = /[a-z]+/;"));
    assert!(has_no_skips("skip /[ \\n]+/; If = \"if\"; Name = /[a-z]+/;"));
    assert!(!has_no_skips("skip /[ \\n]+/; skip /#.*/; Name = /[a-z]+/;"));
    assert!(!has_no_skips("skip \"rem\"; Name = /[a-z]+/;"), "a keyword");
    assert!(!has_no_skips("skip /\\s+/; Name = /[a-z]+/;"), "blanks outside ASCII");
}
