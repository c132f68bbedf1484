//! A solution in machine words. A hunt meets millions, and few deserve big integers.

use super::lead::{Lead, Parent};
use super::strategy::{ROW_SCALE, Strategy};
use super::triple::{Triple, mix, threes};
use crate::algebra::words::word_gcd;
use crate::solution::Solution;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use sumsq_check::Shape;

/// Leads are taken from this many members of a set.
const MEMBERS_IN_LEADS: usize = 8;

/// The roots of a solution, row by row. They have no common factor, and its members are in any order.
#[derive(Clone, Debug)]
pub struct Block {
    columns: usize,
    roots: Vec<u64>,
}

impl Block {
    pub fn new(columns: usize, mut roots: Vec<u64>) -> Self {
        let gcd = roots.iter().fold(
            0,
            |gcd, &root| if gcd == 1 { 1 } else { word_gcd(gcd, root) },
        );
        if gcd > 1 {
            roots.iter_mut().for_each(|root| *root /= gcd);
        }
        Self { columns, roots }
    }

    /// The leading rows and columns of a solution in standard form, as far as they fit words.
    pub fn of(solution: &Solution) -> Option<Self> {
        let words = |row: &[BigInt]| Vec::from_iter(row.iter().map_while(BigInt::to_u64));
        let rows = solution.roots().iter().map(|row| words(row));
        let rows = Vec::from_iter(rows.take_while(|row| row.len() >= solution.b().len().min(4)));
        let columns = rows.last()?.len();
        let roots = rows.iter().flat_map(|row| &row[..columns]).copied();
        Some(Self::new(columns, roots.collect()))
    }

    pub fn shape(&self) -> Shape {
        Shape {
            rows: self.roots.len() / self.columns,
            columns: self.columns,
        }
    }

    pub fn root(&self, row: usize, column: usize) -> u64 {
        self.roots[row * self.columns + column]
    }

    /// The same for every block of a class.
    pub fn key(&self) -> u64 {
        self.roots
            .iter()
            .fold(0, |key, &root| mix(root).wrapping_add(key))
    }

    pub fn solution(&self) -> Solution {
        let sum = |row, column| BigInt::from(u128::from(self.root(row, column)).pow(2));
        let a = (0..self.shape().rows).map(|row| sum(row, 0)).collect();
        let b = (0..self.columns)
            .map(|column| sum(0, column) - sum(0, 0))
            .collect();
        Solution::new(a, b).expect("every sum was tested")
    }

    /// Adds a lead for each three columns and each three rows. Returns how many were too wide.
    pub fn add_leads(&self, strategy: &Strategy, leads: &mut Vec<Lead>) -> u64 {
        let Shape { rows, columns } = self.shape();
        let ascending = |count: usize, root: &dyn Fn(usize) -> u64| {
            let mut members = Vec::from_iter(0..count);
            members.sort_unstable_by_key(|&member| root(member));
            members
        };
        let a = ascending(rows, &|row| self.root(row, 0));
        let b = ascending(columns, &|column| self.root(0, column));
        add_column_leads(
            [rows, columns],
            |i, j| self.root(a[i], b[j]),
            strategy,
            leads,
        ) + add_column_leads(
            [columns, rows],
            |j, i| self.root(a[i], b[j]),
            strategy,
            leads,
        )
    }
}

/// The roots ascend along each row and column.
fn add_column_leads(
    [rows, columns]: [usize; 2],
    root: impl Fn(usize, usize) -> u64,
    strategy: &Strategy,
    leads: &mut Vec<Lead>,
) -> u64 {
    let mut too_wide = 0;
    for members in threes(columns.min(MEMBERS_IN_LEADS)) {
        let Some((triple, scale)) = Triple::of_roots(members.map(|j| root(0, j))) else {
            too_wide += 1;
            continue;
        };
        let mut lead = strategy.lead(triple, Parent::of(rows, columns), scale);
        // The room goes to rows that the divisors would not give.
        let step = scale / word_gcd(scale, ROW_SCALE);
        let known = (0..rows).filter(|&i| i == 0 || !root(i, members[0]).is_multiple_of(step));
        lead.rows.extend(
            known
                .map(|i| root(i, members[0]))
                .take(lead.rows.capacity()),
        );
        let others = (0..columns).filter(|j| !members.contains(j));
        lead.columns
            .extend(others.map(|j| root(0, j)).take(lead.columns.capacity()));
        leads.push(lead);
    }
    too_wide
}
