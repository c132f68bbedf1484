//! Step 4: the claims that a text makes. Each number serves one at most.

use super::claim::{Claim, Verdict};
use super::form::Form;
use super::label::Name;
use super::lists::{Kind, List, Scan};
use super::numbers::{Number, Thousands, Work, numbers};
use super::reader::Reader;
use super::trial::Readings;
use crate::limit::Limit;
use std::cmp::Reverse;
use strum::VariantArray;

/// Solutions that stand side by side, or one within another, are chosen in this many rounds.
const ROUNDS: usize = 8;

#[derive(Default)]
pub struct Chosen {
    /// In the order of the text.
    pub claims: Vec<Claim>,
    /// Where each number starts that no claim uses.
    pub unused: Vec<u32>,
    /// The first few lists, each as the only part of a claim, for a text that makes none.
    pub lists: Vec<Claim>,
}

/// Reads the text in each way that its digits may be grouped, and keeps the best of each stretch.
pub fn choose(text: &str, reader: &Reader, work: &Work) -> Result<Chosen, Limit> {
    let (form, thousands) = (reader.form, reader.thousands);
    let (mut chosen, mut found, mut fallbacks) = (Chosen::default(), Vec::new(), Vec::new());
    // The bytes of the numbers that serve a solution.
    let mut is_used = vec![false; text.len()];
    let ways = thousands.map_or(Thousands::VARIANTS.into(), |it| vec![it]);
    for &way in &ways {
        let (grouped, is_first) = (way.applied(text), way == ways[0]);
        let is_open = |at: usize| grouped.as_bytes()[at] != text.as_bytes()[at] && !is_used[at - 1];
        if !is_first && !(1..text.len()).any(is_open) {
            continue;
        }
        let (numbers, earlier) = (numbers(&grouped, work)?, found.len());
        work.spend(15 * text.len() + 250 * numbers.len());
        let scan = &Scan::new(&grouped, &numbers);
        let (readings, mut lists) = (Readings { scan, form, work }, scan.lists());
        let mut fallback = readings.all(&mut lists, &mut found, &mut is_used);
        mark(&mut is_used, &found[earlier..], Claim::is_sure);
        // A mark is taken to group digits only where that gives something.
        let is_idle = |it: &mut Claim| !is_first && it.squares == 0;
        found.extract_if(earlier.., is_idle).count();
        work.check()?;
        let plain = lists.iter().filter(|it| it.kind == Kind::Plain).take(9);
        let mut plain = Vec::from_iter(plain.map(|it| Claim::new(Form::Sets, [&*it.numbers])));
        let fresh = found[earlier..].iter_mut().chain(&mut plain);
        fresh.chain(&mut fallback).for_each(|it| it.thousands = way);
        fallbacks.extend(fallback);
        if is_first || plain.len() == 1 && chosen.lists.len() > 1 {
            chosen.lists = plain;
        }
        if is_first {
            chosen.unused = numbers.iter().map(|it| it.span.start() as u32).collect();
        }
    }
    if found.is_empty() {
        found.extend(fallbacks.into_iter().min_by_key(|it| Reverse(weight(it))));
    }
    // The numbers of a small table of sums that holds are no typos of something larger.
    is_used.fill(false);
    mark(&mut is_used, &found, |it| {
        it.verdict == Verdict::True && !it.sums.is_empty()
    });
    let is_chance = |it: &Claim| it.verdict == Verdict::Near && !it.is_stated;
    found.retain(|it| !(is_chance(it) && it.spans().all(|it| is_used[it.start()])));
    is_used.fill(false);
    for _ in 0..ROUNDS {
        let taken = heaviest(&mut found);
        mark(&mut is_used, &taken, |_| true);
        found.retain(|it| !it.spans().any(|it| is_used[it.start()]));
        chosen.claims.extend(taken);
    }
    chosen.claims.sort_by_cached_key(Claim::extent);
    chosen.unused.retain(|&it| !is_used[it as usize]);
    work.check().map(|()| chosen)
}

