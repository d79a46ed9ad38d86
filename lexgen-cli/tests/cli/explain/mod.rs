//! `explain`, `equiv` and `check --verbose`.

mod equiv;
mod manual;
mod options;
mod page;
mod scan;
mod survey;
mod worked_examples;

use serde_json::Value;

use crate::support::Folder;

const CALC: &str = r#"
skip / +/;
Let    = "let";
Name   = /\p{XID_Start}\p{XID_Continue}*/;
Number = /[0-9]+(\.[0-9]+)?/;
Range  = "..";
Quote  = "\"", push = Text;
mode Text {
    Quote = "\"", pop;
    Chars = /[^"]+/;
}
"#;

/// What `lexgen explain args` prints, when all goes well.
#[track_caller]
fn explain(folder: &Folder, args: &[&str]) -> String {
    folder.run(&[&["explain"], args].concat()).exits(0).stdout
}

#[track_caller]
fn explain_json(folder: &Folder, args: &[&str]) -> Value {
    serde_json::from_str(&explain(folder, &[args, &["--format", "json"]].concat())).unwrap()
}

#[track_caller]
fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap_or_else(|| panic!("not an array: {array}"))
}

/// One field of each object in an array.
#[track_caller]
fn column(array: &Value, field: &str) -> Value {
    items(array).iter().map(|item| item[field].clone()).collect()
}
