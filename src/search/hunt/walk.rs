//! What the threads of a hunt share: which step comes next, and what becomes of its haul.

use super::frontier::{Frontier, Memory};
use super::glue::{Glue, Part, parts_of};
use super::strategy::{Lead, Promise, RATINGS_PER_VISIT, Strategy};
use super::table::NearMiss;
use super::triple::{Triple, mix};
use super::visit::Haul;
use crate::control::Control;
use crate::search::{Method, Sighting};
use crate::solution::Class;
use std::collections::{BTreeSet, HashSet, VecDeque};

/// A row of the least 3x3, and three columns of the least 4x4.
const BUILT_IN_SEEDS: [[u64; 3]; 2] = [[2, 14, 26], [18, 282, 477]];
const STARTS_OF_A_SHARD: usize = 64;

pub enum Step {
    Rate(Vec<Lead>),
    Visit(Triple),
    Extend(Sighting),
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
    is_rating_due: bool,
    /// Classes that wait to be extended, and those that recently were.
    candidates: VecDeque<Sighting>,
    met: Memory,
    /// Every seed and find.
    found: HashSet<u64>,
    glue: Glue,
    /// Finds and near misses that are yet to be delivered.
    pub finds: Vec<Sighting>,
    pub near_misses: Vec<NearMiss>,
}

impl Walk {
    pub fn new(strategy: Strategy, frontier: Frontier, counts: Counts, glue_bytes: usize) -> Self {
        let (candidates, met, found, finds, near_misses) = Default::default();
        let glue = Glue::new(glue_bytes);
        Self {
            strategy,
            frontier,
            counts,
            is_rating_due: true,
            candidates,
            met,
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
            self.candidates.push_back(Sighting {
                class: class.clone(),
                method: Method::Extension,
            });
        }
        let mut triples = Vec::new();
        if seeds.is_empty() {
            triples.extend(BUILT_IN_SEEDS.into_iter().filter_map(Triple::new));
        }
        if self.strategy.shard.count() > 1 {
            triples.extend((0..STARTS_OF_A_SHARD).map(|_| self.arbitrary_triple()));
        }
        for triple in triples {
            self.strategy
                .lead(|| Some(triple), Promise::Found)
                .into_iter()
                .for_each(|lead| self.frontier.offer(lead));
        }
    }

    /// Extensions come before all else, and go on when the walk may not.
    pub fn next_step(&mut self, may_walk: bool) -> Option<Step> {
        if let Some(find) = self.candidates.pop_front() {
            return Some(Step::Extend(find));
        }
        // The walk stops only after a visit, where a saved one starts.
        if !may_walk && self.is_rating_due {
            return None;
        }
        if std::mem::take(&mut self.is_rating_due) {
            let leads = std::iter::from_fn(|| self.frontier.next_to_rate());
            return Some(Step::Rate(leads.take(RATINGS_PER_VISIT).collect()));
        }
        self.is_rating_due = true;
        self.counts.visits += 1;
        let lead = self.frontier.next_to_visit();
        Some(Step::Visit(
            lead.map_or_else(|| self.arbitrary_triple(), |lead| lead.triple),
        ))
    }

    /// Any three squares are a row of some triple, so the walk never runs dry.
    fn arbitrary_triple(&mut self) -> Triple {
        loop {
            self.counts.restarts += 1;
            let word = mix(self.counts.restarts ^ u64::from(self.strategy.shard.index()) << 40);
            if let Some(triple) = Triple::new([0, 20, 40].map(|shift| (word >> shift) % 2048)) {
                return triple;
            }
        }
    }

    pub fn add_rated(&mut self, leads: Vec<Lead>) {
        self.counts.ratings += leads.len() as u64;
        leads
            .into_iter()
            .for_each(|lead| self.frontier.add_rated(lead));
    }

    /// Takes in the haul of a visit, or of extending a find.
    pub fn absorb(&mut self, haul: Haul, extended: Option<Sighting>) {
        self.counts.too_high += haul.too_high;
        self.near_misses.extend(haul.near_misses);
        haul.leads
            .into_iter()
            .for_each(|lead| self.frontier.offer(lead));
        for class in haul.classes {
            match &extended {
                Some(find) if find.class == class => self.accept(find),
                Some(_) => self.propose(class, Method::Extension),
                None => self.propose(class, Method::Walk),
            }
        }
    }

    fn propose(&mut self, class: Class, method: Method) {
        let key = class.id().key();
        if !self.found.contains(&key) && self.met.insert(key, self.frontier.capacity) {
            self.candidates.push_back(Sighting { class, method });
        }
    }

    fn accept(&mut self, find: &Sighting) {
        if self.found.contains(&find.class.id().key()) {
            return;
        }
        let parts = parts_of(find.class.solution());
        if !self.join(&find.class, &parts) {
            self.index(&find.class, &parts);
            self.counts.finds += 1;
            self.finds.push(find.clone());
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
                    self.propose(joined, Method::Glue);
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
