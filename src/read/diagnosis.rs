//! Why some numbers are no solution, which of them are mistyped, and what would fit instead.

use super::form::{Form, Role, Rule};
use super::typos::{Cover, commonest, covers, majority, slips};
use crate::algebra::factor::Factorer;
use crate::algebra::fraction::Fraction;
use crate::algebra::integer::{digits, lcm};
use crate::certificate::require_size;
use crate::error::{Error, FailingSum, Fault, Result, Side, Suspect};
use crate::limit::Limit;
use crate::solution::Solution;
use crate::wording::{grid, headed, short};
use num_bigint::BigInt;
use std::{cmp::Reverse, collections::BTreeSet};
use sumsq_check::Shape;

/// The most rows and columns of a table in a message.
const SHOWN: [usize; 2] = [20, 10];

/// Takes two sets that a program holds as numbers, as [`read`](crate::read()) would take them from a
/// text. So fractions are scaled to integers, and an error names the numbers that may be mistyped.
pub fn read_sets(a: Vec<Fraction>, b: Vec<Fraction>) -> Result<Solution> {
    solve(&Written::pair(Form::Sets, [a, b])?, &mut Doubts::default())
}

type Sets<'a> = [&'a [Fraction]; 2];

/// How much factoring the failures of one text have had. Only the first few get long ones.
#[derive(Default)]
pub struct Doubts(u64);

/// A list as it was written, with any 0 that its form adds, and the set that it stands for.
pub struct Written {
    role: Role,
    items: Vec<Fraction>,
    /// What is taken from each member.
    less: Fraction,
}

impl Written {
    pub fn pair(form: Form, mut lists: [Vec<Fraction>; 2]) -> Result<[Self; 2]> {
        let (roles, mut less) = (form.roles(), [0, 0].map(Fraction::from));
        if form == Form::Border {
            let [x, y] = [&lists[0][0], &lists[1][0]];
            less[1] = x.pow(2);
            if less[1] != y.pow(2) {
                let why = "a border's column and row share their first item, but these start with";
                let (x, y) = (short(x), short(y));
                return Err(Error::refuted(format!("{why} {x} and {y}")));
            }
        }
        Ok([0, 1].map(|side| {
            let mut items = std::mem::take(&mut lists[side]);
            if roles[side].has_zero {
                let zero = items.iter().position(|it| *it == 0.into());
                let zero = zero.filter(|_| form != Form::Differences);
                let zero = zero.map_or(0.into(), |at| items.remove(at));
                items.insert(0, zero);
            }
            let (role, less) = (roles[side], less[side].clone());
            Self { role, items, less }
        }))
    }

    fn member(&self, item: &Fraction) -> Fraction {
        match self.role.rule {
            Rule::Same => item.clone(),
            Rule::Quadruple => item * &4.into(),
            Rule::Square => &item.pow(2) - &self.less,
        }
    }

    fn members(&self) -> Vec<Fraction> {
        self.items.iter().map(|it| self.member(it)).collect()
    }

    fn item(&self, member: Fraction) -> Option<Fraction> {
        match self.role.rule {
            Rule::Same => Some(member),
            Rule::Quadruple => member.over(&4.into()),
            Rule::Square => (&member + &self.less).sqrt(),
        }
    }

    fn name(&self, at: usize) -> String {
        match (self.role.has_zero, at) {
            (true, 0) => "the implicit 0".into(),
            (has_zero, _) => format!("{}{}", self.role.name, at + usize::from(!has_zero)),
        }
    }

    fn repeated(&self, places: [usize; 2]) -> String {
        let [first, second] = places.map(|at| self.name(at));
        let how = match places.map(|at| short(&self.items[at])) {
            [x, y] if x == y => format!("{first} and {second} are both {x}"),
            [x, y] => format!("{first} = {x} and {second} = {y} have the same square"),
        };
        format!("not a solution: a member is repeated; {how}")
    }

