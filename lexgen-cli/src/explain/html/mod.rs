//! `--format html`: one page with its drawings, data, styles and scripts inside.
//!
//! A *view* is a mode, or a rule on its own, with its three automata. The modes' views are
//! what the page scans with.

mod draw;
mod markup;
mod place;

use lexgen_core::automata::RuleId;

use self::markup::escape;
use super::subject::{figures, PageData, Stage, Study};
use crate::json;
use crate::outcome::Failure;
use crate::words::shorten;

/// Only this many rules get a view of their own, which takes some kilobytes.
const MOST_RULE_VIEWS: usize = 300;

pub fn write(title: &str, study: &Study<'_>, input: Option<&str>) -> Result<String, Failure> {
    let mut views = Views::default();
    let (modes, rules) = (study.by_mode(), study.by_rule());
    if modes.len() == 0 {
        views.add(study, None);
    }
    for mode in modes {
        views.add(&mode?, None);
    }
    if let count @ 2.. = rules.len() {
        views.options += "<optgroup label=\"One rule on its own\">";
        for (rule, alone) in rules.take(MOST_RULE_VIEWS) {
            views.add(&alone?, Some(rule));
        }
        if count > MOST_RULE_VIEWS {
            views.options += "<option disabled>For the others, use --rule</option>";
        }
        views.options += "</optgroup>";
    }

    let tab =
        |stage: Stage| format!("<button data-stage=\"{}\">{}</button>", stage.key(), stage.title());
    let card = |stage: Stage| {
        let markup = markup::stage(study, stage);
        format!("<section class=\"card\" id=\"{}\">{markup}</section>", stage.key())
    };
    Ok(format!(
        include_str!("page.html"),
        title = escape(&shorten(title, 120)),
        figures = figures(study).map(|figure| format!("<li>{figure}</li>")).collect::<String>(),
        options = views.options,
        tabs = Stage::AUTOMATA.map(tab).concat(),
        rules = card(Stage::Rules),
        tables = card(Stage::Tables),
        templates = views.templates,
        // In JSON a `<` can only be inside a string, and the escape keeps it from ending
        // the script.
        data = json::line(&views.data.finish(study, input)).trim_end().replace('<', "\\u003c"),
        style = include_str!("page.css"),
        scan = include_str!("scan.js"),
        script = include_str!("page.js"),
    ))
}

#[derive(Default)]
struct Views {
    data: PageData,
    /// For each view and stage, the drawing and the tables.
    templates: String,
    options: String,
}

impl Views {
    fn add(&mut self, study: &Study<'_>, rule: Option<RuleId>) {
        let (index, name) = (self.data.add(study, rule), study.title().unwrap_or("All rules"));
        self.options += &format!("<option value=\"{index}\">{}</option>", escape(name));
        for stage in Stage::AUTOMATA {
            let section = |stage| markup::stage(study, stage);
            let working =
                if stage == Stage::Minimal { section(Stage::Refinement) } else { String::new() };
            self.templates += &format!(
                "<template id=\"view{index}-{}\">{}<div class=\"working\">{}{working}</div></template>\n",
                stage.key(),
                draw::figure(study.graph(stage)),
                section(stage),
            );
        }
    }
}
