//! Joins finds that share a 4x4 class, at whatever scales.

use super::table::Table;
use crate::solution::blocks::{Subset, members_of};
use crate::solution::{Class, Solution};
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::BTreeSet;

/// Larger sets have too many parts, and only seeds can be so large.
const MOST_MEMBERS: usize = 10;
/// The index's bytes for one part, with the slack of its nodes.
const BYTES_PER_PART: usize = 32;

/// Finds, by the classes of their 4x4 parts. When it is full it starts afresh.
pub struct Glue {
    /// As text, which takes a tenth of the room.
    classes: Vec<Box<str>>,
    /// The key of a part, and the number of a class that has it.
    parts: BTreeSet<(u64, usize)>,
    bytes: usize,
    capacity: usize,
}

/// A 4x4 within a solution.
pub struct Part {
    class: Class,
    key: u64,
    /// The part as it stands in the whole.
    members: Solution,
}

pub fn parts_of(whole: &Solution) -> Vec<Part> {
    let fours = |set: &[BigInt]| {
        let subsets = (0..1 << set.len().min(MOST_MEMBERS))
            .filter(|subset: &Subset| subset.count_ones() == 4);
        subsets
            .map(|subset| members_of(subset).collect())
            .collect::<Vec<Vec<_>>>()
    };
    let mut parts = Vec::new();
    for columns in fours(whole.b()) {
        for rows in fours(whole.a()) {
            let members = whole.select(&rows, &columns);
            let class = members.class();
            parts.push(Part {
                key: class.id().key(),
                class,
                members,
            });
        }
    }
    parts
}

impl Glue {
    pub fn new(capacity: usize) -> Self {
        Self {
            classes: Vec::new(),
            parts: BTreeSet::new(),
            bytes: 0,
            capacity,
        }
    }

    pub fn insert(&mut self, class: &Class, parts: &[Part]) {
        if self.bytes > self.capacity {
            *self = Self::new(self.capacity);
        }
        let text = class.to_string();
        self.bytes += text.len() + 48 + parts.len() * BYTES_PER_PART;
        self.parts
            .extend(parts.iter().map(|part| (part.key, self.classes.len())));
        self.classes.push(text.into());
    }

    /// The union of this find with each earlier one that shares a part.
    pub fn joins(&self, class: &Class, parts: &[Part]) -> Vec<Table> {
        let mut joins = Vec::new();
        for part in parts {
            for &(_, number) in self.parts.range((part.key, 0)..=(part.key, usize::MAX)) {
                let other =
                    Class::parse(&self.classes[number]).expect("a class reads its own text");
                for theirs in parts_of(other.solution())
                    .iter()
                    .filter(|theirs| theirs.class == part.class)
                {
                    let tables = join(
                        [class.solution(), other.solution()],
                        [&part.members, &theirs.members],
                    );
                    joins.extend(tables);
                }
            }
        }
        joins
    }
}

/// Lays the second solution over the first so that their parts coincide. A part that is its own
/// transpose allows that in two ways.
fn join(wholes: [&Solution; 2], parts: [&Solution; 2]) -> impl Iterator<Item = Table> {
    let gcds = parts.map(Solution::root_gcd);
    let common = gcds[0].lcm(&gcds[1]);
    let place = move |side: usize, whole: &Solution, part: &Solution| {
        let (shift, scale) = (-&part.b()[0], &common / &gcds[side]);
        [whole, part].map(|solution| solution.clone().shifted(&shift).scaled(&scale))
    };
    let [whole, part] = place(0, wholes[0], parts[0]);
    let placings = [
        place(1, wholes[1], parts[1]),
        place(1, &wholes[1].transposed(), &parts[1].transposed()),
    ];
    let matching = placings
        .into_iter()
        .filter(move |[_, theirs]| *theirs == part);
    matching.map(move |[other, _]| {
        Table::new(
            [whole.a(), other.a()].concat(),
            [whole.b(), other.b()].concat(),
        )
    })
}
