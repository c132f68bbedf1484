//! Step 2: the lists. A plain list is numbers with one separator between them. Numbers that stand
//! alone make a list too if the same word leads each, as in `a1 = 4, b1 = 0, a2 = 169`.

use super::edges::is_spoiled_number;
use super::label::{Label, Name, is_name};
use super::numbers::{Number, Span};
use std::borrow::Cow;

/// Members that one word leads lie at most this many numbers apart.
const WIDEST_RECORD: usize = 24;

/// What parts two numbers. An earlier kind binds more tightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Comma,
    /// `and`, which leads the last item or else another list.
    And,
    Space,
    /// A tab, `;`, `|`, `&` or another lone sign.
    Mark,
    Line,
    EmptyLine,
    Other,
}

impl Gap {
    pub fn of(text: &str) -> Self {
        let (mut kind, mut lines) = (Self::Space, 0);
        for c in text.chars() {
            match c {
                ',' => kind = Self::Comma,
                ' ' | '"' | '\'' | '*' => {}
                '\n' => lines += 1,
                '\t' | ';' | '|' | '&' | '<' | '∩' | '∪' | '∨' | '→' | '•' => {
                    kind = if kind == Self::Comma {
                        kind
                    } else {
                        Self::Mark
                    }
                }
                _ => return Self::with_word(text),
            }
        }
        [kind, Self::Line, Self::EmptyLine][lines.min(2)]
    }

    /// A word between two like separators is an item gone wrong. It leaves the list whole, so that
    /// `edges` reports it if the list is used.
    fn with_word(text: &str) -> Self {
        let word = text.trim_matches([' ', ',', ';', '|', '&', '\t', '\n']);
        if word == "and" || word == "or" {
            return Self::And;
        } else if word.contains(['∪', 'U'])
            && word.contains('}')
            && word.chars().all(|c| "{} ∪U".contains(c))
        {
            return Self::Comma;
        }
        let is_word = word
            .chars()
            .all(|c| c.is_alphanumeric() || ".…#/!?".contains(c));
        let is_item =
            word.len() > 1 && is_word && (!text.contains('\n') || is_spoiled_number(word));
        match is_item.then(|| text.split_once(word)).flatten() {
            Some(("", _) | (_, "")) => Self::Other,
            Some((x, y)) if Self::of(x) == Self::of(y) && !is_name(word) => Self::of(x),
            _ => Self::Other,
        }
    }
}

/// Some numbers in a row, by their places.
pub type Row = std::ops::Range<u32>;

/// A text's numbers, and what lies between them.
pub struct Scan<'a> {
    pub text: &'a str,
    pub numbers: &'a [Number],
    /// The gap before each number, and one after the last.
    gaps: Vec<Gap>,
    /// The numbers, cut wherever a gap is looser than one beside it.
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    /// One number without brackets.
    Bare,
    /// Its members have labels such as `a1` and `a2`, or lie in a table under a heading.
    Headed,
    /// Its members have one word before each.
    Scattered,
}

pub struct List<'a> {
    pub numbers: Cow<'a, [Number]>,
    pub name: Option<Name>,
    /// Whether its label is a capital letter.
    pub is_capital: bool,
    pub kind: Kind,
    /// Something among its members that is no number. It is empty where one is missing.
    pub flaw: Option<Span>,
}

impl<'a> List<'a> {
    pub fn new(numbers: impl Into<Cow<'a, [Number]>>, label: Label, kind: Kind) -> Self {
        Self {
            numbers: numbers.into(),
            name: label.name,
            is_capital: label.is_capital(),
            kind,
            flaw: None,
        }
    }

    pub fn span(&self) -> Span {
        let last = self.numbers[self.numbers.len() - 1];
        self.numbers[0].span.to(last.span)
    }
}

/// Numbers that stand alone with one word before each, and the place of the last of them.
struct Group<'a>(List<'a>, Label<'a>, usize);

impl<'a> Scan<'a> {
    pub fn new(text: &'a str, numbers: &'a [Number]) -> Self {
        let between = |it: &[Number]| Gap::of(&text[it[0].span.end()..it[1].span.start()]);
        let inner = numbers.windows(2).map(between);
        let mut gaps = Vec::from_iter([Gap::Other].into_iter().chain(inner).chain([Gap::Other]));
        for at in 1..numbers.len() {
            gaps[at] = match (gaps[at], gaps[at + 1]) {
                (Gap::And, Gap::Comma) => Gap::Mark,
                (Gap::And, _) => gaps[at - 1].min(Gap::Space),
                (gap, _) => gap,
            };
        }
        let is_cut =
            |&at: &usize| gaps[at] == Gap::Other || gaps[at] > gaps[at - 1].min(gaps[at + 1]);
        let (ends, mut start) = ((1..=numbers.len()).filter(is_cut), 0);
        let row = |end: usize| std::mem::replace(&mut start, end as u32)..end as u32;
        Self {
            rows: ends.map(row).collect(),
            text,
            numbers,
            gaps,
        }
    }

