//! `sumsq merge`.

use super::output::{Mode, OutputFlags, Sink, Writer, note};
use super::running::Tally;
use crate::error::{Error, Result, shown};
use crate::search::Merged;
use std::path::PathBuf;
use sumsq_check::Shape;

/// Join the state folders of the shards of a search or a hunt
///
/// Writes each class once. For a search it also writes a receipt, and refuses unless every shard
/// is there and finished.
#[derive(clap::Args)]
pub struct Arguments {
    /// The --state folder of each shard
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Where a search's receipt goes [default: SHAPE-to-HEIGHT.toml]
    #[arg(long, value_name = "FILE")]
    receipt: Option<PathBuf>,
    /// Of a hunt, write finds of at least this smaller shape too
    #[arg(long, value_name = "MxN")]
    keep: Option<Shape>,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(
    Arguments {
        folders,
        receipt: receipt_path,
        keep,
        output,
    }: Arguments,
) -> Result {
    let merged = Merged::read(&folders, keep)?;
    let receipt = merged.receipt();
    if receipt.is_none() && receipt_path.is_some() {
        return Err(Error::input(
            "--receipt is for a search: a hunt covers no region that could be recorded",
        ));
    }
    if receipt.is_some() && keep.is_some() {
        return Err(Error::input(
            "--keep is for a hunt: a search records nothing below its shape",
        ));
    }
    let mut writer = Writer::open(output, Mode::Lines)?;
    let mut tally = Tally::default();
    for find in &merged.finds {
        writer.write(find.document(&merged.job)?)?;
        tally.add(find.class.solution().shape());
    }
    let (given, count) = (folders.len(), merged.job.shard.count());
    note(format_args!("{tally} from {given} of {count} shards"));
    if let Some((name, text)) = receipt {
        let path = receipt_path.unwrap_or(name.into());
        let mut sink = Sink::atomic(Some(&path))?;
        sink.write(&text)?;
        sink.finish()?;
        note(format_args!(
            "the search is complete; its receipt, a record and not a proof, is {}",
            shown(&path)
        ));
    } else {
        let all = merged.finds.len() + merged.repeats;
        note(format_args!(
            "overlap: {} of {all} finds were repeats",
            merged.repeats
        ));
    }
    writer.finish()
}
