//! `sumsq list`.

use super::terminal::{print, shown};
use crate::{BigInt, Generator, Parameter, Result};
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
    let mut rows = vec![["name", "shape", "parameters", "infinite", "source"].map(String::from)];
    for generator in Generator::built_in() {
        let (parameters, source) = (
            parameters(&generator),
            generator.source().unwrap_or("this project"),
        );
        let infinite = generator
            .is_infinite()?
            .map_or("", |it| if it { "yes" } else { "no" });
        rows.push(
            [
                generator.name(),
                generator.shape(),
                &parameters,
                infinite,
                source,
            ]
            .map(String::from),
        );
    }
    let [w0, w1, w2, w3] =
        [0, 1, 2, 3].map(|j| rows.iter().map(|row| row[j].len()).max().unwrap_or(0));
    let line = |[name, shape, parameters, infinite, source]: &[String; 5]| {
        format!("{name:w0$}  {shape:w1$}  {parameters:w2$}  {infinite:w3$}  {source}\n")
    };
    print(&rows.iter().map(line).collect::<String>())
}

/// Such as `m q r [factor=1]`.
fn parameters(generator: &Generator) -> String {
    let word = |parameter: &Parameter| match &parameter.example {
        Some(value) if parameter.is_optional => format!("[{}={value}]", parameter.name),
        _ => parameter.name.clone(),
    };
    let words: Vec<_> = generator.parameters().iter().map(word).collect();
    words.join(" ") + generator.curve().map_or("", |_| " on a curve, or point")
}

fn describe(name: &Path) -> Result {
    let generator = Generator::open(name)?;
    let mut text = format!(
        "{}\nshape       {}\nparameters  {}\n",
        generator.name(),
        generator.shape(),
        parameters(&generator)
    );
    if let Some(source) = generator.source() {
        text += &format!("source      {}\n", printable(source, 1000));
    }
    print(&format!("{text}\n{}\n", generator.description()))?;
    // A user's family need not have an example.
    generator
        .sweep(&[])
        .into_iter()
        .flatten()
        .try_for_each(|example| {
            let (example, name) = (example?, shown(name));
            let [a, b] = [example.solution.a(), example.solution.b()].map(members);
            let command = format!("sumsq generate {name} {}", example.settings);
            print(&format!("\nExample: {command}\nA = {{{a}}}\nB = {{{b}}}\n"))
        })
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
