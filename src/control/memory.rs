//! Corrections to the memory that a thread is seen to hold, so that a cache changes no outcome.

use std::cell::Cell;

use super::{CURRENT, FUEL, STRIDE};

thread_local! {
    static CORRECTION: Cell<isize> = const { Cell::new(0) };
    /// The most that a check has asked for.
    static PEAK: Cell<usize> = const { Cell::new(0) };
}

/// What counts against the budget when the thread is to hold `bytes`.
pub(super) fn corrected(bytes: usize) -> usize {
    PEAK.set(PEAK.get().max(bytes));
    bytes.saturating_add_signed(CORRECTION.get())
}

/// Runs `work` with `excused` bytes not counted, and with its checks at the same points whatever ran before.
pub(crate) fn excusing<T>(excused: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(isize);
    impl Drop for Restore {
        fn drop(&mut self) {
            CORRECTION.set(self.0);
        }
    }
    let _restore = Restore(CORRECTION.replace(0isize.saturating_sub_unsigned(excused)));
    FUEL.set(STRIDE);
    work()
}

/// Counts `bytes` as held, up to the end of [`excusing`].
pub(crate) fn reserve(bytes: usize) {
    CORRECTION.set(CORRECTION.get().saturating_add_unsigned(bytes));
}

pub(crate) fn has_reserved() -> bool {
    CORRECTION.get() > 0
}

/// The result of `work`, and the most memory that it was seen to need.
pub(crate) fn with_peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = CURRENT.with_borrow(|control| control.as_ref().map_or(0, super::Control::in_use));
    PEAK.set(before);
    let result = work();
    (result, PEAK.get() - before)
}
