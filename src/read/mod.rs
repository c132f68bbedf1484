//! From text to solutions: certificates, and what people paste.
//!
//! Pasted text is read in three steps: `text` finds the lists and tables, `select` picks those
//! that a form needs, and `lists` or `tables` makes a solution of them or says why they are none.

mod fit;
mod form;
mod item;
mod lists;
mod margins;
mod pasted;
mod reader;
mod select;
mod tables;
mod text;

pub use form::Form;
pub use item::{Entry, Item, Note, Reading};
pub use reader::{Reader, read};
pub use text::Thousands;
