//! Generates the lexers of the examples' specs.

fn main() {
    lexgen_core::build("../../examples/lua.lexgen").unwrap();
    lexgen_core::build("../../examples/postgres.lexgen").unwrap();
}
