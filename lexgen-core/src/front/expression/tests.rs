//! The splitter against syn's full parser, on generated callbacks and the types in them.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};

use super::{take_expression, take_parsed};

/// `E` stands for an expression, `T` for a type and `P` for a closure's parameter. The
/// first three of each list end the recursion.
#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "a", "1", "lex.extras", "|P| E", "|P, P| E", "||E", "move |P,P|E", "async move |P, P| E",
    "for<'a, 'b> |P, P| E", "|P| -> T { E }", "|P, P| -> T { E }", "#[inline] |P, P| E",
    "E as T", "E as T <= E", "E as T >= E", "E as T > E", "E as T >> E", "E as T | E",
    "E as T & E", "E as T * E", "E as T < E", "E as T <<= E", "E < E", "E<E", "E <= E", "E << E",
    "E<<E", "E <<= E", "E > E", "E >> E", "E|E", "E | E", "E || E", "E||E", "E |= E", "E && E",
    "E - E", "E = E", "E..E", "..=E", "E?", "E.await", "E.0", "-E", "!E", "*E", "&E", "&mut E",
    "(E, E)", "[E, E]", "E[E]", "E(E, E)", "f::<T, T>", "f::<T, T>(E)", "E.f::<T, T>(E)",
    "<T>::f", "<T as A<T, T>>::f::<T, T>", "A::<T, T> { a: E }", "m!(E, E)", "r#if", "'|'",
    "if E { E } else { E }", "if let | A | B::<T, T>(a) = E { E }", "match E { _ => E }",
    "while E {}", "for a in E {}", "for | A in E {}", "'a: loop { E }", "break 'a E", "return E",
    "unsafe { E }", "const { E }", "{ E }",
];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "u8", "a::B", "_", "A<T>", "A<T, T>", "a::B<'a, T,T>", "A::<T, T>", "A<T, { 1 < 2 }, -1>",
    "A<T, B = T>", "&T", "&&T", "&'a mut T", "*const T", "*mut T", "(T, T)", "[T; 1 << 2]", "[T]",
    "fn(T, T) -> T", "for<'a, 'b> fn(&'a T) -> T", "unsafe extern \"C\" fn() -> T", "!",
    "&dyn A<T, T>", "A<dyn Fn(T) -> T, T>", "A<dyn B<T, T> + 'a, T>", "<T as A<T, T>>::B<T, T>",
    "m!(T, T)",
];
const PARAMETERS: &[&str] = &["a", "_", "&mut a", "a: T", "(a, b): T", "A::<T, T>(a)", "(A | B)"];

fn expand(template: &str, depth: u32, state: &mut u64) -> String {
    let mut piece = |letter: char| {
        let forms = match letter {
            'E' => EXPRESSIONS,
            'T' => TYPES,
            'P' => PARAMETERS,
            _ => return letter.to_string(),
        };
        *state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        let count = if depth == 0 { 3 } else { forms.len() };
        expand(forms[(*state >> 33) as usize % count], depth.saturating_sub(1), state)
    };
    template.chars().map(&mut piece).collect()
}

#[test]
fn a_callback_ends_where_syn_says() {
    let (mut state, mut valid) = (1, 0);
    for round in 0..12_000 {
        let text = expand("E, priority = 1, b > c | d", 1 + round % 4, &mut state);
        let both = |input: ParseStream<'_>| {
            let counts = (take_parsed(&input.fork()), take_expression(input));
            input.parse::<TokenStream>()?;
            Ok(counts)
        };
        if let (Some(parsed), split) = both.parse_str(&text).unwrap() {
            assert_eq!(split.len(), parsed.len(), "{text}");
            valid += 1;
        }
    }
    assert!(valid > 9000, "only {valid} callbacks were Rust");
}
