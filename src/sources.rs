//! What `lexgen generate --standalone` needs in order to embed this crate.

use crate::tables::Tables;

macro_rules! sources {
    ($($path:literal,)*) => { &[$(($path, include_str!($path))),*] };
}

/// The path and text of every file that generated code can need. A test of
/// `lexgen-cli` fails if one is missing.
pub const SOURCES: &[(&str, &str)] = sources![
    "callback.rs",
    "error.rs",
    "lexer/drive.rs",
    "lexer/mod.rs",
    "lexer/rewind.rs",
    "lexer/spanned.rs",
    "lib.rs",
    "mode.rs",
    "position.rs",
    "probe.rs",
    "scan/chain.rs",
    "scan/guard.rs",
    "scan/kernel/mod.rs",
    "scan/kernel/neon.rs",
    "scan/kernel/portable.rs",
    "scan/kernel/sse2.rs",
    "scan/keywords.rs",
    "scan/memo/fixed.rs",
    "scan/memo/heap.rs",
    "scan/memo/mod.rs",
    "scan/mod.rs",
    "scan/quick.rs",
    "scan/run.rs",
    "scan/walk.rs",
    "scan/window.rs",
    "source.rs",
    "stream/buffer.rs",
    "stream/error.rs",
    "stream/lexeme.rs",
    "stream/mod.rs",
    "stream/reader.rs",
    "stream/step.rs",
    "tables/fields.rs",
    "tables/mod.rs",
    "tables/values.rs",
    "token.rs",
];

/// The sum of the `Part`s that these tables use.
#[must_use]
pub fn parts(tables: &[u8]) -> u32 {
    Tables::new(tables).parts
}
