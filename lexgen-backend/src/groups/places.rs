//! What a pattern's shape says of a group: whether it always takes part, and which of its
//! bounds lie at a fixed distance from the match's ends.

use regex_syntax::hir::{Hir, HirKind};

/// A distance for the group's start and one for its end; `None` where it varies.
type Distances = [Option<usize>; 2];

/// Where a group is in a match of a pattern, when it takes part. If it does so more than once,
/// the last time counts.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) is_certain: bool,
    pub(super) after_start: Distances,
    pub(super) before_end: Distances,
}

impl Place {
    /// `None` if the pattern has no such group.
    pub(super) fn of(hir: &Hir, name: &str) -> Option<Place> {
        if hir.properties().explicit_captures_len() == 0 {
            return None;
        }
        match hir.kind() {
            HirKind::Capture(group) if group.name.as_deref() == Some(name) => Some(Place {
                is_certain: true,
                after_start: [Some(0), length(hir)],
                before_end: [length(hir), Some(0)],
            }),
            HirKind::Capture(group) => Place::of(&group.sub, name),
            HirKind::Repetition(repeat) => {
                let once = Place::of(&repeat.sub, name)?;
                let is_single = repeat.max == Some(1);
                let is_in_last_turn = is_single || once.is_certain;
                Some(Place {
                    is_certain: once.is_certain && repeat.min > 0,
                    after_start: if is_single { once.after_start } else { [None; 2] },
                    before_end: if is_in_last_turn { once.before_end } else { [None; 2] },
                })
            }
            HirKind::Alternation(branches) => {
                let (mut all, mut is_certain) = (None, true);
                for place in branches.iter().map(|branch| Place::of(branch, name)) {
                    is_certain &= place.is_some_and(|place| place.is_certain);
                    all = place.map(|place| place.or(all)).or(all);
                }
                all.map(|all| Place { is_certain, ..all })
            }
            HirKind::Concat(parts) => {
                let (mut all, mut before): (Option<Place>, _) = (None, Some(0));
                for part in parts {
                    if let Some(earlier) = &mut all {
                        earlier.before_end = earlier.before_end.map(|it| add(it, length(part)));
                    }
                    if let Some(mut place) = Place::of(part, name) {
                        place.after_start = place.after_start.map(|it| add(it, before));
                        all = Some(if place.is_certain { place } else { place.or(all) });
                    }
                    before = add(before, length(part));
                }
                all
            }
            _ => None,
        }
    }

    /// What holds whichever of the two counts.
    fn or(self, other: Option<Place>) -> Place {
        let Some(other) = other else { return self };
        let shared = |a: Distances, b: Distances| [0, 1].map(|i| a[i].filter(|_| a[i] == b[i]));
        Place {
            is_certain: self.is_certain || other.is_certain,
            after_start: shared(self.after_start, other.after_start),
            before_end: shared(self.before_end, other.before_end),
        }
    }
}

/// The length of every match, if they all have one.
fn length(hir: &Hir) -> Option<usize> {
    let properties = hir.properties();
    properties.minimum_len().filter(|&least| properties.maximum_len() == Some(least))
}

fn add(a: Option<usize>, b: Option<usize>) -> Option<usize> {
    a?.checked_add(b?)
}
