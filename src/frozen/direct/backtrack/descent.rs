//! The search for vertices of the target that answer to those of the path.

use super::node::{Node, Occupants};
use super::path::Path;
use super::{Budget, Pattern, Spent};
use crate::frozen::term::Matcher;
use crate::group::Step;
use crate::perm::Perm;

/// The work of pulling one place through one step, alone and with many others.
const PULL_UNITS: usize = 16;
const BULK_PULL_UNITS: usize = 4;

/// An element that sends the source to the target.
pub(super) struct Found {
    pub element: Perm,
    pub on_vertices: Perm,
}

pub(super) struct Descent<'a> {
    path: &'a Path<'a>,
    target: &'a Pattern,
    maps: Vec<&'a Perm>,
    matcher: Matcher<'a>,
    budget: &'a mut Budget,
    occupants: Occupants,
    /// The pins of the child that is being tried, and for each group the places that they pull.
    pinned: Vec<usize>,
    pulls: Vec<Vec<(&'a Step, u32)>>,
}

impl<'a> Descent<'a> {
    pub fn new(path: &'a Path<'a>, target: &'a Pattern, budget: &'a mut Budget) -> Self {
        Self {
            path,
            target,
            maps: target.maps(),
            matcher: Matcher::new(&target.term),
            budget,
            occupants: Occupants::new(path.degree(), &target.places[0]),
            pinned: Vec::new(),
            pulls: vec![Vec::new(); path.groups.len()],
        }
    }

    /// An element below `node`, which answers to the path's node at `depth`. The `known` automorphisms of the target
    /// fix the vertices chosen so far.
    pub fn below(&mut self, depth: usize, node: &Node, known: &[&Perm]) -> Result<Option<Found>, Spent> {
        let Some(stage) = self.path.stages.get(depth) else { return self.leaf(node) };
        let mut has_failed = vec![false; self.target.size()];
        for vertex in node.cell(self.path.nodes[depth].colors[stage.vertex]) {
            if has_failed[vertex] {
                continue;
            }
            let Some(child) = self.child(depth, node, vertex)? else { continue };
            if let Some(found) = self.through(depth, &child, vertex, known.iter().copied())? {
                return Ok(Some(found));
            }
            let mut orbit = vec![vertex];
            while let Some(failed) = orbit.pop() {
                self.budget.charge(known.len())?;
                if !std::mem::replace(&mut has_failed[failed], true) {
                    orbit.extend(known.iter().map(|automorphism| automorphism.image(failed)));
                }
            }
        }
        Ok(None)
    }

    /// The same for the `child` that `vertex` gave at `depth`.
    pub fn through<'k>(
        &mut self,
        depth: usize,
        child: &Node,
        vertex: usize,
        known: impl IntoIterator<Item = &'k Perm>,
    ) -> Result<Option<Found>, Spent> {
        if child.signature != self.path.nodes[depth + 1].signature {
            return Ok(None);
        }
        let known: Vec<&Perm> = known.into_iter().filter(|automorphism| automorphism.image(vertex) == vertex).collect();
        self.below(depth + 1, child, &known)
    }

    /// The node that comes of choosing `vertex`, unless a pin falls into another orbit than it does on the path.
    pub fn child(&mut self, depth: usize, node: &Node, vertex: usize) -> Result<Option<Node>, Spent> {
        let stage = &self.path.stages[depth];
        self.pinned.clear();
        self.pulls.iter_mut().for_each(Vec::clear);
        for pin in &stage.pins {
            let forced = |(earlier, map): (usize, usize)| Some(self.maps.get(map)?.image(self.pinned[earlier]));
            let Some(vertex) = pin.origin.map_or(Some(vertex), forced) else { return Ok(None) };
            self.pinned.push(vertex);
            for ((orbit, places), pulls) in pin.orbits.iter().zip(&node.places).zip(&mut self.pulls) {
                self.budget.charge(PULL_UNITS * pulls.len() + 4)?;
                let place = pulls.iter().fold(places[vertex], |place, (step, pulled)| step.pull_one(*pulled, place));
                if orbit.group.least(place) != orbit.least {
                    return Ok(None);
                }
                pulls.extend(orbit.step.iter().map(|step| (step, place)));
            }
        }
        let steps: usize = self.pulls.iter().map(Vec::len).sum();
        self.budget.charge(self.target.node_cost() + BULK_PULL_UNITS * steps * self.target.size())?;
        let mut child = node.clone();
        for (places, pulls) in child.places.iter_mut().zip(&self.pulls) {
            for (step, pulled) in pulls {
                step.pull_all(*pulled, places);
            }
        }
        child.trail.extend(self.pulls[0].iter().map(|&(_, pulled)| pulled));
        self.target.refine(&mut child, &stage.below);
        Ok(Some(child))
    }

    /// The last stabilizer keeps the source, so one element of its coset speaks for all.
    fn leaf(&mut self, leaf: &Node) -> Result<Option<Found>, Spent> {
        let path = self.path;
        self.budget.charge(2 * self.target.node_cost())?;
        let occupant = self.occupants.of(&leaf.places[0]);
        let images: Option<Vec<usize>> = path.last_node().places[0].iter().map(|&place| occupant(place)).collect();
        let is_match = |map: &Perm| self.matcher.is_image(&path.source.term, map) && path.is_in_other_groups(map, leaf);
        let Some(on_vertices) = images.map(|images| Perm::from_images(&images)).filter(is_match) else {
            return Ok(None);
        };
        let steps = path.stages.iter().flat_map(|stage| &stage.pins).filter_map(|pin| pin.orbits[0].step.as_ref());
        let mut pulled = Perm::identity(path.degree());
        for (step, &place) in steps.zip(&leaf.trail) {
            step.pull(place, &mut pulled);
        }
        Ok(Some(Found { element: &path.pulled * &pulled.inverse(), on_vertices }))
    }
}
