//! `sumsq extend`.

use super::input::{InputFlags, Item, for_each_solution};
use super::output::{Mode, OutputFlags, Writer, note};
use crate::algebra::factor::Factorer;
use crate::certificate::{Document, Maximal, Origin};
use crate::error::{Error, Result, short};
use crate::solution::{Extension, Solution};
use num_traits::One;
use std::collections::HashSet;
use std::path::PathBuf;
use sumsq_check::Shape;

/// Add every member that fits, and certify that no more does
///
/// The claim is among integers at the scale written, so no square is divided out. What could not
/// be established is said, and left out of the certificate.
#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates or a pasted solution; - for standard input
    file: PathBuf,
    /// K: multiply both sets by K^2 beforehand. 1..K: try every denominator up to K, and scale as
    /// far as the members found need
    #[arg(long, value_name = "K|1..K", value_parser = denominator)]
    denominator: Option<Denominator>,
    /// The set to prefer where a row and a column exclude each other [default: a]
    #[arg(long, value_name = "SET", ignore_case = true)]
    grow: Option<Set>,
    /// Also try the parts that could reach this shape, and write only what does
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

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Set {
    A,
    B,
}

/// One of the two is 1.
#[derive(Clone, Copy)]
struct Denominator {
    scale: u64,
    up_to: u32,
}

fn denominator(text: &str) -> Result<Denominator> {
    let parsed = match text.strip_prefix("1..") {
        Some(last) => last.parse().map(|up_to| Denominator { scale: 1, up_to }),
        None => text.parse().map(|scale| Denominator { scale, up_to: 1 }),
    };
    let positive = parsed.ok().filter(|k| k.scale > 0 && k.up_to > 0);
    positive.ok_or_else(|| {
        Error::input("write K (below 2^64) or 1..K (below 2^32), with K a positive integer")
    })
}

pub fn run(arguments: Arguments) -> Result {
    let Arguments {
        file,
        denominator,
        grow,
        shape,
        raw,
        input,
        output,
    } = arguments;
    let mut extender = Extender {
        denominator: denominator.unwrap_or(Denominator { scale: 1, up_to: 1 }),
        grow,
        shape,
        raw,
        writer: Writer::open(output, Mode::OneOrMany)?,
        factorer: Factorer::default(),
    };
    for_each_solution(&file, &input, |item| {
        extender.treat(&item).map_err(|error| error.at(&item.place))
    })?;
    extender.writer.finish()
}

struct Extender {
    denominator: Denominator,
    grow: Option<Set>,
    shape: Option<Shape>,
    raw: bool,
    writer: Writer,
    factorer: Factorer,
}

impl Extender {
    fn treat(&mut self, item: &Item) -> Result {
        self.factorer = Factorer::default();
        let given = item.solution.clone().scaled(&self.denominator.scale.into());
        let whole = self.extend(&given, self.grow.unwrap_or(Set::A), self.denominator.up_to);
        if let [Some(a), Some(b)] = &whole.obstacles
            && whole.solution == given
        {
            let why = format!(
                "nothing was established. A was not searched: {a}. B was not searched: {b}"
            );
            return Err(Error::input(why));
        }
        if let Some(shape) = self.shape {
            return self.reach(item, &given, whole, shape);
        }
        if whole.excluded_columns > 0 {
            let (grown, other, flag) = if self.grow == Some(Set::B) {
                ('B', 'A', 'a')
            } else {
                ('A', 'B', 'b')
            };
            note(format_args!(
                "{}: added rows and columns exclude each other: {grown} was grown, and {other} lacks {} that fit before; `--grow {flag}` chooses {other}",
                item.place, whole.excluded_columns
            ));
        }
        self.write(item, whole)
    }

    /// Afterwards `excluded_columns` counts members of the set that was not preferred.
    fn extend(&mut self, solution: &Solution, preferred: Set, denominators: u32) -> Extension {
        if preferred == Set::A {
            return solution.extended(denominators, &mut self.factorer);
        }
        let mut extension = solution.turned().extended(denominators, &mut self.factorer);
        extension.solution = extension.solution.turned();
        extension.obstacles.reverse();
        extension
    }

