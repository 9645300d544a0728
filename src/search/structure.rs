//! From an object to its incidence graph and its refiners.

use std::rc::Rc;

use super::blocks::Geometry;
use super::graph::GraphBuilder;
use super::hash::{pair, sequence};
use super::partition::Partition;
use super::refiners::cocycles::{CocycleRefiner, normalizing_translations};
use super::refiners::codes::{self, Effort};
use super::refiners::known_elements::KnownElements;
use super::refiners::labelings::LabelingRefiner;
use super::refiners::orbitals::{OrbitalRefiner, Rows};
use super::refiners::orbits::OrbitRefiner;
use super::refiners::quotients::{self, DirectionRefiner, Summit};
use super::refiners::regular::RegularRefiner;
use super::refiners::relations::RelationRefiner;
use super::refiners::{Refiner, characteristic};
use super::stabilizers::Stabilizer;
use super::strategy::Strength;
use super::tower::Tower;
use super::tree::Parts;
use super::walk::{Domain, Owner, Walk};
use crate::group::StabChain;
use crate::object::{Labelings, Subgroup, Term};
use crate::perm::Perm;

/// Above this degree no tower of quotient actions is built.
const TOWER_DEGREE: usize = 4096;

/// The tiers of refiners, by their cost in a round.
const LINEAR: usize = 0;
const SEVERAL_PASSES: usize = 1;
const QUADRATIC: usize = 2;

struct Builder {
    degree: usize,
    strength: Strength,
    graph: GraphBuilder,
    walks: Vec<Walk>,
    tiers: [Vec<Box<dyn Refiner>>; 3],
    ambient: Option<usize>,
    guide: Option<usize>,
    summits: Vec<Summit>,
    hints: Vec<Perm>,
}

pub(super) fn build(term: &Term, labelings: &Labelings, strength: Strength) -> Parts {
    let degree = labelings.degree();
    let mut builder = Builder {
        degree,
        strength,
        graph: GraphBuilder::new(degree),
        walks: Vec::new(),
        tiers: Default::default(),
        ambient: None,
        guide: None,
        summits: Vec::new(),
        hints: Vec::new(),
    };
    let all = [(0..degree).collect()];
    let classes = match labelings {
        Labelings::Colored(classes) => &classes[..],
        Labelings::Within(group) => {
            builder.ambient = Some(builder.labelings(group, &Perm::identity(degree), Owner { color: 1, vertex: None }));
            &all
        }
    };
    builder.term(term, Owner { color: 2, vertex: None }, true);
    let Builder { graph, walks, tiers, ambient, guide, summits, hints, .. } = builder;
    let (graph, colors) = graph.finish();
    let mut partition = Partition::new(classes, colors.len());
    partition.split_all(&colors);
    Parts { graph, partition, walks, tiers: tiers.into(), ambient, guide, summits, hints }
}

impl Builder {
    /// Adds a part of the object. It is `fixed` if it lies in no set, so that every automorphism keeps
    /// it. A part needs a vertex only to tell it from the other members of a set.
    fn term(&mut self, term: &Term, parent: Owner, fixed: bool) {
        let kind = match term {
            Term::Point(point) => {
                return match parent.vertex {
                    Some(vertex) => self.graph.arc(vertex, *point, parent.color),
                    None => self.graph.paint(*point, parent.color),
                };
            }
            Term::Tuple(members) | Term::Set(members) => {
                let is_set = matches!(term, Term::Set(_));
                if let (None, false, [Term::Point(a), Term::Point(b)]) = (parent.vertex, fixed, &members[..]) {
                    return if is_set { self.graph.edge(*a, *b, parent.color) } else { self.graph.arc(*a, *b, parent.color) };
                }
                pair(is_set.into(), members.len() as u32)
            }
            Term::Perm(_) => 2,
            Term::Group(group) => pair(3, sequence(group.chain.order().iter_u32_digits())),
            Term::Coset(group, _) => pair(4, sequence(group.chain.order().iter_u32_digits())),
            Term::LabelingCoset(group, _) => pair(5, sequence(group.chain.order().iter_u32_digits())),
        };
        let parent = parent.with(kind);
        let owner = Owner { vertex: (!fixed).then(|| parent.part(&mut self.graph)), ..parent };
        match term {
            Term::Point(_) => {}
            Term::Tuple(members) => members.iter().zip(0..).for_each(|(m, index)| self.term(m, owner.with(index), fixed)),
            Term::Set(members) => members.iter().for_each(|m| self.term(m, owner, fixed && members.len() == 1)),
            Term::Perm(perm) => self.permutation(perm, owner),
            Term::Group(group) => self.group(group, owner),
            Term::Coset(group, rep) => {
                self.group(group, owner);
                self.coset(group, rep, owner.with(0));
            }
            Term::LabelingCoset(group, rep) => _ = self.labelings(group, rep, owner),
        }
    }

