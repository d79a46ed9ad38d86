//! docs/explain.md, run as it is written.

use serde_json::Value;

use super::explain_json;
use crate::support::Folder;

const MANUAL: &str = include_str!("../../../../docs/explain.md");

fn blocks(language: &str) -> String {
    let fenced = format!("```{language}\n");
    MANUAL.split(&fenced).skip(1).filter_map(|rest| rest.split("```").next()).collect()
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("calc.lexgen", blocks("lexgen"));
    folder
}

/// Splits a command as a shell would, where the only quotes are single.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    let split = |(index, part): (usize, _)| match index % 2 {
        0 => str::split_whitespace(part).collect(),
        _ => vec![part],
    };
    parts.flat_map(split).collect()
}

#[test]
fn the_commands_print_what_is_shown() {
    let (folder, shown) = (folder(), blocks("console"));
    assert!(shown.matches("$ lexgen ").count() >= 5);
    for (command, expected) in shown.split("$ lexgen ").filter_map(|part| part.split_once('\n')) {
        assert_eq!(folder.run(&words(command)).quietly().stdout, expected, "{command}");
    }
    let piped = blocks("sh");
    let graph = folder.run(&words(piped.split_once('|').unwrap().0)[1..]).exits(0);
    assert!(graph.stdout.starts_with("digraph"));
}

#[test]
fn every_option_is_documented() {
    for command in ["explain", "equiv"] {
        let help = Folder::new().run(&[command, "-h"]).exits(0).stdout;
        for option in help.split([' ', '\n']).filter(|word| word.starts_with("--")) {
            assert!(MANUAL.contains(&format!("`{option}")) || option == "--help", "{option}");
        }
    }
}

#[test]
fn every_json_field_is_documented() {
    let (_, table) = MANUAL.split_once("### JSON").unwrap();
    let all = explain_json(&folder(), &["calc.lexgen", "--input", "let", "--rule", "Let,Name"]);
    let mut values = vec![&all];
    while let Some(value) = values.pop() {
        match value {
            Value::Array(items) => values.extend(items.first()),
            Value::Object(fields) => {
                for (key, field) in fields {
                    let is_there =
                        [format!("{key}`"), format!("{key}[]`")].map(|k| table.contains(&k));
                    assert!(is_there.contains(&true), "`{key}` is not documented");
                    values.push(field);
                }
            }
            _ => {}
        }
    }
}
