//! Step 3, for claims that give each member several times or with its sums: addition tables, runs
//! of equations, and points on two axes.

use super::claim::{Claim, Verdict};
use super::form::Form;
use super::lists::Row;
use super::numbers::{Number, Span, fingerprint};
use super::trial::{Pair, Readings};
use crate::algebra::fingerprint::Fingerprint;
use rustc_hash::FxHashSet;

/// Two members, and what is written for their sum or its root.
type Sum = [Number; 3];

impl Readings<'_> {
    pub fn of_sums(&self, rows: &[Row], found: &mut Vec<Claim>) {
        self.addition_tables(found);
        let equations =
            Vec::from_iter((1..self.scan.numbers.len()).filter_map(|at| self.equation(at)));
        let gap = |x: &Sum, y: &Sum| self.between(&x[1], &y[0]);
        let is_near = |x: &Sum, y: &Sum| gap(x, y).len() < 200 + x[2].span.of(self.scan.text).len();
        for run in equations.chunk_by(is_near) {
            let paragraphs = run.chunk_by(|x, y| !gap(x, y).contains("\n\n"));
            match self.of_equations(run) {
                None => found.extend(paragraphs.filter_map(|it| self.of_equations(it))),
                whole => found.extend(whole),
            }
        }
        let lead = |it: &Row| self.scan.before(it.start as usize);
        let is_point = |it: &Row| it.len() == 2 && lead(it).ends_with(['(', '[']);
        let is_next = |x: &Row, y: &Row| x.end == y.start && !lead(y).contains("\n\n");
        let runs = rows.chunk_by(|x, y| is_point(x) && is_point(y) && is_next(x, y));
        for points in runs.filter(|it| it.len() > 1) {
            let [x, y] =
                [0, 1].map(|at| Vec::from_iter(points.iter().map(|it| self.scan.of(it)[at])));
            let axes = self.allows(Form::Axes).then(|| self.axes(points)).flatten();
            let columns = || {
                self.of_terms([&x, &y])
                    .or_else(|| self.evident([&x, &y], false))
            };
            found.extend(axes.or_else(columns).map(Claim::scattered));
        }
    }

    fn between(&self, x: &Number, y: &Number) -> &str {
        let text = self.scan.text;
        text.get(x.span.end()..y.span.start()).unwrap_or("")
    }

    /// A line of n numbers, above lines of n + 1.
    fn addition_tables(&self, found: &mut Vec<Claim>) {
        let is_one_line = |x: &Number, y: &Number| !self.between(x, y).contains('\n');
        let mut lines = self.scan.numbers.chunk_by(is_one_line).peekable();
        while let Some(top) = lines.next() {
            let sums = |line: &[Number]| {
                let cells = top.iter().zip(&line[1..]);
                Vec::from_iter(cells.map(|(b, cell)| [line[0], *b, *cell]))
            };
            let (mut body, mut last) = (Vec::new(), top[top.len() - 1]);
            while let Some(line) = lines.next_if(|line| {
                let is_next = || self.between(&last, &line[0]).matches('\n').count() == 1;
                line.len() == top.len() + 1 && (is_next() || mostly_hold(&sums(line)))
            }) {
                body.extend(sums(line));
                last = line[top.len()];
            }
            let left = Vec::from_iter(body.iter().step_by(top.len()).map(|it| it[0]));
            let has_corner = || [",", ";", "\t"].contains(&self.line_before(top[0].span));
            // In a single row or column, chance is ruled out if every cell holds and one is above 1.
            let is_telling = |it: &Sum| it[2].print * it[2].print != it[2].print;
            let is_exact =
                || body.len() > 1 && body.iter().all(holds) && body.iter().any(is_telling);
            let is_wide = top.len().min(left.len()) > 1;
            if mostly_hold(&body) && (is_wide || has_corner() || is_exact()) {
                let mut claim = with_sums(self.tried(Form::Sets, [&left, top], false), &body);
                (claim.is_stated, claim.verdict) = (true, claim.verdict.max(Verdict::Near));
                // A row that has lost a cell.
                let next = lines
                    .peek()
                    .filter(|it| it.len() == top.len() && it.len() > 2);
                let next =
                    next.filter(|it| !self.between(&last, &it[0]).contains(char::is_alphabetic));
                let next = next.filter(|it| top.iter().any(|b| holds(&[it[0], *b, it[1]])));
                claim.flaw = next.map(|it| Span::empty(it[0].span.start()));
                found.push(claim);
            } else if !left.is_empty() {
                found.extend(self.evident([&left, top], false).map(Claim::scattered));
            }
        }
    }

    /// `x + y = z` or `z = x + y`, given the place of y.
    fn equation(&self, at: usize) -> Option<Sum> {
        let numbers = self.scan.numbers;
        let is = |sign, at: usize| self.scan.before(at).trim_matches([' ', '&']) == sign;
        let value = match is("+", at) {
            true if is("=", at + 1) || is("==", at + 1) => at + 1,
            true if is("=", at - 1) || is("==", at - 1) => at.checked_sub(2)?,
            _ => return None,
        };
        Some([numbers[at - 1], numbers[at], *numbers.get(value)?])
    }

    /// Where one term is always written as a square, the text speaks of roots and shifts.
    fn of_equations(&self, run: &[Sum]) -> Option<Claim> {
        let root = |square: &Sum, side: usize| {
            let (start, item) = (
                square[side].span.start(),
                square[side].span.of(self.scan.text),
            );
            let base = item[..item.find(['^', '²', '*'])?].trim_end();
            let (span, print) = (
                Span::new(start, start + base.len()),
                fingerprint(base, self.work),
            );
            (print * print == square[side].print).then_some(Number { span, print })
        };
        let roots = |side| run.iter().map(|it| root(it, side)).collect::<Option<_>>();
        let terms = |side: usize| Vec::from_iter(run.iter().map(|it| it[side]));
        let [x, y] = match (roots(0), roots(1)) {
            (Some(roots), None) => [roots, terms(1)],
            (None, Some(roots)) => [terms(0), roots],
            _ => [0, 1].map(terms),
        };
        Some(with_sums(self.of_terms([&x, &y])?, run))
    }

    /// Two lists that give the terms of every sum, so that each member comes several times.
    pub fn of_terms(&self, terms: Pair) -> Option<Claim> {
        let count = Some(terms[0].len()).filter(|&it| it >= 6 && it == terms[1].len())?;
        self.work.spend(40 * count);
        let [x, y] = terms.map(|numbers| {
            let mut seen = FxHashSet::default();
            Vec::from_iter(numbers.iter().copied().filter(|it| seen.insert(it.print)))
        });
        let is_grid = x.len().max(y.len()) <= count * 2 / 3 && x.len() * y.len() <= 2 * count;
        let claim = is_grid.then(|| self.evident([&x, &y], false))?;
        claim.map(Claim::scattered)
    }

    /// Points `(x, 0)` and `(0, y)`. Each may come with either sign, or with both.
    fn axes(&self, points: &[Row]) -> Option<Claim> {
        let (mut axes, mut off_axes) = ([Vec::new(), Vec::new()], Vec::new());
        let (mut seen, mut sums) = (FxHashSet::default(), Vec::new());
        for point in points.iter().map(|it| self.scan.of(it)) {
            let Some(side) = (0..2).find(|side| point[1 - side].print == Fingerprint::ZERO) else {
                off_axes.push(point[0].span);
                continue;
            };
            let is_fresh = seen.insert((side, point[side].print * point[side].print));
            axes[side].extend(is_fresh.then_some(point[side]));
            // So that both coordinates count as used.
            sums.push([side, 1 - side, side].map(|it| point[it].span));
        }
        if axes.iter().any(Vec::is_empty) || off_axes.len() > 1 {
            return None;
        }
        let mut claim = self.tried(Form::Axes, [&axes[0], &axes[1]], false);
        let is_signed = |it: Span| it.of(self.scan.text).starts_with(['±', '0']);
        let is_likely = claim.size() >= 9 || claim.verdict == Verdict::True;
        claim.is_stated = self.form.is_some() || is_likely && claim.spans().all(is_signed);
        (claim.flaw, claim.sums) = (off_axes.pop(), sums);
        (claim.is_evident() || claim.is_stated).then_some(claim)
    }
}

