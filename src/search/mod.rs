//! The exhaustive search and the hunt, their kernels and their saved state.
//!
//! `docs/search.md` and `docs/hunt.md` explain the methods.

pub mod exhaustive;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod hunt;
mod job;
mod journal;
mod lanes;
mod merge;
mod state;
mod vectors;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use job::{Job, Shard, Task, upright};
pub use journal::{Find, Method};
pub use merge::{Merged, RECEIPT_FORMAT};
pub use state::State;
pub use vectors::Vectors;
