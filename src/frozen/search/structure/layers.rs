//! The refiners of the layers of a group's tower.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Builder, LINEAR, QUADRATIC, SEVERAL_PASSES};
use crate::frozen::hash::pair;
use crate::frozen::scheme::{Sections, Towers};
use crate::frozen::search::refiners::cocycles::CocycleRefiner;
use crate::frozen::search::refiners::local::LocalRefiner;
use crate::frozen::search::refiners::quotients::DirectionRefiner;
use crate::frozen::search::refiners::triples::TripleRefiner;
use crate::frozen::search::refiners::{codes, sections};
use crate::frozen::search::tower::Tower;
use crate::frozen::search::tower::blocks::Geometry;
use crate::frozen::search::tree::owner::{Domain, Owner};
use crate::group::{StabChain, Stabilizer};

impl Builder {
    /// `root` is the tower's group.
    pub(super) fn layers(
        &mut self,
        tower: &Rc<Tower>,
        towers: &Towers,
        owner: Owner,
        domain: Domain,
        root: &Stabilizer,
    ) {
        self.add(LINEAR, DirectionRefiner::new(tower, domain));
        let kernels = tower.kernels(&tower.group.chain);
        self.codes(tower, towers, &kernels, owner, domain);
        if let Some(sizes) = &towers.sections {
            self.sections(tower, sizes, &kernels, owner, domain);
        }
        for (index, (layer, kernel)) in tower.layers.iter().zip(kernels).enumerate() {
            let decisive = self.bare_group && index == 0;
            let is_trivial = layer.quotient.iter().all(|&member| root.orbit_length(member) == 1);
            if is_trivial && !decisive {
                continue;
            }
            let track = self.track(owner.with(pair(2, index as u32)), domain, Some(&layer.quotient), root.clone());
            if !is_trivial {
                self.along(track, towers.partial_elements);
            }
            let Geometry::Affine(prime) = layer.geometry else { continue };
            let tier = if decisive { LINEAR } else { SEVERAL_PASSES };
            self.add(tier, CocycleRefiner::new(track, tower.clone(), index, prime, kernel, decisive));
        }
        if let Some(refiner) = towers.largest_local.and_then(|largest| LocalRefiner::new(tower, largest, owner, domain))
        {
            self.add(LINEAR, refiner);
        }
    }

    fn sections(&mut self, tower: &Tower, sizes: &Sections, kernels: &[StabChain], owner: Owner, domain: Domain) {
        let most = sizes.elements.min(sizes.images / domain.size.max(1));
        let orders: Vec<BigUint> =
            [BigUint::from(1u8)].into_iter().chain(kernels.iter().map(StabChain::order)).collect();
        for (index, orders) in orders.windows(3).enumerate() {
            // The kernel of the layer below acts trivially on this one.
            if orders[1] < orders[2] && orders[2] <= &orders[0] * most {
                let owner = owner.with(pair(4, index as u32));
                sections::draw(&tower.layers[index], &kernels[index + 1], sizes, owner, domain, &mut self.graph);
            }
        }
    }

    /// The light words of the code that each of `kernels` is in its layer.
    pub(super) fn codes(
        &mut self,
        tower: &Tower,
        towers: &Towers,
        kernels: &[StabChain],
        owner: Owner,
        domain: Domain,
    ) {
        let (sizes, triples) = (&towers.codes, towers.triples);
        for (index, (layer, kernel)) in tower.layers.iter().zip(kernels).enumerate() {
            let Geometry::Affine(prime) = layer.geometry else { continue };
            let moves_blocks = tower.moves_blocks(layer);
            let effort = if moves_blocks { sizes.moved_blocks } else { sizes.fixed_blocks };
            let (owner, first) = (owner.with(pair(3, index as u32)), self.graph.size());
            let code = layer.code(prime, kernel);
            let is_spanned = codes::draw(&code, layer, sizes, effort, owner, domain, &mut self.graph);
            let words = first..self.graph.size();
            if let Some(algebra) = sizes.algebra.filter(|algebra| algebra.always || !is_spanned)
                && (algebra.moved_blocks || !moves_blocks)
                && let Some((space, directions)) = codes::on_directions(&code, layer, domain)
            {
                self.algebra(&[&space], &directions, true, &algebra, owner.with(2));
            }
            if words.len() >= triples.fewest_words {
                let (start, end) =
                    (layer.blocks[0].directions.start, layer.blocks[layer.blocks.len() - 1].directions.end);
                let directions = domain.vertex(start)..domain.vertex(end - 1) + 1;
                self.add(QUADRATIC, TripleRefiner { directions, words, most_triples: triples.most });
            }
        }
    }
}
