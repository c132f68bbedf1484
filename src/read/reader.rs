//! Tells certificates from pasted text, and hands each to the code that reads it.

use super::form::Form;
use super::item::{Entry, Item, Reading};
use super::pasted::{self, Options};
use super::text::{Thousands, decode};
use crate::certificate::Certificate;
use crate::error::{Error, Place, Result};
use std::io::{BufRead, Cursor, Read};
use sumsq_check::{Policy, check_all, limits};

/// What every certificate has, and pasted text has not.
const FORMAT_MARK: &str = "\"sumsq/";

/// Reads certificates, or solutions as people paste them, and checks every sum.
pub fn read(text: impl AsRef<[u8]>) -> Result<Reading> {
    Reader::default().read(text)
}

/// How to read pasted text. By default the text decides.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// What the numbers are.
    pub form: Option<Form>,
    /// What groups the digits of long numbers.
    pub thousands: Option<Thousands>,
    /// Take all input for certificates, and refuse anything else.
    pub certificates_only: bool,
}

impl Reader {
    /// Everything in a text. Fails if it holds nothing, or something that is no solution.
    pub fn read(&self, text: impl AsRef<[u8]>) -> Result<Reading> {
        let mut reading = Reading::default();
        self.read_stream(None, text.as_ref(), |entry| {
            match entry {
                Entry::Item(item) => reading.items.push(item),
                Entry::Note(note) => reading.notes.push(note),
            }
            Ok(())
        })?;
        let is_empty = reading.items.is_empty();
        (!is_empty)
            .then_some(reading)
            .ok_or_else(|| Error::input("the text is empty"))
    }

    /// Calls `each` on what a stream holds, and stops at the first error. Certificates are
    /// delivered as they arrive. A blank stream gives no entry. Places have the name `file`.
    pub fn read_stream(
        &self,
        file: Option<&str>,
        mut input: impl BufRead,
        mut each: impl FnMut(Entry) -> Result,
    ) -> Result {
        let whole = Place::new(file, None, None);
        let here = |error: Error| error.at(&whole);
        let (head, is_certificate) = head(&mut input).map_err(here)?;
        if first_byte(&head).is_none() && head.len() <= limits::BYTES {
            return Ok(());
        }
        if is_certificate || self.certificates_only {
            return certificates(file, &mut Cursor::new(head).chain(input), &mut each);
        }
        let text = decode(&head).map_err(here)?;
        // A certificate that is damaged or re-encoded is still the checker's to judge.
        let is_json = |line: &&str| line.trim_start().starts_with(['{', '[', '"']);
        if text
            .lines()
            .filter(is_json)
            .any(|line| line.contains(FORMAT_MARK))
        {
            return certificates(file, &mut text.as_bytes(), &mut each);
        }
        let Self {
            form, thousands, ..
        } = *self;
        let reading = pasted::read(&text, Options { form, thousands }).map_err(here)?;
        for text in reading.notes {
            each(Entry::note(whole.clone(), text))?;
        }
        reading.solutions.into_iter().try_for_each(|pasted| {
            let place = Place::new(file, Some(pasted.line), None);
            each(Entry::note(place.clone(), pasted.summary))?;
            each(Entry::Item(Item::from(pasted.solution).at(place)))
        })
    }
}

fn certificates(
    file: Option<&str>,
    input: &mut dyn BufRead,
    each: &mut dyn FnMut(Entry) -> Result,
) -> Result {
    for verdict in check_all(std::io::BufReader::new(input), &Policy::default()) {
        let place = Place::new(file, verdict.line.try_into().ok(), None);
        let verified = verdict.outcome.map_err(|why| Error::from(why).at(&place))?;
        each(Entry::Item(
            Item::from(Certificate::from(verified)).at(place),
        ))?;
    }
    Ok(())
}

/// Reads no further than the name of the format, so that a pipe of certificates flows, and says
/// whether it met that. Otherwise it reads all, or a little more than any reader accepts.
fn head(input: &mut dyn BufRead) -> Result<(Vec<u8>, bool)> {
    const MARK: &[u8] = FORMAT_MARK.as_bytes();
    let mut head = Vec::new();
    while head.len() <= limits::BYTES {
        let (before, chunk) = (head.len(), input.fill_buf()?);
        if chunk.is_empty() {
            break;
        }
        head.extend_from_slice(chunk);
        input.consume(head.len() - before);
        let mut windows = head[before.saturating_sub(MARK.len())..].windows(MARK.len());
        if windows.any(|window| window == MARK) && first_byte(&head) == Some(b'{') {
            return Ok((head, true));
        }
    }
    Ok((head, false))
}

/// The first byte after a byte order mark and white space.
fn first_byte(bytes: &[u8]) -> Option<u8> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    bytes.trim_ascii_start().first().copied()
}
