//! Curves of genus 1, on which known rational points give further ones.

mod combinations;
mod cubic;
mod functions;
mod model;
mod quartic;
mod rows;

pub use combinations::combinations;
pub use cubic::{Cubic, Point};
pub use functions::Functions;
pub use model::Model;
pub use quartic::Quartic;
pub use rows::Row;
