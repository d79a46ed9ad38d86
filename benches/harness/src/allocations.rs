//! The system allocator, counting the requests of each thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static REQUESTS: Cell<u64> = const { Cell::new(0) };
}

// SAFETY: every call goes to `System` unchanged, and the counter does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTS.set(REQUESTS.get() + 1);
        System.alloc(layout)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        REQUESTS.set(REQUESTS.get() + 1);
        System.realloc(block, layout, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        System.dealloc(block, layout);
    }
}

/// Stops glibc from giving freed memory back.
///
/// Otherwise a large `Vec` costs page faults or none, depending on what was freed before it.
pub fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `mallopt` takes the allocator's lock, and only sets a number.
    unsafe {
        libc::mallopt(libc::M_MMAP_MAX, 0);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
    }
}

/// What `work` returns, and how often it allocated or reallocated from Rust.
pub fn count<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = REQUESTS.get();
    (work(), REQUESTS.get() - before)
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    #[test]
    fn allocating_and_growing_are_counted() {
        assert_eq!(super::count(|| black_box([1; 8])).1, 0);
        assert_eq!(super::count(|| black_box(vec![0u8; 8]).reserve(100)).1, 2);
    }
}
