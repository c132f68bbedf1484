//! Large solutions, fast, with no promise of completeness.
//!
//! Large solutions cluster around triples of columns that admit many rows. The hunt walks from
//! one such triple to the next (`visit`), extends what it finds (`extend`), and joins finds that
//! overlap (`glue`). `walk` holds what the threads share, and `run` runs them and saves it.

mod extend;
mod frontier;
mod glue;
mod moduli;
mod pair;
mod run;
mod score;
mod settings;
mod sieve;
mod snapshot;
mod strategy;
mod table;
#[cfg(test)]
mod tests;
mod triple;
mod visit;
mod walk;

pub use run::{Event, Hunting};
pub use score::Score;
pub use settings::Hunt;
pub use table::NearMiss;

/// Reads a frontier, and even if its check fails walks from the best lead that it held.
#[cfg(fuzzing)]
pub fn fuzz_frontier(bytes: &[u8]) {
    let mut frontier = frontier::Frontier::new(8);
    let _ = snapshot::read(bytes, &mut frontier);
    let job = Hunt::new("5x5".parse().unwrap()).job().unwrap();
    if let Some(lead) = frontier.next_to_rate() {
        let strategy = strategy::Strategy::new(&job, None, true).unwrap();
        let mut explorer = visit::Explorer::new(strategy, super::vectors::Vectors::Portable);
        explorer.rate(lead);
        for class in explorer.visit(lead.triple).classes {
            explorer.extend(&class);
        }
    }
}
