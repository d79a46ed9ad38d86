//! The scan behind a trace. The runtime's lexer gives the lexemes, and its walk the way to each.

use lexgen::__internal::Tracer;
use lexgen::dynamic::{Captures, Program, Token};
use lexgen::{ErrorKind, Lexer, Lexgen, Source};

use super::subject::{Fault, Plain, Scanned, Study, Trace};

pub fn trace<'a>(study: &Study<'a>, input: &'a str) -> Trace<'a> {
    let plain = Plain::new(study);
    let program = &Program::new(&plain.program);
    let mut tracer = Tracer::new(Token::<str>::__tables(&program), input.as_bytes());
    let scanned = match plain.is_text {
        true => scan(Lexer::with_extras(input, program), &mut tracer, &plain),
        false => scan(Lexer::with_extras(input.as_bytes(), program), &mut tracer, &plain),
    };
    Trace::new(study, input, &scanned, &mut |entry, offset| tracer.has_context(entry, offset))
}

fn scan<'a, S: Source + ?Sized>(
    mut lexer: Lexer<'a, Token<'a, S>>,
    tracer: &mut Tracer<'_>,
    plain: &Plain,
) -> Vec<Scanned> {
    let next = || {
        let mode = lexer.mode().index();
        let (item, span) = (lexer.next()?, lexer.span());
        let fault = item.err().map(|error| match error.kind() {
            ErrorKind::TooDeep(_) => Fault::TooDeep,
            ErrorKind::PopLastMode => Fault::NothingToPop,
            ErrorKind::UnclosedMode(_) => Fault::UnclosedMode,
            ErrorKind::UnclosedToken(_) => Fault::UnclosedToken,
            _ => Fault::Unmatched,
        });
        let falls_back = item.is_ok_and(|token| token.kind().index() == plain.otherwise);
        let all = item.ok().map(|token| token.captures(lexer.source(), span.clone()));
        let captures = all.iter().flat_map(Captures::iter).filter_map(|(name, found)| {
            let span = found?.span;
            Some((name.to_owned(), [span.start as usize, span.end as usize]))
        });
        let actions = tracer.walk(span.start, mode as u8);
        let rule = |&action: &u32| *plain.rules.get(action as usize)?;
        let length = actions.iter().rposition(|action| rule(action).is_some());
        let body =
            length.and_then(|length| tracer.body(actions[length], span.start..span.start + length));
        Some(Scanned {
            span,
            mode,
            accepts: actions.iter().map(rule).collect(),
            body,
            captures: captures.collect(),
            falls_back,
            fault,
        })
    };
    std::iter::from_fn(next).collect()
}
