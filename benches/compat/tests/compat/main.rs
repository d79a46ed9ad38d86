//! Runs the same enums under logos and under `#[lexgen(compat = logos)]`, and compares all that
//! a user can see. `differences` pins what docs/migrating-from-logos.md says is not the same.

#![allow(clippy::duplicated_attributes, reason = "each skip rule has its own arguments")]

#[macro_use]
mod twins;

mod callbacks;
mod differences;
mod generated;
mod lexer;
mod options;
mod patterns;
