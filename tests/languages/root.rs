//! The examples' specs for Lua and PostgreSQL, against those languages' own scanners.

// The scanners' programs use POSIX's C library.
#![cfg(unix)]

mod lua;
mod oracle;
#[path = "../../benches/published/src/package.rs"]
mod package;
mod postgres;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
