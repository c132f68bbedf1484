//! Step 3: which two lists are tried together, and when labels or a layout make them a claim.

use super::claim::{Claim, Verdict};
use super::columns;
use super::form::Form;
use super::label::{Label, Name, head, tail};
use super::lists::{Kind, List};
use super::trial::{Pair, Readings, best};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;

/// A list is tried with this many that follow it.
const REACH: usize = 6;
/// A row that holds both sets is cut at most this far from an end, since no solution is wider.
const WIDEST: usize = 6;
const COMMENT_MARKS: [&str; 5] = ["#", "//", "/*", "%", "<!--"];

/// How a solution stands in one or two lists: its form, whether the part that gives B comes first,
/// and the length of the earlier part.
type Model = (Form, bool, usize);

impl Readings<'_> {
    /// Pairs of lists that are near each other, and lists that hold both sets.
    pub fn of_lists(&self, lists: &[List], found: &mut Vec<Claim>) {
        let is_set = |it: &List| matches!(it.name, Some(Name::A | Name::B));
        let is_list = |it: &&List| it.kind != Kind::Bare || is_set(it);
        let lists = Vec::from_iter(lists.iter().filter(is_list));
        // The best verdict that the mathematics has given on each list with a neighbour.
        let mut verdicts = vec![Verdict::False; lists.len()];
        let mut models = FxHashMap::default();
        for width in [2, 1].into_iter().chain(3..=REACH + 1) {
            for (at, near) in lists.windows(width).enumerate() {
                let ends = [at, at + width - 1];
                let is_settled = width != 2 && ends.iter().any(|&it| verdicts[it] == Verdict::True);
                let claim = self.of_ends(near, is_settled);
                let is_shown = |it: &&Claim| it.is_evident() || it.verdict == Verdict::True;
                if let Some(claim) = claim.as_ref().filter(is_shown).filter(|_| width <= 2) {
                    for end in ends {
                        verdicts[end] = verdicts[end].max(claim.verdict);
                    }
                    let is_swapped = claim.parts[1][0] < claim.parts[0][0];
                    let cut = claim.parts[usize::from(is_swapped)].len();
                    let layout = self.layout(near).filter(|_| claim.is_sure());
                    models.extend(layout.map(|it| (it, (claim.form, is_swapped, cut))));
                }
                found.extend(claim);
            }
        }
        found.extend(lists.iter().filter_map(|it| self.with_empty_partner(it)));
        // Lists that are laid out like a solution claim one too, however wrong they are.
        for width in [2, 1].into_iter().filter(|_| !models.is_empty()) {
            for (near, verdicts) in lists.windows(width).zip(verdicts.windows(width)) {
                let is_free = verdicts.iter().all(|it| *it == Verdict::False);
                let model = is_free.then(|| models.get(&self.layout(near)?));
                found.extend(model.flatten().map(|it| self.like(near, it)));
            }
        }
    }

    /// The first and the last of some lists. If one of them is in a solution already, only labels
    /// can make them a claim.
    fn of_ends(&self, near: &[&List], is_settled: bool) -> Option<Claim> {
        self.work.check().ok()?;
        let [x, between @ .., y] = near else {
            return (!is_settled).then(|| self.of_cut(near[0]))?;
        };
        let is_beside = between.len() < 2 || between.iter().all(|it| it.kind == Kind::Bare);
        let is_wanted = !is_settled || between.len() == 1 && self.named(x, y).is_some();
        is_wanted.then(|| self.of_pair(x, y, is_beside && can_be_paired(x, y)))?
    }

    /// With `trusts_labels`, labels that name a form decide it, whatever the mathematics says.
    pub fn of_pair(&self, x: &List, y: &List, trusts_labels: bool) -> Option<Claim> {
        let named = self.named(x, y).filter(|_| trusts_labels);
        let lists = [&*x.numbers, &*y.numbers];
        let mut claim = match named {
            Some((form, is_swapped)) if self.allows(form) => self.swapped(form, lists, is_swapped),
            Some(_) => self.likeliest(lists)?,
            None => self.evident(lists, false)?,
        };
        claim.is_stated = named.is_some();
        // Comments often hold an example of a list, and not of a solution.
        let is_commented = |it: &List| {
            let line = self.line_before(it.span()).trim_start();
            COMMENT_MARKS.iter().any(|it| line.starts_with(it))
        };
        let is_example = claim.squares == 0 && (is_commented(x) || is_commented(y));
        (!is_example).then(|| of_these(claim, x, y))
    }

    fn swapped(&self, form: Form, [x, y]: Pair, is_swapped: bool) -> Claim {
        self.tried(form, if is_swapped { [y, x] } else { [x, y] }, false)
    }

    /// The form that the labels name. In `D(48) ∩ D(168) = {2, 13}`, the other list needs none.
    fn named(&self, x: &List, y: &List) -> Option<(Form, bool)> {
        let text = self.scan.text;
        let [first, second] = [x, y].map(|it| it.span().of(text).starts_with("D("));
        let between = text.get(x.span().end()..y.span().start());
        let between = between.filter(|it| it.len() < 20 && !it.contains(['\n', ',', '.']));
        match between.is_some_and(|it| it.contains(['{', '}'])) && first != second {
            true => Some((Form::Differences, first)),
            false => Form::named(x.name?, y.name?),
        }
    }

    /// A solution with one column has no shift and no number N, as in `N = []`.
    fn with_empty_partner(&self, list: &List) -> Option<Claim> {
        let (text, span) = (self.scan.text, list.span());
        let beside = match list.name? {
            Name::Differences => tail(&text[..span.start()], 20),
            Name::Roots => head(&text[span.end()..], 20),
            _ => return None,
        };
        let partner = Label::before(beside.split_once("= []")?.0).name?;
        let form = Form::named(list.name?, partner).filter(|it| self.allows(it.0))?;
        Some(self.tried(form.0, [&list.numbers, &[]], false))
    }

    /// A list that holds both sets.
    fn of_cut(&self, list: &List) -> Option<Claim> {
        let last = list.numbers.len().checked_sub(2)?;
        let late = last.saturating_sub(WIDEST - 2).max(WIDEST + 1);
        let cuts = (2..=last.min(WIDEST)).chain(late..=last);
        let reading = |cut| self.evident(list.numbers.split_at(cut).into(), true);
        let claim = best(
            cuts.filter(|_| list.kind != Kind::Headed)
                .filter_map(reading),
        )?;
        Some(of_these(claim, list, list))
    }

    /// A hash of the words and signs around one or two plain lists, and of a single one's length.
    fn layout(&self, near: &[&List]) -> Option<u64> {
        let (text, x, y) = (self.scan.text, near[0], near[near.len() - 1]);
        let between = text.get(x.span().end()..y.span().start()).unwrap_or("");
        let after = head(&text[y.span().end()..], 200).lines().next();
        let mut hasher = FxHasher::default();
        for piece in [
            self.line_before(x.span()),
            head(between, 200),
            after.unwrap_or(""),
        ] {
            let signs = piece.bytes().filter(|c| !matches!(c, b' ' | b','..=b'9'));
            signs.chain([0]).for_each(|c| hasher.write_u8(c));
        }
        hasher.write_usize(if near.len() == 1 { x.numbers.len() } else { 0 });
        let is_plain = |it: &&List| it.kind == Kind::Plain && it.numbers.len() > 1;
        near.iter().all(is_plain).then(|| hasher.finish())
    }

    fn like(&self, near: &[&List], &(form, is_swapped, cut): &Model) -> Claim {
        let (x, y) = match near {
            [x, y] => (&*x.numbers, &*y.numbers),
            _ => near[0].numbers.split_at(cut.min(near[0].numbers.len() - 1)),
        };
        self.swapped(form, [x, y], is_swapped)
    }

    /// The columns of tables. Returns the likeliest reading of the last table that has just two,
    /// for a text that has nothing better.
    pub fn of_columns(&self, end_at_empty_lines: bool, found: &mut Vec<Claim>) -> Option<Claim> {
        let mut fallback = None;
        columns::find(self.scan, end_at_empty_lines, &mut |lists| {
            let mut claims = Vec::new();
            for at in (0..lists.len()).filter(|_| self.work.check().is_ok()) {
                for (x, y) in lists[at + 1..].iter().take(REACH).map(|y| (&lists[at], y)) {
                    let trusts_labels =
                        x.is_capital || y.is_capital || lists.len() == 2 && can_be_paired(x, y);
                    let each_sum = self.of_terms([&x.numbers, &y.numbers]);
                    claims.extend(each_sum.or_else(|| self.of_pair(x, y, trusts_labels)));
                }
            }
            if let ([x, y], []) = (&lists[..], &claims[..])
                && x.numbers.len().max(y.numbers.len()) > 2
            {
                let claim = self.likeliest([&x.numbers, &y.numbers]);
                fallback = claim.map(|it| of_these(it, x, y));
            }
            let has_solution = claims.iter().any(Claim::is_evident);
            claims.retain(|it| it.is_evident() || !has_solution);
            found.append(&mut claims);
        });
        fallback
    }
}

