// SQL. Some 600 keywords in any case, and a callback for every identifier.

use logos::{Lexer, Logos};
use memchr::memchr_iter;

take!("databend-common-ast@0.2.5/src/parser/token.rs", TokenKind;
    "ignore(ascii_case)" => "ignore(case)",
    "FilterResult<()>" => "FilterResult<(), ()>",
    "FilterResult::Error" => "FilterResult::Error(())",
    // Its rule for `@name` would tie with `@>` and the like.
    r##"\\\\)+"#)"## => r##"\\\\)+"#, priority = 3)"##,
);

lexgen_bench_common::consumers!(logos, TokenKind, fieldless);
