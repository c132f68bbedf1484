//! Sees that nothing is dropped from a list that is used, by looking at its ends and its gaps.
//! Part of a solution is a solution too, so the mathematics would not notice.

use super::claim::Claim;
use super::label::{head, is_among, is_name, tail};
use super::lists::Gap;
use super::numbers::{Span, is_plain, starts_digits};
use super::page::Page;
use crate::error::{Error, Result};
use crate::wording::short;

/// Words with which a sentence goes on after a list.
const JOINING_WORDS: &str = "and or with together where which whose so but while then for are is \
    since because as giving gives that thus hence say respectively i.e. we it all each";
const SEPARATORS: [char; 10] = [' ', ',', ';', '|', '&', '\t', '\n', '"', '\'', '*'];
const PADDING: [char; 4] = [' ', '\n', '"', '\''];
const OPENERS: [char; 3] = ['(', '[', '{'];
const CLOSERS: [char; 3] = [')', ']', '}'];
/// No more of the text beside a list is looked at.
const CONTEXT: usize = 200;

/// Whether a word is surely meant as an item: `l69`, `SOO`, `#REF!` or an ellipsis.
pub fn is_spoiled_number(word: &str) -> bool {
    let digits = word.chars().filter(char::is_ascii_digit).count();
    let is_misread = word.len() > 1 && word.chars().all(|c| "0123456789OolISB".contains(c));
    let is_misread = is_misread && word != "So" && !is_name(word);
    let is_error = word.starts_with('#') && word[1..].starts_with(char::is_uppercase);
    let is_ellipsis = ["...", "…", "dots"].iter().any(|it| word.contains(it));
    digits >= 3 && digits + 1 >= word.len() || is_misread || is_error || is_ellipsis
}

fn ends_word(c: char) -> bool {
    SEPARATORS.contains(&c) || OPENERS.contains(&c) || CLOSERS.contains(&c)
}

pub fn check(page: &Page, claim: &Claim) -> Result {
    let text = &*page.text;
    let flaw = claim.flaw.map(|it| (it.start(), it.of(text)));
    let mut lists = (0..claim.parts.len()).filter_map(|at| Edges::of(text, claim, at));
    let Some((at, word)) = flaw.or_else(|| lists.find_map(|it| it.stray())) else {
        return Ok(());
    };
    let why = match (word, short(word)) {
        ("", _) => "an item of a list is missing here".into(),
        ("(", _) => "the bracket of this list is never closed".into(),
        (_, it) if is_plain(word) => format!("`{it}` has no place among the lists here"),
        (_, it) if word.contains("E+") => format!("`{it}` has lost digits to scientific notation"),
        (_, it) => format!("`{it}` stands in or beside a list, and is not a number"),
    };
    Err(Error::input(why).on_line(page.line(at)))
}

/// A plain list, and the text on both sides of it as far as another part of its claim.
struct Edges<'a> {
    text: &'a str,
    parts: &'a [Vec<Span>],
    items: &'a [Span],
    before: &'a str,
    after: &'a str,
    /// Whether each of those two reaches the other part.
    meets_part: [bool; 2],
    /// What parts its first two items, or else those of the other part.
    gap: &'a str,
    /// Whether it is a row of a table, which a lost item leaves too short.
    is_row: bool,
    is_opened: bool,
}

impl<'a> Edges<'a> {
    fn of(text: &'a str, claim: &'a Claim, at: usize) -> Option<Self> {
        let items = Some(&claim.parts[at]).filter(|_| !claim.is_scattered)?;
        let (start, end) = (items.first()?.start(), items.last()?.end());
        let beside = || claim.parts.iter().skip(at.saturating_sub(1)).take(3);
        let ends = beside().filter_map(|it| Some(it.last()?.end()));
        let starts = beside().filter_map(|it| Some(it.first()?.start()));
        let previous = ends.filter(|&it| it <= start).max();
        let next = starts.filter(|&it| it >= end).min();
        let before = tail(&text[previous.unwrap_or(0)..start], CONTEXT);
        let after = head(&text[end..next.unwrap_or(text.len())], CONTEXT);
        let gap = |it: &Vec<Span>| Some(&text[it.first()?.end()..it.get(1)?.start()]);
        let reached = [start - before.len(), end + after.len()];
        Some(Self {
            text,
            parts: &claim.parts,
            items,
            before,
            after,
            meets_part: [previous == Some(reached[0]), next == Some(reached[1])],
            gap: gap(items).or_else(|| beside().find_map(gap)).unwrap_or(","),
            is_row: claim.parts.len() > 2,
            is_opened: before.trim_end_matches(PADDING).ends_with(OPENERS),
        })
    }