    /// Writes the whole if it has the shape, and each part that gains members and then has it.
    fn reach(&mut self, item: &Item, given: &Solution, whole: Extension, shape: Shape) -> Result {
        let up_to = self.denominator.up_to;
        let mut wholes = vec![whole];
        if wholes[0].excluded_columns > 0 && self.grow.is_none() {
            wholes.push(self.extend(given, Set::B, up_to));
        }
        let mut parts = Vec::new();
        for whole in &wholes {
            for (set, dropped) in [(Set::A, 'B'), (Set::B, 'A')] {
                let turn = |solution: &Solution| {
                    if set == Set::A {
                        solution.clone()
                    } else {
                        solution.turned()
                    }
                };
                if self.grow.is_some_and(|only| only != set) {
                    continue;
                }
                match turn(&whole.solution).trading_columns(shape, up_to, &mut self.factorer) {
                    Ok(found) => parts.extend(
                        found
                            .iter()
                            .map(|part| (turn(part), set, whole.scale.clone())),
                    ),
                    Err(why) => note(format_args!(
                        "{}: parts of {dropped} were not tried: {why}",
                        item.place
                    )),
                }
            }
        }
        for (part, set, scale) in parts {
            let mut extension = self.extend(&part, set, 1);
            extension.scale *= scale;
            wholes.push(extension);
        }
        let mut written = HashSet::new();
        for extension in wholes {
            if extension.solution.shape().covers(shape)
                && written.insert(extension.solution.class().id())
            {
                self.write(item, extension)?;
            } else if let Some(why) = extension.obstacles.iter().flatten().next() {
                note(format_args!(
                    "{}: one set was not searched: {why}",
                    item.place
                ));
            }
        }
        if written.is_empty() {
            note(format_args!(
                "{}: no {shape} was found{}",
                item.place,
                self.ground()
            ));
        }
        Ok(())
    }

    fn write(&mut self, item: &Item, extension: Extension) -> Result {
        let Extension {
            mut solution,
            scale,
            mut obstacles,
            ..
        } = extension;
        let (before, after) = (item.solution.shape(), solution.shape());
        let mut summary = if before == after {
            format!("{before}")
        } else {
            format!("{before} -> {after}")
        };
        summary += &self.ground();
        if !scale.is_one() {
            summary += &format!(", multiplied by {}^2", short(scale));
        }
        if !self.raw {
            if after.rows < after.columns {
                obstacles.reverse();
                summary += ", written turned";
            }
            solution = solution.upright().ordered();
        }
        let mut document = Document::of(&solution)?;
        let is_complete = [obstacles[0].is_none(), obstacles[1].is_none()];
        let (maximal, unproved) = Maximal::of(&solution, is_complete, &mut self.factorer);
        document.maximal = maximal;
        document.origin = origin(item, &solution);
        for (set, outcome) in ['A', 'B']
            .into_iter()
            .zip(obstacles.into_iter().zip(unproved))
        {
            summary += &match outcome {
                (Some(why), _) => {
                    format!("; {set} was not searched, and may not be maximal: {why}")
                }
                (_, Some(why)) => {
                    format!("; {set} takes no more, but has no evidence of it: {why}")
                }
                _ => format!("; {set} is certified maximal at this scale"),
            };
        }
        self.writer.write(document)?;
        note(format_args!("{}: {summary}", item.place));
        Ok(())
    }

    /// The denominators tried, for a message.
    fn ground(&self) -> String {
        match self.denominator {
            Denominator { scale: 1, up_to: 1 } => String::new(),
            Denominator { scale: 1, up_to } => format!(" with denominators up to {up_to}"),
            Denominator { scale, .. } => format!(" with denominators dividing {scale}"),
        }
    }
}

/// The same class keeps all its claims. A larger one keeps the sources, and names its parent.
fn origin(item: &Item, result: &Solution) -> Origin {
    let old = item
        .certificate
        .as_ref()
        .map(|old| old.document().origin.clone());
    let (old, parent) = (old.unwrap_or_default(), item.solution.class());
    if parent == result.class() {
        return old;
    }
    old.grown(parent.id())
}
