//! A step of the walk: the rows of a triple, and the further columns that fit several of them.

use super::pair::{Hit, Pair, Root};
use super::sieve::{MOST_MEMBERS, Sieve};
use super::strategy::{self, Lead, Promise, Strategy};
use super::table::{NearMiss, blocks};
use super::triple::Triple;
use crate::algebra::curve::Row;
use crate::algebra::words::{exact_root, gcd};
use crate::control::Control;
use crate::search::vectors::Vectors;
use crate::solution::blocks::members_of;
use crate::solution::{Class, Member, Solution};
use num_integer::Integer;

/// What a step came upon.
#[derive(Default)]
pub struct Haul {
    pub leads: Vec<Lead>,
    pub classes: Vec<Class>,
    pub near_misses: Vec<NearMiss>,
    /// Rows, pairs and triples that were too high for machine words, and so not walked from.
    pub too_high: u64,
}

/// One thread's part of a hunt, which needs nothing shared.
pub struct Explorer {
    pub(super) strategy: Strategy,
    pub(super) sieve: Sieve,
    /// Once this is cancelled, a haul may be incomplete.
    pub(super) control: Control,
}

impl Explorer {
    pub fn new(strategy: Strategy, vectors: Vectors) -> Self {
        Self {
            strategy,
            sieve: Sieve::new(vectors),
            control: Control::default(),
        }
    }

    /// Replaces a guessed cost by one from the triple's rows.
    pub fn rate(&mut self, lead: Lead) -> Lead {
        let rows = self.rows(lead.triple, &mut 0).len();
        self.strategy
            .lead(|| Some(lead.triple), Promise::Rated { rows })
            .unwrap_or(lead)
    }

    /// The rows whose denominator divides that of the known row, or `ROW_SCALE`, or their lcm.
    pub(super) fn rows(&mut self, triple: Triple, too_high: &mut u64) -> Vec<Row> {
        let denominator = triple.reduced().denominator;
        self.sieve.load(triple.roots().map(Root::integer));
        let factor = strategy::ROW_SCALE / strategy::ROW_SCALE.gcd(&denominator);
        let pair = self.sieve.cheapest(&[[0, 1], [0, 2], [1, 2]], factor);
        let Some((pair, hits)) =
            pair.and_then(|pair| Some((pair, self.sieve.hits(pair, &[], strategy::ROW_BUDGET)?)))
        else {
            *too_high += 1;
            return Vec::new();
        };
        let row = |hit: &Hit| {
            let square = |root: u128| (root >> 63 == 0).then(|| root * root);
            let root = |known: u64| {
                let sum = square(hit.root)? + square(u128::from(known) * u128::from(pair.scale))?;
                exact_root(sum - square(pair.roots[0].into())?).map(u128::from)
            };
            let [x, y, z] = triple.roots().map(root);
            Row::new(
                [x?, y?, z?],
                u128::from(denominator) * u128::from(pair.scale),
            )
        };
        let rows: Vec<_> = hits.iter().filter_map(row).collect();
        *too_high += (hits.len() - rows.len()) as u64;
        rows
    }

    /// Only the lowest rows are paired, but every column that a pair gives is tried on all.
    pub fn visit(&mut self, triple: Triple) -> Haul {
        let mut haul = Haul::default();
        let rows = self.rows(triple, &mut haul.too_high);
        let mut rows = Row::with_combinations(rows, strategy::COMBINED_ROWS);
        rows.truncate(MOST_MEMBERS);
        self.sieve.load(rows.iter().map(Root::of_row));
        let mut columns = Vec::new();
        let ranks = (0..rows.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
        for members in ranks.filter(|[i, j]| (i + j) % 2 == 0 && i + j < strategy::PAIR_RANKS) {
            let Some(pair) = self.sieve.pair(members, strategy::COLUMN_SCALE) else {
                haul.too_high += 1;
                continue;
            };
            let low = rows[pair.members[0]];
            let known = low
                .roots()
                .map(|root| u128::from(root) * u128::from(pair.scale / low.denominator));
            let hits = self
                .sieve
                .hits(pair, &known, strategy::PAIR_BUDGET)
                .unwrap_or_default();
            add_leads(&self.strategy, &rows, pair, hits, &mut haul);
            let wide = hits.iter().filter(|hit| hit.fits.count_ones() >= 4);
            columns.extend(wide.map(|hit| (hit.fits, pair.column(hit))));
        }
        columns.sort();
        columns.dedup();
        let own = triple.reduced().columns();
        columns.extend(own.clone().map(|column| ((1 << rows.len()) - 1, column)));
        let fits: Vec<_> = columns.iter().map(|column| column.0).collect();
        for (fitting, kept) in blocks(&fits, self.strategy.least) {
            let a: Vec<_> = members_of(kept).map(|i| Member::of_row(&rows[i])).collect();
            let b: Vec<_> = fitting.iter().map(|&j| columns[j].1.clone()).collect();
            haul.classes.push(Solution::of_members(&a, &b).0.class());
        }
        if let Some(lowest) = self
            .strategy
            .rows_on_three_columns
            .and_then(|count| rows.get(..count))
        {
            let a: Vec<_> = lowest.iter().map(Member::of_row).collect();
            haul.classes.push(Solution::of_members(&a, &own).0.class());
        }
        haul
    }
}

/// The pair and any third row are a triple, whose rows are the columns here.
fn add_leads(strategy: &Strategy, rows: &[Row], pair: Pair, hits: &[Hit], haul: &mut Haul) {
    let (mut counts, mut further) = ([3; MOST_MEMBERS], [0; MOST_MEMBERS]);
    for hit in hits {
        for member in members_of(hit.fits) {
            counts[member] += 1;
            further[member] = further[member].max(hit.fits.count_ones() - 3);
        }
    }
    for third in (0..rows.len()).filter(|third| !pair.members.contains(third)) {
        let triple = || {
            let fitting = hits.iter().filter(|hit| hit.fits >> third & 1 == 1);
            let triple = triple_of(pair, Root::of_row(&rows[third]), fitting);
            haul.too_high += u64::from(triple.is_none());
            triple
        };
        let promise = Promise::Glimpsed {
            rows: counts[third],
            further_columns: further[third],
        };
        haul.leads.extend(strategy.lead(triple, promise));
    }
}

/// At the least scale that keeps the hits integers, so that listing its rows meets them again.
fn triple_of<'a>(pair: Pair, third: Root, hits: impl Iterator<Item = &'a Hit>) -> Option<Triple> {
    let shared = third.denominator.gcd(&pair.scale);
    let own = third.numerator.checked_mul(pair.scale / shared)?;
    let common = own.gcd(&pair.roots[0]).gcd(&pair.roots[1]);
    let common = hits.fold(common, |common, hit| gcd(hit.root, common.into()) as u64);
    let [x, y] = pair
        .roots
        .map(|root| (root / common).checked_mul(third.denominator / shared));
    Triple::new([x?, y?, own / common])
}
