//! The errors of `regex-syntax`, each with the remedy that suits a lexer.

use regex_syntax::{ast, hir};

use super::set::{Misfit, Unit};
use super::syntax::Syntax;
use super::tree::MAX_DEPTH;
use crate::diagnostic::{suggest, Diagnostic, Place};
use crate::grammar::Definition;

const SYNTAX_HELP: &str = "patterns use the regex crate's syntax: https://docs.rs/regex/#syntax";

const BACK_REFERENCE: &str =
    "match the opener with a group `(?<name>..)`, and give its closer as `until = ...` with `\\k<name>`";

const HEX: &str = r"write two digits after `\x` and four after `\u`, or any number as in `\x{4}`";

/// Escapes of other tools, and what stands for each.
const ESCAPES: [(&str, &str); 9] = [
    (r"\e", r"`\x1B` for the escape character"),
    (r"\Z", r"`\z` for the end of the input"),
    (r"\h", r"`[\t\p{Zs}]` for a blank, `[[:xdigit:]]` for a hex digit"),
    (r"\R", r"`(?:\r\n|[\n-\r\x85\u2028\u2029])` for a line break"),
    (r"\N", r"`[^\n]` for any character but a line feed"),
    (r"\c", r"a control character in hex, as in `\x01` for `\cA`"),
    (r"\o", r"an octal code in hex, as in `\x41` for `\o{101}`"),
    (r"\k", r"`\k<name>` for a group of the opener"),
    (r"\Q", r"a `\` before each mark in place of `\Q..\E`"),
];

pub(super) fn of_parser(syntax: &Syntax<'_>, error: &ast::Error) -> Diagnostic {
    use ast::ErrorKind as Kind;
    let place = syntax.place(error.span());
    let (before, here) =
        syntax.text.split_at_checked(error.span().start.offset).unwrap_or(("", ""));
    let unsupported =
        |message, help: &str| Diagnostic::error("unsupported-syntax", place, message, help);
    let foreign = ESCAPES.iter().find(|(escape, _)| here.starts_with(escape));
    let foreign = foreign.map(|(_, remedy)| format!(r"write {remedy}, or `\\` for a backslash"));
    let help = match error.kind() {
        Kind::NestLimitExceeded(_) => return too_deep(place),
        Kind::UnsupportedLookAround if here.starts_with("(?<") => {
            return unsupported(
                "look-behind is not supported",
                "use a mode to remember what came before; `^`, `(?m:^)` and `(?-u:\\b)` also work",
            );
        }
        Kind::UnsupportedLookAround => {
            let word = if here.starts_with("(?!") { "not_followed_by" } else { "followed_by" };
            return unsupported(
                "look-ahead groups are not supported",
                &format!("if the group ends the rule, put its pattern after the rule's, as `{word} = ...`"),
            );
        }
        Kind::UnsupportedBackreference if is_octal(before, here) => {
            return octal(syntax, error.span().start.offset);
        }
        Kind::UnsupportedBackreference => {
            return unsupported("back-references are not supported", BACK_REFERENCE);
        }
        Kind::FlagUnrecognized if before.ends_with("(?") && here.starts_with('&') => {
            "a reference is `(?&name)`, where the name has letters, digits and `_`"
        }
        Kind::FlagUnrecognized if before.ends_with("(?") && here.starts_with('>') => {
            "there are no atomic groups, since nothing backtracks; write `(?:` in place of `(?>`"
        }
        Kind::FlagUnrecognized if before.ends_with("(?") && here.starts_with('#') => {
            "remove the comment, or write it from `#` to the line's end under the flag `(?x)`"
        }
        Kind::FlagUnrecognized if before.ends_with("(?") && here.starts_with("P=") => {
            return unsupported("back-references are not supported", BACK_REFERENCE);
        }
        Kind::FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        Kind::GroupUnclosed => "close it with `)`, or write `\\(` for a parenthesis",
        Kind::GroupUnopened => "open it with `(`, or write `\\)` for a parenthesis",
        Kind::ClassUnclosed => "close it with `]`, or write `\\[` for a bracket",
        Kind::ClassRangeInvalid | Kind::ClassRangeLiteral => {
            "a range goes from a lower character to a higher one; write `\\-` for a hyphen"
        }
        Kind::RepetitionMissing | Kind::RepetitionCountDecimalEmpty
            if is_flex_name(before, here) =>
        {
            "a named pattern is `(?&name)`; write `\\{` for a brace"
        }
        Kind::RepetitionCountDecimalEmpty if here.starts_with("-}") => {
            "write flex's `[a-z]{-}[aeiou]` as `[a-z--aeiou]`, or `\\{` for a brace"
        }
        Kind::RepetitionCountDecimalEmpty if here.starts_with(',') => {
            "write `{0,` for a count with no least number, or `\\{` for a brace"
        }
        Kind::RepetitionMissing => {
            "put something before it to repeat, or a `\\` to match the character itself"
        }
        Kind::RepetitionCountUnclosed | Kind::RepetitionCountDecimalEmpty | Kind::DecimalEmpty => {
            "a count is `{n}`, `{n,}` or `{n,m}`; write `\\{` for a brace"
        }
        Kind::RepetitionCountInvalid => "put the smaller count first",
        Kind::DecimalInvalid => "use a smaller count, or `*` and a callback that checks the length",
        Kind::ClassEscapeInvalid if here.starts_with("\\b") => "write `\\x08` for a backspace",
        Kind::EscapeHexEmpty | Kind::EscapeHexInvalidDigit => HEX,
        Kind::EscapeUnexpectedEof if is_cut_hex(&syntax.text) => HEX,
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof | Kind::ClassEscapeInvalid => {
            let plain = "write `\\\\` for a backslash, or drop it for the character alone";
            foreign.as_deref().unwrap_or(plain)
        }
        _ => SYNTAX_HELP,
    };
    Diagnostic::error("regex-syntax", place, format!("invalid regex: {}", error.kind()), help)
}

