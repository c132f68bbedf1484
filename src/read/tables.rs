//! Step 3, for claims that are rows of numbers: a table of roots or of sums, and the matrices of
//! Lemma 2.

use super::claim::{Claim, Verdict};
use super::columns::counts_up;
use super::form::Form;
use super::label::{Label, Name};
use super::lists::Row;
use super::numbers::Number;
use super::trial::Readings;
use super::typos::{commonest, majority};
use crate::algebra::fingerprint::Fingerprint;
use arrayvec::ArrayVec;
use rustc_hash::FxHashSet;

/// The rows of two numbers or more, taken as roots or as sums.
struct Rows<'a> {
    readings: &'a Readings<'a>,
    rows: &'a [Row],
    form: Form,
}

impl Readings<'_> {
    pub fn of_tables(&self, rows: &[Row], found: &mut Vec<Claim>) {
        for form in [Form::Roots, Form::Squares] {
            let (readings, mut start) = (self, 0);
            let tables = Rows {
                readings,
                rows,
                form,
            };
            while start + 1 < rows.len() && self.allows(form) && self.work.check().is_ok() {
                let agreeing = tables.agreeing(start);
                let claim = tables.table(&agreeing);
                start = (agreeing[agreeing.len() - 1] + claim.iter().count()).max(start + 1);
                found.extend(claim);
            }
        }
        found.extend(self.matrices(rows).into_iter().filter(Claim::is_evident));
    }

    /// Each matrix E with the F, G and H that follow it, whether or not they are semi-magic.
    pub fn matrices(&self, rows: &[Row]) -> Vec<Claim> {
        let (scan, mut claims, mut end) = (self.scan, Vec::<Claim>::new(), 0);
        for start in rows.iter().map(|it| it.start as usize) {
            let Some(Name::Matrix(letter)) = Label::before(scan.before(start)).name else {
                continue;
            };
            let goes_on = |&at: &usize| !scan.before(at).contains(['=', ':']);
            let later = (start + 1..scan.numbers.len()).take(8).take_while(goes_on);
            let entries = &scan.numbers[start..=start + later.count()];
            let mut matrix = Claim::new(Form::Matrices, [entries]).scattered();
            matrix.squares = entries.iter().filter(|it| it.print.is_square()).count();
            (matrix.shape, matrix.is_stated) = ([3, 3], true);
            match claims.last_mut() {
                _ if letter == 'E' && self.allows(Form::Matrices) => {
                    matrix.verdict = semi_magic_verdict(entries);
                    claims.push(matrix);
                }
                Some(it) if entries.len() == 9 && start <= end + 1 => it.parts.extend(matrix.parts),
                _ => continue,
            }
            end = start + entries.len();
        }
        claims
    }
}

