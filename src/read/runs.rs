//! Numbers that stand in no brackets, and where they end among the words of a line.

use super::brackets::Node;
use super::label::is_filler;
use super::thousands::is_grouped;
use super::token::{Kind, Token};
use crate::wording::joined;

fn is_remark(node: &Node) -> bool {
    let is_word = |it: &Node| it.is(Kind::Word) && !it.token.is_mistyped();
    node.token.text == "(" && node.inside.iter().any(is_word)
}

/// The tokens of some nodes, as items of a list. Brackets can be no item, unless they are a remark.
pub fn tokens_of(nodes: &[Node]) -> Vec<Token> {
    let token = |node: &Node| {
        let inside = || joined(node.inside.iter().map(|it| &it.token.text), "");
        let (kind, text) = match node.token.kind {
            // A spreadsheet's negative may have its digits grouped, as in `(3,344)`.
            Kind::Open if node.token.text == "(" && is_grouped(&inside(), ',') => {
                (Kind::Number, format!("({})", inside().replace(',', "_")))
            }
            Kind::Open if !is_remark(node) => {
                (Kind::Word, format!("{}{}", node.token.text, inside()))
            }
            _ => return node.token.clone(),
        };
        Token {
            kind,
            text,
            ..node.token.clone()
        }
    };
    nodes.iter().map(token).collect()
}

/// Where the numbers that start here end. Words among or after them belong to the list, where
/// they are errors, unless they label the next one. In a sentence, two words end the list too.
pub fn run_end(nodes: &[Node], start: usize, is_strict: bool) -> usize {
    let mut end = start + 1;
    loop {
        let is_between = |it: &&Node| {
            it.token.is_separator() || it.token.is_item() && !it.token.is_number() || is_remark(it)
        };
        let between = &nodes[end..end + nodes[end..].iter().take_while(is_between).count()];
        let words = Vec::from_iter(
            (end..)
                .zip(between)
                .filter(|(_, it)| it.token.is_item() && !is_filler(&it.token.text)),
        );
        let next = nodes.get(end + between.len());
        let is_sentence = !is_strict && words.len() > 1
            || between.iter().filter(|it| it.token.is_item()).count() > 1 && words.is_empty();
        let is_heading = next.is_some_and(|it| it.token.is_number())
            && nodes
                .get(end + between.len() + 1)
                .is_some_and(|it| it.is(Kind::Assign))
            && !words.is_empty();
        match next.map(|it| it.token.kind) {
            _ if is_sentence => return end,
            None => return nodes.len(),
            Some(Kind::Number) if !is_heading => end += between.len() + 1,
            Some(Kind::Assign | Kind::Open | Kind::Number) => {
                return words.last().map_or(end, |(at, _)| *at);
            }
            Some(_) => return end,
        }
    }
}
