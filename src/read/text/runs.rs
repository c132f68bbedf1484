//! Numbers that stand in no brackets: where they start and end among the words of a line.

use super::brackets::Node;
use super::label::Label;
use super::rows::items;
use super::token::{Kind, Token};

/// What stands in the middle of a shape such as `4x4`.
const TIMES: [char; 3] = ['x', 'X', '×'];

/// A value starts numbers unless it ends a label, as in `Row 1:`. So does a word that looks like
/// a mistyped member, which must not pass for a label.
pub fn starts_numbers(token: &Token, next: Option<&Node>) -> bool {
    let next = next.and_then(Node::token).map(|next| next.kind);
    match token.kind {
        Kind::Value => next != Some(Kind::Assign),
        Kind::Word => {
            is_mistyped(token) && next.is_none_or(|k| k == Kind::Value || k.is_separator())
        }
        _ => false,
    }
}

/// Whether a word is a number with one wrong character.
pub fn is_mistyped(word: &Token) -> bool {
    let digits = word.text.bytes().filter(u8::is_ascii_digit).count();
    let is_shape = digits <= 4 && word.text.trim_matches(TIMES).contains(TIMES);
    let is_indexed = Label::new(&[&word.text]).name.is_some();
    digits >= 2 && digits + 1 == word.text.chars().count() && !is_shape && !is_indexed
}

/// Numbers that follow one another on a line.
pub struct Run {
    pub tokens: Vec<Token>,
    /// The first node after them.
    pub end: usize,
    pub starts_line: bool,
    pub follows_separator: bool,
    pub ends_line: bool,
}

impl Run {
    pub fn at(line: &[Node], first: usize) -> Self {
        let is_separator = |node: &&Node| node.is_separator();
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
