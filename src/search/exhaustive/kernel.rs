//! Finds the rows strictly inside an anchor that fit at least M of its candidate columns.
//!
//! Two candidates y < y' differ by y'^2 - y^2 = pq, with p = y' - y and q = y' + y. A row that
//! fits both has a root z = t - s in the first, where st = pq/4 and s, t are both integers or
//! both halves of odd integers. So the divisors of p and q list its rows, and each is then tried
//! against all candidates.
//!
//! Everything is in `f32`, sixteen to a vector. Within the window y < z < x, s, t and z are below
//! 2^22 and so exact; outside it rounding is monotonic and cannot bring a row in. The portable
//! code is here, and `x86` holds the same step in vector instructions.

use super::anchors::Anchor;
use super::divisors::{DivisorTable, Quad, VALUE};
use crate::search::vectors::{Level, Vectors};
use sumsq_check::Shape;

pub const LANES: usize = 16;
/// Added to the bits of a float, this doubles it.
pub const OCTAVE: i32 = 1 << 23;

pub type Lanes = [f32; LANES];

/// A candidate: its root x in the anchor's highest row, and y^2 both rounded and modulo 2^32.
#[derive(Clone, Copy)]
pub struct Column {
    x: f32,
    pub square: f32,
    pub wrapped_square: u32,
}

/// Two candidate columns, and the window in which their rows lie.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub p: &'a [Quad],
    pub q: &'a [Quad],
    /// 1/2 if p and q are odd, and 1 if they are even.
    pub unit: f32,
    /// The powers of 2 that s and t share out, in `OCTAVE`s.
    pub twos: i32,
    /// The bits of the largest float below p/2. A larger s gives z <= y.
    pub most: i32,
    /// How many powers of 2 one odd divisor can take within the window.
    pub octaves: i32,
    /// The roots of the anchor's lowest and highest row in the first column.
    pub y: f32,
    pub x: f32,
}

impl Pair<'_> {
    /// Room for every row of the pair, and for a vector written past the last.
    fn room(&self) -> usize {
        (self.p.len() * self.q.len() * self.octaves as usize + 1) * LANES
    }
}

pub struct Kernel<'a> {
    shape: Shape,
    table: &'a DivisorTable,
    vectors: Vectors,
    columns: Vec<Column>,
    pairs: Vec<Pair<'a>>,
    /// For each row listed: its root z, and the y of that column.
    roots: Vec<f32>,
    bases: Vec<f32>,
    found: Vec<u64>,
}

impl<'a> Kernel<'a> {
    pub fn new(shape: Shape, table: &'a DivisorTable, vectors: Vectors) -> Self {
        let (columns, pairs, roots, bases, found) = Default::default();
        Self {
            shape,
            table,
            vectors,
            columns,
            pairs,
            roots,
            bases,
            found,
        }
    }

    /// The rows, as distances above the lowest, ascending. It holds every row of every solution
    /// of the shape with this anchor, and perhaps a few that fit fewer candidates.
    pub fn inner_rows(&mut self, anchor: Anchor) -> &[u64] {
        self.found.clear();
        match self.vectors.level() {
            Level::Portable => self.search(anchor, list_rows, try_rows),
            // SAFETY: `Vectors` names only instructions that this processor has.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { super::x86::search_avx2(self, anchor) },
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { super::x86::search_avx512(self, anchor) },
        }
        self.found.sort_unstable();
        self.found.dedup();
        &self.found
    }

    /// Inlined into each instruction set's entry point, and compiled for it there.
    #[inline(always)]
    pub fn search(
        &mut self,
        anchor: Anchor,
        list_rows: impl Fn(&Pair, &mut [f32]) -> usize,
        try_rows: impl Fn(&Lanes, &Lanes, &[Column], u32) -> u16,
    ) {
        self.choose_pairs(anchor);
        let mut rows = 0;
        for pair in &self.pairs {
            if self.roots.len() < rows + pair.room() {
                self.roots.resize(2 * (rows + pair.room()), 0.0);
                self.bases.resize(2 * (rows + pair.room()), 0.0);
            }
            let count = list_rows(pair, &mut self.roots[rows..]);
            self.bases[rows..rows + LANES].fill(pair.y);
            if count > LANES {
                self.bases[rows..rows + count].fill(pair.y);
            }
            // The N - 2 inner rows of a solution all fit the pair that lies in it.
            rows += if count + 2 >= self.shape.columns {
                count
            } else {
                0
            };
        }
        let (roots, bases) = (self.roots.as_chunks().0, self.bases.as_chunks().0);
        for chunk in 0..rows.div_ceil(LANES) {
            let (z, y) = (&roots[chunk], &bases[chunk]);
            let promising = try_rows(z, y, &self.columns, self.shape.rows as u32);
            if promising != 0 {
                let lanes =
                    (0..LANES.min(rows - chunk * LANES)).filter(|i| promising >> i & 1 == 1);
                self.found
                    .extend(lanes.map(|i| (z[i] as u64).pow(2) - (y[i] as u64).pow(2)));
            }
        }
    }