    /// What could be written at a place so that it fits the other set. Of several, the one that is
    /// spelled most like what is there. `sets` has the sound members of this set and of that one.
    fn replacement(&self, at: usize, sets: Sets, doubts: &mut Doubts) -> Option<Fraction> {
        let [sound, others] = sets;
        let fits = |item: &Fraction| {
            let member = self.member(item);
            others.iter().all(|it| (&member + it).sqrt().is_some()) && !sound.contains(&member)
        };
        let (given, text) = (&self.items[at], self.items[at].to_string());
        let mut found = Vec::from_iter(slips(&text).filter_map(|it| it.parse().ok()).filter(fits));
        if found.is_empty() && doubts.0 < 1000 {
            let is_short = others.iter().all(|it| it.bits() < 64);
            doubts.0 += if is_short { 1 } else { 400 };
            let members = completions(sound, others).into_iter().flatten();
            found.extend(members.filter_map(|it| self.item(it)).filter(fits));
        }
        let distance = |it: &Fraction| (differing(&it.to_string(), &text), (it - given).height());
        found.into_iter().min_by_key(distance)
    }
}

/// The solution of two lists, scaled to integers, or else the diagnosis.
pub fn solve(lists: &[Written; 2], doubts: &mut Doubts) -> Result<Solution> {
    let [a, b] = &lists.each_ref().map(Written::members);
    let (rows, columns) = (a.len(), b.len());
    require_size(Shape { rows, columns })?;
    let scale = 2 * common_denominator(a.iter().chain(b))?.bits();
    let sums = a.iter().flat_map(|x| b.iter().map(move |y| (x, y)));
    let bits = sums.map(|(x, y)| x.bits().max(y.bits()) + scale);
    // A root has half the bits of its sum, and all of them must fit in a certificate.
    Limit::BYTES.allows(digits(bits.sum::<u64>() / 2))?;
    Solution::from_fractions(a, b).map_err(|error| match error.fault().clone() {
        Fault::Repeated { set, indices, .. } => {
            error.worded(lists[usize::from(set == Side::B)].repeated(indices))
        }
        Fault::NotASolution { failing, .. } => diagnosis(lists, failing, doubts),
        _ => error,
    })
}

fn diagnosis(lists: &[Written; 2], failing: Vec<FailingSum>, doubts: &mut Doubts) -> Error {
    let cells = Vec::from_iter(failing.iter().map(|it| [it.row, it.column]));
    let sets = lists.each_ref().map(Written::members);
    let cell = |i: usize, j: usize| {
        let sum = &sets[0][i] + &sets[1][j];
        let root = sum.sqrt();
        root.map_or(short(&sum) + "*", |it| squared(&it) + " ")
    };
    let sums = match (lists[1].role.rule, lists[1].role.has_zero) {
        (Rule::Quadruple, _) => "sums d^2 + 4N",
        (Rule::Same, true) => "sums x^2 + N",
        _ => "sums",
    };
    let mut message = match cells.len() {
        1 => format!("not a solution: 1 of the {sums} is not a square (marked *)\n"),
        count => format!("not a solution: {count} of the {sums} are not squares (marked *)\n"),
    };
    let heading = |side: usize, at: usize| short(&lists[side].items[at]);
    message += &excerpt(sets.each_ref().map(Vec::len), &cells, &heading, &cell);

    let mended = |cover: &Cover| {
        let sound = [0, 1].map(|side| {
            let places = (0..sets[side].len()).filter(|&at| !cover.contains(&[side, at]));
            Vec::from_iter(places.map(|at| sets[side][at].clone()))
        });
        let fit = |&[side, at]: &[usize; 2]| {
            let sets: Sets = [&sound[side], &sound[1 - side]];
            (side, at, lists[side].replacement(at, sets, doubts))
        };
        // Two members are blamed only if enough others are left to tell.
        let is_told = cover.len() == 1 || sound[0].len() + sound[1].len() > 3;
        Vec::from_iter(cover.iter().filter(|_| is_told).map(fit))
    };
    let covers = covers(&cells);
    let singles = covers.iter().filter(|it| it.len() == 1);
    let merit = |it: &Vec<(_, _, Option<_>)>| (it.iter().flat_map(|it| &it.2).count(), it.len());
    let (blamed, which) = if singles.clone().count() > 0 {
        (singles.flat_map(mended).collect(), "every failing sum has")
    } else {
        let best = covers
            .iter()
            .map(mended)
            .min_by_key(|it| Reverse(merit(it)));
        (best.unwrap_or_default(), "some failing sums have")
    };
    let mut suspects = Vec::new();
    for (side, at, would_fit) in blamed {
        let (name, written) = (lists[side].name(at), lists[side].items[at].clone());
        let advice = would_fit.as_ref().map(|it| short(it) + " would fit");
        let advice = advice.unwrap_or("no value was found that fits in its place".into());
        message += &format!("\n  {which} {name} = {}; {advice}", short(&written));
        let place = [0, 1].map(|it| (it == side).then_some(at));
        suspects.push(suspect(place, written, would_fit));
    }
    if suspects.is_empty() {
        message += "\n  no one member is in every failing sum";
    }
    let kept = |it: &Fraction| it.to_string().trim_matches(['-', '0']).len();
    let mut items = lists.iter().flat_map(|it| &it.items);
    if items.any(|it| it.bits() > 54 && (14..=15).contains(&kept(it))) {
        message += "\n  a long number ends in zeros: a spreadsheet keeps only 15 digits";
    }
    refutation(sets, failing, suspects).worded(message)
}

