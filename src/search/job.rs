//! What a run is asked to do: the part of its arguments that a state folder belongs to.

use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};
use sumsq_check::Shape;

/// One of N equal parts of the work, written `I/N` with I from 1 to N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// I, from 1.
    pub fn index(self) -> u32 {
        self.index
    }

    pub fn count(self) -> u32 {
        self.count
    }

    /// Numbered things are dealt out in turn.
    pub fn owns(self, number: u64) -> bool {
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

/// The shape turned so that M >= N.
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
            return Err(Error::input(format!(
                "the shape {shape} is below 3x3; `sumsq generate divisors-nx2` makes two columns"
            )));
        }
        crate::certificate::require_size(shape)?;
        if let Task::Search { height } = task {
            super::exhaustive::require_height(height)?;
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

    /// Whether the two differ at most in which shard they are.
    pub fn is_sibling_of(&self, other: &Self) -> bool {
        (&self.task, self.shape, self.shard.count) == (&other.task, other.shape, other.shard.count)
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { task, shape, shard } = self;
        match task {
            Task::Search { height } => write!(
                f,
                "`search --shape {shape} --height {height} --shard {shard}`"
            ),
            Task::Hunt { seeds } => {
                write!(
                    f,
                    "`hunt --shape {shape} --shard {shard}` with seeds {}",
                    crate::error::short(seeds)
                )
            }
        }
    }
}

mod as_text {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};
    use std::{fmt::Display, str::FromStr};

    pub fn serialize<S: Serializer>(value: &impl Display, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(value)
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
        from: D,
    ) -> Result<T, D::Error> {
        String::deserialize(from)?.parse().map_err(Error::custom)
    }
}
