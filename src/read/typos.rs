//! Where a typo may lie: the members that every failing sum has, the slips of one character, and
//! the cells that disagree with the rest of a table.

use rustc_hash::FxHashMap;
use std::{cmp::Reverse, hash::Hash};

/// The longest number whose slips are all tried.
const LONGEST: usize = 300;

/// Some members, each as its side and its place.
pub type Cover = Vec<[usize; 2]>;

/// The ways to choose one or two members so that every failing sum has one of them.
pub fn covers(failing: &[[usize; 2]]) -> Vec<Cover> {
    let missed = |cover: &Cover| {
        let is_missed = |cell: &&[usize; 2]| cover.iter().all(|&[side, at]| cell[side] != at);
        failing.iter().find(is_missed)
    };
    let grown = |cover: Cover| match missed(&cover) {
        Some(cell) => Vec::from([0, 1].map(|side| [&cover[..], &[[side, cell[side]]]].concat())),
        None => vec![cover],
    };
    let all = grown(Vec::new()).into_iter().flat_map(grown);
    all.filter(|it| missed(it).is_none()).collect()
}

/// Every text that is one slip away: a digit or a sign changed, added or lost, or two exchanged.
pub fn slips(text: &str) -> impl Iterator<Item = String> {
    let places = (0..=text.len()).filter(|_| text.len() <= LONGEST && text.is_ascii());
    let at_place = places.flat_map(|at| {
        let (before, after) = text.split_at(at);
        let beyond = after.get(1..).unwrap_or(after);
        let swapped = |it: &str| [before, &it[1..], &it[..1], &after[2..]].concat();
        let with =
            move |at| [after, beyond].map(|it| [before, &"0123456789"[at..=at], it].concat());
        let others = after.get(..2).map(swapped).into_iter();
        (0..10)
            .flat_map(with)
            .chain(others)
            .chain([[before, beyond].concat()])
    });
    at_place.chain([format!("-{text}")])
}

/// The sets that most cells of a table of sums agree with, so that a wrong cell in the first row
/// or column is blamed alone, and the cells that do not.
pub fn majority<T: Eq + Hash>(
    sums: &[Vec<T>],
    less: fn(&T, &T) -> T,
) -> (Vec<T>, Vec<T>, Vec<[usize; 2]>) {
    let column = |j: usize| commonest(sums.iter().map(|row| less(&row[j], &row[0]))).0;
    let b = Vec::from_iter((0..sums[0].len()).map(column));
    let row = |row: &Vec<T>| commonest(row.iter().zip(&b).map(|(x, y)| less(x, y))).0;
    let a = Vec::from_iter(sums.iter().map(row));
    let cells = (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| [i, j]));
    let wrong = Vec::from_iter(cells.filter(|&[i, j]| less(&sums[i][j], &b[j]) != a[i]));
    (a, b, wrong)
}

/// The earliest of the values that come most often, and how often that is. There must be one.
pub fn commonest<T: Eq + Hash>(values: impl Iterator<Item = T>) -> (T, usize) {
    let mut tally = FxHashMap::default();
    for (at, value) in values.enumerate() {
        tally.entry(value).or_insert((0, Reverse(at))).0 += 1;
    }
    let most = tally.into_iter().max_by_key(|it| it.1);
    most.map(|it| (it.0, it.1.0)).expect("there is a value")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_has_at_most_two_members() {
        assert_eq!(covers(&[[1, 0], [1, 1], [1, 2]])[0], [[0, 1]]);
        assert!(covers(&[[0, 0], [1, 1], [2, 2]]).is_empty());
    }

    #[test]
    fn a_wrong_corner_is_blamed_alone() {
        let sums = [vec![0, 2, 3], vec![11, 12, 13], vec![21, 22, 23]];
        assert_eq!(majority(&sums, |x, y| x - y).2, [[0, 0]]);
    }
}
