//! Running a family "by type", as the object replacement lemma (Lemma 3) asks.

use std::collections::BTreeMap;

use super::labeling_coset::LabelingCoset;
use crate::control::spend;

/// Fills a tree one item at a time. `collect` would sort them all first, and a sort cannot be stopped.
pub(super) fn tree<C: Default + Extend<T>, T>(items: impl IntoIterator<Item = T>) -> C {
    let mut tree = C::default();
    tree.extend(items.into_iter().inspect(|_| spend(64)));
    tree
}

/// The members of a family, grouped by `key` and in its order.
pub(super) fn bundles<K: Ord, T>(members: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> BTreeMap<K, Vec<T>> {
    let mut bundles: BTreeMap<K, Vec<T>> = BTreeMap::new();
    for member in members {
        spend(64);
        bundles.entry(key(&member)).or_default().push(member);
    }
    bundles
}

/// Members of a family, each replaced by its canonical labelings and sorted by its canonical form.
///
/// Members of one type are isomorphic, so their labelings have the same `Can`, and an isomorphism
/// between two members is one between their labelings and conversely.
pub(super) struct Types<F, T>(BTreeMap<F, Vec<(T, LabelingCoset)>>);

impl<F: Ord, T> Types<F, T> {
    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// Adds a member, and with it a `tag` that tells it from the others.
    pub fn insert(&mut self, form: F, tag: T, labelings: LabelingCoset) {
        spend(64);
        let members = self.0.entry(form).or_default();
        let shared = members.first().map_or(&labelings, |(_, first)| first).through(labelings.rep.clone());
        members.push((tag, shared));
    }

    /// Canonizes each type among the labelings that the last one left. Rare types come first.
    pub fn run(
        self,
        labelings: LabelingCoset,
        mut canonize: impl FnMut(Vec<(T, LabelingCoset)>, LabelingCoset) -> LabelingCoset,
    ) -> LabelingCoset {
        let types = bundles(self.0.into_values(), Vec::len).into_values().flatten();
        types.fold(labelings, |labelings, members| canonize(members, labelings))
    }
}
