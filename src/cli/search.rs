//! `sumsq search`.

use super::flags::{OutputFlags, RunFlags};
use super::terminal::{note, progress};
use crate::{Fraction, Guard, Output, Result, Search, Shape, Tally};

/// List every class of at least a shape, up to a height
///
/// Writes once each class that is primitive, at least MxN, of height at most H, and unable to
/// take another row or column without exceeding H.
#[derive(clap::Args)]
pub struct Arguments {
    /// The least shape, from 3x3 up
    #[arg(long, value_name = "MxN")]
    shape: Shape,
    /// The largest root, up to 2000000
    #[arg(long, value_name = "H", value_parser = Fraction::whole::<u64>)]
    height: u64,
    #[command(flatten)]
    running: RunFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(arguments: Arguments) -> Result {
    let Arguments {
        shape,
        height,
        running,
        ..
    } = &arguments;
    let (bar, listener) = progress("{bar:30} {percent}%, about {eta} left; {wide_msg}");
    let mut search = Search::new(*shape, *height);
    (search.shard, search.threads) = (running.shard, running.threads());
    search.control = search.control.with_progress(listener);
    let searching = match running.folder() {
        Some(folder) => search.resume(folder)?,
        None => search.start()?,
    };
    if running.dry_run {
        return arguments.output.check_key();
    }
    // The output is opened last, so that a refused state folder leaves it as it was.
    let mut guard = Guard::default();
    guard.states(&running.state);
    let mut writer = arguments.output.writer(Output::open_growing, &mut guard)?;
    if let (done @ 1.., all) = searching.units() {
        note(format_args!("resuming after {done} of {all} units"));
    }
    let mut so_far = Tally::default();
    let tally = searching.run(|find| {
        so_far.add(&find.class);
        bar.set_message(so_far.to_string());
        bar.suspend(|| writer.write(find.draft()?))
    });
    bar.finish_and_clear();
    let tally = tally?;
    writer.finish()?;
    let part = match running.shard.count() {
        1 => String::new(),
        _ => format!(", in shard {}", running.shard),
    };
    note(format_args!(
        "{tally} of at least {shape} up to height {height}{part}"
    ));
    Ok(())
}
