//! A step of the walk: the rows of a triple, and the further columns that fit several of them.

use super::block::Block;
use super::chords::Chords;
use super::columns::Columns;
use super::frontier::Visit;
use super::lead::{Lead, Parent};
use super::pair::Root;
use super::rows::{RowLister, with_group_law};
use super::sieve::Sieve;
use super::strategy::{self, Gauge, Strategy};
use super::table::NearMiss;
use super::triple::Triple;
use crate::algebra::curve::Row;
use crate::algebra::words::word_lcm;
use crate::control::Control;
use crate::search::vectors::Vectors;
use crate::search::{JournalEntry, Method};

use crate::solution::relations::Bordered;
use crate::solution::{Member, Solution};

/// What a step came upon.
#[derive(Default)]
pub struct StepFinds {
    pub leads: Vec<Lead>,
    pub blocks: Vec<Block>,
    pub classes: Vec<JournalEntry>,
    pub near_misses: Vec<NearMiss>,
    /// Solutions and triples that were too high for machine words, and so not walked from.
    pub too_high: u64,
}

impl StepFinds {
    pub fn add(&mut self, solution: &Solution, method: Method) {
        let class = solution.class();
        self.classes.push(JournalEntry { class, method });
    }
}

/// One thread's part of a hunt. What a step gives does not depend on the steps before it.
pub struct Explorer {
    pub(super) strategy: Strategy,
    pub(super) vectors: Vectors,
    pub(super) lister: RowLister,
    chords: Chords,
    pub(super) sieve: Sieve,
    pub(super) bordered: Bordered,
    /// Once this is cancelled, the finds of a step may be incomplete.
    pub(super) control: Control,
}

impl Explorer {
    pub fn new(strategy: Strategy, vectors: Vectors) -> Self {
        let vectors = vectors.at_most_avx2();
        let (lister, bordered, control) = Default::default();
        let (chords, sieve) = (Chords::new(), Sieve::new(vectors));
        Self {
            strategy,
            vectors,
            lister,
            chords,
            sieve,
            bordered,
            control,
        }
    }

    /// Only the lowest rows give columns, but every column is tried on all. A triple that was
    /// visited before comes again for the rows and columns of a better parent, or for a further round.
    pub fn visit(&mut self, visit: &Visit) -> StepFinds {
        let (mut step_finds, lead) = (StepFinds::default(), &visit.lead);
        let (triple, gauge) = (lead.triple, Gauge::new(lead));
        let Some(rows) = self.rows_if_promising(visit, gauge) else {
            return step_finds;
        };
        let wanted = self.strategy.rows_on_three_columns;
        if let Some(lowest) = wanted.and_then(|count| rows.get(..count)) {
            let a = Vec::from_iter(lowest.iter().map(Member::of_row));
            step_finds.add(&Solution::of_members(&a, &triple.members()).0, Method::Walk);
        }
        if rows.len() < 5 {
            return step_finds;
        }
        let mut columns = Columns::new(triple, &rows);
        if lead.round == 0 {
            let has_chords = !visit.is_repeat || lead.parent == Parent::Larger;
            let lowest = if has_chords {
                gauge.rows_in_chords(&rows)
            } else {
                0
            };
            for &chord in self.chords.find(triple, &rows, lowest, self.vectors) {
                columns.try_chord(chord);
            }
            self.add_columns_of_parent(lead, &rows, &mut columns);
        }
        if !visit.is_repeat || lead.round > 0 {
            if lead.round == gauge.round_of_divisors(&rows) {
                self.add_columns_by_divisors(&rows, &mut columns);
            }
            for members in strategy::rows_in_leads(lead.round, rows.len()) {
                let lead = self.lead_of_rows(members.map(|it| rows[it]));
                step_finds.too_high += u64::from(lead.is_none());
                step_finds.leads.extend(lead);
            }
            if gauge.deserves_rounds(&rows) {
                step_finds.leads.extend(strategy::next_round(lead));
            }
        }
        for block in columns.blocks() {
            step_finds.too_high += u64::from(block.is_none());
            step_finds.blocks.extend(block);
        }
        step_finds
    }

    /// Listing rows is cheap, and their heights say more than the rating did.
    fn rows_if_promising(&mut self, visit: &Visit, gauge: Gauge) -> Option<Vec<Row>> {
        let Lead {
            triple,
            scale,
            ref rows,
            ..
        } = visit.lead;
        let is_choosy = visit.has_rivals && self.strategy.rows_on_three_columns.is_none();
        let known = rows.iter().filter_map(|&root| triple.row(0, root, scale));
        let rows = self.lister.by_divisors(triple, known, self.vectors);
        let rows = (!is_choosy || gauge.deserves_group_law(&rows)).then(|| with_group_law(rows))?;
        (!is_choosy || gauge.deserves_chords(&rows)).then_some(rows)
    }

    /// The parent's other columns may fit rows that it lacks.
    fn add_columns_of_parent(&self, lead: &Lead, rows: &[Row], columns: &mut Columns) {
        let leading = lead
            .rows
            .first()
            .and_then(|&root| lead.triple.row(0, root, lead.scale));
        if let Some(row) = rows.iter().position(|&row| Some(row) == leading) {
            for &root in &lead.columns {
                let candidates = self.chords.may_fit(row, root, lead.scale);
                columns.try_root(
                    row,
                    [root, lead.scale].map(u128::from),
                    candidates.into(),
                    0,
                );
            }
        }
    }

    /// The divisors of the gap between two rows reach columns that no short chord does.
    fn add_columns_by_divisors(&mut self, rows: &[Row], columns: &mut Columns) {
        self.sieve.load(rows.iter().map(Root::of_row));
        let ranks = (0..rows.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
        for members in ranks.filter(|[i, j]| (i + j) % 2 == 0 && i + j < strategy::PAIR_RANKS) {
            let Some(pair) = self.sieve.pair(members, strategy::COLUMN_SCALE) else {
                continue;
            };
            let low = rows[pair.members[0]];
            let factor = u128::from(pair.scale / low.denominator);
            let known = low.roots().map(|root| u128::from(root) * factor);
            let hits = self
                .sieve
                .hits(pair, &known, strategy::PAIR_BUDGET)
                .unwrap_or_default();
            for hit in hits.iter().filter(|hit| hit.fits.count_ones() >= 4) {
                columns.try_root(pair.members[0], [hit.root, pair.scale.into()], 0, hit.fits);
            }
        }
    }

    /// Three rows are a triple too, and the three columns are rows of it.
    fn lead_of_rows(&self, rows: [Row; 3]) -> Option<Lead> {
        let common = rows
            .iter()
            .try_fold(1, |it, row| word_lcm(it, row.denominator))?;
        let scaled = |row: Row| {
            let [x, y, z] = Root::all_of(&row).map(|root| root.at_scale(common));
            Some([x?, y?, z?])
        };
        let mut rows = [scaled(rows[0])?, scaled(rows[1])?, scaled(rows[2])?];
        rows.sort_unstable();
        let (triple, scale) = Triple::of_roots(rows.map(|roots| roots[0]))?;
        let mut lead = self.strategy.lead(triple, Parent::ThreeByThree, scale);
        lead.rows.extend(rows[0]);
        Some(lead)
    }
}
