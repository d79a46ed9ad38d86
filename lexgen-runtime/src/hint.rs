//! What the optimizer is told, and whether there is one.

/// Whether to take the paths that are written for a build without optimization. A crate cannot
/// see its `opt-level`, but the default profiles turn these assertions on where that is 0.
pub(crate) const UNOPTIMIZED: bool = cfg!(debug_assertions);

/// Tells the optimizer that the branch it stands in is rare.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}
