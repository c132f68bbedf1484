//! A triple that is worth a visit, with what is already known of it.

use super::triple::Triple;
use arrayvec::ArrayVec;

/// The largest solution in which a triple was met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::FromRepr)]
pub enum Parent {
    /// Three rows of another triple, or nothing at all.
    ThreeByThree,
    FourByFour,
    FiveByFour,
    Larger,
}

impl Parent {
    pub fn of(rows: usize, columns: usize) -> Self {
        match (rows.min(columns), rows + columns) {
            (..4, _) => Self::ThreeByThree,
            (_, 8) => Self::FourByFour,
            (_, 9) => Self::FiveByFour,
            _ => Self::Larger,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lead {
    /// The least cost is taken first.
    pub cost: i32,
    pub triple: Triple,
    pub parent: Parent,
    /// How often the walk has come back to the triple for more leads, this time included.
    pub round: u8,
    /// The denominator of all the roots below. It is not 0.
    pub scale: u64,
    /// Rows of the parent, by their roots in the triple's lowest column.
    pub rows: ArrayVec<u64, 5>,
    /// Other columns of the parent, by their roots in the leading one of those rows.
    pub columns: ArrayVec<u64, 2>,
}

impl Lead {
    /// Whether it is worth a visit even if its triple has had one. A large parent may bring other
    /// rows and columns.
    pub fn may_repeat(&self) -> bool {
        self.parent > Parent::FourByFour || self.round > 0
    }
}
