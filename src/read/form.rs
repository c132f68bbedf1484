//! What the numbers of a pasted text stand for.

/// A way of writing a solution down. Its name is the variant's, in lower case.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumMessage,
    strum::EnumString,
    strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// Two lists, A and B
    Sets,
    /// The table of square roots
    Roots,
    /// The table of sums
    Squares,
    /// The first column and the first row of roots
    Border,
    /// Numbers N and their common factor differences d (Erdős problem 885)
    Differences,
    /// The semi-magic matrix E, with any of F, G and H, as squares
    Matrices,
}
