//! Lists every way of writing each gap of a range as x^2 - y^2 with x at most the height.
//!
//! It is a sieve over s = x - y, one block of gaps at a time. Hits go into a flat list, which a
//! counting sort then groups by gap, so that the hot loops have no branch to mispredict.

use std::ops::Range;

/// A gap, and each y with y^2 + gap the square of a root within the height, ascending.
#[derive(Clone, Copy)]
pub struct Anchor<'a> {
    pub gap: u64,
    pub candidates: &'a [u32],
}

/// Hits are written this many at a time, past their end if need be.
const BURST: usize = 16;

pub struct Sieve {
    height: u64,
    least_candidates: usize,
    block: u64,
    /// For each hit, its cell in the block and its y.
    hit_cells: Vec<u32>,
    hit_roots: Vec<u32>,
    counts: Vec<u16>,
    /// For each cell with enough hits, where its next y goes.
    cursors: Vec<u32>,
    rich_cells: Vec<u32>,
    sorted: Vec<u32>,
}

impl Sieve {
    pub fn new(height: u64, least_candidates: usize) -> Self {
        Self {
            height,
            least_candidates,
            // Every s is visited once a block, so blocks grow with the height.
            block: (3 * height).max(1 << 15),
            hit_cells: Vec::new(),
            hit_roots: Vec::new(),
            counts: Vec::new(),
            cursors: Vec::new(),
            rich_cells: Vec::new(),
            sorted: Vec::new(),
        }
    }

    /// Calls `each` on the gaps that have enough candidates.
    pub fn for_each_anchor(&mut self, gaps: Range<u64>, mut each: impl FnMut(Anchor)) {
        // x - y and x + y have the same parity, so a gap is odd or a multiple of 4. Cell c stands
        // for the gap 2c + 1 in the first case, and 4c in the second.
        for (stride, offset) in [(2, 1), (4, 0)] {
            let cell_from = |gap: u64| (gap + stride - 1 - offset) / stride;
            let cells = cell_from(gaps.start)..cell_from(gaps.end);
            let size =
                (cells.end - cells.start).div_ceil((cells.end - cells.start) / self.block + 1);
            for first in cells.clone().step_by(size.max(1) as usize) {
                let block = first..cells.end.min(first + size);
                let hits = self.list_hits(&block, stride, offset);
                let rich = self.sort_hits(hits, (block.end - first) as usize);
                let mut start = 0;
                for &cell in &self.rich_cells[..rich] {
                    let end = self.cursors[cell as usize] as usize;
                    let gap = (first + u64::from(cell)) * stride + offset;
                    each(Anchor {
                        gap,
                        candidates: &self.sorted[start..end],
                    });
                    start = end;
                }
            }
        }
    }

    /// The gap is s(s + 2y), so each step in y moves it by 2s. Returns the number of hits.
    fn list_hits(&mut self, block: &Range<u64>, stride: u64, offset: u64) -> usize {
        let (low, high) = (
            block.start * stride + offset,
            (block.end - 1) * stride + offset,
        );
        // x <= height needs s + gap/s <= 2 height, whose smaller root bounds s from below.
        let least = self.height - (self.height * self.height).saturating_sub(low).isqrt();
        let least = least.saturating_sub(1).max(1);
        let mut hits = 0;
        // Descending s gives each gap its candidates in ascending order.
        let most = high.isqrt().min(self.height);
        let most = most.saturating_sub((most + offset) % 2);
        for s in (least..=most).rev().step_by(2) {
            let first_y = low.saturating_sub(s * s).div_ceil(2 * s);
            let last_y = ((high - s * s) / (2 * s)).min(self.height - s);
            let count = (last_y + 1).saturating_sub(first_y) as usize;
            let first_cell = ((s * (s + 2 * first_y) - low) >> (stride / 2)) as u32;
            let step = ((2 * s) >> (stride / 2)) as u32;
            if self.hit_cells.len() < hits + count + BURST {
                self.hit_cells.resize(2 * (hits + count + BURST), 0);
                self.hit_roots.resize(2 * (hits + count + BURST), 0);
            }
            let mut cells: [u32; BURST] = std::array::from_fn(|i| first_cell + i as u32 * step);
            let mut roots: [u32; BURST] = std::array::from_fn(|i| first_y as u32 + i as u32);
            for at in (hits..=hits + count).step_by(BURST) {
                self.hit_cells[at..at + BURST].copy_from_slice(&cells);
                self.hit_roots[at..at + BURST].copy_from_slice(&roots);
                cells = cells.map(|cell| cell + BURST as u32 * step);
                roots = roots.map(|y| y + BURST as u32);
            }
            hits += count;
        }
        hits
    }

    /// Groups the hits of the cells that have enough. Returns the number of such cells.
    fn sort_hits(&mut self, hits: usize, cells: usize) -> usize {
        // No number up to the greatest height squared has 2^16 divisors.
        self.counts.clear();
        self.counts.resize(cells, 0);
        self.cursors.resize(cells, 0);
        self.rich_cells.resize(cells, 0);
        let (counts, cursors) = (&mut self.counts[..], &mut self.cursors[..]);
        let (hit_cells, hit_roots) = (&mut self.hit_cells[..hits], &mut self.hit_roots[..hits]);
        let (rich_cells, least) = (&mut self.rich_cells[..], self.least_candidates);
        for &cell in &*hit_cells {
            counts[cell as usize] += 1;
        }
        let mut rich = 0;
        for (cell, &count) in counts.iter().enumerate() {
            rich_cells[rich] = cell as u32;
            rich += usize::from(usize::from(count) >= least);
        }
        let mut total = 0;
        for &cell in &rich_cells[..rich] {
            cursors[cell as usize] = total;
            total += u32::from(counts[cell as usize]);
        }
        let mut kept = 0;
        for hit in 0..hits {
            let cell = hit_cells[hit];
            (hit_cells[kept], hit_roots[kept]) = (cell, hit_roots[hit]);
            kept += usize::from(usize::from(counts[cell as usize]) >= least);
        }
        self.sorted.resize(kept, 0);
        let sorted = &mut self.sorted[..];
        for (&cell, &y) in hit_cells[..kept].iter().zip(&hit_roots[..kept]) {
            let cursor = &mut cursors[cell as usize];
            sorted[*cursor as usize] = y;
            *cursor += 1;
        }
        rich
    }
}
