//! What the threads of a hunt share: which step comes next, and what becomes of its finds.

use super::block::Block;
use super::frontier::{Frontier, Visit};
use super::glue::{Glue, Part, parts_of};
use super::lead::Lead;
use super::strategy::Strategy;
use super::table::NearMiss;
use super::triple::mix;
use super::visit::StepFinds;
use crate::control::Control;
use crate::search::{JournalEntry, Method};
use crate::solution::Class;
use std::collections::{BTreeSet, HashSet, VecDeque};

/// A row of the least 3x3, and three columns of the least 4x4.
const BUILT_IN_SEEDS: [[u64; 3]; 2] = [[2, 14, 26], [18, 282, 477]];
const STARTS_OF_A_SHARD: usize = 64;

pub enum Step {
    Visit(Visit),
    Follow(Block),
    Extend(JournalEntry),
}

/// How far a hunt has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub visits: u64,
    pub ratings: u64,
    pub too_high: u64,
    /// How many finds have been accepted, seeds aside.
    pub finds: u64,
    /// How many arbitrary triples were made for lack of leads.
    pub(super) restarts: u64,
}

pub struct Walk {
    pub strategy: Strategy,
    pub frontier: Frontier,
    pub counts: Counts,
    /// Blocks that wait to be followed, and classes that wait to be extended.
    blocks: Vec<Block>,
    candidates: VecDeque<JournalEntry>,
    /// Every seed and find.
    found: HashSet<u64>,
    glue: Glue,
    /// Finds and near misses that are yet to be delivered.
    pub finds: Vec<JournalEntry>,
    pub near_misses: Vec<NearMiss>,
}

impl Walk {
    pub fn new(strategy: Strategy, frontier: Frontier, counts: Counts, glue_bytes: usize) -> Self {
        let (blocks, candidates, found, finds, near_misses) = Default::default();
        let glue = Glue::new(glue_bytes);
        Self {
            strategy,
            frontier,
            counts,
            blocks,
            candidates,
            found,
            glue,
            finds,
            near_misses,
        }
    }

    /// Takes in a seed, or a find of an earlier run.
    pub fn remember(&mut self, class: &Class) {
        self.index(class, &parts_of(class.solution()));
    }

    fn index(&mut self, class: &Class, parts: &[Part]) {
        if self.found.insert(class.id().key()) {
            self.glue.insert(class, parts);
        }
    }

    /// A seed is extended and glued as a find is, but is never one itself.
    pub fn sow(&mut self, seeds: &BTreeSet<Class>, control: &Control) {
        for class in seeds.iter().take_while(|_| !control.is_cancelled()) {
            let parts = parts_of(class.solution());
            self.join(class, &parts);
            self.index(class, &parts);
            self.candidates.push_back(JournalEntry {
                class: class.clone(),
                method: Method::Extension,
            });
        }
        let mut leads = Vec::new();
        if seeds.is_empty() {
            leads.extend(
                BUILT_IN_SEEDS
                    .into_iter()
                    .filter_map(|row| self.strategy.lead_of_row(row)),
            );
        }
        if self.strategy.shard.count() > 1 {
            leads.extend((0..STARTS_OF_A_SHARD).map(|_| self.arbitrary_lead()));
        }
        leads.into_iter().for_each(|lead| self.frontier.offer(lead));
    }

    /// Solutions come before all else, and go on when the walk may not.
    pub fn next_step(&mut self, may_walk: impl FnOnce(Counts) -> bool) -> Option<Step> {
        if let Some(block) = self.blocks.pop() {
            return Some(Step::Follow(block));
        }
        if let Some(find) = self.candidates.pop_front() {
            return Some(Step::Extend(find));
        }
        may_walk(self.counts).then(|| {
            self.counts.visits += 1;
            let next = self.frontier.next();
            Step::Visit(next.unwrap_or_else(|| Visit {
                lead: self.arbitrary_lead(),
                is_repeat: false,
                has_rivals: false,
            }))
        })
    }

    /// Any three squares are a row of some triple, so the walk never runs dry.
    fn arbitrary_lead(&mut self) -> Lead {
        loop {
            self.counts.restarts += 1;
            let word = mix(self.counts.restarts ^ u64::from(self.strategy.shard.index()) << 40);
            if let Some(lead) = self
                .strategy
                .lead_of_row([0, 20, 40].map(|shift| (word >> shift) % 2048))
            {
                return lead;
            }
        }
    }

    /// Takes in the finds of a step.
    pub fn absorb(&mut self, step_finds: StepFinds) {
        self.counts.too_high += step_finds.too_high;
        self.counts.ratings += step_finds.leads.len() as u64;
        self.near_misses.extend(step_finds.near_misses);
        step_finds
            .leads
            .into_iter()
            .for_each(|lead| self.frontier.offer(lead));
        let blocks = step_finds.blocks.into_iter();
        self.blocks
            .extend(blocks.filter(|block| self.frontier.met.insert(block.key())));
        step_finds
            .classes
            .into_iter()
            .for_each(|it| self.propose(it));
    }

    fn propose(&mut self, sighting: JournalEntry) {
        let key = sighting.class.id().key();
        if !self.found.contains(&key) && self.frontier.met.insert(key) {
            self.candidates.push_back(sighting);
        }
    }

    /// Takes in a class to which nothing could be added.
    pub fn accept(&mut self, find: JournalEntry) {
        if self.found.contains(&find.class.id().key()) {
            return;
        }
        let parts = parts_of(find.class.solution());
        if !self.join(&find.class, &parts) {
            self.index(&find.class, &parts);
            self.counts.finds += 1;
            self.finds.push(find);
        }
    }

    /// Proposes what gluing gives. Returns whether the class is a part of any of that.
    fn join(&mut self, class: &Class, parts: &[Part]) -> bool {
        let mut is_part = false;
        for table in self.glue.joins(class, parts) {
            for solution in table.solutions(self.strategy.least) {
                let joined = solution.class();
                is_part |= class.is_part_of(&joined);
                if joined != *class {
                    self.propose(JournalEntry {
                        class: joined,
                        method: Method::Glue,
                    });
                }
            }
            self.near_misses.extend(
                self.strategy
                    .near
                    .iter()
                    .flat_map(|&shape| table.near_misses(shape)),
            );
        }
        is_part
    }
}
