//! `sumsq search`.

use super::output::{Mode, OutputFlags, Writer, note};
use super::running::{RunFlags, Tally, progress};
use crate::error::Result;
use crate::search::exhaustive::{self, Units};
use crate::search::{Find, Job, State, Task, Vectors};
use sumsq_check::Shape;

/// List every class of at least a shape, up to a height
///
/// Writes once each class that is primitive, at least MxN, of height at most H, and unable to
/// take another row or column without passing H.
#[derive(clap::Args)]
pub struct Arguments {
    /// The least shape, from 3x3 up
    #[arg(long, value_name = "MxN")]
    shape: Shape,
    /// The largest root, up to 2000000
    #[arg(long, value_name = "H")]
    height: u64,
    #[command(flatten)]
    running: RunFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(
    Arguments {
        shape,
        height,
        running,
        output,
    }: Arguments,
) -> Result {
    let job = Job::new(Task::Search { height }, shape, running.shard)?;
    let vectors = Vectors::chosen()?;
    let (mut done, mut earlier) = (Vec::new(), Vec::new());
    let open = |folder| {
        State::open(folder, &job, |number, finds| {
            done.push(number);
            earlier.extend(finds);
            Ok(())
        })
    };
    // The output is opened last, so that a refused state folder leaves it as it was.
    let state = running.state.as_deref().map(open).transpose()?;
    let all = Units::new(height, job.shard);
    let left = all.clone().after(&done)?;
    let mut writer = Writer::open(output, Mode::AsFound)?;
    if !done.is_empty() {
        note(format_args!(
            "resuming after {} of {} units",
            done.len(),
            all.len()
        ));
    }
    let bar = progress(
        all.effort(),
        "{bar:30} {percent}%, about {eta} left; {wide_msg}",
    );
    bar.set_position(all.effort() - left.effort());
    bar.reset_eta();
    let mut tally = Tally::default();
    let mut write = |finds: &[Find], effort| {
        for find in finds {
            bar.suspend(|| writer.write(find.document(&job)?))?;
            tally.add(find.class.solution().shape());
        }
        bar.set_message(tally.to_string());
        bar.inc(effort);
        Ok(())
    };
    write(&earlier, 0)?;
    drop(earlier);
    exhaustive::run(job.shape(), &left, running.threads(), vectors, state, write)?;
    bar.finish_and_clear();
    let part = if job.shard.count() > 1 {
        format!(", in shard {}", job.shard)
    } else {
        String::new()
    };
    note(format_args!(
        "{tally} of at least {} up to height {height}{part}",
        job.shape()
    ));
    writer.finish()
}
