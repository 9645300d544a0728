//! The orbits of the stabilizers along the path.
//!
//! Invariant: an element that normalizes the group and fixes the base points permutes the orbits of
//! their stabilizer. So an orbit has no name, only the multiset of the cells that it meets.

use super::{Refiner, View};
use crate::control::spend;
use crate::search::hash::{add, mix, pair};

pub(in crate::search) struct OrbitRefiner {
    walk: usize,
    /// How many stabilizers are used from each end of the path.
    reach: usize,
    tags: Vec<u32>,
    sums: Vec<u32>,
    found: Vec<u32>,
}

impl OrbitRefiner {
    pub fn new(walk: usize, reach: usize) -> Self {
        Self { walk, reach, tags: Vec::new(), sums: Vec::new(), found: Vec::new() }
    }
}

impl Refiner for OrbitRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        if walk.is_finished() {
            return;
        }
        walk.domain.gather(view.partition.tags(), &mut self.tags);
        self.sums.resize(self.tags.len(), 0);
        self.found.clear();
        self.found.resize(self.tags.len(), 0);
        let owner = walk.owner.tag(view.partition);
        for (index, step) in walk.steps.iter().enumerate() {
            if index >= self.reach && index + self.reach < walk.steps.len() {
                continue;
            }
            spend(2 * self.tags.len());
            self.sums.fill(pair(owner, index as u32));
            step.orbits().iter().zip(&self.tags).for_each(|(&orbit, &tag)| add(&mut self.sums[orbit as usize], tag));
            self.sums.iter_mut().for_each(|sum| *sum = mix(*sum));
            step.orbits().iter().zip(&mut self.found).for_each(|(&orbit, found)| add(found, self.sums[orbit as usize]));
        }
        super::publish(walk, &self.found, weights);
    }
}
