//! Decides which lists make up each solution, and in which form.

use super::form::{Candidate, Form};
use super::label::Name;
use super::list::{Link, List, Style};
use crate::error::{Error, Result};
use crate::wording::joined;
use std::collections::HashSet;
use std::ops::Range;
use strum::VariantArray;

/// Some lists, and their reading or why they have none. The reading may still be no solution.
pub struct Pick<'a> {
    pub lists: Range<usize>,
    pub candidate: Result<Candidate<'a>>,
}

/// What is remembered from one part of a long text to the next.
#[derive(Default)]
pub struct Chooser {
    /// The form that the user gave.
    pub given: Option<Form>,
    /// The form that labels have named.
    labelled: Option<Form>,
    /// How the lists of each convincing reading looked.
    looks: HashSet<[(String, Style); 2]>,
}

impl Chooser {
    /// A lone `a = 1` in a remark, or under a key of JSON, does not outweigh lists. Takes those out.
    pub fn take_singles(&self, lists: &mut Vec<List>) -> Vec<List> {
        let is_single = |it: &List| it.style == Style::Gathered && !it.label.is_numbered();
        let has_lists = lists
            .iter()
            .filter(|it| !is_single(it) && it.cells.len() > 1)
            .count()
            >= 2;
        let has_list = |name| {
            lists
                .iter()
                .any(|it| it.label.name == name && !is_single(it))
        };
        let outweighed = [Name::A, Name::B, Name::Numbers, Name::Differences]
            .map(|it| Some(it).filter(|it| has_list(Some(*it))));
        // It is a set, though, if its line or the whole text is nothing but pairs of A and B.
        let is_pair = |two: &[List]| {
            let names = two.iter().map(|it| it.label.name);
            names.eq([Name::A, Name::B].map(Some)) && !two.iter().all(is_single)
        };
        let are_all_pairs = lists.chunks(2).all(is_pair);
        let is_stray = |it: &List, line: &[List]| {
            let is_set = are_all_pairs || is_pair(line);
            is_single(it) && !is_set && (has_lists || outweighed.contains(&it.label.name))
        };
        let lines = lists.chunk_by(|x, y| x.line == y.line);
        let strays = lines.flat_map(|line| line.iter().map(|it| is_stray(it, line)));
        let mut strays = Vec::from_iter(strays).into_iter();
        lists
            .extract_if(.., |_| strays.next() == Some(true))
            .collect()
    }

    pub fn has_differences(&self) -> bool {
        self.labelled.or(self.given) == Some(Form::Differences)
    }

    pub fn picks<'a>(&mut self, lists: &'a [List]) -> Vec<Pick<'a>> {
        let has = |name| lists.iter().any(|it| it.label.name == Some(name));
        let is_named = |form: &Form| match form.names() {
            Some(names) => names.into_iter().all(has),
            None => lists
                .iter()
                .any(|it| matches!(it.label.name, Some(Name::Matrix(_))) && it.cells.len() > 1),
        };
        let forms = [Form::Sets, Form::Differences, Form::Shifts, Form::Matrices].into_iter();
        let mut forms = forms.filter(|form| self.given.is_none_or(|it| it == *form));
        self.labelled = self.labelled.or_else(|| forms.find(is_named));
        match self.labelled {
            Some(form) => labelled(lists, form),
            None => self.by_mathematics(lists),
        }
    }

    fn by_mathematics<'a>(&mut self, lists: &'a [List]) -> Vec<Pick<'a>> {
        let look = |at: usize| {
            [at, (at + 1).min(lists.len() - 1)].map(|at| (lists[at].label.stem(), lists[at].style))
        };
        // A large reading in which few sums fail is no accident: it is a solution, or has a typo.
        let mut picks = self.cover(lists, 0..lists.len(), |it, (failing, all)| {
            it.is_large() && 3 * failing <= all
        });
        self.looks
            .extend(picks.iter().map(|pick| look(pick.lists.start)));
        let lines: HashSet<_> = picks
            .iter()
            .flat_map(|it| &lists[it.lists.clone()])
            .map(|it| it.line)
            .collect();
        let ends = picks.iter().map(|pick| pick.lists.end);
        let starts = picks
            .iter()
            .map(|pick| pick.lists.start)
            .chain([lists.len()]);
        let gaps: Vec<_> = [0].into_iter().chain(ends).zip(starts).collect();
        let others = gaps
            .into_iter()
            .flat_map(|(from, to)| self.cover(lists, from..to, |_, _| true));
        // Beside convincing readings, only what looks like them is a failed candidate. The rest
        // is indices, timings and the like.
        let is_alike =
            |at: usize| self.looks.contains(&look(at)) && !lines.contains(&lists[at].line);
        let others: Vec<_> = others
            .filter(|it| self.looks.is_empty() || is_alike(it.lists.start))
            .collect();
        if self.looks.is_empty()
            && others.iter().map(|it| it.lists.len()).sum::<usize>() < lists.len()
        {
            return vec![Pick {
                lists: 0..lists.len(),
                candidate: Err(unpaired(lists)),
            }];
        }
        picks.extend(others);
        picks.sort_by_key(|pick| pick.lists.start);
        picks
    }

    /// Goes through a range of lists, and takes at each place the best reading that `accepts` does.
    fn cover<'a>(
        &self,
        lists: &'a [List],
        range: Range<usize>,
        accepts: fn(&Candidate, (usize, usize)) -> bool,
    ) -> Vec<Pick<'a>> {
        let (mut picks, mut at, mut tables_from) = (Vec::new(), range.start, 0);
        let forms = Form::VARIANTS.iter().filter(|form| {
            self.given
                .map_or(**form != Form::Matrices, |it| it == **form)
        });
        while at < range.end {
            // No list is tried in two tables, which keeps the time linear.
            let takes_table = at >= tables_from && lists[at].link != Link::Joined;
            let mut scored = Vec::new();
            for form in forms.clone().filter(|form| takes_table || !form.is_table()) {
                for candidate in form.candidates(&lists[at..range.end]) {
                    let (failing, all) = candidate.failures().unwrap_or((1, 1));
                    tables_from = if form.is_table() && 3 * failing > all {
                        tables_from.max(at + candidate.span)
                    } else {
                        tables_from
                    };
                    let is_allowed =
                        candidate.is_large() || *form == Form::Sets || self.given.is_some();
                    if is_allowed && accepts(&candidate, (failing, all)) {
                        scored.push((1000 * failing / all, candidate));
                    }
                }
                // Two lists that are a solution as sets are sets, whatever else they may be.
                if scored
                    .first()
                    .is_some_and(|it| it.0 == 0 && it.1.form == Form::Sets && it.1.span == 2)
                {
                    break;
                }
            }
            scored.sort_by_key(|(share, it)| (*share, std::cmp::Reverse(it.span)));
            let Some((_, best)) = scored.first() else {
                at += 1;
                continue;
            };
            let lists = at..at + best.span;
            at = lists.end;
            picks.push(Pick {
                lists,
                candidate: one_of(scored),
            });
        }
        picks
    }
}

