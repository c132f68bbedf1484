//! The commands, end to end. One binary, since each would be linked anew.

mod archive;
mod archive_verify;
mod certify;
mod certs;
mod common;
mod extend;
mod generate;
mod hunt;
mod identify;
mod methods;
mod paper;
mod prove;
mod samples;
mod search;
mod show;
mod signing;
