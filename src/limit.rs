//! Bounds on size and on work.

use std::fmt;
use sumsq_check::limits;

/// A bound of the certificate format, or on the work that one step may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// The most that is allowed.
    pub most: usize,
    /// What is counted, such as `digits in an integer`.
    pub counts: &'static str,
}

impl Limit {
    pub(crate) const BYTES: Self = Self::new(limits::BYTES, "bytes (16 MiB) in a certificate");
    pub(crate) const DIGITS: Self = Self::new(limits::DIGITS, "digits in an integer");
    pub(crate) const SUMS: Self = Self::new(limits::SUMS, "sums (m * n)");

    pub(crate) const fn new(most: usize, counts: &'static str) -> Self {
        Self { most, counts }
    }

    /// Fails if the count exceeds the limit.
    pub(crate) fn allows(self, count: impl TryInto<usize>) -> Result<(), Self> {
        let is_within = count.try_into().is_ok_and(|count| count <= self.most);
        if is_within { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the limit of {} {}", self.most, self.counts)
    }
}
