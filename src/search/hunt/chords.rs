//! Further columns of a triple's rows, with no factoring.
//!
//! Any three rows a, a', a'' define the elliptic curve Y^2 = (x + a)(x + a')(x + a''), on which
//! each column b is a point, with Y the product of its three roots. The chord through two of them
//! meets the curve again at x = ((Y ± Y')/(b' - b))^2 - a - a' - a'' - b - b', and this x fits all
//! three rows. Here it is worked out modulo sixteen primes, and one table for each prime says
//! which other rows it may fit.

use super::sieve::MOST_MEMBERS;
use super::triple::{PAIRS, Triple};
use crate::algebra::curve::Row;
use crate::algebra::residues::{PRIMES, Primes, Residues, in_each_lane};
use crate::once::Lazy;
use crate::search::lanes::{Lanes, Vectorized};
use crate::search::vectors::Vectors;

/// Smaller primes divide too many gaps, and larger ones need longer tables.
const MODULI: [u8; PRIMES] = [
    127, 113, 109, 107, 103, 101, 97, 89, 83, 79, 73, 71, 67, 61, 59, 53,
];
const TABLE: usize = 128;
/// So many primes rule out nearly every chord, and the others are then not asked.
const LEADING: usize = 11;
/// Stands for a residue whose denominator the prime divides. No residue is this large, and any
/// residue gives it again under `|`. Every row may fit it.
const UNKNOWN: i16 = TABLE as i16 - 1;

struct Tables {
    primes: Primes,
    /// The residues of 2^16.
    radix: Residues,
    /// For each prime, the inverse of each residue as `Primes` holds it, and 0 for 0.
    inverses: [[u8; TABLE]; PRIMES],
    /// For each prime, all bits set at each square and each multiple of the prime, and then
    /// throughout a last stretch, which serves an unknown row.
    squares: [[u32; 3 * TABLE]; PRIMES],
}

static TABLES: Lazy<Tables> = Lazy::new(|| {
    let mut tables = Tables {
        primes: Primes::new(MODULI),
        radix: Primes::new(MODULI).of(1 << 16),
        inverses: [[0; TABLE]; PRIMES],
        squares: [[0; 3 * TABLE]; PRIMES],
    };
    for (lane, p) in MODULI.map(usize::from).into_iter().enumerate() {
        let one = tables.primes.one.as_array()[lane] as usize;
        tables.squares[lane][2 * TABLE..].fill(u32::MAX);
        for x in 0..p {
            let inverse = (0..p).find(|y| x * y % p == one * one % p);
            tables.inverses[lane][x] = inverse.unwrap_or(0) as u8;
            let places = tables.squares[lane][x * x % p..].iter_mut();
            places.step_by(p).for_each(|it| *it = u32::MAX);
        }
    }
    tables
});

impl Tables {
    #[inline(always)]
    fn raised(&self, x: Residues) -> Residues {
        self.primes.least(self.primes.times(x, self.radix))
    }

    /// The inverse of a word, and `UNKNOWN` for each prime that divides it.
    #[inline(always)]
    fn inverse(&self, word: u64) -> [Residues; 2] {
        let x = self.primes.of(word);
        [
            in_each_lane(|lane| self.inverses[lane][x.as_array()[lane] as usize % TABLE].into()),
            (x - 1).is_negative() & Residues::splat(UNKNOWN),
        ]
    }
}

/// A column from the curve of three rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chord {
    pub rows: [u8; 3],
    /// Which of `PAIRS` the chord joins.
    pub pair: u8,
    pub is_difference: bool,
    /// The other rows that it may fit.
    pub fits: u32,
}

/// A row modulo the primes.
#[derive(Clone, Copy, Default)]
struct Reduced {
    roots: [Residues; 3],
    member: Residues,
    /// The member times 2^16 once more, as the plain square of a slope is.
    raised: Residues,
    unknown: Residues,
}

pub struct Chords {
    rows: Vec<Reduced>,
    /// For each prime and each x: the rows a for which x + a may be a square.
    /// Any byte can index it, which saves a step.
    fitting: Box<[[u32; 256]; PRIMES]>,
    found: Vec<Chord>,
}

impl Chords {
    pub fn new() -> Self {
        Self {
            rows: Vec::new(),
            fitting: Box::new([[0; _]; _]),
            found: Vec::new(),
        }
    }

    /// The chords of each three among so many `lowest` rows that may fit a fourth. None that does
    /// is missed, unless it may fit every row, as the triple's own columns do.
    pub fn find(
        &mut self,
        triple: Triple,
        rows: &[Row],
        lowest: usize,
        vectors: Vectors,
    ) -> &[Chord] {
        assert!((4..=MOST_MEMBERS).contains(&rows.len()) && lowest <= rows.len());
        vectors.run(Find {
            chords: self,
            triple,
            rows,
            lowest,
        });
        &self.found
    }

    /// The rows that the column with this root in one of them may fit. `find` loads the rows.
    pub fn may_fit(&self, row: usize, numerator: u64, denominator: u64) -> u32 {
        let (primes, row) = (&TABLES.primes, &self.rows[row]);
        let [inverse, unknown] = TABLES.inverse(denominator);
        let root = primes.times(primes.of(numerator), inverse);
        let column = primes.least(primes.square(root) - row.member) | unknown | row.unknown;
        self.look_up(&column, 0..PRIMES)
    }

