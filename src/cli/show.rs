//! `sumsq show`.

use super::flags::{InputFlags, choice};
use super::terminal::noting;
use crate::{Export, Exporter, Output, Result};
use std::path::PathBuf;

/// Print a checked certificate for people or for other tools
#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates or a pasted solution; - for standard input
    file: PathBuf,
    /// What to print
    #[arg(
        long = "as",
        value_name = "FORMAT",
        default_value = "text",
        value_parser = choice::<Export>(), ignore_case = true
    )]
    export: Export,
    /// Swap A with B, and so the rows with the columns
    #[arg(long)]
    transpose: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: Arguments) -> Result {
    let mut output = Output::open(arguments.output.as_deref())?;
    let mut exporter = Exporter::new(arguments.export);
    exporter.transpose = arguments.transpose;
    let show = noting(|item| output.write(&exporter.add(&item)?));
    arguments.input.reader().read_path(&arguments.file, show)?;
    output.write(exporter.finish())?;
    output.finish()
}
