//! The account of the numbers in a text that are in no solution.

use super::list::List;
use crate::wording::{joined, short};
use std::collections::BTreeMap;

/// The most lines that are named, and the most passages of one line.
const QUOTED: usize = 8;

#[derive(Default)]
pub struct Unused {
    /// The lines whose comments hold a digit.
    commented: Vec<usize>,
    /// What each line leaves out. `None` stands for the line itself.
    passages: BTreeMap<usize, Vec<Option<String>>>,
    has_more: bool,
}

impl Unused {
    pub fn comment(&mut self, line: usize) {
        if self.commented.len() < QUOTED {
            self.commented.push(line);
        } else {
            self.has_more = true;
        }
    }

    pub fn list(&mut self, list: &List) {
        let mut what = match list.cells.len() {
            1 => "a number".into(),
            count => format!("a list of {count} numbers"),
        };
        if !list.label.text.is_empty() {
            what += &format!(" after `{}`", short(&list.label.text));
        }
        self.passage(list.line, Some(what));
    }

    pub fn passage(&mut self, line: usize, what: Option<String>) {
        let passages = self.passages.entry(line).or_default();
        if passages.len() < QUOTED && !passages.contains(&what) {
            passages.push(what);
        }
        if self.passages.len() > QUOTED {
            self.has_more = self.passages.pop_last().is_some();
        }
    }

    /// `lines` are those of the text, with their numbers.
    pub fn notes<'a>(self, lines: impl Iterator<Item = (usize, &'a str)>) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.commented.is_empty() {
            let s = if self.commented.len() > 1 { "s" } else { "" };
            let lines = joined(&self.commented, ", ");
            notes.push(format!("not used: the comment{s} on line{s} {lines}"));
        }
        for (line, text) in lines.filter(|it| self.passages.contains_key(&it.0)) {
            let whole = format!("`{}`", short(text.trim()));
            let passages = self.passages[&line].iter();
            let what = joined(passages.map(|it| it.as_ref().unwrap_or(&whole)), ", ");
            notes.push(format!("not used, on line {line}: {what}"));
        }
        if self.has_more {
            notes.push("not used: numbers on further lines".into());
        }
        notes
    }
}
