//! Reads line by line, and tells lists and tables from the words around them.

use super::brackets::Node;
use super::columns::{Header, Line};
use super::label::Label;
use super::rows::{self, Row};
use super::runs::{Run, starts_numbers};
use super::token::{Kind, Token};
use super::{Remark, excerpt};
use crate::wording::short;

/// This many numbers in a row are a list, even in the middle of a sentence.
const LIST: usize = 3;

/// A list or a table, before its items are evaluated.
pub struct Draft {
    pub label: Label,
    pub line: usize,
    pub rows: Vec<Row>,
    /// Whether it is made of single numbers, as `a1 = 4, a2 = 169` and `height: 34` are.
    pub is_loose: bool,
}

#[derive(Default)]
pub struct Reader {
    pub drafts: Vec<Draft>,
    pub remarks: Vec<Remark>,
    /// A label that has not met its list yet.
    pending: Option<Label>,
    takes_headers: bool,
    header: Option<Header>,
    /// Whether a line of numbers would continue the last draft.
    is_open: bool,
    follows_gap: bool,
}

impl Reader {
    pub fn read(nodes: &[Node], takes_headers: bool) -> Self {
        let mut reader = Self {
            takes_headers,
            ..Self::default()
        };
        let ends_line = |node: &Node| node.token().is_some_and(|token| token.kind.ends_line());
        for line in nodes.split_inclusive(ends_line) {
            let is_void = |node: &Node| ends_line(node) || node.is_separator();
            if !line.iter().all(is_void) {
                reader.line(&line[..line.len() - usize::from(line.last().is_some_and(ends_line))]);
                reader.follows_gap = false;
            }
            reader.follows_gap |= line.iter().any(|node| node.is(Kind::Gap));
        }
        reader.end_columns();
        reader
    }

    fn line(&mut self, line: &[Node]) {
        for node in line {
            if let Node::Remark(remark) = node {
                self.remark(std::slice::from_ref(remark));
            }
        }
        let tokens: Vec<_> = line.iter().filter_map(Node::token).cloned().collect();
        let has_list = line.iter().any(Node::is_list);
        let header = Header::of(&tokens).filter(|_| self.takes_headers && !has_list);
        let is_record = |header: &&mut Header| !has_list || header.is_started();
        let is_cell = |node: &&Node| !matches!(node, Node::Remark(_));
        let cells = || Vec::from_iter(line.iter().filter(is_cell).map(Node::to_token));
        match self
            .header
            .as_mut()
            .filter(is_record)
            .map(|header| header.read(&cells()))
        {
            Some(Line::Record) => return,
            Some(Line::Remark) if header.is_none() => return self.remark(&tokens),
            _ => self.end_columns(),
        }
        self.header = header;
        if self.header.is_some() {
            (self.pending, self.is_open) = (None, false);
        } else {
            self.statements(line);
        }
    }

    fn end_columns(&mut self) {
        let Some(header) = self.header.take() else {
            return;
        };
        self.remarks.extend(header.others().map(|label| Remark {
            line: header.line,
            what: format!("the column `{}`", short(&label.text)),
        }));
        self.drafts
            .extend(header.into_lists().into_iter().map(|(label, members)| {
                Draft {
                    label,
                    line: members[0].line,
                    rows: members
                        .into_iter()
                        .map(|member| vec![Some(member)])
                        .collect(),
                    is_loose: false,
                }
            }));
    }

