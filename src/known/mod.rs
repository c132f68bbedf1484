//! What is known: the built-in catalogue, identification, credit, and the records of an archive.

mod catalogue;
mod contents;
mod credit;
mod identity;
mod listing;
mod part_index;
mod plot;
mod receipt;
mod records;
mod report;

pub use contents::{Contents, Filed, ListedClass, ListedFamily};
pub use credit::{Credit, KnownClass};
pub use identity::{Identity, Known, Status};
pub use listing::Listing;
pub use receipt::Receipt;
