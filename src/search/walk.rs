//! Following the search down a group's stabilizers: a walk fixes each vertex that becomes a singleton.

use std::cell::OnceCell;
use std::rc::Rc;

use super::graph::GraphBuilder;
use super::hash::{add, pair};
use super::partition::Partition;
use super::stabilizers::Stabilizer;
use crate::group::Level;
use crate::perm::Perm;

/// The part of the object that a group belongs to.
#[derive(Clone, Copy)]
pub(super) struct Owner {
    /// Equal for all groups that an automorphism might exchange.
    pub color: u32,
    /// The vertex that stands for the group. There is none if every automorphism keeps the group.
    pub vertex: Option<usize>,
}

impl Owner {
    pub fn with(self, detail: u32) -> Self {
        Self { color: pair(self.color, detail), ..self }
    }

    /// A new vertex that belongs to the owner.
    pub fn part(self, graph: &mut GraphBuilder) -> usize {
        let part = graph.vertex(self.color);
        self.vertex.inspect(|&vertex| graph.arc(vertex, part, self.color));
        part
    }

    /// All that the partition knows about the owner.
    pub fn tag(self, partition: &Partition) -> u32 {
        self.vertex.map_or(self.color, |vertex| pair(self.color, partition.tags()[vertex]))
    }

    /// Tells the owner's vertex what a refiner found.
    pub fn report(self, weights: &mut [u32], hash: u32) {
        if let Some(vertex) = self.vertex {
            add(&mut weights[vertex], hash);
        }
    }
}

/// The vertices that a group acts on: the points, then a run of further vertices.
#[derive(Clone, Copy)]
pub(super) struct Domain {
    pub points: usize,
    pub first_extra: usize,
    pub size: usize,
}

impl Domain {
    pub fn points(degree: usize) -> Self {
        Self { points: degree, first_extra: degree, size: degree }
    }

    #[inline]
    pub fn vertex(self, member: usize) -> usize {
        if member < self.points { member } else { member - self.points + self.first_extra }
    }

    #[inline]
    pub fn member(self, vertex: usize) -> Option<usize> {
        if vertex < self.points {
            return Some(vertex);
        }
        Some(vertex.checked_sub(self.first_extra)? + self.points).filter(|&member| member < self.size)
    }

    /// The entries of a table on all vertices that belong to the domain.
    pub fn gather(self, table: &[u32]) -> Vec<u32> {
        [&table[..self.points], &table[self.first_extra..][..self.size - self.points]].concat()
    }

    /// Adds a table on the domain to a table on all vertices.
    pub fn scatter(self, values: &[u32], table: &mut [u32]) {
        let (points, extra) = values.split_at(self.points);
        table.iter_mut().zip(points).for_each(|(sum, &value)| add(sum, value));
        table[self.first_extra..].iter_mut().zip(extra).for_each(|(sum, &value)| add(sum, value));
    }
}

/// The stabilizer of the first few base points of a walk.
pub(super) struct Step {
    pub stabilizer: Stabilizer,
    /// The last of those base points, and the level that moves it to its representative.
    pub base: Option<(usize, Rc<Level>)>,
    orbits: OnceCell<Vec<u32>>,
    from_tree: OnceCell<Perm>,
}

impl Step {
    fn new(stabilizer: Stabilizer, base: Option<(usize, Rc<Level>)>) -> Self {
        Self { stabilizer, base, orbits: OnceCell::new(), from_tree: OnceCell::new() }
    }

    /// [`Stabilizer::orbit`] of each member of the domain.
    pub fn orbits(&self) -> &[u32] {
        self.orbits.get_or_init(|| self.orbits_through(&self.stabilizer.to_tree))
    }

    /// The orbit that each member lands in when `to_tree` takes it to the tree.
    pub fn orbits_through(&self, to_tree: &Perm) -> Vec<u32> {
        let mut names = vec![0; to_tree.degree()];
        to_tree.gather(self.stabilizer.node.orbits.names(), &mut names);
        names
    }

    pub fn back(&self) -> &Perm {
        self.from_tree.get_or_init(|| self.stabilizer.to_tree.inverse())
    }

    pub fn is_trivial(&self) -> bool {
        self.stabilizer.node.is_trivial
    }
}

pub(super) struct Walk {
    pub owner: Owner,
    pub domain: Domain,
    /// The members that the walk fixes. It works in the action on those.
    in_scope: Vec<bool>,
    scope_size: usize,
    /// The whole group first.
    pub steps: Vec<Step>,
    /// The singletons in scope, as members of the domain.
    pub fixed: Vec<usize>,
    seen: usize,
    marks: Vec<[usize; 3]>,
}

impl Walk {
    pub fn new(owner: Owner, domain: Domain, scope: Option<&[usize]>, root: Stabilizer) -> Self {
        let mut in_scope = vec![scope.is_none(); domain.size];
        scope.into_iter().flatten().for_each(|&member| in_scope[member] = true);
        let (scope_size, steps) = (scope.map_or(domain.size, <[usize]>::len), vec![Step::new(root, None)]);
        Self { owner, domain, in_scope, scope_size, steps, fixed: Vec::new(), seen: 0, marks: Vec::new() }
    }

    pub fn last(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// Whether all members in scope are fixed.
    pub fn is_finished(&self) -> bool {
        self.fixed.len() == self.scope_size
    }

    /// The number of base points.
    pub fn depth(&self) -> usize {
        self.steps.len() - 1
    }

    /// The base point that leads from step `index` to the next, with its level.
    #[inline]
    pub fn base(&self, index: usize) -> (usize, &Level) {
        let (point, level) = self.steps[index + 1].base.as_ref().expect("only the first step has no base point");
        (*point, level)
    }

    /// Fixes the new singletons.
    pub fn advance(&mut self, partition: &Partition) {
        for &vertex in &partition.singletons()[self.seen..] {
            let Some(member) = self.domain.member(vertex as usize) else { continue };
            if self.in_scope[member] {
                self.fixed.push(member);
                if self.last().stabilizer.orbit_length(member) > 1 {
                    let (stabilizer, level) = self.last().stabilizer.descend(member);
                    self.steps.push(Step::new(stabilizer, Some((member, level))));
                }
            }
        }
        self.seen = partition.singletons().len();
    }

    pub fn save(&mut self) {
        self.marks.push([self.steps.len(), self.fixed.len(), self.seen]);
    }

    pub fn restore(&mut self) {
        let [steps, fixed, seen] = self.marks.pop().expect("a saved state");
        self.steps.truncate(steps);
        self.fixed.truncate(fixed);
        self.seen = seen;
    }
}
