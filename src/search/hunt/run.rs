//! Shares the units of a hunt among threads, delivers what they find, and saves their progress.

use super::score::Score;
use super::settings::{Hunt, Wanted};
use super::sources::{Outcome, Outlet};
use super::table::NearMiss;
use super::units::{Counts, Finished, Unit, units};
use super::visit::{Explorer, Finds};
use crate::control::Cancelled;
use crate::error::{Error, Fault, Result, Setting};
use crate::known::Known;
use crate::search::finds::{Find, JournalEntry};
use crate::search::job::{Job, thread_count};
use crate::search::saved::Saved;
use crate::search::vectors::Vectors;
use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// The finished units are saved this often.
const SAVING: Duration = Duration::from_secs(10);
/// Room for the program itself and its tables.
const OVERHEAD: u64 = 16 << 20;
/// Room for one thread's points, lines and divisors.
const BYTES_PER_THREAD: u64 = 12 << 20;
/// A key in a hash table, while the table is moved to one of twice the size.
const BYTES_PER_FIND: u64 = 32;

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
    wanted: Wanted,
    vectors: Vectors,
    saved: Option<Box<dyn Saved>>,
    finished: Finished,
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

    /// Starts from the first unit, or from where a saved hunt left off.
    pub(crate) fn start_with(
        &self,
        open: impl FnOnce(&Job) -> Result<Option<Box<dyn Saved>>>,
    ) -> Result<Hunting> {
        if self.memory < 2 * OVERHEAD {
            let least = format!("{}M", (2 * OVERHEAD) >> 20);
            return Err(Fault::TooSmall(Setting::Memory, least).into());
        }
        let (job, wanted, vectors) = (self.job()?, self.wanted()?, Vectors::chosen()?);
        let saved = open(&job)?;
        let finished = saved.as_ref().map(|it| it.finished()).transpose()?;
        Ok(Hunting {
            hunt: self.clone(),
            job,
            wanted,
            vectors,
            saved,
            finished: finished.unwrap_or_default(),
        })
    }
}

impl Hunting {
    /// Delivers the finds of earlier runs, and then hunts. The hunt's threads call `each` one at
    /// a time, and wait for it. An error from `each` ends the hunt.
    pub fn run(self, mut each: impl FnMut(Event) -> Result + Send) -> Result<Score> {
        let (hunt, wanted, vectors) = (&self.hunt.clone(), self.wanted, self.vectors);
        // The clock is read only when it matters, since a browser's WebAssembly has none.
        let control = hunt
            .control
            .until(hunt.time.and_then(|it| Instant::now().checked_add(it)));
        let (seeds, room) = (
            Vec::from_iter(hunt.seeds.iter().cloned()),
            hunt.memory - OVERHEAD,
        );
        let threads = (thread_count(hunt.threads) as u64).min(room / 4 * 3 / BYTES_PER_THREAD);
        let mut shared = Shared {
            listener: &mut each,
            units: units(seeds.len(), hunt.zero_root),
            found: seeds.iter().map(|it| it.id().key()).collect(),
            most_finds: (room - threads * BYTES_PER_THREAD) / BYTES_PER_FIND,
            counts: self.finished.counts,
            known: Known::built_in(),
            score: Score::default(),
            last_saved: self.saved.as_ref().map(|_| Instant::now()),
            outcome: Ok(()),
            hunting: self,
        };
        shared.replay()?;
        let shared = Mutex::new(shared);
        let work = || {
            let (mut explorer, mut outlet) =
                (Explorer::new(wanted, vectors, control.clone()), &shared);
            while let Some((number, unit)) = { lock(&shared).next_unit() } {
                // The group law costs no step, so every seed gets that much.
                let is_seed = matches!(unit, Unit::Seed(_));
                let is_finished = explorer.run(unit, &seeds, &mut outlet).is_ok();
                let counts = std::mem::take(&mut explorer.counts);
                let outcome = lock(&shared).end_unit(number, counts, is_finished);
                if outcome.is_err() || control.is_cancelled() || !(is_finished || is_seed) {
                    break;
                }
            }
        };
        std::thread::scope(|scope| {
            (1..threads).for_each(|_| drop(scope.spawn(work)));
            work();
        });
        let mut shared = shared.into_inner().expect("no thread panicked");
        let saving = shared.outcome.clone().and_then(|()| shared.save());
        shared.hunting.saved.take().map_or(Ok(()), Saved::finish)?;
        saving?;
        hunt.control.proceed()?;
        let mut score = shared.score;
        Counts {
            visits: score.visits,
            ratings: score.ratings,
            too_high: score.too_high,
        } = shared.counts;
        let has_seed_left = shared
            .hunting
            .finished
            .open
            .first()
            .is_some_and(|&it| it < seeds.len() as u64);
        score.is_cut_short = has_seed_left && control.is_cancelled();
        Ok(score)
    }
}

