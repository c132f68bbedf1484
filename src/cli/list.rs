//! `sumsq list`.

use super::output::print;
use crate::error::{Error, Result, shown};
use crate::generators::{Generator, Parameter, Sweep};
use num_bigint::BigInt;
use std::path::{Path, PathBuf};
use sumsq_check::printable;

/// List the generators, or show one with its formulas and an example
#[derive(clap::Args)]
pub struct Arguments {
    /// A generator, or a family of your own
    #[arg(value_name = "NAME|FILE.toml")]
    name: Option<PathBuf>,
}

pub fn run(Arguments { name }: Arguments) -> Result {
    match name {
        Some(name) => describe(&name),
        None => list(),
    }
}

fn list() -> Result {
    let mut rows = vec![["name", "shape", "parameters", "source"].map(String::from)];
    for generator in Generator::built_in() {
        let parameters = parameters(&generator);
        let source = generator.source.unwrap_or_default();
        rows.push([generator.name, generator.shape, parameters, source]);
    }
    let [w0, w1, w2] = [0, 1, 2].map(|j| rows.iter().map(|row| row[j].len()).max().unwrap_or(0));
    for [name, shape, parameters, source] in rows {
        print(format_args!(
            "{name:w0$}  {shape:w1$}  {parameters:w2$}  {source}\n"
        ))?;
    }
    Ok(())
}

/// Such as `m q r [factor=1]`.
fn parameters(generator: &Generator) -> String {
    let word = |parameter: &Parameter| match parameter.default() {
        Some(value) => format!("[{}={value}]", parameter.name),
        None => parameter.name.clone(),
    };
    let words: Vec<_> = generator.parameters.iter().map(word).collect();
    words.join(" ")
}

fn describe(name: &Path) -> Result {
    let generator = Generator::find(name)?;
    let mut text = format!(
        "{}\nshape       {}\nparameters  {}\n",
        generator.name,
        generator.shape,
        parameters(&generator)
    );
    if let Some(source) = &generator.source {
        text += &format!("source      {}\n", printable(source, 1000));
    }
    print(format_args!(
        "{text}\n{}\n",
        generator.description().join("\n")
    ))?;

    // A user's family need not have an example.
    for point in Sweep::new(&generator, &[]).into_iter().flatten() {
        let settings = generator.settings(&point);
        print(format_args!(
            "\nExample: sumsq generate {} {settings}\n",
            shown(name)
        ))?;
        let solution = generator
            .derive(&point)
            .and_then(|derivation| derivation.solution());
        let solution = solution.map_err(Error::from)?.upright().standard_form();
        print(format_args!(
            "A = {{{}}}\nB = {{{}}}\n",
            members(solution.a()),
            members(solution.b())
        ))?;
    }
    Ok(())
}

/// The first members of a set.
fn members(set: &[BigInt]) -> String {
    const SHOWN: usize = 10;
    let mut words: Vec<_> = set.iter().take(SHOWN).map(BigInt::to_string).collect();
    if set.len() > SHOWN {
        words.push(format!("and {} more", set.len() - SHOWN));
    }
    words.join(", ")
}
