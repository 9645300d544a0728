//! The pencils of the ambient group: partitions into small parts that the stabilizer of one point keeps, such as the
//! lines through a point, or the cosets of a vector.
//!
//! The orbits of a linear group's stabilizers only tell what the singletons span. A pencil carries each cell of the
//! partition along a singleton, in one pass over the points.
//!
//! Invariant: an automorphism that fixes a point lies in its stabilizer. The pencils are picked by least points alone.

use rustc_hash::FxHashMap;

use super::{Refiner, View, weigh_classes};
use crate::frozen::hash::pair;
use crate::frozen::scheme::Pencils;
use crate::group::{Orbits, StabChain, Stabilizer, block_system};

pub(crate) struct PencilRefiner {
    /// The track of the ambient group.
    track: usize,
    sizes: Pencils,
    /// By the least point of an orbit.
    pencils: FxHashMap<usize, Vec<Orbits>>,
    /// The track's first base points as they last were, each with the part of every point in each of its pencils.
    carried: Vec<(usize, Vec<Vec<u32>>)>,
    sums: Vec<u32>,
}

/// The finest partitions that join a point of the longest orbit to one that its own stabilizer moves little.
fn pencils_of(stabilizer: &StabChain, sizes: &Pencils) -> Vec<Orbits> {
    let (degree, orbits) = (stabilizer.degree(), stabilizer.orbits());
    let point = (0..degree).rev().max_by_key(|&point| orbits.size(point)).expect("there is a point");
    let below = stabilizer.stabilizer(point).orbits();
    let is_near =
        |&other: &usize| other != point && orbits.least(other) == point && below.size(other) < sizes.largest_part;
    let mut pencils: Vec<Orbits> = Vec::new();
    for other in below.representatives().filter(is_near).take(sizes.tried) {
        let pencil = block_system(stabilizer.generators(), degree, &[point, other]);
        let is_small = pencil.size(point) <= sizes.largest_part.min(orbits.size(point) - 1);
        if is_small && pencils.iter().all(|known| known.names() != pencil.names()) {
            pencils.push(pencil);
        }
    }
    pencils.sort_by_key(|pencil| pencil.size(point));
    pencils.truncate(sizes.kept);
    pencils
}

impl PencilRefiner {
    /// There is none if no orbit of the group has a pencil.
    pub fn new(track: usize, group: &StabChain, sizes: Pencils) -> Option<Self> {
        let orbits = group.orbits();
        let moved = orbits.representatives().filter(|&point| orbits.size(point) > 1).take(sizes.orbits);
        let mut pencils: FxHashMap<_, _> =
            moved.map(|point| (point, pencils_of(&group.stabilizer(point), &sizes))).collect();
        pencils.retain(|_, own| !own.is_empty());
        (!pencils.is_empty()).then(|| Self { track, sizes, pencils, carried: Vec::new(), sums: Vec::new() })
    }

    fn carry(&self, whole: &Stabilizer, point: usize) -> Vec<Vec<u32>> {
        let Some(pencils) = self.pencils.get(&whole.orbit(point)) else { return Vec::new() };
        let to_least = whole.descend(point).0.to_tree;
        let parts = |pencil: &Orbits| {
            let mut parts = vec![0; to_least.degree()];
            to_least.gather(pencil.names(), &mut parts);
            parts
        };
        pencils.iter().map(parts).collect()
    }
}

impl Refiner for PencilRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let (track, tags) = (&view.tracks[self.track], &view.partition.tags()[..view.partition.degree()]);
        for index in 0..track.depth().min(self.sizes.points) {
            let point = track.base(index).0;
            if self.carried.get(index).is_none_or(|(own, _)| *own != point) {
                self.carried.truncate(index);
                self.carried.push((point, self.carry(&track.steps[0].stabilizer, point)));
            }
            for (parts, number) in self.carried[index].1.iter().zip(0..) {
                weigh_classes(parts, tags, pair(tags[point], number), &mut self.sums, weights);
            }
        }
    }
}
