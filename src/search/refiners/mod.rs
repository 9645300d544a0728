//! The refiners: each tells vertices apart by some property of a group.
//!
//! A refiner reads the group, the partition and the order of its singletons; never point names,
//! generators or the time. So what it finds at a node, it finds at every image of that node.

pub(super) mod characteristic;
pub(super) mod cocycles;
pub(super) mod codes;
pub(super) mod known_elements;
pub(super) mod labelings;
pub(super) mod local;
pub(super) mod orbitals;
pub(super) mod orbits;
pub(super) mod quotients;
pub(super) mod regular;
pub(super) mod relations;
pub(super) mod sections;
pub(super) mod triples;

use super::graph::Graph;
use super::hash::mix;
use super::partition::Partition;
use super::trace::{Refined, Trace};
use super::walk::Walk;
use crate::group::StabChain;
use crate::perm::Perm;

/// What a refiner may read.
pub(super) struct View<'a> {
    pub graph: &'a Graph,
    pub partition: &'a Partition,
    pub walks: &'a [Walk],
    /// The individualized points.
    pub path: &'a [u32],
}

/// A permutation that may well be an automorphism.
pub(super) struct Hint {
    pub perm: Perm,
    pub is_certain: bool,
}

pub(super) trait Refiner {
    /// Adds an invariant hash to each vertex's weight. Weights are sums, so the order of the
    /// refiners does not matter, and groups that are members of a set need no order.
    ///
    /// A call may be left out, so it must not change what later calls find.
    fn weigh(&mut self, view: &View, weights: &mut [u32]);

    /// Makes singletons one at a time, without touching the other vertices. A node that leaves the
    /// reference trace is then dropped in far less time than one pass over the points takes.
    fn propagate(&mut self, _walks: &mut [Walk], _partition: &mut Partition, _trace: &mut Trace) -> Refined {
        Ok(())
    }

    fn hints(&self, _walks: &[Walk]) -> Vec<Hint> {
        Vec::new()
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

/// Runs `work` on the tags of a walk's domain and on a table that it adds its findings to. Those go
/// to the weights, and to the group's owner.
#[inline]
fn on_domain(walk: &Walk, view: &View, weights: &mut [u32], work: impl FnOnce(&[u32], &mut [u32])) {
    let (domain, tags) = (walk.domain, view.partition.tags());
    if domain.first_extra == domain.points && walk.owner.vertex.is_none() {
        return work(&tags[..domain.size], &mut weights[..domain.size]);
    }
    let mut found = vec![0; domain.size];
    work(&domain.gather(tags), &mut found);
    domain.scatter(&found, weights);
    walk.owner.report(weights, found.iter().fold(0, |sum, &value| sum.wrapping_add(mix(value))));
}