/// The best reading, unless another of the same lists is a solution of another class.
fn one_of(mut scored: Vec<(usize, Candidate<'_>)>) -> Result<Candidate<'_>> {
    let (_, best) = scored.remove(0);
    let class = |it: &Candidate| it.solve(false).ok().map(|(solution, _)| solution.class());
    let rivals = scored
        .iter()
        .filter(|(share, it)| *share == 0 && it.span == best.span && best.form != Form::Sets);
    let mut rivals = rivals.filter_map(|(_, it)| Some((it.form, class(it)?)));
    match rivals.find(|(_, theirs)| class(&best).is_some_and(|own| own != *theirs)) {
        Some((other, _)) => Err(Error::input(format!(
            "these numbers are one solution as {} and another as {other}; choose with `--from`, or label the lists",
            best.form
        ))),
        None => Ok(best),
    }
}

/// Labels are not overruled: every list with one of the form's names must be part of a solution.
fn labelled(lists: &[List], form: Form) -> Vec<Pick<'_>> {
    let is_ours = |list: &List| match (form.names(), list.label.name) {
        (Some(names), Some(name)) => names.contains(&name),
        (None, name) => matches!(name, Some(Name::Matrix(_))),
        _ => false,
    };
    let mut places = (0..lists.len())
        .filter(|&at| is_ours(&lists[at]))
        .peekable();
    let mut picks = Vec::new();
    while let Some(at) = places.next() {
        let Some(names) = form.names() else {
            let candidate = form.candidates(&lists[at..]).remove(0);
            while places.next_if(|&next| next < at + candidate.span).is_some() {}
            picks.push(Pick {
                lists: at..at + candidate.span,
                candidate: Ok(candidate),
            });
            continue;
        };
        let (own, cells) = (lists[at].label.name, |at: usize| {
            Vec::from_iter(&lists[at].cells)
        });
        let is_same = |&next: &usize| {
            lists[next].label.name == own
                && cells(next)
                    .iter()
                    .map(|it| &it.value)
                    .eq(cells(at).iter().map(|it| &it.value))
        };
        while places.next_if(is_same).is_some() {}
        picks.push(
            match places.next_if(|&next| lists[next].label.name != own) {
                Some(next) => {
                    let pair = if own == Some(names[0]) {
                        [at, next]
                    } else {
                        [next, at]
                    };
                    Pick {
                        lists: at..next + 1,
                        candidate: Ok(form.of_two((pair.map(cells), 2))),
                    }
                }
                None => {
                    let [own, other] = if own == Some(names[0]) {
                        names
                    } else {
                        [names[1], names[0]]
                    };
                    Pick {
                        lists: at..at + 1,
                        candidate: Err(Error::input(format!(
                            "this {own} has no {other} to go with it"
                        ))),
                    }
                }
            },
        );
    }
    picks
}

/// The error for lists of which some pair with no other.
pub fn unpaired(lists: &[List]) -> Error {
    let need = "a solution needs two lists, such as A = {4, 169, 484} and B = {0, 192, 672}";
    let lines = joined(lists.iter().take(9).map(|it| it.line), ", ");
    let mistyped = lists
        .iter()
        .flat_map(|it| &it.cells)
        .find_map(|it| it.value.clone().err());
    mistyped.unwrap_or_else(|| Error::input(match lists.len() {
        0 => format!("found no list of numbers; {need}"),
        1 => format!("found only one list; {need}"),
        count => format!("found {count} lists (lines {lines}); label the two that are meant A and B, or give `--from`"),
    }))
}
