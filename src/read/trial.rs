//! Step 3: whether two lists are a solution in some form, or nearly one, modulo the primes.

use super::claim::{Claim, Verdict};
use super::form::{Form, Rule};
use super::label::tail;
use super::lists::Scan;
use super::numbers::{Number, Span, Work, fingerprint};
use super::typos::{Cover, covers, slips};
use crate::algebra::fingerprint::Fingerprint;
use crate::limit::Limit;
use arrayvec::ArrayVec;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

pub type Pair<'a> = [&'a [Number]; 2];

/// What is needed to try the readings of one text.
pub struct Readings<'a> {
    pub scan: &'a Scan<'a>,
    /// The form that the user has chosen.
    pub form: Option<Form>,
    pub work: &'a Work,
}

/// How the numbers of one list become members of a set.
#[derive(Clone, Copy)]
struct Side {
    rule: Rule,
    /// What is then taken from each.
    less: Option<Fingerprint>,
    /// The member that fits by the form alone, and need not be written.
    given: Option<Fingerprint>,
}

impl Side {
    fn of(form: Form, [x, y]: Pair) -> [Self; 2] {
        let [mut rows, mut columns] = form.roles().map(|role| Self {
            rule: role.rule,
            less: None,
            given: role.has_zero.then_some(Fingerprint::ZERO),
        });
        if form == Form::Border {
            // The corner is written twice, and either may be the one with a typo.
            let [first, second] = [x, y].map(|it| rows.member(it[0].print));
            let [x, y] = [x, y].map(|it| rows.member(it[it.len() - 1].print));
            let corner = [second, first][usize::from(x.adds_to_square(y - first))];
            (rows.given, columns.given) = (Some(first), Some(second - corner));
            columns.less = Some(corner);
        }
        [rows, columns]
    }

    fn member(&self, number: Fingerprint) -> Fingerprint {
        let member = self.rule.apply(number);
        self.less.map_or(member, |it| member - it)
    }

    /// Each number with its member, but for the given one and repeats, and the count of repeats.
    fn members(&self, list: &[Number]) -> (Vec<Number>, usize) {
        let mut seen = FxHashSet::with_capacity_and_hasher(list.len(), Default::default());
        let mut members = list.to_vec();
        members
            .iter_mut()
            .for_each(|it| it.print = self.member(it.print));
        members.retain(|it| it.print.is_flawed() || seen.insert(it.print));
        let repeats = list.len() - members.len();
        members.retain(|it| Some(it.print) != self.given);
        (members, repeats)
    }
}

