//! `sumsq certify`.

use super::form::FormFlags;
use super::input::{InputFlags, for_each_solution};
use super::output::{Mode, OutputFlags, Writer, note};
use crate::certificate::Document;
use crate::error::{Result, short};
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
    let mut writer = Writer::open(arguments.output, Mode::OneOrMany)?;
    for_each_solution(&arguments.file, &arguments.input, |item| {
        let certify = || {
            let solution = arguments.form.apply(item.solution)?;
            let mut document = Document::of(&solution)?;
            if let Some(old) = &item.certificate {
                document.origin.add_sources(old.document().origin.sources());
            }
            writer.write(document).map(|()| solution)
        };
        let solution = certify().map_err(|error| error.at(&item.place))?;
        note(format_args!(
            "{}: a {} solution of height {}, class {}",
            item.place,
            solution.shape(),
            short(solution.height()),
            solution.class().id()
        ));
        Ok(())
    })?;
    writer.finish()
}
