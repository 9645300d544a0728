//! The table of kept groups, and its bound on memory.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use lru::LruCache;
use rustc_hash::FxBuildHasher;

use crate::control::{reserve, with_peak};
use crate::object::AmbientGroup;
use crate::{Group, Permutation};

/// What an entry takes beside its points and permutations.
const ENTRY_BYTES: usize = 1 << 10;

pub(super) struct Store {
    limit: usize,
    serials: AtomicU64,
    table: Mutex<Table>,
}

/// Of two groups with one digest, the later is kept.
struct Table {
    by_digest: LruCache<u64, Entry, FxBuildHasher>,
    bytes: usize,
}

struct Entry {
    generators: Vec<Permutation>,
    proved: AmbientGroup,
    serial: u64,
    bytes: usize,
    /// The memory that the proof took.
    peak: usize,
}

/// More than an entry saves: its proof, and a few copies of what it holds, as each path of a search would make its own.
fn worth(bytes: usize, peak: usize) -> usize {
    2 * peak + 4 * bytes
}

/// The means to have one entry grow.
struct Account {
    store: Weak<Store>,
    digest: u64,
    serial: u64,
}

impl Store {
    pub fn new(limit: usize) -> Self {
        let table = Table { by_digest: LruCache::unbounded_with_hasher(FxBuildHasher), bytes: 0 };
        Self { limit, serials: AtomicU64::new(0), table: Mutex::new(table) }
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn bytes(&self) -> usize {
        self.table().bytes
    }

    pub fn find(&self, group: &Group) -> Option<AmbientGroup> {
        let digest = digest(group);
        let mut table = self.table();
        let entry = table.by_digest.get(&digest)?;
        let is_same = entry.generators == group.generators();
        is_same.then(|| entry.proved.clone()).inspect(|_| reserve(worth(entry.bytes, entry.peak)))
    }

    /// Proves a group, with no lock held, and keeps it if it fits.
    pub fn insert(self: &Arc<Self>, group: &Group) -> AmbientGroup {
        let (digest, serial) = (digest(group), self.serials.fetch_add(1, Ordering::Relaxed));
        reserve(ENTRY_BYTES);
        let account = Account { store: Arc::downgrade(self), digest, serial };
        let (proved, peak) =
            with_peak(|| AmbientGroup::prove(group, Some(Arc::new(move |bytes| account.charge(bytes)))));
        let key_bytes: usize = group.generators().iter().map(|g| size_of_val(g) + 8 * g.moves().len()).sum();
        let bytes = ENTRY_BYTES + key_bytes + proved.bytes();
        reserve(worth(bytes, peak));
        if bytes <= self.limit {
            let entry = Entry { generators: group.generators().to_vec(), proved: proved.clone(), serial, bytes, peak };
            let mut table = self.table();
            table.bytes += bytes;
            if let Some(replaced) = table.by_digest.put(digest, entry) {
                table.bytes -= replaced.bytes;
                reserve(replaced.bytes);
            }
            table.shrink_to(self.limit);
        }
        proved
    }
}

impl Table {
    fn shrink_to(&mut self, limit: usize) {
        while self.bytes > limit
            && let Some((_, oldest)) = self.by_digest.pop_lru()
        {
            self.bytes -= oldest.bytes;
            // To free it must not add to this thread's budget.
            reserve(oldest.bytes);
        }
    }
}

impl Account {
    /// Makes room for more bytes in the entry, if it is still there. No entry grows past half of the cache.
    fn charge(&self, bytes: usize) -> bool {
        let Some(store) = self.store.upgrade() else { return false };
        let mut table = store.table();
        match table.by_digest.get_mut(&self.digest) {
            Some(entry) if entry.serial == self.serial && entry.bytes + bytes <= store.limit / 2 => {
                entry.bytes += bytes
            }
            _ => return false,
        }
        table.bytes += bytes;
        reserve(worth(bytes, 0));
        table.shrink_to(store.limit);
        true
    }
}

impl std::fmt::Debug for Store {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} of {} bytes", self.bytes(), self.limit)
    }
}

/// A sum for each generator, so that the processor works on several points at once.
fn digest(group: &Group) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let term = |(x, y): (usize, usize)| {
        let product = ((x as u64) << 32 | y as u64).wrapping_mul(ODD);
        product ^ product >> 29
    };
    let sums = group.generators().iter().map(|g| g.moves().map(term).fold(1, u64::wrapping_add));
    sums.fold(0, |digest: u64, sum| (digest.rotate_left(23) ^ sum).wrapping_mul(ODD))
}
