//! From lines to statements. A statement is a line, and any further ones that its brackets span.

use super::token::{Kind, Token};
use super::tokens::Tokenizer;
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::wording::short;

const NESTING: Limit = Limit::new(64, "nested brackets");

/// A token, or an opening bracket and what it encloses.
pub struct Node {
    pub token: Token,
    pub inside: Vec<Node>,
}

impl Node {
    pub fn is(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    /// Whether a number stands here, or anywhere inside.
    pub fn has_number(&self) -> bool {
        self.token.is_number()
            || self.token.is_mistyped()
            || self.inside.iter().any(Self::has_number)
    }
}

/// Reads the next statement, if there is one. After an error it goes on with the statement's
/// second line, so that one missing bracket does not hide the rest of the text.
pub fn statement<'a>(
    lines: &mut (impl Iterator<Item = (usize, &'a str)> + Clone),
    tokenizer: &mut Tokenizer,
    mut commented: impl FnMut(usize),
) -> Option<Result<Vec<Node>>> {
    let (mut nodes, mut open) = (Vec::new(), Vec::new());
    let mut second = None;
    let outcome = loop {
        let Some((line, text)) = lines.next() else {
            break match open.pop() {
                Some((bracket, _)) => Err(unmatched(&bracket, "closed")),
                None if nodes.is_empty() => return None,
                None => Ok(nodes),
            };
        };
        let tokens = tokenizer.line(text, line, !open.is_empty());
        second.get_or_insert_with(|| (lines.clone(), tokenizer.clone()));
        if tokenizer.has_comment {
            commented(line);
        }
        if let Err(error) = tokens
            .into_iter()
            .try_for_each(|it| add(it, &mut nodes, &mut open))
        {
            break Err(error);
        }
        if open.is_empty() && nodes.last().is_some_and(|last| last.token.ends_row()) {
            break Ok(nodes);
        }
    };
    if let (Err(_), Some(second)) = (&outcome, second) {
        (*lines, *tokenizer) = second;
    }
    Some(outcome)
}

/// `open` has each open bracket, and the nodes that came before it.
fn add(token: Token, nodes: &mut Vec<Node>, open: &mut Vec<(Token, Vec<Node>)>) -> Result {
    // A round bracket in prose may never be closed. Inside another bracket it is code.
    while token.ends_row()
        && open.iter().all(|(bracket, _)| bracket.text == "(")
        && nodes.first().is_some_and(|first| first.is(Kind::Word))
        && let Some((_, before)) = open.pop_if(|(bracket, _)| bracket.text == "(")
    {
        nodes.splice(..0, before);
    }
    match token.kind {
        Kind::Open => {
            NESTING
                .allows(open.len() + 1)
                .map_err(|limit| Error::from(limit).on_line(token.line))?;
            open.push((token, std::mem::take(nodes)));
        }
        Kind::Close => match open.pop() {
            Some((token, before)) => {
                let inside = std::mem::replace(nodes, before);
                nodes.push(Node { token, inside });
            }
            None if token.text == ")" => {}
            None => return Err(unmatched(&token, "opened")),
        },
        _ => nodes.push(Node {
            token,
            inside: Vec::new(),
        }),
    }
    Ok(())
}

/// A list that was cut short may still be a solution, and a smaller one.
fn unmatched(bracket: &Token, what: &str) -> Error {
    let why = format!(
        "this `{}` is never {what}; is the text cut short?",
        short(&bracket.text)
    );
    Error::input(why).on_line(bracket.line)
}
