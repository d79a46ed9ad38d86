// Protocol Buffers. Fields, extras, and second enums for strings and block comments.

use std::{borrow::Cow, num::IntErrorKind, ops::Range};

use logos::{Lexer, Logos, Span};

take!("protox-parse@0.10.0/src/error.rs", ParseErrorKind);
take!("protox-parse@0.10.0/src/lex/mod.rs", Token);

lexgen_bench_common::consumers!(logos, Token<'s>, fields);
