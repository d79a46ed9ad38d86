// TOML. Blanks and comments are tokens, and callbacks read the strings.

use logos::{Lexer, Logos};

// logos 0.12 gave the rule for globs priority 1; in 0.16 it would tie with that for names.
take!("taplo@0.14.0/src/syntax.rs", SyntaxKind;
    r#"[*?A-Za-z0-9_-]+")"# => r#"[*?A-Za-z0-9_-]+", priority = 1)"#,
);

lexgen_bench_common::consumers!(logos, SyntaxKind, fieldless);
