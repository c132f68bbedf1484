//! The triples that wait, and a memory of those that are done, in bounded space.

use super::strategy::Lead;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

/// A priority queue that drops its worse half when full.
#[derive(Default)]
pub struct Queue {
    pub(super) leads: BinaryHeap<Reverse<Lead>>,
}

impl Queue {
    pub(super) fn push(&mut self, lead: Lead, capacity: usize) {
        if self.leads.len() >= capacity {
            let mut leads = std::mem::take(&mut self.leads).into_vec();
            leads.select_nth_unstable_by_key(capacity / 2, |lead| lead.0);
            leads.truncate(capacity / 2);
            self.leads = leads.into();
        }
        self.leads.push(Reverse(lead));
    }

    fn pop(&mut self) -> Option<Lead> {
        self.leads.pop().map(|lead| lead.0)
    }
}

/// A set of keys that, when full, forgets those not met since it last was.
#[derive(Default)]
pub struct Memory {
    /// The younger, and the older.
    pub(super) generations: [HashSet<u64>; 2],
}

impl Memory {
    /// Whether the key was unknown.
    pub fn insert(&mut self, key: u64, capacity: usize) -> bool {
        if self.generations[0].len() >= capacity / 2 {
            self.generations.swap(0, 1);
            self.generations[0].clear();
        }
        self.generations[0].insert(key) && !self.generations[1].contains(&key)
    }

    fn contains(&self, key: u64) -> bool {
        self.generations.iter().any(|keys| keys.contains(&key))
    }
}

/// A lead is rated, which is cheap, before it can be visited, which is not.
#[derive(Default)]
pub struct Frontier {
    /// Leads in each queue. Each memory holds `KEYS_PER_LEAD` times as many keys.
    pub(super) capacity: usize,
    pub(super) unrated: Queue,
    pub(super) rated: Queue,
    pub(super) ever_rated: Memory,
    pub(super) visited: Memory,
}

pub(super) const KEYS_PER_LEAD: usize = 14;

impl Frontier {
    /// Vectors and hash tables may hold twice the room that they use.
    pub const BYTES_PER_LEAD: usize = 2 * (2 * size_of::<Lead>() + 2 * KEYS_PER_LEAD * 10);

    pub fn new(capacity: usize) -> Self {
        Self {
            capacity,
            ..Self::default()
        }
    }

    pub(super) fn offer(&mut self, lead: Lead) {
        if !self.ever_rated.contains(lead.key) {
            self.unrated.push(lead, self.capacity);
        }
    }

    pub(super) fn next_to_rate(&mut self) -> Option<Lead> {
        let mut leads = std::iter::from_fn(|| self.unrated.pop());
        leads.find(|lead| {
            self.ever_rated
                .insert(lead.key, KEYS_PER_LEAD * self.capacity)
        })
    }

    pub(super) fn add_rated(&mut self, lead: Lead) {
        self.rated.push(lead, self.capacity);
    }

    pub(super) fn next_to_visit(&mut self) -> Option<Lead> {
        let mut leads = std::iter::from_fn(|| self.rated.pop());
        leads.find(|lead| self.visited.insert(lead.key, KEYS_PER_LEAD * self.capacity))
    }
}
