//! Sentences and tables, with no format yet.

use crate::explain::stage::Detail;

/// What there is to say about one stage.
pub struct Section {
    /// A few words to follow the title.
    pub summary: String,
    pub paragraphs: Vec<String>,
    pub tables: Vec<Table>,
}

pub struct Table {
    pub columns: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
    /// Whether there were more rows.
    pub is_cut: bool,
}

impl Table {
    /// What to say under a table that is cut.
    pub const CUT: &'static str =
        "More rows are left out: `--rule` and `--mode` narrow them, and `--all` shows them.";

    pub(super) fn new(
        columns: &'static [&'static str],
        mut rows: impl Iterator<Item = Vec<String>>,
        detail: Detail,
    ) -> Table {
        Table {
            columns,
            rows: rows.by_ref().take(detail.rows).collect(),
            is_cut: rows.next().is_some(),
        }
    }
}
