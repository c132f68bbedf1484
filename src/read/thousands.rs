//! Marks that may group digits or part two items: is `54,756` one number or two?
//!
//! A mark groups digits in a stretch of numbers when it always could, and something else is seen
//! to part the items. So `324, 54,756` has two members, and `4,169,484` has three.

use super::token::{Kind, Token};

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

/// Whether this is one number, with this mark between its thousands.
pub fn is_grouped(text: &str, mark: char) -> bool {
    let groups: Vec<_> = text.strip_prefix('-').unwrap_or(text).split(mark).collect();
    let are_digits = groups
        .iter()
        .all(|it| it.bytes().all(|c| c.is_ascii_digit()));
    groups.len() > 1 && are_digits && is_one_number(&groups)
}

/// Whether these pieces could be the groups of a number. Arithmetic may stand before and after.
fn is_one_number(groups: &[&str]) -> bool {
    let before = groups[0].trim_end_matches(|c: char| c.is_ascii_digit());
    let lead = &groups[0][before.len()..];
    let can_lead = (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && !before.ends_with(['^', '.', '_']);
    let has_three = |it: &&str| it.bytes().take_while(u8::is_ascii_digit).count() == 3;
    groups.len() == 1 || can_lead && groups[1..].iter().all(has_three)
}

/// Joins the groups of each number, line by line.
#[derive(Clone)]
pub struct Grouper {
    chosen: Option<Thousands>,
    has_points: bool,
    /// The mark that was taken to group digits, if any was.
    pub used: Option<Thousands>,
}

impl Grouper {
    /// One number with two points, anywhere in the text, shows that points are not decimal.
    pub fn new(text: &str, chosen: Option<Thousands>) -> Self {
        let mut numbers = text
            .split(|c: char| !c.is_ascii_digit() && c != '.')
            .map(|it| it.trim_end_matches('.'));
        let has_points = match chosen {
            Some(mark) => mark == Thousands::Point,
            None => numbers.any(|it| it.matches('.').count() > 1 && is_grouped(it, '.')),
        };
        Self {
            chosen,
            has_points,
            used: None,
        }
    }

    /// Whether `"1,198,800"` is one number.
    pub fn joins_quoted(&self) -> bool {
        self.chosen != Some(Thousands::None)
    }

    pub fn join(&mut self, mut tokens: Vec<Token>) -> Vec<Token> {
        if self.has_points {
            tokens = self.join_at(tokens, Thousands::Point);
        }
        for mark in [Thousands::Comma, Thousands::Space] {
            if self.chosen.is_none_or(|chosen| chosen == mark) {
                tokens = self.join_at(tokens, mark);
            }
        }
        tokens
    }

    fn join_at(&mut self, tokens: Vec<Token>, mark: Thousands) -> Vec<Token> {
        let is_plain = |it: &Token| it.is_number() || it.is_separator();
        let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
        for stretch in tokens.chunk_by(|x, y| is_plain(x) && is_plain(y)) {
            let runs = runs(stretch, mark);
            let groups = |run: &[Token]| -> Vec<String> {
                let numbers = run.iter().filter(|it| it.is_number());
                let pieces =
                    numbers.flat_map(|it| it.text.split(|c| c == '.' && mark == Thousands::Point));
                pieces.filter(|it| !it.is_empty()).map(Into::into).collect()
            };
            let is_number =
                |run: &[Token]| is_one_number(&Vec::from_iter(groups(run).iter().map(|it| &**it)));
            let numbers = || runs.iter().filter(|run| run[0].is_number());
            let is_bracketed = joined.last().is_some_and(|last| last.kind == Kind::Open);
            let parts_items = |run: &&[Token]| {
                run[0].is_separator() && !(is_bracketed && run[0].kind == Kind::Semicolon)
            };
            let has_separator = runs.iter().any(parts_items);
            let is_parted = numbers().count() > 1
                && (has_separator || mark == Thousands::Comma && runs.len() == numbers().count());
            // A short row of a table is grouped as the rows before it were.
            let is_row = self.used == Some(mark) && stretch.len() == tokens.len() && has_separator;
            let is_shown = self.chosen.is_some()
                || mark == Thousands::Point
                || (is_parted || is_row) && numbers().all(|it| is_number(it));
            for &run in &runs {
                let groups = groups(run);
                // Nobody writes an item as `000` or `054`.
                let has_zeros =
                    || mark == Thousands::Comma && groups[1..].iter().any(|it| it.starts_with('0'));
                if groups.len() > 1 && (is_shown || has_zeros()) && is_number(run) {
                    let span = run[0].span.start..run[run.len() - 1].span.end;
                    joined.push(Token {
                        text: groups.join("_"),
                        span,
                        ..run[0].clone()
                    });
                    self.used = Some(mark);
                } else {
                    joined.extend_from_slice(run);
                }
            }
        }
        joined
    }
}

/// Cuts a stretch into numbers with only the mark between them, and single other tokens.
fn runs(mut stretch: &[Token], mark: Thousands) -> Vec<&[Token]> {
    let mut runs = Vec::new();
    while !stretch.is_empty() {
        let mut last = 0;
        let step = if mark == Thousands::Comma { 2 } else { 1 };
        while let Some([x, .., y]) = stretch.get(last..=last + step)
            && x.is_number()
            && y.is_number()
            && match mark {
                Thousands::Point => x.span.end == y.span.start && y.text.starts_with('.'),
                _ => {
                    x.span.end + 1 == y.span.start
                        && (step == 1 || stretch[last + 1].kind == Kind::Comma)
                }
            }
        {
            last += step;
        }
        runs.extend(stretch.split_off(..=last));
    }
    runs
}
