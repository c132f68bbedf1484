//! Large solutions, fast, with no promise of completeness.
//!
//! Large solutions cluster around triples of columns that admit many rows. The hunt takes the
//! triple with the best `rating`, lists its `rows`, and looks for further `columns` that fit four
//! of them, mostly along `chords` (all in `visit`). It extends what it finds (`extend`), joins
//! finds that overlap (`glue`), and queues their triples. `walk` holds what the threads share, and
//! `run` runs them and saves it.

mod block;
mod chords;
mod columns;
mod extend;
mod frontier;
mod glue;
mod lead;
mod moduli;
mod pair;
mod rating;
mod rows;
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
    let mut frontier = frontier::Frontier::new(1 << 13);
    let job = Hunt::new("5x5".parse().unwrap()).job().unwrap();
    let strategy = strategy::Strategy::new(&job, None, true).unwrap();
    let _ = snapshot::read(bytes, &strategy, &mut frontier);
    if let Some(visit) = frontier.next() {
        let mut explorer = visit::Explorer::new(strategy, super::vectors::Vectors::Portable);
        for block in explorer.visit(&visit).blocks {
            for find in explorer.follow(&block).classes {
                explorer.extend(&find.class);
            }
        }
    }
}
