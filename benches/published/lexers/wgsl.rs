// WGSL. Unicode identifiers in `String`s, parsed numbers, and extras that track brackets.

use std::{num::NonZeroU8, sync::LazyLock};

use itertools::Itertools;
use logos::Logos;

take!("wgsl-types@0.4.0/src/idents.rs", RESERVED_WORDS);
take!("wgsl-parse@0.4.0/src/error.rs", ParseError);
take!("wgsl-parse@0.4.0/src/lexer.rs", Token);

lexgen_bench_common::consumers!(logos, Token, fields);
