//! `sumsq extend`.

use super::flags::{InputFlags, OutputFlags};
use super::terminal::{note, noting, short};
use crate::{Delivery, Denominator, Extender, Extension, Item, Maximality, Result, Shape, Side};
use std::path::PathBuf;

/// Add every member that fits, and certify that no more does
///
/// The claim is among integers at the scale written, so no square is divided out. What could not
/// be established is said, and left out of the certificate.
#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates or a pasted solution; - for standard input
    file: PathBuf,
    /// Also add fractions. With K, multiply both sets by K^2 beforehand. With 1..K, try each x/k^2
    /// for k up to K, and multiply only as far as the members found need
    #[arg(long, value_name = "K|1..K", default_value = "1")]
    denominator: Denominator,
    /// The set, a or b, to prefer where a row and a column exclude each other [default: a]
    #[arg(long, value_name = "SET")]
    grow: Option<Side>,
    /// Write only solutions of at least this shape, dropping members of one set if that helps
    #[arg(long, value_name = "MxN")]
    shape: Option<Shape>,
    /// Keep order and shift as given, with the added members last
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(arguments: Arguments) -> Result {
    let mut extender = Extender::default();
    (extender.denominator, extender.grow, extender.raw) =
        (arguments.denominator, arguments.grow, arguments.raw);
    let tried = match extender.denominator {
        Denominator::Exactly(1) | Denominator::UpTo(1) => String::new(),
        Denominator::Exactly(k) => format!(" with denominators dividing {k}"),
        Denominator::UpTo(k) => format!(" with denominators up to {k}"),
    };
    let mut writer = arguments.output.writer(Delivery::OneOrMany)?;
    let mut extend = |item: &Item| {
        let say = |text: String| note(format_args!("{}: {text}", item.place));
        let extensions = if let Some(shape) = arguments.shape {
            let reached = extender.reach(item.solution()?, shape)?;
            for (set, why) in reached.not_searched {
                say(format!("some members of {set} were not looked for: {why}"));
            }
            if reached.extensions.is_empty() {
                say(format!("no {shape} was found{tried}"));
            }
            reached.extensions
        } else {
            let extension = extender.extend(item.solution()?)?;
            if extension.excluded > 0 {
                say(conflict(
                    extender.grow.unwrap_or(Side::A),
                    extension.excluded,
                ));
            }
            vec![extension]
        };
        extensions.iter().try_for_each(|extension| {
            writer.write(extension.draft(item.origin()))?;
            item.solution()
                .map(|given| say(summary(given.shape(), extension, &tried)))
        })
    };
    let extend = noting(|item| extend(&item).map_err(|error| error.at(&item.place)));
    arguments
        .input
        .reader()
        .read_solutions(&arguments.file, extend)?;
    writer.finish()
}

fn conflict(grown: Side, excluded: usize) -> String {
    let (other, flag) = (grown.other(), grown.other().to_string().to_lowercase());
    format!(
        "added rows and columns exclude each other: {grown} was grown, and {other} lacks \
         {excluded} that fit before; `--grow {flag}` chooses {other}"
    )
}

fn summary(before: Shape, extension: &Extension, tried: &str) -> String {
    let mut after = extension.solution.shape();
    if extension.is_transposed {
        (after.rows, after.columns) = (after.columns, after.rows);
    }
    let mut text = match before == after {
        true => format!("{before}{tried}"),
        false => format!("{before} -> {after}{tried}"),
    };
    if extension.scale != 1.into() {
        text += &format!(", multiplied by {}^2", short(&extension.scale));
    }
    if extension.is_transposed {
        text += ", written transposed";
    }
    for (set, maximality) in [Side::A, Side::B].iter().zip(&extension.maximality) {
        text += &match maximality {
            Maximality::Certified => format!("; {set} is certified maximal at this scale"),
            Maximality::Unproved(why) => {
                format!("; {set} takes no more, but has no evidence of it: {why}")
            }
            Maximality::NotSearched(why) => {
                format!("; {set} was not searched, and may not be maximal: {why}")
            }
        };
    }
    text
}
