//! A lexer that is defined in a file: a spec, or Rust source that holds a derived enum.

mod conditions;
mod decode;
mod document;
mod format;
mod printable;
mod render;
mod rust;
mod write;

pub use self::document::Document;
pub use self::render::Color;
pub use self::write::{is_same_file, write_if_changed};
