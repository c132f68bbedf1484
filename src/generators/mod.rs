//! Formula families, the Euler-matrix methods, n x 2 and n x 3.
//!
//! A [`Generator`] takes a value for each parameter and gives a `Derivation`: two sets of
//! fractions, which Lemma 1 then makes a solution.

mod built_in;
mod curve;
mod derivation;
mod divisors;
mod euler;
mod explanation;
mod family;
mod family_file;
mod family_text;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod generator;
mod proof;
mod sweep;
mod workings;

pub use family_file::FILE_BYTES;
pub use generator::{Generator, Parameter};
pub use proof::Proof;
pub use sweep::{Generated, Sweep, Swept};
