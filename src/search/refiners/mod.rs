//! The refiners: each tells vertices apart by some property of a group.
//!
//! A refiner reads the group, the partition and the order of its singletons; never point names,
//! generators or the time. So what it finds at a node, it finds at every image of that node.

pub(super) mod characteristic;
pub(super) mod cocycles;
pub(super) mod codes;
pub(super) mod known_elements;
pub(super) mod labelings;
pub(super) mod orbitals;
pub(super) mod orbits;
pub(super) mod quotients;
pub(super) mod regular;
pub(super) mod relations;

use super::hash::mix;
use super::partition::Partition;
use super::trace::{Refined, Trace};
use super::walk::Walk;
use crate::group::StabChain;

/// What a refiner may read.
pub(super) struct View<'a> {
    pub partition: &'a Partition,
    pub walks: &'a [Walk],
    /// The individualized points.
    pub path: &'a [u32],
}

pub(super) trait Refiner {
    /// Adds an invariant hash to each vertex's weight. Weights are sums, so the order of the
    /// refiners does not matter, and groups that are members of a set need no order.
    fn weigh(&mut self, view: &View, weights: &mut [u32]);

    /// Makes singletons one at a time, without touching the other vertices. A node that leaves the
    /// reference trace is then dropped in far less time than one pass over the points takes.
    fn propagate(&mut self, _walks: &mut [Walk], _partition: &mut Partition, _trace: &mut Trace) -> Refined {
        Ok(())
    }

    /// The automorphisms that fix the path to this leaf, if the refiner made it a leaf by choosing
    /// among equivalent ones.
    fn leaf_group(&self, _degree: usize) -> Option<StabChain> {
        None
    }

    /// The search goes down to a child.
    fn save(&mut self) {}

    /// The search comes back from that child.
    fn restore(&mut self) {}
}

/// Adds what a refiner found on a walk's domain to the weights, and tells the group's owner.
fn publish(walk: &Walk, found: &[u32], weights: &mut [u32]) {
    walk.domain.scatter(found, weights);
    if walk.owner.vertex.is_some() {
        walk.owner.report(weights, found.iter().fold(0, |sum, &value| sum.wrapping_add(mix(value))));
    }
}
