//! The least labels that a labeling coset can still give each point. The ambient group is one.
//!
//! Invariant: the labelings that give the singletons their least labels, one after the other, form
//! a subcoset. The least label of a point under it depends on no choice.

use super::{Refiner, View};
use crate::search::hash::pair;

pub(in crate::search) struct LabelingRefiner {
    walk: usize,
    found: Vec<u32>,
}

impl LabelingRefiner {
    pub fn new(walk: usize) -> Self {
        Self { walk, found: Vec::new() }
    }
}

impl Refiner for LabelingRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        let owner = walk.owner.tag(view.partition);
        self.found.clear();
        let labels = walk.last().orbits().iter().zip(view.partition.tags());
        self.found.extend(labels.map(|(&label, &tag)| pair(pair(owner, label), tag)));
        super::publish(walk, &self.found, weights);
    }
}
