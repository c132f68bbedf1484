//! The choices that steer a hunt. Most were picked by classes found per second in short runs.

use super::triple::Triple;
use crate::error::{Error, Result};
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
pub const ROW_SCALE: u64 = 60;
/// The group law combines this many of the lowest rows, and then does so once more.
pub const COMBINED_ROWS: usize = 10;
/// Rows i and j, counted from the lowest, are a pair if i + j is even and less than this.
pub const PAIR_RANKS: usize = 13;
/// A pair is sieved at this times the scale that it needs, which lets in more columns.
pub const COLUMN_SCALE: u64 = 6;
/// A pair that costs more than this is seldom worth it.
pub const PAIR_BUDGET: u64 = 2000;
/// What listing the rows of a triple or a find may cost: some hundredths of a second.
pub const ROW_BUDGET: u64 = 1 << 22;
pub const RATINGS_PER_VISIT: usize = 2;

/// A find is extended at the leading scale, and a promising one at all: 12 times 35, and then 12
/// times each prime from 11 to 97.
const EXTENSION_SCALES: [u64; 22] = [
    420, 132, 156, 204, 228, 276, 348, 372, 444, 492, 516, 564, 636, 708, 732, 804, 852, 876, 948,
    996, 1068, 1164,
];

/// A triple that is worth rating or visiting. The least cost is taken first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lead {
    pub cost: i32,
    pub key: u64,
    pub triple: Triple,
}

/// What speaks for a triple.
#[derive(Clone, Copy)]
pub enum Promise {
    /// A visit met this many of its rows, the best of which fitted so many further columns.
    Glimpsed { rows: u32, further_columns: u32 },
    /// It lies in a seed or a find.
    Found,
    /// Its rows were listed.
    Rated { rows: usize },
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
            return Err(Error::input(format!(
                "--near needs a --shape of at least {NOTABLE}"
            )));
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

    /// `None` if the triple is too poor to wait in the queue. Costs are in 256ths of a bit.
    pub fn lead(&self, triple: impl FnOnce() -> Option<Triple>, promise: Promise) -> Option<Lead> {
        let merit = match promise {
            Promise::Glimpsed {
                rows,
                further_columns,
            } if rows + 2 * further_columns < 6 => return None,
            Promise::Glimpsed {
                rows,
                further_columns,
            } => 16.0 * (rows as f32).log2() + 6.0 * further_columns as f32,
            Promise::Found => 60.0,
            Promise::Rated { rows } => 24.0 * (rows.max(1) as f32).log2(),
        };
        let triple = triple()?;
        let reduced = triple.reduced();
        let key = reduced.key();
        // Another shard's triple is taken only when this one has none of its own.
        let trespass = if self.shard.owns(key) { 0.0 } else { 128.0 };
        let cost = ((reduced.bits() - merit + trespass) * 256.0) as i32;
        Some(Lead { cost, key, triple })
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
        let scales = match (is_large, is_five_side) {
            (true, _) => &EXTENSION_SCALES[..],
            (_, true) => &EXTENSION_SCALES[..7],
            _ => &EXTENSION_SCALES[..1],
        };
        let spare = usize::from(is_five_side || is_one_short && self.near.is_some());
        Effort {
            scales,
            spare,
            uses_group_law: is_large || is_five_side,
        }
    }
}
