//! Every class of at least a shape, up to a height.
//!
//! Here the N-member side is called the rows, and the M-member side the columns. A solution is
//! found from its **anchor**, the gap between its lowest and highest row:
//!
//! 1. `anchors` sieves every gap as x^2 - y^2. Each such y is a candidate column.
//! 2. `kernel` finds the rows inside the gap that fit M candidates.
//! 3. `closure` groups those rows into solutions, and keeps the primitive and maximal ones.

mod anchors;
mod closure;
mod divisors;
mod kernel;
mod pairs;
#[cfg(test)]
mod tests;

use super::{Find, Method, Shard, State, Vectors};
use crate::error::{Error, Result};
use anchors::Sieve;
use divisors::DivisorTable;
use kernel::Kernel;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, mpsc};
use sumsq_check::Shape;

/// The kernel works in `f32`, and its square roots round to the right integer below 2^22.
/// Its divisors, of numbers up to twice the height, also have 22 bits.
const MAX_HEIGHT: u64 = 2_000_000;

pub(super) fn require_height(height: u64) -> Result {
    if !(1..=MAX_HEIGHT).contains(&height) {
        return Err(Error::input(format!(
            "the height must be from 1 to {MAX_HEIGHT}, the most that the kernel's numbers hold; `sumsq hunt` goes higher"
        )));
    }
    Ok(())
}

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
    pub fn after(mut self, done: &[u64]) -> Result<Self> {
        if !done
            .iter()
            .all(|&number| self.numbers.next() == Some(number as usize))
        {
            return Err(Error::input("the journal is not that of this search"));
        }
        Ok(self)
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    /// The share of the work in the units left, in arbitrary measure. Small anchors have more
    /// candidates below the height, and cost accordingly.
    pub fn effort(&self) -> u64 {
        self.numbers
            .clone()
            .map(|number| self.effort_of(number))
            .sum()
    }

    fn effort_of(&self, number: usize) -> u64 {
        let middle = (number as f64 + 0.5) * self.width as f64;
        let window = (self.height as f64 / middle.sqrt()).max(1.0).acosh();
        (100.0 * window * (1.0 + window)) as u64 + 1
    }

    fn gaps(&self, number: usize) -> Range<u64> {
        number as u64 * self.width..(number as u64 + 1) * self.width
    }
}

/// Searches the units. Calls `each` with the finds and the effort of every unit, in the order of
/// the units whatever the threads, after recording them in the state.
pub fn run(
    shape: Shape,
    units: &Units,
    threads: usize,
    vectors: Vectors,
    mut state: Option<State>,
    mut each: impl FnMut(&[Find], u64) -> Result,
) -> Result {
    if units.len() == 0 {
        return Ok(());
    }
    let table = DivisorTable::new(2 * units.height as u32);
    let waiting = Mutex::new(units.numbers.clone());
    let next = || waiting.lock().expect("taking a unit cannot panic").next();
    std::thread::scope(|scope| {
        let (sender, results) = mpsc::sync_channel(threads);
        for _ in 0..threads.min(units.len()) {
            let (sender, table) = (sender.clone(), &table);
            scope.spawn(move || {
                let mut worker = Worker::new(shape, units.height, table, vectors);
                while let Some(number) = next() {
                    if sender
                        .send((number, worker.search(units.gaps(number))))
                        .is_err()
                    {
                        break;
                    }
                }
            });
        }
        drop(sender);
        let mut early = BTreeMap::new();
        for number in units.numbers.clone() {
            while !early.contains_key(&number) {
                early.extend([results
                    .recv()
                    .expect("a worker sends every unit that it takes")]);
            }
            let finds = early.remove(&number).unwrap_or_default();
            if let Some(state) = &mut state {
                state.record(number as u64, &finds)?;
            }
            each(&finds, units.effort_of(number))?;
        }
        Ok(())
    })
}

/// One thread's buffers.
struct Worker<'a> {
    shape: Shape,
    height: u64,
    table: &'a DivisorTable,
    vectors: Vectors,
    sieve: Sieve,
    kernel: Kernel<'a>,
}

impl<'a> Worker<'a> {
    fn new(shape: Shape, height: u64, table: &'a DivisorTable, vectors: Vectors) -> Self {
        let sieve = Sieve::new(height, shape.rows);
        Self {
            shape,
            height,
            table,
            sieve,
            vectors,
            kernel: Kernel::default(),
        }
    }

    fn search(&mut self, gaps: Range<u64>) -> Vec<Find> {
        let mut classes = Vec::new();
        self.sieve.for_each_batch(gaps, self.vectors, |batch| {
            let found = self
                .kernel
                .inner_rows(batch, self.shape, self.table, self.vectors);
            for rows in found.chunk_by(|x, y| x.0 == y.0) {
                if rows.len() >= self.shape.columns - 2 {
                    let anchor = batch.anchor(rows[0].0);
                    let rows: Vec<_> = rows.iter().map(|&(_, row)| row).collect();
                    classes.extend(closure::classes(
                        anchor,
                        &rows,
                        self.shape,
                        self.height,
                        self.table,
                    ));
                }
            }
        });
        // A solution whose sides span the same gap is met twice, at that one anchor.
        classes.sort();
        classes.dedup();
        classes
            .into_iter()
            .map(|class| Find {
                class,
                method: Method::Search,
            })
            .collect()
    }
}
