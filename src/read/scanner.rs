//! Finds the lists in each statement, and tells them from the words around them.

use super::brackets::Node;
use super::header::Header;
use super::label::{Label, Name, is_filler};
use super::list::{Cell, Link, List, Style, negative_in_brackets, rows};
use super::runs::{run_end, tokens_of};
use super::token::{Kind, Token};
use crate::algebra::expression::Numbers;
use crate::wording::{joined, short};

/// This many numbers in a row are a list, even in the middle of a sentence.
const LIST: usize = 3;

#[derive(Default)]
pub struct Scanner {
    pub lists: Vec<List>,
    /// Lines with numbers that are in no list, and what those are unless it is the line itself.
    pub remarks: Vec<(usize, Option<String>)>,
    /// In a table of roots or of sums, letters only head the rows and columns.
    pub ignores_names: bool,
    pub numbers: Numbers,
    header: Option<Header>,
    /// A label that has not met its list yet.
    pending: Label,
    /// Whether the last list has no brackets, and nothing but empty lines has come after it.
    is_open: bool,
    follows_gap: bool,
}

impl Scanner {
    pub fn statement(&mut self, nodes: &[Node]) {
        for row in nodes.split_inclusive(|node| node.token.ends_row()) {
            let end = row.last().filter(|last| last.token.ends_row());
            let row = &row[..row.len() - usize::from(end.is_some())];
            if !row.iter().all(|node| node.token.is_separator()) {
                self.row(row);
                self.follows_gap = false;
            }
            self.follows_gap |= end.is_some_and(|end| end.is(Kind::Gap));
        }
    }

    /// Ends the table under a header, if there is one.
    pub fn finish(&mut self) {
        if let Some(mut header) = self.header.take() {
            self.lists
                .extend(header.take_lists(true, &mut self.numbers));
            let remark = |name| (header.line, Some(format!("the column `{}`", short(name))));
            self.remarks.extend(header.unused().map(remark));
        }
    }

    fn row(&mut self, nodes: &[Node]) {
        let tokens = tokens_of(nodes);
        let next = Header::of(&tokens)
            .filter(|_| !self.ignores_names && nodes.iter().all(|it| !it.is(Kind::Open)));
        if let Some(header) = self.header.as_mut().filter(|_| next.is_none()) {
            match header.read(&tokens) {
                Some(true) => {
                    return self
                        .lists
                        .extend(header.take_lists(false, &mut self.numbers));
                }
                Some(false) => return self.remark(nodes),
                None => {}
            }
        }
        self.finish();
        // A row with a word in it is still a row, if it is as wide as the one above.
        let items = Vec::from_iter(tokens.iter().filter(|it| it.is_item()));
        let is_plain = nodes
            .iter()
            .all(|it| it.token.is_item() || it.token.is_separator());
        let above = self
            .lists
            .last()
            .filter(|_| self.is_open && !self.follows_gap && is_plain);
        let is_first = items.len() == 1 && !self.pending.text.is_empty();
        let is_as_wide = above.is_some_and(|it| match it.style {
            Style::Column => items.len() == 1,
            _ => it.label.text.is_empty() && it.cells.len() == items.len(),
        });
        let is_of_two =
            items.len() <= 2 && tokens.iter().filter(|it| it.is_separator()).count() == 1;
        let is_in_columns =
            is_of_two && (items.len() == 2 || above.is_some_and(|it| it.cells.len() == 2));
        let words = Vec::from_iter(items.iter().filter(|it| !it.is_number()));
        let has_one_word =
            matches!(words[..], [it] if it.is_mistyped() || self.label([*it]).name.is_none());
        if next.is_some() {
            (self.header, self.pending, self.is_open) = (next, Label::default(), false);
        } else if is_plain && has_one_word && (is_first || is_as_wide || is_in_columns) {
            self.bare(&tokens, true);
        } else {
            let words = self.sequence(nodes, true);
            self.is_open &= words.is_empty() && self.pending.text.is_empty();
            if let Some(word) = words.first() {
                // A name alone on a line heads the numbers below it.
                let label = Some(self.label(words.iter().copied()))
                    .filter(|_| is_plain && nodes.len() <= 3);
                self.pending = label.filter(|it| it.name.is_some()).unwrap_or_default();
                let has_digits = words
                    .iter()
                    .any(|it| it.text.matches(char::is_numeric).count() > 2);
                self.remarks.extend(has_digits.then_some((word.line, None)));
            }
        }
    }

