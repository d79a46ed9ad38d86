//! Generated code in the least forgiving surroundings. Three packages build this one
//! file, each in its own edition, and any warning from rustc or clippy is an error.

#![no_std]
#![forbid(unsafe_code, missing_docs, clippy::unwrap_used)]
#![deny(warnings, missing_debug_implementations, rust_2018_idioms)]
#![deny(unused_qualifications, unused_results, clippy::pedantic, clippy::nursery)]

pub mod hostile;
mod strict;

pub use strict::count_strictly;

#[cfg(test)]
mod tests {
    use renamed::Lexgen;

    use crate::hostile::{self, Names, Second, Spec};

    include!(concat!(env!("OUT_DIR"), "/wide.rs"));

    #[test]
    fn variants_may_have_any_name() {
        let expected = [Names::Ok, Names::r#type, Names::Some("1"), Names::Error, Names::None];
        assert!(Names::lexer("ok type 1 ?").flatten().eq(expected));
        let expected = [Spec::r#type, Spec::Ok, Spec::Some(2), Spec::Error("?"), Spec::None];
        assert!(Spec::lexer("type ok12?").flatten().eq(expected));
        let expected = [Spec::Filled { r#type: "aa", __filler: Some("b") }, Spec::Value("a")];
        assert!(Spec::lexer("<aab ==a").flatten().take(2).eq(expected));
    }

    #[test]
    fn lints_may_be_forbidden() {
        assert_eq!(crate::count_strictly("a1"), 3);
    }

    #[test]
    fn a_variant_that_is_configured_out_has_no_rule() {
        assert!(Second::lexer("onoff").map(|token| token.is_ok()).eq([true, false, false, false]));
    }

    #[test]
    fn lexers_work_inside_functions_and_macros() {
        assert_eq!(hostile::count_in_a_function("aaa"), 3);
        assert_eq!(hostile::FromMacro::lexer("xxx").next(), Some(Ok(hostile::FromMacro::Found(3))));
    }

    #[test]
    fn there_may_be_more_variants_than_a_byte_can_number() {
        let numbers = Wide::lexer("w0w255w256w299").flatten().map(|token| token as usize);
        assert!(numbers.eq([0, 255, 256, 299]));
        let last = WideKind::set_of(&[Wide::W299.kind()]);
        assert!(last.iter().map(WideKind::literal).eq([Some("w299")]));
    }
}
