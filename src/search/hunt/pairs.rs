//! Sieves the pairs of points of a unit by the estimate of their rating.
//!
//! The cheap points are taken in tiles. For each place and each class of the dear point, a line
//! holds the terms of a whole tile. The estimates for one dear point are then a sum of 32 lines.

use super::estimate::{Classes, Estimate, PLACES};
use super::points::{Points, Ratio, SPREAD, is_upper, size};
use crate::control::{Cancelled, Control};
use crate::search::bytes::{Block, Bytes, CHUNK, WIDTH};
use crate::search::lanes::{Lanes, Vectorized};
use crate::search::vectors::Vectors;
use crate::solution::blocks::members_of;

const BLOCKS: usize = 4;
const TILE: usize = BLOCKS * WIDTH;
/// A longer list of points is taken in parts, so that memory does not grow with the level.
const LONGEST: u64 = 1 << 16;
/// Dear points are sieved this many at a time, between checks for cancellation.
const BATCH: usize = 512;
/// Sums start this low, so that the best of them fit in a byte.
const LOWERED: i16 = 40;

/// Some of the 2x3s that have one least edge.
#[derive(Clone, Copy, Debug)]
pub struct Pairs {
    pub least: Ratio,
    pub level: u32,
    /// The least estimate, in half bits.
    pub bar: i16,
    /// Which part of the dear points, and of how many.
    pub part: (u64, u64),
}

/// The cheap and the dear point of a 2x3, and its size.
pub type Pair = (Ratio, Ratio, u64);

