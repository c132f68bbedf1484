//! Solutions from texts and files.

use crate::certificates::Checked;
use crate::errors::{bad_argument, call, parsed};
use crate::solutions::{Described, described};
use crate::task::{Plan, Task};
use pyo3::prelude::*;
use std::path::PathBuf;
use sumsq::{Entry, Fault, Reader};

/// The names of a form and of a mark between thousands, as the command's flags take them.
type Hints = (Option<String>, Option<String>);

fn reader((form, thousands): Hints) -> sumsq::Result<Reader> {
    let unknown = |what: &str, name: &str| {
        bad_argument(format!(
            "there is no {what} `{}`",
            sumsq_check::printable(name, 80)
        ))
    };
    let mut reader = Reader::default();
    reader.form = form
        .map(|it| parsed(&it).map_err(|_| unknown("form", &it)))
        .transpose()?;
    let mark = |it: String| parsed(&it).map_err(|_| unknown("mark between thousands called", &it));
    reader.thousands = thousands.map(mark).transpose()?;
    Ok(reader)
}

/// The remarks before a solution, the solution, and its certificate if it has one.
type Read = (Vec<String>, Described, Option<Checked>);
type Each<'a> = &'a mut dyn FnMut(Entry) -> sumsq::Result;

/// A task whose one result is all that was read, and the remarks after it. To hand each entry to
/// another thread would take about as long as reading it.
fn reading(read: impl FnOnce(Each) -> sumsq::Result + Send + 'static) -> sumsq::Result<Task> {
    let plan = Plan::new();
    let control = plan.control.clone();
    plan.start(move |results| {
        let (mut all, mut notes) = (Vec::<Read>::new(), Vec::new());
        read(&mut |entry| {
            match entry {
                _ if control.is_cancelled() => return Err(Fault::Cancelled.into()),
                Entry::Item(item) => all.push((
                    std::mem::take(&mut notes),
                    described(item.solution()?.clone(), item.origin()),
                    item.into_certificate().map(Checked),
                )),
                Entry::Note(note) => notes.push(note.to_string()),
                Entry::Failure(error) => return Err(error),
                _ => {}
            }
            Ok(())
        })?;
        results.send((all, notes))
    })
}

#[pyfunction]
pub fn read(py: Python, text: Vec<u8>, hints: Hints) -> PyResult<Task> {
    call(py, || {
        let reader = reader(hints)?;
        reading(move |each| reader.read_stream(None, &text[..], each))
    })
}

#[pyfunction]
pub fn load(py: Python, path: PathBuf, hints: Hints) -> PyResult<Task> {
    call(py, || {
        let reader = reader(hints)?;
        reading(move |each| reader.read_solutions(&[path], each))
    })
}
