//! `Lanes` in AVX2 and AVX-512, and `Bytes` in AVX2.

use super::bytes::{Block, Bytes, CHUNK};
use super::lanes::{Lanes, Vectorized};
use std::arch::x86_64::*;
use std::mem::transmute;

/// Proof that the processor has AVX2. Only `detect` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

/// Proof that the processor has AVX-512, and AVX2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        use std::arch::is_x86_feature_detected as has;
        (has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")).then_some(Self(()))
    }

    pub fn run<W: Vectorized>(self, work: W) -> W::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<W: Vectorized>(v: Avx2, work: W) -> W::Output {
            work.run(v)
        }
        // SAFETY: `self` proves that the processor has these.
        unsafe { enabled(self, work) }
    }
}

impl Avx512 {
    pub fn detect() -> Option<Self> {
        use std::arch::is_x86_feature_detected as has;
        (Avx2::detect().is_some() && has!("avx512f") && has!("avx512dq")).then_some(Self(()))
    }

    pub fn run<W: Vectorized>(self, work: W) -> W::Output {
        #[target_feature(enable = "avx512f,avx512dq,bmi1,bmi2,popcnt")]
        fn enabled<W: Vectorized>(v: Avx512, work: W) -> W::Output {
            work.run(v)
        }
        // SAFETY: `self` proves that the processor has these.
        unsafe { enabled(self, work) }
    }
}

impl From<Avx512> for Avx2 {
    fn from(_: Avx512) -> Self {
        Self(())
    }
}

/// Methods whose bodies are intrinsics.
macro_rules! instructions {
    ($(fn $name:ident($($x:ident: $kind:ty),+) $(-> $result:ty)? { $body:expr })+) => {$(
        #[inline(always)]
        fn $name(self, $($x: $kind),+) $(-> $result)? {
            // SAFETY: `self` proves that the instructions exist, and whatever is read or written
            // is a slice that was just cut to that length.
            unsafe { $body }
        }
    )+};
}

/// Methods that are one intrinsic on vectors of integers or of floats.
macro_rules! in_each_lane {
    ($($name:ident($($x:ident),+) = $intrinsic:ident;)+) => {$(
        #[inline(always)]
        #[allow(clippy::useless_transmute, clippy::missing_transmute_annotations)]
        fn $name(self, $($x: Self::Words),+) -> Self::Words {
            // SAFETY: `self` proves that the instruction exists, and any bits are a float.
            unsafe { transmute($intrinsic($(transmute($x)),+)) }
        }
    )+};
}

impl Bytes for Avx2 {
    type Vector = __m256i;

    instructions! {
        fn get(from: &Block) -> __m256i { _mm256_loadu_si256(from.as_ptr().cast()) }
        fn put(x: __m256i) -> Block { transmute::<__m256i, Block>(x) }
        fn or(x: __m256i, y: __m256i) -> __m256i { _mm256_or_si256(x, y) }
        fn saturating_add(x: __m256i, y: __m256i) -> __m256i { _mm256_adds_epi8(x, y) }
        fn above(x: __m256i, bound: i8) -> u32 { _mm256_movemask_epi8(_mm256_cmpgt_epi8(x, _mm256_set1_epi8(bound))) as u32 }
        fn not_full(x: __m256i) -> u32 { !_mm256_movemask_epi8(_mm256_cmpeq_epi8(x, _mm256_set1_epi8(-1))) as u32 }
        fn within(indices: __m256i, first: u8) -> __m256i {
            _mm256_adds_epu8(_mm256_sub_epi8(indices, _mm256_set1_epi8(first as i8)), _mm256_set1_epi8(0x70))
        }
        fn join(low: &[u8; CHUNK], high: &[u8; CHUNK]) -> __m256i { _mm256_loadu2_m128i(high.as_ptr().cast(), low.as_ptr().cast()) }
        fn interleave(x: __m256i, y: __m256i) -> [__m256i; 2] { [_mm256_unpacklo_epi8(x, y), _mm256_unpackhi_epi8(x, y)] }
        fn look_up(chunk: &[u8; CHUNK], indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(chunk.as_ptr().cast())), indices)
        }
    }
}

impl Lanes for Avx2 {
    const COUNT: u32 = 8;
    type Words = __m256i;

    fn bytes(self) -> impl Bytes {
        self
    }

