//! JSON text, built from the inside out.

use lexgen_core::automata::{ClassId, DfaStateId, NfaStateId, RuleId};

use crate::escape;

/// The text of a JSON value.
pub struct Value(pub String);

pub fn array<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Value {
    let items: Vec<String> = items.into_iter().map(|item| item.into().0).collect();
    Value(format!("[{}]", items.join(",")))
}

pub fn object<K: AsRef<str>>(fields: impl IntoIterator<Item = (K, Value)>) -> Value {
    let field = |(key, value): (K, Value)| format!("{}:{}", escape::json(key.as_ref()), value.0);
    Value(format!("{{{}}}", fields.into_iter().map(field).collect::<Vec<_>>().join(",")))
}

/// The fields of an object, from `name: value` pairs.
macro_rules! fields {
    ($($key:ident: $value:expr),* $(,)?) => {
        vec![$((stringify!($key), $crate::explain::value::Value::from($value))),*]
    };
}
pub(super) use fields;

macro_rules! from_display {
    ($($kind:ty),*) => {$(
        impl From<$kind> for Value {
            fn from(value: $kind) -> Value {
                Value(value.to_string())
            }
        }
    )*};
}
from_display!(bool, u32, usize, i64, ClassId, DfaStateId, NfaStateId, RuleId);

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value(escape::json(text))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        text.as_str().into()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or_else(|| Value("null".to_owned()), Into::into)
    }
}
