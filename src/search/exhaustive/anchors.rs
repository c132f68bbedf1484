//! Lists every way of writing each gap of a range as x^2 - y^2 with x at most the height.
//!
//! It is a sieve over s = x - y, one block of gaps at a time. One sweep counts the hits of each
//! gap, and a second files them, so that the hot loops have no branch to mispredict.

use crate::search::lanes::{Lanes, MOST_LANES, Vectorized};
use crate::search::vectors::Vectors;
use std::ops::{ControlFlow, Range};

/// A gap, and each y with y^2 + gap the square of a root within the height, ascending.
#[derive(Clone, Copy)]
pub struct Anchor<'a> {
    pub gap: u64,
    pub candidates: &'a [u32],
}

/// Anchors with `width` candidates each.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    pub width: usize,
    pub gaps: &'a [u64],
    /// Those of each anchor in turn, and then enough to load a vector from the last.
    pub candidates: &'a [u32],
}

impl<'a> Batch<'a> {
    pub fn anchor(self, number: usize) -> Anchor<'a> {
        let candidates = &self.candidates[number * self.width..][..self.width];
        Anchor {
            gap: self.gaps[number],
            candidates,
        }
    }
}

/// The hits of one s in a block: each step in y moves the gap s(s + 2y) by 2s.
#[derive(Clone, Copy)]
struct Progression {
    cell: u32,
    step: u32,
    y: u32,
    count: u32,
}

#[derive(Default)]
pub struct Sieve {
    height: u64,
    least_candidates: usize,
    progressions: Vec<Progression>,
    /// For each cell: its number of hits, and then where in `candidates` its next y goes.
    cells: Vec<u32>,
    /// The cells with each number of hits.
    by_width: Vec<Vec<u32>>,
    rich: Vec<u32>,
    gaps: Vec<u64>,
    candidates: Vec<u32>,
}

impl Sieve {
    pub fn new(height: u64, least_candidates: usize) -> Self {
        Self {
            height,
            least_candidates,
            ..Self::default()
        }
    }

    /// Calls `each` on the gaps that have enough candidates, until it breaks.
    pub fn for_each_batch(
        &mut self,
        gaps: Range<u64>,
        vectors: Vectors,
        mut each: impl FnMut(Batch) -> ControlFlow<()>,
    ) {
        // Every s is visited once a block, so blocks grow with the height.
        let longest = (4 * self.height).max(1 << 16);
        // x - y and x + y have the same parity, so a gap is odd or a multiple of 4. Cell c stands
        // for the gap 2c + 1 in the first case, and 4c in the second.
        for (stride, offset) in [(2, 1), (4, 0)] {
            let cell_from = |gap: u64| (gap + stride - 1 - offset) / stride;
            let cells = cell_from(gaps.start)..cell_from(gaps.end);
            let size = (cells.end - cells.start).div_ceil((cells.end - cells.start) / longest + 1);
            for first in cells.clone().step_by(size.max(1) as usize) {
                let count = size.min(cells.end - first);
                let low = first * stride + offset;
                self.list_progressions(low, low + (count - 1) * stride, stride);
                self.file_hits(count as usize, vectors);
                let mut start = 2 * self.least_candidates;
                for (width, cells) in self
                    .by_width
                    .iter_mut()
                    .enumerate()
                    .filter(|(_, cells)| !cells.is_empty())
                {
                    self.gaps.clear();
                    self.gaps
                        .extend(cells.drain(..).map(|cell| low + u64::from(cell) * stride));
                    let batch = Batch {
                        width,
                        gaps: &self.gaps,
                        candidates: &self.candidates[start..],
                    };
                    if each(batch).is_break() {
                        self.by_width.clear();
                        return;
                    }
                    start += width * self.gaps.len();
                }
            }
        }
    }

    fn list_progressions(&mut self, low: u64, high: u64, stride: u64) {
        // x <= height needs s + gap/s <= 2 height, whose smaller root bounds s from below.
        let least = self.height - (self.height * self.height).saturating_sub(low).isqrt();
        let least = least.saturating_sub(1).max(1);
        let most = high.isqrt().min(self.height);
        let most = most.saturating_sub((most + low) % 2);
        self.progressions.clear();
        // Descending s gives each gap its candidates in ascending order.
        for s in (least..=most).rev().step_by(2) {
            // Gaps are far below 2^53, so a float's quotient has the right integer part.
            let steps =
                |distance: u64| (distance as i64 as f64 / (2 * s) as i64 as f64) as i64 as u64;
            let first = steps(low.saturating_sub(s * s) + 2 * s - 1);
            let last = steps(high - s * s).min(self.height - s);
            self.progressions.push(Progression {
                cell: ((s * (s + 2 * first) - low) >> (stride / 2)) as u32,
                step: ((2 * s) >> (stride / 2)) as u32,
                y: first as u32,
                count: (last + 1).saturating_sub(first) as u32,
            });
        }
    }

    /// Fills `by_width`, and `candidates` in that order.
    fn file_hits(&mut self, count: usize, vectors: Vectors) {
        self.cells.clear();
        self.cells.resize(count + MOST_LANES, 0);
        self.rich.resize(count + MOST_LANES, 0);
        let (cells, rich, least) = (
            &mut self.cells[..],
            &mut self.rich[..],
            self.least_candidates as u32,
        );
        for &Progression {
            cell, step, count, ..
        } in &self.progressions
        {
            for hit in 0..count {
                cells[(cell + hit * step) as usize] += 1;
            }
        }
        let rich_count = vectors.run(RichCells { cells, least, rich });
        for &cell in &rich[..rich_count] {
            let width = cells[cell as usize] as usize;
            if self.by_width.len() <= width {
                self.by_width.resize(width + 1, Vec::new());
            }
            self.by_width[width].push(cell);
        }
        // The other cells keep their counts, and so all write to the leading places, unread.
        let mut total = 2 * least;
        for &cell in self.by_width.iter().flatten() {
            total += std::mem::replace(&mut cells[cell as usize], total);
        }
        self.candidates.resize(total as usize + MOST_LANES, 0);
        let candidates = &mut self.candidates[..];
        for &Progression {
            cell,
            step,
            y,
            count,
        } in &self.progressions
        {
            for hit in 0..count {
                let place = &mut cells[(cell + hit * step) as usize];
                candidates[*place as usize] = y + hit;
                *place += 1;
            }
        }
    }
}

/// Lists the cells with at least `least` hits, and counts them. Both slices are padded.
struct RichCells<'a> {
    cells: &'a [u32],
    least: u32,
    rich: &'a mut [u32],
}

impl Vectorized for RichCells<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, v: L) -> usize {
        let mut count = 0;
        for at in v.steps(0..(self.cells.len() - MOST_LANES) as u32) {
            let keep = v.signs(v.sub(v.splat(self.least - 1), v.load(self.cells, at)));
            v.store(self.rich, count, v.compress(v.numbers_from(at), keep));
            count += keep.count_ones();
        }
        count as usize
    }
}
