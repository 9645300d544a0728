//! Which refiners a group, a coset or a labeling coset gets at each strength.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Builder, LINEAR, QUADRATIC, SEVERAL_PASSES};
use crate::group::StabChain;
use crate::object::Subgroup;
use crate::perm::Perm;
use crate::search::blocks::Geometry;
use crate::search::hash::pair;
use crate::search::refiners::cocycles::CocycleRefiner;
use crate::search::refiners::known_elements::KnownElements;
use crate::search::refiners::labelings::LabelingRefiner;
use crate::search::refiners::local::LocalRefiner;
use crate::search::refiners::orbitals::{OrbitalRefiner, Rows};
use crate::search::refiners::orbits::OrbitRefiner;
use crate::search::refiners::quotients::{self, DirectionRefiner};
use crate::search::refiners::regular::RegularRefiner;
use crate::search::refiners::relations::RelationRefiner;
use crate::search::refiners::triples::{self, TripleRefiner};
use crate::search::refiners::{Refiner, characteristic, codes, sections};
use crate::search::stabilizers::Stabilizer;
use crate::search::strategy::Strength::{self, Exhaustive, Lean, Structural, Thorough};
use crate::search::tower::Tower;
use crate::search::walk::{Domain, Owner, Walk};

impl Builder {
    /// Returns the walk through the labelings.
    pub(super) fn labelings(&mut self, group: &Subgroup, rep: &Perm, owner: Owner) -> usize {
        let walk = self.walk(owner, Domain::points(self.degree), None, Stabilizer::of_labelings(group, rep));
        self.add(LINEAR, LabelingRefiner::new(walk));
        self.add(LINEAR, OrbitRefiner::new(walk, 1));
        // Without a group to refine by, all progress has to come from the geometry of this one.
        let alone = self.strength >= Lean && !self.has_groups;
        self.all_orbitals(walk, self.ambient.or(Some(walk)), if alone { Exhaustive } else { self.strength });
        if alone {
            self.add(SEVERAL_PASSES, KnownElements::new(walk, self.strength.sizes().probes, true));
        }
        walk
    }

    /// What the coset `Gf` tells beyond `G`: its own elements, `f⁻¹Gf`, and the group that it generates.
    pub(super) fn coset(&mut self, group: &Subgroup, rep: &Perm, owner: Owner) {
        let walk = self.walk(owner, Domain::points(self.degree), None, Stabilizer::new(&group.chain));
        self.add(SEVERAL_PASSES, KnownElements::of_coset(walk, rep, self.strength.sizes().probes));
        if self.strength < Lean {
            return;
        }
        if group.conjugates_into(rep, group) {
            let generators = [&group.generators[..], std::slice::from_ref(rep)].concat();
            self.group(&Subgroup::new(self.degree, generators), owner.with(1));
        } else {
            self.group(&Subgroup::from_chain(group.chain.conjugate(rep)), owner.with(2));
        }
    }

    pub(super) fn group(&mut self, group: &Subgroup, owner: Owner) {
        let layers = self.strength.layers(&group.chain);
        let tower = (layers > 0).then(|| Rc::new(Tower::new(group, layers)));
        let (domain, summits) = match &tower {
            Some(tower) => quotients::draw(tower, owner, self.degree, &mut self.graph),
            None => (Domain::points(self.degree), Vec::new()),
        };
        let acting = tower.as_ref().map_or(group, |tower| &tower.group);
        let root = Stabilizer::new(&acting.chain);
        let walk = self.on_points(owner, domain, root.clone());
        if self.guide.is_none() && owner.vertex.is_none() {
            (self.guide, self.summits) = (Some(walk), summits);
            let is_affine =
                |tower: &Tower| tower.layers.first().is_some_and(|layer| layer.geometry != Geometry::Oriented);
            self.tower = tower.clone().filter(|tower| self.bare_group && is_affine(tower));
        }
        // The orbitals of a regular group are its elements, which the table of products knows better.
        let is_plain = tower.is_none() && group.chain.order() != self.degree.into();
        if is_plain || self.ambient.is_some() || self.strength > Structural {
            self.all_orbitals(walk, self.ambient, self.strength);
        }
        if self.strength >= Lean {
            self.add(SEVERAL_PASSES, RegularRefiner::new(walk));
        }
        if let Some(tower) = &tower {
            self.add(LINEAR, DirectionRefiner::new(tower, domain));
            self.quotients(tower, owner, domain, &root);
            if self.strength >= Structural
                && let Some(refiner) = LocalRefiner::new(tower, owner, domain)
            {
                self.add(LINEAR, refiner);
            }
        }
        if self.strength < Thorough {
            return;
        }
        if let Some(refiner) = RelationRefiner::new(walk, &group.chain) {
            self.add(QUADRATIC, refiner);
        }
        for (subgroup, index) in characteristic::subgroups(acting).iter().zip(0..) {
            let owner = owner.with(pair(1, index));
            let walk = self.on_points(owner, domain, Stabilizer::new(subgroup));
            if self.strength == Exhaustive {
                self.all_orbitals(walk, None, Exhaustive);
            }
            tower.iter().for_each(|tower| self.codes(tower, &tower.kernels(subgroup), owner, domain));
        }
    }

