//! An automaton as SVG. Of a large one, only the first states are drawn.
//!
//! Each state, edge label and start is a box for `place`. An edge is two lines, with its label
//! between them. An edge that closes a cycle is placed backwards, and a loop sits on its state.

use std::fmt::Write;

use super::markup::escape;
use super::place::{Placed, Plan, Point};
use crate::explain::subject::{Entry, Graph, Node};
use crate::words::{self, shorten};

const MOST_STATES: usize = 120;
/// How many states to try when not all fit. A fragment is only good for a first look.
const FRAGMENT: usize = 32;
const RADIUS: f64 = 17.;
/// The width of a character in `page.css`.
const LETTER: f64 = 7.3;
const LONGEST_LABEL: usize = 28;

pub fn figure(graph: &Graph<'_>) -> String {
    let total = graph.nodes.len();
    let first = if total > MOST_STATES { FRAGMENT } else { total };
    let counts = std::iter::successors(Some(first), |count| Some((count * 3 / 4).min(FRAGMENT)));
    let mut drawings =
        counts.take_while(|&count| count > 0).map(|count| Drawing::new(graph, count));
    let Some(drawing) = drawings.find(|drawing| drawing.plan.is_small()) else {
        return "<p class=\"notice\">There are no states to draw.</p>".to_owned();
    };
    let notice = match drawing.nodes.len() {
        drawn if drawn < total => format!(
            "<p class=\"notice\">Only the first {drawn} of {total} states are drawn; a dashed one \
             has more edges. One rule on its own, or <code>--format dot</code>, shows more.</p>"
        ),
        _ => String::new(),
    };
    format!("{notice}<div class=\"drawing\">{}</div>", drawing.svg())
}

struct Drawing<'a> {
    graph: &'a Graph<'a>,
    /// The states that are drawn. Each has the box of its own index.
    nodes: &'a [Node<'a>],
    links: Vec<Link>,
    starts: Vec<Start<'a>>,
    plan: Plan,
}

/// An edge between two different states. The `n`th has the lines `2n` and `2n + 1`.
struct Link {
    from: usize,
    to: usize,
    label: String,
    label_box: usize,
    class: &'static str,
    is_backward: bool,
}

/// The words before a start state, and their line to it.
struct Start<'a> {
    words: &'a str,
    words_box: usize,
    to: usize,
}

impl<'a> Drawing<'a> {
    fn new(graph: &'a Graph<'a>, count: usize) -> Drawing<'a> {
        let nodes = &graph.nodes[..count];
        let mut drawing =
            Drawing { graph, nodes, links: Vec::new(), starts: Vec::new(), plan: Plan::default() };
        for node in nodes {
            let (caption, looping) = (node.caption(), drawing.loop_label(node));
            let margin = if looping.is_some() { 40. } else { 16. * f64::from(!caption.is_empty()) };
            let text = width(&caption).max(looping.map_or(0., |label| width(&label)));
            drawing.plan.add_box(text.max(2. * RADIUS + 6.), 2. * (RADIUS + margin));
        }
        let order = drawing.order();
        for (from, node) in nodes.iter().enumerate() {
            for edge in &node.edges {
                let Some(to) = drawing.drawn(edge.to).filter(|&to| to != from) else { continue };
                let label = graph.label(&edge.symbol);
                let label_box = drawing.plan.add_box(width(&label), 18.);
                let is_backward = order[to] < order[from];
                let (left, right) = if is_backward { (to, from) } else { (from, to) };
                drawing.plan.lines.extend([(left, label_box), (label_box, right)]);
                let class = if edge.is_epsilon() { "edge epsilon" } else { "edge" };
                drawing.links.push(Link { from, to, label, label_box, class, is_backward });
            }
        }
        for Entry { state, name: words } in &graph.entries {
            let Some(to) = drawing.drawn(*state) else { continue };
            let words_box = drawing.plan.add_box(width(words) + 12., 18.);
            drawing.plan.lines.push((words_box, to));
            drawing.starts.push(Start { words, words_box, to });
        }
        drawing
    }

    fn drawn(&self, state: usize) -> Option<usize> {
        self.graph.position(state).filter(|&index| index < self.nodes.len())
    }

    fn loop_label(&self, node: &Node<'_>) -> Option<String> {
        let edge = node.edges.iter().find(|edge| edge.to == node.id)?;
        Some(self.graph.label(&edge.symbol))
    }

    /// Each state's place in reverse postorder, against which only edges that close a cycle run.
    fn order(&self) -> Vec<usize> {
        let count = self.nodes.len();
        let (mut order, mut seen, mut next) = (vec![0; count], vec![false; count], count);
        for root in 0..count {
            let mut stack =
                Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
            while let Some(&top) = stack.last() {
                let mut targets =
                    self.nodes[top].edges.iter().filter_map(|edge| self.drawn(edge.to));
                if let Some(to) = targets.find(|&to| !seen[to]) {
                    seen[to] = true;
                    stack.push(to);
                } else {
                    stack.pop();
                    next -= 1;
                    order[top] = next;
                }
            }
        }
        order
    }

    fn svg(&self) -> String {
        let placed = self.plan.place();
        let corners =
            placed.middles.iter().zip(&self.plan.sizes).flat_map(|(middle, size)| {
                [middle.sub(size.scale(0.5)), middle.add(size.scale(0.5))]
            });
        let points: Vec<Point> = corners.chain(placed.bends.iter().flatten().copied()).collect();
        let span = |axis: fn(&Point) -> f64| {
            let low = points.iter().map(axis).fold(f64::MAX, f64::min) - 8.;
            (low, points.iter().map(axis).fold(f64::MIN, f64::max) + 8. - low)
        };
        let ((x, width), (y, height)) = (span(|point| point.x), span(|point| point.y));
        let mut svg = format!(
            "<svg role=\"img\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
             width=\"{width:.0}\" height=\"{height:.0}\">"
        );
        for (index, link) in self.links.iter().enumerate() {
            svg += &self.link(link, &placed.bends[2 * index..], &placed);
        }
        for Start { words, words_box, to } in &self.starts {
            let (middle, size) = (placed.middles[*words_box], self.plan.sizes[*words_box]);
            let tail = Point::new(middle.x + size.x / 2. - 10., middle.y);
            let line = curve(&[tail, placed.middles[*to]], 0.);
            let words = text("caption", Point::new(middle.x - 6., middle.y), words);
            let _ = write!(svg, "<g class=\"edge\"><path d=\"{line}\"/>{words}</g>");
        }
        svg.extend(self.nodes.iter().zip(&placed.middles).map(|(node, &at)| self.state(node, at)));
        svg + "</svg>"
    }

    fn link(&self, link: &Link, bends: &[Vec<Point>], placed: &Placed) -> String {
        let middle = placed.middles[link.label_box];
        let half = Point::new(self.plan.sizes[link.label_box].x / 2. - 4., 0.);
        let mut points = [&bends[0][..], &[middle.sub(half), middle.add(half)], &bends[1]].concat();
        if link.is_backward {
            points.reverse();
        }
        let points =
            [&[placed.middles[link.from]], &points[..], &[placed.middles[link.to]]].concat();
        let ends = (self.nodes[link.from].id, self.nodes[link.to].id);
        edge(link.class, ends, &curve(&points, RADIUS), middle, &link.label)
    }

    fn state(&self, node: &Node<'_>, at: Point) -> String {
        let Point { x, y } = at;
        let mut svg = self.loop_label(node).map_or_else(String::new, |label| {
            let line = format!("M{:.0} {:.0}c-14 -28 32 -28 18 -2", x - 9., y - 14.);
            edge("edge", (node.id, node.id), &line, Point::new(x, y - 47.), &label)
        });
        let is_cut = node.edges.iter().any(|edge| self.drawn(edge.to).is_none());
        let circle = |radius: f64| format!("<circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"{radius}\"/>");
        let class = if is_cut { "state cut" } else { "state" };
        let _ = write!(svg, "<g class=\"{class}\" data-state=\"{}\"", node.id);
        let _ = match node.accepts.first().map(|accept| accept.rule) {
            Some(rule) => {
                let caption = text("caption", Point::new(x, y + 27.), &node.caption());
                let circles = circle(RADIUS) + &circle(RADIUS - 3.5);
                write!(svg, " data-rule style=\"--rule:{rule}\">{circles}{caption}")
            }
            None => write!(svg, ">{}", circle(RADIUS)),
        };
        svg + &text("number", at, &node.id.to_string()) + "</g>"
    }
}

