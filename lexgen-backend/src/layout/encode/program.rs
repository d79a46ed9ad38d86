//! The tables with their actions as data, which the runtime's `Program` reads.

use super::writer::Writer;
use crate::grammar::{Grammar, Move, VariantId};
use crate::layout::{Action, Layout};

impl Layout {
    /// The tables, the `eof` and `catch_all` variants, each action's variant, move and groups, and the
    /// actions of unclosed tokens, for lexing without generated code. Callbacks are left out.
    #[must_use]
    pub fn program(&self, grammar: &Grammar) -> Vec<u8> {
        let mut out = Writer::default();
        out.section(|out| out.bytes(&self.tables));
        write_variant(grammar.options.eof, &mut out);
        write_variant(grammar.options.catch_all, &mut out);
        out.section(|out| {
            // The numbers for no match and for a skip come first.
            let actions = self.actions().map(|(_, action)| action);
            for action in [Action::NOTHING; 2].into_iter().chain(actions) {
                write_variant(action.variant, out);
                write_move(action.change, out);
                out.word(self.groups_of(action).map_or(0, |it| it.set as usize));
            }
        });
        out.section(|out| {
            for (number, _) in self.actions().filter(|(_, action)| action.unclosed.is_some()) {
                out.word(number as usize);
            }
        });
        out.into_bytes()
    }
}

fn write_variant(variant: Option<VariantId>, out: &mut Writer) {
    out.word(variant.map_or(u32::MAX as usize, VariantId::index));
}

/// The kind of move, then its mode.
fn write_move(change: Option<Move>, out: &mut Writer) {
    out.bytes(&match change {
        None => [0, 0],
        Some(Move::Push(mode)) => [1, mode.index() as u8],
        Some(Move::Pop) => [2, 0],
        Some(Move::Switch(mode)) => [3, mode.index() as u8],
    });
}