impl Rows<'_> {
    fn row(&self, at: usize) -> &[Number] {
        self.readings.scan.of(&self.rows[at])
    }

    fn sum(&self, cell: &Number) -> Fingerprint {
        self.form.roles()[0].rule.apply(cell.print)
    }

    /// Whether two rows differ by one amount in most of their first columns, as rows of sums do.
    fn agree(&self, x: usize, y: usize) -> bool {
        if x.max(y) >= self.rows.len() || self.rows[x].len() != self.rows[y].len() {
            return false;
        }
        let cells = self.row(x).iter().zip(self.row(y)).take(6);
        let least = 2.max(cells.len() / 2);
        self.readings.work.spend(100 + 100 * cells.len());
        let sums = cells.map(|(x, y)| (self.sum(x), self.sum(y)));
        let sums = sums.filter(|(x, y)| x != y && x.is_square() && y.is_square());
        let steps = ArrayVec::<_, 6>::from_iter(sums.map(|(x, y)| (x - y).coarse()));
        let is_common = |step| steps.iter().filter(|it| *it == step).count() >= least;
        steps.iter().any(is_common)
    }

    /// The rows from `start` on that agree. One that does not may lie between two that do.
    fn agreeing(&self, start: usize) -> Vec<usize> {
        let prints = |at: usize| self.row(at).iter().map(|it| it.print);
        let (mut found, mut last) = (vec![start], start);
        let next = |last: usize| {
            let agrees = |&at: &usize| self.agree(last, at) || self.agree(start, at);
            (last + 1..=last + 2).find(agrees)
        };
        // A row that comes again starts another table.
        while let Some(at) = next(last)
            && !found.iter().take(2).any(|&it| prints(it).eq(prints(at)))
        {
            found.push(at);
            last = at;
        }
        found
    }

    /// The table that has these rows, without any headings.
    fn table(&self, agreeing: &[usize]) -> Option<Claim> {
        let [start, .., last] = *agreeing else {
            return None;
        };
        let (width, sum) = (self.row(start).len(), |it| self.sum(it).coarse());
        self.readings.work.spend(600 * width * agreeing.len());
        // A first or last column in which no two rows agree holds headings.
        let is_heading = |column: usize| {
            let step = |&at: &usize| sum(&self.row(at)[column]) - sum(&self.row(at)[width / 2]);
            let is_index = counts_up(&[start, last].map(|at| self.row(at)[column]));
            (agreeing.len() > 2 || is_index) && is_distinct(agreeing.iter().map(step))
        };
        let left = usize::from(width > 2 && is_heading(0));
        let right = usize::from(width > 3 && is_heading(width - 1));
        let cells = |at: usize| &self.row(at)[left..self.row(at).len() - right];
        let sums = |&at: &usize| cells(at).iter().map(sum).collect();
        let (a, b, wrong) = majority(&Vec::from_iter(agreeing.iter().map(sums)), |x, y| *x - *y);
        let most_wrong = (a.len() - 1) * (b.len() - 1) / 3;
        if !is_distinct(a.iter()) || !is_distinct(b.iter()) || wrong.len() > most_wrong {
            return None;
        }
        let has_above = start > 0 && self.is_like(start - 1, start) && !self.heads(start - 1, &b);
        let has_below = last + 1 < self.rows.len() && self.is_like(last + 1, start);
        let range = start - usize::from(has_above)..last + 1 + usize::from(has_below);
        // A row with nothing but its headings is none.
        let rows = range.clone().map(cells).filter(|it| !it.is_empty());
        let mut claim = Claim::new(self.form, rows);
        let is_square = |it| self.sum(it).is_square();
        let is_true = wrong.is_empty() && a.len() == range.len();
        claim.verdict = match is_true && range.clone().flat_map(cells).all(is_square) {
            true => Verdict::True,
            false => Verdict::Near,
        };
        (claim.shape, claim.squares) = ([range.len(), b.len()], a.len() * b.len() - wrong.len());
        claim.is_stated = self.readings.form.is_some();
        (claim.is_evident() || claim.is_stated).then_some(claim)
    }

    fn lead(&self, at: usize) -> &str {
        self.readings.scan.before(self.rows[at].start as usize)
    }

    /// Whether a row just above or below the table at `start` is laid out like the table's own.
    /// It then belongs to it, however wrong it is, unless it is part of another.
    fn is_like(&self, at: usize, start: usize) -> bool {
        let (gap, beyond) = match at < start {
            true => (start, at.wrapping_sub(1)),
            false => (at, at + 1),
        };
        let layout = |at: usize| {
            let signs = self.lead(at).matches(|c| "()[]{}\n;=:".contains(c));
            (String::from_iter(signs), is_sentence(self.lead(at)))
        };
        let is_next = self.rows[gap - 1].end == self.rows[gap].start;
        let is_as_long = self.rows[at].len().abs_diff(self.rows[start].len()) <= 1;
        is_next && is_as_long && layout(gap) == layout(start + 1) && !self.agree(at, beyond)
    }

    /// Whether a row has a label of its own, or numbers the columns, or gives their members.
    fn heads(&self, at: usize, b: &[Fingerprint]) -> bool {
        let label = self.readings.line_before(self.row(at)[0].span);
        let tops = self.row(at).iter().rev().zip(b.iter().rev());
        let shifts = FxHashSet::from_iter(tops.map(|(top, b)| top.print.coarse() - *b));
        let is_labelled = label.contains(['=', ':']) && !label.ends_with("[[");
        let is_sums =
            self.form == Form::Squares && self.row(at).iter().all(|it| it.print.is_square());
        is_labelled
            || is_sentence(label)
            || counts_up(self.row(at))
            || shifts.len() == 1 && !is_sums
    }
}

fn is_sentence(text: &str) -> bool {
    let is_word = |it: &&str| it.contains(char::is_alphabetic);
    text.split_whitespace().filter(is_word).nth(1).is_some()
}

fn is_distinct<T: Eq + std::hash::Hash>(mut values: impl Iterator<Item = T>) -> bool {
    let mut seen = FxHashSet::default();
    values.all(|it| seen.insert(it))
}

/// It is near if most entries are different squares, and most rows and columns have one total.
fn semi_magic_verdict(entries: &[Number]) -> Verdict {
    let prints = Vec::from_iter(entries.iter().map(|it| it.print));
    let entry = |at: usize| prints.get(at).unwrap_or(&Fingerprint::ZERO).coarse();
    let lines = (0..3).flat_map(|i| [[3 * i, 3 * i + 1, 3 * i + 2], [i, i + 3, i + 6]]);
    let totals = lines.map(|[x, y, z]| entry(x) + entry(y) + entry(z));
    let squares = FxHashSet::from_iter(prints.iter().filter(|it| it.is_square()));
    match squares.len() >= 6 && commonest(totals).1 >= 4 {
        true => Verdict::Near,
        false => Verdict::False,
    }
}

#[cfg(test)]
mod tests {
    use crate::read::choice::tests::claims;

    #[test]
    fn headings_are_no_part_of_a_table_and_a_wrong_row_is() {
        let text = "0 1 2\n1 2 14 26\n2 13 19 29\n3 22 26 34";
        assert_eq!(claims(text), "roots True 3x3");
        let text = "2 14 26\n13 19 29\n22 26 34\n5 8 99";
        assert_eq!(claims(text), "roots Near 4x3");
    }
}
