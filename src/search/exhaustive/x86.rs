//! The kernel's two steps in AVX2 and AVX-512.
//!
//! In `list_rows` a lane is one divisor of p with one of q, and in `try_rows` it is a row.

use super::anchors::Anchor;
use super::divisors::VALUE;
use super::kernel::{Column, Kernel, Lanes, OCTAVE, Pair};
use std::arch::x86_64::*;

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub fn search_avx2(kernel: &mut Kernel, anchor: Anchor) {
    kernel.search(
        anchor,
        |pair, roots| list_rows_avx2(pair, roots),
        |z, y, columns, enough| try_rows_avx2(z, y, columns, enough),
    );
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi1,bmi2,popcnt")]
pub fn search_avx512(kernel: &mut Kernel, anchor: Anchor) {
    kernel.search(
        anchor,
        |pair, roots| list_rows_avx512(pair, roots),
        |z, y, columns, enough| try_rows_avx512(z, y, columns, enough),
    );
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,popcnt")]
fn list_rows_avx512(pair: &Pair, roots: &mut [f32]) -> usize {
    let each_four_times = _mm512_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    let spread =
        |entries| _mm512_permutexvar_epi32(each_four_times, _mm512_castsi128_si512(load(entries)));
    let value =
        |entries| _mm512_cvtepi32_ps(_mm512_and_si512(entries, _mm512_set1_epi32(VALUE as i32)));
    let bits = |x, y| _mm512_castps_si512(_mm512_mul_ps(x, y));
    let (most, all_twos) = (_mm512_set1_epi32(pair.most), _mm512_set1_epi32(pair.twos));
    let (octave, unit) = (_mm512_set1_epi32(-OCTAVE), _mm512_set1_ps(pair.unit));
    let mut count = 0;
    for p in pair.p {
        let a = _mm512_mul_ps(value(spread(&p.divisors)), unit);
        let tags = _mm512_and_si512(spread(&p.cofactors), _mm512_set1_epi32(!VALUE as i32));
        let a_cofactor = _mm512_castsi512_ps(_mm512_add_epi32(
            bits(value(spread(&p.cofactors)), unit),
            all_twos,
        ));
        for q in pair.q {
            let b = _mm512_broadcast_i32x4(load(&q.divisors));
            let s = bits(a, value(b));
            let t = bits(
                a_cofactor,
                value(_mm512_broadcast_i32x4(load(&q.cofactors))),
            );
            let is_first = _mm512_testn_epi32_mask(tags, b);
            let mut twos = _mm512_min_epi32(
                _mm512_and_si512(_mm512_sub_epi32(most, s), octave),
                all_twos,
            );
            for _ in 0..pair.octaves {
                let (s, t) = (_mm512_add_epi32(s, twos), _mm512_sub_epi32(t, twos));
                let z = _mm512_sub_ps(_mm512_castsi512_ps(t), _mm512_castsi512_ps(s));
                let keep = _mm512_mask_cmpge_epi32_mask(is_first, twos, _mm512_setzero_si512());
                let keep = _mm512_mask_cmplt_ps_mask(keep, z, _mm512_set1_ps(pair.x));
                let slots = &mut roots[count..count + 16];
                // SAFETY: `slots` holds sixteen floats.
                unsafe { _mm512_storeu_ps(slots.as_mut_ptr(), _mm512_maskz_compress_ps(keep, z)) };
                count += keep.count_ones() as usize;
                twos = _mm512_add_epi32(twos, octave);
            }
        }
    }
    count
}

#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn list_rows_avx2(pair: &Pair, roots: &mut [f32]) -> usize {
    let spread = |two: &[u32]| {
        _mm256_setr_m128i(_mm_set1_epi32(two[0] as i32), _mm_set1_epi32(two[1] as i32))
    };
    let value =
        |entries| _mm256_cvtepi32_ps(_mm256_and_si256(entries, _mm256_set1_epi32(VALUE as i32)));
    let bits = |x, y| _mm256_castps_si256(_mm256_mul_ps(x, y));
    let (most, all_twos) = (_mm256_set1_epi32(pair.most), _mm256_set1_epi32(pair.twos));
    let (octave, unit) = (_mm256_set1_epi32(-OCTAVE), _mm256_set1_ps(pair.unit));
    let mut count = 0;
    for (divisors, cofactors) in pair
        .p
        .iter()
        .flat_map(|p| p.divisors.chunks(2).zip(p.cofactors.chunks(2)))
    {
        let a = _mm256_mul_ps(value(spread(divisors)), unit);
        let tags = _mm256_and_si256(spread(cofactors), _mm256_set1_epi32(!VALUE as i32));
        let a_cofactor = _mm256_castsi256_ps(_mm256_add_epi32(
            bits(value(spread(cofactors)), unit),
            all_twos,
        ));
        for q in pair.q {
            let b = _mm256_broadcastsi128_si256(load(&q.divisors));
            let s = bits(a, value(b));
            let t = bits(
                a_cofactor,
                value(_mm256_broadcastsi128_si256(load(&q.cofactors))),
            );
            let is_first = _mm256_cmpeq_epi32(_mm256_and_si256(tags, b), _mm256_setzero_si256());
            let mut twos = _mm256_min_epi32(
                _mm256_and_si256(_mm256_sub_epi32(most, s), octave),
                all_twos,
            );
            for _ in 0..pair.octaves {
                let (s, t) = (_mm256_add_epi32(s, twos), _mm256_sub_epi32(t, twos));
                let z = _mm256_sub_ps(_mm256_castsi256_ps(t), _mm256_castsi256_ps(s));
                // Only sign bits count here, and that of `twos` says that it is negative.
                let keep = _mm256_castsi256_ps(_mm256_andnot_si256(twos, is_first));
                let keep =
                    _mm256_and_ps(keep, _mm256_cmp_ps::<_CMP_LT_OQ>(z, _mm256_set1_ps(pair.x)));
                let keep = _mm256_movemask_ps(keep) as u8;
                let order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(KEPT_LANES[usize::from(keep)]));
                let slots = &mut roots[count..count + 8];
                // SAFETY: `slots` holds eight floats.
                unsafe { _mm256_storeu_ps(slots.as_mut_ptr(), _mm256_permutevar8x32_ps(z, order)) };
                count += keep.count_ones() as usize;
                twos = _mm256_add_epi32(twos, octave);
            }
        }
    }
    count
}

