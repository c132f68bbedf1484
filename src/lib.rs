//! Two sets of integers A and B such that every a + b is a perfect square.
//!
//! The library offers solutions, their classes and their certificates. Everything else is
//! reached through the `sumsq` command.
//!
//! ```
//! use sumsq::{BigInt, Solution};
//!
//! let set = |members: [i32; 3]| members.map(BigInt::from).to_vec();
//! let solution = Solution::new(set([16, 676, 1936]), set([0, 768, 2688]))?;
//! assert_eq!(solution.class().id().to_string(), "ba9b51e63752");
//! assert!(sumsq::certify(&solution)?.contains("sumsq/1"));
//! # Ok::<(), sumsq::Error>(())
//! ```

// Each module uses only those above it.
mod error;

mod files;

mod algebra;

mod solution;

mod certificate;

mod generators;

mod search;

mod formats;

mod archive;

mod cli;

pub use certificate::certify;
#[doc(hidden)]
pub use cli::main;
pub use error::Error;
pub use num_bigint::BigInt;
pub use solution::{Class, ClassId, Solution};
pub use sumsq_check::Shape;

/// The readers of users' files, for `fuzz/`.
#[cfg(fuzzing)]
pub mod fuzzing {
    pub use crate::formats::fuzzing::pasted;
    pub use crate::generators::fuzzing::family;
    pub use crate::search::fuzzing::state;
}
