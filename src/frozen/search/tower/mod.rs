//! A tower of quotient actions that the normalizer keeps.
//!
//! Each layer divides a group's orbits into invariant blocks. The next layer acts on the *directions*
//! of those blocks: the non-zero translations of an affine block, or the two orientations of any
//! other. The kernel of that action on affine blocks consists of
//! translations, so it is a code. All directions join the points as members of one larger domain.

pub(super) mod blocks;
pub(super) mod frames;

use std::ops::Range;

use crate::frozen::code::Code;
use crate::frozen::scheme::Towers;
use crate::group::{Orbits, StabChain, Subgroup};
use crate::linear::{combine, digits, row_reduce};
use crate::perm::Perm;
use blocks::{Geometry, invariant_blocks};

#[derive(Clone)]
pub(crate) struct Block {
    /// In an affine block, listed by coordinates.
    pub members: Vec<usize>,
    /// In an affine block, the translation by the `i`-th vector is at `i - 1`.
    pub directions: Range<usize>,
}

pub(crate) struct Layer {
    pub geometry: Geometry,
    pub blocks: Vec<Block>,
    /// What the next layer acts on: the directions, and the orbits that this layer leaves alone.
    pub quotient: Vec<usize>,
    /// For each member of a block: the block, and the place in it.
    places: Vec<(usize, usize)>,
    /// For each orbit of oriented blocks: those blocks, and generators of what the group does inside any one.
    pub locals: Vec<(Range<usize>, Vec<Perm>)>,
}

pub(crate) struct Tower {
    /// The group on the whole domain.
    pub group: Subgroup,
    pub layers: Vec<Layer>,
}

impl Tower {
    pub fn new(group: &Subgroup, most_layers: usize, towers: &Towers) -> Self {
        let degree = group.chain.degree();
        let mut actions: Vec<Vec<usize>> =
            group.generators.iter().map(|g| (0..degree).map(|x| g.image(x)).collect()).collect();
        let (mut layers, mut size, mut active) = (Vec::new(), degree, (0..degree).collect::<Vec<_>>());
        let mut generators = group.generators.clone();
        while layers.len() < most_layers && size <= towers.growth * degree {
            let Some(layer) = Layer::new(&generators, size, &active, towers.largest_affine) else { break };
            for action in actions.iter_mut() {
                layer.extend(action);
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

    /// The action on the whole domain of a permutation of the points that normalizes the group.
    pub fn lift(&self, perm: &Perm) -> Perm {
        let mut action = Vec::with_capacity(self.group.chain.degree());
        perm.for_each(|_, image| action.push(image));
        for layer in self.layers.iter() {
            layer.extend(&mut action);
        }
        Perm::from_images(&action)
    }

    pub fn moves_blocks(&self, layer: &Layer) -> bool {
        let moves =
            |g: &Perm| layer.blocks.iter().any(|block| !block.directions.contains(&g.image(block.directions.start)));
        self.group.generators.iter().any(moves)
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
    fn new(generators: &[Perm], size: usize, active: &[usize], largest_affine: usize) -> Option<Self> {
        let (mut is_active, mut place) = (vec![false; size], vec![0; size]);
        for &member in active.iter() {
            is_active[member] = true;
        }
        let mut systems = Vec::new();
        for orbit in Orbits::of(size, generators).lists().into_iter().filter(|o| o.len() > 1 && is_active[o[0]]) {
            for (i, &member) in orbit.iter().enumerate() {
                place[member] = i;
            }
            let mut local: Vec<Perm> = generators.iter().map(|g| g.restricted(&orbit, &place)).collect();
            local.retain(|g| !g.is_identity());
            local.sort_unstable();
            local.dedup();
            systems.push((invariant_blocks(orbit.len(), &local, largest_affine), orbit));
        }
        let geometry = systems.iter().map(|((geometry, _), _)| *geometry).min()?;
        let (mut blocks, mut quotient, mut locals, mut next) = (Vec::<Block>::new(), Vec::new(), Vec::new(), size);
        for ((kind, system), orbit) in systems {
            if kind != geometry {
                quotient.extend(orbit);
                continue;
            }
            let count = match geometry {
                Geometry::Affine(_) => system.blocks[0].len() - 1,
                Geometry::Oriented => {
                    locals.push((blocks.len()..blocks.len() + system.blocks.len(), system.local));
                    2
                }
            };
            for mut members in system.blocks {
                for member in members.iter_mut() {
                    *member = orbit[*member];
                }
                blocks.push(Block { members, directions: next..next + count });
                next += count;
            }
        }
        quotient.extend(size..next);
        let places = places(blocks.iter().map(|block| &block.members[..]), size);
        Some(Self { geometry, blocks, quotient, places, locals })
    }

    pub fn block_of(&self, member: usize) -> Option<&Block> {
        self.blocks.get(self.places[member].0)
    }

    /// Appends the images of the directions to those of all earlier members.
    fn extend(&self, action: &mut Vec<usize>) {
        for Block { members, .. } in &self.blocks {
            let (target, origin) = self.places[action[members[0]]];
            let first = self.blocks[target].directions.start;
            match self.geometry {
                Geometry::Affine(prime) => {
                    for &member in &members[1..] {
                        action.push(first + combine(self.places[action[member]].1, origin, prime - 1, prime) - 1);
                    }
                }
                Geometry::Oriented => {
                    let flip =
                        usize::from(!Perm::from_fn(members.len(), |i| self.places[action[members[i]]].1).is_even());
                    action.extend([first + flip, first + 1 - flip]);
                }
            }
        }
    }

    /// The code of a group of translations of this affine layer, by a basis.
    pub fn code(&self, prime: usize, translations: &StabChain) -> Code {
        let widths: Vec<usize> = self.blocks.iter().map(|block| block.members.len().ilog(prime) as usize).collect();
        let word = |element: &Perm| {
            let mut word = Vec::with_capacity(widths.len());
            for (block, &width) in self.blocks.iter().zip(&widths) {
                let shift = self.places[element.image(block.members[0])].1;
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
pub(crate) fn places<'a>(lists: impl Iterator<Item = &'a [usize]>, size: usize) -> Vec<(usize, usize)> {
    let mut places = vec![(usize::MAX, 0); size];
    for (index, list) in lists.enumerate() {
        for (i, &member) in list.iter().enumerate() {
            places[member] = (index, i);
        }
    }
    places
}
