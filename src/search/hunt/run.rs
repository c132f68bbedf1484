//! Runs the threads of a hunt, delivers what they find, and saves the walk.

use super::frontier::Frontier;
use super::score::Score;
use super::settings::Hunt;
use super::snapshot;
use super::strategy::Strategy;
use super::table::NearMiss;
use super::visit::Explorer;
use super::walk::{Counts, Step, Walk};
use crate::error::{Error, Fault, Result, Setting};
use crate::known::Known;
use crate::search::finds::{Find, JournalEntry};
use crate::search::job::{Job, thread_count, upright};
use crate::search::saved::Saved;
use crate::search::vectors::Vectors;
use std::collections::HashSet;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The frontier is saved this often, with the threads at rest so that no step is half done.
const EPOCH: Duration = Duration::from_secs(30);
/// A large frontier is saved less often: the walk gets this many times as long as saving took.
const WALKS_PER_SAVING: u32 = 100;
/// Once the time is up, finds that wait to be extended get this much longer.
const GRACE: Duration = Duration::from_millis(500);
/// Room for the program itself, and for the lists of divisors.
const OVERHEAD: u64 = 16 << 20;

/// A key in a hash table, while the table is moved to one of twice the size.
const BYTES_PER_FIND: usize = 32;

/// What a running hunt tells its caller.
#[non_exhaustive]
pub enum Event<'a> {
    /// A class that was asked for. Each comes once.
    Find(Find),
    /// A table that misses the shape by one sum. The same one may come again.
    NearMiss(NearMiss),
    /// The score, after a find of any size.
    Score(&'a Score),
}

type Listener<'a> = &'a mut (dyn FnMut(Event) -> Result + Send);

/// A [`Hunt`] whose settings and saved state have been accepted, ready to run.
pub struct Hunting {
    hunt: Hunt,
    job: Job,
    vectors: Vectors,
    walk: Walk,
    saved: Option<Box<dyn Saved>>,
    /// Whether an earlier run has extended and glued the seeds.
    has_seeds: bool,
    most_finds: u64,
    /// Finds that the journal has but the saved frontier came before. The walk meets them again.
    ahead: HashSet<u64>,
    known: Known,
    score: Score,
}

impl Hunt {
    /// Checks the settings, and does no work yet.
    pub fn start(&self) -> Result<Hunting> {
        self.start_with(|_| Ok(None))
    }

    /// Starts and [runs](Hunting::run) the hunt, and calls `each` on its finds alone.
    pub fn run(&self, mut each: impl FnMut(Find) -> Result + Send) -> Result<Score> {
        self.start()?.run(|event| match event {
            Event::Find(find) => each(find),
            _ => Ok(()),
        })
    }

    /// Starts from the seeds, or from where a saved hunt left off.
    pub(crate) fn start_with(
        &self,
        open: impl FnOnce(&Job) -> Result<Option<Box<dyn Saved>>>,
    ) -> Result<Hunting> {
        if self.memory < 2 * OVERHEAD {
            return Err(Error::from(Fault::TooSmall(
                Setting::Memory,
                format!("{}M", (2 * OVERHEAD) >> 20),
            )));
        }
        let job = self.job()?;
        let strategy = Strategy::new(&job, self.keep.map(upright), self.near_misses)?;
        let (vectors, saved) = (Vectors::chosen()?, open(&job)?);
        let quarter = usize::try_from((self.memory - OVERHEAD) / 4).unwrap_or(usize::MAX / 4);
        // A quarter tells the finds apart, an eighth glues them, and the frontier has the rest.
        let mut frontier = Frontier::new(quarter / 2 * 5);
        let mut counts = None;
        if let Some(saved) = &saved {
            saved.read_frontier(&mut |input| {
                snapshot::read(input, &strategy, &mut frontier).map(|it| counts = Some(it))
            })?;
        }
        let walk = Walk::new(strategy, frontier, counts.unwrap_or_default(), quarter / 2);
        Ok(Hunting {
            has_seeds: counts.is_some(),
            hunt: self.clone(),
            job,
            vectors,
            walk,
            saved,
            most_finds: (quarter / BYTES_PER_FIND) as u64,
            ahead: HashSet::new(),
            known: Known::built_in(),
            score: Score::default(),
        })
    }
}

impl Hunting {
    /// Delivers the finds of earlier runs, and then hunts. The hunt's threads call `each` one at
    /// a time, and wait for it. An error from `each` ends the hunt.
    pub fn run(mut self, mut each: impl FnMut(Event) -> Result + Send) -> Result<Score> {
        let outcome = self.hunt_until_limit(&mut each);
        self.saved.take().map_or(Ok(()), Saved::finish)?;
        outcome?;
        let Counts {
            visits,
            ratings,
            too_high,
            ..
        } = self.walk.counts;
        Ok(Score {
            visits,
            ratings,
            too_high,
            ..self.score
        })
    }

