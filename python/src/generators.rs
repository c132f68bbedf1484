//! The families and methods.

use crate::certificates::Draft;
use crate::errors::call;
use crate::solutions::described;
use crate::task::{Plan, Task};
use pyo3::prelude::*;
use std::path::PathBuf;
use sumsq::Generator;

/// A name, a shape, the parameters, a curve, a source and a description.
type Listed = (
    String,
    String,
    Vec<String>,
    Option<String>,
    Option<String>,
    String,
);

#[pyfunction]
pub fn generators(py: Python) -> PyResult<Vec<Listed>> {
    let listed = |it: Generator| {
        let parameters = it.parameters().iter().map(|it| it.name.clone()).collect();
        let [curve, source] = [it.curve(), it.source()].map(|it| it.map(Into::into));
        (
            it.name().into(),
            it.shape().into(),
            parameters,
            curve,
            source,
            it.description(),
        )
    };
    call(py, || {
        Ok(Generator::built_in().into_iter().map(listed).collect())
    })
}

/// Sends the solution at each combination of settings such as `r=1..20`.
#[pyfunction]
pub fn sweep(py: Python, name: PathBuf, settings: Vec<String>) -> PyResult<Task> {
    call(py, || {
        let generator = Generator::open(&name)?;
        Plan::new().start(move |results| {
            let sweep = generator.sweep(&Vec::from_iter(settings.iter().map(|it| &**it)))?;
            let swept = sweep.run(|it| results.send(described(it.solution.clone(), it.origin())));
            swept.map(drop)
        })
    })
}

/// Sends the draft of a family's certificate.
#[pyfunction]
pub fn prove(py: Python, name: PathBuf) -> PyResult<Task> {
    call(py, || {
        Plan::new()
            .start(move |results| results.send(Draft(Generator::open(&name)?.prove()?.draft)))
    })
}
