//! The lists of a table of cells, such as CSV or Markdown: its columns, or the cells of one row that
//! lie under headings such as `a1, a2, a3`.

use super::edges::is_spoiled_number;
use super::label::{Label, is_among};
use super::lists::{Kind, List, Scan};
use super::numbers::{Number, Span};
use crate::algebra::fingerprint::Fingerprint;

/// A line is parted by the earliest of these that it has.
const DELIMITERS: [char; 6] = ['\t', '|', '&', ';', ',', ' '];
const WIDEST: usize = 64;
/// What programs write for an empty cell.
const BLANKS: &str = " NaN NA None null <NA> - —";

#[derive(Clone, Copy)]
struct Cell<'a> {
    text: &'a str,
    span: Span,
    number: Option<Number>,
    /// Where it starts and ends in its line.
    place: [usize; 2],
}

impl Cell<'_> {
    fn is_word(&self) -> bool {
        self.number.is_none() && !self.text.is_empty() && !is_spoiled_number(self.text)
    }
}

#[derive(Default)]
struct Column {
    numbers: Vec<Number>,
    flaw: Option<Span>,
    /// A cell without a number, which is a flaw if one follows it.
    hole: Option<Span>,
    place: [usize; 2],
}

impl Column {
    /// A remark ends the column, as an empty cell does.
    fn add(&mut self, cell: &Cell, is_remark: bool) {
        match cell.number {
            Some(number) if !is_remark => {
                self.numbers.push(number);
                (self.flaw, self.place) = (self.flaw.or(self.hole), cell.place);
            }
            _ if is_remark || is_among(cell.text, BLANKS) => {
                self.hole = self.hole.or(Some(cell.span))
            }
            _ => self.flaw = self.flaw.or(self.hole).or(Some(cell.span)),
        }
    }

    fn list(self, label: Label) -> Option<List<'static>> {
        let mut list = List::new(self.numbers, label, Kind::Headed);
        list.flaw = self.flaw;
        (!list.numbers.is_empty()).then_some(list)
    }
}

#[derive(Default)]
struct Table<'a> {
    delimiter: Option<char>,
    headings: Vec<(Label<'a>, [usize; 2])>,
    columns: Vec<Column>,
    rows: usize,
}

/// Calls `each` on the lists of every table. An empty line ends a table only if that is asked for.
pub fn find<'a>(scan: &Scan<'a>, end_at_empty_lines: bool, each: &mut dyn FnMut(Vec<List>)) {
    let (mut table, mut start, mut numbers) = (Table::default(), 0, scan.numbers);
    for line in scan.text.split_inclusive('\n') {
        let has = |it: &char| split(line.trim_matches([' ', '\n']), *it).nth(1).is_some();
        let kept = table.delimiter.filter(|&it| it != ' ' && line.contains(it));
        let delimiter = kept.or_else(|| DELIMITERS.into_iter().find(has));
        let cells = cells(line, start, delimiter.unwrap_or(' '), &mut numbers);
        start += line.len();
        let mut filled = cells.iter().filter(|it| !it.text.is_empty());
        let (first, is_single) = (filled.next(), filled.next().is_none());
        let Some(first) = first else {
            if end_at_empty_lines && table.rows > 0 {
                table.finish(each);
            }
            continue;
        };
        // One cell that should be a number makes a row too, so that it is reported.
        let is_stray = is_single && (delimiter.is_some() || !first.is_word());
        let is_stray = is_stray && (table.rows > 0 || table.headings.len() > 1);
        let is_misfit = cells.len() != table.columns.len() || first.text.matches(' ').count() > 1;
        let is_prose = table.has_begun() && cells[0].is_word() && is_misfit;
        let is_row = !is_prose && (is_stray || cells.iter().any(|it| it.number.is_some()));
        let is_other = delimiter.zip(table.delimiter).is_some_and(|(x, y)| x != y);
        if is_other || !is_row || cells.len() > WIDEST {
            table.finish(each);
        }
        // A title such as `Table 1` is neither a row nor the headings.
        let is_title = is_row && delimiter == Some(' ') && first.is_word() && cells.len() == 2;
        let is_title = is_title && table.headings.is_empty() && table.rows == 0;
        if cells.len() > WIDEST || is_title || !is_row && is_single {
            continue;
        }
        table.delimiter = table.delimiter.or(delimiter);
        let heading = |it: &Cell<'a>| (Label::before(it.text), it.place);
        match is_row {
            true => table.add(cells, each),
            false => table.headings = cells.iter().map(heading).collect(),
        }
    }
    table.finish(each);
}

/// The pieces between the delimiters that stand outside quotes.
fn split(line: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    line.split(move |c| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    })
}

/// `numbers` starts at or before the line, and is moved on.
fn cells<'a>(
    line: &'a str,
    start: usize,
    delimiter: char,
    numbers: &mut &[Number],
) -> Vec<Cell<'a>> {
    let (padding, mut end) = ([' ', '\n', '"', '\'', '*'], 0);
    let cells = split(line, delimiter).map(|piece| {
        let from = end + piece.len() - piece.trim_start_matches(padding).len();
        let text = piece.trim_matches(padding);
        let place = [from, from + text.len()];
        let span = Span::new(start + place[0], start + place[1]);
        end += piece.len() + 1;
        *numbers = &numbers[numbers.iter().take_while(|it| it.span < span).count()..];
        let number = numbers.first().copied().filter(|it| it.span == span);
        Cell {
            text,
            span,
            number,
            place,
        }
    });
    let cells = cells.filter(|it| delimiter != ' ' || !it.text.is_empty());
    cells.take(WIDEST + 1).collect()
}

