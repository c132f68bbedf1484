//! Formula families, the Euler-matrix methods, n x 2 and n x 3.
