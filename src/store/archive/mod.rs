//! A folder of certificates, laid out so that git can merge it.

mod add;
mod contents;
mod deposit;
mod layout;
mod verify;

pub use add::Change;
pub use deposit::Deposit;
pub use layout::Archive;
pub use verify::Findings;
