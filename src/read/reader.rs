//! Tells certificates from pasted text, and hands each to the code that reads it.

use super::form::Form;
use super::item::{Entry, Item, Reading};
use super::pasted::{self, Found, Options};
use super::sets::Lists;
use super::thousands::Thousands;
use crate::algebra::fraction::Fraction;
use crate::certificate::Certificate;
use crate::error::{Error, Place, Result};
use crate::limit::Limit;
use crate::solution::Solution;
use crate::text::decode;
use std::io::{BufRead, BufReader, Cursor, Read};
use sumsq_check::{Policy, check_all, limits};

const PASTED_BYTES: Limit = Limit::new(limits::BYTES, "bytes (16 MiB) of pasted text");

/// Takes two sets that a program holds as numbers, as [`read`] would take them from a text. So
/// fractions are scaled to integers, and an error names the numbers that may be mistyped.
pub fn read_sets(a: Vec<Fraction>, b: Vec<Fraction>) -> Result<Solution> {
    Lists::sets(a, b).solve(true)
}

/// Reads certificates, or solutions as people paste them, and checks every sum.
pub fn read(text: impl AsRef<[u8]>) -> Result<Reading> {
    Reader::default().read(text)
}

/// How to read. By default the text decides its form, and the first error ends the reading.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// What the numbers are.
    pub form: Option<Form>,
    /// What groups the digits of long numbers.
    pub thousands: Option<Thousands>,
    /// Refuse anything but certificates.
    pub certificates_only: bool,
    /// Take a text with only one list as the set B, for [`Item::extend`].
    pub takes_one_set: bool,
    /// Deliver each failure as an entry, and go on to what follows it.
    pub keep_going: bool,
}

impl Reader {
    /// Everything in a text. Fails if it holds nothing, or something that is no solution.
    pub fn read(&self, text: impl AsRef<[u8]>) -> Result<Reading> {
        let mut reading = Reading::default();
        self.read_stream(None, text.as_ref(), |entry| {
            match entry {
                Entry::Item(item) => reading.items.push(item),
                Entry::Note(note) => reading.notes.push(note),
                Entry::Failure(error) => return Err(error),
            }
            Ok(())
        })?;
        let is_empty = reading.items.is_empty();
        (!is_empty)
            .then_some(reading)
            .ok_or_else(|| Error::input("the text is empty"))
    }

    /// Calls `each` on what a stream holds. Certificates are delivered as they arrive, and pasted
    /// solutions once all the text is in. A blank stream gives no entry. Places name `file`.
    pub fn read_stream(
        &self,
        file: Option<&str>,
        mut input: impl BufRead,
        mut each: impl FnMut(Entry) -> Result,
    ) -> Result {
        self.stream(file, &mut input, &mut |entry| match entry {
            Entry::Failure(error) if !self.keep_going => Err(error),
            entry => each(entry),
        })
    }

    fn stream(
        &self,
        file: Option<&str>,
        input: &mut dyn BufRead,
        each: &mut dyn FnMut(Entry) -> Result,
    ) -> Result {
        let (whole, mut head) = (Place::new(file, None, None), Vec::new());
        let failure = |error: Error| Entry::Failure(error.at(&whole));
        // Reading stops at the name of the format, so that a pipe of certificates flows.
        loop {
            let (start, room) = (head.len(), PASTED_BYTES.most + 1 - head.len());
            match input.take(room as u64).read_until(b'\n', &mut head) {
                Ok(0) => break,
                Ok(_) if names_format(&String::from_utf8_lossy(&head[start..])) => {
                    return certificates(file, &mut Cursor::new(head).chain(input), each);
                }
                Ok(_) => {}
                Err(error) => return each(failure(error.into())),
            }
        }
        let text = decode(&head);
        match PASTED_BYTES.allows(head.len()) {
            Err(limit) => each(failure(limit.into())),
            _ if names_format(&text) => certificates(file, &mut text.as_bytes(), each),
            _ if text.trim().is_empty() => Ok(()),
            _ if self.certificates_only => {
                let why = "not a certificate; `sumsq certify` makes one of a solution";
                each(Entry::Failure(Error::input(why).at(&Place::new(
                    file,
                    Some(1),
                    None,
                ))))
            }
            _ => self.pasted(&whole, &text, each),
        }
    }

    fn pasted(&self, whole: &Place, text: &str, each: &mut dyn FnMut(Entry) -> Result) -> Result {
        let Self {
            form,
            thousands,
            takes_one_set,
            ..
        } = *self;
        let options = Options {
            form,
            thousands,
            takes_one_set,
            explains: true,
        };
        // This is how `show` breaks a long number in LaTeX.
        let text = &text.replace("\\discretionary{\\hbox{$\\backslash$}}{}{}%\n", "");
        let place = |line| Place {
            line: Some(line),
            ..whole.clone()
        };
        if !self.keep_going {
            // A text with a failure delivers nothing, and yet no more than a page of it is held.
            pasted::read(text, options, &mut |found| match found {
                Found::Failure(error) => Err(error.at(whole)),
                _ => Ok(()),
            })?;
        }
        pasted::read(text, options, &mut |found| match found {
            Found::Solution(line, solution, summary) => {
                each(Entry::note(place(line), summary))?;
                each(Entry::Item(Item::from(solution).at(place(line))))
            }
            Found::Set(line, set) => each(
                match set.iter().map(|x| x.as_integer().cloned()).collect() {
                    Some(set) => Entry::Item(Item::of_set(set).at(place(line))),
                    None => Entry::Failure(
                        Error::input("a set on its own must hold integers").at(&place(line)),
                    ),
                },
            ),
            Found::Failure(error) => each(Entry::Failure(error.at(whole))),
            Found::Note(text) => each(Entry::note(whole.clone(), text)),
        })
    }
}

/// Whether the text has the member `format` of a certificate. If so it is the checker's to judge,
/// however damaged it is.
fn names_format(text: &str) -> bool {
    let is_format = |before: &str| {
        before
            .trim_end_matches([' ', '\t', '\r', '\n', ':'])
            .ends_with("\"format\"")
    };
    let names = ["\"sumsq/", "\"sumsq-curve/"].into_iter();
    names
        .flat_map(|name| text.match_indices(name))
        .any(|(at, _)| is_format(&text[..at]))
}

fn certificates(
    file: Option<&str>,
    input: &mut dyn BufRead,
    each: &mut dyn FnMut(Entry) -> Result,
) -> Result {
    check_all(BufReader::new(input), &Policy::default()).try_for_each(|verdict| {
        let place = Place::new(file, verdict.line.try_into().ok(), None);
        each(match verdict.outcome {
            Ok(verified) => Entry::Item(Item::from(Certificate::from(verified)).at(place)),
            Err(refusal) => Entry::Failure(Error::from(refusal).at(&place)),
        })
    })
}
