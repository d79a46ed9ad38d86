//! Rules with named groups, compiled as for `lexgen run`, against the regex crate.

use lexgen::dynamic::{Captures, Program, Token};
use lexgen::{Lexgen, Source};
use lexgen_core::__internal::{Color, Document};
use lexgen_oracle::{GroupReference, Groups, RuleSet};

use crate::observe::Text;

pub struct Grouped {
    set: RuleSet,
    /// What [`Program::new`] reads.
    pub program: Vec<u8>,
    references: Vec<GroupReference>,
}

impl Grouped {
    /// `None` if the rules pass a limit of the lexer's own automata. Each rule must be a variant,
    /// and its closer plain text.
    pub fn new(set: &RuleSet) -> Option<Grouped> {
        let mut document = Document::spec("test.lexgen", set.spec().as_bytes());
        document.grammar.options.reports_groups = true;
        let Some(compiled) = document.compile() else {
            let found = &document.diagnostics;
            let mut errors = found.iter().filter(|found| found.is_error());
            let is_fair = errors.all(|found| ["dfa-limit", "no-match"].contains(&found.code));
            assert!(is_fair, "{}\n{}", set.spec(), document.render(found, Color::Plain));
            return None;
        };
        let program = compiled.layout.program(&document.grammar);
        Some(Grouped { set: set.clone(), program, references: GroupReference::of(set) })
    }

    /// Checks each token of a lexer, and of a stream that gets chunks of this size. Returns how
    /// many groups took part.
    pub fn check(&self, input: &[u8], chunk: usize) -> usize {
        match self.set.bytes {
            true => self.check_as::<[u8]>(input, chunk),
            false => self.check_as::<str>(input, chunk),
        }
    }

    fn check_as<S: Text + ?Sized>(&self, input: &[u8], chunk: usize) -> usize {
        let (program, source) = (Program::new(&self.program), S::of(input));
        let context = || format!("in \"{}\"\n{}", input.escape_ascii(), self.set.spec());
        let mut all = Vec::new();
        for (token, span) in Token::<S>::lexer_with_extras(source, &program).spanned() {
            let Ok(token) = token else { continue };
            let index = token.kind().index();
            let (rule, reference) = (&self.set.rules[index], &self.references[index]);
            let has_sequel = rule.until.is_some() || rule.suffix.is_some();
            let end = if has_sequel { reference.opener_end(input, span.start) } else { span.end };
            let captures = token.captures(source, span.clone());
            let body =
                rule.until.as_ref().map(|closer| end as u64..(span.end - closer.len()) as u64);
            assert_eq!(captures.get("body").map(|body| body.span), body, "{}", context());
            let (found, expected) =
                (listed(&captures, input), reference.groups(input, span.start..end));
            assert_eq!(found, expected, "at {span:?} {}", context());
            all.push(found);
        }
        #[cfg(feature = "alloc")]
        assert_eq!(
            streamed::<S>(&program, input, chunk),
            all,
            "in chunks of {chunk} {}",
            context()
        );
        #[cfg(not(feature = "alloc"))]
        let _ = chunk;
        all.iter().flatten().filter(|group| group.1.is_some()).count()
    }
}

fn listed<S: Source + ?Sized>(captures: &Captures<'_, S>, input: &[u8]) -> Groups {
    let group = |(name, found): (&str, Option<lexgen::dynamic::Capture<'_, S>>)| {
        let span = found.as_ref().map(|found| found.span.start as usize..found.span.end as usize);
        assert_eq!(captures.get(name).map(|it| it.span), found.as_ref().map(|it| it.span.clone()));
        assert_eq!(found.map(|it| it.text.as_ref()), span.clone().map(|span| &input[span]));
        (name.to_owned(), span)
    };
    captures.iter().map(group).collect()
}

#[cfg(feature = "alloc")]
fn streamed<S: Text + ?Sized>(program: &Program<'_>, input: &[u8], chunk: usize) -> Vec<Groups> {
    use lexgen::{Step, Stream};

    let mut stream = Stream::<Token<'_, S>>::with_extras(program).with_callback_window(0);
    let (mut chunks, mut all) = (input.chunks(chunk), Vec::new());
    loop {
        match stream.step().unwrap() {
            Step::Token(lexeme) if lexeme.token.is_ok() => {
                all.push(listed(&lexeme.captures().unwrap(), input))
            }
            Step::Token(_) => {}
            Step::NeedInput => match chunks.next() {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            },
            Step::End => return all,
        }
    }
}
