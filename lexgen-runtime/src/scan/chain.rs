//! Chains: a stretch of states with one way on each, as in a timestamp, tested all at once.

use lexgen_format::chain::{LANES, RANGES};

use super::kernel;
use crate::probe::{self, Event};
use crate::tables::{chunk, word, Run, State, Tables};

/// A chain is the operands of each range, which differ from lane to lane; then the length
/// and the last state.
const SIZE: usize = 2 * RANGES * LANES + 8;

/// Takes the chains from `state` on, as long as the input fits them whole.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_chains(
    tables: &Tables<'_>,
    mut state: State,
    bytes: &[u8],
    mut offset: usize,
) -> (State, usize) {
    while let (Some(block), Some(chain)) = (chunk(bytes, offset), tables.chain::<SIZE>(state)) {
        if !kernel::fits(&Run::of_lanes(chain, RANGES), block) {
            break;
        }
        // A length of 0 could only come from damaged tables, and would never end.
        let length = (word(chain, 2 * RANGES * LANES) as usize).clamp(1, LANES);
        probe::hit(Event::Chain);
        probe::add(Event::Step, length);
        offset += length;
        state = State::named(word(chain, 2 * RANGES * LANES + 4));
    }
    (state, offset)
}