struct Point {
    z: Ratio,
    cost: u64,
    classes: Classes,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Line([Block; BLOCKS]);

impl Pairs {
    /// Calls `each` on those whose estimate reaches the bar.
    pub fn sieve(
        self,
        vectors: Vectors,
        control: &Control,
        each: &mut dyn FnMut(Pair) -> Result<(), Cancelled>,
    ) -> Result<(), Cancelled> {
        let (least, largest) = (self.least, 1u64 << (self.level + SPREAD));
        let points = |most| Points { least, most };
        let cheap = points((1u64 << self.level).isqrt());
        let dear = points(
            largest
                .isqrt()
                .min((1 << self.level) / u64::from(least.n).pow(2)),
        );
        let (mut estimate, mut lines, mut passed) = (None, Vec::new(), Vec::new());
        let cheap_parts = cheap.bound().div_ceil(LONGEST).max(1);
        let dear_parts = (dear.bound() / self.part.1).div_ceil(2 * LONGEST).max(1);
        for part in 0..cheap_parts * dear_parts {
            let cheap = cheap.part((part / dear_parts, cheap_parts), false);
            let Some(&(cheapest, _)) = cheap.first() else {
                continue;
            };
            let own = (
                self.part.0 * dear_parts + part % dear_parts,
                self.part.1 * dear_parts,
            );
            let dear = points(dear.most.min((1 << self.level) / cheapest)).part(own, true);
            let estimate = &*estimate.get_or_insert_with(|| Estimate::new(least));
            let point = |(cost, z)| Point {
                z,
                cost,
                classes: estimate.classes(z),
            };
            let [cheap, dear] = [cheap, dear].map(|it| Vec::from_iter(it.into_iter().map(point)));
            for tile in cheap.chunks(TILE) {
                let start = dear.partition_point(|it| it.cost < tile[0].cost);
                let end = dear.partition_point(|it| size(tile[0].cost, it.cost) <= largest);
                lines.clear();
                for batch in dear[start..end.max(start)].chunks(BATCH) {
                    control.proceed()?;
                    let (lines, bar) = (&mut lines, self.bar - estimate.constant);
                    vectors.run(Tile {
                        estimate,
                        tile,
                        batch,
                        bar,
                        lines,
                        passed: &mut passed,
                    });
                    for (y, z) in passed.drain(..).map(|(y, z)| (&tile[y], &batch[z])) {
                        // Of two points that cost the same, either may be the dear one.
                        let is_cheaper = y.cost < z.cost
                            || y.cost == z.cost && (y.z < z.z || !is_upper(least, y.z));
                        if is_cheaper && size(y.cost, z.cost) <= largest {
                            each((y.z, z.z, size(y.cost, z.cost)))?;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// Adds to `passed` the places of each cheap and dear point that reach the bar. It fills `lines`
/// if they are empty.
struct Tile<'a> {
    estimate: &'a Estimate,
    tile: &'a [Point],
    batch: &'a [Point],
    bar: i16,
    lines: &'a mut Vec<Line>,
    passed: &'a mut Vec<(usize, usize)>,
}

impl Tile<'_> {
    #[inline(always)]
    fn line(&self, byte: impl Fn(&Classes) -> u8) -> Line {
        let mut line = Line::default();
        for (to, point) in line.0.as_flattened_mut().iter_mut().zip(self.tile) {
            *to = byte(&point.classes);
        }
        line
    }

    #[inline(always)]
    fn add_lines<B: Bytes>(&mut self, v: B, place: usize) {
        let (terms, classes) = (self.estimate.terms(place), self.line(|it| it.at[place]));
        for class in 0..terms.classes {
            let mut line = [v.get(&[0; WIDTH]); BLOCKS];
            for (at, chunk) in terms.row(class).as_chunks().0.iter().enumerate() {
                for (to, classes) in line.iter_mut().zip(&classes.0) {
                    *to = v.or(
                        *to,
                        v.look_up(chunk, v.within(v.get(classes), (CHUNK * at) as u8)),
                    );
                }
            }
            let mut blocks = Line::default();
            for (to, from) in blocks.0.iter_mut().zip(line) {
                *to = v.put(from);
            }
            self.lines.push(blocks);
        }
    }
}

impl Vectorized for Tile<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(mut self, lanes: L) {
        let (v, is_fresh, mut firsts) = (lanes.bytes(), self.lines.is_empty(), [0; PLACES + 1]);
        for place in 0..PLACES {
            firsts[place + 1] = firsts[place] + self.estimate.terms(place).classes;
            if is_fresh {
                self.add_lines(v, place);
            }
        }
        let offset = self.tile[0].classes.term + LOWERED;
        let base = self.line(|it| (it.term - offset).clamp(-128, 127) as u8);
        for (dear, point) in self.batch.iter().enumerate() {
            let mut sums = [v.get(&base.0[0]); BLOCKS];
            for (sum, block) in sums.iter_mut().zip(&base.0) {
                *sum = v.get(block);
            }
            for (first, class) in firsts.iter().zip(point.classes.at) {
                for (sum, block) in sums
                    .iter_mut()
                    .zip(&self.lines[first + usize::from(class)].0)
                {
                    *sum = v.saturating_add(*sum, v.get(block));
                }
            }
            let bound = (self.bar - offset - point.classes.term - 1).clamp(-128, 126) as i8;
            for (at, sum) in sums.into_iter().enumerate() {
                for cheap in members_of(v.above(sum, bound).into()) {
                    if WIDTH * at + cheap < self.tile.len() {
                        self.passed.push((WIDTH * at + cheap, dear));
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::words::word_gcd;
    use std::collections::BTreeSet;

    /// Every pair of fractions with small terms, one at a time.
    fn plain(
        Pairs {
            least, level, bar, ..
        }: Pairs,
    ) -> BTreeSet<Pair> {
        let edge = |n: u32, d: u32| {
            let gcd = word_gcd(n.into(), d.into()) as u32;
            (n.max(d) / gcd, n.min(d) / gcd)
        };
        let point = |z: Ratio| {
            let edges = [edge(z.n, z.d), edge(z.n * least.d, z.d * least.n)];
            let is_point =
                edges[0].0 == z.n.max(z.d) && edges[0].min(edges[1]) >= (least.n, least.d);
            is_point.then_some((u64::from(edges[0].0 * edges[1].0), z))
        };
        let all = (1..400).flat_map(|n| (1..400).map(move |d| Ratio { n, d }));
        let points = Vec::from_iter(
            all.filter_map(point)
                .filter(|it| it.0.pow(2) <= 64 << level),
        );
        let pairs = points
            .iter()
            .flat_map(|y| points.iter().map(move |z| (y, z)));
        let pairs = pairs.filter(|(y, z)| {
            y.0 <= z.0 && is_upper(least, z.1) && (y < z || !is_upper(least, y.1))
        });
        let pairs = pairs.map(|(y, z)| (y.1, z.1, size(y.0, z.0)));
        pairs
            .filter(|&(y, z, size)| size <= 64 << level && Estimate::of(least, y, z) >= bar)
            .collect()
    }

    #[test]
    fn the_parts_of_a_sieve_give_what_a_plain_loop_does() {
        for (n, d) in [(2, 1), (6, 5)] {
            let (least, level, bar, part) = (Ratio { n, d }, 17, 40, (0, 1));
            let pairs = Pairs {
                least,
                level,
                bar,
                part,
            };
            let expected = plain(pairs);
            assert!(expected.len() > 100);
            for (_, vectors) in Vectors::available() {
                let mut found = Vec::new();
                for part in [(0, 3), (1, 3), (2, 3)] {
                    let mut add = |pair| {
                        found.push(pair);
                        Ok(())
                    };
                    assert!(
                        Pairs { part, ..pairs }
                            .sieve(vectors, &Control::default(), &mut add)
                            .is_ok()
                    );
                }
                found.sort();
                assert!(
                    found.iter().eq(&expected),
                    "{} {}",
                    found.len(),
                    expected.len()
                );
            }
        }
    }
}
