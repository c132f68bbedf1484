//! `sumsq merge`.

use super::flags::OutputFlags;
use super::terminal::{note, shown};
use crate::{Fault, Guard, Merged, Output, Result, Shape};
use std::path::PathBuf;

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

pub fn run(arguments: Arguments) -> Result {
    let Merged {
        finds,
        tally,
        repeats,
        shards,
        given,
        missing,
        receipt,
        ..
    } = Merged::read(&arguments.folders, arguments.keep)?;
    if receipt.is_none() && arguments.receipt.is_some() {
        let why = "--receipt is for a search: a hunt covers no region that could be recorded";
        return Err(Fault::Input(why.into()).into());
    }
    let mut guard = Guard::default();
    guard.states(&arguments.folders);
    let mut writer = arguments.output.writer(Output::open, &mut guard)?;
    writer.as_lines = true;
    let path = receipt
        .as_ref()
        .map(|it| arguments.receipt.unwrap_or(it.file_name().into()));
    let receipt_file = path
        .as_deref()
        .map(|it| Output::open(Some(it), &mut guard))
        .transpose()?;
    finds
        .iter()
        .try_for_each(|find| writer.write(find.draft()?))?;
    writer.finish()?;
    let all = finds.len() + repeats;
    note(format_args!("{tally} from {given} of {shards} shards"));
    for shard in missing {
        note(format_args!(
            "shard {shard}/{shards} is left out: it was not given, or never started"
        ));
    }
    if let (Some(receipt), Some(file), Some(path)) = (receipt, receipt_file, path) {
        file.save(&receipt.text)?;
        note(format_args!(
            "the search is complete; its receipt, a record and not a proof, is {}",
            shown(&path)
        ));
    } else {
        note(format_args!(
            "overlap: {repeats} of {all} finds were repeats"
        ));
    }
    Ok(())
}
