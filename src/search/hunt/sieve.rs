//! The hunt's kernel: what fits two members of a set, and which of the others it fits too.
//!
//! Members are given by their roots in one column. For two of them, r and r', a further column
//! has the root z = |t - s| with r, where st = (r'^2 - r^2)/4. Modulo a prime, z^2 depends only on
//! the logarithm of s. So one table for each prime gives, from that logarithm, a bit for each
//! member whose sum is a square modulo the prime. Doubling s moves one place along every table,
//! so a vector load serves eight divisors, for all members at once.
//!
//! A true square is never sieved out, and what survives is tested exactly: in 128 bits where that
//! is enough, and in big integers beyond.

use super::moduli::{self, MODULI, Modulus};
use super::pair::{Hit, Pair, Root, fits};
use crate::algebra::curve::ROOT_LIMIT;
use crate::algebra::factor::add_prime_power;
use crate::algebra::words::add_odd_factors;
use crate::search::lanes::{Lanes, Vectorized};
use crate::search::vectors::Vectors;
use crate::solution::blocks::{Subset, members_of};
use num_integer::Integer;

pub const MOST_MEMBERS: usize = 32;
const SLOTS: usize = 16;
const WIDTH: usize = 8;
/// A byte can index this, with room for every power of 2 in a gap beyond.
const TABLE: usize = 256 + 128 + WIDTH;

/// A logarithm for each prime in use.
type Logs = [u8; SLOTS];

/// Divisors of some of a gap's odd primes. A cofactor stands at the mirrored place.
#[derive(Default)]
struct Divisors {
    values: Vec<u128>,
    logs: Vec<Logs>,
}

pub struct Sieve {
    vectors: Vectors,
    roots: Vec<Root>,
    /// For each modulus and each x below three times it: the members with r^2 + x a square.
    fitting: Box<[[u32; 3 * 256]; moduli::COUNT]>,
    tables: Box<[[u32; TABLE]; SLOTS]>,
    orders: Logs,
    factors: Vec<(u64, u32)>,
    halves: [Divisors; 2],
    sums: Vec<Logs>,
    /// The place among the divisors, the power of 2, and the members not ruled out.
    survivors: Vec<([usize; 2], u32, u32)>,
    hits: Vec<Hit>,
}

impl Sieve {
    pub fn new(vectors: Vectors) -> Self {
        let (roots, orders, factors, halves, sums, survivors, hits) = Default::default();
        let (fitting, tables) = (Box::new([[0; _]; _]), Box::new([[0; _]; _]));
        Self {
            vectors,
            roots,
            fitting,
            tables,
            orders,
            factors,
            halves,
            sums,
            survivors,
            hits,
        }
    }

    /// Takes the set by its roots, which are distinct.
    pub fn load(&mut self, roots: impl IntoIterator<Item = Root>) {
        self.roots.clear();
        self.roots.extend(roots);
        assert!(self.roots.len() <= MOST_MEMBERS);
        self.vectors.run(Load(self));
    }

    /// Two members at the least scale that is a multiple of `factor`, if that is within the limit.
    pub fn pair(&self, members: [usize; 2], factor: u64) -> Option<Pair> {
        let [x, y] = members.map(|member| self.roots[member]);
        let common =
            (x.denominator / x.denominator.gcd(&y.denominator)).checked_mul(y.denominator)?;
        let at = |scale: u64| {
            let [x, y] = [x, y].map(|root| root.numerator.saturating_mul(scale / root.denominator));
            let (members, roots) = if x < y {
                (members, [x, y])
            } else {
                ([members[1], members[0]], [y, x])
            };
            (roots[1] < ROOT_LIMIT).then_some(Pair {
                members,
                roots,
                scale,
            })
        };
        let pair = at(common.checked_mul(factor)?.checked_mul(2)?)?;
        // Further powers of 2 fill the last vector, which costs nothing.
        let spare = (!pair.twos() % WIDTH as u32) / 2;
        pair.scale
            .checked_mul(1 << spare)
            .and_then(at)
            .or(Some(pair))
    }

