//! Formula families, the Euler-matrix methods, n x 2 and n x 3.
//!
//! A [`Generator`] takes a value for each parameter and gives a `Derivation`: two sets of
//! fractions, which Lemma 1 then makes a solution.

mod derivation;
mod explanation;
mod family;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod generator;
mod methods;
mod recognition;
mod sweep;

#[cfg(feature = "native")]
pub use family::FILE_BYTES;
pub use family::Proof;
pub use generator::{Generator, Parameter};
pub use recognition::{FamilyValue, family_values};
pub use sweep::{Generated, Sweep};
