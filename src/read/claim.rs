//! What a text claims: some of its numbers, and the form in which they should be a solution.

use super::form::Form;
use super::numbers::{Number, Span, Thousands};

/// How a reading fares modulo the primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    #[default]
    False,
    /// It is a solution but for a typo or two.
    Near,
    True,
}

#[derive(Clone, Debug, Default)]
pub struct Claim {
    pub form: Form,
    /// The list that gives A and the one that gives B, or the rows of a table, or the matrices.
    pub parts: Vec<Vec<Span>>,
    /// Two members, and what is written for their sum or its root.
    pub sums: Vec<[Span; 3]>,
    /// Whether other numbers stand among those of a part, as they do between the cells of a column.
    pub is_scattered: bool,
    /// Something in a scattered part that is no number. It is empty where one is missing.
    pub flaw: Option<Span>,
    pub thousands: Thousands,
    pub verdict: Verdict,
    /// The sizes of A and B.
    pub shape: [usize; 2],
    /// How many sums are squares, leaving out those that the form makes so.
    pub squares: usize,
    /// Whether labels or a layout state it, and not only the mathematics.
    pub is_stated: bool,
}

impl Claim {
    /// One that has not been tried yet.
    pub fn new<'a>(form: Form, parts: impl IntoIterator<Item = &'a [Number]>) -> Self {
        let spans = |part: &[Number]| part.iter().map(|it| it.span).collect();
        Self {
            form,
            parts: parts.into_iter().map(spans).collect(),
            ..Self::default()
        }
    }

    pub fn scattered(mut self) -> Self {
        self.is_scattered = true;
        self
    }

    pub fn size(&self) -> usize {
        self.shape[0] * self.shape[1]
    }

    /// Whether the mathematics shows that it is meant as a solution.
    pub fn is_evident(&self) -> bool {
        self.shape[0].min(self.shape[1]) >= 3 && self.verdict != Verdict::False
    }

    /// Whether it is evident, and has no typo.
    pub fn is_sure(&self) -> bool {
        self.is_evident() && self.verdict == Verdict::True
    }

    pub fn spans(&self) -> impl Iterator<Item = Span> {
        let parts = self.parts.iter().flatten();
        parts.chain(self.sums.iter().flatten()).copied()
    }

    /// From its first number to its last.
    pub fn extent(&self) -> Span {
        self.spans().reduce(Span::to).expect("a claim has a number")
    }
}
