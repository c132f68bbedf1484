//! `kernel::list_rows` in AVX2 and AVX-512. Each lane is one divisor of p with one of q.

use super::anchors::Anchor;
use super::divisors::VALUE;
use super::kernel::{Kernel, OCTAVE, Pair};
use std::arch::x86_64::*;

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub fn search_avx2(kernel: &mut Kernel, anchor: Anchor) {
    kernel.search(anchor, |pair, roots| list_rows_avx2(pair, roots));
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi1,bmi2,popcnt")]
pub fn search_avx512(kernel: &mut Kernel, anchor: Anchor) {
    kernel.search(anchor, |pair, roots| list_rows_avx512(pair, roots));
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
