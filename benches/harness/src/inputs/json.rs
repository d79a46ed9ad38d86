//! Generated JSON: short messages, and stand-ins for the three usual benchmark files.

use super::{prose, Rng};

/// A small compact object, such as a request body.
pub fn message(rng: &mut Rng) -> String {
    let member = |rng: &mut Rng| {
        let value = if rng.percent(15) {
            format!("[{}]", rng.list(0, 4, ",", scalar))
        } else {
            scalar(rng)
        };
        format!("\"{}\":{value}", rng.identifier())
    };
    format!("{{{}}}", rng.list(1, 8, ",", member))
}

/// Mostly strings, some long, escaped or non-ASCII.
pub fn post(rng: &mut Rng) -> String {
    let member = |rng: &mut Rng| {
        let value = match rng.between(0, 9) {
            0 => format!("\"{}\\n\\u00e9\"", prose::paragraph(rng).trim_end()),
            1 => format!("\"<a href=\\\"\\/{}\\\">\"", rng.list(1, 5, "\\/", Rng::word)),
            2 => message(rng),
            _ => scalar(rng),
        };
        format!("    \"{}\": {value}", rng.identifier())
    };
    format!("{{\n{}\n  }}", rng.list(5, 30, ",\n", member))
}

/// Mostly indentation and integers.
pub fn listing(rng: &mut Rng) -> String {
    nested(rng, 1)
}

fn nested(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let member = |rng: &mut Rng| {
        let value = match rng.between(0, 9) {
            0..=2 if depth < 6 => nested(rng, depth + 1),
            3 => "[]".to_owned(),
            4 => scalar(rng),
            _ => rng.integer(9),
        };
        format!("{indent}    \"{}\": {value}", rng.identifier())
    };
    format!("{{\n{}\n{indent}}}", rng.list(2, 5, ",\n", member))
}

/// Pairs of long decimals.
pub fn outline(rng: &mut Rng) -> String {
    let degrees = |rng: &mut Rng| {
        format!("{}.{:09}{}", rng.between(40, 140), rng.between(0, 999_999_999), rng.integer(6))
    };
    format!("[{}]", rng.list(4, 200, ",", |rng| format!("[-{},{}]", degrees(rng), degrees(rng))))
}

fn scalar(rng: &mut Rng) -> String {
    match rng.between(0, 9) {
        0..=1 => rng.pick(&["true", "false", "null"]).to_owned(),
        2..=4 => rng.integer(10),
        5 => rng.decimal(),
        6 => format!("\"{}\"", rng.date()),
        _ => format!("\"{}\"", rng.phrase(1, 4)),
    }
}

/// `json` without the blanks between its tokens.
pub fn minify(json: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let keep = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    json.chars().filter(keep).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn minifying_keeps_blanks_in_strings() {
        assert_eq!(super::minify(r#"[ "a \" b", "\\" , 1 ]"#), r#"["a \" b","\\",1]"#);
    }
}
