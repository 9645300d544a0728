//! Memory for the small, short-lived blocks of one request.
//!
//! A request of a millisecond starts with cold caches. A general allocator then misses the cache for
//! each block, as it follows free lists that earlier requests have shuffled. Here a thread cuts its
//! blocks in order from one region, reuses the one freed last, and starts over for each request.
//! General allocators with thread caches, such as jemalloc and tcmalloc, recover less than half as much.
//!
//! A block may outlive its request and be freed by any thread. Its region does not start over until then.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use mimalloc::MiMalloc;

const REGION_BYTES: usize = 4 << 20;
const MOST_REGIONS: usize = 256;
/// Every block's size and address are multiples of this.
const GRAIN: usize = 16;
const LARGEST: usize = 1 << 16;
const CLASSES: usize = class_of(LARGEST).0 + 1;

/// The regions of all threads, one after another. They are never given back.
struct Pool {
    start: usize,
    claimed: AtomicUsize,
    /// For each region, how many of its blocks other threads have freed.
    strays: Box<[AtomicUsize]>,
}

static POOL: OnceLock<Pool> = OnceLock::new();

struct Region {
    start: Cell<*mut u8>,
    /// The first `used` bytes have been cut into blocks.
    used: Cell<usize>,
    /// The blocks handed out, less those that this thread has freed.
    live: Cell<usize>,
    open: Cell<bool>,
    /// For each class, the block freed last. A free block starts with the address of the next.
    free: [Cell<*mut u8>; CLASSES],
}

thread_local! {
    // Being constant and without a destructor, this never allocates and is there for a thread's whole life.
    static REGION: Region = const {
        Region {
            start: Cell::new(null_mut()),
            used: Cell::new(0),
            live: Cell::new(0),
            open: Cell::new(false),
            free: [const { Cell::new(null_mut()) }; CLASSES],
        }
    };
}

/// Sets address space aside for this many threads. Further threads go without.
pub fn reserve(threads: usize) {
    POOL.get_or_init(|| {
        let count = threads.clamp(1, MOST_REGIONS);
        let layout = Layout::from_size_align(count * REGION_BYTES, 2 << 20).expect("a valid layout");
        // SAFETY: the size is not zero.
        let start = unsafe { MiMalloc.alloc(layout) };
        let strays = (0..if start.is_null() { 0 } else { count }).map(|_| AtomicUsize::new(0)).collect();
        Pool { start: start.expose_provenance(), claimed: AtomicUsize::new(0), strays }
    });
}

/// Runs `work` with its small blocks in this thread's region. What is to last goes through [`keep`].
pub fn lend<T>(work: impl FnOnce() -> T) -> T {
    POOL.get().inspect(|pool| REGION.with(|region| region.open_in(pool)));
    let outcome = work();
    REGION.with(|region| region.open.set(false));
    outcome
}

/// The text in a block that holds up no region.
pub fn keep(mut text: String) -> String {
    if owns(text.as_mut_ptr()) { text.as_str().into() } else { text }
}

impl Pool {
    #[inline]
    fn strays_of(&self, block: *mut u8) -> Option<&AtomicUsize> {
        self.strays.get(block.addr().wrapping_sub(self.start) / REGION_BYTES)
    }
}

impl Region {
    fn open_in(&self, pool: &Pool) {
        if self.start.get().is_null() {
            let index = pool.claimed.fetch_add(1, Ordering::Relaxed);
            if index >= pool.strays.len() {
                return;
            }
            self.start.set(std::ptr::with_exposed_provenance_mut(pool.start + index * REGION_BYTES));
        }
        let strays = pool.strays_of(self.start.get()).expect("the region lies in the pool");
        self.live.set(self.live.get() - strays.swap(0, Ordering::Acquire));
        if self.live.get() == 0 {
            self.used.set(0);
            self.free.iter().for_each(|head| head.set(null_mut()));
        }
        self.open.set(true);
    }

    #[inline]
    fn holds(&self, block: *mut u8) -> bool {
        block.addr().wrapping_sub(self.start.get().addr()) < self.used.get()
    }
}