    fn permutation(&mut self, perm: &Perm, owner: Owner) {
        let lengths = perm.cycle_lengths();
        for (point, image) in perm.moves() {
            let owner = owner.with(lengths[point] as u32);
            if owner.vertex.is_none() {
                self.graph.arc(point, image, owner.color);
            } else {
                let arrow = owner.part(&mut self.graph);
                self.graph.arc(point, arrow, owner.color);
                self.graph.arc(arrow, image, owner.color);
            }
        }
    }

    fn walk(&mut self, owner: Owner, domain: Domain, scope: Option<&[usize]>, root: Stabilizer) -> usize {
        let scope = scope.map(|members| {
            let mut mask = vec![false; domain.size];
            members.iter().for_each(|&member| mask[member] = true);
            Rc::from(mask)
        });
        self.walks.push(Walk::new(owner, domain, scope, root));
        self.walks.len() - 1
    }

    fn add(&mut self, tier: usize, refiner: impl Refiner + 'static) {
        self.tiers[tier].push(Box::new(refiner));
    }

    fn labelings(&mut self, group: &Subgroup, rep: &Perm, owner: Owner) -> usize {
        let walk = self.walk(owner, Domain::points(self.degree), None, Stabilizer::of_labelings(&group.chain, rep));
        self.add(LINEAR, LabelingRefiner::new(walk));
        self.add(LINEAR, OrbitRefiner::new(walk, 1));
        self.all_orbitals(walk, self.ambient.or(Some(walk)));
        walk
    }

    fn coset(&mut self, group: &Subgroup, rep: &Perm, owner: Owner) {
        let walk = self.walk(owner, Domain::points(self.degree), None, Stabilizer::new(&group.chain));
        self.add(SEVERAL_PASSES, KnownElements::of_coset(walk, rep, self.strength.probes()));
        if self.strength >= Strength::Structural {
            self.group(&Subgroup::from_chain(group.chain.conjugate(rep)), owner.with(1));
            let generators = [&group.generators[..], std::slice::from_ref(rep)].concat();
            if group.conjugates_into(rep, group) {
                self.group(&Subgroup::new(self.degree, generators), owner.with(2));
            }
        }
    }

