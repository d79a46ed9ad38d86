//! Sentences and tables as HTML. Users' text reaches the page's markup only through [`escape`].

use crate::explain::subject::{section, Section, Stage, Study, Table, Trace};

/// What there is to say about a stage.
pub fn stage(study: &Study<'_>, stage: Stage) -> String {
    let Section { summary, paragraphs, tables } = section(study, stage, &Trace::default());
    let mut html = format!("<h2>{} <small>{}</small></h2>", stage.title(), escape(&summary));
    html.extend(paragraphs.iter().map(|text| paragraph(text)));
    for table in tables.iter().filter(|table| !table.rows.is_empty()) {
        html += "<div class=\"scroll\"><table><tr>";
        html.extend(table.columns.iter().flat_map(|title| ["<th>", title]));
        for row in &table.rows {
            html += "<tr>";
            html.extend(row.iter().map(|cell| format!("<td>{}", escape(cell))));
        }
        html += "</table></div>";
        if table.is_cut {
            html += &paragraph(Table::CUT);
        }
    }
    html
}

/// A sentence of ours, in which backticks stand around an option.
fn paragraph(text: &str) -> String {
    let piece = |(index, piece)| match index % 2 {
        0 => escape(piece),
        _ => format!("<code>{}</code>", escape(piece)),
    };
    format!("<p>{}</p>", text.split('`').enumerate().map(piece).collect::<String>())
}

/// `text` for an element's content or a quoted attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
