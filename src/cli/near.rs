//! The file of `hunt --near`.

use super::terminal::json_line;
use crate::{Error, Fault, Guard, NearMiss, Output, Result};
use std::collections::HashSet;
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, BufReader};
use std::path::Path;

/// A file of near misses as JSON Lines. It is only ever added to, so a resumed hunt loses none.
pub struct NearFile {
    pub output: Output,
    hasher: RandomState,
    lines: HashSet<u64>,
}

impl NearFile {
    /// Makes the file if need be. Fails if it holds something else.
    pub fn open(path: &Path, guard: &mut Guard) -> Result<Self> {
        let (output, (hasher, lines)) = (Output::open_appending(path, guard)?, Default::default());
        let mut file = Self {
            output,
            hasher,
            lines,
        };
        if path.is_file() {
            file.note_earlier(path).map_err(|it| it.at(&path.into()))?;
        }
        Ok(file)
    }

    fn note_earlier(&mut self, path: &Path) -> Result {
        let start = format!("{{\"format\":\"{}\"", NearMiss::FORMAT);
        let (mut earlier, mut line) = (BufReader::new(File::open(path)?), Vec::new());
        while earlier.read_until(b'\n', &mut line)? > 0 {
            if self.lines.is_empty() && !line.starts_with(start.as_bytes()) {
                let why = "--near adds to its file, and this one holds something else";
                return Err(Error::from(Fault::Input(why.into())));
            }
            if !line.ends_with(b"\n") {
                line.push(b'\n');
                self.output.write("\n")?;
            }
            self.lines.insert(self.hasher.hash_one(&line));
            line.clear();
        }
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.lines.len()
    }

    /// Writes the table unless the file has it.
    pub fn add(&mut self, miss: &NearMiss) -> Result {
        let line = json_line(miss);
        match self.lines.insert(self.hasher.hash_one(line.as_bytes())) {
            true => self.output.write(&line),
            false => Ok(()),
        }
    }
}
