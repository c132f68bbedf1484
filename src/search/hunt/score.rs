//! What a hunt has come to so far.

use crate::known::{Known, Status};
use crate::search::finds::Tally;
use crate::solution::Class;
use std::cmp::Reverse;
use sumsq_check::Shape;

/// What a hunt has found and done, earlier runs included.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Score {
    /// The finds that were delivered.
    pub delivered: Tally,
    /// How many of those the built-in catalogue has, whole or as a part, with no source.
    pub archived: u64,
    /// How many of those it does not have at all.
    pub unknown: u64,
    /// How many finds were too small to be delivered.
    pub smaller: u64,
    /// The find with the most columns, then the most rows, then the least height. One that has
    /// the shape comes before any that has not.
    pub best: Option<Class>,
    /// How many triples of columns were visited.
    pub visits: u64,
    /// How many triples were rated.
    pub ratings: u64,
    /// How many triples, gaps and rows were passed over for being too large for machine words.
    pub too_high: u64,
    /// Whether the time ran out before the triples of every seed were visited.
    pub is_cut_short: bool,
}

impl Score {
    pub(super) fn add(&mut self, class: &Class, is_delivered: bool, goal: Shape, known: &Known) {
        if is_delivered {
            self.delivered.add(class);
            let identity = known.identify(class);
            match identity.status() {
                Status::Unknown => self.unknown += 1,
                _ => self.archived += u64::from(!identity.in_sources),
            }
        } else {
            self.smaller += 1;
        }
        let rank = |class: &Class| {
            let (shape, height) = (class.solution().shape(), class.solution().height().clone());
            (
                shape.covers(goal),
                shape.columns,
                shape.rows,
                Reverse(height),
            )
        };
        if self.best.as_ref().is_none_or(|it| rank(class) > rank(it)) {
            self.best = Some(class.clone());
        }
    }
}
