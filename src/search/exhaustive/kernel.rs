//! Finds the columns strictly inside an anchor that fit at least M of its candidate rows.
//!
//! The candidates are split into M - 1 groups, and the groups into parts of two (the last may
//! have three). Of any M candidates, some part holds more than it has groups: so two lie in one
//! group, and a third in the same part. Only pairs within a group are listed, and their columns are
//! tried on that part alone. The few columns that fit there are tried on every candidate.
//!
//! Most anchors are too small to fill a vector, so each step runs over a round of many.

use super::anchors::Batch;
use super::divisors::DivisorTable;
use super::pairs::Pairs;
use crate::search::lanes::{Lanes, MOST_LANES, Vectorized, lengthen};
use crate::search::vectors::Vectors;
use sumsq_check::Shape;

/// Pairs in one round: few enough that their divisors stay in cache.
const ROUND: u32 = 96;
/// More than any pair has: a gap within the greatest height has at most 8,064 divisors.
const COLUMNS_OF_A_PAIR: usize = 1 << 14;

/// Some pairs of one part.
#[derive(Clone, Copy)]
struct Run {
    /// Where the part starts and ends among the batch's candidates.
    part: [u32; 2],
    /// Where the run ends among the pairs, and later among the columns.
    end: u32,
}

/// Numbers both rounded to a float and modulo 2^32.
#[derive(Default)]
struct Twofold {
    rounded: Vec<u32>,
    wrapped: Vec<u32>,
}

#[derive(Default)]
pub struct Kernel<'a> {
    /// For each candidate: x as a float, and y^2.
    tops: Vec<u32>,
    rows: Twofold,
    pairs: Pairs<'a>,
    runs: Vec<Run>,
    /// For each column: s, the y and y' of its pair, and its distance above the lowest column.
    differences: Vec<u32>,
    lows: Vec<u32>,
    highs: Vec<u32>,
    columns: Twofold,
    /// The columns that fit three rows of their part, and where those parts start.
    promising: Vec<u32>,
    promising_parts: Vec<u32>,
    found: Vec<(usize, u64)>,
}

impl<'a> Kernel<'a> {
    /// Columns, each as the number of its anchor and its distance above the lowest column, ascending.
    /// They include every inner column of every solution of the shape with one of these anchors.
    pub fn inner_columns(
        &mut self,
        batch: Batch,
        shape: Shape,
        table: &'a DivisorTable,
        vectors: Vectors,
    ) -> &[(usize, u64)] {
        self.found.clear();
        vectors.run((&mut *self, batch, shape, table));
        self.found.sort_unstable();
        self.found.dedup();
        &self.found
    }

    #[inline(always)]
    fn search<L: Lanes>(&mut self, v: L, batch: Batch, shape: Shape, table: &'a DivisorTable) {
        self.load_rows(v, batch);
        let (width, groups) = (batch.width as u32, shape.rows as u32 - 1);
        for first_group in (0..groups - 1).step_by(2) {
            let count = if groups - first_group == 3 { 3 } else { 2 };
            // Neighbours make a group, since their small differences have few divisors. Groups of
            // unequal size are no faster.
            let bounds = [0, 1, 2, 3].map(|group| width * (first_group + group) / groups);
            for base in (0..batch.gaps.len() as u32).map(|anchor| anchor * width) {
                let part = [base + bounds[0], base + bounds[count]];
                for group in 0..count {
                    let (first, length) = (base + bounds[group], bounds[group + 1] - bounds[group]);
                    for distance in 1..length {
                        if self.pairs.count >= ROUND {
                            self.runs.push(Run {
                                part,
                                end: self.pairs.count,
                            });
                            self.finish_round(v, batch, shape, table);
                        }
                        self.pairs.add(
                            v,
                            [batch.candidates, &self.tops],
                            first,
                            distance,
                            length - distance,
                        );
                    }
                }
                self.runs.push(Run {
                    part,
                    end: self.pairs.count,
                });
            }
        }
        self.finish_round(v, batch, shape, table);
    }

    #[inline(always)]
    fn load_rows<L: Lanes>(&mut self, v: L, batch: Batch) {
        let Twofold { rounded, wrapped } = &mut self.rows;
        lengthen(
            [&mut self.tops, rounded, wrapped],
            batch.gaps.len() * batch.width + MOST_LANES,
        );
        let width = batch.width as u32;
        for (anchor, &gap) in (0..).zip(batch.gaps) {
            let gap = v.splat((gap as i64 as f32).to_bits());
            for at in v.steps(anchor * width..(anchor + 1) * width) {
                let y = v.load(batch.candidates, at);
                let square = v.float_mul(v.to_float(y), v.to_float(y));
                v.store(&mut self.tops, at, v.to_float(nearest_root(v, square, gap)));
                v.store(rounded, at, square);
                v.store(wrapped, at, v.mul(y, y));
            }
        }
    }

    #[inline(always)]
    fn finish_round<L: Lanes>(
        &mut self,
        v: L,
        batch: Batch,
        shape: Shape,
        table: &'a DivisorTable,
    ) {
        self.pairs.prepare(v, table);
        let columns = self.list_columns(v, shape.columns as u32 - 2);
        self.measure_columns(v, columns);
        let promising = self.try_on_parts(v);
        self.try_on_anchors(v, promising, batch.width as u32, shape.rows as u32);
        self.pairs.count = 0;
        self.runs.clear();
    }

