//! What people paste, and what other tools read.
