//! The checker's tests, in one binary, which keeps `cargo mutants` quick.

mod build;
mod command;
mod curves;
mod edges;
mod frozen;
mod judge;
mod limits;
mod messages;
mod properties;
mod rules;
mod signers;
mod streams;
mod vectors;
