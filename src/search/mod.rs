//! The exhaustive search and the hunt, their kernels and their saved state.
