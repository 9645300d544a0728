//! The refiners: each tells vertices apart by some property of a group.
//!
//! A refiner reads the group, the partition and the order of its singletons; never point names,
//! generators or the time. So what it finds at a node, it finds at every image of that node.

pub(crate) mod characteristic;
pub(crate) mod cocycles;
pub(crate) mod codes;
pub(crate) mod geometry;
pub(crate) mod hulls;
pub(crate) mod known_elements;
pub(crate) mod labelings;
pub(crate) mod layers;
pub(crate) mod local;
pub(crate) mod orbitals;
pub(crate) mod orbits;
pub(crate) mod pencils;
pub(crate) mod quotients;
pub(crate) mod regular;
pub(crate) mod relations;
pub(crate) mod sections;
pub(crate) mod triples;
pub(crate) mod words;

use crate::control::spend;
use crate::frozen::hash::{add, mix, stir};
use crate::frozen::search::tree::graph::Graph;
use crate::frozen::search::tree::partition::Partition;
use crate::frozen::search::tree::trace::{Refined, Trace};
use crate::frozen::search::tree::track::Track;
use crate::group::Subgroup;
use crate::perm::Perm;

/// What a refiner may read.
pub(crate) struct View<'a> {
    pub graph: &'a Graph,
    pub partition: &'a Partition,
    pub tracks: &'a [Track],
    /// The individualized points.
    pub path: &'a [u32],
}

/// A permutation that may well be an automorphism.
pub(crate) struct Hint {
    pub perm: Perm,
    pub is_certain: bool,
}

pub(crate) trait Refiner {
    /// Adds an invariant hash to each vertex's weight. Weights are sums, so the order of the
    /// refiners does not matter, and groups that are members of a set need no order.
    ///
    /// A call may be left out, so it must not change what later calls find.
    fn weigh(&mut self, view: &View, weights: &mut [u32]);

    /// Makes singletons one at a time, without touching the other vertices. A node that leaves the
    /// reference trace is then dropped in far less time than one pass over the points takes.
    fn propagate(&mut self, _tracks: &mut [Track], _partition: &mut Partition, _trace: &mut Trace) -> Refined {
        Ok(())
    }

    fn hints(&self, _tracks: &[Track]) -> Vec<Hint> {
        Vec::new()
    }

    /// The vertices that the refiner waits for, each after a measure of what it then has to do.
    fn open_choices(&self) -> Vec<(usize, usize)> {
        Vec::new()
    }

    /// The automorphisms that fix the path to this leaf, if the refiner made it a leaf by choosing
    /// among equivalent ones.
    fn leaf_group(&self, _degree: usize) -> Option<Subgroup> {
        None
    }

    /// The search goes down to a child.
    fn save(&mut self) {}

    /// The search comes back from that child.
    fn restore(&mut self) {}
}

/// Runs `work` on the tags of a track's domain and on a table that it adds its findings to. Those go
/// to the weights, and to the group's owner.
#[inline]
fn on_domain(track: &Track, view: &View, weights: &mut [u32], work: impl FnOnce(&[u32], &mut [u32])) {
    let (domain, tags) = (track.domain, view.partition.tags());
    if domain.first_extra == domain.points && track.owner.vertex.is_none() {
        return work(&tags[..domain.size], &mut weights[..domain.size]);
    }
    let mut found = vec![0; domain.size];
    work(&domain.gather(tags), &mut found);
    domain.scatter(&found, weights);
    track.owner.report(weights, found.iter().fold(0, |sum, &value| sum.wrapping_add(mix(value))));
}

/// Adds to `found`, for each member, a hash of the tags in its class. `sums` is scratch space.
fn weigh_classes(classes: &[u32], tags: &[u32], salt: u32, sums: &mut Vec<u32>, found: &mut [u32]) {
    spend(2 * tags.len());
    sums.clear();
    sums.resize(tags.len(), salt);
    let sums = &mut sums[..];
    for (&class, &tag) in classes.iter().zip(tags) {
        add(&mut sums[class as usize], tag);
    }
    for sum in sums.iter_mut() {
        *sum = stir(*sum);
    }
    for (&class, found) in classes.iter().zip(found) {
        add(found, sums[class as usize]);
    }
}
