//! The credit of a class, from the origins of its certificates.

use crate::certificate::Origin;
use crate::known::Credit;
use std::cmp::Reverse;

impl Credit {
    pub(crate) fn of(origin: &Origin) -> Self {
        let claimed = |wanted: &str| {
            let claims = origin.claims().filter(|(key, _)| *key == wanted);
            claims.map(|(_, text)| text.into()).collect()
        };
        let sources = origin.sources().into_iter().filter(|_| !origin.is_grown());
        Self {
            sources: sources.map(Into::into).collect(),
            authors: origin.authors().into_iter().map(Into::into).collect(),
            generators: claimed("generator"),
        }
    }

    /// The credit of several certificates, whatever order they come in. Each keeps the order of
    /// its own sources, and the one that names the earliest year leads.
    pub(crate) fn united(mut credits: Vec<Self>) -> Self {
        credits.sort_by_cached_key(|credit| {
            let year = credit.earliest_year().unwrap_or(u16::MAX);
            (year, Reverse(credit.sources.len()), credit.clone())
        });
        let mut united = Self::default();
        credits.into_iter().for_each(|credit| united.append(credit));
        united
    }

    /// The one claim to show where there is room for no more.
    pub(super) fn headline(&self) -> String {
        match self.claims().next() {
            Some(("source", source)) => source.into(),
            Some((key, text)) => format!("{key}: {text}"),
            None => "no credit claimed".into(),
        }
    }

    /// The least of the years that the sources write as `(2019)`.
    fn earliest_year(&self) -> Option<u16> {
        let year = |text: &str| {
            let (digits, _) = text.split_once(')')?;
            digits.parse().ok().filter(|_| digits.len() == 4)
        };
        let bracketed = self.sources.iter().flat_map(|text| text.split('(').skip(1));
        bracketed.filter_map(year).min()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rediscovery_comes_after_the_earlier_sources() {
        let credit = |sources: &[&str]| Credit {
            sources: sources.iter().map(|&source| source.into()).collect(),
            ..Credit::default()
        };
        let mut credits = vec![
            credit(&["A blog"]),
            credit(&["A forum (2026)", "Z journal (2019)"]),
            credit(&["Z book", "Z journal (2019)", "Z page (2020)"]),
        ];
        let expected = credit(&[
            "Z book",
            "Z journal (2019)",
            "Z page (2020)",
            "A forum (2026)",
            "A blog",
        ]);
        for _ in 0..credits.len() {
            credits.rotate_left(1);
            assert_eq!(Credit::united(credits.clone()), expected);
        }
    }
}