/// What is written for the sums is then checked too, and counts in favour of the claim.
fn with_sums(mut claim: Claim, sums: &[Sum]) -> Claim {
    claim.sums = sums.iter().map(|it| it.map(|it| it.span)).collect();
    claim.squares += sums.iter().filter(|it| holds(it)).count();
    claim.scattered()
}

fn holds([x, y, cell]: &Sum) -> bool {
    let (sum, cell) = ((x.print + y.print).coarse(), cell.print);
    let is_sum = sum == cell.coarse() && cell.is_square();
    !sum.is_flawed() && (is_sum || sum == (cell * cell).coarse())
}

fn mostly_hold(sums: &[Sum]) -> bool {
    2 * sums.iter().filter(|it| holds(it)).count() > sums.len()
}

#[cfg(test)]
mod tests {
    use crate::read::choice::tests::claims;

    #[test]
    fn a_term_that_is_always_squared_is_a_root() {
        let text =
            "2^2+192=14², 13^2+192=19², 22^2+192=26², 2^2+672=26², 13^2+672=29², 22^2+672=34²";
        assert_eq!(claims(text), "shifts True 3x3");
        let text = "(±15, 0), (±48, 0), (0, ±20)";
        assert_eq!(claims(text), "axes True 3x2");
    }
}
