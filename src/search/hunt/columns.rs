//! The further columns that fit four or more rows of a triple, confirmed exactly, and the
//! solutions that they make.

use super::block::Block;
use super::chords::Chord;
use super::pair::Root;
use super::triple::{PAIRS, Triple};
use crate::algebra::curve::Row;
use crate::algebra::words::{exact_root, to_float, word_lcm};
use crate::solution::blocks::{Subset, full_blocks, members_of};

/// The rows that a column fits, and its root in each.
struct Column(Vec<(usize, Root)>);

impl Column {
    fn root_in(&self, row: usize) -> Option<Root> {
        self.0.iter().find(|it| it.0 == row).map(|it| it.1)
    }

    fn fits(&self) -> Subset {
        self.0.iter().map(|it| 1 << it.0).sum()
    }
}

pub struct Columns<'a> {
    triple: Triple,
    rows: &'a [Row],
    further: Vec<Column>,
    /// Each column so far, roughly. Most come up many times.
    tried: Vec<f64>,
}

impl<'a> Columns<'a> {
    pub fn new(triple: Triple, rows: &'a [Row]) -> Self {
        let tried = Vec::from(triple.columns().map(|column| column as f64));
        Self {
            triple,
            rows,
            further: Vec::new(),
            tried,
        }
    }

    /// With x, y, z for the three rows' roots in one end of the chord and x', y', z' in the other,
    /// the column's root in the leading row is (x y' z' ± x' y z) / (b' - b).
    pub fn try_chord(&mut self, chord: Chord) -> Option<()> {
        let [x, y, z] = chord.rows.map(|row| self.rows[usize::from(row)]);
        let [low, high] = PAIRS[usize::from(chord.pair)];
        let product =
            |x: u64, y: u64, z: u64| (u128::from(x) * u128::from(y)).checked_mul(z.into());
        let term =
            |own: usize, other: usize| product(x.roots()[own], y.roots()[other], z.roots()[other]);
        let (s, t) = (term(low, high)?, term(high, low)?);
        let numerator = if chord.is_difference {
            s.abs_diff(t)
        } else {
            s.checked_add(t)?
        };
        let gap = self.triple.columns()[high] - self.triple.columns()[low];
        let denominator =
            product(x.denominator, y.denominator, z.denominator)?.checked_mul(gap.into())?;
        let own = chord.rows.iter().fold(0, |rows, row| rows | 1 << row);
        self.try_root(
            chord.rows[0].into(),
            [numerator, denominator],
            chord.fits.into(),
            own,
        )
    }

    /// Tries the column whose root in one row is this fraction, and which is `sure` to fit some
    /// rows, on the `candidates`. `None` if it is not kept.
    pub fn try_root(
        &mut self,
        row: usize,
        [numerator, denominator]: [u128; 2],
        candidates: Subset,
        sure: Subset,
    ) -> Option<()> {
        let candidates = candidates & !sure & ((1 << self.rows.len()) - 1);
        let base = Root::of_row(&self.rows[row]);
        let sum = (to_float(numerator) / to_float(denominator)).powi(2);
        let member = (base.numerator as f64 / base.denominator as f64).powi(2);
        let (value, error) = (sum - member, 1e-12 * (sum + member));
        if self
            .tried
            .iter()
            .any(|old| (old - value).abs() <= error + 1e-12 * old.abs())
        {
            return None;
        }
        let root = Root::reduced(numerator, denominator)?;
        let shared = word_lcm(root.denominator, base.denominator)?;
        let root_in = |row: usize| {
            let other = Root::of_row(&self.rows[row]);
            let scale = word_lcm(shared, other.denominator)?;
            let square = |root: Root| Some(u128::from(root.at_scale(scale)?).pow(2));
            let sum = (square(root)? + square(other)?).checked_sub(square(base)?)?;
            Some(Root {
                numerator: exact_root(sum)?,
                denominator: scale,
            })
        };
        let with_root = |row| Some((row, root_in(row)?));
        let mut roots = Vec::from_iter(members_of(candidates).filter_map(with_root));
        (roots.len() + sure.count_ones() as usize >= 4).then_some(())?;
        roots.extend(members_of(sure).filter_map(with_root));
        self.tried.push(value);
        // The floats only save time. This is what keeps the columns distinct.
        let is_old = |&(row, root): &(usize, Root)| self.roots_in(row).any(|old| old.equals(root));
        (!roots.iter().any(is_old)).then(|| self.further.push(Column(roots)))
    }

    /// The row's root in each column that it fits.
    fn roots_in(&self, row: usize) -> impl Iterator<Item = Root> {
        let further = self.further.iter().filter_map(move |it| it.root_in(row));
        Root::all_of(&self.rows[row]).into_iter().chain(further)
    }

    /// The solutions of 4x4 or larger that no other row or column here can join. `None` stands for
    /// one that does not fit machine words.
    pub fn blocks(&self) -> Vec<Option<Block>> {
        let fits = Vec::from_iter(self.further.iter().map(Column::fits));
        Vec::from_iter(full_blocks(&fits, 4).map(|(columns, rows)| self.block(rows, &columns)))
    }

    fn block(&self, rows: Subset, columns: &[usize]) -> Option<Block> {
        let mut roots = Vec::with_capacity(32);
        for row in members_of(rows) {
            roots.extend(Root::all_of(&self.rows[row]));
            roots.extend(
                columns
                    .iter()
                    .filter_map(|&it| self.further[it].root_in(row)),
            );
        }
        let scale = roots
            .iter()
            .try_fold(1u64, |scale, root| match scale % root.denominator {
                0 => Some(scale),
                _ => word_lcm(scale, root.denominator),
            })?;
        let roots = roots
            .iter()
            .map(|root| root.at_scale(scale))
            .collect::<Option<_>>()?;
        Some(Block::new(3 + columns.len(), roots))
    }
}
