//! Rule sets like those that people write.

use lexgen_oracle::{Move, Pattern, Rule, RuleSet};

/// Keywords from the shortest that are looked up to one byte longer than the longest.
pub const KEYWORDS: [&str; 8] = [
    "if",
    "ask",
    "while_1",
    "continue",
    "namespace",
    "fifteen_letters",
    "sixteen_letters_",
    "seventeen_letters",
];

/// A small C, which has a use for every fast path.
pub fn c_like() -> RuleSet {
    let regexes = [
        ";",
        "[a-zA-Z_][a-zA-Z0-9_é]*",
        r"[0-9]+(\.[0-9]+)?",
        r#""([^"\\]|\\.)*""#,
        r"//[^\n]*",
        r"/\*(?s:.)*?\*/",
        r"[-+*/=(){}.,]|==|\.\.\.",
    ];
    let mut set = RuleSet::of(&regexes).skipping(r"[ \t\r\n]+");
    for (index, word) in KEYWORDS.into_iter().enumerate() {
        let rule = Rule::new(Some(format!("K{index}")), Pattern::Literal(word.to_owned()));
        set.rules.push(Rule { priority: 1, ..rule });
    }
    set
}

/// Some of [`c_like`], with mistakes in it.
pub const C_TEXT: &str = "if (ask == 1.5) {\r\n    café = \"a \\\"語\\\" of some length\"; // 🐍\n\
    \t/* a comment that is longer than a stride of the memo */ continue; 1..2 € iffy }\n";

/// Strings that nest, with assertions and contexts.
pub fn template() -> RuleSet {
    let regexes =
        ["\"", r"\}", "[a-z]+", "[a-z]+", r"(?mR:^)#.*(?mR:$)", "\"", r"\$\{", r#"[^"$]+"#];
    let set = RuleSet { eof: true, max_depth: Some(3), ..RuleSet::of(&regexes) };
    set.skipping(r"\s+")
        .with(0, |rule| rule.change = Some(Move::Push(1)))
        .with(1, |rule| rule.change = Some(Move::Pop))
        .with(2, |rule| rule.followed_by = Some(r" *\(".to_owned()))
        .with(5, |rule| (rule.modes, rule.change) = (vec![1], Some(Move::Pop)))
        .with(6, |rule| (rule.modes, rule.change) = (vec![1], Some(Move::Push(0))))
        .with(7, |rule| rule.modes = vec![1])
}