fn refutation(sets: [Vec<Fraction>; 2], failing: Vec<FailingSum>, suspects: Vec<Suspect>) -> Error {
    Error::from(Fault::NotASolution {
        sets,
        failing,
        suspects,
        read_as: None,
    })
}

fn suspect(place: [Option<usize>; 2], written: Fraction, would_fit: Option<Fraction>) -> Suspect {
    Suspect {
        row: place[0],
        column: place[1],
        written,
        would_fit,
    }
}

/// The sets of a table of roots or of sums, or else the cells that do not belong to one. `lines`
/// has the line of each row.
pub fn of_table(
    cells: &[Vec<Fraction>],
    form: Form,
    lines: &[usize],
) -> Result<[Vec<Fraction>; 2]> {
    let (rows, columns) = (cells.len(), commonest(cells.iter().map(Vec::len)).0);
    if let Some((row, &line)) = cells.iter().zip(lines).find(|it| it.0.len() != columns) {
        let why = format!("the table has rows of {columns} numbers, and this one has");
        return Err(Error::input(format!("{why} {}", row.len())).on_line(line));
    } else if rows < 2 || columns < 2 {
        // Any one list of numbers would pass for the roots of a single row.
        let why = "a table needs two rows and two columns, and this one is";
        return Err(Error::input(format!("{why} {rows}x{columns}")));
    }
    require_size(Shape { rows, columns })?;
    common_denominator(cells.iter().flatten())?;
    let (power, what) = match form {
        Form::Roots => (2, "the squares of this table"),
        _ => (1, "these"),
    };
    let sums = |row: &Vec<Fraction>| row.iter().map(|it| it.pow(power)).collect();
    let sums = Vec::from_iter(cells.iter().map(sums));
    let (a, b, wrong) = majority(&sums, |x, y| x - y);
    if wrong.is_empty() {
        return Ok([a, b]);
    }
    let mark = |i, j| if wrong.contains(&[i, j]) { "*" } else { " " };
    let cell = |i: usize, j: usize| short(&cells[i][j]) + mark(i, j);
    let mut message = format!("not a solution: {what} are not the sums of two sets, at ");
    message += &format!("{} of {} cells (marked *)\n", wrong.len(), rows * columns);
    message += &excerpt([rows, columns], &wrong, &|_, at| short(at + 1), &cell);
    let (mut failing, mut suspects) = (Vec::new(), Vec::new());
    for &[row, column] in &wrong {
        let (written, value) = (&cells[row][column], sums[row][column].clone());
        failing.push(FailingSum { row, column, value });
        if wrong.len() <= 5 {
            let would_fit = (&a[row] + &b[column]).sqrt().map(|it| it.pow(2 / power));
            let (i, j) = (row + 1, column + 1);
            message += &format!("\n  row {i}, column {j} has {}", short(written));
            message.extend(
                would_fit
                    .iter()
                    .map(|it| format!("; {} would fit", short(it))),
            );
            suspects.push(suspect(
                [Some(row), Some(column)],
                written.clone(),
                would_fit,
            ));
        }
    }
    Err(refutation([a, b], failing, suspects).worded(message))
}

