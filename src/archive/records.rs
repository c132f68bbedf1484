//! The records of each shape, for the report and as Markdown.

use super::{Contents, Entry, Known, UNSOURCED};
use crate::error::short;
use sumsq_check::{Shape, printable};

/// A class, and how it stands to the sources.
pub struct Standing<'a> {
    pub entry: &'a Entry,
    /// Whether it has a source, or is a part of a class that has: some rows of a published
    /// solution are no discovery.
    pub is_sourced: bool,
    /// Whose it is, in one line of untrusted text.
    pub whose: String,
}

/// The standing of each class of an archive, in their order.
pub(super) fn standings(contents: &Contents) -> Vec<Standing<'_>> {
    let known = Known::new(contents.entries().cloned().collect());
    let standings = contents.entries().map(|entry| {
        let sourced = known.identify(&entry.class).sourced();
        let whose = match sourced {
            Some(own) if own.class == entry.class => own.credit.headline(),
            Some(whole) => {
                let shape = whole.class.solution().shape();
                format!("part of a {shape} in {}", whole.credit.headline())
            }
            None => format!("{UNSOURCED} ({})", entry.credit.headline()),
        };
        Standing {
            entry,
            is_sourced: sourced.is_some(),
            whose,
        }
    });
    standings.collect()
}

/// The classes of one shape, lowest first. There is at least one.
pub struct Record<'a>(&'a [Standing<'a>]);

impl<'a> Record<'a> {
    /// One for each shape of at least 3x3.
    pub(super) fn all(standings: &'a [Standing]) -> Vec<Self> {
        let shape = |standing: &Standing| standing.entry.class.solution().shape();
        let records = standings.chunk_by(|x, y| shape(x) == shape(y)).map(Self);
        records.filter(|it| it.shape().columns >= 3).collect()
    }

    pub fn classes(&self) -> &[Standing<'a>] {
        self.0
    }

    pub fn lowest(&self) -> &Standing<'a> {
        &self.0[0]
    }

    pub fn shape(&self) -> Shape {
        self.lowest().entry.class.solution().shape()
    }

    pub fn least_height(&self) -> String {
        short(self.lowest().entry.class.solution().height())
    }

    pub fn unsourced(&self) -> usize {
        self.0.iter().filter(|it| !it.is_sourced).count()
    }
}

/// The table of records.
pub fn markdown(contents: &Contents) -> String {
    let mut table = format!("| shape | classes | {UNSOURCED} | least height | credit claimed |\n");
    table += "|---|--:|--:|--:|---|\n";
    for record in Record::all(&standings(contents)) {
        table += &format!(
            "| {} | {} | {} | {} | {} |\n",
            record.shape(),
            record.classes().len(),
            record.unsourced(),
            record.least_height(),
            markdown_text(&record.lowest().whose)
        );
    }
    table
}

fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text, 200).chars() {
        if r"\`*_[]<>|&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
