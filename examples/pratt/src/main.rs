//! A calculator: a derived lexer, a hand-written parser, and errors that show their place.

mod parser;
mod report;
mod token;

use std::env;
use std::process::ExitCode;

fn calculate(source: &str) -> Result<f64, String> {
    parser::evaluate(source).map_err(|report| report.render(source))
}

fn main() -> ExitCode {
    let source = env::args().skip(1).collect::<Vec<_>>().join(" ");
    match calculate(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::calculate;

    #[track_caller]
    fn assert_error(source: &str, lines: [&str; 3]) {
        assert_eq!(calculate(source), Err(lines.join("\n  ")));
    }

    #[test]
    fn operators_bind_and_associate_as_in_algebra() {
        assert_eq!(calculate("1 + 2 * 3"), Ok(7.0));
        assert_eq!(calculate("(1 + 2) * 3"), Ok(9.0));
        assert_eq!(calculate("8 - 4 - 2"), Ok(2.0));
        assert_eq!(calculate("2 ^ 3 ** 2"), Ok(512.0));
        assert_eq!(calculate("-2 ^ 2 + 1.5e1"), Ok(11.0));
        assert_eq!(calculate("2 ^ -1 * pi"), Ok(std::f64::consts::FRAC_PI_2));
    }

    #[test]
    fn an_error_underlines_its_token() {
        assert_error(
            "1 +\r\n2 * tau",
            ["error at 2:5: no constant is named `tau`", "2 * tau", "    ^^^"],
        );
        assert_error("2 × 3", ["error at 1:3: expected an operator, found `×`", "2 × 3", "  ^"]);
    }

    #[test]
    fn an_error_underlines_a_whole_expression() {
        let source = "3 + 1 / (2 - 2) + 4";
        assert_error(source, ["error at 1:5: this has no finite value", source, "    ^^^^^^^^^^^"]);
    }

    #[test]
    fn an_early_end_points_past_the_input() {
        let message = "error at 1:3: expected an operator or `)`, but the input ends";
        assert_error("(1", [message, "(1", "  ^"]);
        assert_error("", ["error at 1:1: expected a value, but the input ends", "", "^"]);
    }

    #[test]
    fn deep_nesting_is_an_error_and_not_an_overflow() {
        let error = calculate(&"(".repeat(100_000)).unwrap_err();
        assert!(error.starts_with("error at 1:202: this nests deeper than 200 levels"));
    }
}
