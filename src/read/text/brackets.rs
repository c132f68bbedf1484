//! Finds the lists and tables that stand in brackets. Other brackets, such as those of a JSON
//! object or a LaTeX document, are looked through.

use super::rows::{self, Row};
use super::token::{Kind, Token};
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::wording::short;

const NESTING: usize = 64;

pub enum Node {
    Token(Token),
    /// Its opening bracket, and its rows.
    List(Token, Vec<Row>),
    /// Words in brackets, with a number among them.
    Remark(Token),
}

impl Node {
    pub fn token(&self) -> Option<&Token> {
        match self {
            Self::Token(token) => Some(token),
            _ => None,
        }
    }

    /// Where a member should be, a list or a remark is one item that is no number.
    pub fn to_token(&self) -> Token {
        match self {
            Self::Token(token) => token.clone(),
            Self::List(token, _) | Self::Remark(token) => Token {
                kind: Kind::Word,
                ..token.clone()
            },
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(..))
    }

    pub fn is_separator(&self) -> bool {
        self.token().is_some_and(|token| token.kind.is_separator())
    }

    pub fn is(&self, kind: Kind) -> bool {
        self.token().is_some_and(|token| token.kind == kind)
    }
}

pub fn group(tokens: Vec<Token>) -> Result<Vec<Node>> {
    let mut nodes = Vec::new();
    // Each open bracket, and the nodes that came before it.
    let mut open: Vec<(Token, Vec<Node>)> = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Open if open.len() == NESTING => {
                return Err(Error::from(Limit::new(NESTING, "nested brackets")).on_line(token.line));
            }
            Kind::Open => open.push((token, std::mem::take(&mut nodes))),
            Kind::Close => match open.pop() {
                Some((bracket, before)) => {
                    let inside = std::mem::replace(&mut nodes, before);
                    let is_assigned = nodes.last().is_some_and(|last| last.is(Kind::Assign));
                    nodes.extend(closed(bracket, inside, is_assigned));
                }
                None if token.text == ")" || token.text.starts_with("\\end") => {}
                None => return Err(unmatched(&token, "opened")),
            },
            _ => nodes.push(Node::Token(token)),
        }
    }
    while let Some((bracket, mut before)) = open.pop() {
        // A list that was cut short may still be a solution, and a smaller one.
        let first = nodes.iter().find(|node| !node.is(Kind::LineEnd));
        if bracket.text != "(" || !first.is_none_or(|first| first.is(Kind::Word)) {
            return Err(unmatched(&bracket, "closed"));
        }
        before.append(&mut nodes);
        nodes = before;
    }
    Ok(nodes)
}

fn unmatched(bracket: &Token, what: &str) -> Error {
    let (line, text) = (bracket.line, short(&bracket.text));
    Error::input(format!(
        "this `{text}` is never {what}; is the text cut short?"
    ))
    .on_line(line)
}

/// What a pair of brackets with these nodes inside stands for.
fn closed(bracket: Token, inside: Vec<Node>, is_assigned: bool) -> Vec<Node> {
    let count = |kind| inside.iter().filter(|node| node.is(kind)).count();
    let (values, words) = (
        count(Kind::Value),
        count(Kind::Word) + count(Kind::Operator),
    );
    let lists = inside.iter().filter(|node| node.is_list()).count();
    let is_environment = bracket.text.starts_with("\\begin");
    let has_labels = words > 0 && (count(Kind::Assign) > 0 || is_environment);
    if has_labels || values + lists == 0 && words > 0 {
        return looked_through(bracket, inside);
    }
    if lists == 0 && !is_assigned && words > 0 && (words >= values || values < 3) {
        let tokens: Vec<_> = inside.iter().map(Node::to_token).collect();
        let text = super::excerpt(&tokens);
        return vec![Node::Remark(Token { text, ..bracket })];
    }
    // An `=` or a remark among the members is refused, like a word.
    let members = || {
        let unlisted = inside.iter().filter(|node| !node.is_list());
        let mut tokens: Vec<_> = unlisted.map(Node::to_token).collect();
        for token in tokens.iter_mut().filter(|token| token.kind == Kind::Assign) {
            token.kind = Kind::Word;
        }
        rows::in_brackets(&tokens)
    };
    let is_table = |node: &Node| matches!(node, Node::List(_, rows) if is_wide_and_tall(rows));
    if lists > 0 && (words > 0 && !is_assigned || inside.iter().any(is_table)) {
        return looked_through(bracket, inside);
    }
    let mut rows = members();
    for node in inside {
        if let Node::List(_, inner) = node {
            rows.push(inner.concat());
        }
    }
    vec![Node::List(bracket, rows)]
}

fn is_wide_and_tall(rows: &[Row]) -> bool {
    rows.len() > 1 && rows.iter().any(|row| row.iter().flatten().count() > 1)
}

/// A LaTeX environment starts a line of its own, so that a table's first row is like the others.
fn looked_through(bracket: Token, mut inside: Vec<Node>) -> Vec<Node> {
    if bracket.text.starts_with("\\begin") {
        let kind = Kind::LineEnd;
        inside.insert(
            0,
            Node::Token(Token {
                kind,
                ..bracket.clone()
            }),
        );
        inside.push(Node::Token(Token { kind, ..bracket }));
    }
    inside
}
