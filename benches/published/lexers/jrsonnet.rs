// Jsonnet. Blanks and comments are tokens, and so is each kind of malformed literal.

take!("jrsonnet-lexer@0.5.0-pre98/src/generated/syntax_kinds.rs", SyntaxKind);

mod string_block {
    use logos::Lexer;

    use self::StringBlockError::*;
    use super::SyntaxKind;

    take!("jrsonnet-lexer@0.5.0-pre98/src/string_block.rs", lex_str_block_test);
}

lexgen_bench_common::consumers!(logos, SyntaxKind, fieldless);
