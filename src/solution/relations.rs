//! Finds, modulo primes, where the group law gives a solution a further row.
//!
//! The table of roots is bordered by a row and a column at infinity. The rows that fit any four of
//! its columns are then the points of a curve of genus 1, where two quadrics meet in space. The
//! plane through three rows meets that curve in a fourth, and the signs of the roots give four
//! such planes. A fourth row that also fits a fifth column is rare, and worth working out exactly.

use super::blocks::members_of;
use crate::algebra::residues::{Primes, Residues};
use crate::once::Lazy;

/// Relations are sought among so many members of each set, since their number grows as a seventh
/// power.
pub const MOST_MEMBERS: usize = 11;
const SIDE: usize = MOST_MEMBERS + 1;
const SIGNS: [[bool; 2]; 4] = [[false, false], [false, true], [true, false], [true, true]];

pub static PRIMES: Lazy<Primes> = Lazy::new(|| {
    Primes::new([
        251, 241, 239, 233, 229, 227, 223, 211, 199, 197, 193, 191, 181, 179, 173, 167,
    ])
});

/// A plane through three rows. Number 0 is the row or column at infinity.
#[derive(Clone, Copy, Debug)]
pub struct Relation {
    pub rows: [usize; 3],
    pub columns: [usize; 4],
    /// Whether the second row's term is subtracted, and whether the third's is.
    pub minus: [bool; 2],
}

/// The bordered table of a solution, with room for the work on it.
#[derive(Default)]
pub struct Bordered {
    rows: usize,
    columns: usize,
    roots: Box<[[Residues; SIDE]; SIDE]>,
    /// The squares of the roots, and then those of each row that a relation has given. A row
    /// matters only up to a factor.
    sums: Vec<[Residues; SIDE]>,
    ends: Box<[[Residues; 4]; SIDE]>,
    /// For each two rows, their gap, and what they bring to the terms of a third.
    gaps: Vec<Residues>,
    pairs: Vec<[Residues; 2]>,
    /// Each relation that has passed half of the primes, and the fifth column that it may fit.
    survivors: Vec<(Relation, usize)>,
}

impl Bordered {
    /// The relations whose rows may fit a fifth column, one for each such row that is not in the
    /// table. `root` gives the residues of a root from its row and column, counted from 0.
    pub fn relations(
        &mut self,
        [rows, columns]: [usize; 2],
        root: &dyn Fn(usize, usize) -> Residues,
    ) -> Vec<Relation> {
        let primes = &*PRIMES;
        [self.rows, self.columns] = [rows, columns].map(|count| count.min(MOST_MEMBERS) + 1);
        self.sums.resize(self.rows, Default::default());
        for i in 0..self.rows {
            for j in 0..self.columns {
                self.roots[i][j] = match (i, j) {
                    (0, 0) => Residues::default(),
                    (0, _) | (_, 0) => primes.one,
                    _ => root(i - 1, j - 1),
                };
                self.sums[i][j] = primes.square(self.roots[i][j]);
            }
        }
        self.gaps.clear();
        for (high, x) in self.sums.iter().enumerate() {
            let gap = |y: &[Residues; SIDE]| primes.cross([x[0], y[1]], [x[1], y[0]]);
            self.gaps.extend(self.sums[..high].iter().map(gap));
        }
        let mut relations = Vec::new();
        // With only four columns, infinity included, there is no fifth to fit.
        for fourth in 3..if self.columns > 4 { self.columns } else { 0 } {
            for third in 2..fourth {
                for second in 1..third {
                    for first in 0..second {
                        self.add_relations(primes, [first, second, third, fourth], &mut relations);
                    }
                }
            }
        }
        relations
    }