    /// Reads the labels and lists on a line, and notes the numbers that are in none of them.
    fn statements(&mut self, line: &[Node]) {
        let (mut words, mut strays) = (Vec::<&str>::new(), Vec::new());
        let (mut at, mut is_assigned, mut has_data) = (0, false, false);
        while let Some(node) = line.get(at) {
            let next = line.get(at + 1);
            match node {
                Node::Token(token) if token.kind == Kind::Assign => {
                    self.set_label(&std::mem::take(&mut words), is_assigned);
                    is_assigned = true;
                }
                Node::Token(token)
                    if starts_numbers(token, next)
                        || self.is_first_member(line, at, &words, is_assigned) =>
                {
                    let run = Run::at(line, at);
                    let is_assigned = std::mem::take(&mut is_assigned);
                    if self.numbers(&run, &std::mem::take(&mut words), is_assigned) {
                        has_data = true;
                    } else {
                        strays.push(at..run.end);
                    }
                    at = run.end;
                    continue;
                }
                Node::Token(token) if token.kind.is_item() => {
                    let is_swallowed = token.kind == Kind::Value && is_assigned && self.has_name();
                    if is_swallowed || holds_number(&token.text) {
                        strays.push(at..at + 1);
                    }
                    words.push(&token.text);
                }
                Node::List(bracket, rows) => {
                    let is_cited = !is_assigned && !words.is_empty() && count(rows) <= 1;
                    self.set_label(&std::mem::take(&mut words), is_assigned);
                    let label = self.pending.take().unwrap_or_default();
                    if is_cited && label.name.is_none() {
                        strays.push(at..at + 1);
                    } else {
                        let beside = [at.wrapping_sub(1), at + 1].into_iter();
                        let beside =
                            beside.filter(|&at| label.name.is_some() || !is_sumset(line, at));
                        let beside: Vec<_> = beside.filter_map(|at| line.get(at)).collect();
                        self.list(label, bracket.line, rows, &beside);
                        has_data = true;
                    }
                    is_assigned = false;
                }
                _ => {}
            }
            at += 1;
        }
        if !words.is_empty() {
            // A name alone on a line heads the numbers below it.
            let is_alone = words.len() <= 3 && line.iter().all(|node| !node.is(Kind::Assign));
            let label = Some(Label::new(&words)).filter(|label| is_alone && label.name.is_some());
            self.pending = label.filter(|_| line.len() <= 4);
            self.is_open &= line.first().is_some_and(|first| first.is(Kind::Value));
        }
        if !has_data && !strays.is_empty() {
            strays.splice(.., std::iter::once(0..line.len()));
        }
        for stray in strays {
            self.remark(&Vec::from_iter(line[stray].iter().flat_map(written)));
        }
    }

    /// Whether a word takes the first place in a list, as in `A = x, 169` and `A,NaN,169`.
    fn is_first_member(&self, line: &[Node], at: usize, words: &[&str], is_assigned: bool) -> bool {
        let is_separator = |at: usize| line.get(at).is_some_and(Node::is_separator);
        let follows_name = || match words {
            [] => is_assigned && self.has_name(),
            [word] => is_separator(at - 1) && Label::new(&[word]).name.is_some(),
            _ => false,
        };
        let precedes_value =
            is_separator(at + 1) && line.get(at + 2).is_some_and(|n| n.is(Kind::Value));
        line[at].is(Kind::Word) && precedes_value && follows_name()
    }

    fn has_name(&self) -> bool {
        self.pending
            .as_ref()
            .is_some_and(|label| label.name.is_some())
    }

    /// In `A = np.array(` and `A: list[int] =`, the first label stands.
    fn set_label(&mut self, words: &[&str], is_assigned: bool) {
        let label = Label::new(words);

        if label.name.is_some() || !(words.is_empty() || is_assigned && self.has_name()) {
            self.pending = Some(label);
        }
        self.is_open = false;
    }

    fn list(&mut self, label: Label, line: usize, rows: &[Row], beside: &[&Node]) {
        let mut rows = rows.to_vec();
        // Arithmetic on a whole list is refused rather than left out.
        let operators = beside.iter().filter(|node| node.is(Kind::Operator));
        rows.extend(operators.map(|node| vec![node.token().cloned()]));
        if label.name.is_some() || count(&rows) > 0 {
            self.drafts.push(Draft {
                label,
                line,
                rows,
                is_loose: false,
            });
        }
    }

