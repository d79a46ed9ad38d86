fn main() {
    lexgen_core::build("src/tokens.lexgen").unwrap();
}
