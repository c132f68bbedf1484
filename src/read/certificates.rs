//! Finds certificates, and hands them to the checker.

use super::item::{Entry, Item};
use crate::certificate::Certificate;
use crate::error::{Error, Place, Result};
use crate::limit::Limit;
use std::io::{self, BufReader, Read};
use sumsq_check::{Policy, Verdict, check_all};

/// No post that starts with a certificate is longer.
const LONGEST_POST: usize = 1 << 20;

const HELD: Limit = Limit::new(100_000, "certificates amid other text");

pub type Each<'a> = &'a mut dyn FnMut(Entry) -> Result;

/// Where the text first names the format of a certificate, and the brace that opens it. That is
/// the checker's to judge, however damaged it is.
pub fn find(text: &str) -> Option<(usize, Option<usize>)> {
    let is_format = |&at: &usize| {
        let key = text[..at].trim_end_matches([' ', '\t', '\r', '\n', ':']);
        let name = &text[at + "\"sumsq".len()..];
        key.ends_with("\"format\"") && (name.starts_with('/') || name.starts_with("-curve/"))
    };
    let mut names = text.match_indices("\"sumsq").map(|it| it.0);
    let (named, mut depth) = (names.find(is_format)?, 1);
    let brace = text[..named].bytes().rposition(|c| {
        depth += i32::from(c == b'}') - i32::from(c == b'{');
        depth == 0
    });
    Some((named, brace))
}

fn entry(verdict: Verdict, file: Option<&str>, lines_before: usize) -> Entry {
    let place = Place::new(file, Some(lines_before + verdict.line as usize), None);
    match verdict.outcome {
        Ok(verified) => Entry::Item(Item::from(Certificate::from(verified)).at(place)),
        Err(refusal) => Entry::Failure(Error::from(refusal).at(&place)),
    }
}

/// The certificates that stand in a text, and the text with only their line ends left.
pub fn take_out(
    mut text: &str,
    file: Option<&str>,
    mut lines: usize,
) -> Result<(Vec<Entry>, String), Limit> {
    let (mut entries, mut rest) = (Vec::new(), String::new());
    while let Some((named, brace)) = find(text) {
        let (prose, json) = text.split_at(brace.unwrap_or(named));
        let mut unread = json.as_bytes();
        lines += prose.matches('\n').count();
        let verdict = brace.and_then(|_| check_all(&mut unread, &Policy::default()).next());
        entries.extend(verdict.map(|it| entry(it, file, lines)));
        HELD.allows(entries.len())?;
        let end = (text.len() - unread.len()).max(named + 1);
        text = (end..).find_map(|it| text.get(it..)).unwrap_or("");
        let line_ends = String::from_iter(json[..json.len() - text.len()].matches('\n'));
        lines += line_ends.len();
        rest.extend([prose, &line_ends]);
    }
    Ok((entries, rest + text))
}

/// Delivers a stream of certificates as they arrive. If it `may_be_a_post` and goes on in prose,
/// this returns how many lines came before that, and as much of the prose as has been read.
pub fn stream(
    file: Option<&str>,
    input: &mut dyn Read,
    may_be_a_post: bool,
    each: Each,
) -> Result<Option<(usize, Vec<u8>)>> {
    let (mut input, policy, mut held) = (Recorded(input, Vec::new()), Policy::default(), None);
    for verdict in check_all(BufReader::new(&mut input), &policy) {
        held.take().map_or(Ok(()), |it| each(entry(it, file, 0)))?;
        // Only the checker says where a certificate ends, so prose shows as a last verdict.
        match &verdict.outcome {
            Err(refusal) if refusal.rule().is_none() && may_be_a_post => held = Some(verdict),
            _ => each(entry(verdict, file, 0))?,
        }
    }
    let Some(last) = held else { return Ok(None) };
    let (lines, bytes) = (last.line as usize - 1, input.1);
    let rest = bytes.splitn(lines + 1, |&c| c == b'\n').nth(lines);
    let is_json = |it: &[u8]| matches!(it.trim_ascii_start(), [] | [b'{' | b'}' | b'"', ..]);
    match rest.filter(|it| lines > 0 && bytes.len() < LONGEST_POST && !is_json(it)) {
        Some(prose) => Ok(Some((lines, prose.into()))),
        None => each(entry(last, file, 0)).map(|()| None),
    }
}

/// An input, and its first bytes.
struct Recorded<'a>(&'a mut dyn Read, Vec<u8>);

impl Read for Recorded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        if self.1.len() < LONGEST_POST {
            self.1.extend(&buffer[..length]);
        }
        Ok(length)
    }
}
