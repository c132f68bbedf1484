//! The divisors of every odd number up to a bound, laid out for the vector kernel.
//!
//! Powers of 2 are left out: the kernel puts them back by adding to a float's exponent. That
//! makes the table small enough to stay in cache.

/// The low bits of an entry hold a divisor, and the others say which of `TAGGED` divide it.
pub const VALUE: u32 = (1 << 22) - 1;
const TAGGED: [u32; 10] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// Four divisors of a number, and their cofactors. A place that is not used holds `VALUE` as its
/// divisor, which is too large to give a row.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Quad {
    pub divisors: [u32; 4],
    pub cofactors: [u32; 4],
}

pub struct DivisorTable {
    /// The quads of n start at `starts[n / 2]`.
    starts: Vec<u32>,
    quads: Vec<Quad>,
}

impl DivisorTable {
    pub fn new(most: u32) -> Self {
        assert!(most < VALUE, "divisors have 22 bits");
        let products = || {
            let odd = (1..=most).step_by(2);
            odd.flat_map(|d| {
                (1..=most / d)
                    .step_by(2)
                    .map(move |c| (d, c, (d * c / 2) as usize))
            })
        };
        let mut counts = vec![0u32; most as usize / 2 + 1];
        products().for_each(|(_, _, n)| counts[n] += 1);
        let mut starts = vec![0];
        for count in &mut counts {
            starts.push(starts[starts.len() - 1] + std::mem::take(count).div_ceil(4));
        }
        let tag = |n: u32| {
            (22..)
                .zip(TAGGED)
                .filter(|(_, p)| n.is_multiple_of(*p))
                .map(|(bit, _)| 1 << bit)
                .sum::<u32>()
        };
        let entries: Vec<_> = (1..=most).step_by(2).map(|n| n | tag(n)).collect();
        let unused = Quad {
            divisors: [VALUE; 4],
            cofactors: [1; 4],
        };
        let mut quads = vec![unused; starts[starts.len() - 1] as usize];
        products().for_each(|(d, c, n)| {
            let (quad, place) = (
                &mut quads[(starts[n] + counts[n] / 4) as usize],
                counts[n] as usize % 4,
            );
            quad.divisors[place] = entries[d as usize / 2];
            quad.cofactors[place] = entries[c as usize / 2];
            counts[n] += 1;
        });
        Self { starts, quads }
    }

    /// The divisors of the odd part of n > 0, ascending.
    #[inline(always)]
    pub fn of_odd_part(&self, n: u32) -> &[Quad] {
        let index = (n >> n.trailing_zeros()) as usize / 2;
        &self.quads[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// Every divisor of p * q, some more than once.
    pub fn of_product(&self, p: u32, q: u32) -> impl Iterator<Item = u64> {
        let odd = |n| {
            let entries = self.of_odd_part(n).iter().flat_map(|quad| quad.divisors);
            entries
                .filter(|&entry| entry != VALUE)
                .map(|entry| u64::from(entry & VALUE))
        };
        let twos = p.trailing_zeros() + q.trailing_zeros();
        odd(p).flat_map(move |a| odd(q).flat_map(move |b| (0..=twos).map(move |j| (a * b) << j)))
    }
}
