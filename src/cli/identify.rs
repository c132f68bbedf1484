//! `sumsq identify`.

use super::archive::DEFAULT_ARCHIVE;
use super::input::{InputFlags, Item, for_each_solution};
use super::output::{Sink, note};
use crate::archive::{Archive, Credit, Entry, Identity, Known, UNSOURCED};
use crate::certificate::{Document, Layout};
use crate::error::{Result, short, shown};
use crate::solution::Class;
use serde::Serialize;
use std::path::{Path, PathBuf};
use sumsq_check::printable;

/// Say whether a solution is known, is part of a known one or contains one, and from whom
#[derive(clap::Args)]
pub struct Arguments {
    /// Solutions or certificates: files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Consult this archive beside the built-in catalogue [default: certs, if there is one]
    #[arg(long, value_name = "DIR")]
    archive: Option<PathBuf>,
    /// Print one line of JSON for each solution
    #[arg(long, conflicts_with = "unknown")]
    json: bool,
    /// Pass on only the certificates that are neither known nor part of a known one
    #[arg(long)]
    unknown: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: Arguments) -> Result {
    let archive = match &arguments.archive {
        Some(root) => Some(Archive::open(root)?),
        None => Some(Archive::at(Path::new(DEFAULT_ARCHIVE))).filter(Archive::exists),
    };
    let known = Known::load(archive.as_ref())?;
    let mut sink = Sink::atomic(arguments.output.as_deref())?;
    let (mut same, mut parts, mut others) = (0u64, 0u64, 0u64);
    for path in &arguments.paths {
        for_each_solution(path, &arguments.input, |item| {
            let class = item.solution.class();
            let identity = known.identify(&class);
            let is_unknown = identity.is_unknown();
            match identity.known {
                Some(_) => same += 1,
                None if is_unknown => others += 1,
                None => parts += 1,
            }
            if arguments.json {
                sink.write(&json(&item.place, &class, &identity))
            } else if !arguments.unknown {
                sink.write(&words(&item.place, &class, &identity))
            } else if is_unknown {
                sink.write(&certificate(item)?)
            } else {
                Ok(())
            }
        })?;
    }
    sink.finish()?;
    let consulted = archive.map(|archive| format!(" and {}", shown(archive.root())));
    note(format_args!(
        "{same} known, {parts} part of a known one, {others} neither; \
         {} classes in the built-in catalogue{}",
        known.count(),
        consulted.unwrap_or_default()
    ));
    Ok(())
}

/// The item's own certificate on one line, or a plain one if it was pasted.
fn certificate(item: Item) -> Result<String> {
    let text = match item.certificate {
        Some(certificate) => certificate.document().checked_text(Layout::Line),
        None => Document::of(&item.solution.upright().standard_form())
            .and_then(|document| document.checked_text(Layout::Line)),
    };
    text.map_err(|error| error.at(item.place))
}

fn words(place: &str, class: &Class, identity: &Identity) -> String {
    let mut text = format!("{place}: {}\n", name(class));
    text += &format!("  {}\n", verdict(identity));
    text.extend(identity.known.map(claims));
    for (relation, entries) in [
        ("part of", &identity.part_of),
        ("contains", &identity.contains),
    ] {
        for entry in entries {
            text += &format!("  {relation} the known {}", name(&entry.class));
            if !entry.has_source() {
                text += ", which has no source";
            }
            text += &format!("\n{}", claims(entry));
        }
    }
    text
}

/// A class that only a search has put in the archive is known here, but not from the sources.
fn verdict(identity: &Identity) -> String {
    match (identity.known, identity.sourced()) {
        (Some(entry), _) if entry.has_source() => "known".into(),
        (Some(_), Some(_)) => "known: archived, and part of a class that has a source".into(),
        (Some(_), None) => format!("known to the archive, but {UNSOURCED}"),
        (None, Some(_)) => "part of a known class".into(),
        (None, None) if identity.is_unknown() => format!("not in the archive, and {UNSOURCED}"),
        (None, None) => format!("part of a class known to the archive, but {UNSOURCED}"),
    }
}

fn name(class: &Class) -> String {
    let (shape, height) = (class.solution().shape(), short(class.solution().height()));
    format!("{shape} of height {height}, class {}", class.id())
}

fn claims(entry: &Entry) -> String {
    let line = |(key, text)| format!("    claimed {key}: {}\n", printable(text, 300));
    entry.credit.claims().map(line).collect()
}

/// A class and its credit in JSON, here and in `archive list`.
#[derive(Serialize)]
pub struct Description<'a> {
    class: String,
    shape: String,
    height: String,
    #[serde(flatten)]
    credit: &'a Credit,
}

impl<'a> Description<'a> {
    pub fn new(class: &Class, credit: &'a Credit) -> Self {
        Self {
            class: class.id().to_string(),
            shape: class.solution().shape().to_string(),
            height: class.solution().height().to_string(),
            credit,
        }
    }
}

#[derive(Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    description: Description<'a>,
    known: bool,
    in_sources: bool,
    part_of: Vec<Description<'a>>,
    contains: Vec<Description<'a>>,
    place: &'a str,
}

fn json<'a>(place: &str, class: &Class, identity: &Identity<'a>) -> String {
    let describe = |entry: &&'a Entry| Description::new(&entry.class, &entry.credit);
    let nobody = Credit::default();
    json_line(&Answer {
        description: Description::new(class, identity.known.map_or(&nobody, |it| &it.credit)),
        known: identity.known.is_some(),
        in_sources: identity.sourced().is_some(),
        part_of: identity.part_of.iter().map(describe).collect(),
        contains: identity.contains.iter().map(describe).collect(),
        place,
    })
}

pub fn json_line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings always serialize") + "\n"
}