/// Every member that fits at the scale of the rest, if a gap of the other set can be factored.
fn completions(sound: &[Fraction], others: &[Fraction]) -> Option<Vec<Fraction>> {
    let (rest, mut factorer) = (
        Solution::from_fractions(sound, others).ok()?,
        Factorer::default(),
    );
    let b = rest.b();
    let members = rest.try_gaps(&mut factorer, |gap, it| gap.members(b, 0, 1, &it.control));
    let members = members.ok()?.into_iter().map(|it| it.scaled.into());
    let unscale = (&others[1] - &others[0]).over(&(&b[1] - &b[0]).into())?;
    Some(members.map(|it: Fraction| &it * &unscale).collect())
}

/// The characters between what the two have in common at the start and at the end.
fn differing(x: &str, y: &str) -> usize {
    let is_same = |(x, y): &(u8, u8)| x == y;
    let start = x.bytes().zip(y.bytes()).take_while(is_same).count();
    let ends = x[start..].bytes().rev().zip(y[start..].bytes().rev());
    x.len().max(y.len()) - start - ends.take_while(is_same).count()
}

/// The square of a root, as the grammar of numbers would read it back.
pub fn squared(root: &Fraction) -> String {
    match root.as_integer() {
        Some(integer) => short(integer) + "^2",
        None => format!("({})^2", short(root)),
    }
}

fn common_denominator<'a>(values: impl Iterator<Item = &'a Fraction>) -> Result<BigInt> {
    let mut common = BigInt::from(1);
    for fraction in values.filter(|it| it.as_integer().is_none()) {
        common = lcm(&common, fraction.denominator());
        let is_short = Limit::DIGITS.allows(digits(common.bits()));
        is_short.map_err(|it| Error::from(it).during("the common denominator"))?;
    }
    Ok(common)
}

type Words<'a> = &'a dyn Fn(usize, usize) -> String;

/// A table for a message. Of a large one it shows the rows and columns that fail first.
fn excerpt([m, n]: [usize; 2], failing: &[[usize; 2]], heading: Words, cell: Words) -> String {
    let [rows, columns] = [0, 1].map(|side| {
        let mut shown = BTreeSet::new();
        let mut places = failing.iter().map(|it| it[side]).chain(0..[m, n][side]);
        places.any(|at| shown.insert(at) && shown.len() == SHOWN[side]);
        shown
    });
    let row = |&i: &usize| columns.iter().map(|&j| cell(i, j)).collect();
    let lefts = Vec::from_iter(rows.iter().map(|&i| heading(0, i)));
    let tops = Vec::from_iter(columns.iter().map(|&j| heading(1, j) + " "));
    let body: Vec<Vec<_>> = rows.iter().map(row).collect();
    let table = grid(&headed(&lefts, &tops, &body), true);
    match [rows.len(), columns.len()] == [m, n] {
        true => table,
        false => format!("{table}\n  (part of a table of {m} rows and {n} columns)"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_mistyped_members_are_both_named_with_their_values() {
        for (first, second) in [(119761, 227205), (119716, 227250)] {
            let [a, b] = [[324, 54856, first, 264196], [0, 79200, second, 1258560]];
            let error = read_sets(a.map(Into::into).into(), b.map(Into::into).into()).unwrap_err();
            let other = if first == 119716 { 227205 } else { 119716 };
            for value in [54756, other] {
                assert!(error.to_string().contains(&format!("{value} would fit")));
            }
        }
    }
}
