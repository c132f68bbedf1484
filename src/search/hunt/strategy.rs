//! The choices that steer a hunt. Most were picked by classes found per second in short runs.

use super::lead::{Lead, Parent};
use super::rating::{BIT, rating};
use super::triple::{Triple, threes};
use crate::algebra::curve::Row;
use crate::error::{Error, Fault, Result};
use crate::search::{Job, Shard};
use sumsq_check::Shape;

/// Smaller solutions are too common to keep track of, unless they are asked for.
const NOTABLE: Shape = Shape {
    rows: 5,
    columns: 4,
};
const FOUR_BY_FOUR: Shape = Shape {
    rows: 4,
    columns: 4,
};

/// Rows whose denominator divides this are listed by divisors, and the rest by the group law.
pub const ROW_SCALE: u64 = 120;
/// The group law combines this many of the lowest rows, and then does so once more.
pub const COMBINED_ROWS: usize = 8;
/// Any three among this many of the lowest rows are a lead, round by round. The few of the opening
/// round are the best, but a walk on those alone dies out within minutes.
const ROWS_IN_LEADS: [usize; 3] = [5, 12, 20];
/// A triple waits for its next round at a cost that is this many bits higher.
const ROUND_COST: f32 = 8.0;
/// Rows i and j, counted from the lowest, are a pair if i + j is even and less than this.
pub const PAIR_RANKS: usize = 13;

/// A pair is sieved at this times the scale that it needs, which lets in more columns.
pub const COLUMN_SCALE: u64 = 6;
/// A pair that costs more than this is seldom worth it.
pub const PAIR_BUDGET: u64 = 2000;
/// What listing the rows of a find may cost: some hundredths of a second.
pub const ROW_BUDGET: u64 = 1 << 22;

/// A find is extended at scale 12, and a promising one at these: 12 times 35, and 12 times each
/// prime from 11 to 29. Other denominators are left to the group law.
const EXTENSION_SCALES: [u64; 7] = [420, 132, 156, 204, 228, 276, 348];

/// Judges a triple by how low its rows are. A row's height is counted in bits above the least
/// that it can be, which is the square root of the triple's width.
#[derive(Clone, Copy)]
pub struct Gauge {
    least: f64,
    /// How many bits higher than usual the rows may be.
    allowance: f64,
}

impl Gauge {
    pub fn new(lead: &Lead) -> Self {
        let width = lead.triple.columns()[2] as f64;
        let credit = match lead.parent {
            Parent::ThreeByThree | Parent::FourByFour => 0.0,
            Parent::FiveByFour => 1.0,
            Parent::Larger => 64.0,
        };
        Self {
            least: width.sqrt(),
            allowance: credit + (24.0 - width.log2()) / 7.0,
        }
    }

    /// How many of the rows, which ascend, are below this height.
    fn count(self, rows: &[Row], bits: f64) -> usize {
        let height = self.least * bits.exp2();
        rows.partition_point(|row| (row.roots()[2] as f64) < height)
    }

    pub fn deserves_group_law(self, rows: &[Row]) -> bool {
        self.count(rows, 6.0 + self.allowance) >= 5
    }

    pub fn deserves_chords(self, rows: &[Row]) -> bool {
        self.count(rows, 6.5 + self.allowance) >= 8
    }

    /// Columns by divisors are costly, so all but the richest triples wait a round for them.
    pub fn round_of_divisors(self, rows: &[Row]) -> u8 {
        u8::from(self.count(rows, 7.25) < 16)
    }

    pub fn deserves_rounds(self, rows: &[Row]) -> bool {
        self.count(rows, 7.25) >= 10
    }

    /// How many of the lowest rows give chords, whose number grows as the cube of this.
    pub fn rows_in_chords(self, rows: &[Row]) -> usize {
        self.count(rows, 8.5).clamp(8, 24).min(rows.len())
    }
}

/// The threes of rows that are leads in this round, and were none in an earlier one.
pub fn rows_in_leads(round: u8, rows: usize) -> impl Iterator<Item = [usize; 3]> {
    let lowest = |rounds| ROWS_IN_LEADS.into_iter().take(rounds).max().unwrap_or(0);
    let (done, end) = (lowest(round.into()), lowest(usize::from(round) + 1));
    threes(end.min(rows)).filter(move |members| members[2] >= done)
}

