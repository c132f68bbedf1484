//! `sumsq hunt`.

use super::input::{InputFlags, for_each_solution};
use super::near::NearFile;
use super::output::{Mode, OutputFlags, Writer, note};
use super::running::{RunFlags, Tally, progress};
use crate::archive::{Known, UNSOURCED};
use crate::error::{Error, Result, shown};
use crate::search::hunt::{self, Counts, Hunt, Limit, NearMiss, Observer, Strategy};
use crate::search::{Find, Job, State, Task, Vectors, upright};
use crate::solution::Class;
use indicatif::ProgressBar;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use sumsq_check::Shape;

/// Find large solutions fast, with no promise of completeness
///
/// Writes each class once, as soon as it is found. Without --seconds or --steps it runs until it
/// is interrupted.
#[derive(clap::Args)]
pub struct Arguments {
    /// The least shape to write, such as 6x4 or 5x5
    #[arg(long, value_name = "MxN")]
    shape: Shape,
    /// Stop after this long
    #[arg(long, value_name = "S", value_parser = seconds, conflicts_with = "steps")]
    seconds: Option<Duration>,
    /// Stop once this many triples have been visited, those of a saved state included
    #[arg(long, value_name = "K")]
    steps: Option<u64>,
    /// Start from these certificates, pasted solutions or archive; may be repeated
    #[arg(long, value_name = "PATH")]
    seed: Vec<PathBuf>,
    /// Stay within this much memory, such as 512M or 4G
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "1G")]
    memory: u64,
    /// Write finds of at least this smaller shape too
    #[arg(long, value_name = "MxN")]
    keep: Option<Shape>,
    /// Add to this file the tables that miss the shape by one sum, as JSON Lines
    #[arg(long, value_name = "FILE")]
    near: Option<PathBuf>,
    #[command(flatten)]
    running: RunFlags,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    output: OutputFlags,
}

fn seconds(text: &str) -> Result<Duration> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.0..=1e9).contains(seconds));
    let refuse = || Error::input("a time is a number of seconds, from 0 to 1000000000");
    seconds.map(Duration::from_secs_f64).ok_or_else(refuse)
}

/// Units are powers of 1024, as Slurm's are.
fn size(text: &str) -> Result<u64> {
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit
        .strip_suffix("IB")
        .or(unit.strip_suffix('B'))
        .unwrap_or(unit);
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&known| known == unit);
    let bytes = number.trim().parse::<f64>().ok().zip(power);
    let bytes = bytes.map(|(number, power)| (number * 1024f64.powi(power as i32)) as u64);
    let refuse = || {
        format!(
            "a size is written like 512M or 4G, and is at least {}M",
            hunt::LEAST_MEMORY >> 20
        )
    };
    bytes
        .filter(|&bytes| bytes >= hunt::LEAST_MEMORY)
        .ok_or_else(|| Error::input(refuse()))
}

pub fn run(arguments: Arguments) -> Result {
    let Arguments {
        shape,
        seconds,
        steps,
        seed,
        memory,
        keep,
        near,
        running,
        input,
        output,
    } = arguments;
    let seeds = read_seeds(&seed, &input)?;
    let job = Job::new(
        Task::Hunt {
            seeds: hunt::seeds_digest(&seeds),
        },
        shape,
        running.shard,
    )?;
    let strategy = Strategy::new(&job, keep.map(upright), near.is_some())?;
    let vectors = Vectors::chosen()?;
    let state = running
        .state
        .as_deref()
        .map(|folder| State::open(folder, &job, |_, _| Ok(())));
    let hunt = Hunt::new(strategy, &seeds, memory, state.transpose()?)?;
    // The output is opened last, so that a refused state folder leaves it as it was.
    let near_file = near.as_deref().map(NearFile::open).transpose()?;
    output.spare(&near, "the near misses")?;
    output.spare(&seed, "the seeds, which are not written again")?;
    let mut display = Display {
        near: near_file,
        known: Known::load(None)?,
        writer: Writer::open(output, Mode::AsFound)?,
        bar: progress(0, "{elapsed}: {pos} triples; {msg}"),
        job,
        keep,
        written: Tally::default(),
        smaller: 0,
        unsourced: 0,
        best: None,
    };
    let limit = Limit {
        deadline: seconds.map(|seconds| Instant::now() + seconds),
        steps,
    };
    let counts = hunt.run(limit, running.threads(), vectors, &mut display)?;
    display.bar.finish_and_clear();
    note(display.summary());
    note(format_args!(
        "{} triples visited, {} rated; {} rows or triples were too high to walk on from",
        counts.visits, counts.ratings, counts.too_high
    ));
    display.writer.finish()
}

fn read_seeds(paths: &[PathBuf], flags: &InputFlags) -> Result<BTreeSet<Class>> {
    let mut seeds = BTreeSet::new();
    for path in paths {
        let (mut taken, mut thin) = (0, 0);
        for_each_solution(path, flags, |item| {
            if item.solution.shape().covers(Shape {
                rows: 3,
                columns: 3,
            }) {
                taken += 1;
                seeds.insert(item.solution.class());
            } else {
                thin += 1;
            }
            Ok(())
        })?;
        if taken == 0 {
            return Err(
                Error::input("no seed here: a seed is a solution of at least 3x3").at(shown(path)),
            );
        }
        if thin > 0 {
            note(format_args!(
                "{}: passed over {thin} smaller than 3x3",
                shown(path)
            ));
        }
    }
    Ok(seeds)
}

/// Writes the finds that are wanted, and keeps the score.
struct Display {
    job: Job,
    keep: Option<Shape>,
    writer: Writer,
    near: Option<NearFile>,
    known: Known,
    bar: ProgressBar,
    written: Tally,
    smaller: u64,
    unsourced: u64,
    best: Option<Class>,
}

impl Display {
    fn summary(&self) -> String {
        let mut text = self.written.to_string();
        if self.written.total() > 0 {
            text += &format!(", {} {UNSOURCED}", self.unsourced);
        }
        if self.smaller > 0 {
            text += &format!("; {} smaller, not written", self.smaller);
        }
        if let Some(near) = &self.near {
            text += &format!("; {} near misses", near.count());
        }
        if let Some(best) = &self.best {
            let (shape, height) = (best.solution().shape(), best.solution().height());
            text += &format!("; best: {shape} of height {height}, class {}", best.id());
        }
        text
    }
}

impl Observer for Display {
    fn find(&mut self, find: &Find) -> Result {
        let shape = find.class.solution().shape();
        if self.job.wants(shape, self.keep) {
            self.bar
                .suspend(|| self.writer.write(find.document(&self.job)?))?;
            self.written.add(shape);
            self.unsourced += u64::from(self.known.identify(&find.class).sourced().is_none());
        } else {
            self.smaller += 1;
        }
        let rank = |class: &Class| {
            let (shape, height) = (class.solution().shape(), class.solution().height());
            (
                shape.covers(self.job.shape()),
                shape.columns,
                shape.rows,
                Reverse(height.clone()),
            )
        };
        if self
            .best
            .as_ref()
            .is_none_or(|best| rank(&find.class) > rank(best))
        {
            self.best = Some(find.class.clone());
        }
        self.bar.set_message(self.summary());
        Ok(())
    }

    fn near_miss(&mut self, miss: &NearMiss) -> Result {
        self.near.iter_mut().try_for_each(|file| file.add(miss))
    }

    fn progress(&mut self, counts: Counts) {
        self.bar.set_position(counts.visits);
    }
}