    /// What stands in or beside the list and should not, with its offset. It is empty for an empty
    /// cell, and a bracket for one that is never closed.
    fn stray(&self) -> Option<(usize, &'a str)> {
        let (start, end) = (self.items.first()?.start(), self.items.last()?.end());
        let inner = |it: &[Span]| {
            let gap = &self.text[it[0].end()..it[1].start()];
            let word = gap.trim_matches(|c| SEPARATORS.contains(&c) || "{}<∩∪U∨→•".contains(c));
            let is_doubled = |mark| gap.len() > 1 && gap.matches(mark).count() > 1;
            let is_stray = match word {
                "" if gap.contains('\n') => false,
                "" if is_doubled('\t') => self.is_one_tab_enough(it[0]),
                "" => [',', ';', '|', '&'].into_iter().any(is_doubled),
                _ => !is_among(word, "and or"),
            };
            is_stray.then(|| (it[0].end() + gap.find(word).unwrap_or(0), word))
        };
        let holds_both = self.meets_part[1] && !self.after.contains('=');
        let is_closed = self.after.contains(CLOSERS) || holds_both || self.is_row;
        (self.items.windows(2).find_map(inner))
            .or_else(|| Some((start, self.operator().or_else(|| self.leading())?)))
            .or_else(|| self.trailing().map(|(at, word)| (end + at, word)))
            .or((self.is_opened && !is_closed).then_some((start, "(")))
    }

    /// Two tabs may only align a short item. They do not if a shorter one is followed by just one.
    fn is_one_tab_enough(&self, item: Span) -> bool {
        let stop = |it: Span| (it.end() - it.start()) / 8;
        let is_single = |it: &[Span]| &self.text[it[0].end()..it[1].start()] == "\t";
        let mut gaps = self
            .parts
            .iter()
            .take(3)
            .flat_map(|it| it.windows(2).take(20));
        gaps.any(|it| is_single(it) && stop(it[0]) <= stop(item))
    }

