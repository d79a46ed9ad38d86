// What generated source does with its tables, here ones from a later format.
const _: lexgen::__private::Tables<'static> = lexgen::__private::Tables::new(b"\xFF\0\0\0");

fn main() {}