/// The class of a size, and the size of its blocks: steps of [`GRAIN`] up to 512, then four for each doubling.
#[inline]
const fn class_of(size: usize) -> (usize, usize) {
    if size <= 512 {
        return (size.div_ceil(GRAIN), size.next_multiple_of(GRAIN));
    }
    let shift = (size - 1).ilog2() as usize - 2;
    let quarters = ((size - 1) >> shift) + 1;
    (4 * shift + quarters, quarters << shift)
}

/// A block from this thread's region, or null. The layout's size is not zero.
#[inline]
pub fn take(layout: Layout) -> *mut u8 {
    REGION.with(|region| {
        if layout.size() > LARGEST || layout.align() > GRAIN || !region.open.get() {
            return null_mut();
        }
        let (class, size) = class_of(layout.size());
        let mut block = region.free[class].get();
        if !block.is_null() {
            // SAFETY: `give_back` wrote this address, and nobody has had the block since.
            region.free[class].set(unsafe { block.cast::<*mut u8>().read() });
        } else if region.used.get() + size <= REGION_BYTES {
            block = region.start.get().wrapping_add(region.used.replace(region.used.get() + size));
        } else {
            return null_mut();
        }
        region.live.set(region.live.get() + 1);
        block
    })
}

/// Whether a block came from [`take`], on any thread.
#[inline]
pub fn owns(block: *mut u8) -> bool {
    REGION.with(|region| region.holds(block)) || POOL.get().is_some_and(|pool| pool.strays_of(block).is_some())
}

/// Whether a block from [`take`] for one of these sizes also serves the other.
#[inline]
pub fn fits(old: usize, new: usize) -> bool {
    class_of(old).0 == class_of(new).0
}

/// Frees a block.
///
/// # Safety
///
/// The block came from [`take`] for a size that [`fits`] this one, and is not used again.
#[inline]
pub unsafe fn give_back(block: *mut u8, size: usize) {
    REGION.with(|region| {
        if region.holds(block) {
            // SAFETY: the block is ours again, and is aligned and large enough for an address.
            unsafe { block.cast::<*mut u8>().write(region.free[class_of(size).0].replace(block)) };
            region.live.set(region.live.get() - 1);
        } else if let Some(strays) = POOL.get().and_then(|pool| pool.strays_of(block)) {
            strays.fetch_add(1, Ordering::Release);
        }
    })
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    fn on_a_new_thread(test: fn()) {
        reserve(8);
        thread::spawn(test).join().unwrap();
    }

    #[test]
    fn a_class_has_one_size_that_holds_its_members() {
        let mut last = (0, 0);
        for size in 1..=LARGEST {
            let (class, bytes) = class_of(size);
            assert!(bytes >= size && bytes.is_multiple_of(GRAIN));
            assert!((class, bytes) == last || (class == last.0 + 1 && size == last.1 + 1));
            last = (class, bytes);
        }
    }

    #[test]
    fn a_region_starts_over_only_when_all_its_blocks_are_free() {
        on_a_new_thread(|| {
            let kept = lend(|| vec![7u8; 100]);
            let (first, address) = (kept.as_ptr().addr(), |block: Vec<u8>| block.as_ptr().addr());
            assert_ne!(address(lend(|| vec![9; 200])), first);
            assert_eq!(kept, [7; 100]);
            thread::spawn(move || drop(kept)).join().unwrap();
            assert_eq!(address(lend(|| vec![9; 300])), first);
        });
    }

    #[test]
    fn blocks_keep_their_contents_as_they_grow_and_overflow_the_region() {
        on_a_new_thread(|| {
            let (mut rng, mut lists) = (fastrand::Rng::with_seed(1), vec![Vec::new(); 2000]);
            for _ in 0..20 {
                lend(|| {
                    for _ in 0..500 {
                        let (index, length) = (rng.usize(0..lists.len()), rng.usize(0..20_000) >> rng.u32(0..6));
                        assert!(lists[index].iter().all(|&entry| entry == index as u32));
                        lists[index].resize(length, index as u32);
                        lists[index].shrink_to_fit();
                    }
                });
                let given: Vec<_> = lists.iter_mut().step_by(7).map(std::mem::take).collect();
                thread::spawn(move || drop(given)).join().unwrap();
            }
            assert!(REGION.with(|region| region.used.get()) > REGION_BYTES - LARGEST);
        });
    }
}
