//! Watching long work, and cancelling it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// How far some work has come. Each kind of work says what it counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The work that is done.
    pub done: u64,
    /// All of the work, if that is known.
    pub total: Option<u64>,
}

/// Cancels long work, from any thread, and receives its progress.
///
/// Give the work a clone and keep one. Work that is cancelled returns an error of the kind
/// [`Cancelled`](crate::ErrorKind::Cancelled), and whatever it has delivered or saved stays valid.
#[derive(Clone, Default)]
pub struct Control {
    is_cancelled: Arc<AtomicBool>,
    listener: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    checkpoint: Option<Arc<dyn Fn() + Send + Sync>>,
    deadline: Option<std::time::Instant>,
}

impl Control {
    /// A clone that calls `listener` as the work goes on. The calls may come very often.
    pub fn with_progress(&self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        let mut control = self.clone();
        control.listener = Some(Arc::new(listener));
        control
    }

    /// A clone that calls `checkpoint` every time a thread of the work checks for cancellation,
    /// which is very often. That thread waits for it to return, so a slow checkpoint pauses the work.
    pub fn with_checkpoint(&self, checkpoint: impl Fn() + Send + Sync + 'static) -> Self {
        let mut control = self.clone();
        control.checkpoint = Some(Arc::new(checkpoint));
        control
    }

    /// Asks all work that has a clone of this control to stop.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether `cancel` has been called on any clone.
    pub fn is_cancelled(&self) -> bool {
        if let Some(checkpoint) = &self.checkpoint {
            checkpoint();
        }
        let is_late = |deadline| std::time::Instant::now() >= deadline;
        self.is_cancelled.load(Ordering::Relaxed) || self.deadline.is_some_and(is_late)
    }

    /// A clone for one step of the work. It reports no progress, and is cancelled at the deadline.
    pub(crate) fn until(&self, deadline: Option<std::time::Instant>) -> Self {
        Self {
            listener: None,
            deadline,
            ..self.clone()
        }
    }

    /// Fails once the work is cancelled.
    pub(crate) fn proceed(&self) -> Result<(), Cancelled> {
        (!self.is_cancelled()).then_some(()).ok_or(Cancelled)
    }

    /// Reports progress, and then does as `proceed`.
    pub(crate) fn report(&self, done: u64, total: Option<u64>) -> Result<(), Cancelled> {
        if let Some(listener) = &self.listener {
            listener(Progress { done, total });
        }
        self.proceed()
    }
}

pub(crate) struct Cancelled;
