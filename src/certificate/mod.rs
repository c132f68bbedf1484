//! From a solution to a certificate, and back.
//!
//! A [`Draft`] is a certificate that nobody has checked. It becomes text only once the checker
//! accepts it, and text becomes a [`Certificate`] only in the same way.

mod checked;
mod document;
mod draft;
mod extender;
mod matrices;
mod maximal;
mod origin;
mod signing;

pub use checked::Certificate;
pub use document::{Curve, Document, Layout, require_size};
pub use draft::{Draft, certify};
pub use extender::{Denominator, Extender, Extension, Maximality, Reached};
pub use matrices::{LINKS, Matrix, matrices, sets_of_matrices};
pub use origin::Origin;
pub use signing::SigningKey;