#[inline]
#[target_feature(enable = "avx512f")]
fn try_rows_avx512(z: &Lanes, y: &Lanes, columns: &[Column], enough: u32) -> u16 {
    // SAFETY: each holds sixteen floats.
    let (z, y) = unsafe { (_mm512_loadu_ps(z.as_ptr()), _mm512_loadu_ps(y.as_ptr())) };
    let (difference, sum) = (_mm512_sub_ps(z, y), _mm512_add_ps(z, y));
    let rounded = _mm512_mul_ps(difference, sum);
    let wrapped = _mm512_mullo_epi32(_mm512_cvtps_epi32(difference), _mm512_cvtps_epi32(sum));
    let mut fits = _mm512_setzero_si512();
    for column in columns {
        let root = _mm512_cvtps_epi32(_mm512_sqrt_ps(_mm512_add_ps(
            rounded,
            _mm512_set1_ps(column.square),
        )));
        let rest = _mm512_sub_epi32(_mm512_mullo_epi32(root, root), wrapped);
        let is_square =
            _mm512_cmpeq_epi32_mask(rest, _mm512_set1_epi32(column.wrapped_square as i32));
        fits = _mm512_mask_add_epi32(fits, is_square, fits, _mm512_set1_epi32(1));
    }
    _mm512_cmpge_epu32_mask(fits, _mm512_set1_epi32(enough as i32))
}

#[inline]
#[target_feature(enable = "avx2")]
fn try_rows_avx2(z: &Lanes, y: &Lanes, columns: &[Column], enough: u32) -> u16 {
    let mut promising = 0;
    for half in [0, 8] {
        // SAFETY: eight floats follow `half` in each.
        let (z, y) = unsafe {
            (
                _mm256_loadu_ps(z[half..].as_ptr()),
                _mm256_loadu_ps(y[half..].as_ptr()),
            )
        };
        let (difference, sum) = (_mm256_sub_ps(z, y), _mm256_add_ps(z, y));
        let rounded = _mm256_mul_ps(difference, sum);
        let wrapped = _mm256_mullo_epi32(_mm256_cvtps_epi32(difference), _mm256_cvtps_epi32(sum));
        // This counts down, since a lane that compares equal holds -1, and is negative at `enough`.
        let mut needed = _mm256_set1_epi32(enough as i32 - 1);
        for column in columns {
            let root = _mm256_cvtps_epi32(_mm256_sqrt_ps(_mm256_add_ps(
                rounded,
                _mm256_set1_ps(column.square),
            )));
            let rest = _mm256_sub_epi32(_mm256_mullo_epi32(root, root), wrapped);
            needed = _mm256_add_epi32(
                needed,
                _mm256_cmpeq_epi32(rest, _mm256_set1_epi32(column.wrapped_square as i32)),
            );
        }
        promising |= (_mm256_movemask_ps(_mm256_castsi256_ps(needed)) as u16) << half;
    }
    promising
}

/// For each mask of eight lanes, the numbers of its set lanes, one to a byte.
static KEPT_LANES: [i64; 256] = {
    let mut table = [0; 256];
    let mut mask = 1usize;
    while mask < 256 {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as i64;
        mask += 1;
    }
    table
};

#[inline(always)]
fn load(entries: &[u32; 4]) -> __m128i {
    // SAFETY: `entries` is sixteen bytes long, and every x86-64 has SSE2.
    unsafe { _mm_loadu_si128(entries.as_ptr().cast()) }
}
