//! `sumsq generate`.

use super::form::FormFlags;
use super::output::{Mode, OutputFlags, Writer, note};
use crate::algebra::fraction::Fraction;
use crate::certificate::Document;
use crate::error::{Error, Result, short};
use crate::generators::{Attempt, Failure, Generator, Sweep, explanation};
use std::path::PathBuf;

/// Write a certificate from a generator, or one for each point of a sweep
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A generator that `sumsq list` shows, or a family of your own
    #[arg(value_name = "NAME|FILE.toml")]
    name: PathBuf,
    /// Such as p=5, q=-3/2, or r=1..20 to sweep [default: the generator's example]
    #[arg(value_name = "PARAMETER=VALUE")]
    settings: Vec<String>,
    /// Show the derivation on standard error
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    form: FormFlags,
    #[command(flatten)]
    output: OutputFlags,
}

const EXAMPLES: &str = "\
Examples:
  sumsq generate choudhry-4x4-b m=2 q=1 r=3
  sumsq generate lagrange-4x4 u=-20..20 v=1..20 -o sweep.jsonl
  sumsq generate euler-4x4 point=3 --explain";

pub fn run(arguments: Arguments) -> Result {
    let Arguments {
        name,
        settings,
        explain,
        form,
        output,
    } = arguments;
    let generator = Generator::find(&name)?;
    let sweep = Sweep::new(&generator, &settings)?;
    let is_sweep = sweep.has_range();
    let mut writer = Writer::open(
        output,
        if is_sweep {
            Mode::Lines
        } else {
            Mode::OneOrMany
        },
    )?;
    let place =
        |point: &[Fraction]| format!("{} at {}", generator.name, short(generator.settings(point)));
    let mut write = |point: &[Fraction]| -> Attempt {
        let derivation = generator.derive(point)?;
        let solution = form.apply(derivation.solution()?)?;
        let mut document = Document::of(&solution)?;
        document.origin = generator.origin(point);
        if explain {
            note(format_args!(
                "{}\n{}",
                place(point),
                explanation(&derivation, &solution)
            ));
        }
        Ok(writer.write(document)?)
    };

    let (mut written, mut skipped, mut first_skipped) = (0u64, 0u64, String::new());
    for point in sweep {
        match write(&point) {
            Ok(()) => written += 1,
            Err(Failure::Degenerate(why)) if is_sweep => {
                if skipped == 0 {
                    first_skipped = format!("{}: {why}", place(&point));
                }
                skipped += 1;
            }
            Err(failure) => return Err(Error::from(failure).at(place(&point))),
        }
    }
    let skipped = counted(skipped, "degenerate point");
    if written == 0 {
        return Err(Error::no(format!(
            "skipped {skipped}, which is all of the sweep; the first is {first_skipped}"
        )));
    }
    writer.finish()?;
    if is_sweep {
        let written = counted(written, "certificate");
        note(format_args!("wrote {written}; skipped {skipped}"));
    }
    Ok(())
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
