//! `sumsq show`.

use super::input::{Entry, InputFlags, Item, for_each_entry};
use super::output::Sink;
use crate::certificate::{Certificate, Document, Layout};
use crate::error::{Error, Result};
use crate::formats::{Export, Subject};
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
        ignore_case = true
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
    let mut sink = Sink::atomic(arguments.output.as_deref())?;
    let (opening, closing) = arguments.export.frame();
    let mut count = 0;
    for_each_entry(&arguments.file, &arguments.input, |entry| {
        count += 1;
        let body = match entry {
            Entry::Solution(item) => {
                solution(&item, &arguments, count).map_err(|error| error.at(item.place))
            }
            Entry::Family(place, certificate) => {
                family(&certificate, &arguments, count).map_err(|error| error.at(place))
            }
        }?;
        sink.write(if count == 1 { opening } else { "\n" })?;
        sink.write(&body)
    })?;
    sink.write(if count > 0 { closing } else { "" })?;
    sink.finish()
}

/// A certificate is shown as it stands, and a pasted solution as `certify` would write it.
fn solution(item: &Item, arguments: &Arguments, number: usize) -> Result<String> {
    let mut solution = item.solution.clone();
    if item.certificate.is_none() {
        solution = solution.upright().standard_form();
    }
    if arguments.transpose {
        solution = solution.turned();
    }
    let document = match &item.certificate {
        Some(certificate) if !arguments.transpose => certificate.document().clone(),
        certificate => {
            let mut document = Document::of(&solution)?;
            document.checked_text(Layout::Line)?;
            if let Some(certificate) = certificate {
                document.origin = certificate.document().origin.clone();
            }
            document
        }
    };
    let turn = if arguments.transpose {
        " (before A and B were swapped)"
    } else {
        ""
    };
    let subject = Subject {
        document: &document,
        solution: Some(&solution),
        verdict: item
            .certificate
            .as_ref()
            .map(|c| format!("{}{turn}", c.verified())),
    };
    arguments.export.body(&subject, number)
}

fn family(certificate: &Certificate, arguments: &Arguments, number: usize) -> Result<String> {
    if arguments.transpose {
        return Err(Error::input(
            "--transpose needs a solution in integers, and this is a family",
        ));
    }
    let subject = Subject {
        document: certificate.document(),
        solution: None,
        verdict: Some(certificate.verified().to_string()),
    };
    arguments.export.body(&subject, number)
}