    /// Takes numbers that stand in no brackets, unless they are part of a sentence.
    fn numbers(&mut self, run: &Run, words: &[&str], is_assigned: bool) -> bool {
        let rows = rows::of_line(&run.tokens);
        let (size, line) = (count(&rows), run.tokens[0].line);
        let is_named = || words.len() <= 2 && Label::new(words).name.is_some();
        let is_data = match words {
            _ if size >= LIST => true,
            [] => is_assigned || run.starts_line && (size > 1 || run.ends_line),
            _ => run.ends_line && (run.follows_separator && words.len() <= 2 || is_named()),
        };
        if !is_data {
            (self.pending, self.is_open) = (None, false);
            return false;
        }
        if run.starts_line && self.continues(&rows) {
            let draft = self.drafts.last_mut().expect("a draft is open");
            draft.rows.extend(rows);
            draft.is_loose = false;
            return true;
        }
        self.set_label(words, is_assigned);
        let label = self.pending.take().unwrap_or_default();
        self.is_open = size > 1 || run.starts_line || run.follows_separator || label.name.is_some();
        self.add(Draft {
            label,
            line,
            rows,
            is_loose: size == 1,
        });
        true
    }

    /// An empty line ends a list or a table, but not a column or a pair of them.
    fn continues(&self, rows: &[Row]) -> bool {
        let Some(draft) = self.drafts.last().filter(|_| self.is_open) else {
            return false;
        };
        let last = draft.rows.last().map_or(&[][..], Vec::as_slice);
        let is_named = draft.label.name.is_some();
        !self.follows_gap
            || is_named && last.last().is_some_and(Option::is_none)
            || last.len() == rows[0].len() && (last.len() == 2 || last.len() == 1 && is_named)
    }

    /// Gathers `a1 = 4, b1 = 0, a2 = 169` into lists, and `row 1`, `row 2` into a table.
    fn add(&mut self, new: Draft) {
        let is_home = |old: &&mut Draft| match new.label.name {
            Some(_) if new.is_loose => {
                let starts_again = new.label.is_numbered() && old.label == new.label;
                old.is_loose && old.label.name == new.label.name && !starts_again
            }
            _ => !new.is_loose && !old.is_loose && old.label.is_sibling(&new.label),
        };
        let is_same_name = |old: &&mut Draft| !new.is_loose || old.label.name == new.label.name;
        let recent = self.drafts.iter_mut().rev().take(4).find(is_same_name);
        match recent.filter(is_home) {
            Some(home) => {
                home.rows.extend(new.rows);
                self.is_open = false;
            }
            None => self.drafts.push(new),
        }
    }

    fn remark(&mut self, tokens: &[Token]) {
        if tokens
            .iter()
            .any(|token| token.text.contains(char::is_numeric))
        {
            let (line, what) = (tokens[0].line, format!("`{}`", short(excerpt(tokens))));
            self.remarks.push(Remark { line, what });
        }
    }
}

/// Whether a word has more digits in a row than `4x4` or `b2`, and is no name such as `a12`.
fn holds_number(word: &str) -> bool {
    let mut pairs = word.as_bytes().windows(2);
    pairs.any(|pair| pair.iter().all(u8::is_ascii_digit)) && Label::new(&[word]).name.is_none()
}

/// Whether this is the `+` of `{4, 169} + {0, 192}`.
fn is_sumset(line: &[Node], at: usize) -> bool {
    let is_plus = |node: &Node| node.token().is_some_and(|token| token.text == "+");
    let around = line.get(at.saturating_sub(1)..at.saturating_add(2));
    matches!(around, Some([left, plus, right]) if left.is_list() && is_plus(plus) && right.is_list())
}

/// The tokens of a node, unless it is a remark, which is noted by itself.
fn written(node: &Node) -> Vec<Token> {
    match node {
        Node::Token(token) => vec![token.clone()],
        Node::List(_, rows) => rows.iter().flatten().flatten().cloned().collect(),
        Node::Remark(_) => Vec::new(),
    }
}

fn count(rows: &[Row]) -> usize {
    rows.iter().flatten().flatten().count()
}
