//! The journal of a run: an append-only text of what was found, in batches.
//!
//! A batch is any number of finds, one on a line, and then `done NUMBER CHECK`. CHECK covers
//! every byte before it, so a line that is lost or altered is noticed. A batch without its last
//! line is what a killed run leaves, and counts as not written.

use crate::error::{Error, Result};
use crate::search::JournalEntry;
use crate::solution::Class;
use sha2::{Digest, Sha256};
use std::io::BufRead;

/// The end of the whole batches of a journal.
#[derive(Clone, Default)]
pub struct Position {
    pub bytes: u64,
    hash: Sha256,
}

impl Position {
    /// The text of the next batch, which this position then follows.
    pub fn encode(&mut self, number: u64, finds: &[JournalEntry]) -> String {
        let lines = finds
            .iter()
            .map(|find| format!("{} {}\n", find.method, find.class));
        let mut text = lines.collect::<String>() + &format!("done {number} ");
        self.hash.update(&text);
        text += &format!("{}\n", hex::encode(&self.hash.clone().finalize()[..8]));
        self.bytes += text.len() as u64;
        text
    }
}

/// Calls `each` with the number and the finds of every whole batch.
pub fn replay(
    mut journal: impl BufRead,
    mut each: impl FnMut(u64, Vec<JournalEntry>) -> Result,
) -> Result<Position> {
    let mut position = Position::default();
    let (mut batch, mut finds) = (Vec::new(), Vec::new());
    for line_number in 1u64.. {
        let damaged = || {
            Error::input(format!(
                "the journal is damaged at or before line {line_number}"
            ))
        };
        let start = batch.len();
        journal.read_until(b'\n', &mut batch)?;
        let Some(line) = batch[start..].strip_suffix(b"\n") else {
            break;
        };
        let line = str::from_utf8(line).map_err(|_| damaged())?;
        let (word, rest) = line.split_once(' ').ok_or_else(damaged)?;
        if let Ok(method) = word.parse() {
            finds.push(JournalEntry {
                class: Class::parse(rest).map_err(|_| damaged())?,
                method,
            });
            continue;
        }
        let number = rest
            .split(' ')
            .next()
            .and_then(|number| number.parse().ok());
        let number = number.ok_or_else(damaged)?;
        if position.encode(number, &finds).as_bytes() != batch {
            return Err(damaged());
        }
        batch.clear();
        each(number, std::mem::take(&mut finds))?;
    }
    Ok(position)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> (String, usize) {
        let class = Class::parse("4,169,484;0,192,672").unwrap();
        let finds = [JournalEntry {
            class,
            method: crate::search::Method::Glue,
        }];
        let mut position = Position::default();
        let first = position.encode(3, &finds);
        (first.clone() + &position.encode(7, &finds), first.len())
    }

    fn numbers(text: &str) -> Result<Vec<u64>> {
        let mut numbers = Vec::new();
        replay(text.as_bytes(), |number, _| {
            numbers.push(number);
            Ok(())
        })?;
        Ok(numbers)
    }

    #[test]
    fn a_journal_cut_anywhere_keeps_its_whole_batches() {
        let (text, first) = sample();
        for cut in 0..=text.len() {
            let whole = usize::from(cut >= first) + usize::from(cut == text.len());
            assert_eq!(numbers(&text[..cut]).unwrap(), [3, 7][..whole]);
        }
    }

    #[test]
    fn a_lost_line_is_noticed() {
        let (text, _) = sample();
        for lost in 0..3 {
            let mut lines: Vec<_> = text.split_inclusive('\n').collect();
            lines.remove(lost);
            assert!(numbers(&lines.concat()).is_err());
        }
    }
}