    /// Splits the candidates into M - 1 groups. Any M candidates have two in one group, so only
    /// pairs within a group are needed.
    #[inline(always)]
    fn choose_pairs(&mut self, Anchor { gap, candidates }: Anchor) {
        self.columns.clear();
        for &y in candidates {
            let (square, wrapped_square) = (y as f32 * y as f32, y.wrapping_mul(y));
            let x = nearest_root(square + gap as f32) as f32;
            self.columns.push(Column {
                x,
                square,
                wrapped_square,
            });
        }
        self.pairs.clear();
        let groups = self.shape.rows - 1;
        for i in 0..candidates.len() - groups {
            let mut j = i + groups;
            while j < candidates.len() {
                let (p, q) = (candidates[j] - candidates[i], candidates[j] + candidates[i]);
                let twos = (p.trailing_zeros() + q.trailing_zeros()).saturating_sub(2) as i32;
                let (x, least) = (self.columns[i].x, self.columns[j].x - self.columns[i].x);
                let most = (p as f32 * 0.5).to_bits() as i32 - 1;
                let window = (most - (least * 0.5).to_bits() as i32) / OCTAVE;
                self.pairs.push(Pair {
                    p: self.table.of_odd_part(p),
                    q: self.table.of_odd_part(q),
                    unit: 1.0 - 0.5 * (p % 2) as f32,
                    twos: twos * OCTAVE,
                    most,
                    octaves: window.min(twos) + 1,
                    y: candidates[i] as f32,
                    x,
                });
                j += groups;
            }
        }
    }
}

/// The nearest integer to a float in 0..2^23. Unlike `round` and `as`, this vectorizes.
#[inline(always)]
fn nearest(value: f32) -> u32 {
    (value + 8_388_608.0).to_bits() & 0x7f_ffff
}

/// Three roundings put the root off by at most 2^-23 of itself, a quarter at the greatest height.
#[inline(always)]
fn nearest_root(square: f32) -> u32 {
    nearest(square.sqrt())
}

/// Writes the root z of each row strictly inside the anchor that fits the pair, and counts them.
fn list_rows(pair: &Pair, roots: &mut [f32]) -> usize {
    let entries = |quad: &Quad| quad.divisors.into_iter().zip(quad.cofactors);
    let value = |entry: u32| (entry & VALUE) as f32;
    let mut count = 0;
    for (a, a_cofactor) in pair.p.iter().flat_map(entries) {
        for (b, b_cofactor) in pair.q.iter().flat_map(entries) {
            let s = (pair.unit * value(a) * value(b)).to_bits() as i32;
            if s > pair.most {
                break;
            }
            let t =
                (pair.unit * value(a_cofactor) * value(b_cofactor)).to_bits() as i32 + pair.twos;
            // A prime that p could still give to s is taken from p, not from q. That divisor is
            // then met under another (a, b).
            let is_repeat = a_cofactor & b & !VALUE != 0;
            let mut twos = ((pair.most - s) & -OCTAVE).min(pair.twos);
            for _ in 0..pair.octaves {
                let z = f32::from_bits((t - twos) as u32) - f32::from_bits((s + twos) as u32);
                roots[count] = z;
                count += usize::from(!is_repeat & (twos >= 0) & (z < pair.x));
                twos -= OCTAVE;
            }
        }
    }
    count
}

/// Marks the rows z^2 - y^2 that fit enough columns. A rounded root is confirmed modulo 2^32,
/// which a true square always passes.
fn try_rows(z: &Lanes, y: &Lanes, columns: &[Column], enough: u32) -> u16 {
    let rounded: Lanes = std::array::from_fn(|i| (z[i] - y[i]) * (z[i] + y[i]));
    let wrapped: [u32; LANES] =
        std::array::from_fn(|i| nearest(z[i] - y[i]).wrapping_mul(nearest(z[i] + y[i])));
    let mut fits = [0; LANES];
    for column in columns {
        for i in 0..LANES {
            let root = nearest_root(rounded[i] + column.square);
            fits[i] += u32::from(
                root.wrapping_mul(root) == wrapped[i].wrapping_add(column.wrapped_square),
            );
        }
    }
    (0..LANES).map(|i| u16::from(fits[i] >= enough) << i).sum()
}