/// The same triple for its next round, unless it has had them all.
pub fn next_round(lead: &Lead) -> Option<Lead> {
    (usize::from(lead.round) + 1 < ROWS_IN_LEADS.len()).then(|| Lead {
        cost: lead.cost.saturating_add((ROUND_COST * BIT) as i32),
        round: lead.round + 1,
        ..lead.clone()
    })
}

/// How hard to look for further rows of a solution.
pub struct Effort {
    pub scales: &'static [u64],
    /// How many columns a row may miss.
    pub spare: usize,
    pub uses_group_law: bool,
}

#[derive(Clone, Copy)]
pub struct Strategy {
    goal: Shape,
    /// The least shape of four columns that is extended, glued and recorded.
    pub least: Shape,
    /// If three columns are asked for, the rows that they need.
    pub rows_on_three_columns: Option<usize>,
    /// The shape whose near misses are wanted.
    pub near: Option<Shape>,
    pub shard: Shard,
}

impl Strategy {
    /// `keep` is a smaller shape to be found too, with M >= N.
    pub fn new(job: &Job, keep: Option<Shape>, wants_near: bool) -> Result<Self> {
        let goal = job.shape();
        let shapes = || keep.into_iter().chain([goal]);
        if let Some(shape) =
            shapes().find(|shape| shape.columns < 3 || shape.rows > super::sieve::MOST_MEMBERS)
        {
            return Err(Error::input(format!(
                "the hunt finds shapes from 3x3 to 32 rows, not {shape}; `sumsq generate` makes any number of rows on two or three columns"
            )));
        }
        if wants_near && !goal.covers(NOTABLE) {
            return Err(Error::from(Fault::NoNearMisses(NOTABLE)));
        }
        let needs_four_by_four =
            shapes().any(|shape| FOUR_BY_FOUR.covers(shape)) || wants_near && goal == NOTABLE;
        Ok(Self {
            goal,
            least: if needs_four_by_four {
                FOUR_BY_FOUR
            } else {
                NOTABLE
            },
            rows_on_three_columns: shapes()
                .filter(|shape| shape.columns == 3)
                .map(|shape| shape.rows)
                .min(),
            near: wants_near.then_some(goal),
            shard: job.shard,
        })
    }

    /// A lead of which no row is known yet. A triple is promising if it is narrow, its curve has a
    /// high rating, and it lies in a large solution.
    pub fn lead(&self, triple: Triple, parent: Parent, scale: u64) -> Lead {
        let bonus = match parent {
            Parent::ThreeByThree => -4.0,
            Parent::FourByFour => 0.0,
            Parent::FiveByFour => 6.0,
            Parent::Larger => 18.0,
        };
        // Another shard's triple is taken only when this one has none of its own.
        let foreign_shard_penalty = if self.shard.owns(triple.key()) {
            0.0
        } else {
            128.0
        };
        let bits = (triple.columns()[2] as f32).log2() - bonus + foreign_shard_penalty;
        let (cost, (rows, columns)) = ((bits * BIT) as i32 - rating(triple), Default::default());
        Lead {
            cost,
            triple,
            parent,
            round: 0,
            scale,
            rows,
            columns,
        }
    }

    /// The lead for the triple in which a row has these roots, unless it is too wide.
    pub fn lead_of_row(&self, mut roots: [u64; 3]) -> Option<Lead> {
        roots.sort_unstable();
        let (triple, scale) = Triple::of_roots(roots)?;
        let mut lead = self.lead(triple, Parent::FourByFour, scale);
        lead.rows.push(roots[0]);
        Some(lead)
    }

    /// A 5x5 is any of ten 5x4s with one more member on its short side. So in a hunt for five
    /// columns, that side of every find gets the full effort, and keeps the members that miss one
    /// sum too: each makes another 5x4 with four of the five.
    pub fn effort(&self, shape: Shape) -> Effort {
        let is_one_short = !shape.covers(self.goal)
            && Shape {
                rows: shape.rows + 1,
                ..shape
            }
            .covers(self.goal);
        let is_five_side = self.goal.columns >= 5 && shape.columns >= 5 && shape.rows >= 4;
        let is_large = shape.covers(Shape {
            rows: 6,
            columns: 4,
        });
        let is_promising = is_large || is_five_side;
        let scales = if is_promising {
            &EXTENSION_SCALES[..]
        } else {
            &[12]
        };
        let spare = usize::from(is_five_side || is_one_short && self.near.is_some());
        Effort {
            scales,
            spare,
            uses_group_law: is_promising,
        }
    }
}
