//! The exhaustive search and the hunt, with their kernels. `docs/algorithms.md` explains both.

mod bytes;
pub(crate) mod exhaustive;
mod finds;
pub(crate) mod hunt;
mod job;
mod lanes;
mod saved;
mod vectors;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use exhaustive::{Search, Searching};
pub use finds::{Find, JournalEntry, Method, Tally};
pub use hunt::{Event, Hunt, Hunting, NearMiss, Score};
pub use job::Shard;
#[cfg(feature = "native")]
pub use {
    job::{Job, Task},
    saved::Saved,
};
