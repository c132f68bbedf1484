//! What a run needs from the place where it saves its progress.

use super::finds::JournalEntry;
use crate::error::{Error, Result};
use std::io::{self, Read, Write};

pub trait Saved: Send {
    /// Calls `each` with the number and the finds of every batch recorded so far.
    fn replay(&self, each: &mut dyn FnMut(u64, Vec<JournalEntry>) -> Result) -> Result;
    /// Adds one batch.
    fn record(&mut self, number: u64, finds: &[JournalEntry]) -> Result;
    /// Calls `read` on a hunt's frontier, if one was saved.
    fn read_frontier(&self, read: &mut dyn FnMut(&mut dyn Read) -> Result) -> Result;
    /// Replaces the frontier, once every batch is safely stored.
    fn write_frontier(&mut self, write: &dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result;
    /// Ends the run, with every batch safely stored.
    fn finish(self: Box<Self>) -> Result;
    /// Gives an error this as its place.
    fn blame(&self, error: Error) -> Error;
}
