//! Vectors of 32-bit words, so that the search's kernel is written once for every processor.
//!
//! A word is an integer or the bits of a float, as each operation says. The portable version
//! defines what the operations mean, and each of the others is one or two instructions.

use super::bytes::Bytes;
use std::ops::Range;

pub trait Lanes: Copy {
    /// A multiple of 4, at most `MOST_LANES`.
    const COUNT: u32;
    type Words: Copy;

    /// The vectors of bytes that the same processor has.
    fn bytes(self) -> impl Bytes;

    /// Starts to bring memory into the cache.
    fn prefetch(self, _address: *const u32) {}
    fn splat(self, word: u32) -> Self::Words;
    fn load(self, from: &[u32], at: u32) -> Self::Words;
    fn store(self, to: &mut [u32], at: u32, x: Self::Words);
    /// Of four words repeated, each of the `COUNT / 4` from `first` on, four times over.
    fn spread(self, repeated: Self::Words, first: u32) -> Self::Words;
    /// The four words, `COUNT / 4` times over.
    fn repeat(self, from: &[u32; 4]) -> Self::Words;
    /// Moves the lanes that `keep` marks to the front. The others then hold anything.
    fn compress(self, x: Self::Words, keep: u32) -> Self::Words;
    /// A bit for each lane that is negative.
    fn signs(self, x: Self::Words) -> u32;

    fn add(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn sub(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn mul(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// The lesser, as signed integers.
    fn min(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn and(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// -1 where the two are the same, and 0 elsewhere.
    fn equal(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// `!x & y`.
    fn and_not(self, x: Self::Words, y: Self::Words) -> Self::Words;

    fn float_add(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn float_sub(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn float_mul(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn float_div(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn float_sqrt(self, x: Self::Words) -> Self::Words;
    fn to_float(self, x: Self::Words) -> Self::Words;
    /// The nearest integer to a float in 0..2^23.
    fn to_integer(self, x: Self::Words) -> Self::Words;

    /// `first`, `first + 1`, and so on.
    #[inline(always)]
    fn numbers_from(self, first: u32) -> Self::Words {
        const NUMBERS: [u32; MOST_LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        self.add(self.load(&NUMBERS, 0), self.splat(first))
    }

    /// The start of each vector that covers the range. The last may overrun its end.
    #[inline(always)]
    fn steps(self, Range { mut start, end }: Range<u32>) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            let at = start;
            start += Self::COUNT;
            (at < end).then_some(at)
        })
    }
}

pub const MOST_LANES: usize = 16;

/// Makes each buffer at least this long.
#[cold]
pub fn lengthen<const N: usize>(buffers: [&mut Vec<u32>; N], length: usize) {
    for buffer in buffers {
        buffer.resize(buffer.len().max(length), 0);
    }
}

/// Work that is compiled once for each instruction set. Whatever `run` does with `v` must be
/// `#[inline(always)]` and outside closures, or it is compiled without those instructions.
pub trait Vectorized {
    type Output;

    fn run<L: Lanes>(self, v: L) -> Self::Output;
}

/// Plain arrays of N words.
#[derive(Clone, Copy)]
pub struct Portable<const N: usize>;

macro_rules! in_each_lane {
    ($($name:ident($($x:ident),+) = $value:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($x: [u32; N]),+) -> [u32; N] {
            std::array::from_fn(|lane| {
                $(let $x = $x[lane];)+
                $value
            })
        }
    )+};
}

#[inline(always)]
fn float(word: u32) -> f32 {
    f32::from_bits(word)
}

impl<const N: usize> Lanes for Portable<N> {
    const COUNT: u32 = N as u32;
    type Words = [u32; N];

    fn bytes(self) -> impl Bytes {
        self
    }

    fn splat(self, word: u32) -> [u32; N] {
        [word; N]
    }

    fn load(self, from: &[u32], at: u32) -> [u32; N] {
        from[at as usize..at as usize + N]
            .try_into()
            .expect("the slice has N words")
    }

    fn store(self, to: &mut [u32], at: u32, x: [u32; N]) {
        to[at as usize..at as usize + N].copy_from_slice(&x);
    }

    fn spread(self, repeated: [u32; N], first: u32) -> [u32; N] {
        std::array::from_fn(|lane| repeated[first as usize + lane / 4])
    }

    fn repeat(self, from: &[u32; 4]) -> [u32; N] {
        std::array::from_fn(|lane| from[lane % 4])
    }

    fn compress(self, x: [u32; N], keep: u32) -> [u32; N] {
        let (mut kept, mut count) = ([0; N], 0);
        for (lane, word) in x.into_iter().enumerate() {
            kept[count % N] = word;
            count += (keep >> lane & 1) as usize;
        }
        kept
    }

    fn signs(self, x: [u32; N]) -> u32 {
        (0..N).map(|lane| x[lane] >> 31 << lane).sum()
    }

    in_each_lane! {
        add(x, y) = x.wrapping_add(y);
        sub(x, y) = x.wrapping_sub(y);
        mul(x, y) = x.wrapping_mul(y);
        min(x, y) = (x as i32).min(y as i32) as u32;
        and(x, y) = x & y;
        equal(x, y) = u32::from(x == y).wrapping_neg();
        and_not(x, y) = !x & y;
        float_add(x, y) = (float(x) + float(y)).to_bits();
        float_sub(x, y) = (float(x) - float(y)).to_bits();
        float_mul(x, y) = (float(x) * float(y)).to_bits();
        float_div(x, y) = (float(x) / float(y)).to_bits();
        float_sqrt(x) = float(x).sqrt().to_bits();
        to_float(x) = (x as i32 as f32).to_bits();
        // Unlike `round` and `as`, adding 2^23 vectorizes.
        to_integer(x) = (float(x) + 8_388_608.0).to_bits() & 0x7f_ffff;
    }
}
