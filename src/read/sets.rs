//! Two lists that should make a solution, and the account of why they do not.

use super::fit;
use crate::algebra::fraction::Fraction;
use crate::algebra::integer::{digits, lcm};
use crate::certificate::require_size;
use crate::error::{Error, FailingSum, Fault, Result, Side, Suspect};
use crate::limit::Limit;
use crate::solution::Solution;
use crate::wording::{grid, headed, short};
use num_bigint::BigInt;
use num_traits::One;
use std::collections::HashMap;
use sumsq_check::Shape;

/// The most rows and columns of a table in a message.
const SHOWN: Shape = Shape {
    rows: 20,
    columns: 10,
};

/// How a member of a set comes from the number that was written.
#[derive(Clone)]
pub enum Rule {
    Itself,
    /// Its square, less this.
    Square(Fraction),
    /// So many times it. The set starts with a 0 that nobody writes.
    Multiple(u8),
}

/// A list as it was written, and the set that it stands for.
pub struct List {
    name: &'static str,
    pub rule: Rule,
    pub written: Vec<Fraction>,
    pub members: Vec<Fraction>,
}

impl Rule {
    pub fn member(&self, written: &Fraction) -> Fraction {
        match self {
            Self::Itself => written.clone(),
            Self::Square(less) => &written.pow(2) - less,
            Self::Multiple(k) => written * &(*k).into(),
        }
    }

    pub fn written(&self, member: &Fraction) -> Option<Fraction> {
        match self {
            Self::Itself => Some(member.clone()),
            Self::Square(less) => (member + less).sqrt(),
            Self::Multiple(k) => member.over(&(*k).into()),
        }
    }
}

impl List {
    fn new(name: &'static str, rule: Rule, mut written: Vec<Fraction>) -> Self {
        if matches!(rule, Rule::Multiple(_)) {
            written.insert(0, 0.into());
        }
        let members = written.iter().map(|x| rule.member(x)).collect();
        Self {
            name,
            rule,
            written,
            members,
        }
    }

    fn is_implicit(&self, at: usize) -> bool {
        at == 0 && matches!(self.rule, Rule::Multiple(_))
    }

    fn name(&self, at: usize) -> String {
        match self.rule {
            _ if self.is_implicit(at) => "the implicit 0".into(),
            Rule::Multiple(_) => format!("{}{at}", self.name),
            _ => format!("{}{}", self.name, at + 1),
        }
    }

    fn describe(&self, at: usize) -> String {
        if self.is_implicit(at) {
            return self.name(at);
        }
        format!("{} = {}", self.name(at), short(&self.written[at]))
    }

    /// What could be written at this place so that it fits all of `others`.
    fn replacement(&self, at: usize, others: &[Fraction]) -> Option<Fraction> {
        let fits = |written: &Fraction| {
            let member = self.rule.member(written);
            let fits = |other| (&member + other).sqrt().is_some();
            others.iter().all(fits) && !self.members.contains(&member)
        };
        let sound = [&self.members[..at], &self.members[at + 1..]].concat();
        fit::replacement(&self.written[at], [&sound, others], fits, |m| {
            self.rule.written(m)
        })
    }

    fn require_distinct(&self, set: Side) -> Result {
        if self.members.is_empty() {
            return Err(Error::input(format!("the list {} is empty", self.name)));
        }
        let mut seen = HashMap::new();
        for (j, member) in self.members.iter().enumerate() {
            let Some(i) = seen.insert(member, j) else {
                continue;
            };
            let (first, second) = (self.name(i), self.name(j));
            let root = member.sqrt().filter(|_| matches!(self.rule, Rule::Itself));
            let why = match root {
                _ if self.written[i] != self.written[j] => "have the same square".into(),
                Some(root) => format!("are both {} = {}", short(member), squared(&root)),
                None => format!("are both {}", short(&self.written[j])),
            };
            let x = short(&self.written[i]);
            let pair = match self.written[i] == self.written[j] {
                true => format!("{first} and {second}"),
                false => format!("{first} = {x} and {}", self.describe(j)),
            };
            let (indices, member) = ([i, j], member.to_string());
            let message = format!("not a solution: a member is repeated; {pair} {why}");
            return Err(Error::from(Fault::Repeated {
                set,
                indices,
                member,
            })
            .worded(message));
        }
        Ok(())
    }
}

