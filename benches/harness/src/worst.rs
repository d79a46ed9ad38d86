//! Times inputs on which a scanner reads far ahead and then backs up, at two sizes.
//!
//! Ten times the input costs a linear scanner ten times the time, and a quadratic one a hundred.

use lexgen_bench_common::{Consumer, Document};

use crate::contender::LOGOS;
use crate::options::Options;
use crate::table::{self, row, times};
use crate::{allocations, timing, Contender, Result};

struct Case {
    grammar: &'static str,
    rules: &'static str,
    /// Repeated to make the input.
    unit: &'static str,
}

const CASES: [Case; 6] = [
    Case { grammar: "rescan", rules: "`a`, `abb`, `a*b+`", unit: "a" },
    Case { grammar: "unclosed", rules: "`/`, `*`, blanks, block comment", unit: "/* " },
    Case { grammar: "errors", rules: "`a*b`", unit: "a" },
    Case { grammar: "context", rules: "`a` followed by `a*b`, `a`", unit: "a" },
    Case { grammar: "modes", rules: "`a` switches mode, `a*b` in both", unit: "a" },
    Case { grammar: "trickle", rules: "`a+`, streamed a byte at a time", unit: "a" },
];
const SMALL_BYTES: usize = 10_000;

pub fn run(lexgen: Contender, options: &Options) -> Result<()> {
    let contenders = options.contenders(&[lexgen, LOGOS])?;
    let mut rows = vec![row!["Case", "Rules", "Input", "Lexer"]];
    rows[0].extend(row!["10 kB, ms", "100 kB, ms", "Growth", "Errors", "Allocations"]);
    for case in options.select(&CASES, |case| case.grammar)? {
        let (names, lexers): (Vec<_>, Vec<_>) = contenders
            .iter()
            .filter_map(|contender| {
                Some((contender.name, contender.lexer(case.grammar, Consumer::Tight)?))
            })
            .unzip();
        let document = |bytes| [Document::new(case.unit.repeat(bytes / case.unit.len()))];
        let mut sizes = [document(SMALL_BYTES), document(10 * SMALL_BYTES)];

        let (digests, allocations): (Vec<_>, Vec<_>) = lexers
            .iter()
            .map(|&lex| allocations::count(|| timing::pass(lex, &mut sizes[1])))
            .unzip();
        // By design, an error is one character in lexgen and all that was read in logos.
        let comparable = digests.iter().any(|digest| digest.errors == 0);
        if comparable && digests.iter().any(|digest| *digest != digests[0]) {
            return Err(format!("{}: the lexers disagree: {digests:?}", case.grammar).into());
        }

        let [small, large] =
            sizes.map(|mut input| timing::times(&lexers, &mut input, options.budget));
        for (index, name) in names.iter().enumerate() {
            rows.push(row![
                case.grammar,
                case.rules,
                format!("`{}`...", case.unit.repeat(3)),
                name,
                format!("{:.3}", small[index] * 1e3),
                format!("{:.3}", large[index] * 1e3),
                times(Some(large[index] / small[index])),
                digests[index].errors,
                allocations[index],
            ]);
        }
    }
    table::print(&rows, 4);
    Ok(())
}
