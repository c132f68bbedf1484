//! `sumsq certify`.

use super::flags::{FormFlags, InputFlags, OutputFlags};
use super::terminal::{note, noting, short};
use crate::{Delivery, Result};
use std::path::PathBuf;

/// Check a solution that you bring, and write its certificate
///
/// It may be plain text, Markdown, LaTeX, Python, PARI/GP, JSON, CSV or TSV, with fractions and
/// arithmetic such as 282^2-18^2. If it is no solution, the failing sums are shown.
#[derive(clap::Args)]
pub struct Arguments {
    /// A pasted solution, or certificates; - for standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    form: FormFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(arguments: Arguments) -> Result {
    let mut writer = arguments.output.writer(Delivery::OneOrMany)?;
    let arrangement = arguments.form.arrangement();
    let certify = noting(|item| {
        let (solution, draft) = item.certify(&arrangement)?;
        writer.write(draft).map_err(|error| error.at(&item.place))?;
        let (shape, height, id) = (
            solution.shape(),
            short(solution.height()),
            solution.class().id(),
        );
        note(format_args!(
            "{}: a {shape} solution of height {height}, class {id}",
            item.place
        ));
        Ok(())
    });
    arguments
        .input
        .reader()
        .read_solutions(&arguments.file, certify)?;
    writer.finish()
}
