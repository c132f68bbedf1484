//! How a search is cut into units of work.

#[cfg(feature = "native")]
use crate::error::{Error, Result};
use crate::search::job::Shard;
use std::ops::Range;

/// The units of work that are left for one shard. A unit is a range of anchors. Their width and
/// their order are part of the state format.
#[derive(Clone)]
pub struct Units {
    height: u64,
    width: u64,
    numbers: std::iter::StepBy<Range<usize>>,
}

impl Units {
    pub fn new(height: u64, shard: Shard) -> Self {
        // Enough units to share out evenly, each long enough to repay starting the sieve, and
        // none so long that a kill loses a minute.
        let width = (height * height / 1024 + 1).min(64 * height).min(1 << 25);
        let count = (height * height / width + 1) as usize;
        let numbers = (shard.index() as usize - 1..count).step_by(shard.count() as usize);
        Self {
            height,
            width,
            numbers,
        }
    }

    /// Skips the units that a journal records, which must be the first ones, in order.
    #[cfg(feature = "native")]
    pub fn after(mut self, done: &[u64]) -> Result<Self> {
        if !done
            .iter()
            .all(|&number| self.numbers.next() == Some(number as usize))
        {
            return Err(Error::input("the journal is not that of this search"));
        }
        Ok(self)
    }

    pub fn numbers(&self) -> impl Iterator<Item = usize> + use<> {
        self.numbers.clone()
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    /// The share of the work in the units left, in arbitrary measure. Small anchors have more
    /// candidates below the height, and cost accordingly.
    pub fn effort(&self) -> u64 {
        self.numbers().map(|number| self.effort_of(number)).sum()
    }

    pub fn effort_of(&self, number: usize) -> u64 {
        let middle = (number as f64 + 0.5) * self.width as f64;
        let window = (self.height as f64 / middle.sqrt()).max(1.0).acosh();
        (100.0 * window * (1.0 + window)) as u64 + 1
    }

    pub fn gaps(&self, number: usize) -> Range<u64> {
        number as u64 * self.width..(number as u64 + 1) * self.width
    }
}
