//! What people paste, and what other tools read.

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
