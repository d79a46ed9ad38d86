//! databend's lexer under logos, which is slow to compile.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
