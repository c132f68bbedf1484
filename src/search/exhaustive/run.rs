//! Sets a search up, shares its units among threads, and delivers the finds in order.

use super::divisors::DivisorTable;
use super::units::Units;
use super::worker::Worker;
use crate::control::Control;
use crate::error::Result;
use crate::search::finds::{Find, JournalEntry, Tally};
use crate::search::job::{Job, Shard, Task, thread_count};
use crate::search::saved::Saved;
use crate::search::vectors::Vectors;
use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::{Mutex, mpsc};
use sumsq_check::Shape;

/// The exhaustive search. It gives once each class that is primitive, of at least the shape and
/// at most the height, and that takes no further row or column within that height.
///
/// ```
/// let mut heights = Vec::new();
/// sumsq::Search::new("4x4".parse()?, 1300).run(|find| {
///     heights.push(find.class.solution().height().to_string());
///     Ok(())
/// })?;
/// assert_eq!(heights, ["1234"]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Search {
    /// The least shape, from 3x3 up, either way round.
    pub shape: Shape,
    /// The largest root, up to 2,000,000.
    pub height: u64,
    /// The part of the work to do.
    pub shard: Shard,
    /// How many threads to use, by default one for each core. Without `native` there is only one.
    pub threads: Option<NonZero<usize>>,
    /// Its progress counts an estimate of the work, in no particular unit.
    pub control: Control,
}

/// A [`Search`] whose settings and saved state have been accepted, ready to run.
pub struct Searching {
    search: Search,
    pub(crate) job: Job,
    pub(super) vectors: Vectors,
    all: Units,
    left: Units,
    saved: Option<Box<dyn Saved>>,
}

impl Search {
    /// The whole search, on every core.
    pub fn new(shape: Shape, height: u64) -> Self {
        Self {
            shape,
            height,
            shard: Shard::WHOLE,
            threads: None,
            control: Control::default(),
        }
    }

    /// Checks the settings, and does no work yet.
    pub fn start(&self) -> Result<Searching> {
        let (height, shard) = (self.height, self.shard);
        let job = Job::new(Task::Search { height }, self.shape, shard)?;
        let all = Units::new(height, shard);
        Ok(Searching {
            search: self.clone(),
            job,
            vectors: Vectors::chosen()?,
            left: all.clone(),
            all,
            saved: None,
        })
    }

    /// Starts and [runs](Searching::run) the search.
    pub fn run(&self, each: impl FnMut(Find) -> Result) -> Result<Tally> {
        self.start()?.run(each)
    }
}

impl Searching {
    /// Goes on after the batches with these numbers, which `saved` has recorded.
    #[cfg(feature = "native")]
    pub(crate) fn saving(mut self, saved: Box<dyn Saved>, done: &[u64]) -> Result<Self> {
        self.left = self.left.after(done).map_err(|error| saved.blame(error))?;
        self.saved = Some(saved);
        Ok(self)
    }

    /// How many units of work earlier runs have done, and how many there are in all.
    pub fn units(&self) -> (usize, usize) {
        (self.all.len() - self.left.len(), self.all.len())
    }

    /// Calls `each` on this thread for every find, those of earlier runs included, in an order
    /// that does not depend on the threads. An error from `each` ends the search.
    pub fn run(mut self, mut each: impl FnMut(Find) -> Result) -> Result<Tally> {
        let (mut tally, mut saved) = (Tally::default(), self.saved.take());
        let mut deliver = |finds: Vec<JournalEntry>| {
            finds.iter().for_each(|find| tally.add(&find.class));
            finds.into_iter().try_for_each(|it| each(self.job.find(it)))
        };
        if let Some(saved) = &saved {
            saved.replay(&mut |_, finds| deliver(finds))?;
        }
        let (control, total) = (&self.search.control, self.all.effort());
        let mut done = total - self.left.effort();
        control.report(done, Some(total))?;
        let outcome = self.for_each_unit(&mut |number, finds| {
            // A unit that was cancelled may lack finds, so it must not be recorded.
            control.proceed()?;
            if let Some(saved) = &mut saved {
                saved.record(number as u64, &finds)?;
            }
            deliver(finds)?;
            done += self.left.effort_of(number);
            Ok(control.report(done, Some(total))?)
        });
        saved.map_or(Ok(()), Saved::finish)?;
        outcome.map(|()| tally)
    }

    fn for_each_unit(&self, each: &mut dyn FnMut(usize, Vec<JournalEntry>) -> Result) -> Result {
        let Self {
            search,
            left,
            vectors,
            ..
        } = self;
        if left.len() == 0 {
            return Ok(());
        }
        let (shape, table) = (
            self.job.shape(),
            DivisorTable::new(2 * search.height as u32),
        );
        let worker = || Worker::new(shape, search.height, &table, *vectors, &search.control);
        let threads = thread_count(search.threads).min(left.len());
        if threads == 1 {
            let mut worker = worker();
            return left
                .numbers()
                .try_for_each(|n| each(n, worker.search(left.gaps(n))));
        }
        let waiting = Mutex::new(left.numbers());
        let next = || waiting.lock().expect("taking a unit cannot panic").next();
        std::thread::scope(|scope| {
            let (sender, results) = mpsc::sync_channel(threads);
            for (sender, mut worker) in (0..threads).map(|_| (sender.clone(), worker())) {
                let mut send = move |n| sender.send((n, worker.search(left.gaps(n))));
                scope.spawn(move || std::iter::from_fn(next).try_for_each(&mut send).is_ok());
            }
            drop(sender);
            let mut early = BTreeMap::new();
            left.numbers().try_for_each(|number| {
                while !early.contains_key(&number) {
                    early.extend([results.recv().expect("a worker sends all that it takes")]);
                }
                each(number, early.remove(&number).unwrap_or_default())
            })
        })
    }
}
