//! The catalogue that is built into the binary, so that `identify` works anywhere.
//!
//! Each line is a class and then its claims as `key=text`, separated by tabs, which an origin
//! cannot hold. Lines are sorted.

use super::{Contents, Credit, Entry};
use crate::solution::Class;
use std::collections::HashSet;
use std::sync::LazyLock;

const BUILT_IN: &str = include_str!("../../data/catalogue.txt");

/// The catalogue of an archive.
pub fn text(contents: &Contents) -> String {
    let line = |Entry { class, credit }: &Entry| {
        let claims = credit.claims().map(|(key, text)| format!("\t{key}={text}"));
        format!("{class}{}\n", claims.collect::<String>())
    };
    let mut lines: Vec<_> = contents.entries().map(line).collect();
    lines.sort();
    lines.concat()
}

/// Whether the built-in catalogue has a source for this very class. Costs one look-up.
pub fn has_source(class: &Class) -> bool {
    static SOURCED: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let lines = BUILT_IN.lines().filter_map(|line| line.split_once('\t'));
        let sourced = lines.filter(|(_, claims)| claims.starts_with("source="));
        sourced.map(|(class, _)| class).collect()
    });
    SOURCED.contains(class.to_string().as_str())
}

pub(super) fn built_in() -> impl Iterator<Item = Entry> {
    let entry = |line| parse(line).expect("the tests read every line of the catalogue");
    BUILT_IN.lines().map(entry)
}

fn parse(line: &str) -> Option<Entry> {
    let mut fields = line.split('\t');
    let class = Class::parse(fields.next()?).ok()?;
    let mut credit = Credit::default();
    for field in fields {
        match field.split_once('=')? {
            ("source", text) => credit.sources.push(text.into()),
            ("author", text) => credit.authors.push(text.into()),
            ("generator", text) => credit.generators.push(text.into()),
            _ => return None,
        }
    }
    Some(Entry { class, credit })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::example;

    #[test]
    fn the_quick_look_up_agrees_with_the_parsed_lines() {
        assert!(has_source(&example(&[4, 169, 484], &[0, 192, 672]).class()));
        assert!(!has_source(&example(&[1], &[0, 8]).class()));
        for Entry { class, credit } in built_in() {
            assert_eq!(has_source(&class), !credit.sources.is_empty(), "{class}");
        }
    }
}
