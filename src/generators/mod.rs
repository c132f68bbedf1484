//! Formula families, the Euler-matrix methods, n x 2 and n x 3.
//!
//! A [`Generator`] takes a value for each parameter and gives a `Derivation`: two sets of
//! fractions, which Lemma 1 then makes a solution.

mod built_in;
mod curve;
mod curve_file;
mod curve_proof;
mod derivation;
mod divisors;
mod euler;
mod expansion;
mod explanation;
mod family;
mod family_curve;
mod family_file;
mod family_text;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod generator;
mod numbered;
mod proof;
mod recognition;
mod sweep;
mod workings;

pub use family_file::FILE_BYTES;
pub use generator::{Generator, Parameter};
pub use proof::Proof;
pub use recognition::{FamilyValue, family_values};
pub use sweep::{Generated, Sweep, Swept};
