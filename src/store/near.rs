//! The file of a hunt's near misses.

use super::disk;
use super::files::{folder_of, real};
use super::guard::Guard;
use crate::error::{Error, Result};
use crate::search::NearMiss;
use std::collections::HashSet;
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

/// A file of near misses as JSON Lines. It is only ever added to, so a resumed hunt loses none.
pub struct NearFile {
    path: PathBuf,
    file: File,
    hasher: RandomState,
    lines: HashSet<u64>,
}

impl NearFile {
    /// Makes the file if need be. Fails if it holds something else.
    pub fn open(path: &Path, guard: &mut Guard) -> Result<Self> {
        guard.output(path, "the near misses")?;
        let start = format!("{{\"format\":\"{}\"", NearMiss::FORMAT);
        let io = Error::io(path);
        let file = File::options()
            .append(true)
            .create(true)
            .open(path)
            .map_err(&io)?;
        let (hasher, mut lines) = (RandomState::new(), HashSet::new());
        if file.metadata().map_err(&io)?.is_file() {
            disk::sync_folder(folder_of(&real(path)))?;
            let mut earlier = BufReader::new(File::open(path).map_err(&io)?);
            let mut line = Vec::new();
            while earlier.read_until(b'\n', &mut line).map_err(&io)? > 0 {
                if lines.is_empty() && !line.starts_with(start.as_bytes()) {
                    return Err(Error::input(
                        "--near adds to its file, and this one holds something else",
                    )
                    .in_path(path));
                }
                if !line.ends_with(b"\n") {
                    line.push(b'\n');
                    disk::append(&file, b"\n").map_err(&io)?;
                }
                lines.insert(hasher.hash_one(&line));
                line.clear();
            }
        }
        Ok(Self {
            path: path.into(),
            file,
            hasher,
            lines,
        })
    }

    /// How many near misses it holds.
    pub fn count(&self) -> usize {
        self.lines.len()
    }

    /// Writes the table unless the file has it.
    pub fn add(&mut self, miss: &NearMiss) -> Result {
        let mut line = serde_json::to_vec(miss).expect("strings always serialize");
        line.push(b'\n');
        if self.lines.insert(self.hasher.hash_one(&line)) {
            disk::append(&self.file, &line).map_err(Error::io(&self.path))?;
        }
        Ok(())
    }

    /// Puts all that was added on the disk.
    pub fn finish(self) -> Result {
        disk::finish(self.file).map_err(Error::io(&self.path))
    }
}
