//! The published lexers, migrated to lexgen.

#![allow(unexpected_cfgs, reason = "the lexers name their own crates' features")]

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
