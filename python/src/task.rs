//! Long work on a thread of its own, whose results Python takes one at a time.

use crate::errors::{Failure, caught};
use pyo3::{IntoPyObjectExt, prelude::*};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};
use sumsq::{Control, Fault};

/// How often a waiting caller looks for Ctrl-C, and paused work for a caller.
const POLL: Duration = Duration::from_millis(20);
/// The work pauses once nobody has asked for a result for this long.
const PATIENCE: Duration = Duration::from_millis(500);
/// How many results may wait to be taken.
const AHEAD: usize = 1024;

type Message = Result<Box<dyn FnOnce(Python) -> PyResult<Py<PyAny>> + Send>, Failure>;

/// Where the work puts its results.
pub struct Results(SyncSender<Message>);

impl Results {
    /// Fails once the task is closed.
    pub fn send(&self, result: impl for<'py> IntoPyObject<'py> + Send + 'static) -> sumsq::Result {
        let sent = self.0.send(Ok(Box::new(|py| result.into_py_any(py))));
        sent.map_err(|_| Fault::Cancelled.into())
    }
}

/// When a result was last asked for.
struct Demand {
    start: Instant,
    milliseconds: AtomicU64,
}

impl Demand {
    fn renew(&self) {
        self.milliseconds
            .store(self.start.elapsed().as_millis() as u64, Relaxed);
    }

    fn has_lapsed(&self) -> bool {
        self.start.elapsed() > Duration::from_millis(self.milliseconds.load(Relaxed)) + PATIENCE
    }
}

/// A task that has its control, and no work yet.
pub struct Plan {
    /// For the work.
    pub control: Control,
    demand: Arc<Demand>,
}

impl Plan {
    pub fn new() -> Self {
        let demand = Arc::new(Demand {
            start: Instant::now(),
            milliseconds: 0.into(),
        });
        let (plain, watched) = (Control::default(), demand.clone());
        let control = plain.clone().with_checkpoint(move || {
            while watched.has_lapsed() && !plain.is_cancelled() {
                std::thread::sleep(POLL);
            }
        });
        Self { control, demand }
    }

    pub fn start(
        self,
        work: impl FnOnce(&Results) -> sumsq::Result + Send + 'static,
    ) -> sumsq::Result<Task> {
        let (sender, receiver) = sync_channel(AHEAD);
        self.demand.renew();
        // Formulas are evaluated recursively, so the work gets the stack of a main thread.
        let thread = std::thread::Builder::new()
            .stack_size(8 << 20)
            .spawn(move || {
                let results = Results(sender);
                if let Err(failure) = caught(|| work(&results)) {
                    // A task that is closed has nobody to tell.
                    let _ = results.0.send(Err(failure));
                }
            })?;
        Ok(Task {
            running: Mutex::new(Some((receiver, thread))),
            process: std::process::id(),
            plan: self,
        })
    }
}

/// Work that is under way. It is cancelled when this is closed or dropped.
#[pyclass(frozen, module = "sumsq._native")]
pub struct Task {
    running: Mutex<Option<(Receiver<Message>, JoinHandle<()>)>>,
    /// A forked process has none of the threads.
    process: u32,
    plan: Plan,
}

#[pymethods]
impl Task {
    /// Waits for the next result, or for Ctrl-C. `None` means that there are no more.
    fn take(&self, py: Python) -> PyResult<Option<Py<PyAny>>> {
        if self.process != std::process::id() {
            let error = Fault::Input("a run cannot go on in a forked process".into());
            return Err(Failure::Error(error.into()).raised(py));
        }
        loop {
            self.plan.demand.renew();
            let message =
                py.detach(
                    || match &*self.running.lock().unwrap_or_else(PoisonError::into_inner) {
                        Some((receiver, _)) if !self.plan.control.is_cancelled() => {
                            receiver.recv_timeout(POLL)
                        }
                        _ => Err(RecvTimeoutError::Disconnected),
                    },
                );
            match message {
                Ok(Ok(result)) => return result(py).map(Some),
                Ok(Err(Failure::Error(error))) if *error.fault() == Fault::Cancelled => {
                    return Ok(None);
                }
                Ok(Err(failure)) => return Err(failure.raised(py)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            }
        }
    }

    /// Cancels the work, and gives it a moment to let go of its state folder.
    fn close(&self, py: Python) {
        py.detach(|| self.stop());
    }
}

impl Task {
    fn stop(&self) {
        self.plan.control.cancel();
        if self.process != std::process::id() {
            return;
        }
        let running = self
            .running
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take();
        let thread = running.map(|(_, thread)| thread);
        // A step that never looks at its control is left to end by itself.
        let end = Instant::now() + PATIENCE;
        while thread.as_ref().is_some_and(|it| !it.is_finished()) && Instant::now() < end {
            std::thread::sleep(Duration::from_micros(50));
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.stop();
        // In a forked child, closing the channel could wait for a thread of the parent.
        std::mem::forget(self.running.get_mut().map(Option::take));
    }
}
