//! `--format html`: one page with its drawings, data, styles and scripts inside.
//!
//! A *view* is a mode, or a rule on its own, with its three automata. The modes' views are
//! what the page scans with. Users' text reaches the markup only through [`escape`].

mod data;
mod draw;
mod place;

use lexgen_core::automata::RuleId;

use self::data::Data;
use super::lexer::Part;
use super::report::{self, Detail, Section, Table};
use super::study::Study;
use super::Stage;
use crate::outcome::Failure;
use crate::words::{count, shorten};

/// Only this many rules get a view of their own, which takes some kilobytes.
const MOST_RULE_VIEWS: usize = 300;
const AUTOMATA: [Stage; 3] = [Stage::Nfa, Stage::Dfa, Stage::Minimal];

pub fn write(study: &Study<'_>, input: Option<&str>, detail: Detail) -> Result<String, Failure> {
    let lexer = study.lexer;
    let mut views =
        Views { data: Data::default(), templates: String::new(), options: String::new(), detail };
    if study.part.is_some() || lexer.grammar.modes.len() == 1 {
        views.add(study, study.part.as_ref().map_or("All rules", |part| &part.title), None);
    } else {
        for mode in lexer.grammar.modes.ids() {
            let name = format!("Mode {}", lexer.mode_name(mode));
            views.add(&Study::new(lexer, Some(lexer.mode_part(mode)), study.unit)?, &name, None);
        }
    }
    let rules = study.rules();
    if rules.len() > 1 {
        views.options += "<optgroup label=\"One rule on its own\">";
        for &rule in rules.iter().take(MOST_RULE_VIEWS) {
            let part = Part { title: lexer.name(rule), rules: vec![rule], mode: None };
            views.add(&Study::new(lexer, Some(part), study.unit)?, &lexer.name(rule), Some(rule));
        }
        if rules.len() > MOST_RULE_VIEWS {
            views.options += "<option disabled>For the others, use --rule</option>";
        }
        views.options += "</optgroup>";
    }

    let tab =
        |stage: Stage| format!("<button data-stage=\"{}\">{}</button>", stage.key(), stage.title());
    let card = |stage: Stage| {
        let section = report::section(study, stage, "", detail);
        format!(
            "<section class=\"card\" id=\"{}\">{}</section>",
            stage.key(),
            markup(stage, &section)
        )
    };
    Ok(format!(
        include_str!("page.html"),
        title = escape(&shorten(&lexer.title, 120)),
        figures = figures(study),
        options = views.options,
        tabs = AUTOMATA.map(tab).concat(),
        rules = card(Stage::Rules),
        tables = card(Stage::Tables),
        templates = views.templates,
        // In JSON a `<` can only be inside a string, and the escape keeps it from ending
        // the script.
        data = views.data.finish(study, input).replace('<', "\\u003c"),
        style = include_str!("page.css"),
        scan = include_str!("scan.js"),
        script = include_str!("page.js"),
    ))
}

struct Views {
    data: Data,
    /// For each view and stage, the drawing and the tables.
    templates: String,
    options: String,
    detail: Detail,
}

impl Views {
    fn add(&mut self, study: &Study<'_>, name: &str, rule: Option<RuleId>) {
        let index = self.data.add(study, rule);
        self.options += &format!("<option value=\"{index}\">{}</option>", escape(name));
        for stage in AUTOMATA {
            let section = |stage| markup(stage, &report::section(study, stage, "", self.detail));
            let working =
                if stage == Stage::Minimal { section(Stage::Refinement) } else { String::new() };
            self.templates += &format!(
                "<template id=\"view{index}-{}\">{}<div class=\"working\">{}{working}</div></template>\n",
                stage.key(),
                draw::figure(study, study.graph(stage)),
                section(stage),
            );
        }
    }
}

fn figures(study: &Study<'_>) -> String {
    let working = &study.working;
    let figures = [
        Some(count(study.rules().len(), "rule")),
        Some(count(working.nfa.state_count(), "NFA state")),
        Some(count(working.dfa.state_count(), "DFA state")),
        Some(count(working.minimal.state_count(), "minimal state")),
        Some(count(working.minimal.classes().count(), "byte class")),
        study.lexer.layout.as_ref().map(|layout| count(layout.tables.len(), "table byte")),
    ];
    figures.into_iter().flatten().map(|figure| format!("<li>{figure}</li>")).collect()
}

fn markup(stage: Stage, section: &Section) -> String {
    let mut html =
        format!("<h2>{} <small>{}</small></h2>", stage.title(), escape(&section.summary));
    html.extend(section.paragraphs.iter().map(|text| paragraph(text)));
    for table in section.tables.iter().filter(|table| !table.rows.is_empty()) {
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
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
