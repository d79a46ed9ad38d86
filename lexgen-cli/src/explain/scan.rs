//! The scan behind a trace. The runtime's lexer gives the lexemes, and its walk the way to each.

use lexgen::__internal::Tracer;
use lexgen::dynamic::{Program, Token};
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
        let fault = lexer.next()?.err().map(|error| match error.kind() {
            ErrorKind::TooDeep(_) => Fault::TooDeep,
            ErrorKind::PopLastMode => Fault::NothingToPop,
            ErrorKind::UnclosedMode(_) => Fault::UnclosedMode,
            _ => Fault::Unmatched,
        });
        let actions = tracer.walk(lexer.span().start, mode as u8).into_iter();
        let accepts = actions.map(|action| *plain.rules.get(action as usize)?).collect();
        Some(Scanned { span: lexer.span(), mode, accepts, fault })
    };
    std::iter::from_fn(next).collect()
}
