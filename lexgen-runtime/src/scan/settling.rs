//! The careful path as a whole: the walk, and then whatever its outcome calls for.

use lexgen_format::{Action, Part, NO_ACTION};

use super::input::{Scan, Starved};
use super::memo::Memo;
use super::search::Search;
use super::skim::{Body, Reach};
use super::stray::Stray;
use super::walk::{Settled, Walk};
use crate::source::{round_up, Source};

impl Settled {
    /// The action and the end of what starts at `start`. With [`NO_ACTION`], that is an error of
    /// whole characters, or empty at the end of the input.
    #[inline(always)]
    pub(crate) fn cut<S: Source + ?Sized>(self, source: &S, start: usize) -> (Action, usize) {
        match self {
            Settled::Match(action, end) => (action, end),
            Settled::Unmatched(end) => (NO_ACTION, round_up(source, end)),
            Settled::End => (NO_ACTION, start),
        }
    }
}

/// Where a lexer stands among its modes.
#[derive(Clone, Copy)]
pub(crate) struct Standing {
    pub(crate) mode: u8,
    /// Whether there is a mode to go back to.
    pub(crate) is_pushed: bool,
}

/// A token that is being settled. It can stop where a partial input ends, and go on later.
#[derive(Clone)]
pub(crate) struct Settling(Stage);

#[derive(Clone)]
enum Stage {
    Walk(Walk, Standing),
    Search(Search),
    Stray(Stray),
}

impl Settling {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(scan: &Scan<'_>, start: usize, standing: Standing) -> Settling {
        Settling(Stage::Walk(Walk::new(scan, start, standing.mode), standing))
    }

    /// The token whose opener is known to have this action and length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after_opener(scan: &Scan<'_>, action: Action, length: usize) -> Settling {
        Settling(Stage::Search(Search::new(Reach::new(scan, action, length))))
    }

    /// Goes on from where the input last ran out. A token with a sequel sets `body`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn resume(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        memo: &mut Memo,
        body: &mut Body,
    ) -> Result<Settled, Starved> {
        let tables = scan.tables;
        if let Stage::Walk(ref mut walk, Standing { mode, is_pushed }) = self.0 {
            let settled = walk.resume(scan, start, memo)?;
            let fallback = tables.fallback(mode, is_pushed);
            *self = match settled {
                Settled::Match(action, end) if tables.opens(action) => {
                    Settling::after_opener(scan, action, end - start)
                }
                Settled::Unmatched(_) | Settled::End if fallback != NO_ACTION => {
                    return Ok(Settled::Match(fallback, start));
                }
                Settled::Unmatched(end) if tables.uses(Part::ErrorRuns) => {
                    Settling(Stage::Stray(Stray::new(mode, end - start)))
                }
                _ => return Ok(settled),
            };
        }
        match &mut self.0 {
            Stage::Search(search) if tables.uses(Part::Sequels) => {
                let (action, end) = search.resume(scan, start, memo)?;
                *body = search.reach.body;
                Ok(Settled::Match(action, end))
            }
            Stage::Stray(stray) if tables.uses(Part::ErrorRuns) => {
                stray.resume(scan, start, memo).map(Settled::Unmatched)
            }
            // A part that the tables lack is never reached. The guards let the optimizer drop it.
            _ => Ok(Settled::End),
        }
    }
}