    /// The fourth point's roots in the two leading columns c and c' are, up to a common factor,
    /// sums of three terms. A row's term is the gap between the other two rows, times their roots
    /// in c, times its own roots in the other three columns; and likewise for c'.
    #[inline(always)]
    fn add_relations(&mut self, primes: &Primes, columns: [usize; 4], found: &mut Vec<Relation>) {
        let [c, d, e, f] = columns;

        // For each row, its roots in c and c', and what it brings to its own term in each.
        let ends = &mut self.ends;
        for (ends, row) in ends.iter_mut().zip(&self.roots[..self.rows]) {
            let rest = primes.times(row[e], row[f]);
            *ends = [
                row[c],
                row[d],
                primes.times(rest, row[d]),
                primes.times(rest, row[c]),
            ];
        }

        let pairs = &mut self.pairs;
        pairs.clear();
        let pair = |low: usize, high: usize| high * (high - 1) / 2 + low;
        for high in 1..self.rows {
            for low in 0..high {
                let gap = self.gaps[pair(low, high)];
                let both = |side: usize| {
                    primes.times(gap, primes.times(ends[low][side], ends[high][side]))
                };
                pairs.push([both(0), both(1)]);
            }
        }
        let terms = |[i, j, k]: [usize; 3], side: usize| {
            let term = |low, high, row: usize| {
                primes.times(pairs[pair(low, high)][side], ends[row][2 + side])
            };
            [term(j, k, i), term(i, k, j), term(i, j, k)]
        };
        let own = columns.iter().fold(0, |set, j| set | 1 << j);
        // Half of the primes rule out nearly all, and then the other half is never worked out.
        self.survivors.clear();
        for fifth in members_of(((1 << self.columns) - 1) & !own) {
            let [w, v] = weights(primes, &self.sums, [c, d], fifth);
            for k in 2..self.rows {
                for j in 1..k {
                    for i in 0..j {
                        let (s, t) = (terms([i, j, k], 0), terms([i, j, k], 1));
                        for minus in SIGNS {
                            let sum = primes.cross(
                                [square(primes, s, minus), w],
                                [square(primes, t, minus), v],
                            );
                            if primes.may_be_square(sum, 8) {
                                self.survivors.push((
                                    Relation {
                                        rows: [i, j, k],
                                        columns,
                                        minus,
                                    },
                                    fifth,
                                ));
                            }
                        }
                    }
                }
            }
            // Unless a row fits the column at infinity, its sums share a factor that is no square.
            if fifth == 0 {
                break;
            }
        }
        for &(relation, fifth) in &self.survivors {
            let [s, t] =
                [0, 1].map(|side| square(primes, terms(relation.rows, side), relation.minus));
            let sum = |[w, v]: [Residues; 2]| primes.cross([s, w], [t, v]);
            let is_same = |row: &[Residues; SIDE]| {
                primes.least(primes.cross([s, row[d]], [t, row[c]])) == Residues::default()
            };
            if !self.sums.iter().any(is_same)
                && primes.may_be_square(sum(weights(primes, &self.sums, [c, d], fifth)), 16)
            {
                let row =
                    std::array::from_fn(|column| sum(weights(primes, &self.sums, [c, d], column)));
                self.sums.push(row);
                found.push(relation);
            }
        }
    }
}

/// A row's sums s and s' in the columns c and c' give its sum in another as s w - s' w', up to a
/// square. These are w and w'.
#[inline(always)]
fn weights(
    primes: &Primes,
    sums: &[[Residues; SIDE]],
    [c, d]: [usize; 2],
    other: usize,
) -> [Residues; 2] {
    let gap = |j: usize, k: usize| primes.cross([sums[0][j], sums[1][k]], [sums[0][k], sums[1][j]]);
    let own = gap(c, d);
    [
        primes.times(gap(other, d), own),
        primes.times(gap(other, c), own),
    ]
}

#[inline(always)]
fn square(primes: &Primes, [x, y, z]: [Residues; 3], minus: [bool; 2]) -> Residues {
    let sum = if minus[0] { x - y } else { x + y };
    primes.square(if minus[1] { sum - z } else { sum + z })
}
