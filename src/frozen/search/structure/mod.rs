//! From an object to its incidence graph and its refiners.

mod codes;
mod groups;
mod layers;

use super::lifting::Lifting;
use super::refiners::Refiner;
use super::refiners::geometry::System;
use super::refiners::layers::LayerRefiner;
use super::refiners::pencils::PencilRefiner;
use super::refiners::quotients::Summit;
use super::tree::graph::GraphBuilder;
use super::tree::lift::Lift;
use super::tree::owner::{Domain, Owner};
use super::tree::partition::Partition;
use super::tree::track::Track;
use super::tree::{Leaves, Parts};
use crate::frozen::hash::{pair, sequence};
use crate::frozen::scheme::Refinement;
use crate::frozen::term::{LexChain, Term};
use crate::group::Stabilizer;
use crate::object::AmbientGroup;
use crate::perm::Perm;

/// The tiers of refiners, by their cost in a pass.
const LINEAR: usize = 0;
const SEVERAL_PASSES: usize = 1;
const QUADRATIC: usize = 2;

struct Builder {
    degree: usize,
    refinement: &'static Refinement,
    /// The object is one group, and all that normalizes it and keeps its orbits is an automorphism.
    bare_group: bool,
    has_groups: bool,
    graph: GraphBuilder,
    tracks: Vec<Track>,
    tiers: [Vec<Box<dyn Refiner>>; 3],
    ambient: Option<usize>,
    guide: Option<usize>,
    summits: Vec<Summit>,
    lift: Lift,
    /// The geometries that were drawn.
    systems: Vec<System>,
}

/// There are none if the refinement is there for a scaffold or a geometry, and the object has no such thing.
pub(crate) fn build(term: &Term, labelings: &AmbientGroup, refinement: &'static Refinement) -> Option<Parts> {
    let degree = labelings.degree();
    let mut builder = Builder {
        degree,
        refinement,
        has_groups: term.has_groups(),
        bare_group: is_bare_group(term, labelings),
        graph: GraphBuilder::new(degree),
        tracks: Vec::new(),
        tiers: Default::default(),
        ambient: None,
        guide: None,
        summits: Vec::new(),
        lift: Lift::Points(degree),
        systems: Vec::new(),
    };
    if let (Some(sizes), Term::Group(group), AmbientGroup::Within(ambient)) = (refinement.lifts, term, labelings) {
        builder.add(LINEAR, LayerRefiner::new(Lifting::within(ambient, group, sizes)?));
        return Some(builder.finish(labelings));
    }
    if refinement.lifts.is_some() && !builder.bare_group
        || refinement.subsets.is_some() && matches!(labelings, AmbientGroup::Colored(_)) && !term.has_labeling_cosets()
    {
        return None;
    }
    match labelings {
        AmbientGroup::Colored(_) if refinement.pencils.is_some() => return None,
        AmbientGroup::Colored(_) => {}
        AmbientGroup::Within(group) => {
            builder.ambient = builder.labelings(group, &Perm::identity(degree), Owner { color: 1, vertex: None });
            if let Some(sizes) = refinement.pencils {
                builder.add(LINEAR, PencilRefiner::new(builder.ambient?, &group.chain, sizes)?);
            }
        }
    }
    builder.term(term, Owner { color: 2, vertex: None }, true);
    if refinement.lifts.is_some() && builder.lift.is_plain()
        || refinement.subsets.is_some() && builder.systems.is_empty()
    {
        return None;
    }
    Some(builder.finish(labelings))
}

/// Whether the object is a group without fixed points whose orbits each have one colour.
fn is_bare_group(term: &Term, labelings: &AmbientGroup) -> bool {
    let (Term::Group(group), AmbientGroup::Colored(_)) = (term, labelings) else { return false };
    let moved = |point: usize| group.generators.iter().any(|generator| generator.image(point) != point);
    (0..labelings.degree()).all(moved) && group.generators.iter().all(|generator| labelings.holds(generator))
}

impl Builder {
    fn finish(self, labelings: &AmbientGroup) -> Parts {
        let Self { degree, refinement, graph, tracks, tiers, ambient, guide, summits, lift, .. } = self;
        let leaves = match (ambient, labelings) {
            (Some(track), _) => Leaves::Track(track),
            (None, AmbientGroup::Within(group)) => Leaves::Least(LexChain::new(&group.chain)),
            (None, AmbientGroup::Colored(_)) => Leaves::Colors,
        };
        let (graph, colors) = graph.finish();
        let mut partition = match labelings {
            AmbientGroup::Colored(_) => Partition::new(&labelings.orbits(), colors.len()),
            AmbientGroup::Within(_) => Partition::new(&[(0..degree).collect()], colors.len()),
        };
        partition.split_all(&colors);
        let (passes, tiers) = (refinement.passes, tiers.into());
        Parts { graph, partition, tracks, passes, tiers, leaves, guide, summits, lift }
    }

    fn track(&mut self, owner: Owner, domain: Domain, scope: Option<&[usize]>, root: Stabilizer) -> usize {
        self.tracks.push(Track::new(owner, domain, scope, root));
        self.tracks.len() - 1
    }

    fn add(&mut self, tier: usize, refiner: impl Refiner + 'static) {
        self.tiers[tier].push(Box::new(refiner));
    }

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
                    return if is_set {
                        self.graph.edge(*a, *b, parent.color)
                    } else {
                        self.graph.arc(*a, *b, parent.color)
                    };
                }
                pair(is_set.into(), members.len() as u32)
            }
            Term::Perm(_) => 2,
            Term::Code(_) => 6,
            Term::Group(group) => pair(3, sequence(group.chain.order().iter_u32_digits())),
            Term::Coset(group, _) => pair(4, sequence(group.chain.order().iter_u32_digits())),
            Term::LabelingCoset(group, _) => pair(5, sequence(group.chain.order().iter_u32_digits())),
        };
        let parent = parent.with(kind);
        let owner = Owner { vertex: (!fixed).then(|| parent.part(&mut self.graph)), ..parent };
        match term {
            Term::Point(_) => {}
            Term::Tuple(members) => {
                for (member, index) in members.iter().zip(0..) {
                    self.term(member, owner.with(index), fixed);
                }
            }
            Term::Set(members) => {
                for member in members {
                    self.term(member, owner, fixed && members.len() == 1);
                }
            }
            Term::Perm(perm) => self.permutation(perm, owner),
            Term::Code(code) => self.given_code(code, owner),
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
            let owner = owner.with(lengths[point]);
            if owner.vertex.is_none() {
                self.graph.arc(point, image, owner.color);
            } else {
                let arrow = owner.part(&mut self.graph);
                self.graph.arc(point, arrow, owner.color);
                self.graph.arc(arrow, image, owner.color);
            }
        }
    }
}
