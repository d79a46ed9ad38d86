//! A Markdown table whose columns also line up in a terminal.

/// Prints `rows`, of which the first is the heading. Columns after the first `labels` hold numbers.
/// A row may leave off its last cells.
pub fn print(rows: &[Vec<String>], labels: usize) {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).fold(3, usize::max)
    };
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let line = |cell: &dyn Fn(usize, usize) -> String| {
        let cells: Vec<_> =
            widths.iter().enumerate().map(|(column, &width)| cell(column, width)).collect();
        println!("| {} |", cells.join(" | "));
    };
    for (index, row) in rows.iter().enumerate() {
        line(&|column, width| match row.get(column).map_or("", String::as_str) {
            text if column < labels => format!("{text:width$}"),
            number => format!("{number:>width$}"),
        });
        if index == 0 {
            line(&|column, width| "-".repeat(width - 1) + if column < labels { "-" } else { ":" });
        }
    }
}

/// A ratio's cell, which is empty if there is none.
pub fn times(ratio: Option<f64>) -> String {
    ratio.map_or(String::new(), |ratio| format!("{ratio:.2}x"))
}

/// A row of anything that can be displayed.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;
