//! The points that some given points generate, small ones first.

use super::cubic::{Cubic, Point};
use std::collections::{BTreeSet, HashSet};

/// Every combination of the points, once each, with `None` for the point at infinity, which comes
/// first. The next is always the one whose x has the least height, among those that differ from
/// an earlier one by a given point. Ties go to the smaller x, and then to the smaller y.
pub fn combinations<'a>(
    cubic: &'a Cubic,
    points: &[Point],
) -> impl Iterator<Item = Option<Point>> + use<'a> {
    let steps: Vec<_> = points
        .iter()
        .flat_map(|it| [it.clone(), it.opposite()])
        .collect();
    let mut seen: HashSet<_> = steps.iter().cloned().collect();
    let ranked = |point: Point| (point.x.height(), point);
    let mut waiting: BTreeSet<_> = steps.iter().cloned().map(ranked).collect();
    let affine = std::iter::from_fn(move || {
        let (_, point) = waiting.pop_first()?;
        let neighbours = steps.iter().filter_map(|step| cubic.sum(&point, step));
        waiting.extend(neighbours.filter(|it| seen.insert(it.clone())).map(ranked));
        Some(Some(point))
    });
    [None].into_iter().chain(affine)
}
