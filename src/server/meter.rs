//! The allocator: mimalloc, with a count of the bytes that each thread has taken.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;

use mimalloc::MiMalloc;

thread_local! {
    // Being constant and without a destructor, this never allocates and is there for a thread's whole life.
    static HELD: Cell<isize> = const { Cell::new(0) };
}

struct Metered;

#[global_allocator]
static ALLOCATOR: Metered = Metered;

/// Starts this thread's count afresh.
pub fn reset() {
    HELD.set(0);
}

/// The bytes that this thread has taken and not given back since [`reset`].
pub fn in_use() -> usize {
    HELD.get().max(0) as usize
}

/// Gives free memory back to the system. Otherwise mimalloc does so only while it is being used.
pub fn release() {
    // SAFETY: it takes no pointer, touches only free pages, and may be called from any thread.
    unsafe { libmimalloc_sys::mi_collect(true) }
}

#[inline]
fn count(bytes: isize) {
    HELD.set(HELD.get().wrapping_add(bytes));
}

// SAFETY: each method passes its arguments to mimalloc unchanged and returns its result, so the
// caller's promises are the ones mimalloc needs. Counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Metered {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { MiMalloc.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { MiMalloc.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { MiMalloc.dealloc(pointer, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { MiMalloc.realloc(pointer, layout, size) }
    }
}
