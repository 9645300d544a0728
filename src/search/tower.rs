//! A tower of quotient actions that the normalizer keeps.
//!
//! Each layer divides a group's orbits into invariant blocks. The next layer acts on the *directions*
//! of those blocks: the non-zero translations of an affine block, or the two orientations of any
//! other. The kernel of that action on affine blocks consists of
//! translations, so it is a code. All directions join the points as members of one larger domain.

use super::blocks::{Geometry, invariant_blocks};
use crate::code::{Code, combine, digits, row_reduce};
use crate::group::{Orbits, StabChain};
use crate::object::Subgroup;
use crate::perm::Perm;

#[derive(Clone)]
pub(super) struct Block {
    /// In an affine block, listed by coordinates.
    pub members: Vec<usize>,
    /// In an affine block, the translation by the `i`-th vector is at `i - 1`.
    pub directions: std::ops::Range<usize>,
}

pub(super) struct Layer {
    pub geometry: Geometry,
    pub blocks: Vec<Block>,
    /// What the next layer acts on: the directions, and the orbits that this layer leaves alone.
    pub quotient: Vec<usize>,
}

pub(super) struct Tower {
    /// The group on the whole domain.
    pub group: Subgroup,
    pub layers: Vec<Layer>,
}

impl Tower {
    pub fn new(group: &Subgroup, most_layers: usize) -> Self {
        let degree = group.chain.degree();
        let mut actions: Vec<Vec<usize>> =
            group.generators.iter().map(|g| (0..degree).map(|x| g.image(x)).collect()).collect();
        let (mut layers, mut size, mut active) = (Vec::new(), degree, (0..degree).collect::<Vec<_>>());
        let mut generators = group.generators.clone();
        while layers.len() < most_layers && size <= 6 * degree {
            let Some(layer) = Layer::new(&generators, size, &active) else { break };
            let places = layer.places(size);
            for action in &mut actions {
                for block in &layer.blocks {
                    let images = layer.act(block, action, &places);
                    action.extend(images);
                }
            }
            (size, active) = (actions[0].len(), layer.quotient.clone());
            generators = actions.iter().map(|action| Perm::from_images(action)).collect();
            layers.push(layer);
        }
        // With the top of the tower first in the base, a quotient's stabilizers share its kernel's levels.
        let first: Vec<usize> = layers.iter().rev().flat_map(|layer| layer.quotient.iter().copied()).collect();
        let chain = StabChain::with_order(size, &generators, &group.chain.order(), &first);
        Self { group: Subgroup { generators, chain }, layers }
    }

    /// For each layer, the elements of a group on the domain that act trivially on its quotient.
    pub fn kernels(&self, group: &StabChain) -> Vec<StabChain> {
        let mut kernels: Vec<StabChain> = Vec::new();
        for layer in self.layers.iter().rev() {
            kernels.push(kernels.last().unwrap_or(group).pointwise_stabilizer(layer.quotient.iter().copied()));
        }
        kernels.reverse();
        kernels
    }
}

impl Layer {
    /// The layer on those orbits in `active` whose blocks have the least geometry.
    fn new(generators: &[Perm], size: usize, active: &[usize]) -> Option<Self> {
        let (mut is_active, mut place) = (vec![false; size], vec![0; size]);
        active.iter().for_each(|&member| is_active[member] = true);
        let mut systems = Vec::new();
        for orbit in Orbits::of(size, generators).lists().into_iter().filter(|o| o.len() > 1 && is_active[o[0]]) {
            orbit.iter().enumerate().for_each(|(i, &member)| place[member] = i);
            let mut local: Vec<Perm> = generators.iter().map(|g| g.restricted(&orbit, &place)).collect();
            local.retain(|g| !g.is_identity());
            local.sort_unstable();
            local.dedup();
            systems.push((invariant_blocks(orbit.len(), &local), orbit));
        }
        let geometry = systems.iter().map(|((geometry, _), _)| *geometry).min()?;
        let (mut layer, mut next) = (Self { geometry, blocks: Vec::new(), quotient: Vec::new() }, size);
        for ((kind, blocks), orbit) in systems {
            if kind != geometry {
                layer.quotient.extend(orbit);
                continue;
            }
            for block in blocks {
                let count = match geometry {
                    Geometry::Affine(_) => block.len() - 1,
                    Geometry::Oriented => 2,
                };
                layer
                    .blocks
                    .push(Block { members: block.iter().map(|&i| orbit[i]).collect(), directions: next..next + count });
                next += count;
            }
        }
        layer.quotient.extend(size..next);
        Some(layer)
    }

    /// For each member of a block: the block, and the place in it.
    pub fn places(&self, size: usize) -> Vec<(usize, usize)> {
        places(self.blocks.iter().map(|block| &block.members[..]), size)
    }

    /// The images of a block's directions under the element with these images of members.
    fn act(&self, block: &Block, action: &[usize], places: &[(usize, usize)]) -> Vec<usize> {
        let (target, origin) = places[action[block.members[0]]];
        let first = self.blocks[target].directions.start;
        let place = |i: usize| places[action[block.members[i]]].1;
        match self.geometry {
            Geometry::Affine(prime) => {
                (1..block.members.len()).map(|i| first + combine(place(i), origin, prime - 1, prime) - 1).collect()
            }
            Geometry::Oriented => {
                let flip = usize::from(!Perm::from_fn(block.members.len(), place).is_even());
                vec![first + flip, first + 1 - flip]
            }
        }
    }

    /// The code of a group of translations of this affine layer, by a basis.
    pub fn code(&self, prime: usize, translations: &StabChain) -> Code {
        let places = self.places(translations.degree());
        let widths: Vec<usize> = self.blocks.iter().map(|block| block.members.len().ilog(prime) as usize).collect();
        let word = |element: &Perm| {
            let mut word = Vec::with_capacity(widths.len());
            for (block, &width) in self.blocks.iter().zip(&widths) {
                let shift = places[element.image(block.members[0])].1;
                if width == 1 { word.push(shift as u8) } else { word.extend(digits(shift, block.members.len(), prime)) }
            }
            word
        };
        let mut rows = translations.generators().map(word).collect();
        row_reduce(&mut rows, prime as u8);
        Code { prime: prime as u8, widths, rows }
    }
}

/// For each member of one of the lists: that list, and the place in it. Others get `usize::MAX`.
pub(super) fn places<'a>(lists: impl Iterator<Item = &'a [usize]>, size: usize) -> Vec<(usize, usize)> {
    let mut places = vec![(usize::MAX, 0); size];
    for (index, list) in lists.enumerate() {
        list.iter().enumerate().for_each(|(i, &member)| places[member] = (index, i));
    }
    places
}
