fn main() {
    lexgen_core::build("../json.lexgen").unwrap();
}
