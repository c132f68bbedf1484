//! Large solutions, fast, with no promise of completeness.
//!
//! Large solutions cluster around triples of columns that admit many rows. The hunt walks from
//! one such triple to the next (`visit`), extends what it finds (`extend`), and joins finds that
//! overlap (`glue`). `walk` holds what the threads share, and this file runs them and saves it.

mod extend;
mod frontier;
mod glue;
mod moduli;
mod pair;
mod rows;
mod sieve;
mod snapshot;
mod strategy;
mod table;
#[cfg(test)]
mod tests;
mod triple;
mod visit;
mod walk;
mod words;

pub use strategy::Strategy;
pub use table::NearMiss;
pub use walk::Counts;

use super::state::read_journal;
use super::{Find, State, Vectors};
use crate::algebra::integer::hex;
use crate::error::{Error, Result, shown};
use crate::files::Replacement;
use crate::solution::Class;
use frontier::Frontier;
use sha2::{Digest, Sha256};
use std::collections::{BTreeSet, HashSet};
use std::fs::File;
use std::io::BufReader;
use std::sync::Mutex;
use std::time::{Duration, Instant};
use visit::Explorer;
use walk::{Step, Walk};

/// The frontier is saved this often, with the threads at rest so that no step is half done.
const EPOCH: Duration = Duration::from_secs(30);
/// Room for the program itself, and for the lists of divisors.
const OVERHEAD: u64 = 16 << 20;
pub const LEAST_MEMORY: u64 = 2 * OVERHEAD;
/// Bounds the time that saving the frontier takes.
const MOST_LEADS: usize = 400_000;
/// A key in a hash table, while the table is moved to one of twice the size.
const BYTES_PER_FIND: usize = 32;

/// What a state folder records of the seeds.
pub fn seeds_digest(seeds: &BTreeSet<Class>) -> String {
    if seeds.is_empty() {
        return "built-in".into();
    }
    let lines: String = seeds.iter().map(|class| format!("{class}\n")).collect();
    hex(&Sha256::digest(lines)[..8])
}

/// When to stop. With neither, a hunt goes on until it is interrupted.
#[derive(Clone, Copy, Default)]
pub struct Limit {
    pub deadline: Option<Instant>,
    /// Visits, those of earlier runs included.
    pub steps: Option<u64>,
}

/// Is told what a hunt finds.
pub trait Observer: Send {
    /// Each class once, whatever its shape.
    fn find(&mut self, find: &Find) -> Result;
    /// The same one may come again.
    fn near_miss(&mut self, miss: &NearMiss) -> Result;
    fn progress(&mut self, counts: Counts);
}

pub struct Hunt {
    walk: Walk,
    state: Option<State>,
    most_finds: u64,
    /// Finds that the journal has but the saved frontier came before. The walk meets them again.
    ahead: HashSet<u64>,
}

impl Hunt {
    /// Starts from the seeds, or from where the state left off.
    pub fn new(
        strategy: Strategy,
        seeds: &BTreeSet<Class>,
        memory: u64,
        state: Option<State>,
    ) -> Result<Self> {
        let quarter =
            usize::try_from(memory.saturating_sub(OVERHEAD) / 4).unwrap_or(usize::MAX / 4);
        let mut frontier = Frontier::new((2 * quarter / Frontier::BYTES_PER_LEAD).min(MOST_LEADS));
        let path = state
            .as_ref()
            .map(|state| state.folder().join(snapshot::FILE));
        let saved = path.filter(|path| path.exists()).map(|path| {
            let file = File::open(&path).map_err(Error::io(&path))?;
            snapshot::read(BufReader::new(file), &mut frontier)
                .map_err(|error| error.at(shown(&path)))
        });
        let saved = saved.transpose()?;
        let mut walk = Walk::new(strategy, frontier, saved.unwrap_or_default(), quarter);
        match saved {
            Some(_) => seeds.iter().for_each(|seed| walk.remember(seed)),
            None => walk.sow(seeds),
        }
        Ok(Self {
            walk,
            state,
            most_finds: (quarter / BYTES_PER_FIND) as u64,
            ahead: HashSet::new(),
        })
    }

    /// Passes on the finds of earlier runs, and then hunts.
    pub fn run(
        mut self,
        limit: Limit,
        threads: usize,
        vectors: Vectors,
        observer: &mut impl Observer,
    ) -> Result<Counts> {
        self.replay(observer)?;
        loop {
            let epoch_end = Instant::now() + EPOCH;
            let deadline = limit
                .deadline
                .map_or(epoch_end, |deadline| deadline.min(epoch_end));
            let epoch = Limit {
                deadline: Some(deadline),
                ..limit
            };
            let explorer = {
                let strategy = self.walk.strategy;
                move || Explorer::new(strategy, vectors)
            };
            let shared = Mutex::new(Shared {
                hunt: &mut self,
                observer,
                outcome: Ok(()),
            });
            std::thread::scope(|scope| {
                for _ in 0..threads {
                    scope.spawn(|| work(&shared, explorer(), epoch));
                }
            });
            shared.into_inner().expect("no thread panicked").outcome?;
            self.save()?;
            if limit.is_reached(self.walk.counts) {
                return Ok(self.walk.counts);
            }
        }
    }

