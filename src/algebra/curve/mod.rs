//! Curves of genus 1, on which known rational points give further ones.

mod cubic;
mod quartic;
mod rows;

pub use cubic::{Cubic, Point};
pub use quartic::Quartic;
pub use rows::{ROOT_LIMIT, Row};
