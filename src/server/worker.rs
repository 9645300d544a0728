//! What any thread that answers questions needs: a deep stack, a memory budget, and a net for panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;
use std::time::Instant;

use normalizer_se::Control;

use super::{meter, scratch};
use crate::protocol::{Code, Failure, Limits};

/// The mathematics recurses about once a point. Only the pages that are touched take memory.
const STACK_BYTES: usize = 256 << 20;

pub fn thread() -> thread::Builder {
    thread::Builder::new().name("worker".into()).stack_size(STACK_BYTES)
}

/// The control for one request. Its memory is counted from the start of [`guarded`].
pub fn control(limits: &Limits, deadline: Option<Instant>) -> Control {
    deadline.into_iter().fold(Control::new().memory(limits.memory_bytes, meter::in_use), Control::deadline)
}

/// Runs the work of one request. A panic costs that request and nothing else.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    meter::reset();
    scratch::lend(|| catch_unwind(AssertUnwindSafe(work))).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Code::Internal.because(format!("a fault in normalizer-se, please report it: {}", text.unwrap_or("panic"))))
    })
}
