//! `sumsq prove`.

use super::output::{Mode, OutputFlags, Writer, note};
use crate::error::Result;
use crate::generators::{Generator, Proof};
use std::path::PathBuf;

/// Write a family certificate: every sum is a square, for all values of the parameters
#[derive(clap::Args)]
pub struct Arguments {
    /// A formula family that `sumsq list` shows, or one of your own
    #[arg(value_name = "NAME|FILE.toml")]
    name: PathBuf,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(Arguments { name, output }: Arguments) -> Result {
    let generator = Generator::find(&name)?;
    let Proof {
        document,
        is_scaled,
    } = Proof::of(&generator)?;
    let parameters = document.parameters.join(", ");
    let mut writer = Writer::open(output, Mode::OneOrMany)?;
    writer.write(document)?;
    writer.finish()?;
    let Generator { name, shape, .. } = generator;
    if is_scaled {
        note(format_args!(
            "{name}: scaled by a square to clear the denominators (Lemma 1)"
        ));
    }
    note(format_args!(
        "{name}: each sum of the {shape} is the square of a polynomial in {parameters}"
    ));
    Ok(())
}
