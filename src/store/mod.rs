//! Everything that opens a file: inputs and outputs, keys, state folders and the archive.

mod archive;
mod files;
#[cfg(fuzzing)]
pub mod fuzzing;
mod guard;
mod input;
mod journal;
mod keys;
mod lock;
mod merge;
mod near;
mod output;
mod state;
mod unfinished;

pub use archive::{Archive, Change, Deposits, Findings};
pub use guard::Guard;
pub use input::Failures;
pub use keys::Signed;
pub use merge::Merged;
pub use near::NearFile;
pub use output::{CertificateWriter, Delivery, Output};
pub use unfinished::remove_unfinished_files;
