//! Everything that opens a file: inputs and outputs, keys, state folders and the archive.

mod archive;
mod certificate_writer;
mod disk;
mod files;
#[cfg(fuzzing)]
pub mod fuzzing;
mod guard;
mod input;
mod journal;
mod keys;
mod lock;
mod losses;
mod merge;
mod output;
mod replacement;
mod state;
mod unfinished;

pub use archive::{Archive, Change, Deposits, Findings};
pub use certificate_writer::CertificateWriter;
pub use guard::Guard;
pub use merge::Merged;
pub use output::Output;
pub use unfinished::remove_unfinished_files;
