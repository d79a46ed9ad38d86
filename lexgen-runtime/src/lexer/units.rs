//! What generated code calls to turn an action into a unit variant.

/// Whether unit variants come from [`pick`]. Unoptimized, that would copy its whole array.
pub const PICKS: bool = !crate::hint::UNOPTIMIZED && !cfg!(feature = "forbid_unsafe");

/// One of a constant array of tokens.
///
/// This is a load, which a `match` becomes only if the optimizer happens to see it so; otherwise
/// that is a jump, mispredicted on most tokens, which halves the speed.
///
/// # Panics
///
/// If the index is out of range.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
#[inline(always)]
pub fn pick<T, const N: usize>(tokens: [T; N], index: u32) -> T {
    let tokens = core::mem::ManuallyDrop::new(tokens);
    // SAFETY: the array is ours and is never dropped or used again, so this moves one token out.
    unsafe { core::ptr::read(&tokens[index as usize]) }
}

/// Generated code names it, in a branch that is never taken.
#[cfg(feature = "forbid_unsafe")]
pub fn pick<T, const N: usize>(tokens: [T; N], index: u32) -> T {
    IntoIterator::into_iter(tokens).nth(index as usize).unwrap_or_else(|| no_such_action())
}

/// The last arm of a `match` whose other arms cover the range that has been tested.
#[cold]
#[inline]
pub fn no_such_action() -> ! {
    unreachable!()
}
