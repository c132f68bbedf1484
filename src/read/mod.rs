//! From text to solutions: certificates, and what people paste.
//!
//! The reader of pasted text knows no language. A solution of at least 3x3 is too much to be
//! chance, so the mathematics finds it, and text that no solution uses is never an error. Until a
//! claim is chosen, each number is only its fingerprint, so a long one costs no more than a short.
//!
//! | step | file |
//! |---|---|
//! | take out the markup | `page` |
//! | find the numbers | `numbers` |
//! | find the lists, each with its `label` | `lists`, `columns` |
//! | find the readings that are a solution in some `form`, or nearly one | `pairs`, `tables`, `sums`, `trial` |
//! | choose among those | `choice` |
//! | see that nothing was dropped from a chosen list | `edges` |
//! | work the solution out exactly, or say why it is none | `solve`, `diagnosis`, `typos` |

mod certificates;
mod choice;
mod claim;
mod columns;
mod diagnosis;
mod edges;
mod form;
mod item;
mod label;
mod lists;
mod numbers;
mod page;
mod pairs;
mod pasted;
mod reader;
mod solve;
mod sums;
mod tables;
mod trial;
mod typos;

pub use diagnosis::read_sets;
pub use form::Form;
pub use item::{Certified, Entry, Item, Note, Reading};
pub use numbers::Thousands;
pub use reader::{Reader, read};
