//! The refiners of a group, a coset or a labeling coset, as the refinement asks for them.

use std::rc::Rc;
use std::sync::Arc;

use super::{Builder, LINEAR, QUADRATIC, SEVERAL_PASSES};
use crate::frozen::hash::pair;
use crate::frozen::scheme::{Lifts, Orbitals};
use crate::frozen::search::lifting::scaffold::Scaffold;
use crate::frozen::search::lifting::{Lifting, drawing};
use crate::frozen::search::refiners::known_elements::KnownElements;
use crate::frozen::search::refiners::labelings::LabelingRefiner;
use crate::frozen::search::refiners::layers::LayerRefiner;
use crate::frozen::search::refiners::orbitals::{OrbitalRefiner, Rows};
use crate::frozen::search::refiners::orbits::OrbitRefiner;
use crate::frozen::search::refiners::regular::RegularRefiner;
use crate::frozen::search::refiners::relations::RelationRefiner;
use crate::frozen::search::refiners::{characteristic, geometry, quotients};
use crate::frozen::search::tower::Tower;
use crate::frozen::search::tower::blocks::Geometry;
use crate::frozen::search::tree::lift::Lift;
use crate::frozen::search::tree::owner::{Domain, Owner};
use crate::group::{Stabilizer, Subgroup};
use crate::perm::Perm;

impl Builder {
    /// Returns the track through the labelings, if there is one.
    pub(super) fn labelings(&mut self, group: &Subgroup, rep: &Perm, owner: Owner) -> Option<usize> {
        let refinement = self.refinement;
        let subsets = refinement.subsets.filter(|sizes| owner.vertex.is_none() && self.degree <= sizes.largest_degree);
        if let Some(sizes) = &subsets {
            let systems = geometry::draw(group, rep, sizes, owner, &mut self.graph);
            for earlier in &self.systems {
                for system in &systems {
                    geometry::meet(earlier, system, sizes, &mut self.graph);
                }
            }
            let is_drawn = !systems.is_empty();
            self.systems.extend(systems);
            if is_drawn && refinement.skips_stabilizers {
                return None;
            }
        }
        let track = self.track(owner, Domain::points(self.degree), None, Stabilizer::of_labelings(group, rep));
        self.add(LINEAR, LabelingRefiner { track });
        self.add(LINEAR, OrbitRefiner::new(track, 1));
        let lone = refinement.lone_labelings.filter(|_| !self.has_groups);
        self.all_orbitals(track, self.ambient.or(Some(track)), lone.unwrap_or(refinement.orbitals));
        if lone.is_some() {
            self.add(SEVERAL_PASSES, KnownElements::new(track, &refinement.elements, true));
        }
        Some(track)
    }

    /// What the coset `Gf` tells beyond `G`: its own elements, `f⁻¹Gf`, and the group that it generates.
    pub(super) fn coset(&mut self, group: &Subgroup, rep: &Perm, owner: Owner) {
        let track = self.track(owner, Domain::points(self.degree), None, Stabilizer::new(&group.chain));
        self.add(SEVERAL_PASSES, KnownElements::of_coset(track, rep, &self.refinement.elements));
        if !self.refinement.cosets {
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
        let refinement = self.refinement;
        if let Some(sizes) = refinement.lifts {
            return self.lifted(group, sizes, owner);
        }
        let tower = refinement.towers.as_ref().and_then(|towers| {
            let layers = towers.layers_of(&group.chain);
            (layers > 0).then(|| (Rc::new(Tower::new(group, layers, towers)), towers))
        });
        let (domain, summits) = match &tower {
            Some((tower, towers)) => quotients::draw(tower, owner, self.degree, towers.multiples, &mut self.graph),
            None => (Domain::points(self.degree), Vec::new()),
        };
        let acting = tower.as_ref().map_or(group, |(tower, _)| &tower.group);
        let root = Stabilizer::new(&acting.chain);
        let track = self.on_points(owner, domain, root.clone());
        if self.guide.is_none() && owner.vertex.is_none() {
            (self.guide, self.summits) = (Some(track), summits);
            if let Some((tower, _)) = tower.as_ref().filter(|_| self.bare_group)
                && tower.layers.first().is_some_and(|layer| layer.geometry != Geometry::Oriented)
            {
                self.lift = Lift::Directions(self.degree, tower.clone());
            }
        }
        // The orbitals of a regular group are its elements, which the table of products knows better.
        let is_plain = tower.is_none() && group.chain.order() != self.degree.into();
        if is_plain || self.ambient.is_some() || refinement.orbitals_always {
            self.all_orbitals(track, self.ambient, refinement.orbitals);
        }
        if let Some(sizes) = refinement.regular {
            self.add(SEVERAL_PASSES, RegularRefiner::new(track, sizes));
        }
        if let Some((tower, towers)) = &tower {
            self.layers(tower, towers, owner, domain, &root);
        }
        if let Some(refiner) = refinement.relations.and_then(|most| RelationRefiner::new(track, &group.chain, most)) {
            self.add(QUADRATIC, refiner);
        }
        let Some(sizes) = refinement.characteristic else { return };
        for (subgroup, index) in characteristic::subgroups(acting, sizes.series).iter().zip(0..) {
            let owner = owner.with(pair(1, index));
            let track = self.on_points(owner, domain, Stabilizer::new(subgroup));
            self.all_orbitals(track, None, sizes.orbitals);
            if let Some((tower, towers)) = &tower {
                self.codes(tower, towers, &tower.kernels(subgroup), owner, domain);
            }
        }
    }

    /// The group is the whole object.
    fn lifted(&mut self, group: &Subgroup, sizes: Lifts, owner: Owner) {
        let Some(scaffold) = Scaffold::new(group, &sizes).map(Arc::new) else { return };
        drawing::draw(&scaffold, &group.generators, sizes.words, owner, &mut self.graph);
        self.add(LINEAR, LayerRefiner::new(Lifting::new(scaffold.clone(), group, sizes)));
        self.lift = Lift::Choices(scaffold);
    }

    /// A track that fixes points, for a group on `domain`, with the refiners that take a few passes.
    fn on_points(&mut self, owner: Owner, domain: Domain, root: Stabilizer) -> usize {
        let points: Vec<usize> = (0..self.degree).collect();
        let track = self.track(owner, domain, (domain.size > self.degree).then_some(&points), root);
        self.along(track, self.degree > self.refinement.elements.partial_above);
        self.add(SEVERAL_PASSES, OrbitalRefiner::new(track, Rows::Path(self.refinement.rows), self.ambient));
        track
    }

    /// The orbits and the known elements along a track.
    pub(super) fn along(&mut self, track: usize, partial: bool) {
        self.add(LINEAR, OrbitRefiner::new(track, self.refinement.reach));
        self.add(SEVERAL_PASSES, KnownElements::new(track, &self.refinement.elements, partial));
    }

    fn all_orbitals(&mut self, track: usize, ambient: Option<usize>, orbitals: Orbitals) {
        for (rows, largest) in [(Rows::Root, orbitals.root), (Rows::Deepest, orbitals.deepest)] {
            if self.degree <= largest {
                self.add(QUADRATIC, OrbitalRefiner::new(track, rows, ambient));
            }
        }
    }
}
