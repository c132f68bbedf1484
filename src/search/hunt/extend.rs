//! Looks for further members of a find, at many denominators.

use super::pair::Root;
use super::sieve::MOST_MEMBERS;
use super::strategy::{self, Effort, Promise};
use super::table::Table;
use super::triple::Triple;
use super::visit::{Explorer, Haul};
use crate::algebra::curve::Row;
use crate::algebra::factor::Factorer;
use crate::solution::{Class, Member, Solution};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::collections::BTreeSet;

/// Triples are taken from this many members of a set.
const MEMBERS_IN_TRIPLES: usize = 7;

impl Explorer {
    /// The classes of the haul are the solutions among the find and all that nearly fits it. The
    /// find itself is one of them exactly if nothing could be added.
    pub fn extend(&mut self, class: &Class) -> Haul {
        let mut haul = Haul::default();
        let solution = class.solution();
        let is_notable = solution.shape().covers(self.strategy.least);
        let least = if is_notable {
            self.strategy.least
        } else {
            solution.shape()
        };
        let mut is_maximal = true;
        for sets in [solution.clone(), solution.transposed().ordered()] {
            let leads = triples(&sets)
                .filter_map(|(_, triple)| self.strategy.lead(|| Some(triple), Promise::Found));
            haul.leads.extend(leads);
            let rows = self.further_rows(&sets, self.strategy.effort(sets.shape()));
            if rows.is_empty() {
                continue;
            }
            let scale = Member::common_scale(&rows);
            let sets = sets.scaled(&scale);
            let a = sets
                .a()
                .iter()
                .cloned()
                .chain(rows.iter().map(|row| row.at_scale(&scale)));
            let table = Table::new(a.collect(), sets.b().to_vec());
            for other in table.solutions(least).filter(|other| other != &sets) {
                is_maximal &= other.b().len() < sets.b().len();
                haul.classes.push(other.class());
            }
            haul.near_misses.extend(
                self.strategy
                    .near
                    .iter()
                    .flat_map(|&shape| table.near_misses(shape)),
            );
        }
        haul.classes.extend(is_maximal.then(|| class.clone()));
        haul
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
            for (members, triple) in triples(solution).take_while(|_| !control.is_cancelled()) {
                let others = || (0..columns.len()).filter(|j| !members.contains(j));
                let fits = |row: &Member| {
                    others()
                        .filter(|&j| !row.fits(&columns[j]))
                        .nth(effort.spare)
                        .is_none()
                };
                rows.extend(
                    self.rows_by_group_law(solution, members, triple)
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

    /// Rows of three of the columns, whatever their denominators.
    fn rows_by_group_law(
        &mut self,
        solution: &Solution,
        members: [usize; 3],
        triple: Triple,
    ) -> impl Iterator<Item = Member> {
        let denominator = triple.reduced().denominator;
        let known = solution.roots().iter().filter_map(|row| {
            let [x, y, z] = members.map(|j| row[j].to_u128());
            Row::new([x?, y?, z?], denominator.into())
        });
        let rows = known.chain(self.rows(triple, &mut 0)).collect();
        let (square, shift) = (BigInt::from(denominator).pow(2), -&solution.b()[members[0]]);
        Row::with_combinations(rows, strategy::COMBINED_ROWS)
            .into_iter()
            .map(move |row| {
                Member::reduced(Member::of_row(&row).scaled * &square, row.denominator).plus(&shift)
            })
    }
}

/// Each three columns whose roots fit words, by their numbers and as a triple. B ascends.
fn triples(solution: &Solution) -> impl Iterator<Item = ([usize; 3], Triple)> {
    let ends =
        (0..solution.b().len().min(MEMBERS_IN_TRIPLES)).flat_map(|k| (0..k).map(move |j| (j, k)));
    ends.flat_map(|(j, k)| (0..j).map(move |i| [i, j, k]))
        .filter_map(|members| {
            let [x, y, z] = members.map(|j| solution.roots()[0][j].to_u64());
            Some((members, Triple::new([x?, y?, z?])?))
        })
}