impl Readings<'_> {
    pub fn allows(&self, form: Form) -> bool {
        self.form.is_none_or(|it| it == form)
    }

    /// The end of the text that stands before a span on its line.
    pub fn line_before(&self, span: Span) -> &str {
        let before = tail(&self.scan.text[..span.start()], 200);
        before.rsplit('\n').next().unwrap_or(before)
    }

    /// Each form that is allowed, with the lists in each order that makes a difference.
    fn ways<'a>(&self, [x, y]: Pair<'a>) -> impl Iterator<Item = (Form, Pair<'a>)> {
        let forms = Form::PAIRS.into_iter().filter(|&it| self.allows(it));
        forms.flat_map(move |form| {
            let orders = 1 + usize::from(matches!(form, Form::Shifts | Form::Differences));
            [(form, [x, y]), (form, [y, x])].into_iter().take(orders)
        })
    }

    /// The best reading that is a solution of at least 3x3, or nearly one.
    pub fn evident(&self, lists: Pair, is_cut: bool) -> Option<Claim> {
        let ways = self.ways(lists).filter(|it| self.is_promising(it.0, it.1));
        let claims = ways.map(|(form, lists)| self.tried(form, lists, is_cut));
        let mut claims = claims.filter(Claim::is_evident).peekable();
        // Two lists that are a solution as sets are sets.
        let sets = claims.next_if(|it| it.form == Form::Sets && it.verdict == Verdict::True);
        sets.or_else(|| best(claims))
    }

    /// For two lists that are a claim: sets, unless most sums of a large other reading are squares.
    pub fn likeliest(&self, lists: Pair) -> Option<Claim> {
        let is_likely = |it: &Claim| {
            let sums = it.parts[0].len() * it.parts[1].len();
            let is_shown = it.shape.iter().all(|&it| it >= 3) && 2 * it.squares > sums;
            it.form == Form::Sets || is_shown || self.form.is_some()
        };
        let claims = self.ways(lists).map(|it| self.tried(it.0, it.1, false));
        let likely = claims.filter(is_likely);
        likely.min_by_key(|it| Reverse((it.verdict, it.squares)))
    }

    /// A reading that is a solution of any size but the least.
    pub fn true_reading(&self, lists: Pair) -> Option<Claim> {
        let claims = self.ways(lists).map(|it| self.tried(it.0, it.1, false));
        best(claims.filter(|it| it.verdict == Verdict::True && lists.iter().all(|it| it.len() > 1)))
    }

    /// Tries a few sums. With two members wrong, at least a row or a column of them still holds.
    fn is_promising(&self, form: Form, lists: Pair) -> bool {
        let length = |side: usize| lists[side].len() + usize::from(form.roles()[side].has_zero);
        if length(0).min(length(1)) < 3 {
            return false;
        }
        let sides = Side::of(form, lists);
        self.work.spend(350);
        let [x, y] = [0, 1].map(|side| {
            let last = lists[side].iter().rev().take(3);
            let members = last.map(|it| sides[side].member(it.print));
            ArrayVec::<_, 3>::from_iter(members.filter(|&it| Some(it) != sides[side].given))
        });
        let squares = |p: &Fingerprint| y.iter().filter(|q| p.adds_to_square(**q)).count();
        x.iter().map(squares).sum::<usize>() >= x.len().min(y.len())
    }

    /// `is_cut` says that both lists were cut from one row. A member too many may then be a row
    /// number or a height, so only a slip of one character counts as a typo.
    pub fn tried(&self, form: Form, lists: Pair, is_cut: bool) -> Claim {
        let (mut claim, sides) = (Claim::new(form, lists), Side::of(form, lists));
        let has_two_corners =
            form == Form::Border && sides[0].given != Some(sides[0].member(lists[1][0].print));
        let [(mut x, in_x), (mut y, in_y)] = [0, 1].map(|at| sides[at].members(lists[at]));
        claim.shape = [0, 1].map(|at| [&x, &y][at].len() + sides[at].given.iter().count());
        // Beyond the limit, the leading members are enough to show that it is meant as a solution.
        if Limit::SUMS.allows(claim.size()).is_err() {
            x.truncate(100);
            y.truncate(100);
        }
        self.work.count_reading();
        let count = lists[0].len() + lists[1].len();
        self.work.spend(500 + 40 * count + 20 * x.len() * y.len());
        let cells = (0..x.len()).flat_map(|i| (0..y.len()).map(move |j| [i, j]));
        let fails = |&[i, j]: &[usize; 2]| !x[i].print.adds_to_square(y[j].print);
        let failing = Vec::from_iter(cells.filter(fails));
        claim.squares = x.len() * y.len() - failing.len();
        let is_typo = |cover: &Cover| {
            let rest = |side| claim.shape[side] - cover.iter().filter(|it| it[0] == side).count();
            rest(0).min(rest(1)) >= 3 && !is_cut || self.slips_mend(cover, &sides, [&x, &y])
        };
        let repeats = in_x + in_y + usize::from(has_two_corners);
        claim.verdict = match (failing.is_empty(), repeats) {
            (true, 0) => Verdict::True,
            (true, 1) if !is_cut => Verdict::Near,
            (false, 0) if covers(&failing).iter().any(is_typo) => Verdict::Near,
            _ => Verdict::False,
        };
        claim
    }

    /// Whether a slip of one character mends each member of a cover.
    fn slips_mend(&self, cover: &Cover, sides: &[Side; 2], members: Pair) -> bool {
        let sound = [0, 1].map(|side| {
            let places = (0..members[side].len()).filter(|&at| !cover.contains(&[side, at]));
            Vec::from_iter(places.map(|at| members[side][at].print))
        });
        let is_mended = |&[side, at]: &[usize; 2]| {
            let fits = |slip: String| {
                let member = sides[side].member(fingerprint(&slip, self.work));
                let is_fresh = !sound[side].contains(&member) && Some(member) != sides[side].given;
                sound[1 - side].iter().all(|it| it.adds_to_square(member)) && is_fresh
            };
            let Number { span, print } = members[side][at];
            print.is_flawed() || slips(span.of(self.scan.text)).any(fits)
        };
        sound[0].len() * sound[1].len() >= 2 && cover.iter().all(is_mended)
    }
}

/// A true one before a near one, and then the largest and the earliest.
pub fn best(claims: impl Iterator<Item = Claim>) -> Option<Claim> {
    claims.min_by_key(|it| Reverse((it.verdict, it.size())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::numbers::numbers;

    #[test]
    fn a_reading_is_near_if_a_slip_mends_it_or_it_is_large_without_a_member() {
        for (text, expected) in [
            ("0 192 672 2 13 22", Some((Form::Shifts, Verdict::True))),
            ("0 192 672 4 196 484", Some((Form::Sets, Verdict::Near))),
            ("0 192 672 4 169 484 77", Some((Form::Sets, Verdict::Near))),
            ("0 192 672 4 169 7777", None),
        ] {
            let (work, scan) = (&Work::default(), &Scan::new(text, &[]));
            let (numbers, form) = (numbers(text, work).unwrap(), None);
            let claim = Readings { scan, form, work }.evident(numbers.split_at(3).into(), false);
            assert_eq!(claim.map(|it| (it.form, it.verdict)), expected, "{text}");
        }
    }
}