    /// Of these pairs, the one that is quickest to sieve.
    pub fn cheapest(&mut self, pairs: &[[usize; 2]], factor: u64) -> Option<Pair> {
        let pairs: Vec<_> = pairs
            .iter()
            .filter_map(|&members| self.pair(members, factor))
            .collect();
        pairs.into_iter().min_by_key(|&pair| self.cost(pair))
    }

    /// Factors st, and gives twice the number of vectors to sieve.
    fn cost(&mut self, pair: Pair) -> u64 {
        self.factors.clear();
        pair.pieces()
            .into_iter()
            .for_each(|piece| add_odd_factors(piece, &mut self.factors));
        let divisors: u64 = self
            .factors
            .iter()
            .map(|factor| u64::from(factor.1) + 1)
            .product();
        divisors * u64::from(pair.twos() / WIDTH as u32 + 1)
    }

    /// Every column that is an integer at the pair's scale and fits a third member, except those
    /// with a `known` root. `None` if that costs more than `budget`.
    pub fn hits(&mut self, pair: Pair, known: &[u128], budget: u64) -> Option<&[Hit]> {
        if self.cost(pair) > budget {
            return None;
        }
        let twos = pair.twos();
        let slots = self.fill_tables(pair, (twos as usize + 1).next_multiple_of(WIDTH));
        self.list_divisors(&slots, pair.scale);
        let others =
            (u32::MAX >> (32 - self.roots.len())) & !(1 << pair.members[0] | 1 << pair.members[1]);
        self.survivors.clear();
        for power in (0..=twos).step_by(WIDTH) {
            let wanted = std::array::from_fn(|lane| {
                if power + lane as u32 <= twos {
                    others
                } else {
                    0
                }
            });
            self.vectors.run(Scan {
                sieve: self,
                power,
                wanted,
            });
        }
        self.confirm(pair, known);
        Some(&self.hits)
    }

    /// Chooses the primes, which must divide neither st nor the scale.
    fn fill_tables(&mut self, pair: Pair, overhang: usize) -> Vec<&'static Modulus> {
        let mut slots = Vec::with_capacity(SLOTS);
        for (modulus, fitting) in MODULI.iter().zip(self.fitting.iter()) {
            let (p, order) = (modulus.prime, modulus.order);
            let [Some(difference @ 1..), Some(sum @ 1..)] =
                pair.pieces().map(|piece| modulus.square(piece, pair.scale))
            else {
                continue;
            };
            // The column is z^2 - r^2 = s^2 + t^2 - (r^2 + r'^2)/2.
            let shift = modulus.reduce((2 * p - difference - sum) as u64);
            let log = modulus.log_of_root(difference * sum);
            let cofactors = modulus.powers[log + 1..=log + order].iter().rev();
            let (table, fitting) = (&mut self.tables[slots.len()], &fitting[shift..shift + 512]);
            for ((entry, &s), &t) in table.iter_mut().zip(&modulus.powers).zip(cofactors) {
                *entry = fitting[usize::from(s) + usize::from(t)];
            }
            for start in (0..overhang).step_by(WIDTH) {
                table.copy_within(start..start + WIDTH, order + start);
            }
            self.orders[slots.len()] = order as u8;
            slots.push(modulus);
            if slots.len() == SLOTS {
                break;
            }
        }
        self.tables[slots.len()..]
            .iter_mut()
            .for_each(|table| table.fill(u32::MAX));
        slots
    }

    /// Deals the primes to an inner and an outer half. The inner logarithms undo the scale.
    fn list_divisors(&mut self, slots: &[&Modulus], scale: u64) {
        let logs_of = |n| -> Logs {
            std::array::from_fn(|slot| slots.get(slot).map_or(0, |modulus| modulus.log(n)))
        };
        let scale = logs_of(scale);
        let inverse = add_logs(
            &std::array::from_fn(|slot| self.orders[slot] - scale[slot]),
            &[0; SLOTS],
            &self.orders,
        );
        for (half, start) in self.halves.iter_mut().zip([inverse, [0; SLOTS]]) {
            half.values.clear();
            half.logs.clear();
            half.values.push(1);
            half.logs.push(start);
        }
        for &(p, exponent) in self.factors.iter().rev() {
            let is_outer = self.halves[0].values.len() > 2 * self.halves[1].values.len();
            let (half, logs) = (&mut self.halves[usize::from(is_outer)], logs_of(p));
            add_prime_power(&mut half.values, exponent, |value| value * u128::from(p));
            add_prime_power(&mut half.logs, exponent, |it| {
                add_logs(it, &logs, &self.orders)
            });
        }
    }

    fn confirm(&mut self, pair: Pair, known: &[u128]) {
        let [inner, outer] = self.halves.each_ref().map(|half| &half.values[..]);
        self.hits.clear();
        for &([i, o], power, members) in &self.survivors {
            let s = (inner[i] * outer[o]) << power;
            let t =
                (inner[inner.len() - 1 - i] * outer[outer.len() - 1 - o]) << (pair.twos() - power);
            let root = s.abs_diff(t);
            if known.contains(&root) {
                continue;
            }
            let members =
                members_of(members.into()).filter(|&member| fits(root, pair, self.roots[member]));
            let fitted: Subset = members.map(|member| 1 << member).sum();
            if fitted != 0 {
                self.hits.push(Hit {
                    root,
                    fits: fitted | 1 << pair.members[0] | 1 << pair.members[1],
                });
            }
        }
        // Both ways round of one split can be met.
        self.hits.sort_unstable();
        self.hits.dedup();
    }
}

