//! Extension, the search and the hunt.

use crate::certificates::Draft;
use crate::errors::{bad_argument, call, parsed};
use crate::solutions::{Claims, Sets, described, origin};
use crate::task::{Plan, Results, Task};
use pyo3::prelude::*;
use std::{num::NonZero, path::PathBuf, time::Duration};
use sumsq::{Event, Extender, Find, Hunt, Maximality, Search};

/// The settings of an extension, as the attributes of a Python object.
#[derive(FromPyObject)]
pub struct Extending {
    denominator: String,
    group_law: bool,
    grow: Option<String>,
    shape: Option<String>,
}

/// Sends each extension with its draft, its scale and what is established, and each warning as a string.
#[pyfunction]
pub fn extend(py: Python, sets: &Sets, claims: Claims, settings: Extending) -> PyResult<Task> {
    call(py, || {
        let (plan, mut extender) = (Plan::new(), Extender::default());
        (extender.denominator, extender.group_law) =
            (settings.denominator.parse()?, settings.group_law);
        let side = |it: String| {
            it.parse()
                .map_err(|_| bad_argument("the set to grow is a or b"))
        };
        (extender.grow, extender.control) =
            (settings.grow.map(side).transpose()?, plan.control.clone());
        let shape = settings.shape.as_deref().map(parsed).transpose()?;
        let (item, origin) = (sumsq::Item::from(sets.0.clone()), origin(claims)?);
        plan.start(move |results| {
            let reached = item.extend(&extender, shape)?;
            for (set, why) in reached.not_searched {
                results.send(format!("some members of {set} were not looked for: {why}"))?;
            }
            reached.extensions.into_iter().try_for_each(|it| {
                let [a, b] = it.maximality.each_ref().map(|maximality| match maximality {
                    Maximality::Certified => ("certified", None),
                    Maximality::Unproved(why) => ("unproved", Some(why.to_string())),
                    Maximality::NotSearched(why) => ("not searched", Some(why.to_string())),
                    _ => ("not searched", None),
                });
                let solution = described(it.solution.clone(), &it.origin(&origin));
                results.send((
                    solution,
                    Draft(it.draft(&origin)),
                    it.scale,
                    it.excluded,
                    (a, b),
                ))
            })
        })
    })
}

/// What a search and a hunt have in common.
#[derive(FromPyObject)]
pub struct Running {
    shape: String,
    threads: Option<u16>,
    shard: String,
    state: Option<PathBuf>,
}

impl Running {
    fn threads(&self) -> Option<NonZero<usize>> {
        NonZero::new(self.threads?.into())
    }
}

fn send(find: Find, results: &Results) -> sumsq::Result {
    results.send(described(find.class.solution().clone(), &find.origin))
}

#[pyfunction]
pub fn search(py: Python, running: Running, height: u64) -> PyResult<Task> {
    call(py, || {
        let (plan, mut search) = (Plan::new(), Search::new(parsed(&running.shape)?, height));
        (search.shard, search.threads) = (running.shard.parse()?, running.threads());
        search.control = plan.control.clone();
        let searching = running
            .state
            .map_or_else(|| search.start(), |it| search.resume(&it))?;
        plan.start(move |results| searching.run(|find| send(find, results)).map(drop))
    })
}

/// What only a hunt has.
#[derive(FromPyObject)]
pub struct Hunting {
    seconds: Option<f64>,
    steps: Option<u64>,
    keep: Option<String>,
    memory: u64,
    zero_root: bool,
}

#[pyfunction]
pub fn hunt(
    py: Python,
    running: Running,
    settings: Hunting,
    seeds: Option<Vec<PyRef<Sets>>>,
) -> PyResult<Task> {
    let seeds = seeds.map(|seeds| Vec::from_iter(seeds.iter().map(|it| it.0.clone())));
    call(py, || {
        let (plan, mut hunt) = (Plan::new(), Hunt::new(parsed(&running.shape)?));
        let time = settings
            .seconds
            .map(Duration::try_from_secs_f64)
            .transpose();
        hunt.time = time.map_err(|_| bad_argument("a time is a number of seconds, from 0 up"))?;
        hunt.keep = settings.keep.as_deref().map(parsed).transpose()?;
        (hunt.steps, hunt.memory) = (settings.steps, settings.memory);
        (hunt.shard, hunt.threads) = (running.shard.parse()?, running.threads());
        hunt.zero_root = settings.zero_root;
        hunt.control = plan.control.clone();
        seeds.map(|seeds| hunt.add_seeds(&seeds)).transpose()?;
        let hunting = running
            .state
            .map_or_else(|| hunt.start(), |it| hunt.resume(&it))?;
        plan.start(move |results| {
            let score = hunting.run(|event| match event {
                Event::Find(find) => send(find, results),
                _ => Ok(()),
            })?;
            match score.is_cut_short {
                true => {
                    results.send("the time ran out before the triples of every seed were visited")
                }
                false => Ok(()),
            }
        })
    })
}
