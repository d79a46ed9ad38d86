//! A rule list in no generator's syntax. The longest match wins, then the first listed rule.

/// What a rule matches.
#[derive(Clone, Copy, Debug)]
pub enum Pattern<'a> {
    /// Exactly this text.
    Literal(&'a str),
    /// This text in any case.
    AnyCase(&'a str),
    /// A regex in the regex crate's syntax.
    Regex(&'a str),
}

/// A value that a token carries.
#[derive(Clone, Copy, Debug)]
pub struct Payload {
    /// The field's type, which may borrow from `'s`.
    pub ty: &'static str,
    /// The callback that makes it.
    pub callback: &'static str,
}

/// A rule that yields a token. Its kind is its index in [`Grammar::tokens`].
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name.
    pub name: String,
    /// What it matches.
    pub pattern: Pattern<'static>,
    /// The variant's field, if it has one.
    pub payload: Option<Payload>,
}

/// A named rule list.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// A Rust and C identifier.
    pub name: &'static str,
    /// Regexes whose matches are dropped. They count as listed before the tokens.
    pub skips: Vec<&'static str>,
    /// The other rules, in order.
    pub tokens: Vec<Rule>,
}

impl Grammar {
    pub(crate) fn new(name: &'static str) -> Self {
        Self { name, skips: Vec::new(), tokens: Vec::new() }
    }

    pub(crate) fn skip(mut self, regex: &'static str) -> Self {
        self.skips.push(regex);
        self
    }

    pub(crate) fn regex(self, name: &str, regex: &'static str) -> Self {
        self.rule(name.to_owned(), Pattern::Regex(regex))
    }

    /// Gives the last rule a field.
    pub(crate) fn carrying(mut self, ty: &'static str, callback: &'static str) -> Self {
        self.tokens.last_mut().expect("a rule comes first").payload =
            Some(Payload { ty, callback });
        self
    }

    /// Adds a rule for each blank-separated keyword or operator.
    pub(crate) fn literals(self, list: &'static str) -> Self {
        self.each(list, Pattern::Literal)
    }

    /// Adds a case-insensitive rule for each blank-separated keyword.
    pub(crate) fn any_case(self, list: &'static str) -> Self {
        self.each(list, Pattern::AnyCase)
    }

    fn each(self, list: &'static str, pattern: fn(&'static str) -> Pattern<'static>) -> Self {
        list.split_whitespace()
            .fold(self, |grammar, text| grammar.rule(variant_name(text), pattern(text)))
    }

    fn rule(mut self, name: String, pattern: Pattern<'static>) -> Self {
        self.tokens.push(Rule { name, pattern, payload: None });
        self
    }
}

/// `while` becomes `Kw_while`, and `+=` becomes `PlusEq`.
fn variant_name(text: &str) -> String {
    const SYMBOLS: &str = "!Bang #Hash $Dollar %Percent &Amp (LParen )RParen *Star +Plus ,Comma \
        -Minus .Dot /Slash :Colon ;Semi <Lt =Eq >Gt ?Question @At [LBracket ]RBracket ^Caret \
        _Underscore {LBrace |Pipe }RBrace ~Tilde \"Quote";
    if text.contains(char::is_alphabetic) {
        return format!("Kw_{text}");
    }
    let name = |symbol| SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(symbol));
    text.chars().map(|symbol: char| name(symbol).expect("the symbol has a name")).collect()
}
