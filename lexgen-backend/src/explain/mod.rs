//! What the `lexgen` command tells of a lexer: `explain`, and `check --verbose`.
//!
//! In: a grammar, or some regexes. Out: plain data, for the command to put in a format.
//!
//! A [`Lexer`] holds the rules, and a [`Study`] runs the stages on all or some of them. From a
//! study come a [`Section`] of sentences and tables for each stage, a [`Graph`] for each
//! automaton, and what is written as JSON: the `record` and the [`PageData`]. To trace an
//! input, the runtime scans it with the study's [`Plain`] tables, and a [`Trace`] tells the story.

mod graph;
mod lexer;
mod page;
mod plain;
mod record;
mod report;
mod spelling;
mod stage;
mod study;
mod survey;
mod trace;
pub mod words;

pub use self::graph::{Entry, Graph, Node};
pub use self::lexer::{Lexer, Options, Refusal};
pub use self::page::PageData;
pub use self::plain::Plain;
pub use self::record::record;
pub use self::report::{figures, section, Section, Table};
pub use self::stage::Stage;
pub use self::study::Study;
pub use self::survey::survey;
pub use self::trace::{Fault, Scanned, Trace};
