//! Reads the files that commands are given: certificates, folders of them, and pasted text.

use super::output::note;
use crate::certificate::Certificate;
use crate::error::{Error, Result, shown};
use crate::files::SCRATCH_PREFIX;
use crate::formats::{self, Form, Options, Thousands};
use crate::solution::Solution;
use clap::Args;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use sumsq_check::{Policy, check_all, limits};
use walkdir::WalkDir;

/// What every certificate has, and pasted text has not.
const FORMAT_MARK: &str = "\"sumsq/";

/// One solution from a user's file.
pub struct Item {
    /// The file and the line, for messages.
    pub place: String,
    pub solution: Solution,
    /// The certificate that it stood in, unless it was pasted.
    pub certificate: Option<Certificate>,
}

/// One solution or one family, the latter with its place.
pub enum Entry {
    Solution(Box<Item>),
    Family(String, Box<Certificate>),
}

/// The flags of every command that reads pasted solutions.
#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "Pasted input")]
pub struct InputFlags {
    /// What the numbers are [default: chosen by the labels, or two lists as sets]
    #[arg(long, value_name = "FORM")]
    from: Option<Form>,
    /// What groups the digits of long numbers [default: a mark that cannot be parting the items]
    #[arg(long, value_name = "MARK")]
    thousands: Option<Thousands>,
}

/// Calls `each` on every solution of a file, of `-` or of a folder, in turn. A folder's families
/// are passed over. Says on standard error how pasted text was read.
pub fn for_each_solution(
    path: &Path,
    flags: &InputFlags,
    mut each: impl FnMut(Item) -> Result,
) -> Result {
    for_each_entry(path, flags, |entry| match entry {
        Entry::Solution(item) => each(*item),
        Entry::Family(..) if is_folder(path) => Ok(()),
        Entry::Family(place, _) => {
            Err(Error::input("this is a family, and a solution in integers is needed").at(place))
        }
    })
}

/// The same as [`for_each_solution`], with the families too.
pub fn for_each_entry(
    path: &Path,
    flags: &InputFlags,
    mut each: impl FnMut(Entry) -> Result,
) -> Result {
    let mut certified = |place: String, certificate: Certificate| match certificate.solution() {
        Some(solution) => each(Entry::Solution(Box::new(Item {
            place,
            solution,
            certificate: Some(certificate),
        }))),
        None => each(Entry::Family(place, Box::new(certificate))),
    };
    if is_folder(path) {
        return for_each_certificate(path, certified);
    }
    match Content::of(path)? {
        Content::Blank => accept_blank(path),
        Content::Certificates(input) => check_each(path, input, &mut certified),
        Content::Other(bytes) => {
            let text = formats::decode(&bytes).map_err(|error| error.at(shown(path)))?;
            // A certificate that is damaged or re-encoded is still the checker's to judge.
            let is_json = |line: &&str| line.trim_start().starts_with(['{', '[', '"']);
            if text
                .lines()
                .filter(is_json)
                .any(|line| line.contains(FORMAT_MARK))
            {
                return check_each(path, text.as_bytes(), &mut certified);
            }
            read_pasted(path, &text, flags, |item| {
                each(Entry::Solution(Box::new(item)))
            })
        }
    }
}

fn read_pasted(
    path: &Path,
    text: &str,
    flags: &InputFlags,
    mut each: impl FnMut(Item) -> Result,
) -> Result {
    let options = Options {
        form: flags.from,
        thousands: flags.thousands,
    };
    let reading = formats::read(text, options).map_err(|error| error.at(shown(path)))?;
    for line in reading.notes {
        note(format_args!("{}: {line}", shown(path)));
    }
    for pasted in reading.solutions {
        let place = format!("{}:{}", shown(path), pasted.line);
        note(format_args!("{place}: {}", pasted.summary));
        each(Item {
            place,
            solution: pasted.solution,
            certificate: None,
        })?;
    }
    Ok(())
}

/// Calls `each` on every certificate of a file, of `-` or of a folder, with its place. Stops at
/// one that the checker refuses.
pub fn for_each_certificate(
    path: &Path,
    mut each: impl FnMut(String, Certificate) -> Result,
) -> Result {
    let mut read = |file: &Path| match Content::of(file)? {
        Content::Blank => accept_blank(file),
        Content::Certificates(input) => check_each(file, input, &mut each),
        Content::Other(bytes) => check_each(file, &bytes[..], &mut each),
    };
    if !is_folder(path) {
        return read(path);
    }
    let mut is_bare = true;
    for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
        let entry = entry.map_err(Error::walking(path))?;
        let name = entry.file_name().to_string_lossy();
        let is_json = name.ends_with(".json") || name.ends_with(".jsonl");
        if is_json && entry.file_type().is_file() && !name.starts_with(SCRATCH_PREFIX) {
            is_bare = false;
            read(entry.path())?;
        }
    }
    if is_bare {
        return Err(Error::input("no *.json or *.jsonl file in this folder").at(shown(path)));
    }
    Ok(())
}

fn is_folder(path: &Path) -> bool {
    path != "-" && path.is_dir()
}

/// A search that finds nothing leaves an empty pipe or an empty file of JSON Lines. Any other
/// empty file is a mistake.
fn accept_blank(path: &Path) -> Result {
    if path != "-" && path.extension().is_none_or(|ending| ending != "jsonl") {
        return Err(Error::input("the file is empty").at(shown(path)));
    }
    note(format_args!("{}: the input is empty", shown(path)));
    Ok(())
}

fn check_each(
    path: &Path,
    input: impl BufRead,
    each: &mut impl FnMut(String, Certificate) -> Result,
) -> Result {
    for verdict in check_all(input, &Policy::default()) {
        let place = format!("{}:{}", shown(path), verdict.line);
        let verified = verdict
            .outcome
            .map_err(|refusal| Error::from(refusal).at(&place))?;
        each(place, Certificate::new(verified))?;
    }
    Ok(())
}

enum Content {
    Blank,
    Certificates(Box<dyn BufRead>),
    /// The whole input, or a little more of it than any reader accepts.
    Other(Vec<u8>),
}

impl Content {
    /// Reads no further than the name of the format, so that a pipe of certificates flows.
    fn of(path: &Path) -> Result<Self> {
        const MARK: &[u8] = FORMAT_MARK.as_bytes();
        let mut input = open(path)?;
        let mut head = Vec::new();
        while head.len() <= limits::BYTES {
            let unsearched = head.len().saturating_sub(MARK.len());
            let chunk = input.fill_buf().map_err(Error::io(path))?;
            let length = chunk.len();
            if length == 0 {
                break;
            }
            head.extend_from_slice(chunk);
            input.consume(length);
            let mut windows = head[unsearched..].windows(MARK.len());
            if windows.any(|window| window == MARK) && first_byte(&head) == Some(b'{') {
                return Ok(Self::Certificates(Box::new(Cursor::new(head).chain(input))));
            }
        }
        Ok(match first_byte(&head) {
            None if head.len() <= limits::BYTES => Self::Blank,
            _ => Self::Other(head),
        })
    }
}

/// The first byte after a byte order mark and white space.
fn first_byte(bytes: &[u8]) -> Option<u8> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    bytes.trim_ascii_start().first().copied()
}

fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    if path == "-" {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = File::open(path).map_err(Error::io(path))?;
    Ok(Box::new(BufReader::new(file)))
}
