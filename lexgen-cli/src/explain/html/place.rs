//! Places boxes from left to right and routes lines between them, by `layout-rs`.
//!
//! The library recurses along paths, and its time grows much faster than the number of
//! boxes and bends, so the caller must check [`Plan::is_small`].

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
pub use layout::core::geometry::Point;
use layout::core::geometry::Position;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// Boxes, and lines between them that form no cycle.
#[derive(Default)]
pub struct Plan {
    pub sizes: Vec<Point>,
    pub lines: Vec<(usize, usize)>,
}

pub struct Placed {
    /// The middle of each box.
    pub middles: Vec<Point>,
    /// For each line, the points that it passes between its two boxes.
    pub bends: Vec<Vec<Point>>,
}

impl Plan {
    pub fn add_box(&mut self, width: f64, height: f64) -> usize {
        self.sizes.push(Point::new(width, height));
        self.sizes.len() - 1
    }

    /// Whether placing will be quick. A line bends in each column that it crosses, and the
    /// library compares every two boxes or bends in a column.
    pub fn is_small(&self) -> bool {
        const MOST_PAIRS: usize = 15_000;
        let mut columns = vec![0; self.sizes.len()];
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for &(from, to) in &self.lines {
                is_settled &= columns[to] > columns[from];
                columns[to] = columns[to].max(columns[from] + 1);
            }
        }
        let mut heights = vec![0; self.sizes.len()];
        columns.iter().for_each(|&column| heights[column] += 1);
        for &(from, to) in &self.lines {
            heights[columns[from] + 1..columns[to]].iter_mut().for_each(|height| *height += 1);
        }
        heights.iter().map(|height| height * height).sum::<usize>() <= MOST_PAIRS
    }

    pub fn place(&self) -> Placed {
        let mut graph = VisualGraph::new(Orientation::LeftToRight);
        graph.dag.set_validate(false);
        let add = |&size: &Point| {
            let (shape, style) = (ShapeKind::new_box(""), StyleAttr::simple());
            let mut element = Element::create(shape, style, Orientation::LeftToRight, size);
            element.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(20., 12.));
            graph.add_node(element)
        };
        let handles: Vec<_> = self.sizes.iter().map(add).collect();
        for &(from, to) in &self.lines {
            graph.add_edge(Arrow::default(), handles[from], handles[to]);
        }
        let mut bends = Bends(Vec::new());
        graph.do_it(false, false, false, &mut bends);
        let middles = handles.into_iter().map(|handle| graph.pos(handle).middle());
        Placed { middles: middles.collect(), bends: bends.0 }
    }
}

/// Keeps the route of each line, in the order added, and draws nothing.
struct Bends(Vec<Vec<Point>>);

impl RenderBackend for Bends {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(path[1..path.len() - 1].iter().map(|&(_, point)| point).collect());
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
