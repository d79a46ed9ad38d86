//! A recursive-descent JSON parser that builds values from tokens with callbacks.

use std::borrow::Cow;

use crate::Digest;

/// A JSON value. Strings without escapes borrow from the input.
pub enum Value<'s> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string, unescaped.
    String(Cow<'s, str>),
    /// An array.
    Array(Vec<Value<'s>>),
    /// An object's members, in order.
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

impl Value<'_> {
    /// Folds in the tree's shape, its numbers, and each string's length and last byte.
    pub fn fold(&self, digest: &mut Digest) {
        let summary =
            |text: &str| (text.len() as u64) << 8 | text.bytes().last().map_or(0, u64::from);
        match self {
            Self::Null => digest.mix(2),
            Self::Bool(value) => digest.mix(u64::from(*value)),
            Self::Number(value) => digest.mix(value.to_bits()),
            Self::String(text) => digest.mix(summary(text)),
            Self::Array(items) => {
                digest.mix(items.len() as u64);
                items.iter().for_each(|item| item.fold(digest));
            }
            Self::Object(members) => {
                digest.mix(!(members.len() as u64));
                for (key, value) in members {
                    digest.mix(summary(key));
                    value.fold(digest);
                }
            }
        }
    }
}

/// The text that a string token stands for, or `None` if it has a lone surrogate.
pub fn unquote(token: &str) -> Option<Cow<'_, str>> {
    let mut rest = token.get(1..token.len().checked_sub(1)?)?;
    if !rest.contains('\\') {
        return Some(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (unescaped, length) = unescape(escape)?;
        text.push_str(plain);
        text.push(unescaped);
        rest = escape.get(length..)?;
    }
    Some(Cow::Owned(text + rest))
}

/// Reads what follows a backslash, giving the character and the bytes it took.
fn unescape(escape: &str) -> Option<(char, usize)> {
    let unit = |at: usize| u16::from_str_radix(escape.get(at..at + 4)?, 16).ok();
    Some(match escape.chars().next()? {
        'b' => ('\x08', 1),
        'f' => ('\x0C', 1),
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        'u' => match char::from_u32(unit(1)?.into()) {
            Some(single) => (single, 5),
            None if escape.get(5..7)? != "\\u" => return None,
            None => (char::decode_utf16([unit(1)?, unit(7)?]).next()?.ok()?, 11),
        },
        other => (other, 1),
    })
}

/// Defines `RUNS`, whose one consumer parses a document from the tokens of
/// [`json_values`](crate::grammars::json_values). Invalid JSON counts as one error.
#[macro_export]
macro_rules! json_parser {
    ($token:ident) => {
        use $crate::json::Value;

        fn value<'s, E>(
            first: $token<'s>,
            rest: &mut impl Iterator<Item = Result<$token<'s>, E>>,
        ) -> Option<Value<'s>> {
            Some(match first {
                $token::Kw_null => Value::Null,
                $token::Kw_true => Value::Bool(true),
                $token::Kw_false => Value::Bool(false),
                $token::Number(number) => Value::Number(number),
                $token::String(text) => Value::String(text),
                $token::LBracket => Value::Array(array(rest)?),
                $token::LBrace => Value::Object(object(rest)?),
                _ => return None,
            })
        }

        fn array<'s, E>(
            tokens: &mut impl Iterator<Item = Result<$token<'s>, E>>,
        ) -> Option<Vec<Value<'s>>> {
            let mut items = Vec::new();
            loop {
                match tokens.next()?.ok()? {
                    $token::RBracket if items.is_empty() => return Some(items),
                    first => items.push(value(first, tokens)?),
                }
                match tokens.next()?.ok()? {
                    $token::Comma => {}
                    $token::RBracket => return Some(items),
                    _ => return None,
                }
            }
        }

        fn object<'s, E>(
            tokens: &mut impl Iterator<Item = Result<$token<'s>, E>>,
        ) -> Option<Vec<(std::borrow::Cow<'s, str>, Value<'s>)>> {
            let mut members = Vec::new();
            loop {
                let key = match tokens.next()?.ok()? {
                    $token::RBrace if members.is_empty() => return Some(members),
                    $token::String(key) => key,
                    _ => return None,
                };
                let $token::Colon = tokens.next()?.ok()? else { return None };
                members.push((key, value(tokens.next()?.ok()?, tokens)?));
                match tokens.next()?.ok()? {
                    $token::Comma => {}
                    $token::RBrace => return Some(members),
                    _ => return None,
                }
            }
        }

        pub const RUNS: $crate::Runs = &[($crate::Consumer::Parser, run)];

        #[inline(never)]
        fn run(document: &mut $crate::Document) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            let mut lexer = $token::lexer(document.text());
            match lexer.next().and_then(|first| value(first.ok()?, &mut lexer)) {
                Some(root) if lexer.next().is_none() => root.fold(&mut digest),
                _ => digest.error(lexer.span().start, lexer.span().end),
            }
            digest
        }
    };
}

#[cfg(test)]
mod tests {
    use super::unquote;

    #[test]
    fn escapes_are_decoded() {
        assert_eq!(unquote(r#""a\n\"\u00e9\ud83d\ude00z""#).unwrap(), "a\n\"é😀z");
        assert_eq!(unquote(r#""\ud83d--de00""#), None);
    }
}
