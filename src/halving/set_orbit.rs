//! Orbits of groups on sets of points, and setwise stabilizers in time polynomial in their index.
//!
//! The tables are trees: they can be huge, and a hash table cannot be stopped while it grows.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::point_set::PointSet;
use crate::group::StabChain;
use crate::perm::Perm;

/// The orbit of a set under a group.
pub(super) struct SetOrbit {
    /// Each image, with an element that sends the set there: one from each right coset of `stabilizer`.
    pub transversal: BTreeMap<PointSet, Perm>,
    pub stabilizer: StabChain,
}

impl SetOrbit {
    pub fn new(group: &StabChain, set: &PointSet) -> Self {
        let mut transversal = BTreeMap::from([(set.clone(), Perm::identity(group.degree()))]);
        let mut queue = vec![set.clone()];
        while let Some(current) = queue.pop() {
            for generator in group.generators() {
                let image = current.image(generator);
                if !transversal.contains_key(&image) {
                    transversal.insert(image.clone(), &transversal[&current] * generator);
                    queue.push(image);
                }
            }
        }
        let stabilizer = match set.single() {
            _ if transversal.len() == 1 => group.clone(),
            Some(point) => group.stabilizer(point),
            None => stabilizer(group, set, &transversal),
        };
        Self { transversal, stabilizer }
    }
}

/// Draws uniform elements of the stabilizer until their chain has the order that the orbit proves.
fn stabilizer(group: &StabChain, set: &PointSet, transversal: &BTreeMap<PointSet, Perm>) -> StabChain {
    let order = group.order() / transversal.len();
    let (mut rng, mut elements) = (Rng::with_seed(0x5e7), Vec::new());
    let mut chain = StabChain::trivial(group.degree());
    while chain.order() < order {
        for _ in 0..elements.len().max(4) {
            let element = group.random_element(&mut rng);
            elements.push(&element * &transversal[&set.image(&element)].inverse());
        }
        chain = StabChain::probable(group.degree(), &elements, &[], 4);
    }
    chain
}

/// Adds to `sets` those in `queue` and all their images under the group of `generators`.
/// Sets that are there already are not followed.
pub(super) fn close(sets: &mut BTreeSet<PointSet>, mut queue: Vec<PointSet>, generators: &[Perm]) {
    queue.retain(|set| sets.insert(set.clone()));
    while let Some(set) = queue.pop() {
        queue.extend(generators.iter().map(|g| set.image(g)).filter(|image| sets.insert(image.clone())));
    }
}
