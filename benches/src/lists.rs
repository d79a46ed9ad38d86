//! Token lists: every lexer filling one, and the C rules following edits and using threads.

use lexgen::Tokens;
use lexgen_bench_harness::{Contender, Editor, Lists};

use crate::features::c::Token;

pub static LISTS: Lists = Lists {
    fill: Contender {
        name: "Tokens::new",
        lexers: &[lexgen_bench_published_lexgen::FILLERS, crate::generated::FILLERS],
    },
    alone: |text| Box::new(C(Tokens::new(text).expect(FITS))),
    parallel: |text| Box::new(C(Tokens::parallel(text).expect(FITS))),
    threads: rayon::current_num_threads,
};

const FITS: &str = "the text is short enough";

struct C(Tokens<Token>);

impl Editor for C {
    fn inserted(&mut self, text: &str, offset: usize) {
        self.0.edit(text, offset..offset, 1).expect("the text is one byte longer");
    }

    fn is_list_of(&self, text: &str) -> bool {
        let spanned = lexgen::Lexer::<Token>::new(text).spanned();
        let listed = self.0.iter().map(|it| (it.kind().ok().map(|kind| kind as u32), it.span()));
        listed.eq(spanned.map(|(token, span)| (token.ok().map(|kind| kind as u32), span)))
    }
}