    #[inline(always)]
    fn look_up(&self, column: &Residues, lanes: std::ops::Range<usize>) -> u32 {
        let fitting = |lane: usize| self.fitting[lane][usize::from(column.as_array()[lane] as u8)];
        lanes.fold(u32::MAX, |rows, lane| rows & fitting(lane))
    }

    #[inline(always)]
    fn load<L: Lanes>(&mut self, v: L, tables: &Tables, rows: &[Row]) {
        let primes = &tables.primes;
        self.rows.clear();
        for row in rows {
            let [inverse, unknown] = tables.inverse(row.denominator);
            let mut roots = [inverse; 3];
            for (residues, root) in roots.iter_mut().zip(row.roots()) {
                *residues = primes.least(primes.times(primes.of(root), inverse));
            }
            let member = primes.least(primes.square(roots[0]));
            let raised = tables.raised(member);
            self.rows.push(Reduced {
                roots,
                member,
                raised,
                unknown,
            });
        }
        for (lane, fitting) in self.fitting.iter_mut().enumerate() {
            // Eight vectors of the table stay in registers while the rows pass.
            for start in (0..primes.prime(lane) as u32).step_by(8 * L::COUNT as usize) {
                let mut entries = [v.splat(0); 8];
                for (i, row) in self.rows.iter().enumerate() {
                    let is_known = row.unknown.as_array()[lane] == 0;
                    let from = if is_known {
                        row.member.as_array()[lane] as usize
                    } else {
                        2 * TABLE
                    };
                    let squares =
                        &tables.squares[lane][from + start as usize..][..8 * L::COUNT as usize];
                    for (at, entry) in (0..).zip(&mut entries) {
                        *entry = v.add(
                            *entry,
                            v.and(v.load(squares, at * L::COUNT), v.splat(1 << i)),
                        );
                    }
                }
                for (at, entry) in (0..).zip(entries) {
                    v.store(fitting, start + at * L::COUNT, entry);
                }
            }
            fitting[UNKNOWN as usize] = u32::MAX;
        }
    }
}

struct Find<'a> {
    chords: &'a mut Chords,
    triple: Triple,
    rows: &'a [Row],
    lowest: usize,
}

impl Vectorized for Find<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, v: L) {
        let (
            Self {
                chords,
                triple,
                rows,
                lowest,
            },
            tables,
        ) = (self, &*TABLES);
        let (primes, columns) = (&tables.primes, triple.columns());
        chords.load(v, tables, rows);
        chords.found.clear();
        // Adding p^2 keeps a difference of plain products positive.
        let offset = primes.primes * primes.primes;
        // For each pair b and b': 1/(b' - b), where that is unknown, and b + b'.
        let pairs = PAIRS.map(|[low, high]| {
            let [inverse, unknown] = tables.inverse(columns[high] - columns[low]);
            [
                inverse,
                unknown,
                tables.raised(primes.of(columns[high] + columns[low])) + offset,
            ]
        });
        let all = u32::MAX >> (32 - rows.len());
        let mut xs = [[Residues::default(); 6]; MOST_MEMBERS];
        for k in 2..lowest {
            for j in 1..k {
                let (second, third) = (&chords.rows[j], &chords.rows[k]);
                for (pair, ends) in PAIRS.into_iter().enumerate() {
                    let [inverse, unknown, sum] = pairs[pair];
                    let (sum, unknown) = (
                        sum + second.raised + third.raised,
                        unknown | second.unknown | third.unknown,
                    );
                    let mut factors = [inverse; 2];
                    for (factor, end) in factors.iter_mut().zip(ends) {
                        let both = primes.times(second.roots[end], third.roots[end]);
                        *factor = primes.times(both, inverse);
                        *factor += factor.is_negative() & primes.primes;
                    }
                    for (first, xs) in chords.rows[..j].iter().zip(&mut xs) {
                        let (y, other) = (
                            first.roots[ends[0]] * factors[0],
                            first.roots[ends[1]] * factors[1],
                        );
                        for (sign, rise) in [y + other, y - other + offset].into_iter().enumerate()
                        {
                            let slope = primes.reduce_negated_near_zero(rise);
                            let x = primes.reduce_negated(sum + first.raised - slope * slope);
                            xs[2 * pair + sign] = x | unknown | first.unknown;
                        }
                    }
                }
                for (i, xs) in xs[..j].iter().enumerate() {
                    let others = all & !(1 << i | 1 << j | 1 << k);
                    for (number, x) in xs.iter().enumerate() {
                        let fits = others & chords.look_up(x, 0..LEADING);
                        if fits == 0 {
                            continue;
                        }
                        let fits = fits & chords.look_up(x, LEADING..PRIMES);
                        if fits != 0 && (fits != others || rows.len() < 6) {
                            chords.found.push(Chord {
                                rows: [i, j, k].map(|row| row as u8),
                                pair: number as u8 / 2,
                                is_difference: number % 2 == 1,
                                fits,
                            });
                        }
                    }
                }
            }
        }
    }
}