    instructions! {
        fn prefetch(address: *const u32) { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
        fn splat(word: u32) -> __m256i { _mm256_set1_epi32(word as i32) }
        fn load(from: &[u32], at: u32) -> __m256i { _mm256_loadu_si256(from[at as usize..at as usize + 8].as_ptr().cast()) }
        fn store(to: &mut [u32], at: u32, x: __m256i) { _mm256_storeu_si256(to[at as usize..at as usize + 8].as_mut_ptr().cast(), x) }
        fn spread(repeated: __m256i, first: u32) -> __m256i {
            _mm256_castps_si256(_mm256_permutevar_ps(
                _mm256_castsi256_ps(repeated),
                _mm256_setr_m128i(_mm_set1_epi32(first as i32), _mm_set1_epi32(first as i32 + 1)),
            ))
        }
        fn repeat(from: &[u32; 4]) -> __m256i {
            _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast()))
        }
        fn compress(x: __m256i, keep: u32) -> __m256i {
            _mm256_permutevar8x32_epi32(x, _mm256_loadu_si256(KEPT_LANES[keep as usize % 256].as_ptr().cast()))
        }
        fn signs(x: __m256i) -> u32 { _mm256_movemask_ps(_mm256_castsi256_ps(x)) as u32 }
    }

    in_each_lane! {
        add(x, y) = _mm256_add_epi32;
        sub(x, y) = _mm256_sub_epi32;
        mul(x, y) = _mm256_mullo_epi32;
        min(x, y) = _mm256_min_epi32;
        and(x, y) = _mm256_and_si256;
        equal(x, y) = _mm256_cmpeq_epi32;
        and_not(x, y) = _mm256_andnot_si256;
        float_add(x, y) = _mm256_add_ps;
        float_sub(x, y) = _mm256_sub_ps;
        float_mul(x, y) = _mm256_mul_ps;
        float_div(x, y) = _mm256_div_ps;
        float_sqrt(x) = _mm256_sqrt_ps;
        to_float(x) = _mm256_cvtepi32_ps;
        to_integer(x) = _mm256_cvtps_epi32;
    }
}

impl Lanes for Avx512 {
    const COUNT: u32 = 16;
    type Words = __m512i;

    fn bytes(self) -> impl Bytes {
        Avx2::from(self)
    }

    instructions! {
        fn prefetch(address: *const u32) { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
        fn splat(word: u32) -> __m512i { _mm512_set1_epi32(word as i32) }
        fn load(from: &[u32], at: u32) -> __m512i { _mm512_loadu_si512(from[at as usize..at as usize + 16].as_ptr().cast()) }
        fn store(to: &mut [u32], at: u32, x: __m512i) { _mm512_storeu_si512(to[at as usize..at as usize + 16].as_mut_ptr().cast(), x) }
        fn spread(repeated: __m512i, _first: u32) -> __m512i {
            _mm512_permutexvar_epi32(_mm512_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3), repeated)
        }
        fn repeat(from: &[u32; 4]) -> __m512i {
            _mm512_broadcast_i32x4(_mm_loadu_si128(from.as_ptr().cast()))
        }
        fn compress(x: __m512i, keep: u32) -> __m512i { _mm512_maskz_compress_epi32(keep as u16, x) }
        fn signs(x: __m512i) -> u32 { _mm512_movepi32_mask(x).into() }
        fn equal(x: __m512i, y: __m512i) -> __m512i { _mm512_movm_epi32(_mm512_cmpeq_epi32_mask(x, y)) }
    }

    in_each_lane! {
        add(x, y) = _mm512_add_epi32;
        sub(x, y) = _mm512_sub_epi32;
        mul(x, y) = _mm512_mullo_epi32;
        min(x, y) = _mm512_min_epi32;
        and(x, y) = _mm512_and_si512;
        and_not(x, y) = _mm512_andnot_si512;
        float_add(x, y) = _mm512_add_ps;
        float_sub(x, y) = _mm512_sub_ps;
        float_mul(x, y) = _mm512_mul_ps;
        float_div(x, y) = _mm512_div_ps;
        float_sqrt(x) = _mm512_sqrt_ps;
        to_float(x) = _mm512_cvtepi32_ps;
        to_integer(x) = _mm512_cvtps_epi32;
    }
}

/// For each mask of eight lanes, the numbers of its set lanes.
static KEPT_LANES: [[u32; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut at = 0;
    while at < 256 * 8 {
        let (mask, lane) = (at / 8, at % 8);
        if mask >> lane & 1 == 1 {
            table[mask][(mask % (1usize << lane)).count_ones() as usize] = lane as u32;
        }
        at += 1;
    }
    table
};
