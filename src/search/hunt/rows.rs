//! Lists the lowest rows of a triple: from the divisors of a gap, and then by the group law.
//!
//! A row whose roots in two columns are y and y' splits their gap as (y' - y)(y' + y). Floats try
//! every such split on the third column, and the few that pass are confirmed exactly.

use super::moduli::BITS;
use super::triple::{PAIRS, Triple};
use crate::algebra::curve::Row;
use crate::algebra::words::trial_division;
use crate::search::lanes::{Lanes, Vectorized};
use crate::search::vectors::Vectors;
use arrayvec::ArrayVec;

pub const MOST_ROWS: usize = 64;
/// Rows whose denominator divides this are listed by divisors. It gives a tenth more classes than 120.
const ROW_SCALE: u64 = 840;
/// The group law combines this many of the lowest rows, and then does so once more.
const COMBINED_ROWS: usize = 14;
/// A gap with more divisors than this is not worth listing.
const MOST_DIVISORS: usize = 1 << 17;
/// Above this a float cannot tell a root from its neighbours well enough.
const HIGHEST_ROOT: f64 = 1e11;
const CHUNK: usize = 16;

/// The gap between two columns, times (ROW_SCALE / 2)^2.
struct Gap {
    ends: [usize; 2],
    /// The last may be no prime, and then some divisors are missed.
    factors: ArrayVec<(u64, u32), 16>,
    divisors: usize,
}

impl Gap {
    fn new(triple: Triple, ends: [usize; 2]) -> Self {
        const { assert!(ROW_SCALE / 2 == 4 * 3 * 5 * 7) };
        let gap = triple.columns()[ends[1]] - triple.columns()[ends[0]];
        let mut factors =
            ArrayVec::from_iter([(2, 4 + gap.trailing_zeros()), (3, 2), (5, 2), (7, 2)]);
        let mut add = |p, exponent| match p {
            3 | 5 | 7 => factors[p as usize / 2].1 += exponent,
            _ => factors.push((p, exponent)),
        };
        if let rest @ 2.. = trial_division(gap, &mut add) {
            add(rest, 1);
        }
        let divisors = factors.iter().map(|factor| factor.1 as usize + 1).product();
        Self {
            ends,
            factors,
            divisors,
        }
    }

    fn cost(&self) -> usize {
        let may_hide_primes = self.factors[self.factors.len() - 1].0 >> 22 != 0;
        self.divisors * if may_hide_primes { 8 } else { 1 }
    }
}

/// Keeps its lists from one triple to the next.
#[derive(Default)]
pub struct RowLister {
    divisors: Vec<f64>,
    roots: Vec<u64>,
    /// How many gaps and rows were passed over for their size.
    pub too_high: u64,
}

impl RowLister {
    /// The known rows and those that the divisors give, ascending.
    pub fn by_divisors(&mut self, triple: Triple, known: &[Row], vectors: Vectors) -> Vec<Row> {
        let mut rows = known.to_vec();
        let gaps = PAIRS.map(|ends| Gap::new(triple, ends));
        let gap = gaps.iter().min_by_key(|gap| gap.cost());
        if let Some(gap) = gap.filter(|gap| gap.divisors <= MOST_DIVISORS) {
            let ([low, high], columns) = (gap.ends, triple.columns().map(|it| it as i64));
            let third = (columns[3 - low - high] - columns[low]) as f64 * ROW_SCALE.pow(2) as f64;
            vectors.run(Splits {
                lister: self,
                gap,
                third,
            });
            let row = |&root: &u64| triple.row(low, root, ROW_SCALE);
            rows.extend(self.roots.iter().filter_map(row));
        } else {
            self.too_high += 1;
        }
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// The lowest among some rows and their short combinations, ascending, with all that are `kept`.
    pub fn completed(&mut self, rows: Vec<Row>, kept: &[Row]) -> Vec<Row> {
        let mut rows = Row::with_combinations(rows, COMBINED_ROWS, &mut self.too_high);
        rows.retain(|it| !kept.contains(it));
        rows.truncate(MOST_ROWS - kept.len());
        rows.extend(kept);
        rows.sort_unstable();
        let fitting = rows.partition_point(|it| it.roots()[2] >> BITS == 0);
        self.too_high += rows.drain(fitting..).count() as u64;
        rows
    }
}

/// Fills `roots` with each root y in the gap's lower column for which y^2 + `third` may be a square.
struct Splits<'a> {
    lister: &'a mut RowLister,
    gap: &'a Gap,
    third: f64,
}

impl Vectorized for Splits<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) {
        let (
            RowLister {
                divisors, roots, ..
            },
            count,
        ) = (self.lister, self.gap.divisors);
        // A divisor's cofactor stands at the mirrored place. Their half is rounded up to whole
        // chunks, which the scale's own 135 divisors leave room for.
        divisors.resize(divisors.len().max(count), 1.0);
        let mut listed = 1;
        for &(p, exponent) in &self.gap.factors {
            let block = listed;
            for _ in 0..exponent {
                let (from, to) = divisors[listed - block..listed + block].split_at_mut(block);
                for (to, from) in to.iter_mut().zip(&*from) {
                    *to = from * p as f64;
                }
                listed += block;
            }
        }
        roots.clear();
        let (lows, highs) = (
            divisors[..count].as_chunks().0,
            divisors[..count].as_rchunks().1,
        );
        let chunks = lows.iter().zip(highs.iter().rev());
        for (lows, highs) in chunks.take(count.div_ceil(2).div_ceil(CHUNK)) {
            let (lows, highs): (&[f64; CHUNK], &[f64; CHUNK]) = (lows, highs);
            let mut passed = [0u64; CHUNK];
            for lane in 0..CHUNK {
                let root = (lows[lane] - highs[CHUNK - 1 - lane]).abs();
                let other = (root * root + self.third).sqrt();
                // Unlike `round`, adding 2^52 is a vector instruction everywhere.
                let error = (other + 2f64.powi(52) - 2f64.powi(52) - other).abs();
                passed[lane] = u64::from((error < 1e-4) & (root < HIGHEST_ROOT)).wrapping_neg();
            }
            if passed.iter().fold(0, |any, it| any | it) != 0 {
                let lanes = (0..CHUNK).filter(|&lane| passed[lane] != 0);
                roots.extend(lanes.map(|lane| (lows[lane] - highs[CHUNK - 1 - lane]).abs() as u64));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_find_the_rows_that_trying_every_root_does() {
        let triple = Triple::of_roots([2, 14, 26]).unwrap().0;
        let mut expected =
            Vec::from_iter((0..2_200_000).filter_map(|it| triple.row(0, it, ROW_SCALE)));
        expected.sort();
        assert!(expected.len() > 3);
        for (_, vectors) in Vectors::available() {
            assert_eq!(
                RowLister::default().by_divisors(triple, &[], vectors),
                expected
            );
        }
    }
}