    /// As in `[4, 169] * 4`, `[4] + [169]`, `x + 4` or `169%,`. `A + B` is a sumset, though.
    fn operator(&self) -> Option<&'a str> {
        let after = self.after.trim_start_matches([' ', '"', '\'']);
        let after = after
            .strip_prefix(CLOSERS)
            .unwrap_or(after)
            .trim_start_matches(' ');
        let operand = after
            .get(1..)
            .unwrap_or("")
            .trim_start_matches([' ', '[', '{', '(']);
        let has_operand = operand.starts_with(char::is_alphanumeric);
        let is_union = after.starts_with("| {") && self.items.len() == 1 && !self.meets_part[1];
        if (after.starts_with(['+', '*', '^']) || is_union) && has_operand
            || self.after.starts_with("%,")
        {
            return Some(&after[..1]);
        }
        let before = self.before.trim_end_matches([' ', '"', '\'']);
        let outside = before.strip_suffix(OPENERS).map_or("", str::trim_end);
        let other = outside.strip_suffix('+').map_or("", str::trim_end);
        let is_joined = other.ends_with(CLOSERS) && !(self.meets_part[0] && other.len() < 3);
        (before.ends_with(['+', '^']) || is_joined).then_some("+")
    }

    /// Whether these separators would lead to one more item.
    fn goes_on(&self, separators: &str) -> bool {
        let is_wrapped = self.is_opened && separators.contains(',');
        !separators.is_empty() && (Gap::of(separators) == Gap::of(self.gap) || is_wrapped)
    }

    fn trailing(&self) -> Option<(usize, &'a str)> {
        let rest = self.after.trim_start_matches(SEPARATORS);
        let separators = &self.after[..self.after.len() - rest.len()];
        if self.is_opened && !self.is_row && rest.strip_prefix(OPENERS).is_some_and(starts_digits) {
            return Some((separators.len(), rest.split(SEPARATORS).next()?));
        }
        let word = rest.split(ends_word).next().filter(|it| !it.is_empty())?;
        let beyond = rest[word.len()..].trim_start_matches([' ', '"']);
        let is_stray = if starts_digits(word.trim_start_matches('-')) {
            // A comma is missing.
            separators == " " && (self.gap.contains(", ") || self.items.len() == 1)
        } else if is_spoiled_number(word.trim_end_matches([':', '='])) && !is_name(word) {
            self.goes_on(separators) || self.items.len() == 1
        } else {
            // Below a column, a line with more than one word is a sentence.
            let line = beyond
                .lines()
                .next()
                .filter(|_| Gap::of(self.gap) >= Gap::Line);
            let is_sentence = line.is_some_and(|it| it.contains(char::is_alphanumeric));
            let is_remark = word.starts_with(['#', '%', '/', '\\', '.']) || word.starts_with("--");
            let is_prose = is_remark || is_among(word.trim_end_matches('.'), JOINING_WORDS);
            let is_item = !(is_sentence || is_prose || self.is_label(word, beyond));
            self.goes_on(separators) && is_item && !self.is_row
        };
        is_stray.then_some((separators.len(), word))
    }

    /// Whether a word after the list leads something else.
    fn is_label(&self, word: &str, beyond: &str) -> bool {
        let is_last = self.meets_part[1] && !beyond.contains(char::is_alphanumeric);
        let leads_a_list = beyond.starts_with(['(', '[', '{', '<']) || is_name(word) || is_last;
        let is_assigned = word.contains([':', '=']) || beyond.starts_with([':', '=']);
        is_assigned || leads_a_list && !self.is_opened
    }

    fn leading(&self) -> Option<&'a str> {
        // What a minus sign becomes if its bytes are decoded in another encoding.
        let is_garbled = |c| "?—’”\u{fffd}".contains(c) || ('\u{80}'..='˜').contains(&c);
        if self.before.ends_with(is_garbled) && !self.before.ends_with('«') {
            return self.before.rsplit(ends_word).next();
        }
        let rest = self.before.trim_end_matches(SEPARATORS);
        let separators = &self.before[rest.len()..];
        let word = rest
            .rsplit(|c| ends_word(c) || c == '=' || c == ':')
            .next()?;
        let earlier = rest[..rest.len() - word.len()].trim_end_matches([' ', '"']);
        // Otherwise the word is a heading, or the end of a sentence.
        let is_opened = earlier.trim_end().ends_with([':', '=', '(', '[', '{']);
        let ends_part = self.meets_part[0] && earlier.len() < 3;
        let is_cell = earlier.ends_with([',', ';', '\t']) && !ends_part;
        let follows_item = earlier.trim_end().ends_with(|c: char| c.is_ascii_digit());
        let is_inside = is_opened || is_cell || follows_item && Gap::of(self.gap) != Gap::Comma;
        let is_stray = if is_plain(word) {
            separators == " " && self.gap.contains(", ") && (is_inside || earlier.ends_with(','))
        } else {
            let is_item = is_inside && !self.is_row && word.contains(char::is_alphabetic);
            self.goes_on(separators) && (is_item || is_spoiled_number(word))
        };
        (is_stray && !is_name(word) && !is_among(word, JOINING_WORDS)).then_some(word)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn what_stands_at_the_end_of_a_list_is_named_and_a_label_or_a_sentence_is_not() {
        let error = |list: &str| crate::read::read(format!("{list}\nB = 0, 192")).err();
        for (list, word) in [
            ("A = 4, 169, SOO", "`SOO`"),
            ("A = x, 4, 169", "`x`"),
            ("A = 4, 169 484", "`484`"),
            ("A = {âˆ’4, 169}", "`âˆ’`"),
            ("A = 4,, 169", "missing"),
        ] {
            assert!(error(list).unwrap().to_string().contains(word), "{list}");
        }
        for list in ["A = 4, 169, and so", "A: 4 169 count=2", "A,4,169,,"] {
            assert_eq!(error(list), None, "{list}");
        }
    }
}
