//! Looks for further members of a solution: by the group law, and at many denominators.

use super::block::Block;
use super::pair::Root;
use super::rows::with_group_law;
use super::sieve::MOST_MEMBERS;
use super::strategy::{self, Effort};
use super::table::Table;
use super::triple::{Triple, threes};
use super::visit::{Explorer, StepFinds};
use crate::algebra::factor::Factorer;
use crate::search::Method;
use crate::solution::relations::PRIMES;
use crate::solution::{Class, Member, Solution};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::collections::BTreeSet;
use sumsq_check::Shape;

/// Triples are taken from this many members of a set.
const MEMBERS_IN_TRIPLES: usize = 7;

impl Explorer {
    /// Takes up a block that a visit has met. One that is too small to be a find gives leads,
    /// unless the group law makes it larger.
    pub fn follow(&mut self, block: &Block) -> StepFinds {
        let mut step_finds = StepFinds::default();
        if block.shape().covers(self.strategy.least) {
            step_finds.add(&block.solution(), Method::Walk);
        } else if !self.may_grow(block) || self.close(&block.solution(), &mut step_finds) {
            step_finds.too_high += block.add_leads(&self.strategy, &mut step_finds.leads);
        }
        step_finds
    }

    /// Gives the solutions among a class and all that nearly fits it, and whether nothing could be
    /// added to the class itself.
    pub fn extend(&mut self, class: &Class) -> (StepFinds, bool) {
        let (mut step_finds, solution) = (StepFinds::default(), class.solution());
        let is_maximal = self.close(solution, &mut step_finds)
            && self.add_by_divisors(solution, &mut step_finds);
        if is_maximal {
            let block = Block::of(solution);
            step_finds.too_high +=
                block.map_or(1, |it| it.add_leads(&self.strategy, &mut step_finds.leads));
        }
        (step_finds, is_maximal)
    }

    /// Whether the group law may give a block a further row or column.
    fn may_grow(&mut self, block: &Block) -> bool {
        let Shape { rows, columns } = block.shape();
        let root = |at| PRIMES.of(block.root(at / columns, at % columns));
        let roots = Vec::from_iter((0..rows * columns).map(root));
        [
            ([rows, columns], [columns, 1]),
            ([columns, rows], [1, columns]),
        ]
        .into_iter()
        .any(|(shape, [down, across])| {
            !self
                .bordered
                .relations(shape, &|i, j| roots[i * down + j * across])
                .is_empty()
        })
    }

    /// Returns whether the group law adds nothing to the whole solution.
    fn close(&mut self, solution: &Solution, step_finds: &mut StepFinds) -> bool {
        let rows = solution.rows_by_group_law(&mut self.bordered);
        let columns = solution.transposed().rows_by_group_law(&mut self.bordered);
        if rows.is_empty() && columns.is_empty() {
            return true;
        }
        let ([a, b], scale) = solution.with_fractions([&rows, &columns]);
        let old = solution.clone().scaled(&scale);
        self.harvest(&Table::new(a, b), &old, Method::Closure, step_finds)
    }

    /// Returns whether no row or column fits the whole solution.
    fn add_by_divisors(&mut self, solution: &Solution, step_finds: &mut StepFinds) -> bool {
        let mut is_maximal = true;
        for sets in [solution.clone(), solution.transposed().ordered()] {
            let rows = self.further_rows(&sets, self.strategy.effort(sets.shape()));
            if !rows.is_empty() {
                let scale = Member::common_scale(&rows);
                let sets = sets.scaled(&scale);
                let mut a = sets.a().to_vec();
                a.extend(rows.iter().map(|row| row.at_scale(&scale)));
                let table = Table::new(a, sets.b().to_vec());
                is_maximal &= self.harvest(&table, &sets, Method::Extension, step_finds);
            }
        }
        is_maximal
    }

    /// Adds what a table holds beside the `old` solution. Returns whether that is part of none.
    fn harvest(
        &self,
        table: &Table,
        old: &Solution,
        method: Method,
        step_finds: &mut StepFinds,
    ) -> bool {
        let is_notable = old.shape().covers(self.strategy.least);
        let least = if is_notable {
            self.strategy.least
        } else {
            old.shape()
        };
        let holds = |set: &[BigInt], part: &[BigInt]| part.iter().all(|x| set.contains(x));
        let mut is_maximal = true;
        for other in table.solutions(least) {
            let is_whole = holds(other.a(), old.a()) && holds(other.b(), old.b());
            let is_larger = is_whole && other.shape() != old.shape();
            is_maximal &= !is_larger;
            if is_larger || !is_whole && other.shape().covers(self.strategy.least) {
                step_finds.add(&other, method);
            }
        }
        let near = self.strategy.near.iter();
        step_finds
            .near_misses
            .extend(near.flat_map(|&shape| table.near_misses(shape)));
        is_maximal
    }