/// Fills `fitting`.
struct Load<'a>(&'a mut Sieve);

impl Vectorized for Load<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) {
        for (modulus, fitting) in MODULI.iter().zip(self.0.fitting.iter_mut()) {
            let p = modulus.prime;
            fitting[..p].fill(0);
            for (member, root) in self.0.roots.iter().enumerate() {
                // A prime of the denominator says nothing about this member.
                let square = modulus.square(root.numerator, root.denominator);
                let squares =
                    square.map_or(&[u32::MAX; 256][..], |square| &modulus.squares[square..]);
                for (bits, square) in fitting[..p].iter_mut().zip(squares) {
                    *bits |= square & 1 << member;
                }
            }
            fitting.copy_within(..p, p);
            fitting.copy_within(..p, 2 * p);
        }
    }
}

#[inline(always)]
fn add_logs(x: &Logs, y: &Logs, orders: &Logs) -> Logs {
    std::array::from_fn(|slot| {
        let sum = x[slot].wrapping_add(y[slot]);
        sum.min(sum.wrapping_sub(orders[slot]))
    })
}

/// Sieves every odd divisor, up to the symmetry of s and t, at `WIDTH` powers of 2.
struct Scan<'a> {
    sieve: &'a mut Sieve,
    power: u32,
    wanted: [u32; WIDTH],
}

impl Vectorized for Scan<'_> {
    type Output = ();

    /// The arrays have one width on every processor, so that all find the same.
    #[inline(always)]
    fn run<L: Lanes>(self, _: L) {
        let Sieve {
            tables,
            orders,
            halves: [inner, outer],
            sums,
            survivors,
            ..
        } = self.sieve;
        let power = self.power as usize % 128;
        sums.resize(inner.logs.len(), [0; SLOTS]);
        for (o, outer) in outer.logs[..outer.logs.len().div_ceil(2)]
            .iter()
            .enumerate()
        {
            for (sum, inner) in sums.iter_mut().zip(&inner.logs) {
                *sum = add_logs(inner, outer, orders);
            }
            for (i, logs) in sums.iter().enumerate() {
                let mut members = self.wanted;
                for (table, &log) in tables.iter().zip(logs) {
                    let entries = &table[power + usize::from(log)..][..WIDTH];
                    for lane in 0..WIDTH {
                        members[lane] &= entries[lane];
                    }
                }
                if members != [0; WIDTH] {
                    let lanes = (self.power..).zip(members).filter(|lane| lane.1 != 0);
                    survivors.extend(lanes.map(|(power, members)| ([i, o], power, members)));
                }
            }
        }
    }
}
