//! Marks that may group digits or part two items: is `54,756` one number or two?
//!
//! A mark groups digits in a stretch of numbers when it always could, and something else is seen
//! to part the items. So `324, 54,756` has two members, and `4,169,484` has three.

use super::item::{can_lead, is_grouped, leading_digits};
use super::token::{Kind, Token};

use std::ops::Range;

/// What groups the digits of long numbers.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumMessage,
    strum::EnumString,
    strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Thousands {
    /// Commas and spaces always part two items
    None,
    /// 1,198,800 is one number
    Comma,
    /// 1.198.800 is one number
    Point,
    /// 1 198 800 is one number
    Space,
}

/// Joins the groups of each number. Also gives the mark that was taken to group digits, if any.
pub fn join(mut tokens: Vec<Token>, chosen: Option<Thousands>) -> (Vec<Token>, Option<Thousands>) {
    let allows = |mark| chosen.is_none_or(|chosen| chosen == mark);
    let mut used = None;
    if allows(Thousands::Point) && remove_points(&mut tokens, chosen.is_some()) {
        used = Some(Thousands::Point);
    }
    for mark in [Thousands::Comma, Thousands::Space] {
        if allows(mark) {
            let before = tokens.len();
            tokens = join_at(&tokens, mark, chosen.is_some());
            used = if tokens.len() < before {
                Some(mark)
            } else {
                used
            };
        }
    }
    (tokens, used)
}

/// One number with two points shows that points are not decimal.
fn remove_points(tokens: &mut [Token], is_chosen: bool) -> bool {
    let is_pointed = |token: &Token| token.kind == Kind::Value && is_grouped(&token.text, '.');
    let mut pointed: Vec<_> = tokens.iter_mut().filter(|t| is_pointed(t)).collect();
    let has_two = |token: &&mut Token| token.text.matches('.').count() > 1;
    if !is_chosen && !pointed.iter().any(has_two) {
        return false;
    }
    for token in &mut pointed {
        token.text = token.text.replace('.', "_");
    }
    !pointed.is_empty()
}

fn join_at(tokens: &[Token], mark: Thousands, is_chosen: bool) -> Vec<Token> {
    let is_plain = |t: &Token| t.kind == Kind::Value || t.kind.is_separator() || t.kind.ends_line();
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    for stretch in tokens.chunk_by(|left, right| is_plain(left) && is_plain(right)) {
        let is_bracketed = joined.last().is_some_and(|last| last.kind == Kind::Open);
        let mut runs = runs(stretch, mark);
        let is_number = |run: &Range<usize>| is_one_number(&stretch[run.clone()]);
        let shows_separator = |pair: &[Range<usize>]| {
            let between = &stretch[pair[0].end..pair[1].start];
            let ends_row =
                |t: &Token| t.kind.ends_line() || is_bracketed && t.kind == Kind::Semicolon;
            !between.iter().any(ends_row) && (mark == Thousands::Comma || !between.is_empty())
        };
        let groups =
            is_chosen || runs.iter().all(is_number) && runs.windows(2).any(shows_separator);
        // Nobody writes an item as `000` or `054`.
        let has_zeros = |run: &Range<usize>| {
            values(&stretch[run.clone()])
                .skip(1)
                .any(|v| v.starts_with('0'))
        };
        runs.retain(|run| is_number(run) && (groups || mark == Thousands::Comma && has_zeros(run)));
        let mut at = 0;
        for run in runs {
            joined.extend_from_slice(&stretch[at..run.start]);
            let texts: Vec<_> = values(&stretch[run.clone()]).collect();
            joined.push(Token {
                text: texts.join("_"),
                end: stretch[run.end - 1].end,
                ..stretch[run.start].clone()
            });
            at = run.end;
        }
        joined.extend_from_slice(&stretch[at..]);
    }
    joined
}

/// The values of a stretch, in runs with only the mark between them.
fn runs(stretch: &[Token], mark: Thousands) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (at, token) in stretch
        .iter()
        .enumerate()
        .filter(|(_, t)| t.kind == Kind::Value)
    {
        let continues = |run: &&mut Range<usize>| {
            let is_next = stretch[run.end - 1].end + 1 == token.start;
            is_next
                && match &stretch[run.end..at] {
                    [] => mark == Thousands::Space,
                    [between] => mark == Thousands::Comma && between.kind == Kind::Comma,
                    _ => false,
                }
        };
        match runs.last_mut().filter(continues) {
            Some(run) => run.end = at + 1,
            None => runs.push(at..at + 1),
        }
    }
    runs
}

fn values(run: &[Token]) -> impl Iterator<Item = &str> {
    let values = run.iter().filter(|token| token.kind == Kind::Value);
    values.map(|token| token.text.as_str())
}

fn is_one_number(run: &[Token]) -> bool {
    let mut pairs = values(run).zip(values(run).skip(1)).enumerate();
    pairs.all(|(i, (left, right))| {
        leading_digits(right) == 3 && (i > 0 && left.len() == 3 || can_lead(left))
    })
}
