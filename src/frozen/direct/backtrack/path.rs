//! The one path of the source. It ends as soon as the stabilizer of its vertices keeps the source.

use std::sync::Arc;

use super::node::{Node, Occupants};
use super::{Budget, Pattern, Spent, Symmetries};
use crate::frozen::term::Matcher;
use crate::group::{StabChain, StabilizerTree, Step};
use crate::perm::Perm;

/// A stage follows the pattern's permutations until so many vertices in a row were fixed already.
const MOST_IDLE_PINS: usize = 5;

/// The work of a step, for each point and each level of the chain.
const STEP_UNITS: usize = 8;

pub(super) struct Path<'a> {
    pub groups: &'a [Arc<StabilizerTree>],
    pub source: &'a Pattern,
    pub stages: Vec<Stage>,
    /// The node before each stage, and the one after the last.
    pub nodes: Vec<Node>,
    /// The generators of the last stabilizer in the ambient group, as they act on the vertices.
    settled: Vec<Perm>,
    /// The product of the steps in the ambient group.
    pub pulled: Perm,
}

/// The choice of one vertex, with all that it forces.
pub(super) struct Stage {
    pub vertex: usize,
    /// The first is the chosen vertex.
    pub pins: Vec<Pin>,
    /// For each group, the stabilizer of all pins.
    pub below: Vec<Arc<StabilizerTree>>,
}

/// A vertex that is fixed in a stage.
pub(super) struct Pin {
    /// It is the image of this earlier pin under this one of the pattern's maps.
    pub origin: Option<(usize, usize)>,
    /// One for each group.
    pub orbits: Vec<Orbit>,
}

/// The orbit that a pin must lie in.
pub(super) struct Orbit {
    pub group: Arc<StabilizerTree>,
    pub least: u32,
    /// Absent if the orbit is one point.
    pub step: Option<Step>,
}

impl<'a> Path<'a> {
    pub fn new(groups: &'a [Arc<StabilizerTree>], source: &'a Pattern, budget: &mut Budget) -> Result<Self, Spent> {
        let pulled = Perm::identity(groups[0].chain().degree());
        let nodes = vec![source.root(groups)];
        let mut path = Self { groups, source, stages: Vec::new(), nodes, settled: Vec::new(), pulled };
        let (matcher, mut occupants) = (Matcher::new(&source.term), Occupants::new(path.degree(), &source.places[0]));
        loop {
            budget.charge(2 * source.node_cost())?;
            if let Some(settled) = path.generators_if_settled(&matcher, &mut occupants) {
                return Ok(Self { settled, ..path });
            }
            if path.stages.is_empty() && likely_cost(groups[0].chain(), source) > budget.0 {
                return Err(Spent);
            }
            path.extend(budget)?;
        }
    }

    pub fn degree(&self) -> usize {
        self.pulled.degree()
    }

    pub fn last_node(&self) -> &Node {
        &self.nodes[self.stages.len()]
    }

    fn last_groups(&self) -> &[Arc<StabilizerTree>] {
        self.stages.last().map_or(self.groups, |stage| &stage.below)
    }

    /// The stabilizer of all pins in the ambient group.
    pub fn last_stabilizer(&self) -> Symmetries {
        let (chain, back) = (self.last_groups()[0].chain(), self.pulled.inverse());
        let generators = chain.generators().map(|generator| &self.pulled * generator * &back).collect();
        Symmetries { generators, order: chain.order(), on_vertices: self.settled.clone() }
    }

