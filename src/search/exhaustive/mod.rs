//! Every class of at least a shape, up to a height.
//!
//! A solution of M rows and N columns is found from its **anchor**, the gap between its lowest
//! and its highest column:
//!
//! 1. `anchors` sieves every gap as x^2 - y^2. Each such y is a candidate row.
//! 2. `kernel` finds the columns inside the gap that fit M candidates.
//! 3. `closure` groups those columns into solutions, and keeps the primitive and maximal ones.

mod anchors;
mod closure;
mod divisors;
mod kernel;
mod pairs;
mod run;
#[cfg(test)]
mod tests;
mod units;
mod worker;

pub use run::{Search, Searching};
#[cfg(feature = "native")]
pub use units::Units;
