//! `--format dot`: one graph, with a cluster for each stage.

use super::subject::{Entry, Stage, Study};
use crate::words::{count, shorten};

/// The characters in a label, without `--all`.
const LONGEST_LABEL: usize = 200;
/// The characters in one quoted string. Graphviz refuses a string of over 16 kB.
const LONGEST_STRING: usize = 2000;

pub fn write(study: &Study<'_>, stages: &[Stage], all: bool) -> String {
    let mut text = String::from("digraph lexgen {\n  rankdir=LR;\n  node [shape=circle];\n");
    for &stage in stages {
        text += &format!("  subgraph cluster_{} {{\n", stage.key());
        cluster(study, stage, all).iter().for_each(|line| text.extend(["    ", line, "\n"]));
        text += "  }\n";
    }
    text + "}\n"
}

fn cluster(study: &Study<'_>, stage: Stage, all: bool) -> Vec<String> {
    let quote = |text: &str| quote(&shorten(text, if all { usize::MAX } else { LONGEST_LABEL }));
    let (graph, key) = (study.graph(stage), stage.key());
    let title = format!("{}: {}", stage.title(), count(graph.states, "state"));
    let mut lines = vec![format!("label={};", quote(&title))];
    for (index, Entry { state, name }) in graph.entries.iter().enumerate() {
        lines.push(format!("{key}_start{index} [shape=plaintext, label={}];", quote(name)));
        lines.push(format!("{key}_start{index} -> {key}{state};"));
    }
    for node in &graph.nodes {
        let id = node.id;
        lines.push(match node.caption().as_str() {
            "" => format!("{key}{id} [label=\"{id}\"];"),
            caption => {
                let caption = quote(caption);
                format!("{key}{id} [label=\"{id}\", shape=doublecircle, xlabel={caption}];")
            }
        });
        lines.extend(node.edges.iter().map(|edge| {
            format!("{key}{id} -> {key}{} [label={}];", edge.to, quote(&graph.label(&edge.symbol)))
        }));
    }
    if stage == Stage::Refinement {
        for (block, states) in study.blocks().iter().enumerate() {
            let shown = states.iter().filter(|state| graph.position(state.index()).is_some());
            let members: Vec<_> = shown.map(|state| format!("{key}{state}; ")).collect();
            if members.len() > 1 {
                let body = format!("label=\"{block}\"; {}", members.concat());
                lines.push(format!("subgraph cluster_block{block} {{ {body}}}"));
            }
        }
    }
    lines
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for (index, c) in text.chars().enumerate() {
        if index > 0 && index % LONGEST_STRING == 0 {
            quoted += "\" + \"";
        }
        match c {
            '\\' | '"' => quoted.extend(['\\', c]),
            '&' => quoted += "&amp;",
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
