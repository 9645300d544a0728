//! The least labels that a labeling coset can still give each point. The ambient group is one.
//!
//! Invariant: the labelings that give the singletons their least labels, one after the other, form
//! a subcoset. The least label of a point under it depends on no choice.

use super::{Refiner, View};
use crate::frozen::hash::{add, mix, stir};

pub(crate) struct LabelingRefiner {
    pub track: usize,
}

impl Refiner for LabelingRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let track = &view.tracks[self.track];
        let owner = mix(track.owner.tag(view.partition)) | 1;
        super::on_domain(track, view, weights, |tags, found| {
            for ((found, &label), &tag) in found.iter_mut().zip(track.last().orbits()).zip(tags) {
                add(found, stir(owner.wrapping_mul(label + 1) ^ tag));
            }
        });
    }
}