    fn quotients(&mut self, tower: &Rc<Tower>, owner: Owner, domain: Domain, root: &Stabilizer) {
        let kernels = tower.kernels(&tower.group.chain);
        self.codes(tower, &kernels, owner, domain);
        if self.strength >= Structural {
            self.sections(tower, &kernels, owner, domain);
        }
        for (index, (layer, kernel)) in tower.layers.iter().zip(kernels).enumerate() {
            let decisive = self.bare_group && index == 0;
            let is_trivial = layer.quotient.iter().all(|&member| root.orbit_length(member) == 1);
            if is_trivial && !decisive {
                continue;
            }
            let walk = self.walk(owner.with(pair(2, index as u32)), domain, Some(&layer.quotient), root.clone());
            if !is_trivial {
                self.along(walk, self.strength >= Thorough);
            }
            let Geometry::Affine(prime) = layer.geometry else { continue };
            let tier = if decisive { LINEAR } else { SEVERAL_PASSES };
            self.add(tier, CocycleRefiner::new(walk, tower.clone(), index, prime, kernel, decisive));
        }
    }

    fn sections(&mut self, tower: &Tower, kernels: &[StabChain], owner: Owner, domain: Domain) {
        let most = self.strength.sizes().elements.min(sections::MOST_IMAGES / domain.size.max(1));
        let orders: Vec<BigUint> =
            [BigUint::from(1u8)].into_iter().chain(kernels.iter().map(StabChain::order)).collect();
        for (index, orders) in orders.windows(3).enumerate() {
            // The kernel of the layer below acts trivially on this one.
            if orders[1] < orders[2] && orders[2] <= &orders[0] * most {
                let owner = owner.with(pair(4, index as u32));
                sections::draw(&tower.layers[index], &kernels[index + 1], owner, domain, &mut self.graph);
            }
        }
    }

    fn codes(&mut self, tower: &Tower, kernels: &[StabChain], owner: Owner, domain: Domain) {
        for (index, (layer, kernel)) in tower.layers.iter().zip(kernels).enumerate() {
            if let Geometry::Affine(prime) = layer.geometry {
                let (owner, effort) = (owner.with(pair(3, index as u32)), self.strength.effort(tower, layer));
                let first = self.graph.size();
                codes::draw(&layer.code(prime, kernel), layer, effort, owner, domain, &mut self.graph);
                if self.graph.size() - first >= triples::FEWEST_WORDS {
                    let (start, end) =
                        (layer.blocks[0].directions.start, layer.blocks[layer.blocks.len() - 1].directions.end);
                    let directions = domain.vertex(start)..domain.vertex(end - 1) + 1;
                    self.add(QUADRATIC, TripleRefiner { directions, words: first..self.graph.size() });
                }
            }
        }
    }

    /// A walk that fixes points, for a group on `domain`, with the refiners that take a few passes.
    fn on_points(&mut self, owner: Owner, domain: Domain, root: Stabilizer) -> usize {
        let points: Vec<usize> = (0..self.degree).collect();
        let walk = self.walk(owner, domain, (domain.size > self.degree).then_some(&points), root);
        self.along(walk, self.strength >= Lean || self.degree > 256);
        self.add(SEVERAL_PASSES, OrbitalRefiner::new(walk, Rows::Path(self.strength.sizes().rows), self.ambient));
        walk
    }

    /// The orbits and the known elements along a walk.
    fn along(&mut self, walk: usize, partial: bool) {
        let sizes = self.strength.sizes();
        self.add(LINEAR, OrbitRefiner::new(walk, sizes.reach));
        self.add(SEVERAL_PASSES, KnownElements::new(walk, sizes.probes, partial));
    }

    fn all_orbitals(&mut self, walk: usize, ambient: Option<usize>, strength: Strength) {
        for (rows, largest) in [Rows::Root, Rows::Deepest].into_iter().zip(strength.sizes().orbitals) {
            if self.degree <= largest {
                self.add(QUADRATIC, OrbitalRefiner::new(walk, rows, ambient));
            }
        }
    }

    fn walk(&mut self, owner: Owner, domain: Domain, scope: Option<&[usize]>, root: Stabilizer) -> usize {
        self.walks.push(Walk::new(owner, domain, scope, root));
        self.walks.len() - 1
    }

    fn add(&mut self, tier: usize, refiner: impl Refiner + 'static) {
        self.tiers[tier].push(Box::new(refiner));
    }
}
