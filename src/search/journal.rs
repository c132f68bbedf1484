//! The journal of a run: an append-only text of what was found, in batches.
//!
//! A batch is any number of finds, one on a line, and then `done NUMBER CHECK`. CHECK covers
//! every byte before it, so a line that is lost or altered is noticed. A batch without its last
//! line is what a killed run leaves, and counts as not written.

use crate::algebra::integer::hex;
use crate::certificate::{Document, Origin};
use crate::error::{Error, Result};
use crate::search::{Job, Task};
use crate::solution::Class;
use sha2::{Digest, Sha256};
use std::io::BufRead;

/// How a class was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Search,
    Walk,
    Glue,
    Extension,
}

const METHODS: [(Method, &str); 4] = [
    (Method::Search, "search"),
    (Method::Walk, "walk"),
    (Method::Glue, "glue"),
    (Method::Extension, "extension"),
];

impl Method {
    fn name(self) -> &'static str {
        METHODS[self as usize].1
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Find {
    pub class: Class,
    pub method: Method,
}

impl Find {
    /// The certificate. Its origin leaves out the shard, so that merging changes no byte.
    pub fn document(&self, job: &Job) -> Result<Document> {
        let mut document = Document::of(self.class.solution())?;
        let shape = job.shape();
        document.origin = match job.task {
            Task::Search { height } => {
                Origin::generated("search", &format!("shape={shape} height={height}"))
            }
            Task::Hunt { .. } => Origin::generated(
                "hunt",
                &format!("shape={shape} method={}", self.method.name()),
            ),
        };
        Ok(document)
    }
}

/// The end of the whole batches of a journal.
#[derive(Clone, Default)]
pub struct Position {
    pub bytes: u64,
    hash: Sha256,
}

impl Position {
    /// The text of the next batch, which this position then follows.
    pub fn encode(&mut self, number: u64, finds: &[Find]) -> String {
        let lines = finds
            .iter()
            .map(|find| format!("{} {}\n", find.method.name(), find.class));
        let mut text = lines.collect::<String>() + &format!("done {number} ");
        self.hash.update(&text);
        text += &format!("{}\n", hex(&self.hash.clone().finalize()[..8]));
        self.bytes += text.len() as u64;
        text
    }
}

/// Calls `each` with the number and the finds of every whole batch.
pub fn replay(
    mut journal: impl BufRead,
    mut each: impl FnMut(u64, Vec<Find>) -> Result,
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
        let read = journal.read_until(b'\n', &mut batch);
        read.map_err(|error| Error::input(format!("the journal cannot be read: {error}")))?;
        let Some(line) = batch[start..].strip_suffix(b"\n") else {
            break;
        };
        let line = str::from_utf8(line).map_err(|_| damaged())?;
        let (word, rest) = line.split_once(' ').ok_or_else(damaged)?;
        if let Some(&(method, _)) = METHODS.iter().find(|(_, name)| *name == word) {
            finds.push(Find {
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
        let finds = [Find {
            class,
            method: Method::Glue,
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