    fn generators_if_settled(&self, matcher: &Matcher, occupants: &mut Occupants) -> Option<Vec<Perm>> {
        let node = self.last_node();
        let occupant = occupants.of(&node.places[0]);
        let on_vertices = |generator: &Perm| {
            let image = |(&place, &color): (&u32, &u32)| {
                let is_inside = (place as usize) < generator.degree();
                let image = if is_inside { generator.image(place as usize) as u32 } else { place };
                occupant(image).filter(|&vertex| node.colors[vertex] == color)
            };
            let map =
                Perm::from_images(&node.places[0].iter().zip(&node.colors).map(image).collect::<Option<Vec<_>>>()?);
            (matcher.is_kept_by(&map) && self.is_in_other_groups(&map, node)).then_some(map)
        };
        self.last_groups()[0].chain().generators().map(on_vertices).collect()
    }

    /// Whether the groups after the first allow this map from the vertices of the last node to those of `leaf`.
    pub fn is_in_other_groups(&self, map: &Perm, leaf: &Node) -> bool {
        let mut others = self.last_groups().iter().zip(&self.last_node().places).zip(&leaf.places).skip(1);
        others.all(|((group, from), to)| {
            let moves = || from.iter().enumerate().map(|(vertex, &place)| (place, to[map.image(vertex)]));
            let proper = || moves().filter(|(x, y)| x != y).map(|(x, y)| (x as usize, y as usize));
            moves().all(|(x, y)| group.least(x) == group.least(y))
                && group.chain().contains(&Perm::from_moves(group.chain().degree(), proper()))
        })
    }

    /// The least vertex of a small cell, of those that the stabilizer moves.
    fn select(&self) -> usize {
        let (node, group) = (self.last_node(), &self.last_groups()[0]);
        // Cells that share a counter only look larger.
        let shift = 31 - (4 * node.colors.len()).ilog2().min(30);
        let mut sizes = vec![0u32; 1 << (32 - shift)];
        for &color in &node.colors {
            sizes[(color >> shift) as usize] += 1;
        }
        let moved = (0..node.colors.len()).filter(|&vertex| group.moves(node.places[0][vertex]));
        let best = moved.min_by_key(|&vertex| sizes[(node.colors[vertex] >> shift) as usize]);
        best.expect("a group that fixes all vertices keeps the pattern")
    }

    fn extend(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let (first, maps) = (self.select(), self.source.maps());
        let (mut node, mut below) = (self.last_node().clone(), self.last_groups().to_vec());
        let (mut queue, mut pins, mut idle) = (vec![(first, None)], Vec::new(), 0);
        while let Some(&(vertex, origin)) = queue.get(pins.len()).filter(|_| idle < MOST_IDLE_PINS) {
            let mut orbits = Vec::new();
            for (index, (group, places)) in below.iter_mut().zip(&mut node.places).enumerate() {
                let place = places[vertex];
                let mut orbit = Orbit { group: group.clone(), least: group.least(place), step: None };
                if group.moves(place) {
                    budget.charge(step_cost(group.chain()))?;
                    let step = orbit.step.insert(group.step(place));
                    step.pull_all(place, places);
                    if index == 0 {
                        step.pull(place, &mut self.pulled);
                        node.trail.push(place);
                    }
                    *group = step.below.clone();
                }
                orbits.push(orbit);
            }
            idle = if orbits[0].step.is_some() { 0 } else { idle + 1 };
            // An image that is pinned already is a relation, and worth a check. It leads to nothing new.
            if queue[..pins.len()].iter().all(|&(earlier, _)| earlier != vertex) {
                queue
                    .extend(maps.iter().enumerate().map(|(index, map)| (map.image(vertex), Some((pins.len(), index)))));
            }
            pins.push(Pin { origin, orbits });
        }
        self.source.refine(&mut node, &below);
        self.stages.push(Stage { vertex: first, pins, below });
        self.nodes.push(node);
        Ok(())
    }
}

fn step_cost(chain: &StabChain) -> usize {
    STEP_UNITS * chain.degree() * chain.levels().len()
}

/// Of a path that fixes a base or all vertices, through ever shorter chains.
fn likely_cost(chain: &StabChain, pattern: &Pattern) -> usize {
    step_cost(chain).saturating_mul(chain.levels().len().min(pattern.size())) / 2
}