/// The rows and the columns of a supposed solution.
pub struct Lists([List; 2]);

impl Lists {
    pub fn sets(a: Vec<Fraction>, b: Vec<Fraction>) -> Self {
        Self([
            List::new("a", Rule::Itself, a),
            List::new("b", Rule::Itself, b),
        ])
    }

    /// d is a factor difference of N exactly when d^2 + 4N is a square.
    pub fn differences(numbers: Vec<Fraction>, differences: Vec<Fraction>) -> Self {
        let rows = List::new("d", Rule::Square(0.into()), differences);
        Self([rows, List::new("N", Rule::Multiple(4), numbers)])
    }

    /// B is 0 and the shifts, whether or not the 0 is written.
    pub fn shifts(roots: Vec<Fraction>, mut shifts: Vec<Fraction>) -> Self {
        if let Some(at) = shifts.iter().position(|it| *it == 0.into()) {
            shifts.remove(at);
        }
        let rows = List::new("x", Rule::Square(0.into()), roots);
        Self([rows, List::new("N", Rule::Multiple(1), shifts)])
    }

    /// Of the sums that are not squares by the form alone, how many fail, and how many there are.
    pub fn failures(&self) -> Option<(usize, usize)> {
        let [a, b] = &self.0;
        let rows = &a.members[usize::from(matches!(b.rule, Rule::Square(_)))..];
        let columns = &b.members[usize::from(!matches!(b.rule, Rule::Itself))..];
        let sums = rows.iter().flat_map(|x| columns.iter().map(move |y| x + y));
        let all = rows.len() * columns.len();
        (all > 0).then(|| (sums.filter(|sum| sum.sqrt().is_none()).count(), all))
    }

    pub fn border(column: Vec<Fraction>, row: Vec<Fraction>) -> Result<Self> {
        if column.is_empty() || row.is_empty() {
            return Err(Error::input("a border's column or row is empty"));
        }
        let corner = column[0].pow(2);
        if corner != row[0].pow(2) {
            let (x, y) = (short(&column[0]), short(&row[0]));
            return Err(Error::input(format!(
                "a border's column and row share their first item, but these start with {x} and {y}"
            )));
        }
        let rows = List::new("row ", Rule::Square(0.into()), column);
        Ok(Self([
            rows,
            List::new("column ", Rule::Square(corner), row),
        ]))
    }

    /// The solution, scaled to integers. With `explains`, a failure comes with its diagnosis.
    pub fn solve(&self, explains: bool) -> Result<Solution> {
        let [a, b] = &self.0;
        a.require_distinct(Side::A)?;
        b.require_distinct(Side::B)?;
        require_size(Shape {
            rows: a.members.len(),
            columns: b.members.len(),
        })?;
        require_room(&a.members, &b.members)?;
        Solution::from_fractions(&a.members, &b.members).map_err(|error| match error.fault() {
            Fault::NotASolution { failing, .. } if explains => self.diagnosis(failing),
            _ => error,
        })
    }