impl Readings<'_> {
    /// Adds every reading that may be a claim. If there is none, it returns what the text means
    /// by having just two lists, or by the user's choice of form.
    fn all(
        &self,
        lists: &mut Vec<List>,
        found: &mut Vec<Claim>,
        is_used: &mut [bool],
    ) -> Option<Claim> {
        let mut columns = self.of_columns(false, found);
        if self.scan.text.contains("\n\n") {
            columns = columns.or(self.of_columns(true, found));
        }
        // The rows of a table that holds solutions under its headings need no further look.
        mark(is_used, found, |it| it.is_sure() && it.is_stated);
        lists.retain(|it| is_free(is_used, &it.numbers));
        self.of_lists(lists, found);
        mark(is_used, found, Claim::is_sure);
        let mut rows = self.scan.rows.clone();
        rows.retain(|it| it.len() > 1 && is_free(is_used, self.scan.of(it)));
        self.of_tables(&rows, found);
        self.of_sums(&rows, found);
        if !found.is_empty() {
            return None;
        }
        let only_two = |has: &dyn Fn(&List) -> bool| {
            <[_; 2]>::try_from(Vec::from_iter(lists.iter().filter(|it| has(it)).take(3))).ok()
        };
        let is_named = |it: &List| it.name.is_some_and(|it| !matches!(it, Name::Matrix(_)));
        let named = only_two(&|it| is_named(it) && it.kind != Kind::Bare).or(only_two(&is_named));
        let matrices = self.matrices(&rows).pop();
        let plain = only_two(&|it| it.kind == Kind::Plain);
        let table = Vec::from_iter(rows.iter().map(|it| self.scan.of(it)));
        let claim = match self.form.filter(|_| !rows.is_empty()) {
            Some(form @ (Form::Roots | Form::Squares)) => Some(Claim::new(form, table)),
            Some(form @ Form::Matrices) => {
                let unlabelled = Claim::new(form, table.concat().chunks(9)).scattered();
                matrices.or(Some(unlabelled))
            }
            _ => (columns.or(matrices.filter(|it| it.squares > 3)))
                .or_else(|| self.of_pair(named?[0], named?[1], true))
                .or_else(|| self.likeliest(plain?.map(|it| &*it.numbers))),
        }?;
        // Programs are full of lone numbers.
        let is_all = 2 * claim.spans().count() > self.scan.numbers.len();
        (is_all || claim.parts.iter().all(|it| it.len() > 1)).then_some(claim)
    }
}

fn is_free(is_used: &[bool], numbers: &[Number]) -> bool {
    !numbers.iter().any(|it| is_used[it.span.start()])
}

fn mark(is_used: &mut [bool], claims: &[Claim], counts: fn(&Claim) -> bool) {
    for span in claims.iter().filter(|it| counts(it)).flat_map(Claim::spans) {
        is_used[span.start()..span.end()].fill(true);
    }
}

/// Sums that the mathematics shows to be meant count most, and twice if labels agree. Then come the
/// number of other claims, and their squares. Among equals, true and compact ones go first.
fn weight(claim: &Claim) -> u128 {
    let is_true = usize::from(claim.verdict == Verdict::True);
    let trust = usize::from(claim.is_evident()) << usize::from(claim.is_stated);
    let are_lists = claim.parts.iter().all(|it| it.len() > 1);
    let worth = if are_lists { 4 } else { 1 + 2 * is_true };
    let (extent, squares) = (claim.extent(), claim.squares);
    let closeness = 1000usize.saturating_sub(extent.end() - extent.start());
    let ranks = [trust * squares, worth, 2 * squares + is_true, closeness];
    ranks.iter().fold(0, |sum, &it| (sum << 30) + it as u128)
}

/// Takes out the claims of the greatest total weight whose stretches of text do not overlap.
fn heaviest(claims: &mut Vec<Claim>) -> Vec<Claim> {
    claims.sort_by_cached_key(|it| it.extent().end());
    let extents = Vec::from_iter(claims.iter().map(Claim::extent));
    let earlier = |at: usize| extents.partition_point(|it| it.end() <= extents[at].start());
    // The greatest total that the leading claims give.
    let mut totals = vec![0];
    for (at, claim) in claims.iter().enumerate() {
        totals.push(totals[at].max(totals[earlier(at)] + weight(claim)));
    }
    let (mut is_taken, mut count) = (vec![false; claims.len()], claims.len());
    while let Some(last) = count.checked_sub(1) {
        is_taken[last] = totals[count] > totals[last];
        count = if is_taken[last] { earlier(last) } else { last };
    }
    let mut is_taken = is_taken.into_iter();
    Vec::from_iter(claims.extract_if(.., |_| is_taken.next() == Some(true)))
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// The form, verdict and shape of each claim.
    pub fn claims(text: &str) -> String {
        let chosen = choose(text, &Reader::default(), &Work::default()).unwrap();
        let words = |it: &Claim| {
            format!(
                "{} {:?} {}x{}",
                it.form, it.verdict, it.shape[0], it.shape[1]
            )
        };
        Vec::from_iter(chosen.claims.iter().map(words)).join("; ")
    }

    #[test]
    fn a_list_that_fits_two_neighbours_leaves_neither_without_a_partner() {
        let text = "[4, 169, 484] [0, 192, 672]\n[4, 169, 484, 1/900] [0, 192, 672]\n";
        assert_eq!(claims(text), "sets True 3x3; sets Near 4x3");
    }

    #[test]
    fn each_stretch_has_its_own_way_of_grouping_digits() {
        let text = "[4,169,484] [0,192,672]\nD(79,200) ∩ D(227,205) = {36, 468, 692, 1,028}\n";
        assert_eq!(claims(text), "sets True 3x3; differences True 4x3");
    }
}
