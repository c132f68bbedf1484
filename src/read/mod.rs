//! From text to solutions: certificates, and what people paste.
//!
//! A wrong reading is almost never a solution, so the syntax of pasted text is generous and the
//! mathematics chooses. `tokens` and `brackets` cut a text into statements, and `scanner` finds
//! the lists in them. `form` gives the readings of neighbouring lists, `choose` picks among those,
//! and `sets` or `tables` makes a solution of one or says why it is none. `pasted` runs it all.

mod brackets;
mod choose;
mod comments;
mod fit;
mod form;
mod header;
mod item;
mod label;
mod latex;
mod list;
mod margins;
mod notes;
mod pasted;
mod reader;
mod runs;
mod scanner;
mod sets;
mod tables;
mod thousands;
mod token;
mod tokens;

pub use form::Form;
pub use item::{Certified, Entry, Item, Note, Reading};
pub use reader::{Reader, read, read_sets};
pub use thousands::Thousands;
