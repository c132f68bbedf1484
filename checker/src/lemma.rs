//! The tables of Lemma 2: which matrices a shape has, and how they are tied to each other and to
//! the sets. A cell that does not exist does not compile, so no relation can be skipped by a typo.

use Name::{E, F, G, H};
use serde::{Deserialize, Serialize};

/// The name of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Name {
    E,
    F,
    G,
    H,
}

/// One entry of one matrix. Its row and its column count from 1.
#[derive(Clone, Copy)]
pub struct Cell {
    pub matrix: Name,
    pub row: usize,
    pub column: usize,
}

/// Each matrix, and the least sizes of A and B that have it.
pub const MATRICES: [(Name, usize, usize); 4] = [(E, 3, 3), (F, 5, 3), (G, 4, 4), (H, 4, 4)];

/// The two cells are equal wherever both matrices are present.
pub const LINKS: [(Cell, Cell); 11] = [
    (E.at(1, 1), F.at(1, 1)),
    (E.at(2, 2), F.at(2, 2)),
    (E.at(3, 3), F.at(3, 3)),
    (E.at(1, 2), G.at(1, 2)),
    (E.at(1, 3), G.at(1, 3)),
    (E.at(2, 1), G.at(2, 1)),
    (E.at(3, 1), G.at(3, 1)),
    (E.at(1, 1), H.at(1, 1)),
    (E.at(2, 2), H.at(2, 2)),
    (G.at(1, 1), H.at(1, 2)),
    (G.at(2, 2), H.at(3, 1)),
];

/// For this i, a_i + b_1 is the cell, wherever its matrix is present.
pub const BOUND_SUMS: [(usize, Cell); 6] = [
    (1, E.at(1, 3)),
    (2, E.at(3, 1)),
    (3, E.at(2, 2)),
    (4, F.at(1, 3)),
    (5, F.at(3, 1)),
    (4, G.at(2, 2)),
];

/// For this j, b_j - b_1 is one cell less the other, wherever their matrix is present.
pub const BOUND_GAPS: [(usize, Cell, Cell); 3] = [
    (2, E.at(2, 1), E.at(1, 3)),
    (3, E.at(1, 1), E.at(2, 2)),
    (4, G.at(1, 1), G.at(2, 2)),
];

impl Name {
    /// The tables are constants, so the compiler runs this test on each of their cells.
    const fn at(self, row: usize, column: usize) -> Cell {
        assert!(matches!((row, column), (1..=3, 1..=3)));
        Cell {
            matrix: self,
            row,
            column,
        }
    }
}