/// Whether the last escape in `text` is one with hex digits.
fn is_cut_hex(text: &str) -> bool {
    text.rsplit_once('\\').is_some_and(|(_, escape)| escape.starts_with(['x', 'u', 'U']))
}

/// The digits after the backslash that `text` starts with, as far as they could be octal.
fn octal_digits(text: &str) -> &str {
    let count = text.bytes().skip(1).take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
    &text[1..=count]
}

/// Whether `\` and a digit cannot be a back-reference, since they name no group before them.
fn is_octal(before: &str, here: &str) -> bool {
    let parsed = ast::parse::Parser::new().parse(before);
    let is_in_class = parsed.is_err_and(|error| *error.kind() == ast::ErrorKind::ClassUnclosed);
    let digits = octal_digits(here);
    let groups = 1..=before.matches('(').count();
    digits.parse().is_ok_and(|n| is_in_class || digits.starts_with('0') || !groups.contains(&n))
}

/// The parser stops at the first octal escape, so this spells out the later ones too.
fn octal(syntax: &Syntax<'_>, start: usize) -> Diagnostic {
    let (mut rewrites, mut has_byte, mut rest) = (Vec::new(), false, &syntax.text[start..]);
    while let Some(at) = rest.find('\\') {
        let digits = octal_digits(&rest[at..]);
        if let Ok(code) = u32::from_str_radix(digits, 8) {
            let hex = if code > 0xFF { format!("{{{code:X}}}") } else { format!("{code:02X}") };
            let rewrite = format!("`\\x{hex}` for `\\{digits}`");
            if !rewrites.contains(&rewrite) && rewrites.len() < 8 {
                rewrites.push(rewrite);
            }
            has_byte |= (0x80..=0xFF).contains(&code) && syntax.regex.unicode;
        }
        rest = rest[at + 1..].strip_prefix('\\').unwrap_or(&rest[at + 1..]);
    }
    let bytes =
        "; from `\\x80` on that is a character, and a byte only under `(?-u)` and `utf8 = false`";
    let digits = octal_digits(&syntax.text[start..]);
    let more = match digits.as_bytes() {
        _ if has_byte => bytes,
        // In a closer, the group that it means is in another pattern.
        [b'1'..=b'7'] => "; in `until`, a named group of the opener is `\\k<name>`",
        _ => "",
    };
    Diagnostic::error(
        "unsupported-syntax",
        syntax.place_of(start, start + 1 + digits.len()),
        "octal escapes are not supported",
        format!("write hex: {}{more}", rewrites.join(", ")),
    )
}

/// Whether the error is at `{name}`, which is how flex refers to a definition.
fn is_flex_name(before: &str, here: &str) -> bool {
    let inside = if before.ends_with('{') { Some(here) } else { here.strip_prefix('{') };
    inside.and_then(|inside| inside.split_once('}')).is_some_and(|(name, _)| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    })
}

pub(super) fn of_translator(syntax: &Syntax<'_>, error: &hir::Error) -> Diagnostic {
    use hir::ErrorKind as Kind;
    let help = match error.kind() {
        Kind::UnicodeNotAllowed => {
            "turn Unicode on here with `(?u:...)`, or write bytes as `\\xNN`"
        }
        Kind::UnicodePropertyNotFound | Kind::UnicodePropertyValueNotFound => {
            "name a category, script or property, as in `\\p{Lu}`, `\\p{Greek}` or `\\p{XID_Start}`"
        }
        _ => SYNTAX_HELP,
    };
    let message = format!("invalid regex: {}", error.kind());
    Diagnostic::error("regex-syntax", syntax.place(error.span()), message, help)
}