    fn replay(&mut self, observer: &mut impl Observer) -> Result {
        let Some(state) = &self.state else {
            return Ok(());
        };
        // The walk counts a find when it meets it, so the leading ones are those it has met.
        let mut known = self.walk.counts.finds;
        read_journal(state.folder(), |_, finds| {
            for find in finds {
                observer.find(&find)?;
                if known > 0 {
                    known -= 1;
                    self.walk.remember(&find.class);
                } else {
                    self.ahead.insert(find.class.id().key());
                }
            }
            Ok(())
        })?;
        if known > 0 {
            let why = format!(
                "the journal lacks {known} of the finds that {} counts",
                snapshot::FILE
            );
            return Err(Error::input(why).at(shown(state.folder())));
        }
        Ok(())
    }

    fn save(&mut self) -> Result {
        let Some(state) = &mut self.state else {
            return Ok(());
        };
        state.sync()?;
        let path = state.folder().join(snapshot::FILE);
        let mut file = Replacement::new(&path)?;
        // Finds that the walk has yet to meet again stand among the others in the journal.
        let finds = self.walk.counts.finds + self.ahead.len() as u64;
        let counts = Counts {
            finds,
            ..self.walk.counts
        };
        snapshot::write(&mut file, &self.walk.frontier, counts).map_err(Error::io(&path))?;
        file.commit()
    }

    /// Records what the last step found, and passes it on.
    fn publish(&mut self, observer: &mut impl Observer) -> Result {
        let mut finds = std::mem::take(&mut self.walk.finds);
        finds.retain(|find| !self.ahead.remove(&find.class.id().key()));
        if let Some(state) = self.state.as_mut().filter(|_| !finds.is_empty()) {
            state.record(self.walk.counts.visits, &finds)?;
        }
        finds.iter().try_for_each(|find| observer.find(find))?;
        self.walk
            .near_misses
            .drain(..)
            .try_for_each(|miss| observer.near_miss(&miss))?;
        observer.progress(self.walk.counts);
        if self.walk.counts.finds > self.most_finds {
            return Err(Error::input(format!(
                "--memory has room to tell {} classes apart, and that many are found; give it more",
                self.most_finds
            )));
        }
        Ok(())
    }
}

impl Limit {
    fn is_reached(&self, counts: Counts) -> bool {
        self.steps.is_some_and(|steps| counts.visits >= steps)
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
    }
}

struct Shared<'a, O> {
    hunt: &'a mut Hunt,
    observer: &'a mut O,
    outcome: Result,
}

/// One thread: takes a step under the lock, does it outside, and brings back its haul.
fn work(shared: &Mutex<Shared<impl Observer>>, mut explorer: Explorer, limit: Limit) {
    let lock = || shared.lock().expect("no thread panicked");
    let mut guard = lock();
    while guard.outcome.is_ok() {
        let walk = &mut guard.hunt.walk;
        let Some(step) = walk.next_step(!limit.is_reached(walk.counts)) else {
            break;
        };
        drop(guard);
        let (haul, extended) = match step {
            Step::Rate(mut leads) => {
                leads
                    .iter_mut()
                    .for_each(|lead| *lead = explorer.rate(*lead));
                guard = lock();
                guard.hunt.walk.add_rated(leads);
                continue;
            }
            Step::Visit(triple) => (explorer.visit(triple), None),
            Step::Extend(find) => (explorer.extend(&find.class), Some(find)),
        };
        guard = lock();
        let Shared {
            hunt,
            observer,
            outcome,
        } = &mut *guard;
        hunt.walk.absorb(haul, extended);
        if outcome.is_ok() {
            *outcome = hunt.publish(*observer);
        }
    }
}

/// Reads a frontier, and even if its check fails walks from the best lead that it held.
#[cfg(fuzzing)]
pub(super) fn fuzz_frontier(bytes: &[u8]) {
    let mut frontier = Frontier::new(8);
    let _ = snapshot::read(bytes, &mut frontier);
    let task = super::Task::Hunt {
        seeds: String::new(),
    };
    let job = super::Job::new(task, "5x5".parse().unwrap(), "1/1".parse().unwrap()).unwrap();
    if let Some(lead) = frontier.next_to_rate() {
        let mut explorer =
            Explorer::new(Strategy::new(&job, None, true).unwrap(), Vectors::Portable);
        explorer.rate(lead);
        for class in explorer.visit(lead.triple).classes {
            explorer.extend(&class);
        }
    }
}