fn width(label: &str) -> f64 {
    words::width(&shorten(label, LONGEST_LABEL)) as f64 * LETTER + 10.
}

fn text(class: &str, at: Point, words: &str) -> String {
    let short = shorten(words, LONGEST_LABEL);
    let whole =
        (short != words).then(|| format!("<title>{}</title>", escape(&shorten(words, 400))));
    let (Point { x, y }, whole) = (at, whole.unwrap_or_default());
    format!("<text class=\"{class}\" x=\"{x:.0}\" y=\"{y:.0}\">{}{whole}</text>", escape(&short))
}

fn edge(class: &str, (from, to): (usize, usize), line: &str, at: Point, label: &str) -> String {
    let width = width(label) - 4.;
    format!(
        "<g class=\"{class}\" data-edge=\"{from}-{to}\"><path d=\"{line}\"/>\
         <rect x=\"{:.0}\" y=\"{:.0}\" width=\"{width:.0}\" height=\"16\" rx=\"5\"/>{}</g>",
        at.x - width / 2.,
        at.y - 8.,
        text("label", at, label),
    )
}

/// A smooth path that is level at the inner points. It starts `inset` away from the first
/// point, and ends at the rim of the state on the last.
fn curve(points: &[Point], inset: f64) -> String {
    let last = points.len() - 1;
    // The direction at an end: towards its neighbour's near side, so that edges fan out.
    let heading = |end: Point, neighbour: Point| {
        let way = Point::new((neighbour.x - end.x) * 0.6, neighbour.y - end.y);
        way.scale(1. / way.length().max(1.))
    };
    let (leaving, arriving) =
        (heading(points[0], points[1]), heading(points[last], points[last - 1]));
    let start = points[0].add(leaving.scale(inset));
    let end = points[last].add(arriving.scale(RADIUS + 2.));
    let mut path = format!("M{:.0} {:.0}", start.x, start.y);
    for index in 0..last {
        let from = if index == 0 { start } else { points[index] };
        let to = if index + 1 == last { end } else { points[index + 1] };
        let (level, pull) = (Point::new((to.x - from.x) / 2., 0.), to.sub(from).length() / 3.);
        let first = from.add(if index == 0 { leaving.scale(pull) } else { level });
        let second = if index + 1 == last { to.add(arriving.scale(pull)) } else { to.sub(level) };
        let _ = write!(
            path,
            "C{:.0} {:.0} {:.0} {:.0} {:.0} {:.0}",
            first.x, first.y, second.x, second.y, to.x, to.y
        );
    }
    path
}
