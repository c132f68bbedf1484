//! The triples that wait, and memories of what has been met, in bounded space.

use super::lead::Lead;
use rustc_hash::FxHashSet;
use std::collections::btree_map::{BTreeMap, OccupiedEntry};

/// A set of keys that, when full, forgets those not met since it last was.
#[derive(Default)]
pub struct Memory {
    /// The keys in each generation.
    pub(super) capacity: usize,
    /// The younger, and the older.
    pub(super) generations: [FxHashSet<u64>; 2],
}

impl Memory {
    /// A slot takes 9 bytes, and 7 in 8 can be used. The tables double as they grow, and the
    /// younger needs half as much again while it does.
    fn new(bytes: usize) -> Self {
        let slots = 1 << (bytes / 23).max(8).ilog2();
        Self {
            capacity: slots / 8 * 7,
            generations: Default::default(),
        }
    }

    /// Whether the key was unknown.
    pub fn insert(&mut self, key: u64) -> bool {
        if self.generations[0].len() >= self.capacity {
            self.generations.swap(0, 1);
            self.generations[0].clear();
        }
        self.generations[0].insert(key) && !self.generations[1].contains(&key)
    }
}

/// With so many leads waiting, a poor triple can be left.
const RIVALS: usize = 1000;

/// A lead whose turn has come.
pub struct Visit {
    pub lead: Lead,
    /// Whether its triple has been visited before.
    pub is_repeat: bool,
    /// Whether many other leads wait.
    pub has_rivals: bool,
}

type Queue = BTreeMap<i32, Vec<Lead>>;
type Equals<'a> = OccupiedEntry<'a, i32, Vec<Lead>>;

pub struct Frontier {
    /// The leads by their cost. Of equal ones the latest is taken first.
    queue: Queue,
    pub(super) waiting: usize,
    capacity: usize,
    /// Triples that have been in the queue, each with the kind of its parent.
    pub(super) offered: Memory,
    pub(super) visited: Memory,
    /// Blocks that have been followed, and classes that have been extended.
    pub(super) met: Memory,
}

impl Frontier {
    pub fn new(bytes: usize) -> Self {
        Self {
            queue: BTreeMap::new(),
            waiting: 0,
            // A vector may hold twice the room that it uses.
            capacity: (bytes / 8 * 3 / (2 * size_of::<Lead>())).max(1),
            offered: Memory::new(bytes / 8 * 2),
            visited: Memory::new(bytes / 16 * 3),
            met: Memory::new(bytes / 16 * 3),
        }
    }

    /// In the order in which `push` restores them.
    pub(super) fn leads(&self) -> impl Iterator<Item = &Lead> {
        self.queue.values().flatten()
    }

    /// A triple waits once for each small kind of parent, and as often as it [may
    /// repeat](Lead::may_repeat).
    pub fn offer(&mut self, lead: Lead) {
        let is_worst = || {
            self.queue
                .last_key_value()
                .is_some_and(|worst| lead.cost >= *worst.0)
        };
        if self.waiting >= self.capacity && is_worst() {
            return;
        }
        if lead.may_repeat() || self.offered.insert(lead.triple.key() ^ lead.parent as u64) {
            self.push(lead);
        }
    }

    /// A full queue drops its worst lead.
    pub(super) fn push(&mut self, lead: Lead) {
        self.queue.entry(lead.cost).or_default().push(lead);
        self.waiting += 1;
        if self.waiting > self.capacity {
            self.pop(BTreeMap::last_entry);
        }
    }

    fn pop(&mut self, end: fn(&mut Queue) -> Option<Equals>) -> Option<Lead> {
        let mut equals = end(&mut self.queue)?;
        let lead = equals.get_mut().pop();
        match equals.get().len() {
            0 => drop(equals.remove()),
            left if 2 * left < equals.get().capacity() => {
                equals.get_mut().shrink_to(left + left / 2)
            }
            _ => {}
        }
        self.waiting -= 1;
        lead
    }

    /// The best lead that is worth a visit.
    pub fn next(&mut self) -> Option<Visit> {
        loop {
            let lead = self.pop(BTreeMap::first_entry)?;
            let is_repeat = !self.visited.insert(lead.triple.key());
            if !is_repeat || lead.may_repeat() {
                let has_rivals = self.waiting >= RIVALS;
                return Some(Visit {
                    lead,
                    is_repeat,
                    has_rivals,
                });
            }
        }
    }
}
