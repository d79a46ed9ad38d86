//! Draws the throughput results as grouped bars, each relative to logos.

use lexgen_bench_common::Consumer;

use crate::contender::{FLEX, LOGOS, RE2C};
use crate::inputs::Use;
use crate::measure::{mean_ratio, Measured};

const WIDTH: f64 = 760.0;
const PLOT_LEFT: f64 = 190.0;
const PLOT_WIDTH: f64 = 470.0;
const PLOT_TOP: f64 = 76.0;
const BAR: f64 = 11.0;
const GROUP_GAP: f64 = 12.0;

struct Bar {
    generator: &'static str,
    ratio: f64,
    label: String,
}

/// The chart's source. Its only words are the benchmark's own names, so none needs escaping.
pub fn svg(results: &[Measured], generators: &[&'static str]) -> String {
    let groups = groups(results, generators);
    let longest = groups.iter().flat_map(|(_, bars)| bars).map(|bar| bar.ratio).fold(1.0, f64::max);
    let x = |ratio: f64| PLOT_LEFT + PLOT_WIDTH * ratio / longest;
    let bottom =
        PLOT_TOP + groups.iter().map(|(_, bars)| bars.len() as f64 * BAR + GROUP_GAP).sum::<f64>();
    let height = bottom + 28.0;

    let title = "Throughput relative to logos, which is 1x (longer is faster)";
    let mut out = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' role='img' font-family='sans-serif' font-size='12' \
         fill='#1f2328'>\n<title>{title}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n"
    );
    out += &text(PLOT_LEFT, 28.0, "font-size='16' font-weight='bold'", title);
    let mut left = PLOT_LEFT;
    for &generator in generators.iter().filter(|&&generator| generator != LOGOS.name) {
        out += &rectangle(left, 45.0, BAR, generator);
        out += &text(left + 16.0, 54.0, "", generator);
        left += 40.0 + 7.0 * generator.len() as f64;
    }
    for tick in 0..=longest as u32 {
        let (at, stroke) = (x(tick.into()), if tick == 1 { "#e69f00" } else { "#e1e4e8" });
        out += &format!("<path d='M{at:.1} {}V{bottom}' stroke='{stroke}'/>\n", PLOT_TOP - 6.0);
        out += &text(at, bottom + 15.0, "text-anchor='middle'", &format!("{tick}x"));
    }
    let mut top = PLOT_TOP;
    for (name, bars) in &groups {
        out += &text(
            PLOT_LEFT - 10.0,
            top + bars.len() as f64 * BAR / 2.0 + 4.0,
            if name.starts_with("Mean") {
                "text-anchor='end' font-weight='bold'"
            } else {
                "text-anchor='end'"
            },
            name,
        );
        for bar in bars {
            // The white outline keeps a label readable where it crosses a grid line.
            let style = "font-size='10' stroke='#fff' stroke-width='2' paint-order='stroke'";
            out += &rectangle(PLOT_LEFT, top, x(bar.ratio) - PLOT_LEFT, bar.generator);
            out += &text(x(bar.ratio) + 4.0, top + BAR - 2.5, style, &bar.label);
            top += BAR;
        }
        top += GROUP_GAP;
    }
    out + "</svg>\n"
}

/// The published lexers, the fieldless ones and the rest, the first two after their means.
fn groups(results: &[Measured], generators: &[&'static str]) -> Vec<(&'static str, Vec<Bar>)> {
    let mut groups = Vec::new();
    for section in results.chunk_by(|a, b| a.workload.usage == b.workload.usage) {
        match section[0].workload.usage {
            Use::Published => groups.push(("Mean of published lexers", bars(section, generators))),
            Use::WholeFile => groups.push(("Mean of fieldless lexers", bars(section, generators))),
            Use::ShortInputs | Use::Parser => {}
        }
        let rows = section.chunk_by(|a, b| a.workload.name == b.workload.name);
        groups.extend(rows.map(|cells| (cells[0].workload.name, bars(cells, generators))));
    }
    groups
}

/// lexgen, the first of `generators`, under each consumer, and then the peers written in C.
fn bars(results: &[Measured], generators: &[&'static str]) -> Vec<Bar> {
    let bar = |generator, consumer: Consumer| {
        let cells = results.iter().filter(|result| result.consumer == consumer);
        let ratio = mean_ratio(cells, generator, LOGOS.name)?;
        let label = format!("{ratio:.2}x {consumer:?}").to_lowercase();
        Some(Bar { generator, ratio, label })
    };
    let drawn = generators.iter().filter(|&&generator| generator != LOGOS.name);
    drawn
        .flat_map(|&generator| Consumer::ALL.map(|consumer| bar(generator, consumer)))
        .flatten()
        .collect()
}

fn rectangle(x: f64, y: f64, width: f64, generator: &str) -> String {
    let fill = match generator {
        name if name == RE2C.name => "#6e7781",
        name if name == FLEX.name => "#c4cad1",
        _ => "#0969da",
    };
    format!(
        "<rect x='{x:.1}' y='{y:.1}' width='{width:.1}' height='{}' fill='{fill}'/>\n",
        BAR - 1.0
    )
}

fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' {attributes}>{words}</text>\n")
}
