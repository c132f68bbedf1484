//! What a run needs from the place where it saves its progress.

use super::finds::JournalEntry;
use super::hunt::Finished;
use crate::error::{Error, Result};

pub trait Saved: Send {
    /// Calls `each` with the number and the finds of every batch recorded so far.
    fn replay(&self, each: &mut dyn FnMut(u64, Vec<JournalEntry>) -> Result) -> Result;
    /// Adds one batch.
    fn record(&mut self, number: u64, finds: &[JournalEntry]) -> Result;
    /// The units that a hunt has finished.
    fn finished(&self) -> Result<Finished>;
    /// Replaces those, once every batch is safely stored.
    fn set_finished(&mut self, finished: &Finished) -> Result;
    /// Ends the run, with every batch safely stored.
    fn finish(self: Box<Self>) -> Result;
    /// Gives an error this as its place.
    fn blame(&self, error: Error) -> Error;
}
