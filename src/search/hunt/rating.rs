//! Guesses how many rows a triple has, from the points of its elliptic curve modulo small primes.
//!
//! A curve of high rank tends to have many points modulo each prime p. The Mestre-Nagao sum adds
//! up log(N/p), where N is their number.

use super::triple::Triple;
use crate::algebra::residues::{PRIMES, Primes};
use crate::algebra::words::small_primes;
use crate::once::Lazy;

/// Ratings and costs count in these parts of a bit.
pub const BIT: f32 = 64.0;

/// Sixteen primes, each with its term of the sum for every middle and width modulo it.
struct Terms {
    primes: Primes,
    terms: [Vec<i16>; PRIMES],
}

/// Further primes, up to 2000, find no more classes.
static TERMS: Lazy<[Terms; 2]> = Lazy::new(|| {
    let mut small = small_primes().map(|p| p as u8);
    std::array::from_fn(|_| {
        let primes = std::array::from_fn(|_| small.next().expect("there are more"));
        Terms {
            primes: Primes::new(primes),
            terms: primes.map(|p| terms(p.into())),
        }
    })
});

/// Multiplying both gaps by a square changes nothing, so each count serves many entries.
fn terms(p: usize) -> Vec<i16> {
    let mut roots = vec![0u32; 2 * p];
    (0..p).for_each(|x| {
        [0, p]
            .into_iter()
            .for_each(|lap| roots[lap + x * x % p] += 1)
    });
    let mut terms = vec![None; p * p];
    for (middle, width) in (0..p).flat_map(|middle| (0..p).map(move |width| (middle, width))) {
        if terms[middle * p + width].is_none() {
            let rows = (0..p).map(|x| roots[x] * roots[x + middle] * roots[x + width]);
            let points = 4 + rows.sum::<u32>();
            // The weights, in bits, where the curve stays smooth modulo p and where it does not.
            let is_smooth = middle != 0 && width != 0 && middle != width;
            let weight = if is_smooth { 9.0 } else { 3.3 };
            let term = (BIT * weight * (points as f32 / p as f32).ln()).round() as i16;
            for square in (1..=p / 2).map(|root| root * root) {
                terms[middle * square % p * p + width * square % p] = Some(term);
            }
        }
    }
    terms.into_iter().flatten().collect()
}

/// The weighted sum over the 32 odd primes up to 137.
pub fn rating(triple: Triple) -> i32 {
    let [_, middle, width] = triple.columns();
    let mut sum = 0;
    for Terms { primes, terms } in &*TERMS {
        let (middle, width) = (primes.of(middle), primes.of(width));
        for (lane, terms) in terms.iter().enumerate() {
            let at = middle.as_array()[lane] as usize * primes.prime(lane)
                + width.as_array()[lane] as usize;
            sum += i32::from(terms[at]);
        }
    }
    sum
}
