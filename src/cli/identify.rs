//! `sumsq identify`.

use super::archive::DEFAULT_ARCHIVE;
use super::flags::{BatchFlags, FileFlags, InputFlags};
use super::terminal::{error_line, json_line, shown};
use crate::{Archive, Identity, Known, Layout, Result, Status};
use std::path::PathBuf;

/// Say whether a solution is known, is part of a known one or a value of a family, and from whom
#[derive(clap::Args)]
pub struct Arguments {
    /// Solutions or certificates: files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Consult this archive beside the built-in catalogue [default: certs, if there is one]
    #[arg(long, value_name = "DIR")]
    archive: Option<PathBuf>,
    /// Print one line of JSON for each solution and each failure
    #[arg(long, conflicts_with = "unknown")]
    json: bool,
    /// Write only the certificates that are not known, nor part of a known one, nor in a family
    #[arg(long)]
    unknown: bool,
    #[command(flatten)]
    output: FileFlags,
    #[command(flatten)]
    batch: BatchFlags,
    #[command(flatten)]
    input: InputFlags,
}

#[derive(serde::Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    identity: &'a Identity<'a>,
    place: String,
}

pub fn run(arguments: Arguments) -> Result {
    let archive = match &arguments.archive {
        Some(root) => Some(Archive::open(root)?),
        None => Some(Archive::at(DEFAULT_ARCHIVE)).filter(Archive::exists),
    };
    let known = archive
        .as_ref()
        .map_or_else(|| Ok(Known::built_in()), Archive::known)?;
    let mut guard = arguments.batch.guard(&arguments.paths, false);
    guard.inputs(archive.iter().map(Archive::root), "the archive");
    let mut output = arguments.output.open(&mut guard)?;
    let mut counts = [0u64; 4];
    let batch = &arguments.batch;
    let ending = batch.run(arguments.input.reader(), &arguments.paths, |item| {
        let item = match item {
            Ok(item) => item,
            Err(error) if arguments.json => return output.write(&error_line(error)),
            Err(error) => return batch.report(error, false),
        };
        let (identity, place) = (
            &known.identify(&item.solution()?.class()),
            item.place.to_string(),
        );
        counts[identity.status() as usize] += 1;
        output.write(&match identity.status() {
            _ if arguments.json => json_line(&Answer { identity, place }),
            _ if !arguments.unknown => format!("{place}: {identity}\n"),
            Status::Unknown => item
                .draft()?
                .to_json(Layout::Line)
                .map_err(|error| error.at(&item.place))?,
            _ => String::new(),
        })
    })?;
    output.finish()?;
    let [same, parts, values, others] = counts;
    let values = match values {
        0 => String::new(),
        _ => format!("{values} only in a family, "),
    };
    let consulted = archive.map(|archive| format!(" and {}", shown(archive.root())));
    batch.say(|| {
        format!(
            "{same} known, {parts} part of a known one, {values}{others} neither; \
         {} classes in the built-in catalogue{}",
            known.classes().len(),
            consulted.unwrap_or_default()
        )
    });
    ending
}