    fn diagnosis(&self, failing_sums: &[FailingSum]) -> Error {
        let [a, b] = &self.0;
        let sum = |i: usize, j: usize| &a.members[i] + &b.members[j];
        let (m, n) = (a.members.len(), b.members.len());
        let failing: Vec<_> = failing_sums.iter().map(|it| [it.row, it.column]).collect();
        let mut suspects = Vec::new();
        let cell = |i, j| match sum(i, j).sqrt() {
            Some(root) => squared(&root) + " ",
            None => format!("{}*", short(sum(i, j))),
        };
        let heading = |side: usize, at: usize| short(&self.0[side].written[at]);
        let sums = match b.rule {
            Rule::Multiple(4) => "the sums d^2 + 4N",
            Rule::Multiple(_) => "the sums x^2 + N",
            _ => "the sums",
        };
        let verb = if failing.len() == 1 {
            "is not a square"
        } else {
            "are not squares"
        };
        let mut lines = vec![
            format!(
                "not a solution: {} of {sums} {verb} (marked *)",
                failing.len()
            ),
            excerpt([m, n], &failing, heading, cell),
        ];
        let is_shared = |&side: &usize| failing.iter().all(|cell| cell[side] == failing[0][side]);
        for side in (0..2).filter(is_shared) {
            let (list, at) = (&self.0[side], failing[0][side]);
            let fitting = list.replacement(at, &self.0[1 - side].members);
            suspects.push(Suspect {
                row: (side == 0).then_some(at),
                column: (side == 1).then_some(at),
                written: list.written[at].clone(),
                would_fit: fitting.clone(),
            });
            lines.push(format!(
                "  every failing sum has {}; {}",
                list.describe(at),
                match fitting {
                    Some(value) => format!("{} would fit", short(value)),
                    None => "no value was found that fits in its place".into(),
                }
            ));
        }
        if lines.len() == 2 {
            lines.push("  no one member is in every failing sum".into());
        }
        if a.written.iter().chain(&b.written).any(looks_rounded) {
            lines.push("  a long number ends in zeros: a spreadsheet keeps only 15 digits".into());
        }
        let (sets, failing) = (
            [a.members.clone(), b.members.clone()],
            failing_sums.to_vec(),
        );
        Error::from(Fault::NotASolution {
            sets,
            failing,
            suspects,
        })
        .worded(lines.join("\n"))
    }
}

/// The square of a root, as the grammar of numbers would read it back.
pub fn squared(root: &Fraction) -> String {
    match root.as_integer() {
        Some(root) => format!("{}^2", short(root)),
        None => format!("({})^2", short(root)),
    }
}

fn looks_rounded(x: &Fraction) -> bool {
    let digits = x.to_string();
    let digits = digits.trim_start_matches('-');
    digits.len() > 16 && (14..=15).contains(&digits.trim_end_matches('0').len())
}

/// Refuses, before any root is taken, sets whose roots could not fit in a certificate.
fn require_room(a: &[Fraction], b: &[Fraction]) -> Result {
    let scale = 2 * common_denominator(a.iter().chain(b))?.bits();
    let bits = |x: &Fraction, y: &Fraction| x.bits().max(y.bits()) + scale;
    let total: u64 = a
        .iter()
        .flat_map(|x| b.iter().map(move |y| bits(x, y)))
        .sum();
    // A root has half the bits of its sum.
    Ok(Limit::BYTES.allows(digits(total / 2))?)
}

pub fn common_denominator<'a>(values: impl Iterator<Item = &'a Fraction>) -> Result<BigInt> {
    let mut common = BigInt::one();
    for denominator in values.map(Fraction::denominator).filter(|d| !d.is_one()) {
        common = lcm(&common, denominator);
        let is_short = Limit::DIGITS.allows(digits(common.bits()));
        is_short.map_err(|limit| Error::from(limit).during("the common denominator"))?;
    }
    Ok(common)
}

/// A table for a message. Of a large one it shows the rows and columns that fail first.
pub fn excerpt(
    size: [usize; 2],
    failing: &[[usize; 2]],
    heading: impl Fn(usize, usize) -> String,
    cell: impl Fn(usize, usize) -> String,
) -> String {
    let [rows, columns] = [(0, SHOWN.rows), (1, SHOWN.columns)].map(|(side, most)| {
        let mut shown = std::collections::BTreeSet::new();
        for at in failing.iter().map(|cell| cell[side]).chain(0..size[side]) {
            if shown.len() < most {
                shown.insert(at);
            }
        }
        Vec::from_iter(shown)
    });
    let headings = |side, shown: &[usize]| {
        shown
            .iter()
            .map(|&at| heading(side, at))
            .collect::<Vec<_>>()
    };
    let row = |&i: &usize| columns.iter().map(|&j| cell(i, j)).collect();
    let body: Vec<_> = rows.iter().map(row).collect();
    let tops: Vec<_> = headings(1, &columns)
        .into_iter()
        .map(|top| top + " ")
        .collect();
    let mut text = grid(&headed(&headings(0, &rows), &tops, &body), true);
    if [rows.len(), columns.len()] != size {
        text += &format!(
            "\n  (part of a table of {} rows and {} columns)",
            size[0], size[1]
        );
    }
    text
}
