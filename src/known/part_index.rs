//! Suggests which classes may be parts of a class, or may contain it, without trying them all.
//!
//! Every row key of a part is a key of the whole, so it is enough to look one up. We take the
//! rarest, since thousands of classes may share a triple of columns and many of its rows.

use crate::solution::{Class, RowKey};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

pub struct PartIndex {
    /// Each class under all of its keys.
    wholes: Vec<Posting>,
    /// Each class under the rarest key of each of its leading lists.
    parts: Vec<Posting>,
}

/// In this order, the classes with one key lie together, from the smallest up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Posting {
    key: RowKey,
    size: u32,
    class: u32,
    keys: KeySet,
}

/// A set of keys, squeezed into one bit for each, so that most sets can be told apart at once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct KeySet(u128);

impl KeySet {
    fn of(keys: &[RowKey]) -> Self {
        Self(keys.iter().fold(0, |bits, key| bits | 1 << (key % 127)))
    }

    fn may_lie_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

/// The number of sums, which is smaller in a part than in the whole.
fn size(class: &Class) -> u32 {
    let shape = class.solution().shape();
    u32::try_from(shape.rows * shape.columns).unwrap_or(u32::MAX - 1)
}

/// Those with this key whose size lies in the range.
fn under(postings: &[Posting], key: RowKey, sizes: std::ops::Range<u32>) -> &[Posting] {
    let before = |size| postings.partition_point(|it| (it.key, it.size) < (key, size));
    &postings[before(sizes.start)..before(sizes.end)]
}

impl PartIndex {
    /// The classes are numbered from 0 as they come.
    pub fn new<'a>(classes: impl Iterator<Item = &'a Class>) -> Self {
        let (mut wholes, mut leading) = (Vec::new(), Vec::new());
        let mut counts = FxHashMap::<RowKey, u32>::default();
        for (number, class) in (0..).zip(classes) {
            let posting = |keys: &[RowKey]| Posting {
                key: 0,
                size: size(class),
                class: number,
                keys: KeySet::of(keys),
            };
            let keys = class.all_keys();
            let whole = posting(&keys);
            wholes.extend(keys.iter().map(|&key| Posting { key, ..whole }));
            for keys in class.leading_keys() {
                keys.iter()
                    .for_each(|&key| *counts.entry(key).or_default() += 1);
                leading.push((posting(&keys), keys));
            }
        }
        let under_rarest = |(part, keys): (Posting, Vec<RowKey>)| {
            let key = keys.into_iter().min_by_key(|key| counts[key])?;
            Some(Posting { key, ..part })
        };
        let mut parts = Vec::from_iter(leading.into_iter().filter_map(under_rarest));
        wholes.sort_unstable();
        parts.sort_unstable();
        Self { wholes, parts }
    }

    /// The numbers of all classes that this is a part of, and of few others.
    pub fn possible_wholes(&self, class: &Class) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        for keys in class.leading_keys() {
            let larger = |&key| under(&self.wholes, key, size(class) + 1..u32::MAX);
            let fewest = keys.iter().map(larger).min_by_key(|it| it.len());
            let own = KeySet::of(&keys);
            let fitting = fewest.into_iter().flatten();
            let fitting = fitting.filter(|it| own.may_lie_within(it.keys));
            found.extend(fitting.map(|it| it.class as usize));
        }
        found
    }

    /// The numbers of all classes that are parts of this, and of few others.
    pub fn possible_parts(&self, class: &Class) -> BTreeSet<usize> {
        let keys = class.all_keys();
        let own = KeySet::of(&keys);
        let smaller = |&key| under(&self.parts, key, 0..size(class));
        let fitting = keys.iter().flat_map(smaller);
        let fitting = fitting.filter(|it| it.keys.may_lie_within(own));
        fitting.map(|it| it.class as usize).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::Generator;

    #[test]
    fn classes_on_one_triple_are_suggested_only_where_they_are_related() {
        let generator = Generator::named("curve-nx3").unwrap();
        let rows = generator.generate(&["n=9"]).unwrap().solution;
        let subsets = (0..1u32 << 9).filter(|mask| (3..=5).contains(&mask.count_ones()));
        let class = |mask: u32| {
            let chosen = Vec::from_iter((0..9).filter(|i| mask >> i & 1 == 1));
            rows.select(&chosen, &[0, 1, 2]).class()
        };
        let classes = Vec::from_iter(subsets.map(class));
        let index = PartIndex::new(classes.iter());
        let (mut related, mut suggested) = (0, 0);
        for class in &classes {
            let (wholes, parts) = (index.possible_wholes(class), index.possible_parts(class));
            for (i, other) in classes.iter().enumerate() {
                let (is_whole, is_part) = (class.is_part_of(other), other.is_part_of(class));
                assert!((!is_whole || wholes.contains(&i)) && (!is_part || parts.contains(&i)));
                related += usize::from(is_whole) + usize::from(is_part);
            }
            suggested += wholes.len() + parts.len();
        }
        assert!(
            related > 4000 && suggested < 2 * related,
            "{suggested} for {related}"
        );
    }
}