/// What the threads share.
struct Shared<'a> {
    hunting: Hunting,
    listener: Listener<'a>,
    units: Box<dyn Iterator<Item = (u64, Unit)> + Send>,
    /// Every seed and find.
    found: HashSet<u64>,
    most_finds: u64,
    /// Those of unfinished units too.
    counts: Counts,
    known: Known,
    score: Score,
    last_saved: Option<Instant>,
    /// The first error, which stops every thread.
    outcome: Result,
}

fn lock<'a, 'b>(shared: &'a Mutex<Shared<'b>>) -> MutexGuard<'a, Shared<'b>> {
    shared.lock().expect("no thread panicked")
}

impl Shared<'_> {
    fn replay(&mut self) -> Result {
        let Some(saved) = self.hunting.saved.take() else {
            return Ok(());
        };
        let expected = std::mem::take(&mut self.hunting.finished.finds);
        saved.replay(&mut |_, finds| {
            self.hunting.hunt.control.proceed()?;
            self.found
                .extend(finds.iter().map(|it| it.class.id().key()));
            finds.into_iter().try_for_each(|it| self.announce(it))
        })?;
        if let lost @ 1.. = expected.saturating_sub(self.hunting.finished.finds) {
            let why = format!("the journal lacks {lost} of the finds that units.toml counts");
            return Err(saved.blame(Error::input(why)));
        }
        self.hunting.saved = Some(saved);
        Ok(())
    }

    fn next_unit(&mut self) -> Option<(u64, Unit)> {
        let Hunting { job, finished, .. } = &mut self.hunting;
        let (number, unit) = self
            .units
            .find(|it| job.shard.owns(it.0) && !finished.has(it.0))?;
        finished.next = finished.next.max(number + 1);
        finished.open.insert(number);
        Some((number, unit))
    }

    fn end_unit(&mut self, number: u64, counts: Counts, is_finished: bool) -> Outcome {
        self.counts += Counts {
            visits: 0,
            ..counts
        };
        if is_finished {
            self.hunting.finished.open.remove(&number);
            self.hunting.finished.counts += counts;
        }
        let is_due = self.last_saved.is_some_and(|it| it.elapsed() >= SAVING);
        self.attempt(|it| if is_due { it.save() } else { Ok(()) })
    }

    fn save(&mut self) -> Result {
        let Hunting {
            saved, finished, ..
        } = &mut self.hunting;
        self.last_saved = saved.as_ref().map(|_| Instant::now());
        saved
            .iter_mut()
            .try_for_each(|it| it.set_finished(finished))
    }

    /// Does nothing after an error, and keeps any that comes.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result) -> Outcome {
        if self.outcome.is_ok() {
            self.outcome = work(self);
        }
        self.outcome.is_ok().then_some(()).ok_or(Cancelled)
    }

    fn announce(&mut self, find: JournalEntry) -> Result {
        let Hunting {
            hunt,
            job,
            finished,
            ..
        } = &mut self.hunting;
        let is_wanted = job.wants(find.class.solution().shape(), hunt.keep);
        finished.finds += 1;
        self.score
            .add(&find.class, is_wanted, job.shape(), &self.known);
        if is_wanted {
            (self.listener)(Event::Find(job.find(find)))?;
        }
        (self.listener)(Event::Score(&self.score))
    }

    fn publish(
        &mut self,
        Finds {
            mut classes,
            near_misses,
        }: Finds,
    ) -> Result {
        classes.retain(|it| self.found.insert(it.class.id().key()));
        if let Some(saved) = self.hunting.saved.as_mut().filter(|_| !classes.is_empty()) {
            saved.record(self.counts.visits, &classes)?;
        }
        classes.into_iter().try_for_each(|it| self.announce(it))?;
        near_misses
            .into_iter()
            .try_for_each(|it| (self.listener)(Event::NearMiss(it)))?;
        match self.found.len() as u64 > self.most_finds {
            true => Err(Fault::MemoryFull(self.most_finds).into()),
            false => Ok(()),
        }
    }
}

impl Outlet for &Mutex<Shared<'_>> {
    fn admit(&mut self) -> Outcome {
        let mut shared = lock(self);
        let (steps, visits) = (shared.hunting.hunt.steps, shared.counts.visits);
        if steps.is_some_and(|it| visits >= it) {
            return Err(Cancelled);
        }
        shared.counts.visits += 1;
        shared.attempt(|_| Ok(()))?;
        shared.hunting.hunt.control.report(visits + 1, steps)
    }

    fn deliver(&mut self, finds: Finds) -> Outcome {
        lock(self).attempt(|it| it.publish(finds))
    }
}
