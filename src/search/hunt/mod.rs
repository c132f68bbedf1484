//! Large solutions, fast, with no promise of completeness.
//!
//! A large solution holds a 2x3 that is given by small ratios, and the triple of columns of that
//! 2x3 has a high `rating`. So the hunt sweeps the 2x3s in numbered `units`, which share nothing.
//!
//! | step | file |
//! |---|---|
//! | list the `points` of a unit, and sieve their pairs by an `estimate` of the rating | `pairs` |
//! | rate each `triple` that passes, and leave it to the one unit that owns it | `owner` |
//! | list its lowest rows | `rows` |
//! | sieve further columns by small ratios | `columns` |
//! | close each solution under the group law | `visit`, `table` |
//!
//! `sources` has the loops of the sweep, of the `zero` roots and of the seeds, and `run` the threads.

mod columns;
mod estimate;
#[cfg(test)]
mod fit;
mod moduli;
mod owner;
mod pairs;
mod points;
mod rating;
mod rows;
mod run;
mod score;
mod settings;
mod sources;
mod table;
mod triple;
mod units;
mod visit;
mod zero;

pub use run::{Event, Hunting};
pub use score::Score;
pub use settings::Hunt;
pub use table::NearMiss;
pub use units::Finished;
