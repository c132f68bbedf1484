//! `sumsq show`.

use super::archive::DEFAULT_ARCHIVE;
use super::flags::{FileFlags, InputFlags, choice};
use super::terminal::{item_of, note};
use crate::{Archive, Export, Exporter, Fault, Guard, Item, Result};
use std::path::PathBuf;

/// Print a checked certificate for people or for other tools
#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates or a pasted solution, - for standard input, or the id of a known class
    #[arg(value_name = "PATH|CLASSID")]
    file: PathBuf,
    /// Look a class id up in this archive, and then in the built-in catalogue [default: certs]
    #[arg(long, value_name = "DIR")]
    archive: Option<PathBuf>,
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
    /// With --as latex, write no preamble, so that a paper can \input the result
    #[arg(long)]
    fragment: bool,
    #[command(flatten)]
    output: FileFlags,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: Arguments) -> Result {
    if arguments.fragment && arguments.export != Export::Latex {
        return Err(Fault::Input("--fragment needs --as latex".into()).into());
    }
    let is_id = |it: &&str| it.len() == 12 && it.bytes().all(|c| c.is_ascii_hexdigit());
    let id = arguments
        .file
        .to_str()
        .filter(is_id)
        .filter(|_| !arguments.file.exists());
    let archive = arguments
        .archive
        .map_or(Ok(Archive::at(DEFAULT_ARCHIVE)), Archive::open)?;
    let mut guard = Guard::default();
    guard.inputs(
        [if id.is_some() {
            archive.root()
        } else {
            &arguments.file
        }],
        "the input",
    );
    let mut output = arguments.output.open(&mut guard)?;
    let mut exporter = Exporter::new(arguments.export);
    (exporter.transpose, exporter.fragment) = (arguments.transpose, arguments.fragment);
    let mut show = |item: Item| output.write(&exporter.add(&item)?);
    match id {
        Some(id) => archive
            .look_up(id)?
            .into_iter()
            .try_for_each(|it| show(it.into()))?,
        None => arguments.input.reader().read_path(&arguments.file, |it| {
            item_of(it, note)?.map_or(Ok(()), &mut show)
        })?,
    }
    output.write(exporter.finish())?;
    output.finish()
}
