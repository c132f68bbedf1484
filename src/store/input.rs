//! Reads what a path names: a file, a folder of certificates, or `-` for standard input.

use super::files::{SCRATCH_PREFIX, is_standard};
use crate::error::{Error, Result};
use crate::generators::{FILE_BYTES, Generator};
use crate::read::{Entry, Reader};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use walkdir::WalkDir;

impl Reader {
    /// Calls `each` on everything in a file, in `-`, or in the `*.json` and `*.jsonl` files under
    /// a folder, and stops at the first error.
    pub fn read_path(&self, path: &Path, mut each: impl FnMut(Entry) -> Result) -> Result {
        if !is_folder(path) {
            return self.read_file(path, &mut each);
        }
        let mut is_bare = true;
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            let entry = entry.map_err(Error::walking(path))?;
            let name = entry.file_name().to_string_lossy();
            let is_json = name.ends_with(".json") || name.ends_with(".jsonl");
            if is_json && entry.file_type().is_file() && !name.starts_with(SCRATCH_PREFIX) {
                is_bare = false;
                Self::of_certificates().read_file(entry.path(), &mut each)?;
            }
        }
        if is_bare {
            return Err(Error::input("no *.json or *.jsonl file in this folder").in_path(path));
        }
        Ok(())
    }

    /// As `read_path`, but a folder's families are skipped, and any other family is an error.
    pub fn read_solutions(&self, path: &Path, mut each: impl FnMut(Entry) -> Result) -> Result {
        self.read_path(path, |entry| match &entry {
            Entry::Item(item) if item.solution().is_err() && is_folder(path) => Ok(()),
            Entry::Item(item) => item.solution().map(drop).and_then(|()| each(entry)),
            Entry::Note(_) => each(entry),
        })
    }

    pub(super) fn of_certificates() -> Self {
        Self {
            certificates_only: true,
            ..Self::default()
        }
    }

    fn read_file(&self, path: &Path, each: &mut dyn FnMut(Entry) -> Result) -> Result {
        let (name, mut is_blank) = (path.to_string_lossy(), true);
        self.read_stream(Some(&name), open(path)?, |entry| {
            is_blank = false;
            each(entry)
        })?;
        // A search that finds nothing leaves an empty pipe or an empty file of JSON Lines.
        let may_be_blank = is_standard(path) || path.extension().is_some_and(|it| it == "jsonl");
        match (is_blank, may_be_blank) {
            (false, _) => Ok(()),
            (true, true) => each(Entry::note(path.into(), "the input is empty")),
            (true, false) => Err(Error::input("the file is empty").in_path(path)),
        }
    }
}

impl Generator {
    /// The built-in generator of this name, or else the family in this file or in `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy();
        let is_toml = path.extension().is_some_and(|ending| ending == "toml");
        Self::named(&name).or_else(
            |unknown| match is_standard(path) || path.exists() || is_toml {
                true => {
                    Self::from_toml(&name, read_at_most(open(path)?, FILE_BYTES.most + 1, path)?)
                }
                false => Err(unknown),
            },
        )
    }
}

/// The start of an input that may never end.
pub fn read_at_most(input: impl Read, most: usize, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = input.take(most as u64).read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(Error::io(path))
}

fn is_folder(path: &Path) -> bool {
    !is_standard(path) && path.is_dir()
}

fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = File::open(path).map_err(Error::io(path))?;
    Ok(Box::new(BufReader::new(file)))
}
