// WAC, which extends WIT. Names with inner marks, subpatterns, and an error type.

use logos::Logos;

take!("wac-parser@0.12.0/src/lexer.rs", Token);

lexgen_bench_common::consumers!(logos, Token, fieldless);