    /// Rows that are not in A, and fit every column or nearly. B starts at 0.
    fn further_rows(&mut self, solution: &Solution, effort: Effort) -> BTreeSet<Member> {
        // Beyond the kernel's words the plain version still finds every integer row.
        let factorer = &mut Factorer::new(self.control.clone());
        let plain = || {
            solution
                .missing_rows(1, factorer)
                .into_iter()
                .flatten()
                .collect()
        };
        let mut rows = self
            .rows_by_divisors(solution, &effort)
            .unwrap_or_else(plain);
        if effort.uses_group_law {
            let columns: Vec<_> = solution.b().iter().map(Member::integer).collect();
            let control = self.control.clone();
            let triples = threes(columns.len().min(MEMBERS_IN_TRIPLES));
            for members in triples.take_while(|_| !control.is_cancelled()) {
                let others = || (0..columns.len()).filter(|j| !members.contains(j));
                let fits = |row: &Member| {
                    others()
                        .filter(|&j| !row.fits(&columns[j]))
                        .nth(effort.spare)
                        .is_none()
                };
                rows.extend(
                    self.rows_of_triple(solution, members)
                        .into_iter()
                        .flatten()
                        .filter(fits),
                );
            }
        }
        rows.retain(|row| row.denominator > 1 || !solution.a().contains(&row.scaled));
        rows
    }

    /// `None` if the kernel could not take even one scale.
    fn rows_by_divisors(
        &mut self,
        solution: &Solution,
        effort: &Effort,
    ) -> Option<BTreeSet<Member>> {
        let width = solution.b().len();
        let roots = solution.roots()[0]
            .iter()
            .map(|root| root.to_u64().map(Root::integer));
        self.sieve.load(
            roots
                .collect::<Option<Vec<_>>>()
                .filter(|_| width <= MOST_MEMBERS)?,
        );
        let mut rows: Option<BTreeSet<_>> = None;
        // A row that misses at most `spare` columns fits one of `spare + 1` disjoint pairs.
        let mut free: Vec<_> = (0..width)
            .flat_map(|j| (0..j).map(move |i| [i, j]))
            .collect();
        for _ in 0..=effort.spare {
            let members = self.sieve.cheapest(&free, 1)?.members;
            free.retain(|pair| pair.iter().all(|j| !members.contains(j)));
            for &scale in effort.scales {
                let pair = self.sieve.pair(members, scale);
                let Some(pair) = pair.filter(|_| !self.control.is_cancelled()) else {
                    continue;
                };
                let known = solution
                    .roots()
                    .iter()
                    .filter_map(|row| (&row[members[0]] * pair.scale).to_u128());
                let Some(hits) =
                    self.sieve
                        .hits(pair, &known.collect::<Vec<_>>(), strategy::ROW_BUDGET)
                else {
                    continue;
                };
                let wide = hits
                    .iter()
                    .filter(|hit| hit.fits.count_ones() as usize + effort.spare >= width);
                rows.get_or_insert_default()
                    .extend(wide.map(|hit| pair.column(hit).plus(&solution.a()[0])));
            }
        }
        rows
    }

    /// The lowest rows of three of the columns, whatever their denominators. B ascends.
    fn rows_of_triple(&mut self, solution: &Solution, members: [usize; 3]) -> Option<Vec<Member>> {
        let [x, y, z] = members.map(|j| solution.roots()[0][j].to_u64());
        let (triple, scale) = Triple::of_roots([x?, y?, z?])?;
        let known = solution.roots().iter();
        let known = known.filter_map(|row| triple.row(0, row[members[0]].to_u64()?, scale));
        let (square, shift) = (BigInt::from(scale).pow(2), -&solution.b()[members[0]]);
        let rows = with_group_law(self.lister.by_divisors(triple, known, self.vectors)).into_iter();
        let member = |row| Member::of_row(&row);
        let unscaled = |row: Member| Member::reduced(row.scaled * &square, row.denominator);
        Some(rows.map(|row| unscaled(member(row)).plus(&shift)).collect())
    }
}
