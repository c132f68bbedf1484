//! Vectors of 32 bytes, so that the hunt's sieves are written once for every processor.
//!
//! The portable version defines what the operations mean. In AVX2 each is one or two instructions.

use super::lanes::Portable;
use std::array::from_fn;

pub const WIDTH: usize = 32;
pub type Block = [u8; WIDTH];
/// One look-up reaches this many entries of a table.
pub const CHUNK: usize = 16;

pub trait Bytes: Copy {
    type Vector: Copy;

    fn get(self, from: &Block) -> Self::Vector;
    fn put(self, x: Self::Vector) -> Block;
    fn or(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// As signed bytes, which stop at their bounds.
    fn saturating_add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// A bit for each signed byte that is above the bound.
    fn above(self, x: Self::Vector, bound: i8) -> u32;
    /// A bit for each byte that is not 255.
    fn not_full(self, x: Self::Vector) -> u32;
    /// What `look_up` takes for the chunk of a table that starts at `first`. Indices are below 128.
    fn within(self, indices: Self::Vector, first: u8) -> Self::Vector;
    /// The entry at the low four bits of each index, or 0 if its highest bit is set.
    fn look_up(self, chunk: &[u8; CHUNK], indices: Self::Vector) -> Self::Vector;
    fn join(self, low: &[u8; CHUNK], high: &[u8; CHUNK]) -> Self::Vector;
    /// Within each half, the bytes of the two in turn: the low eight of each, and the high eight.
    fn interleave(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2];

    /// Byte j of block i becomes byte i of chunk j.
    #[inline(always)]
    fn transpose(self, chunks: &[&[u8; CHUNK]; WIDTH], to: &mut [Block; CHUNK]) {
        let mut rows = [self.get(&[0; WIDTH]); CHUNK];
        for (at, row) in rows.iter_mut().enumerate() {
            *row = self.join(chunks[at], chunks[CHUNK + at]);
        }
        for _ in 0..CHUNK.ilog2() {
            let from = rows;
            for (at, pair) in rows.as_chunks_mut().0.iter_mut().enumerate() {
                *pair = self.interleave(from[at], from[CHUNK / 2 + at]);
            }
        }
        for (to, row) in to.iter_mut().zip(rows) {
            *to = self.put(row);
        }
    }
}

impl<const N: usize> Bytes for Portable<N> {
    type Vector = Block;

    fn get(self, from: &Block) -> Block {
        *from
    }

    fn put(self, x: Block) -> Block {
        x
    }

    #[inline(always)]
    fn or(self, x: Block, y: Block) -> Block {
        from_fn(|i| x[i] | y[i])
    }

    #[inline(always)]
    fn saturating_add(self, x: Block, y: Block) -> Block {
        from_fn(|i| (x[i] as i8).saturating_add(y[i] as i8) as u8)
    }

    fn above(self, x: Block, bound: i8) -> u32 {
        (0..WIDTH).map(|i| u32::from(x[i] as i8 > bound) << i).sum()
    }

    fn not_full(self, x: Block) -> u32 {
        (0..WIDTH).map(|i| u32::from(x[i] != 255) << i).sum()
    }

    fn within(self, indices: Block, first: u8) -> Block {
        indices.map(|it| it.wrapping_sub(first).saturating_add(0x70))
    }

    #[inline(always)]
    fn join(self, low: &[u8; CHUNK], high: &[u8; CHUNK]) -> Block {
        from_fn(|i| [low, high][i / CHUNK][i % CHUNK])
    }

    #[inline(always)]
    fn interleave(self, x: Block, y: Block) -> [Block; 2] {
        let byte =
            |i: usize, first: usize| [&x, &y][i % 2][i / CHUNK * CHUNK + i % CHUNK / 2 + first];
        [from_fn(|i| byte(i, 0)), from_fn(|i| byte(i, CHUNK / 2))]
    }

    /// The library has an instruction for this on ARM and in WebAssembly.
    #[inline(always)]
    fn look_up(self, chunk: &[u8; CHUNK], indices: Block) -> Block {
        let table = wide::u8x16::new(*chunk);
        let half = |first: usize| wide::u8x16::new(from_fn(|i| indices[first + i] & 0x8f));
        let halves = [0, CHUNK].map(|first| table.shuffle_zeroing(half(first)).to_array());
        from_fn(|i| halves[i / CHUNK][i % CHUNK])
    }
}
