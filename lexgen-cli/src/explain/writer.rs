//! JSON, written from front to back into one string.
//!
//! Arrays and objects are lazy, so that a value is never held apart from the whole.

use std::fmt::Write;

use lexgen_core::automata::{DfaStateId, NfaStateId, RuleId};

use crate::escape;

/// What can be written as JSON.
pub trait Value: Sized {
    fn write(self, out: &mut String);

    fn to_json(self) -> String {
        let mut out = String::new();
        self.write(&mut out);
        out
    }
}

/// An object that is being written.
pub struct Object<'a>(List<'a>);

impl Object<'_> {
    pub fn field(&mut self, key: &str, value: impl Value) -> &mut Self {
        let out = self.0.next_item();
        key.write(out);
        out.push(':');
        value.write(out);
        self
    }
}

/// The object with the fields that `fill` gives it.
pub fn object(fill: impl FnOnce(&mut Object<'_>)) -> impl Value {
    Lazy(|out: &mut String| {
        out.push('{');
        fill(&mut Object(List { out, is_empty: true }));
        out.push('}');
    })
}

pub fn array(items: impl IntoIterator<Item: Value>) -> impl Value {
    array_with(items, |out, item| item.write(out))
}

/// An array with an object for each item.
pub fn objects<T>(
    items: impl IntoIterator<Item = T>,
    mut fill: impl FnMut(&mut Object<'_>, T),
) -> impl Value {
    array_with(items, move |out, item| object(|fields| fill(fields, item)).write(out))
}

fn array_with<T>(
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) -> impl Value {
    Lazy(move |out: &mut String| {
        out.push('[');
        let mut list = List { out, is_empty: true };
        items.into_iter().for_each(|item| write(list.next_item(), item));
        out.push(']');
    })
}

/// Puts commas between items.
struct List<'a> {
    out: &'a mut String,
    is_empty: bool,
}

impl List<'_> {
    fn next_item(&mut self) -> &mut String {
        if !std::mem::take(&mut self.is_empty) {
            self.out.push(',');
        }
        self.out
    }
}

struct Lazy<F>(F);

impl<F: FnOnce(&mut String)> Value for Lazy<F> {
    fn write(self, out: &mut String) {
        (self.0)(out);
    }
}

/// A value that was written earlier, to be used many times or out of order.
pub struct Written(String);

impl Written {
    pub fn new(value: impl Value) -> Written {
        Written(value.to_json())
    }
}

impl Value for &Written {
    fn write(self, out: &mut String) {
        out.push_str(&self.0);
    }
}

macro_rules! written_as_displayed {
    ($($kind:ty),*) => {$(
        impl Value for $kind {
            fn write(self, out: &mut String) {
                let _ = write!(out, "{self}");
            }
        }
    )*};
}
written_as_displayed!(bool, u32, u64, usize, DfaStateId, NfaStateId, RuleId);

impl Value for &str {
    fn write(self, out: &mut String) {
        out.push('"');
        escape::push_json(out, self);
        out.push('"');
    }
}

impl Value for String {
    fn write(self, out: &mut String) {
        self.as_str().write(out);
    }
}

impl<T: Value> Value for Option<T> {
    fn write(self, out: &mut String) {
        match self {
            Some(value) => value.write(out),
            None => out.push_str("null"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_read_back_and_hold_no_controls() {
        let text: String = ('\0'..='\u{2100}').chain(['😀']).collect();
        let written = text.as_str().to_json();
        assert_eq!(serde_json::from_str::<String>(&written).unwrap(), text);
        assert!(!written.contains(|c: char| c.is_control() || c == '\u{2028}'));
    }

    #[test]
    fn commas_stand_only_between_items() {
        let value = objects([0u32, 2], |out, count| {
            out.field("a", array((0..count).map(|n| n.checked_sub(1)))).field("b", object(|_| {}));
        });
        assert_eq!(value.to_json(), r#"[{"a":[],"b":{}},{"a":[null,0],"b":{}}]"#);
    }
}
