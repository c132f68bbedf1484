//! The commands, end to end. One binary, since each would be linked anew.

mod archive;
mod archive_verify;
mod certs;
mod common;
mod identify;
mod samples;
mod signing;
