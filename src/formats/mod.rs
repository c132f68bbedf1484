//! What people paste, and what other tools read.
//!
//! Reading has three steps: [`text`] finds the lists and tables, [`select`] picks those that a
//! form needs, and [`lists`] or [`tables`] makes a solution of them or says why they are none.

mod export;
mod fit;
#[cfg(fuzzing)]
pub mod fuzzing;
mod grid;
mod lists;
mod margins;
mod read;
mod select;
mod tables;
mod text;

pub use export::{Export, Subject};
pub use read::{Options, read};
pub use text::{Thousands, decode};

use clap::ValueEnum;

/// The ways of writing a solution down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Form {
    /// Two lists, A and B
    Sets,
    /// The table of square roots
    Roots,
    /// The table of sums
    Squares,
    /// The first column and the first row of roots
    Border,
    /// Numbers N and their common factor differences d (Erdős problem 885)
    Differences,
    /// The semi-magic matrix E, with any of F, G and H, as squares
    Matrices,
}

/// A flag's value as the command line spells it.
fn spelling(value: &impl ValueEnum) -> String {
    let value = value.to_possible_value().expect("no value is hidden");
    value.get_name().into()
}
