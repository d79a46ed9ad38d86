//! The progress bar: one line of standard error, redrawn in place.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use super::size;
use crate::output;

/// Input shorter than this is done before a bar could be read.
const LARGE: u64 = 8 << 20;
const REDRAW: Duration = Duration::from_millis(100);
const CELLS: usize = 24;

/// Whether a bar would be seen, and would not be mixed with the tokens.
pub fn is_wanted(prints_at_end: bool) -> bool {
    io::stderr().is_terminal() && (prints_at_end || !io::stdout().is_terminal())
}

pub struct Progress {
    /// The size of the input, unless it is a pipe.
    total: Option<u64>,
    done: u64,
    started: Instant,
    /// When the bar was last drawn, and its width.
    drawn: Option<(Instant, usize)>,
}

impl Progress {
    pub fn new(total: Option<u64>) -> Progress {
        Progress { total, done: 0, started: Instant::now(), drawn: None }
    }

    pub fn advance(&mut self, bytes: usize) {
        self.done += bytes as u64;
        if self.done < LARGE || self.drawn.is_some_and(|(when, _)| when.elapsed() < REDRAW) {
            return;
        }
        let line = self.line(self.started.elapsed());
        let width = self.drawn.map_or(0, |(_, width)| width).max(line.len());
        output::eprint(&format!("\r{line:width$}"));
        self.drawn = Some((Instant::now(), width));
    }

    /// Takes the bar away, so that a message can have its line.
    pub fn clear(&mut self) {
        if let Some((_, width)) = self.drawn.take() {
            output::eprint(&format!("\r{:width$}\r", ""));
        }
    }

    fn line(&self, elapsed: Duration) -> String {
        let speed = size::show((self.done as f64 / elapsed.as_secs_f64().max(0.001)) as u64);
        let done = size::show(self.done);
        // A file may grow while it is read.
        let Some(total) = self.total.filter(|&total| total >= self.done) else {
            return format!("{done}, {speed}/s");
        };
        let part = self.done as f64 / total as f64;
        let bar = "#".repeat((part * CELLS as f64) as usize);
        format!(
            "[{bar:-<CELLS$}] {:3.0}%  {done} of {}, {speed}/s",
            part * 100.0,
            size::show(total)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_gets_a_bar_and_a_pipe_a_count() {
        let line = |total| Progress { done: 512 << 20, ..Progress::new(total) }.line(REDRAW * 20);
        assert_eq!(
            line(Some(2 << 30)),
            "[######------------------]  25%  512.0 MiB of 2.0 GiB, 256.0 MiB/s"
        );
        assert_eq!(line(None), "512.0 MiB, 256.0 MiB/s");
    }
}
