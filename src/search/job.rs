//! What a run is asked to do: the part of its arguments that a state folder belongs to.

use super::finds::{Find, JournalEntry};
use crate::certificate::{Origin, require_size};
use crate::error::{Error, Fault, Result, Setting};
use crate::wording::as_text;
use serde::{Deserialize, Serialize};
use std::{fmt, num::NonZero, str::FromStr};
use sumsq_check::Shape;

/// The search's kernel works in `f32`, and its square roots round to the right integer below 2^22.
/// Its divisors, of numbers up to twice the height, also have 22 bits.
pub const MAX_HEIGHT: u64 = 2_000_000;

/// The threads to run: as many as were asked for, or one for each core.
pub fn thread_count(wanted: Option<NonZero<usize>>) -> usize {
    let count = wanted.or_else(|| std::thread::available_parallelism().ok());
    count
        .filter(|_| cfg!(feature = "native"))
        .map_or(1, NonZero::get)
}

/// One of N equal parts of the work, written `I/N` with I from 1 to N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// All of the work, `1/1`.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// I, from 1.
    pub fn index(self) -> u32 {
        self.index
    }

    /// N.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Numbered things are dealt out like cards.
    pub(crate) fn owns(self, number: u64) -> bool {
        number % u64::from(self.count) == u64::from(self.index - 1)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('/').map(|(i, n)| (i.parse(), n.parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err(Error::input("a shard is written I/N, with I from 1 to N")),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(tag = "command", rename_all = "lowercase")]
pub enum Task {
    Search {
        height: u64,
    },
    /// `seeds` is a digest of the seeds' classes.
    Hunt {
        seeds: String,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        zero_root: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Job {
    #[serde(flatten)]
    pub task: Task,
    #[serde(with = "as_text")]
    shape: Shape,
    #[serde(with = "as_text")]
    pub shard: Shard,
}

/// The shape transposed so that M >= N.
pub fn upright(Shape { rows, columns }: Shape) -> Shape {
    Shape {
        rows: rows.max(columns),
        columns: rows.min(columns),
    }
}

impl Job {
    /// Takes the shape either way round.
    pub fn new(task: Task, shape: Shape, shard: Shard) -> Result<Self> {
        let shape = upright(shape);
        if shape.columns < 3 {
            let error = Error::from(Fault::TooSmall(Setting::Shape, "3x3".into()));
            let advice =
                format!(", and {shape} is below 3x3; the generator divisors-nx2 makes two columns");
            return Err(error.followed_by(&advice));
        }
        require_size(shape)?;
        if let Task::Search { height } = task
            && !(1..=MAX_HEIGHT).contains(&height)
        {
            let range = [1, MAX_HEIGHT].map(|it| it.to_string());
            let error = Error::from(Fault::OutOfRange(Setting::Height, range));
            return Err(
                error.followed_by(", the most that the kernel's numbers hold; a hunt goes higher")
            );
        }
        Ok(Self { task, shape, shard })
    }

    /// M x N with M >= N >= 3.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Whether a find of this shape is written. A hunt records smaller ones too.
    pub fn wants(&self, shape: Shape, keep: Option<Shape>) -> bool {
        shape.covers(self.shape) || keep.is_some_and(|keep| shape.covers(keep))
    }

    /// The origin leaves out the shard, so that merging changes no byte.
    pub fn find(&self, JournalEntry { class, method }: JournalEntry) -> Find {
        let (generator, detail) = match self.task {
            Task::Search { height } => ("search", format!("height={height}")),
            Task::Hunt { .. } => ("hunt", format!("method={method}")),
        };
        let origin = Origin::generated(generator, &format!("shape={} {detail}", self.shape));
        Find { class, origin }
    }

    /// The error for a state folder that has this job, where the other was wanted.
    #[cfg(feature = "native")]
    pub fn mistaken_for(&self, other: &Self) -> Error {
        let described = |job: &Self| {
            let (kind, own) = match &job.task {
                Task::Search { height } => ("search", (Setting::Height, height.to_string())),
                Task::Hunt { seeds, zero_root } => (
                    ["hunt", "hunt for zero roots"][usize::from(*zero_root)],
                    (Setting::Seeds, seeds.clone()),
                ),
            };
            let shape = (Setting::Shape, job.shape.to_string());
            (
                kind,
                vec![shape, own, (Setting::Shard, job.shard.to_string())],
            )
        };
        Fault::OtherRun([self, other].map(described)).into()
    }

    /// Whether the two differ at most in which shard they are.
    #[cfg(feature = "native")]
    pub fn is_sibling_of(&self, other: &Self) -> bool {
        (&self.task, self.shape, self.shard.count) == (&other.task, other.shape, other.shard.count)
    }
}
