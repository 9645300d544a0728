//! The lightest elements of a small group that two layers of a [tower](crate::frozen::search::tower) make up.
//!
//! Each layer's code misses how the two hang together: a code over `Z/4` has far fewer automorphisms than
//! its two binary codes have.
//!
//! Invariant: the normalizer keeps the layers' kernels, and how many members and blocks an element moves.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::frozen::scheme::Sections;
use crate::frozen::search::tower::Layer;
use crate::frozen::search::tree::graph::GraphBuilder;
use crate::frozen::search::tree::owner::{Domain, Owner};
use crate::group::{Orbits, StabChain};
use crate::perm::Perm;

/// Draws elements of `upper`, the kernel of the layer above `layer`, as they act on the members of `layer`.
/// It lists all of that action.
pub(crate) fn draw(
    layer: &Layer,
    upper: &StabChain,
    sizes: &Sections,
    owner: Owner,
    domain: Domain,
    graph: &mut GraphBuilder,
) {
    let members: Vec<usize> = layer.blocks.iter().flat_map(|block| &block.members).copied().collect();
    let generators = Perm::restrictions(upper.generators(), &members, domain.size);
    let orbits = Orbits::of(members.len(), &generators).lists();
    if orbits.len() < 2 || orbits.iter().any(|orbit| orbit.len() > sizes.longest_orbit) {
        return;
    }
    // An element is joined to its part in each orbit, and a part to an arrow for each member.
    let mut parts = FxHashMap::default();
    for element in lightest(layer, &members, &generators, sizes.drawn_per_block * layer.blocks.len()) {
        let hub = owner.part(graph);
        for orbit in orbits.iter().filter(|orbit| orbit.iter().any(|&x| element.image(x) != x)) {
            let moves: Vec<(usize, usize)> = orbit.iter().map(|&x| (members[x], members[element.image(x)])).collect();
            let part = *parts.entry(moves).or_insert_with_key(|moves| {
                let part = owner.with(0).part(graph);
                for &(from, to) in moves {
                    let arrow = owner.with(1).part(graph);
                    graph.arc(part, arrow, owner.color);
                    graph.arc(domain.vertex(from), arrow, owner.color);
                    graph.arc(arrow, domain.vertex(to), owner.color);
                }
                part
            });
            graph.arc(hub, part, owner.color);
        }
    }
}

/// Whole classes of the elements that move some block, by the numbers of members and blocks that they move.
fn lightest(layer: &Layer, members: &[usize], generators: &[Perm], most: usize) -> Vec<Perm> {
    let block = |place: usize| layer.block_of(members[place]).map(|block| block.members[0]);
    let mut classes: BTreeMap<_, Vec<Perm>> = BTreeMap::new();
    for element in elements(members.len(), generators) {
        let strays = element.moves().filter(|&(from, to)| block(from) != block(to)).count();
        if strays > 0 {
            classes.entry((element.support_size(), strays)).or_default().push(element);
        }
    }
    let mut lightest = Vec::new();
    for class in classes.into_values() {
        if lightest.len() + class.len() > most {
            break;
        }
        lightest.extend(class);
    }
    lightest
}

fn elements(degree: usize, generators: &[Perm]) -> Vec<Perm> {
    let mut all = vec![Perm::identity(degree)];
    for level in StabChain::new(degree, generators).levels() {
        let factors: Vec<Perm> = level.orbit().iter().map(|&point| level.to_base(point)).collect();
        all = all.iter().flat_map(|first| factors.iter().map(move |factor| first * factor)).collect();
    }
    all
}
