// Lua. Unicode identifiers, blanks as tokens, and callbacks for strings and comments.

use logos::{Lexer, Logos};

// logos 0.16 refuses a pattern that matches nothing.
take!("full_moon@0.19.0/src/atom.rs", Atom;
    r"[ \t]*(\r?\n)?" => r"[ \t]+(\r?\n)?|\r?\n",
);

lexgen_bench_common::consumers!(logos, Atom, fields);
