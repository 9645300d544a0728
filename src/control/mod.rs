//! Stopping and watching a computation from outside.
//!
//! The mathematics calls [`spend`] as it works. When the thread's [`Control`] says stop, that call
//! unwinds to [`Control::run`], so no routine has to pass an error up by hand.

mod idle;
mod memory;
mod share;

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Instant;

pub use idle::{Busy, Idle};
pub(crate) use idle::{is_crowded, spawn_if_idle};
pub(crate) use memory::{excusing, has_reserved, reserve, with_peak};
pub(crate) use share::map_shared;

use crate::Error;

/// Units of work, about one point touched each, between two looks at the clock.
const STRIDE: usize = 1 << 17;

const CANNOT_UNWIND: bool = cfg!(panic = "abort");

thread_local! {
    static FUEL: Cell<usize> = const { Cell::new(STRIDE) };
    static CURRENT: RefCell<Option<Control>> = const { RefCell::new(None) };
}

/// Limits on a computation, and a handle to cancel or watch it from another thread.
///
/// Clones share their cancellation and their counters. Stopping unwinds the stack, so it needs
/// the default `panic = "unwind"`. Under `panic = "abort"` a deadline or a memory budget is an [`Error::Invalid`],
/// and cancelled work runs to its end before it returns [`Error::Cancelled`].
///
/// ```
/// use normalizer_se::{Control, Error, Object, Solver};
///
/// let control = Control::new();
/// control.cancel();
/// let answer = Solver::new(3).control(control).normalizer(&Object::Point(0));
/// assert_eq!(answer, Err(Error::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    memory: Option<(usize, fn() -> usize)>,
    idle: Option<Arc<Idle>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    search_nodes: AtomicU64,
    halving_calls: AtomicU64,
    classes: AtomicU64,
}

/// The work done so far under one [`Control`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Nodes of the search tree that were refined.
    pub search_nodes: u64,
    /// Calls of the halving method's routines.
    pub halving_calls: u64,
    /// Classes of subgroups that were listed.
    pub classes: u64,
}

impl Control {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives up at `deadline` with [`Error::Timeout`].
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Gives up with [`Error::Memory`] when the work needs more than `bytes`. `in_use` runs on
    /// the working thread and tells how many bytes that thread holds.
    pub fn memory(mut self, bytes: usize, in_use: fn() -> usize) -> Self {
        self.memory = Some((bytes, in_use));
        self
    }

    /// Lets long work start threads on the cores that are `idle`. A memory budget holds for each thread.
    pub fn idle(mut self, idle: Arc<Idle>) -> Self {
        self.idle = Some(idle);
        self
    }

    /// Makes the computation return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// The work done so far.
    pub fn work(&self) -> Work {
        Work {
            search_nodes: self.shared.search_nodes.load(Relaxed),
            halving_calls: self.shared.halving_calls.load(Relaxed),
            classes: self.shared.classes.load(Relaxed),
        }
    }

    /// The reason to stop now, if there is one, for work that is about to take `bytes` more.
    pub fn check(&self, bytes: usize) -> Result<(), Error> {
        if self.shared.cancelled.load(Relaxed) {
            return Err(Error::Cancelled);
        }
        if self.deadline.is_some_and(|end| Instant::now() >= end) {
            return Err(Error::Timeout);
        }
        match self.memory {
            Some((limit, in_use)) if memory::corrected(in_use().saturating_add(bytes)) > limit => {
                Err(Error::Memory(limit))
            }
            _ => Ok(()),
        }
    }

    /// The bytes that this thread holds, if there is a budget.
    pub(crate) fn in_use(&self) -> usize {
        self.memory.map_or(0, |(_, in_use)| in_use())
    }

    /// Runs `work` on this thread under these limits.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        if CANNOT_UNWIND && (self.deadline.is_some() || self.memory.is_some()) {
            let advice = "a deadline or a memory budget needs panic = \"unwind\", and this build has panic = \"abort\"";
            return Err(Error::Invalid(advice.into()));
        }
        self.check(0)?;
        let outer = CURRENT.replace(Some(self.clone()));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        CURRENT.set(outer);
        if CANNOT_UNWIND {
            self.check(0)?;
        }
        outcome.unwrap_or_else(|payload| match payload.downcast::<Error>() {
            Ok(error) => Err(*error),
            Err(panic) => resume_unwind(panic),
        })
    }
}

/// Accounts for `units` of work, and stops the computation if it is time to.
#[inline]
pub(crate) fn spend(units: usize) {
    match FUEL.get().checked_sub(units) {
        Some(left) => FUEL.set(left),
        None => afford(0),
    }
}

/// Stops the computation unless it may go on and take `bytes` more memory.
#[cold]
pub(crate) fn afford(bytes: usize) {
    FUEL.set(STRIDE);
    if !CANNOT_UNWIND && let Some(error) = CURRENT.with_borrow(|control| control.as_ref()?.check(bytes).err()) {
        resume_unwind(Box::new(error));
    }
}

pub(crate) fn count_search_node() {
    count(|shared| &shared.search_nodes);
}

pub(crate) fn count_halving_call() {
    count(|shared| &shared.halving_calls);
}

pub(crate) fn count_class() {
    count(|shared| &shared.classes);
}

fn count(counter: impl Fn(&Shared) -> &AtomicU64) {
    CURRENT.with_borrow(|control| control.as_ref().map(|c| counter(&c.shared).fetch_add(1, Relaxed)));
    spend(256);
}
