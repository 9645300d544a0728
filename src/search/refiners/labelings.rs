//! The least labels that a labeling coset can still give each point. The ambient group is one.
//!
//! Invariant: the labelings that give the singletons their least labels, one after the other, form
//! a subcoset. The least label of a point under it depends on no choice.

use super::{Refiner, View};
use crate::search::hash::{add, mix, stir};

pub(in crate::search) struct LabelingRefiner {
    walk: usize,
}

impl LabelingRefiner {
    pub fn new(walk: usize) -> Self {
        Self { walk }
    }
}

impl Refiner for LabelingRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        let owner = mix(walk.owner.tag(view.partition)) | 1;
        super::on_domain(walk, view, weights, |tags, found| {
            for ((found, &label), &tag) in found.iter_mut().zip(walk.last().orbits()).zip(tags) {
                add(found, stir(owner.wrapping_mul(label + 1) ^ tag));
            }
        });
    }
}