    /// The text between a number and the one before it. There is one more, after the last.
    pub fn before(&self, at: usize) -> &'a str {
        let start = self.numbers[..at].last().map_or(0, |it| it.span.end());
        let end = self.numbers.get(at).map(|it| it.span.start());
        &self.text[start..end.unwrap_or(self.text.len())]
    }

    pub fn of(&self, row: &Row) -> &'a [Number] {
        &self.numbers[row.start as usize..row.end as usize]
    }

    /// All lists but the columns of tables, in the order of the text.
    pub fn lists(&self) -> Vec<List<'a>> {
        let (mut lists, mut groups) = (Vec::new(), Vec::new());
        let mut rows = self.rows.iter().peekable();
        while let Some(first) = rows.next() {
            let (mut row, at) = (first.clone(), first.start as usize);
            let is_intersection = self.numbers[at].span.of(self.text).starts_with("D(");
            let label = Label::before([self.before(at), "N"][usize::from(is_intersection)]);
            while let Some(next) = rows.next_if(|next| self.goes_on(first, label, next)) {
                row.end = next.end;
            }
            let (numbers, after) = (self.of(&row), self.before(at + 1));
            let is_sound = numbers.iter().any(|it| !it.print.is_flawed());
            let is_bracketed = self.is_opened(at) && after.trim_start().starts_with([']', '}']);
            if numbers.len() > 1 || is_bracketed {
                let is_meant = is_sound || label.name.is_some();
                lists.extend(is_meant.then(|| List::new(numbers, label, Kind::Plain)));
                continue;
            }
            // Such as the 4 of `a = 4(u + v)`.
            let operators = ['(', '+', '-', '^', '/', '\\'];
            let is_term =
                label.name.is_some() && after.trim_start_matches(' ').starts_with(operators);
            if is_term || after.starts_with(" * ") {
                continue;
            }
            let is_assigned = self.lead(at).ends_with(['=', ':', ',']);
            if label.name.is_some() && label.index.is_none() && is_assigned && is_sound {
                lists.push(List::new(numbers, label, Kind::Bare));
            }
            self.add_to_group(at, label, &mut groups, &mut lists);
        }
        let grouped = groups.into_iter().map(|it| it.0);
        lists.extend(grouped.filter(|it| it.numbers.len() > 1));
        lists.sort_by_key(|it| it.span().start());
        lists
    }

    /// Groups that have ended move to `lists`.
    fn add_to_group(
        &self,
        at: usize,
        label: Label<'a>,
        groups: &mut Vec<Group<'a>>,
        lists: &mut Vec<List<'a>>,
    ) {
        let has_ended = |Group(_, last, place): &mut Group| {
            let starts_anew = label.index.is_some() && label.index <= last.index;
            last.word == label.word && starts_anew || *place + WIDEST_RECORD < at
        };
        let ended = groups.extract_if(.., has_ended).map(|it| it.0);
        lists.extend(ended.filter(|it| it.numbers.len() > 1));
        let number = self.numbers[at];
        let own = groups.iter_mut().find(|it| it.1.word == label.word);
        let Some(Group(list, last, place)) = own else {
            let kind = match label.index {
                Some(0 | 1) if !number.print.is_flawed() => Kind::Headed,
                _ => Kind::Scattered,
            };
            return groups.push(Group(List::new(vec![number], label, kind), label, at));
        };
        let is_skipped = last.index.zip(label.index).is_some_and(|(x, y)| x + 1 != y);
        if is_skipped || label.index.is_none() || number.print.is_flawed() {
            list.kind = Kind::Scattered;
        }
        let hole = Span::empty(number.span.start());
        list.flaw = list.flaw.or(is_skipped.then_some(hole));
        list.numbers.to_mut().push(number);
        (*last, *place) = (label, at);
    }

    /// The text before a number, without spaces and quotes at its end.
    fn lead(&self, at: usize) -> &str {
        self.before(at).trim_end_matches([' ', '\n', '"', '\''])
    }

    fn is_opened(&self, at: usize) -> bool {
        self.lead(at).ends_with(['[', '{', '('])
    }

    /// Whether a list that starts with one row is wrapped onto a later one.
    fn goes_on(&self, first: &Row, label: Label, next: &Row) -> bool {
        let (start, at) = (first.start as usize, next.start as usize);
        if !matches!(self.gaps[at], Gap::Line | Gap::EmptyLine) {
            return false;
        }
        let is_meant = label.name.is_some_and(|it| it != Name::Roots) || self.is_opened(start);
        if self.before(at).contains(',') {
            return is_meant || self.before(start + 1).contains(", ");
        }
        let own = (first.len() > 1).then(|| self.gaps[start + 1]);
        let after = self.before(next.end as usize).trim_start_matches(' ');
        let is_spaced = self.gaps[at] == Gap::Line || matches!(own, None | Some(Gap::Line));
        is_meant && is_spaced && own != Some(Gap::Comma) && after.starts_with(['\n', ']', '}', ')'])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::numbers::numbers;

    fn lists(text: &str) -> String {
        let numbers = numbers(text, &Default::default()).unwrap();
        let item = |it: &Number| it.span.of(text);
        let items = |list: &List| Vec::from_iter(list.numbers.iter().map(item)).join(" ");
        Vec::from_iter(Scan::new(text, &numbers).lists().iter().map(items)).join("; ")
    }

    #[test]
    fn the_tightest_separator_makes_the_list() {
        assert_eq!(lists("Table 1\n2,3;4,5 | 6 7\n"), "2 3; 4 5; 6 7");
        assert_eq!(lists("1, 2 and 3 and 4, 5"), "1 2 3; 4 5");
        assert_eq!(lists("{6} ∪ {7, SOO, 8}"), "6 7 8");
        assert_eq!(lists("A = 1, 2,\n 3\nB:\n5\n6\n\n7\n"), "1 2 3; 5 6 7");
        assert_eq!(lists("a1=1 b1=2 a2=3 b2=4 a1=5 a2=6"), "1 3; 2 4; 5 6");
    }
}
