//! `sumsq prove`.

use super::flags::OutputFlags;
use super::terminal::note;
use crate::{Delivery, Generator, Guard, Result};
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
    let generator = Generator::open(&name)?;
    let proof = generator.prove()?;
    let mut guard = Guard::default();
    guard.inputs(generator.file(), "the family");
    let mut writer = output.writer(Delivery::OneOrMany, &mut guard)?;
    writer.write(proof.draft)?;
    writer.finish()?;
    let (name, shape) = (generator.name(), generator.shape());
    let parameters = proof.parameters.join(", ");
    if proof.is_scaled {
        note(format_args!(
            "{name}: scaled by a square to clear the denominators (Lemma 1)"
        ));
    }
    note(format_args!(
        "{name}: each sum of the {shape} is the square of a polynomial in {parameters}"
    ));
    Ok(())
}
