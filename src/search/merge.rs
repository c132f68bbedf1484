//! Joins the state folders of shards, and writes the receipt of a complete search.

use super::exhaustive::Units;
use super::state::{Header, read_journal};
use super::{Find, Job, Task};
use crate::algebra::integer::hex;
use crate::error::{Error, Result, shown};
use serde::Serialize;
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::PathBuf;
use sumsq_check::Shape;

/// What the shards of one run found.
pub struct Merged {
    /// The job of one of the shards.
    pub job: Job,
    /// Each class once; for a search, in the order of a single run.
    pub finds: Vec<Find>,
    /// How many finds were dropped because another shard had them.
    pub repeats: usize,
    versions: BTreeSet<String>,
}

#[derive(Serialize)]
struct Receipt {
    format: &'static str,
    shape: String,
    height: u64,
    version: String,
    shards: u32,
    classes: usize,
    digest: String,
    counts: BTreeMap<String, usize>,
}

pub const RECEIPT_FORMAT: &str = "sumsq-receipt/1";
const RECEIPT_PREAMBLE: &str = "\
# A record of a run of `sumsq search`, not a proof: only running it again shows that
# no class is missing. `digest` is the SHA-256 of the classes, each written as
# a1,a2,...;b1,b2,... and a line feed, sorted as bytes.
";

impl Merged {
    /// Refuses folders from other arguments, and a search with a shard missing or unfinished.
    pub fn read(folders: &[PathBuf], keep: Option<Shape>) -> Result<Self> {
        let job = Header::read(&folders[0])?.job;
        let (mut shards, mut versions, mut numbered) =
            (BTreeMap::new(), BTreeSet::new(), Vec::new());
        for folder in folders {
            let refuse = |why: String| Error::input(why).at(shown(folder));
            let Header {
                job: theirs,
                version,
                ..
            } = Header::read(folder)?;
            if !theirs.is_sibling_of(&job) {
                return Err(refuse(format!(
                    "belongs to {theirs}, but {} to {job}",
                    shown(&folders[0])
                )));
            }
            if let Some(twin) = shards.insert(theirs.shard.index(), folder) {
                return Err(refuse(format!(
                    "shard {} is given twice, also as {}",
                    theirs.shard,
                    shown(twin)
                )));
            }
            versions.insert(version);
            let mut numbers = Vec::new();
            read_journal(folder, |number, finds| {
                numbers.push(number);
                let wanted = |find: &Find| job.wants(find.class.solution().shape(), keep);
                numbered.extend(finds.into_iter().filter(wanted).map(|find| (number, find)));
                Ok(())
            })?;
            if let Task::Search { height } = job.task {
                let left = Units::new(height, theirs.shard)
                    .after(&numbers)
                    .map_err(|e| e.at(shown(folder)))?;
                if left.len() > 0 {
                    let (left, shard) = (left.len(), theirs.shard);
                    return Err(refuse(format!(
                        "shard {shard} is unfinished, with {left} units left; run {theirs} again"
                    )));
                }
            }
        }
        let absent = job.shard.count() as usize - shards.len();
        if absent > 0 && matches!(job.task, Task::Search { .. }) {
            let missing = (1..)
                .find(|index| !shards.contains_key(index))
                .unwrap_or_default();
            let count = job.shard.count();
            return Err(Error::input(format!(
                "the search is not complete: shard {missing}/{count} is missing ({absent} in all)"
            )));
        }
        numbered.sort();
        let (all, mut seen) = (numbered.len(), HashSet::new());
        let finds = numbered.into_iter().map(|(_, find)| find);
        let finds: Vec<_> = finds.filter(|find| seen.insert(find.class.id())).collect();
        Ok(Self {
            job,
            repeats: all - finds.len(),
            finds,
            versions,
        })
    }

    /// For a search: the receipt's usual file name, and its text.
    pub fn receipt(&self) -> Option<(String, String)> {
        let Task::Search { height } = self.job.task else {
            return None;
        };
        let mut lines: Vec<_> = self
            .finds
            .iter()
            .map(|find| format!("{}\n", find.class))
            .collect();
        lines.sort();
        let mut counts = BTreeMap::new();
        for find in &self.finds {
            *counts
                .entry(find.class.solution().shape().to_string())
                .or_default() += 1;
        }
        let receipt = Receipt {
            format: RECEIPT_FORMAT,
            shape: self.job.shape().to_string(),
            height,
            version: Vec::from_iter(self.versions.iter().cloned()).join(", "),
            shards: self.job.shard.count(),
            classes: lines.len(),
            digest: hex(&Sha256::digest(lines.concat())),
            counts,
        };
        let text = toml::to_string(&receipt).expect("a receipt is plain TOML");
        Some((
            format!("{}-to-{height}.toml", receipt.shape),
            format!("{RECEIPT_PREAMBLE}{text}"),
        ))
    }
}