    fn group(&mut self, group: &Subgroup, owner: Owner) {
        let is_guide = self.guide.is_none() && owner.vertex.is_none();
        let tower = (self.strength >= Strength::Structural && self.degree <= TOWER_DEGREE).then(|| Rc::new(Tower::new(group)));
        let (domain, summits) = match &tower {
            Some(tower) => quotients::draw(tower, owner, self.degree, &mut self.graph),
            None => (Domain::points(self.degree), Vec::new()),
        };
        let acting = tower.as_ref().map_or(group, |tower| &tower.group);
        let root = Stabilizer::new(&acting.chain);
        let walk = self.point_refiners(owner, domain, root.clone());
        if is_guide {
            (self.guide, self.summits) = (Some(walk), summits);
        }
        self.all_orbitals(walk, self.ambient);
        if self.strength >= Strength::Structural {
            self.add(SEVERAL_PASSES, RegularRefiner::new(walk));
        }
        if let Some(tower) = &tower {
            self.add(LINEAR, DirectionRefiner::new(walk, tower.clone()));
            self.quotients(tower, owner, domain, &root);
        }
        if self.strength >= Strength::Thorough {
            if let Some(refiner) = RelationRefiner::new(walk, &group.chain) {
                self.add(QUADRATIC, refiner);
            }
            for (subgroup, index) in characteristic::subgroups(acting).iter().zip(0..) {
                let owner = owner.with(pair(1, index));
                let walk = self.point_refiners(owner, domain, Stabilizer::new(subgroup));
                self.all_orbitals(walk, None);
                tower.iter().for_each(|tower| self.codes(tower, &tower.kernels(subgroup), owner, domain));
            }
        }
    }

    /// The refiners that take a few passes over the points, for a group on `domain`.
    fn point_refiners(&mut self, owner: Owner, domain: Domain, root: Stabilizer) -> usize {
        let points: Vec<usize> = (0..self.degree).collect();
        let walk = self.stabilizer_refiners(owner, domain, (domain.size > self.degree).then_some(&points), root);
        self.add(SEVERAL_PASSES, OrbitalRefiner::new(walk, Rows::Path(self.strength.rows()), self.ambient));
        walk
    }

    fn stabilizer_refiners(&mut self, owner: Owner, domain: Domain, scope: Option<&[usize]>, root: Stabilizer) -> usize {
        let walk = self.walk(owner, domain, scope, root);
        self.add(LINEAR, OrbitRefiner::new(walk, self.strength.reach()));
        self.add(SEVERAL_PASSES, KnownElements::new(walk, self.strength.probes(), self.strength >= Strength::Thorough));
        walk
    }

    fn all_orbitals(&mut self, walk: usize, ambient: Option<usize>) {
        let (root, deepest) = self.strength.orbital_degrees();
        for (rows, largest) in [(Rows::Root, root), (Rows::Deepest, deepest)] {
            if self.degree <= largest {
                self.add(QUADRATIC, OrbitalRefiner::new(walk, rows, ambient));
            }
        }
    }

    fn quotients(&mut self, tower: &Rc<Tower>, owner: Owner, domain: Domain, root: &Stabilizer) {
        let kernels = tower.kernels(&tower.group.chain);
        self.codes(tower, &kernels, owner, domain);
        for (index, (layer, kernel)) in tower.layers.iter().zip(kernels).enumerate() {
            if layer.quotient.iter().all(|&member| root.orbit_length(member) == 1) {
                continue;
            }
            let walk = self.stabilizer_refiners(owner.with(pair(2, index as u32)), domain, Some(&layer.quotient), root.clone());
            let Geometry::Affine(prime) = layer.geometry else { continue };
            if owner.vertex.is_none() && layer.blocks.iter().all(|block| block.members[0] < self.degree) {
                let translations = normalizing_translations(tower, layer, prime, &kernel);
                self.hints.extend(translations.iter().map(|translation| translation.resized(self.degree)));
            }
            self.add(SEVERAL_PASSES, CocycleRefiner::new(walk, tower.clone(), index, prime, kernel));
        }
    }

    fn codes(&mut self, tower: &Tower, kernels: &[StabChain], owner: Owner, domain: Domain) {
        let effort: Effort = self.strength.code_effort();
        for (index, (layer, kernel)) in tower.layers.iter().zip(kernels).enumerate() {
            if let Geometry::Affine(prime) = layer.geometry {
                let owner = owner.with(pair(3, index as u32));
                codes::draw(&layer.code(prime, kernel), layer, effort, owner, domain, &mut self.graph);
            }
        }
    }
}