    /// Reads the labels and lists among some nodes. Gives the words after the last of them.
    fn sequence<'a>(&mut self, nodes: &'a [Node], is_line: bool) -> Vec<&'a Token> {
        let (mut words, mut at, mut is_assigned) = (Vec::<&Token>::new(), 0, !is_line);
        while let Some(node) = nodes.get(at) {
            let is_before_sign = nodes.get(at + 1).is_some_and(|next| next.is(Kind::Assign));
            let start = at;
            at += 1;
            match node.token.kind {
                Kind::Assign => {
                    self.set_label(&std::mem::take(&mut words), is_assigned);
                    is_assigned = true;
                    continue;
                }
                Kind::Factored => self.factored(&node.token),
                Kind::Open if !node.has_number() && !node.inside.is_empty() => {
                    let names = node
                        .inside
                        .iter()
                        .map(|it| &it.token)
                        .filter(|it| it.is_item());
                    words.extend(names.filter(|_| is_before_sign));
                    continue;
                }
                Kind::Open => {
                    let is_cited = !is_assigned && !words.is_empty();
                    self.set_label(&words, is_assigned);
                    self.group(nodes, start, is_cited);
                }
                Kind::Number | Kind::Word
                    if (node.token.is_number() || node.token.is_mistyped()) && !is_before_sign =>
                {
                    let is_start =
                        is_line && nodes[..start].iter().all(|it| it.token.is_separator());
                    // A word may be the first member, as in `A = x, 169` and `A,NaN,169`.
                    let is_own =
                        is_assigned && is_line && (self.pending.name.is_some() || words.len() <= 1);
                    let is_cell = matches!(&nodes[..start], [_, x, word, y] if x.token.is_separator() && y.token.is_separator() && word.is(Kind::Word));
                    let before = nodes[..start]
                        .iter()
                        .rev()
                        .take_while(|it| !it.is(Kind::Assign) && it.inside.is_empty());
                    let first = match () {
                        _ if is_start || is_own => start - before.count(),
                        _ if is_cell => start - 2,
                        _ => start,
                    };
                    words.truncate(if is_own {
                        0
                    } else {
                        words.len() - usize::from(is_cell)
                    });
                    at = run_end(
                        nodes,
                        start,
                        is_start || is_assigned || is_cell || words.len() == 1 && start <= 2,
                    );
                    self.run(
                        &nodes[first..at],
                        &words,
                        is_assigned,
                        is_start,
                        at == nodes.len(),
                    );
                }
                _ => {
                    words.extend(Some(&node.token).filter(|it| it.is_item()));
                    continue;
                }
            }
            (words, is_assigned) = (Vec::new(), node.is(Kind::Factored));
        }
        words
    }

    /// Numbers that stand in no brackets are a list, unless they are part of a sentence.
    fn run(
        &mut self,
        nodes: &[Node],
        words: &[&Token],
        is_assigned: bool,
        is_start: bool,
        is_last: bool,
    ) {
        let mut run = tokens_of(nodes);
        let count = run
            .iter()
            .filter(|it| it.is_number() || it.is_mistyped())
            .count();
        let is_named =
            self.label(words.iter().copied()).name.is_some() && words.len() <= 2 && is_last;
        let is_list = match words {
            _ if count >= LIST || is_named => true,
            [] if is_assigned => count > 1 || self.pending.name.is_some(),
            [] => is_start && (count > 1 || run.iter().filter(|it| it.is_item()).count() <= 2),
            _ => is_last && words.len() <= 2 && count > 1,
        };
        if !is_list {
            (self.pending, self.is_open) = (Label::default(), false);
            return self.remark(nodes);
        }
        run.retain(|it| it.kind != Kind::Word || !is_filler(&it.text));
        // `A = (4)` is a tuple of one member.
        if let [only] = &mut run[..]
            && is_assigned
            && negative_in_brackets(&only.text).is_some()
        {
            only.text = only.text.replace(['(', ')'], "");
        }
        let was_open = self.is_open;
        self.set_label(words, is_assigned);
        self.is_open = was_open && (is_start || self.pending.name.is_none());
        self.bare(&run, is_start);
    }

    /// Adds rows that stand in no brackets, to the last list or table if they continue it.
    fn bare(&mut self, run: &[Token], is_start: bool) {
        let label = std::mem::take(&mut self.pending);
        for (number, cells) in rows(run, &mut self.numbers).into_iter().enumerate() {
            let is_single = cells.len() == 1 && !run.iter().any(Token::is_separator);
            let is_next = number > 0 || self.is_open && !self.follows_gap;
            let last = self.lists.last_mut().filter(|_| self.is_open || number > 0);
            let link = match last {
                Some(last) => {
                    let is_below = last.style == Style::Column && is_single;
                    let is_wrapped = last.label.takes_all_rows() && (is_next || is_below);
                    if (is_start || number > 0) && (is_wrapped || is_below && is_next) {
                        last.cells.extend(cells);
                        if last.style == Style::Gathered {
                            last.style = Style::Bare;
                        }
                        continue;
                    }
                    let is_like = label.text.is_empty() || last.label.stem() == label.stem();
                    let is_row = is_next && (is_like || !run[0].is_number() || self.ignores_names);
                    // Two columns go on after an empty line.
                    let are_two = is_start && [last.cells.len(), cells.len()] == [2, 2];
                    match number > 0 || is_row || are_two && last.label.name.is_none() {
                        true => Link::Joined,
                        false => Link::Open,
                    }
                }
                None => Link::Open,
            };
            let style = match cells.len() {
                1 if label.name.is_some() && !is_start => Style::Gathered,
                _ if is_single && is_start && link == Link::Open => Style::Column,
                _ => Style::Bare,
            };
            let list = List::new(&label, cells[0].line, cells, style);
            self.add(List { link, ..list });
        }
        self.is_open = true;
    }

    /// Gathers `a1 = 4, b1 = 0, a2 = 169` into lists, until a number comes again.
    fn add(&mut self, list: List) {
        // With a whole A between them, two lines `B = 0` belong to two solutions.
        let is_passed = |old: &&mut List| {
            old.style == Style::Gathered || old.label.name.is_none() || list.label.is_numbered()
        };
        let mut recent = self.lists.iter_mut().rev().take(4).take_while(is_passed);
        let is_home = |old: &&mut List| {
            old.style == Style::Gathered && !(old.label.is_numbered() && old.label == list.label)
        };
        match recent
            .find(|old| old.label.name == list.label.name)
            .filter(is_home)
        {
            Some(home) if list.style == Style::Gathered => home.cells.extend(list.cells),
            _ => self.lists.push(list),
        }
    }

    /// `D(n1) ∩ D(n2) = {...}` gives the numbers, and labels what follows as their differences.
    fn factored(&mut self, token: &Token) {
        let is_name = |c: char| c.is_alphabetic();
        let is_symbol = token.text.starts_with(is_name)
            && !token.is_mistyped()
            && (token.text.len() == 1 || self.label([token]).name.is_some());
        if !is_symbol {
            let cell = Cell::new(
                &Token {
                    kind: Kind::Number,
                    ..token.clone()
                },
                0,
                &mut self.numbers,
            );
            match self
                .lists
                .last_mut()
                .filter(|last| last.label.text == "D(N)")
            {
                Some(last) => last.cells.push(cell),
                None => {
                    let label = Label {
                        text: "D(N)".into(),
                        name: Some(Name::Numbers),
                    };
                    self.lists
                        .push(List::new(&label, token.line, vec![cell], Style::Bracketed));
                }
            }
        }
        (self.pending, self.is_open) = (Label::new("d".into()), false);
    }

    /// What stands in the brackets at this place: a list, a table, a record or a remark.
    fn group(&mut self, nodes: &[Node], at: usize, is_cited: bool) {
        let (Node { token, inside }, first) = (&nodes[at], self.lists.len());
        let mut tokens = tokens_of(inside);
        let count = |kind| inside.iter().filter(|it| it.is(kind)).count();
        let (numbers, words, is_named) = (
            count(Kind::Number),
            count(Kind::Word),
            self.pending.name.is_some(),
        );
        let is_nested = inside.iter().any(|it| it.is(Kind::Open) && it.has_number());
        let is_prose = token.text == "(" && words >= numbers && !is_nested
            || is_cited && numbers <= 1 && !is_nested;
        self.is_open = false;
        if is_prose && !is_named && !tokens.iter().any(Token::is_mistyped) {
            self.pending = Label::default();
            return self.remark(inside);
        }
        if count(Kind::Assign) + count(Kind::Factored) > 0
            || is_nested && numbers == 0 && (words == 0 || !is_named)
        {
            let label = self.pending.clone();
            self.sequence(inside, false);
            if count(Kind::Assign) == 0 {
                self.join(first, &label);
            }
        } else {
            // Magma names the universe of a list before a bar.
            if matches!(&tokens[..], [word, bar, ..] if word.kind == Kind::Word && bar.text == "|")
                && count(Kind::Bar) == 1
            {
                tokens.drain(..2);
            }
            let label = std::mem::take(&mut self.pending);
            let mut rows = rows(&tokens, &mut self.numbers);
            if rows.iter().all(|row| row.len() == 1) && (is_named || !rows.is_empty()) {
                rows = vec![rows.concat()];
            }
            self.lists.extend(rows.into_iter().map(|cells| {
                let line = cells.first().map_or(token.line, |cell| cell.line);
                List::new(&label, line, cells, Style::Bracketed)
            }));
            self.join(first, &label);
        }
        // Arithmetic on a whole list is refused, but for the `+` of a sumset with no name.
        let beside = [at.wrapping_sub(1), at + 1]
            .into_iter()
            .filter_map(|at| nodes.get(at));
        for sign in beside.filter(|it| it.is(Kind::Operator) && (is_named || it.token.text != "+"))
        {
            let cell = Cell::new(&sign.token, 0, &mut self.numbers);
            self.lists
                .iter_mut()
                .skip(first)
                .take(1)
                .for_each(|list| list.cells.push(cell.clone()));
        }
        (self.pending, self.is_open) = (Label::default(), false);
    }

    /// Makes one table of the lists from `first` on, or one list if their label says so.
    fn join(&mut self, first: usize, label: &Label) {
        let rows = &mut self.lists[first..];
        let is_row =
            |it: &List| it.link == Link::Open && (it.label.text.is_empty() || it.label == *label);
        if rows.len() < 2 || !rows.iter().all(is_row) {
            return;
        }
        rows.iter_mut().for_each(|row| row.link = Link::Joined);
        rows[0].link = Link::Starts;
        if label.takes_all_rows() {
            let rest: Vec<_> = self
                .lists
                .drain(first + 1..)
                .flat_map(|it| it.cells)
                .collect();
            self.lists[first].cells.extend(rest);
            self.lists[first].link = Link::Open;
        }
    }

    fn label<'a>(&self, words: impl IntoIterator<Item = &'a Token>) -> Label {
        let mut label = Label::new(joined(words.into_iter().map(|it| &it.text), " "));
        label.name = label.name.filter(|_| !self.ignores_names);
        label
    }

    /// In `A = np.array(` and `A: list[int] =`, the first label stands.
    fn set_label(&mut self, words: &[&Token], is_assigned: bool) {
        let label = self.label(words.iter().copied());
        if label.name.is_some() || !(words.is_empty() || is_assigned && self.pending.name.is_some())
        {
            self.pending = label;
        }
        self.is_open &= words.is_empty() || self.pending.name.is_none();
    }

    fn remark(&mut self, nodes: &[Node]) {
        let line = nodes
            .iter()
            .find(|it| it.has_number())
            .map(|it| (it.token.line, None));
        if line.as_ref() != self.remarks.last() {
            self.remarks.extend(line);
        }
    }
}
