//! The forms in which a solution is written.

use super::label::Name;
use crate::algebra::fingerprint::Fingerprint;
use Form::{Axes, Border, Differences, Roots, Sets, Shifts};
use strum::{Display, EnumMessage, EnumString, IntoStaticStr, VariantArray};

/// A way of writing a solution down. Its name is the variant's, in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
// The names, and the help on each.
#[derive(Display, EnumMessage, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// Two lists, A and B
    #[default]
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
    /// Roots x and shifts N, with every x^2 + N a square
    Shifts,
    /// Points (±x, 0) and (0, ±y) on two axes, all at whole distances
    Axes,
}

/// How a member of a set comes from the number that is written for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Same,
    Quadruple,
    Square,
}

impl Rule {
    pub fn apply(self, number: Fingerprint) -> Fingerprint {
        match self {
            Self::Same => number,
            Self::Quadruple => number * Fingerprint::of(4),
            Self::Square => number * number,
        }
    }
}

/// What one list of a form stands for.
#[derive(Clone, Copy)]
pub struct Role {
    /// What messages call its items.
    pub name: &'static str,
    pub rule: Rule,
    /// Whether its set also has 0, written or not.
    pub has_zero: bool,
}

impl Form {
    /// The forms of two lists. Where several fit, the earliest is taken.
    pub(super) const PAIRS: [Self; 5] = [Sets, Shifts, Differences, Border, Axes];

    /// The roles of the list that gives A and of the one that gives B. In a border, the square of
    /// the corner is then taken from each member of B. A table's cells have the former's rule.
    pub(super) fn roles(self) -> [Role; 2] {
        let (itself, square) = (Rule::Same, Rule::Square);
        let roles = match self {
            Shifts => [("x", square, false), ("N", itself, true)],
            // d is a factor difference of N exactly when d^2 + 4N is a square.
            Differences => [("d", square, false), ("N", Rule::Quadruple, true)],
            Border | Roots => [("row ", square, false), ("column ", square, false)],
            Axes => [("x", square, true), ("y", square, true)],
            _ => [("a", itself, false), ("b", itself, false)],
        };
        roles.map(|(name, rule, has_zero)| Role {
            name,
            rule,
            has_zero,
        })
    }

    /// The form that two labels name, and whether they come in the other order than its roles.
    pub(super) fn named(first: Name, second: Name) -> Option<(Self, bool)> {
        let form = |pair| match pair {
            (Name::A, Name::B) => Some(Sets),
            (Name::Differences, Name::Numbers) => Some(Differences),
            (Name::Roots, Name::Shifts) => Some(Shifts),
            _ => None,
        };
        let swapped = || form((second, first)).map(|it| (it, true));
        form((first, second)).map(|it| (it, false)).or_else(swapped)
    }
}
