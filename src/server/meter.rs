//! The allocator: [`scratch`] in front of mimalloc, with a count of the bytes that each thread has taken.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;

use mimalloc::MiMalloc;

use super::scratch;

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

// SAFETY: a block goes back to the allocator that it came from, with the size that it was asked for or
// one that fits. Both honour the layout. Counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Metered {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        let block = scratch::take(layout);
        if block.is_null() { unsafe { MiMalloc.alloc(layout) } } else { block }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        let block = scratch::take(layout);
        if block.is_null() {
            return unsafe { MiMalloc.alloc_zeroed(layout) };
        }
        unsafe { block.write_bytes(0, layout.size()) };
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe {
            if scratch::owns(block) {
                scratch::give_back(block, layout.size())
            } else {
                MiMalloc.dealloc(block, layout)
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let is_scratch = scratch::owns(block);
        if !is_scratch || scratch::fits(layout.size(), size) {
            count(size as isize - layout.size() as isize);
            return if is_scratch { block } else { unsafe { MiMalloc.realloc(block, layout, size) } };
        }
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
