//! Families of formulas: their files, their values and their proofs.

mod curve;
mod file;
mod formulas;
pub mod numbered;
mod proof;
mod text;

#[cfg(feature = "native")]
pub use file::FILE_BYTES;
pub use file::{built_in, plain_name};
pub use formulas::Family;
pub use proof::Proof;
