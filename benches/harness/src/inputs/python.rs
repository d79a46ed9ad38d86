//! Generated Python, for a machine without the real library.

use super::Rng;

pub fn class(rng: &mut Rng) -> String {
    format!("class {}(object):\n{}\n\n", rng.identifier(), rng.list(1, 6, "\n", method))
}

fn method(rng: &mut Rng) -> String {
    let (name, parameters) = (rng.identifier(), rng.list(1, 4, ", ", Rng::identifier));
    let summary = rng.list(1, 5, "\n        ", |rng| rng.phrase(4, 10));
    format!(
        "    def {name}(self, {parameters}):\n        \"\"\"{summary}.\"\"\"\n{}",
        block(rng, 2)
    )
}

fn block(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    rng.list(1, 5, "", |rng| match rng.between(0, 9) {
        0..=1 if depth < 5 => format!("{indent}if {}:\n{}", expression(rng), block(rng, depth + 1)),
        2 if depth < 5 => {
            format!("{indent}for {} in {}:\n{}", rng.word(), operand(rng), block(rng, depth + 1))
        }
        3 => format!("{indent}# {}\n{indent}pass\n", rng.phrase(3, 10)),
        4 => format!("{indent}return {}\n", expression(rng)),
        _ => format!(
            "{indent}{} {} {}\n",
            rng.identifier(),
            rng.pick(&["=", "=", "+="]),
            expression(rng)
        ),
    })
}

fn expression(rng: &mut Rng) -> String {
    let operator = rng.pick(&[" + ", " * ", " == ", " and ", " or ", " is not ", " <= ", " % "]);
    rng.list(1, 3, operator, operand)
}

fn operand(rng: &mut Rng) -> String {
    match rng.between(0, 11) {
        0 => rng.integer(4),
        1 => rng.decimal(),
        2 => format!("'{}'", rng.phrase(1, 5)),
        3 => rng.pick(&["None", "True", "False", "[]", "{}"]).to_owned(),
        4..=5 => format!("{}({})", rng.identifier(), rng.list(0, 3, ", ", operand)),
        6..=7 => format!("self.{}", rng.identifier()),
        _ => rng.identifier(),
    }
}
