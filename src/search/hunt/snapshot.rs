//! The saved frontier of a hunt, `frontier.bin`. Its finds are in the journal.
//!
//! After the line `sumsq-frontier/2` come 64-bit words, little-endian: the five counts; a list of
//! leads; six lists of keys, two for each memory; and a check on all the words before. A list
//! starts with its length. A lead is its cost, middle, width, kind and scale, and then the lists
//! of its rows and its columns. The kind has the parent in its lowest byte, and the round in the next.
//!
//! `sumsq-frontier/1` has two lists of leads, each lead a cost, a key and the three roots of a row.
//! Of its four lists of keys, the last two are the triples visited.

use super::frontier::{Frontier, Memory};
use super::lead::{Lead, Parent};
use super::strategy::Strategy;
use super::triple::{Triple, mix};
use super::walk::Counts;
use crate::error::{Error, Result};
use arrayvec::ArrayVec;
use std::io::{self, Read, Write};

const FORMAT: &[u8; 17] = b"sumsq-frontier/2\n";
const EARLIER_FORMAT: &[u8; 17] = b"sumsq-frontier/1\n";

pub fn write(out: &mut dyn Write, frontier: &Frontier, counts: Counts) -> io::Result<()> {
    let Counts {
        visits,
        ratings,
        too_high,
        finds,
        restarts,
    } = counts;
    let leads = frontier.leads().flat_map(|lead| {
        let [_, middle, width] = lead.triple.columns();
        let lists = [&lead.rows[..], &lead.columns]
            .into_iter()
            .flat_map(|it| list(it.iter()));
        [
            lead.cost as u64,
            middle,
            width,
            u64::from(lead.round) << 8 | lead.parent as u64,
            lead.scale,
        ]
        .into_iter()
        .chain(lists)
    });
    let memories = [&frontier.offered, &frontier.visited, &frontier.met].into_iter();
    let keys = memories
        .flat_map(|it| &it.generations)
        .flat_map(|keys| list(keys.iter()));
    let counts = [
        visits,
        ratings,
        too_high,
        finds,
        restarts,
        frontier.waiting as u64,
    ];
    let (mut out, mut check) = (io::BufWriter::with_capacity(1 << 16, out), 0);
    out.write_all(FORMAT)?;
    counts
        .into_iter()
        .chain(leads)
        .chain(keys)
        .try_for_each(|word| {
            check = mix(check ^ word);
            out.write_all(&word.to_le_bytes())
        })?;
    out.write_all(&check.to_le_bytes())?;
    out.flush()
}

fn list<'a>(words: impl ExactSizeIterator<Item = &'a u64>) -> impl Iterator<Item = u64> {
    [words.len() as u64].into_iter().chain(words.copied())
}

/// Fills an empty frontier, as far as its capacity allows.
pub fn read(mut input: impl Read, strategy: &Strategy, frontier: &mut Frontier) -> Result<Counts> {
    let mut format = [0; FORMAT.len()];
    if input.read_exact(&mut format).is_err() || ![FORMAT, EARLIER_FORMAT].contains(&&format) {
        return Err(Error::input(
            "not a frontier in the format sumsq-frontier/1 or sumsq-frontier/2",
        ));
    }
    let mut words = Words { input, check: 0 };
    let [visits, ratings, mut too_high, finds, restarts] = words.next()?;
    if format == *FORMAT {
        for _ in 0..words.length()? {
            frontier.push(words.lead()?);
        }
        for memory in [
            &mut frontier.offered,
            &mut frontier.visited,
            &mut frontier.met,
        ] {
            words.fill(memory)?;
        }
    } else {
        too_high = too_high.saturating_add(words.migrate(strategy, frontier)?);
    }
    let expected = words.check;
    if words.next()? != [expected] || words.input.read(&mut [0]).ok() != Some(0) {
        return Err(damaged());
    }
    Ok(Counts {
        visits,
        ratings,
        too_high,
        finds,
        restarts,
    })
}

fn damaged() -> Error {
    Error::input("damaged; without this file the hunt keeps its finds and starts its walk again")
}

struct Words<R> {
    input: R,
    check: u64,
}

impl<R: Read> Words<R> {
    fn next<const N: usize>(&mut self) -> Result<[u64; N]> {
        let mut bytes = [[0; 8]; N];
        self.input
            .read_exact(bytes.as_flattened_mut())
            .map_err(|_| damaged())?;
        let words = bytes.map(u64::from_le_bytes);
        self.check = words
            .iter()
            .fold(self.check, |check, word| mix(check ^ word));
        Ok(words)
    }

    fn length(&mut self) -> Result<u64> {
        self.next().map(|[length]| length)
    }

    fn short_list<const N: usize>(&mut self) -> Result<ArrayVec<u64, N>> {
        let mut list = ArrayVec::new();
        for _ in 0..self.length()? {
            let [word] = self.next()?;
            list.try_push(word).map_err(|_| damaged())?;
        }
        Ok(list)
    }

    fn lead(&mut self) -> Result<Lead> {
        let [cost, middle, width, kind, scale] = self.next()?;
        let [parent, round, ..] = kind.to_le_bytes();
        Ok(Lead {
            cost: cost as i32,
            triple: Triple::new(middle, width).ok_or_else(damaged)?,
            parent: Parent::from_repr(parent.into()).ok_or_else(damaged)?,
            round,
            scale: (scale > 0).then_some(scale).ok_or_else(damaged)?,
            rows: self.short_list()?,
            columns: self.short_list()?,
        })
    }

    fn fill(&mut self, memory: &mut Memory) -> Result {
        for keys in &mut memory.generations {
            for _ in 0..self.length()? {
                let [key] = self.next()?;
                if keys.len() < memory.capacity {
                    keys.insert(key);
                }
            }
        }
        Ok(())
    }

    /// Rates the leads of the earlier format afresh. Returns how many were too wide to walk from.
    fn migrate(&mut self, strategy: &Strategy, frontier: &mut Frontier) -> Result<u64> {
        let mut too_wide = 0;
        for _queue in 0..2 {
            for _ in 0..self.length()? {
                let [_cost, _key, roots @ ..] = self.next::<5>()?;
                let lead = strategy.lead_of_row(roots);
                too_wide += u64::from(lead.is_none());
                lead.into_iter().for_each(|lead| frontier.offer(lead));
            }
        }
        // The triples whose rows were counted are of no use to the rating of today.
        self.fill(&mut Memory::default())?;
        self.fill(&mut frontier.visited)?;
        Ok(too_wide)
    }
}
