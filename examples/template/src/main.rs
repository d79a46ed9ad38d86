//! Renders the template given as the first argument. Further arguments are `name=value`.

use std::collections::HashMap;
use std::env;
use std::process::ExitCode;

use lexgen::{Lexer, Lexgen, Unit};

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

type Variables<'s> = HashMap<&'s str, &'s str>;

fn render(template: &str, variables: &Variables<'_>) -> Result<String, String> {
    let mut renderer = Renderer { lexer: Token::lexer(template), variables };
    // An error is always about the last token taken.
    renderer.text().map_err(|error| format!("{}: {error}", renderer.lexer.position(Unit::Chars)))
}

/// Its recursion follows the lexer's modes, so `max_depth` bounds it.
struct Renderer<'s> {
    lexer: Lexer<'s, Token>,
    variables: &'s Variables<'s>,
}

impl Renderer<'_> {
    /// The whole template, or the rest of a string.
    fn text(&mut self) -> Result<String, String> {
        let mut output = String::new();
        loop {
            match self.advance()? {
                None | Some(Token::CloseQuote) => return Ok(output),
                Some(Token::Open) => output += &self.expression()?,
                Some(Token::Escape) => output += &self.lexer.slice()[1..],
                Some(_) => output += self.lexer.slice(),
            }
        }
    }

    /// A variable or a string, then any number of `| filter`, then the closer.
    fn expression(&mut self) -> Result<String, String> {
        let mut value = match self.advance()? {
            Some(Token::OpenQuote) => self.text()?,
            Some(Token::Name) => {
                let name = self.lexer.slice();
                self.variables.get(name).ok_or_else(|| format!("`{name}` is not set"))?.to_string()
            }
            _ => return Err("expected a name or a string".into()),
        };
        loop {
            match self.advance()? {
                Some(Token::Close) => return Ok(value),
                Some(Token::Pipe) => value = self.filter(&value)?,
                _ => return Err("expected `|` or the end of the expression".into()),
            }
        }
    }

    fn filter(&mut self, value: &str) -> Result<String, String> {
        match (self.advance()?, self.lexer.slice()) {
            (Some(Token::Name), "upper") => Ok(value.to_uppercase()),
            (Some(Token::Name), "trim") => Ok(value.trim().to_owned()),
            _ => Err("expected `upper` or `trim`".into()),
        }
    }

    fn advance(&mut self) -> Result<Option<Token>, String> {
        self.lexer.next().transpose().map_err(|error| error.kind().to_string())
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let variables = arguments.iter().skip(1).map(|pair| pair.split_once('=')).collect();
    let (Some(template), Some(variables)) = (arguments.first(), variables) else {
        eprintln!("usage: example-template TEMPLATE [NAME=VALUE]...");
        return ExitCode::FAILURE;
    };
    match render(template, &variables) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn greet(template: &str) -> Result<String, String> {
        render(template, &HashMap::from([("name", "Ada")]))
    }

    #[test]
    fn strings_nest_inside_interpolations() {
        let template = r#"<{{ "a ${ " b ${name | upper} " | trim } c" }}>"#;
        assert_eq!(greet(template).unwrap(), "<a b ADA c>");
    }

    #[test]
    fn a_delimiter_counts_only_in_its_own_mode() {
        assert_eq!(
            greet(r#"{ "${name}" }} {{"}} {# $ ${name}}"}}"#).unwrap(),
            r#"{ "${name}" }} }} {# $ Ada}"#
        );
        assert_eq!(greet(r#"{{ "\"\${name}\\" }}"#).unwrap(), r#""${name}\"#);
    }

    #[test]
    fn comments_nest() {
        assert_eq!(greet("a{# b {# {{ # #} c #}d").unwrap(), "ad");
    }

    #[test]
    fn errors_say_where() {
        assert_eq!(greet("\n{{ nmae }}").unwrap_err(), "2:4: `nmae` is not set");
        assert_eq!(greet("{{ name }").unwrap_err(), "1:9: no rule matches '}'");
        assert_eq!(greet(r#"{{ "a"#).unwrap_err(), "1:6: the input ends inside mode `String`");
    }

    #[test]
    fn nesting_stops_at_the_limit() {
        let template = format!("{{{{{}", "\"${".repeat(10_000));
        assert_eq!(greet(&template).unwrap_err(), "1:97: modes nest deeper than `max_depth = 64`");
    }
}
