//! Memory safety: inputs and tables beside pages that cannot be read, and damaged tables.

use std::ffi::{c_int, c_void};
use std::panic::{catch_unwind, AssertUnwindSafe};

use lexgen::__internal::{take_counts, Event};
use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::Lexgen;
use lexgen_oracle::{Choices, Family, Inputs};

use crate::built::Built;
use crate::delimited::sequels;
use crate::languages::{c_like, template, C_TEXT};
use crate::seeds;

extern "C" {
    fn mprotect(address: *mut c_void, length: usize, protection: c_int) -> c_int;
}

/// A multiple of every page size in use.
const PAGE: usize = 64 << 10;

#[derive(Clone, Copy)]
#[repr(C, align(65536))]
struct Page([u8; PAGE]);

/// A page between two that fault when they are touched.
struct Fenced(Vec<Page>);

impl Fenced {
    fn new() -> Fenced {
        let mut fenced = Fenced(vec![Page([0; PAGE]); 3]);
        fenced.protect(0);
        fenced
    }

    fn protect(&mut self, protection: c_int) {
        for fence in [0, 2] {
            // SAFETY: the page is this value's own, and nothing uses it while it is closed.
            let status =
                unsafe { mprotect(self.0.as_mut_ptr().add(fence).cast(), PAGE, protection) };
            assert_eq!(status, 0);
        }
    }

    fn place(&mut self, bytes: &[u8], offset: usize) -> &[u8] {
        // SAFETY: the middle page is open. A reference to all three would cover the fences.
        let place = unsafe { &mut (&mut (*self.0.as_mut_ptr().add(1)).0)[offset..][..bytes.len()] };
        place.copy_from_slice(bytes);
        place
    }

    fn at_end(&mut self, bytes: &[u8]) -> &[u8] {
        self.place(bytes, PAGE - bytes.len())
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        const READ_AND_WRITE: c_int = 3;
        self.protect(READ_AND_WRITE);
    }
}

#[test]
fn no_load_passes_either_end_of_the_input() {
    let (built, mut fenced) = (Built::new(&c_like()), Fenced::new());
    take_counts();
    for (open, filler) in [("", " "), ("", "x"), ("\"", "x"), ("//", "é"), ("/*", " "), ("", " if")]
    {
        for length in 0..150 {
            let input = format!("{open}{}", filler.repeat(length)).into_bytes();
            let expected = built.whole(&input);
            assert_eq!(built.whole(fenced.at_end(&input)), expected);
            assert_eq!(built.whole(fenced.place(&input, 0)), expected);
        }
    }
    let counts = take_counts();
    assert!([Event::Block, Event::Tail, Event::KeywordAtEnd, Event::Guess]
        .iter()
        .all(|&path| counts[path] > 0));
}

#[test]
fn no_load_passes_the_end_of_random_input() {
    let mut fenced = Fenced::new();
    for family in
        [Family::Runs, Family::Keywords, Family::Blanks, Family::Assertions, Family::Delimited]
    {
        for seed in seeds().step_by(2) {
            let choices = &mut family.choices(seed);
            let Some(built) = Built::within_limits(&family.rule_set(choices)) else { continue };
            let inputs = Inputs::new(&built.set);
            for length in (0..60).step_by(3) {
                let input = inputs.random(choices, length);
                assert_eq!(built.whole(fenced.at_end(&input)), built.whole(&input));
            }
        }
    }
}

/// Wrong tables may be refused, panic, or give wrong tokens. They may not read out of
/// bounds, loop for ever, or cut a character in two.
#[test]
fn damaged_tables_stay_safe() {
    let (mut tables, mut input) = (Fenced::new(), Fenced::new());
    let text = format!("\"a${{f (}}\"\n#{C_TEXT}{}", "/* ".repeat(60));
    let text = std::str::from_utf8(input.at_end(text.as_bytes())).unwrap();
    let mut lexed = 0;
    for built in [c_like(), template(), sequels()].map(|set| Built::new(&set)) {
        for seed in seeds().flat_map(|seed| seed * 40..seed * 40 + 40) {
            let mut bytes = built.program.clone();
            // The tables come first in a program, after their length.
            let length = built.compiled.layout.tables.len();
            damage(&mut bytes[4..][..length], &mut Choices::seeded(seed));
            let (bytes, mut slices) = (tables.at_end(&bytes), Vec::new());
            let lex = AssertUnwindSafe(|| {
                let program = Program::new(bytes);
                let mut lexer = Dynamic::<str>::lexer_with_extras(text, &program);
                while lexer.next().is_some() && slices.len() <= text.len() + 2 {
                    let slice = [lexer.slice(), lexer.remainder()];
                    slices.push(slice.map(|slice| slice.as_bytes().to_vec()));
                }
            });
            lexed += usize::from(catch_unwind(lex).is_ok());
            // Damage can invent an `otherwise`, whose matches are empty by design.
            let parts = u32::from_le_bytes(*bytes[8..].first_chunk().unwrap());
            let may_stall = parts & lexgen_format::Part::Fallbacks as u32 != 0;
            assert!(may_stall || slices.len() <= text.len() + 2, "seed {seed} makes no progress");
            assert!(slices.iter().flatten().all(|slice| std::str::from_utf8(slice).is_ok()));
        }
    }
    assert!(lexed > 0, "every table was refused");
}

fn damage(bytes: &mut [u8], choices: &mut Choices<'_>) {
    // The header and the trailer have few bytes and the most say.
    let (length, edge) = (bytes.len(), bytes.len().min(40));
    let part = choices.pick(&[0..length, 0..length, 0..length, 0..edge, length * 3 / 4..length]);
    for _ in 0..choices.pick(&[1, 1, 4, 30, 200]) {
        let at = choices.between(part.start, part.end - 1);
        let (any, bit) = (choices.below(256) as u8, 1 << choices.below(8));
        bytes[at] = choices.pick(&[0, 1, 0xFF, any, bytes[at] ^ bit]);
    }
}

#[test]
fn tables_of_another_version_or_cut_short_are_refused_with_the_remedy() {
    let tables = Built::new(&c_like()).compiled.layout.tables;
    let refusal = |bytes: &[u8]| {
        let panic = catch_unwind(|| _ = lexgen::__private::Tables::new(bytes)).unwrap_err();
        let literal = panic.downcast_ref::<&str>().map(|&text| text.to_owned());
        literal.or(panic.downcast_ref::<String>().cloned()).unwrap()
    };
    let newer = [&[tables[0] + 1], &tables[1..]].concat();
    assert!(refusal(&newer).contains("another version of the lexgen runtime"));
    for length in (0..tables.len()).step_by(97) {
        assert!(refusal(&tables[..length]).contains("generate the lexer again"));
    }
}
