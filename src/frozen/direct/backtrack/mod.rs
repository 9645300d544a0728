//! A plain backtrack over the images of a few points, under a budget.
//!
//! One [`Path`] fixes points of the source until the stabilizer keeps it. The target's points are then pulled along the
//! same steps of the ambient group's [tree of stabilizers](crate::group::StabilizerTree), so a node needs no change of base.

mod descent;
mod node;
mod path;
mod pattern;
pub(crate) mod powers;

use std::sync::Arc;

use num_bigint::BigUint;

use descent::Descent;
use path::Path;
pub(crate) use pattern::Pattern;

use crate::control::spend;
use crate::group::{StabilizerTree, UnionFind};
use crate::perm::Perm;

/// The budget for each vertex or point. A unit is about one point touched.
const UNITS_PER_POINT: usize = 4096;

/// The budget for a small pattern is at most so many times as large.
const MOST_GAIN: usize = 1 << 10;

/// A transporter is sought with this part of the budget, or for so many nodes, before the target's stabilizer is
/// worth having.
const FIRST_TRY: usize = 8;
const FIRST_NODES: usize = 256;

/// The budget is spent, and the general search must answer.
pub(crate) struct Spent;

/// It counts the work that would be needed with an empty cache, so what the cache holds decides nothing.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn new(ambient: &StabilizerTree, pattern: &Pattern) -> Self {
        let (degree, weight) = (ambient.chain().degree(), pattern.weight().max(1));
        // A node of the general search covers all points. The fewer the pattern has, the more is to be won here.
        let gain = (degree / weight).saturating_pow(3).clamp(1, MOST_GAIN);
        Self(UNITS_PER_POINT.saturating_mul(32 + degree.max(weight)).saturating_mul(gain))
    }

    fn charge(&mut self, units: usize) -> Result<(), Spent> {
        spend(units);
        self.0 = self.0.checked_sub(units).ok_or(Spent)?;
        Ok(())
    }

    fn first_try(&self, pattern: &Pattern) -> Self {
        Self((self.0 / FIRST_TRY).min(FIRST_NODES * pattern.node_cost()))
    }
}

/// A subgroup of the ambient group.
pub(crate) struct Symmetries {
    pub generators: Vec<Perm>,
    pub order: BigUint,
    /// Generators of the stabilizer of the pattern, as they act on its vertices.
    on_vertices: Vec<Perm>,
}

/// The elements that keep the pattern and lie in all of `groups`, of which the first is the ambient group.
pub(crate) fn stabilizer(
    groups: &[Arc<StabilizerTree>],
    pattern: &Pattern,
    budget: &mut Budget,
) -> Result<Symmetries, Spent> {
    Path::new(groups, pattern, budget)?.symmetries(budget)
}

/// One of those elements that sends `source` to `target`. The two have equally many vertices.
pub(crate) fn transporter(
    groups: &[Arc<StabilizerTree>],
    [source, target]: [&Pattern; 2],
    budget: &mut Budget,
) -> Result<Option<Perm>, Spent> {
    if source.root(groups).signature != target.root(groups).signature {
        return Ok(None);
    }
    let path = Path::new(groups, source, budget)?;
    path.transporter(target, &[], &mut budget.first_try(target)).or_else(|Spent| {
        let known = stabilizer(groups, target, budget)?;
        path.transporter(target, &known.on_vertices, budget)
    })
}

impl Path<'_> {
    /// `known` are automorphisms of the target, on its vertices.
    fn transporter(&self, target: &Pattern, known: &[Perm], budget: &mut Budget) -> Result<Option<Perm>, Spent> {
        budget.charge(target.node_cost())?;
        let root = target.root(self.groups);
        if root.signature != self.nodes[0].signature {
            return Ok(None);
        }
        let found = Descent::new(self, target, budget).below(0, &root, &known.iter().collect::<Vec<_>>())?;
        Ok(found.map(|found| found.element))
    }

    /// From the end of the path up, one element for each new point in the orbit of a stage's vertex.
    fn symmetries(&self, budget: &mut Budget) -> Result<Symmetries, Spent> {
        let mut group = self.last_stabilizer();
        let mut orbits = UnionFind::new(self.source.size());
        for generator in &group.on_vertices {
            orbits.absorb(generator);
        }
        let mut descent = Descent::new(self, self.source, budget);
        for (depth, stage) in self.stages.iter().enumerate().rev() {
            let node = &self.nodes[depth];
            let cell: Vec<usize> = node.cell(node.colors[stage.vertex]).collect();
            for &vertex in &cell {
                // An orbit has been tried if its least vertex has.
                if orbits.find(vertex) == vertex
                    && orbits.find(stage.vertex) != vertex
                    && let Some(child) = descent.child(depth, node, vertex)?
                    && let Some(found) = descent.through(depth, &child, vertex, &group.on_vertices)?
                {
                    orbits.absorb(&found.on_vertices);
                    group.on_vertices.push(found.on_vertices);
                    group.generators.push(found.element);
                }
            }
            let own = orbits.find(stage.vertex);
            group.order *= cell.iter().filter(|&&vertex| orbits.find(vertex) == own).count();
        }
        Ok(group)
    }
}
