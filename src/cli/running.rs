//! What `search`, `hunt` and `merge` share: their flags, their tally and their display.

use crate::search::Shard;
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZero;
use std::path::PathBuf;
use sumsq_check::Shape;

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct RunFlags {
    /// Threads to use [default: every core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Save progress in this folder, and resume from it
    #[arg(long, value_name = "DIR")]
    pub state: Option<PathBuf>,
    /// Do part I of N, with I from 1; `sumsq merge` joins the parts
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    pub shard: Shard,
}

impl RunFlags {
    pub fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        self.threads.map_or_else(cores, usize::from)
    }
}

/// Classes counted by shape.
#[derive(Default)]
pub struct Tally(BTreeMap<Shape, u64>);

impl Tally {
    pub fn add(&mut self, shape: Shape) {
        *self.0.entry(shape).or_default() += 1;
    }

    pub fn total(&self) -> u64 {
        self.0.values().sum()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counts: Vec<_> = self
            .0
            .iter()
            .map(|(shape, n)| format!("{shape}: {n}"))
            .collect();
        match self.total() {
            0 => write!(f, "no class"),
            1 => write!(f, "1 class ({})", counts[0]),
            all => write!(f, "{all} classes ({})", counts.join(", ")),
        }
    }
}

/// A display on standard error, drawn only if that is a terminal.
pub fn progress(length: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is fixed");
    ProgressBar::new(length)
        .with_style(style)
        .with_finish(indicatif::ProgressFinish::AndClear)
}