    fn hunt_until_limit(&mut self, listener: Listener) -> Result {
        // The clock is read only when it matters, since a browser's WebAssembly has none.
        let after = |time| Instant::now().checked_add(time);
        let (deadline, steps) = (self.hunt.time.and_then(after), self.hunt.steps);
        let (strategy, vectors, threads) = (
            self.walk.strategy,
            self.vectors,
            thread_count(self.hunt.threads),
        );
        let control = self.hunt.control.until(deadline.map(|end| end + GRACE));
        if self.has_seeds {
            let seeds = self
                .hunt
                .seeds
                .iter()
                .take_while(|_| !control.is_cancelled());
            seeds.for_each(|seed| self.walk.remember(seed));
        } else {
            self.walk.sow(&self.hunt.seeds, &control);
        }
        self.replay(listener)?;
        let mut epoch = EPOCH;
        loop {
            let epoch_end = self.saved.as_ref().and_then(|_| after(epoch));
            let stop = Stop {
                deadline: deadline.into_iter().chain(epoch_end).min(),
                steps,
            };
            let shared = Mutex::new(Shared {
                hunt: self,
                listener,
                outcome: Ok(()),
            });
            let work = || {
                let mut explorer = Explorer::new(strategy, vectors);
                explorer.control = control.clone();
                work(&shared, explorer, stop);
            };
            std::thread::scope(|scope| {
                (1..threads).for_each(|_| drop(scope.spawn(work)));
                work();
            });
            shared.into_inner().expect("no thread panicked").outcome?;
            self.hunt.control.proceed()?;
            // A step may have been cut short, so the walk that was saved last must stand.
            if control.is_cancelled() {
                self.score.is_cut_short = true;
                return Ok(());
            }
            epoch = EPOCH.max(WALKS_PER_SAVING * self.save()?);
            if (Stop { deadline, steps }).is_reached(self.walk.counts) {
                return Ok(());
            }
        }
    }

    fn replay(&mut self, listener: Listener) -> Result {
        let Some(saved) = self.saved.take() else {
            return Ok(());
        };
        // The walk counts a find when it meets it, so the leading ones are those it has met.
        let mut met = self.walk.counts.finds;
        saved.replay(&mut |_, finds| {
            self.hunt.control.proceed()?;
            finds.into_iter().try_for_each(|find| {
                if met > 0 {
                    met -= 1;
                    self.walk.remember(&find.class);
                } else {
                    self.ahead.insert(find.class.id().key());
                }
                self.deliver(find, listener)
            })
        })?;
        if met > 0 {
            let why = format!("the journal lacks {met} of the finds that frontier.bin counts");
            return Err(saved.blame(Error::input(why)));
        }
        self.saved = Some(saved);
        Ok(())
    }

    /// Returns how long it took.
    fn save(&mut self) -> Result<Duration> {
        let Some(saved) = &mut self.saved else {
            return Ok(Duration::ZERO);
        };
        let start = Instant::now();
        // Finds that the walk has yet to meet again stand among the others in the journal.
        let finds = self.walk.counts.finds + self.ahead.len() as u64;
        let counts = Counts {
            finds,
            ..self.walk.counts
        };
        saved.write_frontier(&|out| snapshot::write(out, &self.walk.frontier, counts))?;
        Ok(start.elapsed())
    }

    fn deliver(&mut self, find: JournalEntry, listener: Listener) -> Result {
        let is_wanted = self
            .job
            .wants(find.class.solution().shape(), self.hunt.keep);
        self.score
            .add(&find.class, is_wanted, self.job.shape(), &self.known);
        if is_wanted {
            listener(Event::Find(self.job.find(find)))?;
        }
        listener(Event::Score(&self.score))
    }

    /// Records what the last step found, and delivers it.
    fn publish(&mut self, listener: Listener) -> Result {
        let mut finds = std::mem::take(&mut self.walk.finds);
        finds.retain(|find| !self.ahead.remove(&find.class.id().key()));
        if let Some(saved) = self.saved.as_mut().filter(|_| !finds.is_empty()) {
            saved.record(self.walk.counts.visits, &finds)?;
        }
        finds
            .into_iter()
            .try_for_each(|find| self.deliver(find, listener))?;
        self.walk
            .near_misses
            .drain(..)
            .try_for_each(|miss| listener(Event::NearMiss(miss)))?;
        if self.walk.counts.finds > self.most_finds {
            return Err(Error::from(Fault::MemoryFull(self.most_finds)));
        }
        Ok(self
            .hunt
            .control
            .report(self.walk.counts.visits, self.hunt.steps)?)
    }
}

/// When the walk stops.
#[derive(Clone, Copy)]
struct Stop {
    deadline: Option<Instant>,
    steps: Option<u64>,
}

impl Stop {
    fn is_reached(self, counts: Counts) -> bool {
        self.steps.is_some_and(|steps| counts.visits >= steps)
            || self.deadline.is_some_and(|end| Instant::now() >= end)
    }
}

struct Shared<'a> {
    hunt: &'a mut Hunting,
    listener: Listener<'a>,
    outcome: Result,
}

/// One thread: takes a step under the lock, does it outside, and brings back its finds.
fn work(shared: &Mutex<Shared>, mut explorer: Explorer, stop: Stop) {
    let lock = || shared.lock().expect("no thread panicked");
    let mut guard = lock();
    while guard.outcome.is_ok() && !explorer.control.is_cancelled() {
        let walk = &mut guard.hunt.walk;
        let Some(step) = walk.next_step(|counts| !stop.is_reached(counts)) else {
            break;
        };
        drop(guard);
        let (step_finds, find) = match step {
            Step::Visit(visit) => (explorer.visit(&visit), None),
            Step::Follow(block) => (explorer.follow(&block), None),
            Step::Extend(find) => {
                let (step_finds, is_maximal) = explorer.extend(&find.class);
                (step_finds, is_maximal.then_some(find))
            }
        };
        if explorer.control.is_cancelled() {
            break;
        }
        guard = lock();
        let Shared {
            hunt,
            listener,
            outcome,
        } = &mut *guard;
        hunt.walk.absorb(step_finds);
        find.into_iter().for_each(|find| hunt.walk.accept(find));
        if outcome.is_ok() {
            *outcome = hunt.publish(*listener);
        }
    }
}
