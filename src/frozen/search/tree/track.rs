//! A track follows the path down the stabilizers of one group: it fixes each vertex that becomes a singleton.

use std::cell::OnceCell;
use std::sync::Arc;

use super::owner::{Domain, Owner};
use super::partition::Partition;
use crate::group::{Level, Stabilizer};
use crate::perm::Perm;

/// The stabilizer of the first few base points of a track.
pub(crate) struct Step {
    pub stabilizer: Stabilizer,
    /// The last of those base points, and the level that moves it to its representative.
    pub base: Option<(usize, Arc<Level>)>,
    orbits: OnceCell<Vec<u32>>,
    from_tree: OnceCell<Perm>,
}

impl Step {
    fn new(stabilizer: Stabilizer, base: Option<(usize, Arc<Level>)>) -> Self {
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
        self.stabilizer.node.is_trivial()
    }
}

pub(crate) struct Track {
    pub owner: Owner,
    pub domain: Domain,
    /// The members that the track fixes. It works in the action on those.
    in_scope: Vec<bool>,
    scope_size: usize,
    /// The whole group first.
    pub steps: Vec<Step>,
    /// The singletons in scope, as members of the domain.
    pub fixed: Vec<usize>,
    seen: usize,
    marks: Vec<[usize; 3]>,
}

impl Track {
    pub fn new(owner: Owner, domain: Domain, scope: Option<&[usize]>, root: Stabilizer) -> Self {
        let mut in_scope = vec![scope.is_none(); domain.size];
        for &member in scope.into_iter().flatten() {
            in_scope[member] = true;
        }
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
