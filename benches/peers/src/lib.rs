//! The lexers that lexgen is compared with, each listed by its grammar's name.
//!
//! This crate does not depend on lexgen, so a change to lexgen does not rebuild it.

use lexgen_bench_common::Lexers;

/// logos's lexers, but for those with large Unicode classes.
pub static LOGOS: Lexers = self::logos::LEXERS;
/// re2c's lexers. Empty if it was not installed at build time.
pub static RE2C: Lexers = re2c::LEXERS;
/// flex's lexers. Empty if it was not installed at build time. Use them from one thread at a time.
pub static FLEX: Lexers = flex::LEXERS;

/// Whether logos was built with `state_machine_codegen`.
pub const LOGOS_STATE_MACHINE: bool = cfg!(feature = "logos-state-machine");

macro_rules! c_lexers {
    ($($grammar:literal => $symbol:ident,)*) => {
        pub const LEXERS: crate::Lexers = &[$(($grammar, &[(lexgen_bench_common::Consumer::Tight, |document| {
            extern "C" {
                fn $symbol(text: *mut u8, length: usize) -> lexgen_bench_common::Digest;
            }
            let length = document.text().len();
            // SAFETY: two NULs follow the text, as both templates require. flex overwrites the byte
            // after each token and puts it back, so the text is UTF-8 again on return.
            unsafe { $symbol(document.padded_mut().as_mut_ptr(), length) }
        })])),*];
    };
}

#[allow(clippy::duplicated_attributes, reason = "each skip rule has its own arguments")]
mod logos {
    include!(concat!(env!("OUT_DIR"), "/logos.rs"));
}

mod re2c {
    include!(concat!(env!("OUT_DIR"), "/re2c.rs"));
}

mod flex {
    include!(concat!(env!("OUT_DIR"), "/flex.rs"));
}
