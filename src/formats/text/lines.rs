//! Reads line by line, and tells lists and tables from the words around them.

use super::brackets::Node;
use super::columns::{Header, Line};
use super::label::Label;
use super::rows::{self, Row, items};
use super::tokens::{Kind, Token};
use super::{Remark, excerpt};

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
    header: Option<Header>,
    /// Whether a line of numbers would continue the last draft.
    is_open: bool,
    follows_gap: bool,
}

impl Reader {
    pub fn read(nodes: &[Node]) -> Self {
        let mut reader = Self::default();
        let ends_line = |node: &Node| node.token().is_some_and(|token| token.kind.ends_line());
        for line in nodes.split_inclusive(ends_line) {
            let is_void = |node: &Node| {
                ends_line(node) || node.token().is_some_and(|t| t.kind.is_separator())
            };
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
        let has_list = line.iter().any(|node| matches!(node, Node::List(..)));
        match self
            .header
            .as_mut()
            .filter(|_| !has_list)
            .map(|header| header.read(&tokens))
        {
            Some(Line::Record) => return,
            Some(Line::Remark) if Header::of(&tokens).is_none() => return self.remark(&tokens),
            _ => self.end_columns(),
        }
        self.header = Header::of(&tokens).filter(|_| !has_list);
        if self.header.is_some() {
            (self.pending, self.is_open) = (None, false);
        } else if self.statements(line) {
            self.remark(&tokens);
        }
    }

    fn end_columns(&mut self) {
        for column in self.header.take().into_iter().flat_map(Header::into_lists) {
            self.drafts.push(Draft {
                label: column.label,
                line: column.members[0].line,
                rows: column.members.into_iter().map(|m| vec![Some(m)]).collect(),
                is_loose: false,
            });
        }
    }

    /// Reads the labels and lists on a line. Tells whether it has a number that is in none of them.
    fn statements(&mut self, line: &[Node]) -> bool {
        let mut words: Vec<&str> = Vec::new();
        let (mut at, mut is_assigned, mut has_stray) = (0, false, false);
        while let Some(node) = line.get(at) {
            let next = line.get(at + 1);
            match node {
                Node::Token(token) if token.kind == Kind::Assign => {
                    self.set_label(&std::mem::take(&mut words), is_assigned);
                    is_assigned = true;
                }
                Node::Token(token) if starts_numbers(token, next) => {
                    let run = Run::at(line, at);
                    let is_assigned = std::mem::take(&mut is_assigned);
                    has_stray |= !self.numbers(&run, &std::mem::take(&mut words), is_assigned);
                    at = run.end;
                    continue;
                }
                Node::Token(token) if token.kind.is_item() => words.push(&token.text),
                Node::List(bracket, rows) => {
                    let is_cited = !is_assigned && !words.is_empty() && count(rows) <= 1;
                    self.set_label(&std::mem::take(&mut words), is_assigned);
                    let label = self.pending.take().unwrap_or_default();
                    if is_cited && label.name.is_none() {
                        has_stray |= count(rows) > 0;
                    } else {
                        let beside = [at.checked_sub(1).map(|before| &line[before]), next];
                        self.list(label, bracket.line, rows, beside);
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
        has_stray
    }

    /// In `A = np.array(` and `A: list[int] =`, the first label stands.
    fn set_label(&mut self, words: &[&str], is_assigned: bool) {
        let label = Label::new(words);
        let has_name = self
            .pending
            .as_ref()
            .is_some_and(|label| label.name.is_some());
        if label.name.is_some() || !words.is_empty() && !(is_assigned && has_name) {
            self.pending = Some(label);
        }
        self.is_open = false;
    }

    fn list(&mut self, label: Label, line: usize, rows: &[Row], beside: [Option<&Node>; 2]) {
        let mut rows = rows.to_vec();
        // Arithmetic on a whole list is refused rather than left out.
        let operators = beside
            .into_iter()
            .flatten()
            .filter(|node| node.is(Kind::Operator));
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
            let (line, text) = (tokens[0].line, excerpt(tokens));
            self.remarks.push(Remark { line, text });
        }
    }
}

fn count(rows: &[Row]) -> usize {
    rows.iter().flatten().flatten().count()
}

/// A value starts numbers unless it ends a label, as in `Row 1:`. So does a word that looks like
/// a mistyped member, which must not pass for a label.
fn starts_numbers(token: &Token, next: Option<&Node>) -> bool {
    let next = next.and_then(Node::token).map(|next| next.kind);
    match token.kind {
        Kind::Value => next != Some(Kind::Assign),
        Kind::Word => {
            is_mistyped(token) && next.is_none_or(|k| k == Kind::Value || k.is_separator())
        }
        _ => false,
    }
}

fn is_mistyped(word: &Token) -> bool {
    let digits = word.text.bytes().filter(u8::is_ascii_digit).count();
    let is_shape = word.text.len() <= 5 && word.text.contains(['x', 'X']);
    let is_indexed = Label::new(&[&word.text]).name.is_some();
    digits >= 2 && digits + 1 == word.text.chars().count() && !is_shape && !is_indexed
}

/// Numbers that follow one another on a line.
struct Run {
    tokens: Vec<Token>,
    /// The first node after them.
    end: usize,
    starts_line: bool,
    follows_separator: bool,
    ends_line: bool,
}

impl Run {
    fn at(line: &[Node], first: usize) -> Self {
        let is_separator = |node: &&Node| node.token().is_some_and(|t| t.kind.is_separator());
        let start = first - line[..first].iter().rev().take_while(is_separator).count();
        let mut tokens: Vec<_> = line[start..=first]
            .iter()
            .filter_map(Node::token)
            .cloned()
            .collect();
        let mut end = first + 1;
        while let Some(node) = line.get(end) {
            let next = line[end + 1..]
                .iter()
                .take(2)
                .find(|node| !is_separator(node));
            match node {
                Node::List(..) => break,
                Node::Remark(_) => {}
                Node::Token(token) if token.kind == Kind::Assign => break,
                Node::Token(token) if token.kind != Kind::Word => tokens.push(token.clone()),
                Node::Token(word)
                    if word.text == "and" && next.is_some_and(|n| n.is(Kind::Value)) => {}
                Node::Token(word) if is_among_members(word, next, &tokens) => {
                    tokens.push(word.clone())
                }
                Node::Token(_) => break,
            }
            end += 1;
        }
        // The separator after a label starts no empty cell.
        if start > 0 {
            tokens.drain(..first - start);
        }
        Self {
            tokens,
            end,
            starts_line: start == 0,
            follows_separator: 0 < start && start < first,
            ends_line: end == line.len(),
        }
    }
}

/// Whether a word stands where a member should, rather than starting a remark or a label.
fn is_among_members(word: &Token, next: Option<&Node>, before: &[Token]) -> bool {
    let has_two = items(before).nth(1).is_some();
    let is_sign = !word.text.contains(char::is_alphanumeric);
    match next {
        Some(next) if next.is(Kind::Assign) => false,
        _ if is_mistyped(word) => true,
        Some(next) if next.is(Kind::Value) => has_two || is_sign,
        Some(_) => false,
        None => {
            has_two
                && (is_sign || word.text.contains(char::is_numeric) || word.text.starts_with('\\'))
        }
    }
}
