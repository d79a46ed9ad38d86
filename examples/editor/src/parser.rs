//! From a token list to a tree that holds every byte of the text, whatever its mistakes.
//!
//! ```text
//! statement = "fn" name "(" names ")" "{" statement* "}" | "let" name "=" sum ";" | sum ";"
//! sum       = product (("+" | "-") product)*
//! product   = operand (("*" | "/") operand)*
//! operand   = number | string | name | name "(" sums ")" | "(" sum ")"
//! ```

use lexgen::tokens::{Cursor, Entry};
use lexgen::{KindSet, Span, Tokens};
use rowan::GreenNodeBuilder;

use crate::syntax::Kind::{self, *};
use crate::syntax::Node;

const TRIVIA: KindSet<Kind> = Kind::set_of(&[Space, Comment]);
const OPERAND: KindSet<Kind> = Kind::set_of(&[Name, Number, Text, OpenParen]);
const STATEMENT: KindSet<Kind> = OPERAND.union(Kind::set_of(&[Fn, Let]));

/// How deep nodes may nest. Parsing and dropping a tree both recurse.
const MOST_DEPTH: usize = 200;

#[derive(Debug)]
pub struct Mistake {
    pub span: Span,
    pub message: String,
}

/// `tokens` must be those of `text`.
pub fn parse(text: &str, tokens: &Tokens<Kind>) -> (Node, Vec<Mistake>) {
    let mut parser = Parser {
        text,
        tokens,
        cursor: tokens.cursor(TRIVIA),
        tree: GreenNodeBuilder::new(),
        depth: 0,
        expected: KindSet::EMPTY,
        is_recovering: false,
        mistakes: Vec::new(),
    };
    parser.tree.start_node(File.into());
    parser.statements(End);
    parser.write_trivia();
    parser.tree.finish_node();
    (Node::new_root(parser.tree.finish()), parser.mistakes)
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a Tokens<Kind>,
    cursor: Cursor<'a, Kind>,
    tree: GreenNodeBuilder<'static>,
    depth: usize,
    /// Every kind that was asked for since the last token was taken.
    expected: KindSet<Kind>,
    /// Whether nothing has fitted since the last mistake, so that another would only repeat it.
    is_recovering: bool,
    mistakes: Vec<Mistake>,
}

/// The grammar.
impl Parser<'_> {
    fn statements(&mut self, closer: Kind) {
        while !self.at(closer) && self.next_kind() != End {
            if !self.at_any(STATEMENT) {
                self.skip();
            } else if self.at(Fn) {
                self.node(Function, Self::function);
            } else {
                let kind = if self.at(Let) { Binding } else { Statement };
                self.node(kind, Self::simple_statement);
            }
        }
    }

    fn function(&mut self) {
        self.expect(Fn);
        self.expect(Name);
        self.node(Parameters, |this| this.list(|this| _ = this.expect(Name)));
        self.node(Block, |this| {
            if this.expect(OpenBrace) {
                this.statements(CloseBrace);
                this.expect(CloseBrace);
            }
        });
    }

    fn simple_statement(&mut self) {
        if self.eat(Let) {
            self.expect(Name);
            self.expect(Equals);
        }
        self.sum();
        self.expect(Semicolon);
    }

    fn list(&mut self, item: fn(&mut Self)) {
        if self.expect(OpenParen) && !self.eat(CloseParen) {
            item(self);
            while self.eat(Comma) {
                item(self);
            }
            self.expect(CloseParen);
        }
    }

    fn sum(&mut self) {
        self.chain(Sum, [Plus, Minus], |this| this.chain(Product, [Star, Slash], Self::operand));
    }

    /// One `part`, or a node of several with operators between them.
    fn chain(&mut self, kind: Kind, operators: [Kind; 2], part: fn(&mut Self)) {
        let operators = Kind::set_of(&operators);
        self.write_trivia();
        let start = self.tree.checkpoint();
        part(self);
        if self.at_any(operators) {
            self.tree.start_node_at(start, kind.into());
            while self.at_any(operators) {
                self.take();
                part(self);
            }
            self.tree.finish_node();
        }
    }

    fn operand(&mut self) {
        if self.next_kind() == Invalid {
            self.skip();
        } else if !self.at_any(OPERAND) {
            self.complain();
        } else if self.at(OpenParen) {
            self.node(Group, |this| {
                this.take();
                this.sum();
                this.expect(CloseParen);
            });
        } else if self.at(Name) && self.cursor.peek_nth(1).map(kind_of) == Some(OpenParen) {
            self.node(Call, |this| {
                this.take();
                this.node(Arguments, |this| this.list(Self::sum));
            });
        } else {
            self.take();
        }
    }
}

/// The tokens, the tree and the mistakes.
impl Parser<'_> {
    fn next_kind(&self) -> Kind {
        self.cursor.peek().map_or(End, kind_of)
    }

    fn at_any(&mut self, kinds: KindSet<Kind>) -> bool {
        self.expected |= kinds;
        kinds.contains(self.next_kind())
    }

    fn at(&mut self, kind: Kind) -> bool {
        self.at_any(kind.into())
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.at(kind);
        if is_next {
            self.take();
        }
        is_next
    }

    fn expect(&mut self, kind: Kind) -> bool {
        let is_eaten = self.eat(kind);
        if !is_eaten {
            self.complain();
        }
        is_eaten
    }

    /// Moves the next token into the tree.
    fn take(&mut self) {
        self.write_trivia();
        if let Some(entry) = self.cursor.next() {
            self.write(entry);
        }
        (self.expected, self.is_recovering) = (KindSet::EMPTY, false);
    }

    /// Passes over a token that does not fit.
    fn skip(&mut self) {
        self.complain();
        self.write_trivia();
        self.tree.start_node(Skipped.into());
        self.take();
        self.tree.finish_node();
        self.is_recovering = true;
    }

    /// Trivia before a node stay outside it.
    fn node(&mut self, kind: Kind, inside: impl FnOnce(&mut Self)) {
        self.write_trivia();
        self.tree.start_node(kind.into());
        self.depth += 1;
        if self.depth <= MOST_DEPTH {
            inside(self);
        } else {
            self.report("this is nested too deeply".to_owned());
            while self.next_kind() != End {
                self.skip();
            }
        }
        self.depth -= 1;
        self.tree.finish_node();
    }

    fn write_trivia(&mut self) {
        self.cursor.take_trivia().for_each(|it| self.write(it));
    }

    fn write(&mut self, entry: Entry<Kind>) {
        self.tree.token(kind_of(entry).into(), &self.text[entry.span()]);
        if entry.is_error() {
            // The list keeps no error, but can lex one token again.
            if let Some(Err(error)) = self.tokens.value(entry.index(), self.text) {
                let message = error.kind().to_string();
                self.mistakes.push(Mistake { span: entry.span(), message });
            }
        }
    }

    /// Says what could have come next. An invalid token gets the lexer's message instead.
    fn complain(&mut self) {
        if self.next_kind() == Invalid {
            self.is_recovering = true;
        }
        self.report(format!("expected {}, found {}", self.expected, self.next_kind()));
    }

    fn report(&mut self, message: String) {
        if !std::mem::replace(&mut self.is_recovering, true) {
            let end = self.text.len();
            let span = self.cursor.peek().map_or(end..end, |entry| entry.span());
            self.mistakes.push(Mistake { span, message });
        }
    }
}

fn kind_of(entry: Entry<Kind>) -> Kind {
    entry.kind().unwrap_or(Invalid)
}
