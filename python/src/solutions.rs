//! Solutions, and reading them.

use crate::certificates::{Checked, Draft};
use crate::errors::{bad_argument, call, parsed};
use crate::task::{Plan, Task};
use pyo3::prelude::*;
use std::path::PathBuf;
use sumsq::{Arrangement, BigInt, Entry, Fault, Fraction, Origin, Reader, Shape, Solution};

/// A numerator and a denominator.
pub type Ratio = (BigInt, BigInt);
/// The keys and texts of an origin.
pub type Claims = Vec<(String, String)>;
/// A solution and its origin.
pub type Described = (Sets, Claims);

pub fn fractions(ratios: Vec<Ratio>) -> sumsq::Result<Vec<Fraction>> {
    let fraction = |(top, bottom)| {
        Fraction::new(top, bottom).ok_or_else(|| bad_argument("a denominator is 0"))
    };
    ratios.into_iter().map(fraction).collect()
}

pub fn claims(origin: &Origin) -> Claims {
    origin
        .claims()
        .map(|(key, text)| (key.into(), text.into()))
        .collect()
}

pub fn origin(claims: Claims) -> sumsq::Result<Origin> {
    serde_json::from_value(claims.into_iter().collect()).map_err(bad_argument)
}

pub fn described(solution: Solution, origin: &Origin) -> Described {
    (Sets(solution), claims(origin))
}

/// The library's `Solution`.
#[pyclass(frozen, module = "sumsq._native")]
pub struct Sets(pub Solution);

#[pymethods]
impl Sets {
    #[new]
    fn new(py: Python, a: Vec<Ratio>, b: Vec<Ratio>) -> PyResult<Self> {
        call(py, || {
            sumsq::read_sets(fractions(a)?, fractions(b)?).map(Self)
        })
    }

    fn a(&self) -> &[BigInt] {
        self.0.a()
    }

    fn b(&self) -> &[BigInt] {
        self.0.b()
    }

    fn roots(&self) -> &[Vec<BigInt>] {
        self.0.roots()
    }

    fn height(&self) -> &BigInt {
        self.0.height()
    }

    fn transposed(&self) -> Self {
        Self(self.0.transposed())
    }

    fn standard_form(&self, py: Python) -> PyResult<Self> {
        call(py, || Arrangement::default().apply(&self.0).map(Self))
    }

    fn class_id(&self, py: Python) -> PyResult<String> {
        call(py, || Ok(self.0.class().id().to_string()))
    }

    /// A certificate with no evidence, of the sets as they stand or in standard form.
    fn draft(&self, py: Python, claims: Claims, raw: bool) -> PyResult<Draft> {
        let mut arrangement = Arrangement::default();
        arrangement.raw = raw;
        call(py, || {
            let draft = sumsq::Draft::new(&arrangement.apply(&self.0)?)?;
            Ok(Draft(draft.claiming(&origin(claims)?)))
        })
    }
}

/// An integer in decimal, which Python's own `str` refuses beyond 4,300 digits.
#[pyfunction]
pub fn digits(integer: BigInt) -> String {
    integer.to_string()
}

/// Whether one shape is at least as large as another, either way round.
#[pyfunction]
pub fn covers(py: Python, shape: &str, other: &str) -> PyResult<bool> {
    call(py, || Ok(parsed::<Shape>(shape)?.covers(parsed(other)?)))
}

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
        reading(move |each| reader.read_solutions(&[path], each).map(drop))
    })
}
