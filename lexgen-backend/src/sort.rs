//! The usual ways to sort.

/// The items in order, each once.
pub(crate) fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// A stable sort. Every user of the derive compiles this crate, and std's sorts are large. With
/// cached keys of one type, all callers share the same code.
pub(crate) fn sort_by_number<T>(items: &mut [T], number: impl FnMut(&T) -> usize) {
    items.sort_by_cached_key(number);
}
