//! Lists the columns strictly inside an anchor that fit two of its candidate rows.
//!
//! Two candidates y < y' differ by y'^2 - y^2 = pq, with p = y' - y and q = y' + y. A column that
//! fits both has roots z < z' with z' - z = s and z' + z = pq/s, of one parity. It lies inside the
//! anchor if x' - x < s < p. So a lane takes one odd divisor of p and one of q, and then the
//! power of 2 that brings their product into that window.
//!
//! Everything is in `f32`, whose bits order as integers. Within the window s is below 2^22 and so
//! exact; outside it rounding is monotonic and cannot bring a column in.

use super::divisors::{DivisorTable, Quad, VALUE};
use crate::search::lanes::{Lanes, MOST_LANES, lengthen};

/// Added to the bits of a float, this doubles it.
const OCTAVE: u32 = 1 << 23;
const ONE: u32 = 1f32.to_bits();

/// Pairs of candidates. Each field is a list with an item for each pair, and padding.
#[derive(Default)]
pub struct Pairs<'a> {
    pub count: u32,
    /// y and y'.
    pub low: Vec<u32>,
    pub high: Vec<u32>,
    /// x' - x.
    least: Vec<u32>,
    /// The largest float below p.
    most: Vec<u32>,
    /// The powers of 2 that s may take, in `OCTAVE`s, beside the one that an even s must.
    twos: Vec<u32>,
    /// The odd part of p, doubled if s is even.
    numerator: Vec<u32>,
    /// The odd parts of p and q, as integers, and their divisors.
    odd_parts: [Vec<u32>; 2],
    divisors: Vec<[&'a [Quad]; 2]>,
}

impl<'a> Pairs<'a> {
    /// Pairs each of `count` candidates, from `first` on, with the one `distance` further.
    #[inline(always)]
    pub fn add<L: Lanes>(
        &mut self,
        v: L,
        [y, x]: [&[u32]; 2],
        first: u32,
        distance: u32,
        count: u32,
    ) {
        let room = (self.count + count) as usize + MOST_LANES;
        if self.low.len() < room {
            let Self {
                low,
                high,
                least,
                most,
                twos,
                numerator,
                odd_parts: [p, q],
                ..
            } = self;
            lengthen([low, high, least, most, twos, numerator, p, q], room);
        }
        for at in v.steps(0..count) {
            let (from, to) = (first + at, self.count + at);
            v.store(&mut self.low, to, v.load(y, from));
            v.store(&mut self.high, to, v.load(y, from + distance));
            v.store(
                &mut self.least,
                to,
                v.float_sub(v.load(x, from + distance), v.load(x, from)),
            );
        }
        self.count += count;
    }

    /// Works out the windows, and fetches the divisors well before `list_columns` needs them.
    #[inline(always)]
    pub fn prepare<L: Lanes>(&mut self, v: L, table: &'a DivisorTable) {
        for at in v.steps(0..self.count) {
            let (low, high) = (v.load(&self.low, at), v.load(&self.high, at));
            let (p, q) = (v.sub(high, low), v.add(high, low));
            let (p_twos, q_twos) = (twos_in(v, p), twos_in(v, q));
            let (p, q) = (v.to_float(p), v.to_float(q));
            // p and q have one parity, and if they are even so are s and its cofactor.
            let forced = v.min(p_twos, v.splat(OCTAVE));
            let (p_odd, q_odd) = (v.sub(p, p_twos), v.sub(q, q_twos));
            v.store(&mut self.most, at, v.sub(p, v.splat(1)));
            v.store(
                &mut self.twos,
                at,
                v.sub(v.add(p_twos, q_twos), v.add(forced, forced)),
            );
            v.store(&mut self.numerator, at, v.add(p_odd, forced));
            v.store(&mut self.odd_parts[0], at, v.to_integer(p_odd));
            v.store(&mut self.odd_parts[1], at, v.to_integer(q_odd));
        }
        let count = self.count as usize;
        self.divisors.resize(count, [&[]; 2]);
        for (side, odd_parts) in self.odd_parts.iter().enumerate() {
            for (divisors, &odd) in self.divisors.iter_mut().zip(&odd_parts[..count]) {
                divisors[side] = table.of(odd);
                let ends = divisors[side].as_flattened().as_ptr_range();
                v.prefetch(ends.start);
                v.prefetch(ends.end.wrapping_sub(1));
            }
        }
    }

    /// Writes s for each column of a pair, from place `end` on. Returns the place after the last.
    #[inline(always)]
    pub fn list_columns<L: Lanes>(
        &self,
        v: L,
        pair: usize,
        differences: &mut [u32],
        mut end: u32,
    ) -> u32 {
        let [p, q] = self.divisors[pair];
        let (least, mut most, mut twos) = (self.least[pair], self.most[pair], self.twos[pair]);
        let (value, numerator) = (v.splat(VALUE), v.splat(self.numerator[pair]));
        // Each sweep takes the highest power of 2 that is left for each divisor.
        loop {
            for cofactors in p {
                let entries = v.repeat(cofactors);
                let tags = v.and_not(value, entries);
                let a = v.float_div(numerator, v.to_float(v.and(entries, value)));
                for divisors in q {
                    let entries = v.repeat(divisors);
                    let b = v.to_float(v.and(entries, value));
                    for step in 0..16 / L::COUNT {
                        let first = step * L::COUNT / 4;
                        let s = v.float_mul(v.spread(a, first), b);
                        let headroom =
                            v.and(v.sub(v.splat(most), s), v.splat(OCTAVE.wrapping_neg()));
                        let s = v.add(s, v.min(headroom, v.splat(twos)));
                        // A prime that p could still give to s is taken from p, not from q, so
                        // that each divisor is met once. Conditions are held in sign bits.
                        let is_first = v.sub(v.and(v.spread(tags, first), entries), v.splat(1));
                        let keep =
                            v.signs(v.and(v.and_not(headroom, is_first), v.sub(v.splat(least), s)));
                        v.store(differences, end, v.compress(s, keep));
                        end += keep.count_ones();
                    }
                }
            }
            most -= OCTAVE;
            if (most <= least) | (twos == 0) {
                return end;
            }
            twos -= OCTAVE;
        }
    }
}

/// The power of 2 in each lane, in `OCTAVE`s.
#[inline(always)]
fn twos_in<L: Lanes>(v: L, n: L::Words) -> L::Words {
    v.sub(v.to_float(v.and(n, v.sub(v.splat(0), n))), v.splat(ONE))
}
