//! The saved frontier of a hunt, `frontier.bin`. Its finds are in the journal.
//!
//! After the line `sumsq-frontier/1` come 64-bit words, little-endian: the five counts; the
//! unrated and the rated queue, each a length and then cost, key and three roots for each lead;
//! four sets of keys, each a length and then the keys; and a check on all the words before.

use super::frontier::{Frontier, KEYS_PER_LEAD};
use super::strategy::Lead;
use super::triple::{Triple, mix};
use super::walk::Counts;
use crate::error::{Error, Result};
use std::io::{self, Read, Write};

const FORMAT: &[u8; 17] = b"sumsq-frontier/1\n";

pub fn write(out: &mut dyn Write, frontier: &Frontier, counts: Counts) -> io::Result<()> {
    let Counts {
        visits,
        ratings,
        too_high,
        finds,
        restarts,
    } = counts;
    let queues = [&frontier.unrated, &frontier.rated]
        .into_iter()
        .flat_map(|queue| {
            let leads = queue.leads.iter().flat_map(|lead| {
                let (Lead { cost, key, .. }, [x, y, z]) = (lead.0, lead.0.triple.roots());
                [cost as u64, key, x, y, z]
            });
            [queue.leads.len() as u64].into_iter().chain(leads)
        });
    let sets = [&frontier.ever_rated, &frontier.visited]
        .into_iter()
        .flat_map(|memory| &memory.generations);
    let sets = sets.flat_map(|keys| [keys.len() as u64].into_iter().chain(keys.iter().copied()));
    out.write_all(FORMAT)?;
    let mut check = 0;
    for word in [visits, ratings, too_high, finds, restarts]
        .into_iter()
        .chain(queues)
        .chain(sets)
    {
        check = mix(check ^ word);
        out.write_all(&word.to_le_bytes())?;
    }
    out.write_all(&check.to_le_bytes())
}

/// Fills an empty frontier, as far as its capacity allows.
pub fn read(mut input: impl Read, frontier: &mut Frontier) -> Result<Counts> {
    let mut format = [0; FORMAT.len()];
    if input.read_exact(&mut format).is_err() || format != *FORMAT {
        return Err(Error::input(
            "not a frontier in the format sumsq-frontier/1",
        ));
    }
    let mut words = Words { input, check: 0 };
    let [visits, ratings, too_high, finds, restarts] = words.next()?;
    for queue in [&mut frontier.unrated, &mut frontier.rated] {
        for _ in 0..words.next::<1>()?[0] {
            let [cost, key, x, y, z] = words.next()?;
            let triple = Triple::new([x, y, z]).ok_or_else(damaged)?;
            queue.push(
                Lead {
                    cost: cost as i32,
                    key,
                    triple,
                },
                frontier.capacity,
            );
        }
    }
    for keys in [&mut frontier.ever_rated, &mut frontier.visited]
        .into_iter()
        .flat_map(|memory| &mut memory.generations)
    {
        for _ in 0..words.next::<1>()?[0] {
            let [key] = words.next()?;
            if keys.len() < KEYS_PER_LEAD * frontier.capacity / 2 {
                keys.insert(key);
            }
        }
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
}