/// Adds what is known of the lists of a claim.
fn of_these(mut claim: Claim, x: &List, y: &List) -> Claim {
    let is_scattered = |it: &List| matches!(it.kind, Kind::Headed | Kind::Scattered);
    (claim.is_scattered, claim.flaw) = (is_scattered(x) || is_scattered(y), x.flaw.or(y.flaw));
    claim
}

/// Whether labels can make two lists a claim. Programs set `a` and `b` to single numbers for much else.
fn can_be_paired(x: &List, y: &List) -> bool {
    match (x.kind, y.kind) {
        (Kind::Scattered, _) | (_, Kind::Scattered) | (Kind::Bare, Kind::Bare) => false,
        (Kind::Bare, _) | (_, Kind::Bare) => x.is_capital == y.is_capital,
        _ => x.numbers.len() + y.numbers.len() > 2 || x.is_capital || y.is_capital,
    }
}

#[cfg(test)]
mod tests {
    use crate::read::choice::tests::claims;

    #[test]
    fn labels_and_layouts_add_claims_and_a_lone_label_adds_none() {
        let text = "A = [4, 5] B = [0, 1] x = [1, 2] N = [3, 4]";
        assert_eq!(claims(text), "sets False 2x2");
        let text = "is [4,169,484] [0,192,672]\nis [1,2] [5,9]\nnot [1,2] [5,9]";
        assert_eq!(claims(text), "sets True 3x3; sets False 2x2");
    }
}
