//! Joins the state folders of shards.

use super::files::shown;
use super::state::{Header, is_unused, read_journal};
use crate::error::{Error, Fault, Result, Setting};
use crate::known::Receipt;
use crate::search::{Find, JournalEntry, Tally, Task, exhaustive::Units};
use crate::wording::joined;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::PathBuf;
use sumsq_check::Shape;

const MOST_NAMED: usize = 1000;

/// What the shards of one search or one hunt found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merged {
    /// Each class once; for a search, in the order of a single run.
    pub finds: Vec<Find>,
    /// The finds, counted by shape.
    pub tally: Tally,
    /// How many finds were dropped because another shard had them.
    pub repeats: usize,
    /// How many shards the run was cut into.
    pub shards: u32,
    /// How many of them were read.
    pub given: usize,
    /// The numbers of the shards that were not given, or never started, up to a thousand of them.
    /// Only a hunt may lack any.
    pub missing: Vec<u32>,
    /// The record of a search. A hunt covers no region that could be recorded.
    pub receipt: Option<Receipt>,
}

impl Merged {
    /// Reads state folders. Of a hunt, `keep` is a smaller shape whose finds are wanted too.
    /// Fails for folders of different runs, and for a search with a shard missing or unfinished.
    pub fn read(folders: &[PathBuf], keep: Option<Shape>) -> Result<Self> {
        let (unused, used): (Vec<_>, Vec<_>) = folders.iter().partition(|it| is_unused(it));
        let first = used.first().or(unused.first());
        let first = first.ok_or_else(|| Error::input("no state folder was given"))?;
        let job = Header::read(first)?.job;
        let height = match job.task {
            Task::Search { height } => std::num::NonZero::new(height),
            Task::Hunt { .. } => None,
        };
        if height.is_some() && keep.is_some() {
            return Err(Error::from(Fault::NotFor(Setting::Keep, "a search")));
        }
        let (mut given, mut versions, mut numbered) =
            (BTreeMap::new(), BTreeSet::new(), Vec::new());
        for &folder in &used {
            let refuse = |error: Error| Err(error.in_path(folder));
            let Header {
                job: theirs,
                version,
                ..
            } = Header::read(folder)?;
            let shard = theirs.shard;
            if !theirs.is_sibling_of(&job) {
                return refuse(theirs.mistaken_for(&job));
            }
            if let Some(twin) = given.insert(shard.index(), folder) {
                let why = format!("shard {shard} is given twice, also as {}", shown(twin));
                return refuse(Error::input(why));
            }
            versions.insert(version);
            let mut numbers = Vec::new();
            read_journal(folder, |number, finds| {
                numbers.push(number);
                let wanted = |find: &JournalEntry| job.wants(find.class.solution().shape(), keep);
                numbered.extend(finds.into_iter().filter(wanted).map(|find| (number, find)));
                Ok(())
            })?;
            if let Some(height) = height {
                let left = Units::new(height.get(), shard).after(&numbers);
                if let left @ 1.. = left.map_err(|error| error.in_path(folder))?.len() {
                    return refuse(Fault::ShardUnfinished(shard.to_string(), left).into());
                }
            }
        }
        let shards = job.shard.count();
        let absent = shards as usize - given.len();
        // More unused folders than missing shards means that a name was mistyped.
        if let Some(extra) = unused.get(absent) {
            Header::read(extra)?;
        }
        let missing = (1..=shards).filter(|index| !given.contains_key(index));
        let missing = Vec::from_iter(missing.take(MOST_NAMED));
        if let Some(missing) = missing.first().filter(|_| height.is_some()) {
            return Err(Error::from(Fault::ShardMissing(*missing, shards))
                .followed_by(&format!(" ({absent} in all)")));
        }
        numbered.sort();
        let (all, mut seen, mut tally) = (numbered.len(), HashSet::new(), Tally::default());
        let finds = numbered.into_iter().map(|(_, find)| job.find(find));
        let finds: Vec<_> = finds.filter(|find| seen.insert(find.class.id())).collect();
        let (classes, version) = (
            Vec::from_iter(finds.iter().map(|it| &it.class)),
            joined(versions, ", "),
        );
        classes.iter().for_each(|class| tally.add(class));
        let receipt = height.map(|it| Receipt::new(job.shape(), it, &version, shards, &classes));
        Ok(Self {
            repeats: all - finds.len(),
            finds,
            tally,
            shards,
            given: given.len(),
            missing,
            receipt,
        })
    }
}
