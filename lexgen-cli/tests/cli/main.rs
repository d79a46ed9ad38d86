//! Runs the `lexgen` binary as its users do.

#![allow(dead_code)]

mod support;
mod usage;
