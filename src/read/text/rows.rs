//! From the tokens of a list or a table to its rows and cells.

use super::token::{Kind, Token};

/// The cells of a row, with `None` for an empty one.
pub type Row = Vec<Option<Token>>;

pub fn items(tokens: &[Token]) -> impl Iterator<Item = &Token> {
    tokens.iter().filter(|token| token.kind.is_item())
}

/// The first of these separators that the tokens have.
pub fn separator(tokens: &[Token], choices: [Kind; 3]) -> Option<Kind> {
    let is_there = |kind: &Kind| tokens.iter().any(|token| token.kind == *kind);
    choices.into_iter().find(is_there)
}

/// The rows on one line. Semicolons part cells, unless each holds a list, as in `1, 2; 3, 4`.
pub fn of_line(tokens: &[Token]) -> Vec<Row> {
    let parts = || tokens.split(|token| token.kind == Kind::Semicolon);
    if parts().any(|part| items(part).count() > 1) {
        return parts().filter_map(row).collect();
    }
    row(tokens).into_iter().collect()
}

/// The rows between a pair of brackets. A line that a comma ends or starts is only wrapped.
pub fn in_brackets(tokens: &[Token]) -> Vec<Row> {
    let has_row_ends = tokens.iter().any(|token| token.kind == Kind::RowEnd);
    let mut parts: Vec<Vec<Token>> = Vec::new();
    let (mut is_ended, mut is_wrapped) = (true, false);
    for token in tokens {
        match token.kind {
            Kind::LineEnd | Kind::Gap if has_row_ends => {}
            Kind::Semicolon => is_ended = true,
            kind if kind.ends_line() => is_ended |= !is_wrapped,
            kind => {
                match parts.last_mut() {
                    Some(part) if !is_ended || kind == Kind::Comma => part.push(token.clone()),
                    _ => parts.push(vec![token.clone()]),
                }
                (is_ended, is_wrapped) = (false, kind == Kind::Comma);
            }
        }
    }
    parts.iter().filter_map(|part| row(part)).collect()
}

fn row(tokens: &[Token]) -> Option<Row> {
    items(tokens).next()?;
    let separator = separator(tokens, [Kind::Comma, Kind::Semicolon, Kind::Bar]);
    let parts = || tokens.split(|token| Some(token.kind) == separator);
    let is_filled = |part: &&[Token]| items(part).next().is_some();
    let has_commas = separator == Some(Kind::Comma) && parts().filter(is_filled).count() > 1;
    let mut row = Row::new();
    for part in parts() {
        let start = row.len();
        for item in items(part) {
            // Between commas, `282^2 -18^2` is one item.
            let is_term =
                has_commas && item.kind == Kind::Value && item.text.starts_with(['+', '-']);
            match row[start..].last_mut() {
                Some(Some(left)) if is_term => left.text += &item.text,
                _ => row.push(Some(item.clone())),
            }
        }
        row.resize(row.len().max(start + 1), None);
    }
    Some(row)
}
