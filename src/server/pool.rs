//! The memory that all requests share.
//!
//! Each request has the same memory budget, but the machine cannot hold all budgets at once. So each thread tells the
//! pool how much it holds, and a request whose budget the others have cut short is *squeezed*. If a squeezed request runs
//! out of memory, that says nothing about the request itself. It waits for the *right of way*, which one request has at a
//! time, and runs again. This time the others do not count against it, and they are the ones to be squeezed. So whether a
//! request fails for memory does not depend on what else runs.
//!
//! A thread that the system refuses a block is *stranded*: it sleeps for good, and what it holds is lost to the pool.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::thread;
use std::time::Duration;

use normalizer_se::{Control, Error};

use super::{budget, meter};

/// What a thread may add to its stack between two checks.
const STACK_MARGIN: usize = 4 << 20;
/// How often a request that waits for the right of way looks for it, and for its own end.
const POLL: Duration = Duration::from_millis(5);
/// A count that changed by less than this is not worth telling the other threads.
const GRAIN: usize = 1 << 18;

/// The bytes that all threads hold, as each last told it.
static HELD: AtomicUsize = AtomicUsize::new(0);
/// The bytes that stranded threads hold.
static LOST: AtomicUsize = AtomicUsize::new(0);
/// How often any thread has been squeezed.
static SQUEEZES: AtomicUsize = AtomicUsize::new(0);
/// Whether some request has the right of way.
static WAY_TAKEN: AtomicBool = AtomicBool::new(false);

/// One thread's part in the pool. It ends with the thread.
struct Share {
    /// What this thread has added to [`HELD`].
    told: Cell<usize>,
    has_way: Cell<bool>,
    /// The highest address that this thread's stack was seen at. Stacks grow downward.
    stack_top: Cell<usize>,
}

thread_local! {
    static SHARE: Share = const { Share { told: Cell::new(0), has_way: Cell::new(false), stack_top: Cell::new(0) } };
}

impl Share {
    fn tell(&self, bytes: usize) {
        if bytes != self.told.get() {
            HELD.fetch_add(bytes.wrapping_sub(self.told.replace(bytes)), Relaxed);
        }
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        self.tell(0);
    }
}

/// What counts against this thread's budget: the bytes that it holds, and as much of the budget as the pool lacks room for.
/// A stack that is nearly full counts as everything, since to overflow it would end the process.
pub fn charged() -> usize {
    let (budget, own) = (budget::get(), meter::in_use());
    SHARE.with(|share| {
        let here = (&raw const own).addr();
        share.stack_top.set(share.stack_top.get().max(here));
        if share.stack_top.get() - here > budget.stack_bytes - STACK_MARGIN {
            return usize::MAX;
        }
        if own.abs_diff(share.told.get()) >= GRAIN {
            share.tell(own);
        }
        let others = if share.has_way.get() { 0 } else { HELD.load(Relaxed).saturating_sub(share.told.get()) };
        // Whatever happens, small requests are served.
        let room =
            budget.pool_bytes.saturating_sub(LOST.load(Relaxed) + others).max(budget.pool_bytes / 8 / budget.workers);
        let cut = budget.limits.memory_bytes.saturating_sub(room);
        if cut > 0 && others > 0 {
            SQUEEZES.fetch_add(1, Relaxed);
        }
        own + cut
    })
}

/// If this has not changed while a request ran, the request was not squeezed.
pub fn squeezes() -> usize {
    SQUEEZES.load(Relaxed)
}

/// Waits until this thread has the right of way.
pub fn take_way(control: &Control) -> Result<(), Error> {
    SHARE.with(|share| {
        share.tell(meter::in_use());
        while WAY_TAKEN.swap(true, Relaxed) {
            super::worker::go_on(control)?;
            thread::sleep(POLL);
        }
        share.has_way.set(true);
        Ok(())
    })
}

/// Gives up the right of way, and tells whether this thread had it. A thread must before it waits for another request.
pub fn give_way() -> bool {
    let had_way = SHARE.with(|share| share.has_way.take());
    if had_way {
        WAY_TAKEN.store(false, Relaxed);
    }
    had_way
}

/// Ends this thread's request, which leaves `lost` bytes behind for good.
pub fn leave(lost: usize) {
    if lost > 0 {
        LOST.fetch_add(lost, Relaxed);
    }
    SHARE.with(|share| share.tell(0));
    give_way();
}
