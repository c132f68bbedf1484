//! The `--state` folder: `state.toml` says whose it is, and `journal.txt` what has been done.

use super::journal::{Position, replay};
use super::{Find, Job};
use crate::error::{Error, Result, short, shown};
use crate::files::{self, SCRATCH_PREFIX};
use serde::{Deserialize, Serialize};
use std::fs::{self, File, TryLockError};
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const FORMAT: &str = "sumsq-state/1";
const HEADER: &str = "state.toml";
const JOURNAL: &str = "journal.txt";
/// A killed process loses nothing that it wrote; this bounds what a power cut loses.
const SYNC_INTERVAL: Duration = Duration::from_secs(10);

/// The content of `state.toml`.
#[derive(Deserialize, Serialize)]
pub struct Header {
    format: String,
    /// The release that began the run.
    pub version: String,
    #[serde(flatten)]
    pub job: Job,
}

impl Header {
    pub fn parse(text: &str) -> Result<Self> {
        let damaged =
            |error: toml::de::Error| Error::input(format!("damaged: {}", short(error.message())));
        let table: toml::Table = text.parse().map_err(damaged)?;
        match table.get("format").and_then(toml::Value::as_str) {
            Some(FORMAT) | None => {}
            Some(other) => return Err(Error::input(format!("unknown format `{}`", short(other)))),
        }
        let mut header: Self = table.try_into().map_err(damaged)?;
        header.job = Job::new(
            header.job.task.clone(),
            header.job.shape(),
            header.job.shard,
        )?;
        Ok(header)
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(HEADER);
        if !path.exists() {
            return Err(
                Error::input(format!("not a state folder: it has no {HEADER}")).at(shown(folder)),
            );
        }
        let text = fs::read_to_string(&path).map_err(Error::io(&path))?;
        Self::parse(&text).map_err(|error| error.at(shown(&path)))
    }
}

/// Calls `each` on every batch of a folder's journal, without claiming the folder.
pub fn read_journal(folder: &Path, each: impl FnMut(u64, Vec<Find>) -> Result) -> Result<Position> {
    let path = folder.join(JOURNAL);
    let journal = File::open(&path).map_err(Error::io(&path))?;
    replay(BufReader::new(journal), each).map_err(|error| error.at(shown(&path)))
}

/// A state folder that this process alone may write.
pub struct State {
    folder: PathBuf,
    journal: File,
    position: Position,
    synced: Instant,
}

impl State {
    /// Claims the folder, making it if need be. Calls `each` on every batch already recorded.
    pub fn open(
        folder: &Path,
        job: &Job,
        each: impl FnMut(u64, Vec<Find>) -> Result,
    ) -> Result<Self> {
        let refuse = |why: String| Error::input(why).at(shown(folder));
        let io = Error::io(folder);
        fs::create_dir_all(folder).map_err(&io)?;
        let (scratch, others) = contents(folder).map_err(&io)?;
        if others > 0 {
            Header::read(folder)?;
        }
        let journal = File::options()
            .append(true)
            .create(true)
            .open(folder.join(JOURNAL));
        let journal = journal.map_err(&io)?;
        // Some cluster file systems have no locks, and a run there goes on without.
        if let Err(TryLockError::WouldBlock) = journal.try_lock() {
            return Err(refuse("another run is using this state folder".into()));
        }
        if !folder.join(HEADER).exists() {
            let version = env!("CARGO_PKG_VERSION").into();
            let header = Header {
                format: FORMAT.into(),
                version,
                job: job.clone(),
            };
            let text = toml::to_string(&header).expect("a header is plain TOML");
            files::replace(&folder.join(HEADER), text.as_bytes())?;
        }
        let theirs = Header::read(folder)?.job;
        if theirs != *job {
            return Err(refuse(format!(
                "this state folder belongs to {theirs}, not to {job}"
            )));
        }
        scratch
            .iter()
            .filter(|path| path.exists())
            .try_for_each(fs::remove_file)
            .map_err(&io)?;
        let position = read_journal(folder, each)?;
        journal.set_len(position.bytes).map_err(&io)?;
        Ok(Self {
            folder: folder.into(),
            journal,
            position,
            synced: Instant::now(),
        })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Appends one batch.
    pub(super) fn record(&mut self, number: u64, finds: &[Find]) -> Result {
        let text = self.position.encode(number, finds);
        self.journal
            .write_all(text.as_bytes())
            .map_err(Error::io(&self.folder))?;
        if self.synced.elapsed() >= SYNC_INTERVAL {
            self.sync()?;
        }
        Ok(())
    }

    /// Makes the journal safe from a power cut.
    pub(super) fn sync(&mut self) -> Result {
        self.synced = Instant::now();
        self.journal.sync_data().map_err(Error::io(&self.folder))
    }
}

/// What a killed run left unfinished, and how many entries hold anything else.
fn contents(folder: &Path) -> std::io::Result<(Vec<PathBuf>, usize)> {
    let (mut scratch, mut others) = (Vec::new(), 0);
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry
            .file_name()
            .to_string_lossy()
            .starts_with(SCRATCH_PREFIX)
        {
            scratch.push(entry.path());
        } else if entry.file_name() != JOURNAL || entry.metadata()?.len() > 0 {
            others += 1;
        }
    }
    Ok((scratch, others))
}
