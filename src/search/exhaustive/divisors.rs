//! The divisors of every odd number up to a bound, laid out for the vector kernel.
//!
//! The kernel's look-ups are scattered, so the table is kept small. It holds no cofactors, which
//! a division gives, and no powers of 2, which the kernel adds to a float's exponent.

/// The low bits of an entry hold a divisor, and the next say which of `TAGGED` divide it.
pub const VALUE: u32 = (1 << 22) - 1;
const TAGGED: [u32; 9] = [3, 5, 7, 11, 13, 17, 19, 23, 29];
/// Fills the last quad. It exceeds twice the height, so it falls outside any window, as a divisor
/// or as a cofactor. Its tag keeps two of them from cancelling.
const UNUSED: u32 = VALUE | 1 << 22;

/// Four divisors of a number.
pub type Quad = [u32; 4];

pub struct DivisorTable {
    /// The quads of n start at `starts[n / 2]`.
    starts: Vec<u32>,
    quads: Vec<Quad>,
}

impl DivisorTable {
    pub fn new(most: u32) -> Self {
        assert!(most < VALUE, "divisors have 22 bits");
        let odd = || (1..=most).step_by(2);
        let multiples = |d: u32| (d as usize / 2..=(most as usize - 1) / 2).step_by(d as usize);
        let mut counts = vec![0u32; most.div_ceil(2) as usize];
        odd().flat_map(multiples).for_each(|n| counts[n] += 1);
        let mut starts = vec![0];
        for count in &mut counts {
            starts.push(starts[starts.len() - 1] + std::mem::take(count).div_ceil(4));
        }
        let mut quads = vec![[UNUSED; 4]; starts[starts.len() - 1] as usize];
        for d in odd() {
            let tags = (22..).zip(TAGGED).filter(|(_, p)| d.is_multiple_of(*p));
            let entry = tags.fold(d, |entry, (bit, _)| entry | 1 << bit);
            for n in multiples(d) {
                quads.as_flattened_mut()[(4 * starts[n] + counts[n]) as usize] = entry;
                counts[n] += 1;
            }
        }
        Self { starts, quads }
    }

    /// The divisors of an odd number.
    #[inline(always)]
    pub fn of(&self, odd: u32) -> &[Quad] {
        let index = odd as usize / 2;
        &self.quads[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// Every divisor of p * q, some more than once.
    pub fn of_product(&self, p: u32, q: u32) -> impl Iterator<Item = u64> {
        let odd = |n: u32| {
            let entries = self.of(n >> n.trailing_zeros()).iter().flatten();
            entries
                .filter(|&&entry| entry != UNUSED)
                .map(|entry| u64::from(entry & VALUE))
        };
        let twos = p.trailing_zeros() + q.trailing_zeros();
        odd(p).flat_map(move |a| odd(q).flat_map(move |b| (0..=twos).map(move |j| (a * b) << j)))
    }
}
