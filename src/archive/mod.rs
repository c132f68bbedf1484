//! The store of certificates, identification, and the built-in catalogue.

mod add;
pub mod catalogue;
mod contents;
mod credit;
mod known;
mod layout;
mod plot;
mod receipt;
pub mod records;
pub mod report;
mod verify;

pub use add::{Change, add};
pub use contents::{Contents, Filed};
pub use credit::{Credit, UNSOURCED};
pub use known::{Entry, Identity, Known};
pub use layout::{Archive, Deposit};
pub use receipt::Receipt;
pub use verify::verify;
