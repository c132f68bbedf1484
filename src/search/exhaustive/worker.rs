//! One thread's part of a search: from a range of anchors to their classes.

use super::anchors::Sieve;
use super::closure;
use super::divisors::DivisorTable;
use super::kernel::Kernel;
use crate::control::Control;
use crate::search::finds::{JournalEntry, Method};
use crate::search::vectors::Vectors;
use std::ops::{ControlFlow, Range};
use sumsq_check::Shape;

pub struct Worker<'a> {
    shape: Shape,
    height: u64,
    table: &'a DivisorTable,
    vectors: Vectors,
    control: &'a Control,
    sieve: Sieve,
    kernel: Kernel<'a>,
}

impl<'a> Worker<'a> {
    pub fn new(
        shape: Shape,
        height: u64,
        table: &'a DivisorTable,
        vectors: Vectors,
        control: &'a Control,
    ) -> Self {
        let (sieve, kernel) = (Sieve::new(height, shape.rows), Kernel::default());
        Self {
            shape,
            height,
            table,
            vectors,
            control,
            sieve,
            kernel,
        }
    }

    /// Once the control is cancelled, the finds are not complete.
    pub fn search(&mut self, gaps: Range<u64>) -> Vec<JournalEntry> {
        let Self {
            shape,
            height,
            table,
            vectors,
            ..
        } = *self;
        let mut classes = Vec::new();
        self.sieve.for_each_batch(gaps, vectors, |batch| {
            if self.control.is_cancelled() {
                return ControlFlow::Break(());
            }
            let found = self.kernel.inner_columns(batch, shape, table, vectors);
            for columns in found.chunk_by(|x, y| x.0 == y.0) {
                if columns.len() >= shape.columns - 2 {
                    let anchor = batch.anchor(columns[0].0);
                    let columns: Vec<_> = columns.iter().map(|&(_, column)| column).collect();
                    classes.extend(closure::classes(anchor, &columns, shape, height, table));
                }
            }
            ControlFlow::Continue(())
        });
        // A solution whose sides span the same gap is met twice, at that one anchor.
        classes.sort();
        classes.dedup();
        let method = Method::Search;
        Vec::from_iter(
            classes
                .into_iter()
                .map(|class| JournalEntry { class, method }),
        )
    }
}
