//! Compiled generated code: against the reference lexer, on a small stack, and off the heap.

#[cfg(feature = "alloc")]
mod callbacks;
mod differential;
#[path = "../scanner/heap.rs"]
mod heap;
#[path = "../scanner/observe.rs"]
mod observe;
mod released;
mod resources;
mod sets;