    /// All the inner columns of a solution fit its pair, so a pair with fewer is dropped.
    #[inline(always)]
    fn list_columns<L: Lanes>(&mut self, v: L, inner_columns: u32) -> u32 {
        let (mut pair, mut columns) = (0, 0);
        for run in &mut self.runs {
            while pair < run.end as usize {
                if self.differences.len() < columns as usize + COLUMNS_OF_A_PAIR {
                    let Twofold { rounded, wrapped } = &mut self.columns;
                    let promising = [&mut self.promising, &mut self.promising_parts];
                    let room = 2 * (columns as usize + COLUMNS_OF_A_PAIR);
                    lengthen(
                        [
                            &mut self.differences,
                            &mut self.lows,
                            &mut self.highs,
                            rounded,
                            wrapped,
                        ],
                        room,
                    );
                    lengthen(promising, room);
                }
                let end = self
                    .pairs
                    .list_columns(v, pair, &mut self.differences, columns);
                let (low, high) = (
                    v.splat(self.pairs.low[pair]),
                    v.splat(self.pairs.high[pair]),
                );
                let mut at = columns;
                loop {
                    for _ in 0..MOST_LANES as u32 / L::COUNT {
                        v.store(&mut self.lows, at, low);
                        v.store(&mut self.highs, at, high);
                        at += L::COUNT;
                    }
                    if at >= end {
                        break;
                    }
                }
                columns =
                    std::hint::select_unpredictable(end - columns >= inner_columns, end, columns);
                pair += 1;
            }
            run.end = columns;
        }
        columns
    }

    /// From s to the column z^2 - y^2. The sum z' + z is below 2^22 and is rounded twice, by at most
    /// 2^-24 of itself, so the nearest integer is right. Afterwards `highs` holds z.
    #[inline(always)]
    fn measure_columns<L: Lanes>(&mut self, v: L, columns: u32) {
        for at in v.steps(0..columns) {
            let (s, y, high) = (
                v.load(&self.differences, at),
                v.load(&self.lows, at),
                v.load(&self.highs, at),
            );
            let product = v.float_mul(v.to_float(v.sub(high, y)), v.to_float(v.add(high, y)));
            let sum = v.to_float(v.to_integer(v.float_div(product, s)));
            let z = v.to_integer(v.float_mul(v.float_sub(sum, s), v.splat(0.5f32.to_bits())));
            let (below, above) = (v.sub(z, y), v.add(z, y));
            v.store(&mut self.highs, at, z);
            v.store(
                &mut self.columns.rounded,
                at,
                v.float_mul(v.to_float(below), v.to_float(above)),
            );
            v.store(&mut self.columns.wrapped, at, v.mul(below, above));
        }
    }

    /// Here a lane is a column. Returns how many are promising.
    #[inline(always)]
    fn try_on_parts<L: Lanes>(&mut self, v: L) -> usize {
        let (mut start, mut promising) = (0, 0);
        for &Run { part, end } in &self.runs {
            let rows = part[0] as usize..part[1] as usize;
            let (rounded, wrapped) = (&self.rows.rounded[rows.clone()], &self.rows.wrapped[rows]);
            for at in v.steps(start..end) {
                let columns = [
                    v.load(&self.columns.rounded, at),
                    v.load(&self.columns.wrapped, at),
                ];
                // A fit adds -1, so the third makes this negative.
                let mut allowance = v.splat(2);
                for (&rounded, &wrapped) in rounded.iter().zip(wrapped) {
                    allowance = v.add(
                        allowance,
                        fits(v, columns, [v.splat(rounded), v.splat(wrapped)]),
                    );
                }
                let numbers = v.numbers_from(at);
                let keep = v.signs(v.and(allowance, v.sub(numbers, v.splat(end))));
                v.store(&mut self.promising, promising, v.compress(numbers, keep));
                v.store(&mut self.promising_parts, promising, v.splat(part[0]));
                promising += keep.count_ones();
            }
            start = end;
        }
        promising as usize
    }

    /// Here a lane is a row. Those beyond the anchor's last can only add to the count.
    #[inline(always)]
    fn try_on_anchors<L: Lanes>(&mut self, v: L, promising: usize, width: u32, enough: u32) {
        for (&column, &part) in self.promising[..promising]
            .iter()
            .zip(&self.promising_parts)
        {
            let (column, anchor) = (column as usize, part / width);
            let columns = [
                v.splat(self.columns.rounded[column]),
                v.splat(self.columns.wrapped[column]),
            ];
            let mut count = 0;
            for at in v.steps(anchor * width..(anchor + 1) * width) {
                let rows = [
                    v.load(&self.rows.rounded, at),
                    v.load(&self.rows.wrapped, at),
                ];
                count += v.signs(fits(v, columns, rows)).count_ones();
            }
            if count >= enough {
                let square = |root: u32| u64::from(root).pow(2);
                self.found.push((
                    anchor as usize,
                    square(self.highs[column]) - square(self.lows[column]),
                ));
            }
        }
    }
}

impl<'a> Vectorized for (&mut Kernel<'a>, Batch<'_>, Shape, &'a DivisorTable) {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, v: L) {
        let (kernel, batch, shape, table) = self;
        kernel.search(v, batch, shape, table);
    }
}

/// Three roundings put the root off by at most 2^-23 of itself, a quarter at the greatest height.
#[inline(always)]
fn nearest_root<L: Lanes>(v: L, x: L::Words, y: L::Words) -> L::Words {
    v.to_integer(v.float_sqrt(v.float_add(x, y)))
}

/// -1 where the sum may be a square. A rounded root is confirmed modulo 2^32, which a true square
/// always survives.
#[inline(always)]
fn fits<L: Lanes>(v: L, column: [L::Words; 2], row: [L::Words; 2]) -> L::Words {
    let root = nearest_root(v, column[0], row[0]);
    v.equal(v.mul(root, root), v.add(column[1], row[1]))
}
