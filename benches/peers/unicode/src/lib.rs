//! logos's lexers with large Unicode classes. In a crate of their own, they compile beside the rest.

#![allow(clippy::duplicated_attributes, reason = "each skip rule has its own arguments")]

include!(concat!(env!("OUT_DIR"), "/logos.rs"));
