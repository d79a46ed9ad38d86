//! `--format text`.

use super::subject::{section, Stage, Study, Table, Trace};
use crate::output::{Palette, FAINT, HEADING};
use crate::words::{padding, width};

/// One long cell may push its row's later cells along, but not those of every row.
const WIDEST_COLUMN: usize = 64;

pub fn write(study: &Study<'_>, stages: &[Stage], trace: &Trace<'_>, palette: Palette) -> String {
    let mut blocks = Vec::new();
    if let Some(part) = study.title() {
        blocks.push(format!("The automata are those of {part} alone.\n"));
    }
    for &stage in stages {
        let section = section(study, stage, trace);
        let mut head = format!("{}: {}\n", palette.paint(HEADING, stage.title()), section.summary);
        section.paragraphs.iter().for_each(|paragraph| head.extend([paragraph, "\n"]));
        blocks.push(head);
        let tables = section.tables.iter().filter(|table| !table.rows.is_empty());
        blocks.extend(tables.map(|table| aligned(table, palette)));
    }
    blocks.join("\n")
}

fn aligned(table: &Table, palette: Palette) -> String {
    let titles: Vec<String> = table.columns.iter().map(|&title| title.to_owned()).collect();
    let rows = || [&titles].into_iter().chain(&table.rows);
    let widest = |column: usize| {
        let widths = rows().map(|row| width(&row[column]));
        widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..titles.len()).map(widest).collect();
    let mut text = String::new();
    for (index, row) in rows().enumerate() {
        let cells =
            row.iter().zip(&widths).map(|(cell, &to)| format!("  {cell}{}", padding(cell, to)));
        let line = cells.collect::<String>();
        let palette = if index == 0 { palette } else { Palette::Plain };
        text += &(palette.paint(FAINT, line.trim_end()) + "\n");
    }
    if table.is_cut {
        text.extend(["  ", Table::CUT, "\n"]);
    }
    text
}
