//! The records of each shape, for the report and as Markdown.

use super::Contents;
use super::receipt::Receipt;
use crate::error::{Error, Result};
use crate::known::catalogue;
use crate::known::credit::{KnownClass, UNSOURCED};
use crate::known::identity::Known;
use crate::solution::Class;
use crate::wording::{joined, short};
use std::collections::BTreeSet;
use sumsq_check::{Shape, printable};

/// The lines between which a Markdown file holds the table.
const MARKERS: [&str; 2] = ["<!-- records -->", "<!-- /records -->"];

/// A class, and how it stands to the sources.
pub struct Standing<'a> {
    pub entry: &'a KnownClass,
    /// Whether it has a source, or is a part of a class or a value of a family that has: some rows
    /// of a published solution are no discovery.
    pub is_sourced: bool,
    /// Whose it is, in one line of untrusted text.
    pub whose: String,
    /// The classes of the same archive that it is a part of.
    pub part_of: Vec<&'a Class>,
    pub contains: Vec<&'a Class>,
}

impl Standing<'_> {
    /// Whose it is, with all of its own sources.
    pub fn credit(&self) -> String {
        let others = self
            .entry
            .credit
            .sources
            .iter()
            .filter(|it| **it != self.whose);
        joined([&self.whose].into_iter().chain(others), "; ")
    }
}

/// The standing of each class of an archive, in their order.
pub(super) fn standings(contents: &Contents) -> Vec<Standing<'_>> {
    // An archive of someone's own finds has no sources, which the built-in catalogue may have.
    let entries = contents.entries().cloned().chain(catalogue::built_in());
    let known = Known::new(entries.collect());
    let held: BTreeSet<_> = contents.entries().map(|entry| &entry.class).collect();
    let classes = |entries: &[&KnownClass]| {
        let classes = entries.iter().filter_map(|entry| held.get(&entry.class));
        classes.copied().collect()
    };
    let standings = contents.entries().map(|entry| {
        let identity = known.identify(&entry.class);
        let whose = match identity.sourced() {
            Some(own) if own.class == entry.class => own.credit.headline(),
            Some(whole) => {
                let shape = whole.class.solution().shape();
                format!(
                    "part of {} in {}",
                    shape.with_article(),
                    whole.credit.headline()
                )
            }
            None => match identity.family_source() {
                Some(source) => format!("a value of the family in {source}"),
                None => format!("{UNSOURCED} ({})", entry.credit.headline()),
            },
        };
        Standing {
            entry,
            is_sourced: identity.in_sources,
            whose,
            part_of: classes(&identity.part_of),
            contains: classes(&identity.contains),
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

    /// The greatest height to which a receipt claims a search that would have met this shape.
    pub fn searched(&self, receipts: &[Receipt]) -> Option<u64> {
        let covering = receipts.iter().filter(|it| self.shape().covers(it.shape));
        covering.map(|receipt| receipt.height.get()).max()
    }
}

impl Contents {
    /// The table of records, in Markdown.
    pub fn records(&self) -> String {
        markdown(self)
    }

    /// A Markdown page, with the table of records in place of whatever stood between its lines
    /// `<!-- records -->` and `<!-- /records -->`.
    pub fn records_within(&self, page: &str) -> Result<String> {
        placed(&self.records(), page)
    }

    /// The list of classes that a build of this library takes from `data/catalogue.txt`.
    pub fn catalogue(&self) -> String {
        let line = |KnownClass { class, credit }: &KnownClass| {
            let claims = credit.claims().map(|(key, text)| format!("\t{key}={text}"));
            format!("{class}{}\n", claims.collect::<String>())
        };
        let mut lines: Vec<_> = self.entries().map(line).collect();
        lines.sort();
        lines.concat()
    }
}

fn markdown(contents: &Contents) -> String {
    let mut table = format!(
        "| shape | classes | {UNSOURCED} | searched to | least height here | credit claimed for it |\n\
         |---|--:|--:|--:|--:|---|\n"
    );
    for record in Record::all(&standings(contents)) {
        let searched = record.searched(&contents.receipts);
        table += &format!(
            "| {} | {} | {} | {} | {} | {} |\n",
            record.shape(),
            record.classes().len(),
            record.unsourced(),
            searched.map_or(String::new(), |height| height.to_string()),
            record.least_height(),
            markdown_text(&record.lowest().whose)
        );
    }
    table
}

fn placed(table: &str, page: &str) -> Result<String> {
    let [open, close] = MARKERS;
    let parts = page
        .split_once(open)
        .filter(|(_, rest)| !rest.contains(open));
    let parts = parts.and_then(|(before, rest)| Some((before, rest.split_once(close)?.1)));
    let (before, after) = parts.ok_or_else(|| {
        Error::input(format!(
            "the table needs one line `{open}` and a later line `{close}` to go between"
        ))
    })?;
    let line_end = if page.contains("\r\n") { "\r\n" } else { "\n" };
    let between = format!("\n\n{table}\n").replace('\n', line_end);
    Ok([before, open, &between, close, after].concat())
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