pub(super) fn unicode_boundary(syntax: &Syntax<'_>, span: &ast::Span) -> Diagnostic {
    let written = &syntax.text[span.start.offset..span.end.offset];
    let unicode = |argument| {
        format!("; at a rule's end, `{argument}` with the pattern `\\w` takes Unicode into account")
    };
    let help = match written {
        "\\<" | "\\>" => format!(
            "write `{}` to match the character, or `(?-u:{written})` for the ASCII boundary",
            &written[1..]
        ),
        "\\b" | "\\b{end}" | "\\b{end-half}" => {
            format!("write `(?-u:{written})` for the ASCII one{}", unicode("not_followed_by"))
        }
        "\\B" => format!("write `(?-u:{written})` for the ASCII one{}", unicode("followed_by")),
        _ => format!("write `(?-u:{written})` for the ASCII one"),
    };
    let message = "Unicode word boundaries are not supported";
    Diagnostic::error("unsupported-syntax", syntax.place(span), message, help)
}

pub(super) fn unknown_name(name: &str, place: Place, definitions: &[Definition]) -> Diagnostic {
    let mut otherwise = format!(
        "define it with `let {name} = ...;` (in a derive, `subpattern {name} = \"...\"`), or quote \
         it to match the text"
    );
    if name.len() <= 3 && name.chars().all(|flag| "imsxu".contains(flag)) {
        otherwise = format!("flags go inside a regex, as in `(?{name})`; or {otherwise}");
    }
    let help = suggest(name, definitions.iter().map(|named| &*named.name.text), otherwise);
    Diagnostic::error("unknown-name", place, format!("no pattern is named `{name}`"), help)
}

pub(super) fn recursive_name(name: &str, place: Place, cycle: &[&str]) -> Diagnostic {
    let message = format!("`{name}` is recursive: `{}` -> `{name}`", cycle.join("` -> `"));
    let help = "repeat with `*` or `+`; for nesting, use `until` and `nests`, or a mode with `push` and `pop`";
    Diagnostic::error("recursive-name", place, message, help)
}

/// What to write for a name that cannot stay in its class.
fn out_of_class(class: &ast::ClassBracketed, name: &str) -> String {
    let remedy = if class.negated || matches!(class.kind, ast::ClassSet::BinaryOp(_)) {
        format!("write the characters of `{name}` in its place")
    } else {
        format!("move it out, as in `(?:(?&{name})|[...])`")
    };
    format!("{remedy}; write `\\(` if the characters are meant")
}

pub(super) fn pasted_in_class(class: &ast::ClassBracketed, place: Place, name: &str) -> Diagnostic {
    let message = format!("with `compat = logos`, `(?&{name})` cannot stand inside a class");
    Diagnostic::error("unsupported-syntax", place, message, out_of_class(class, name))
        .note("logos pastes its text there in a group, whose marks join the class too")
}

pub(super) fn misfit_in_class(
    class: &ast::ClassBracketed,
    place: Place,
    name: &str,
    (misfit, unit): (Misfit, Unit),
) -> Diagnostic {
    let refuse = |cause: &str, help: &str| {
        let message = format!("`(?&{name})` cannot stand inside this class, since {cause}");
        Diagnostic::error("unsupported-syntax", place, message, help)
    };
    match (misfit, unit) {
        (Misfit::NoSet, _) => refuse("it is not a set of characters", &out_of_class(class, name))
            .note("a name in a class stands for a class, one character, or a choice among those"),
        (Misfit::OtherUnit, Unit::Character) => refuse(
            "it has bytes outside ASCII, and the class has characters",
            "put the class in `(?-u:...)`, to make it one of bytes",
        ),
        (Misfit::OtherUnit, Unit::Byte) => refuse(
            "it has characters outside ASCII, and the class has bytes",
            "put the class in `(?u:...)`, or start the named regex with `(?-u)`",
        ),
    }
}

pub(super) fn misplaced_tag(place: Place) -> Diagnostic {
    let help = "end the rule's pattern with its opener, and give the closer as `until = ...`";
    Diagnostic::error("unsupported-syntax", place, "`\\k` works only in `until` and `nests`", help)
}

pub(super) fn tag_in_class(place: Place) -> Diagnostic {
    let help = "it stands for text, not for a character; write it outside the brackets";
    Diagnostic::error("unsupported-syntax", place, "`\\k` cannot be in a class", help)
}

pub(super) fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::error(
        "nesting-limit",
        place,
        format!("this pattern nests deeper than the limit of {MAX_DEPTH} levels"),
        "flatten its groups and the names it refers to; this limit protects the stack, and cannot be raised",
    )
}
