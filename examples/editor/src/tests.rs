use lexgen::Tokens;
use rowan::NodeOrToken;

use crate::parser::{parse, Mistake};
use crate::syntax::{Kind, Node};

fn parsed(text: &str) -> (Node, Vec<Mistake>) {
    let (tree, mistakes) = parse(text, &Tokens::new(text).unwrap());
    assert_eq!(tree.to_string(), text);
    (tree, mistakes)
}

/// The tree on one line, without its blanks.
fn shape(node: &Node) -> String {
    let children = node.children_with_tokens().filter(|child| child.kind() != Kind::Space);
    let children = children.map(|child| match child {
        NodeOrToken::Node(node) => shape(&node),
        NodeOrToken::Token(token) => token.text().to_owned(),
    });
    format!("{:?}[{}]", node.kind(), children.collect::<Vec<_>>().join(" "))
}

/// Each message, with the text that it points at.
fn mistakes(text: &str) -> Vec<String> {
    parsed(text).1.into_iter().map(|it| format!("{}: {}", &text[it.span], it.message)).collect()
}

#[test]
fn the_tree_has_the_structure_and_the_comments() {
    let (tree, mistakes) = parsed("/* a /* b */ */ fn f(x) { let y = 1 + g(x) * (2); } // c");
    let sum = "Sum[1 + Product[Call[g Arguments[( x )]] * Group[( 2 )]]]";
    let function =
        format!("Function[fn f Parameters[( x )] Block[{{ Binding[let y = {sum} ;] }}]]");
    assert_eq!(shape(&tree), format!("File[/* a /* b */ */ {function} // c]"));
    assert!(mistakes.is_empty(), "{mistakes:?}");
}

#[test]
fn a_mistake_says_all_that_could_have_come() {
    assert_eq!(mistakes("let 1;"), ["1: expected a name, found a number"]);
    let operand = "a name, a number, a string or `(`";
    assert_eq!(mistakes("let x = ;"), [format!(";: expected {operand}, found `;`")]);
    assert_eq!(
        mistakes("f(1 let"),
        [
            "let: expected `)`, `,` or an operator, found `let`",
            ": expected a name, found the end of the file",
        ]
    );
}

#[test]
fn the_lexer_explains_its_own_errors_once() {
    assert_eq!(mistakes("let x = ## + 1;"), ["##: no rule matches '#'"]);
    assert_eq!(mistakes("1 /* /* */"), ["/* /* */: the input ends inside a comment"]);
    assert_eq!(mistakes("f(\"a);"), ["\"a);: the input ends inside a string"]);
}

#[test]
fn every_short_text_is_kept_whole() {
    let pieces = ["fn ", "let ", "é", "(", ")", "{", "}", ";", "+", "\"", "/*", "//\r\n", "#"];
    let mut texts = vec![String::new()];
    for _ in 0..4 {
        texts = texts.iter().flat_map(|text| pieces.map(|piece| text.clone() + piece)).collect();
        texts.iter().for_each(|text| drop(parsed(text)));
    }
}

#[test]
fn depth_is_limited_and_length_is_not() {
    assert_eq!(mistakes(&"(".repeat(50_000)), ["(: this is nested too deeply"]);
    assert!(mistakes(&format!("{}1;", "1+".repeat(50_000))).is_empty());
}
