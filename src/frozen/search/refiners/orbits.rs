//! The orbits of the stabilizers along the path.
//!
//! Invariant: an element that normalizes the group and fixes the base points permutes the orbits of
//! their stabilizer. So an orbit has no name, only the multiset of the cells that it meets.

use super::{Refiner, View, weigh_classes};
use crate::frozen::hash::pair;

pub(crate) struct OrbitRefiner {
    track: usize,
    /// How many stabilizers are used from each end of the path.
    reach: usize,
    sums: Vec<u32>,
}

impl OrbitRefiner {
    pub fn new(track: usize, reach: usize) -> Self {
        Self { track, reach, sums: Vec::new() }
    }
}

impl Refiner for OrbitRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let track = &view.tracks[self.track];
        // One orbit tells nothing, and neither do orbits of one point.
        let first = usize::from(track.steps[0].stabilizer.orbit_length(0) == track.domain.size);
        let end = track.steps.len() - usize::from(track.last().is_trivial());
        if track.is_finished() || first >= end {
            return;
        }
        let owner = track.owner.tag(view.partition);
        super::on_domain(track, view, weights, |tags, found| {
            for index in (first..end).filter(|&index| index < self.reach || index + self.reach >= end) {
                weigh_classes(track.steps[index].orbits(), tags, pair(owner, index as u32), &mut self.sums, found);
            }
        });
    }
}
