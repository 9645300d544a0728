//! What a group does inside one block of a [tower](crate::frozen::search::tower) that has no affine structure.
//!
//! Among many blocks, the stabilizers of the whole group hide that a few points of a block determine the rest.
//! So each block gets the canonical labelings of its own group, and its members the least labels that those
//! can still give them.
//!
//! Invariant: the normalizer sends a block's group to that of the image, and so keeps the canonical labelings.

use super::{Refiner, View};
use crate::control::spend;
use crate::frozen::hash::{add, pair, sequence, stir};
use crate::frozen::scheme::{Plan, s1};
use crate::frozen::search::Part;
use crate::frozen::search::ascent::Ascents;
use crate::frozen::search::naming::searched_labeling;
use crate::frozen::search::tower::{Block, Tower};
use crate::frozen::search::tree::owner::{Domain, Owner};
use crate::frozen::term::Term;
use crate::group::orders::factorial;
use crate::group::{StabChain, Stabilizer, Subgroup};
use crate::object::AmbientGroup;
use crate::perm::Perm;

pub(crate) struct LocalRefiner {
    owner: Owner,
    orbits: Vec<Orbit>,
}

/// An orbit of blocks. In their coordinates, all have the same group.
struct Orbit {
    labelings: Stabilizer,
    form: u32,
    /// The vertices of each block's members, then those of its two orientations.
    blocks: Vec<Vec<usize>>,
}

impl Orbit {
    fn new(blocks: &[Block], generators: &[Perm], domain: Domain) -> Option<Self> {
        let (labelings, form) = canonical_labelings(Subgroup::new(blocks[0].members.len(), generators.to_vec()))?;
        let vertices = |block: &Block| {
            block.members.iter().copied().chain(block.directions.clone()).map(|x| domain.vertex(x)).collect()
        };
        Some(Self { labelings, form, blocks: blocks.iter().map(vertices).collect() })
    }
}

impl LocalRefiner {
    /// There is none if no block has more to tell than its orientations.
    pub fn new(tower: &Tower, largest: usize, owner: Owner, domain: Domain) -> Option<Self> {
        let mut orbits = Vec::new();
        for layer in &tower.layers {
            for (blocks, generators) in &layer.locals {
                if layer.blocks[blocks.start].members.len() <= largest.min(domain.points / 2) {
                    orbits.extend(Orbit::new(&layer.blocks[blocks.clone()], generators, domain));
                }
            }
        }
        (!orbits.is_empty()).then_some(Self { owner, orbits })
    }
}

/// The labelings of the points and the orientations, and a hash of the form. Giants, which allow all, have none.
fn canonical_labelings(group: Subgroup) -> Option<(Stabilizer, u32)> {
    let degree = group.chain.degree();
    if group.chain.order() * 2u8 >= factorial(degree) {
        return None;
    }
    let part = Part::new(Term::Group(group), AmbientGroup::all(degree));
    let plan = Plan { total: u64::MAX, ..s1::plan(&part.term, &part.ambient) };
    let mut normalizer = Ascents::new(&part).by_plan(&plan)?;
    let labeling = searched_labeling(&part, &plan, &mut normalizer)?;
    let oriented = |perm: &Perm| {
        let flip = usize::from(!perm.is_even());
        Perm::from_fn(degree + 2, |x| if x < degree { perm.image(x) } else { degree + ((x - degree) ^ flip) })
    };
    let chain = normalizer.on_points();
    let chain = StabChain::from_strong(degree + 2, &chain.base(), chain.generators().map(oriented));
    Some((
        Stabilizer::of_labelings(&Subgroup::from_chain(chain), &oriented(&labeling)),
        sequence(part.term.code(&labeling)),
    ))
}

impl Refiner for LocalRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let (partition, mut fixed) = (view.partition, Vec::new());
        for Orbit { labelings, form, blocks } in &self.orbits {
            let salt = pair(self.owner.tag(partition), *form) | 1;
            for block in blocks {
                spend(16 * block.len());
                fixed.extend((0..block.len()).filter(|&place| partition.is_singleton(block[place])));
                fixed.sort_unstable_by_key(|&place| partition.cell_of(block[place]));
                let mut least = labelings.clone();
                for place in fixed.drain(..) {
                    if least.orbit_length(place) > 1 {
                        least = least.descend(place).0;
                    }
                }
                for (place, &vertex) in block.iter().enumerate() {
                    add(&mut weights[vertex], stir(salt.wrapping_mul(least.orbit(place) as u32 + 1)));
                }
            }
        }
    }
}
