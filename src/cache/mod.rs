//! Groups that have been proved, kept for later questions.
//!
//! All that is kept is a function of a group's generators, and is never changed once it is there. So the cache
//! decides how long an answer takes, and nothing else.
//!
//! That holds under a memory budget too. Work with the cache is charged more than the cache can save it, and if it is
//! then short of memory, [the same work without the cache](Cache::run) decides.

mod store;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use store::Store;

use crate::object::AmbientGroup;
use crate::{Control, Error, Group, control};

/// A bounded memory of ambient groups, with their stabilizer chains and the stabilizers of their first few points.
///
/// A group is known by its list of generators, and the one that was used longest ago goes first. Clones share their
/// contents, also between threads. An answer is the same with any cache, or with none.
///
/// ```
/// use normalizer_se::{Ambient, Cache, Group, Object, Permutation, Solver};
///
/// let dihedral = Group::new([Permutation::from_images([1, 2, 3, 4, 0])?, Permutation::from_images([0, 4, 3, 2, 1])?]);
/// let cache = Cache::new(1 << 20);
/// let solver = Solver::new(5).ambient(Ambient::Within(dihedral)).cache(cache.clone());
/// for point in 0..5 {
///     assert_eq!(solver.normalizer(&Object::Point(point))?.generators().len(), 1);
/// }
/// assert!(cache.bytes() > 0);
/// # Ok::<(), normalizer_se::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cache {
    store: Option<Arc<Store>>,
    outside: Option<fn(&mut dyn FnMut())>,
}

impl Cache {
    /// A cache that holds at most about this many bytes. With 0, as by default, it holds nothing.
    pub fn new(bytes: usize) -> Self {
        Self { store: (bytes > 0).then(|| Arc::new(Store::new(bytes))), outside: None }
    }

    /// For programs whose allocator favours short-lived blocks: whatever stays in the cache is allocated by work that
    /// is passed to `outside`. That function must call its argument once. Calls may nest, and may unwind.
    pub fn allocate_with(mut self, outside: fn(&mut dyn FnMut())) -> Self {
        self.outside = Some(outside);
        self
    }

    /// The bytes held now.
    pub fn bytes(&self) -> usize {
        self.store.as_ref().map_or(0, |store| store.bytes())
    }

    /// Runs `work` under `control`, with this cache or, if that ran out of memory, with none.
    pub(crate) fn run<T>(&self, control: &Control, work: impl Fn(&Self) -> Result<T, Error>) -> Result<T, Error> {
        let before = control.in_use();
        let (outcome, was_charged) = control::excusing(0, || (control.run(|| work(self)), control::has_reserved()));
        if !(was_charged && matches!(outcome, Err(Error::Memory(_)))) {
            return outcome;
        }
        // What the thread still holds has gone into the cache.
        control::excusing(control.in_use().saturating_sub(before), || control.run(|| work(&Self::default())))
    }

    /// The group, if it is here.
    pub(crate) fn find(&self, group: &Group) -> Option<AmbientGroup> {
        self.store.as_ref()?.find(group)
    }

    /// The group, proved now if it is not here, and with its stated order checked.
    pub(crate) fn prove(&self, group: &Group) -> Result<AmbientGroup, Error> {
        let proved = self.find(group).unwrap_or_else(|| match &self.store {
            Some(store) => self.lasting(|| store.insert(group)),
            None => AmbientGroup::prove(group, None),
        });
        if self.store.is_some() {
            control::afford(0);
        }
        if group.order().is_some() {
            group.check_order(&proved.order())?;
        }
        Ok(proved)
    }

    /// Runs work that may add to what is kept.
    pub(crate) fn lasting<T>(&self, work: impl FnOnce() -> T) -> T {
        let (Some(_), Some(outside)) = (&self.store, self.outside) else { return work() };
        let (mut work, mut result) = (Some(work), None);
        outside(&mut || result = work.take().map(|work| work()));
        result.expect("the function given to `allocate_with` calls its argument once")
    }

    /// Makes a kept group ready for work that does not run under [`Self::lasting`].
    pub(crate) fn complete(&self, group: &AmbientGroup) {
        if let (Some(_), Some(_), AmbientGroup::Within(proved)) = (&self.store, self.outside, group) {
            self.lasting(|| proved.fill_tables());
        }
    }
}