impl Table<'_> {
    fn add(&mut self, cells: Vec<Cell>, each: &mut dyn FnMut(Vec<List>)) {
        self.rows += 1;
        let is_spaced = self.delimiter == Some(' ');
        if self.has_numbered_headings() {
            // A data frame is printed with no heading above its row numbers.
            let unheaded = cells.len().saturating_sub(self.headings.len()) * usize::from(is_spaced);
            let mut cells = cells[unheaded..].iter();
            let groups = self.headings.chunk_by(|x, y| x.0.word == y.0.word);
            let lists = groups.filter_map(|group| {
                let (mut column, own) = (Column::default(), cells.by_ref().take(group.len()));
                own.for_each(|it| column.add(it, false));
                column.list(group[0].0).filter(|_| group.len() > 1)
            });
            return each(lists.collect());
        }
        if self.columns.is_empty() && is_spaced {
            for &(_, place) in &self.headings {
                self.columns.push(Column {
                    place,
                    ..Column::default()
                });
            }
        }
        let mut empty = cells[0];
        (empty.text, empty.span, empty.number) = ("", Span::empty(empty.span.start()), None);
        let mut row = vec![empty; cells.len().max(self.columns.len())];
        // With spaces for a delimiter, only its place shows to which column a cell belongs.
        let is_short = is_spaced && cells.len() < row.len();
        for (at, cell) in cells.iter().enumerate() {
            let distance =
                |at: usize, end: usize| self.columns[at].place[end].abs_diff(cell.place[end]);
            let free = (0..row.len()).filter(|&at| is_short && row[at].text.is_empty());
            let nearest = free.min_by_key(|&at| distance(at, 0).min(distance(at, 1)));
            row[nearest.unwrap_or(at)] = *cell;
        }
        self.columns.resize_with(row.len(), Column::default);
        let is_prose = is_spaced && cells[0].is_word() && self.has_begun();
        let has_number = cells.iter().any(|it| it.number.is_some());
        for (column, cell) in self.columns.iter_mut().zip(&row) {
            column.add(cell, is_prose || !has_number && cell.text.contains(' '));
        }
    }

    fn has_begun(&self) -> bool {
        !self.columns.iter().take(1).all(|it| it.numbers.is_empty())
    }

    fn has_numbered_headings(&self) -> bool {
        let is_run = |it: &[(Label, _)]| it[0].0.index.is_some() && it[0].0.word == it[1].0.word;
        self.headings.windows(2).any(is_run)
    }

    /// Delivers the columns, and leaves an empty table.
    fn finish(&mut self, each: &mut dyn FnMut(Vec<List>)) {
        let mut table = std::mem::take(self);
        let headings = table.headings.len();
        if table.columns.len() == headings + 1 && counts_up(&table.columns[0].numbers) {
            table.columns.remove(0);
        }
        let surplus = table.columns.get(headings).filter(|_| headings > 0);
        let surplus = surplus.and_then(|it| Some(it.numbers.first()?.span));
        let list = |(at, mut column): (usize, Column)| {
            let label = table.headings.get(at).map_or(Label::default(), |it| it.0);
            let is_index = column.numbers.len() > 2 && counts_up(&column.numbers);
            column.flaw = column.flaw.or(surplus);
            column
                .list(label)
                .filter(|_| label.name.is_some() || !is_index)
        };
        let lists = table.columns.into_iter().enumerate().filter_map(list);
        if table.rows > 2 || headings > 0 {
            each(lists.collect());
        }
    }
}

/// Whether these number the rows or the columns of a table, from 0 or from 1.
pub fn counts_up(numbers: &[Number]) -> bool {
    let is_place = |(it, place): (&Number, u64)| it.print == Fingerprint::of(place);
    (0..2).any(|first| numbers.iter().zip(first..).all(is_place))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::numbers::numbers;

    /// Each list, with `!` after one that has a flaw.
    fn lists(text: &str) -> String {
        let (numbers, mut found) = (numbers(text, &Default::default()).unwrap(), Vec::new());
        find(&Scan::new(text, &numbers), false, &mut |lists| {
            for list in lists {
                let items = Vec::from_iter(list.numbers.iter().map(|it| it.span.of(text)));
                found.push(items.join(" ") + list.flaw.map_or("", |_| "!"));
            }
        });
        found.join("; ")
    }

    #[test]
    fn a_column_may_end_early_but_has_no_hole() {
        assert_eq!(lists(",A,B\n0,4,5\n1,6,7\n\n2,NaN,8\n"), "4 6; 5 7 8");
        assert_eq!(lists("A;B\n4;5\n;7\n6;8\n"), "4 6!; 5 7 8");
        assert_eq!(lists(" A   B\n40 500\n   600\n"), "40; 500 600");
        assert_eq!(lists("a1,a2,a3,b1,b2,h\n4,5,,6,7,8\n"), "4 5; 6 7");
    }
}
