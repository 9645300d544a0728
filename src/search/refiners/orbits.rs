//! The orbits of the stabilizers along the path.
//!
//! Invariant: an element that normalizes the group and fixes the base points permutes the orbits of
//! their stabilizer. So an orbit has no name, only the multiset of the cells that it meets.

use super::{Refiner, View};
use crate::control::spend;
use crate::search::hash::{add, pair, stir};

pub(in crate::search) struct OrbitRefiner {
    walk: usize,
    /// How many stabilizers are used from each end of the path.
    reach: usize,
    sums: Vec<u32>,
}

impl OrbitRefiner {
    pub fn new(walk: usize, reach: usize) -> Self {
        Self { walk, reach, sums: Vec::new() }
    }
}

impl Refiner for OrbitRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        // One orbit tells nothing, and neither do orbits of one point.
        let first = usize::from(walk.steps[0].stabilizer.orbit_length(0) == walk.domain.size);
        let end = walk.steps.len() - usize::from(walk.last().is_trivial());
        if walk.is_finished() || first >= end {
            return;
        }
        let owner = walk.owner.tag(view.partition);
        super::on_domain(walk, view, weights, |tags, found| {
            for index in (first..end).filter(|&index| index < self.reach || index + self.reach >= end) {
                spend(2 * tags.len());
                self.sums.clear();
                self.sums.resize(tags.len(), pair(owner, index as u32));
                let (orbits, sums) = (walk.steps[index].orbits(), &mut self.sums[..]);
                orbits.iter().zip(tags).for_each(|(&orbit, &tag)| add(&mut sums[orbit as usize], tag));
                sums.iter_mut().for_each(|sum| *sum = stir(*sum));
                orbits.iter().zip(&mut *found).for_each(|(&orbit, found)| add(found, sums[orbit as usize]));
            }
        });
    }
}
