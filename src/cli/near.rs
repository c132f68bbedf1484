//! The file of `hunt --near`. It is only ever added to, so a resumed hunt loses none.

use crate::error::{Error, Result, shown};
use crate::search::hunt::NearMiss;
use num_bigint::BigInt;
use serde::Serialize;
use std::collections::HashSet;
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

const FORMAT: &str = "sumsq-near/1";

/// One line. `row` and `column`, from 1, are those of `sum`, which is not a square.
#[derive(Serialize)]
struct Line {
    format: &'static str,
    shape: String,
    a: Vec<String>,
    b: Vec<String>,
    row: usize,
    column: usize,
    sum: String,
}

pub struct NearFile {
    path: PathBuf,
    file: File,
    hasher: RandomState,
    lines: HashSet<u64>,
}

impl NearFile {
    pub fn open(path: &Path) -> Result<Self> {
        let io = Error::io(path);
        let mut file = File::options()
            .append(true)
            .create(true)
            .open(path)
            .map_err(&io)?;
        let (hasher, mut lines) = (RandomState::new(), HashSet::new());
        if file.metadata().map_err(&io)?.is_file() {
            let mut earlier = BufReader::new(File::open(path).map_err(&io)?);
            let mut line = Vec::new();
            while earlier.read_until(b'\n', &mut line).map_err(&io)? > 0 {
                if lines.is_empty()
                    && !line.starts_with(format!("{{\"format\":\"{FORMAT}\"").as_bytes())
                {
                    return Err(Error::input(
                        "--near adds to its file, and this one holds something else",
                    )
                    .at(shown(path)));
                }
                if !line.ends_with(b"\n") {
                    line.push(b'\n');
                    file.write_all(b"\n").map_err(&io)?;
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

    pub fn count(&self) -> usize {
        self.lines.len()
    }

    /// Writes the table unless the file has it.
    pub fn add(&mut self, miss: &NearMiss) -> Result {
        let texts = |set: &[BigInt]| set.iter().map(BigInt::to_string).collect();
        let line = Line {
            format: FORMAT,
            shape: format!("{}x{}", miss.a.len(), miss.b.len()),
            a: texts(&miss.a),
            b: texts(&miss.b),
            row: miss.miss[0] + 1,
            column: miss.miss[1] + 1,
            sum: miss.sum().to_string(),
        };
        let mut line = serde_json::to_vec(&line).expect("strings always serialize");
        line.push(b'\n');
        if self.lines.insert(self.hasher.hash_one(&line)) {
            self.file.write_all(&line).map_err(Error::io(&self.path))?;
        }
        Ok(())
    }
}
