//! The stabilizer of any tuple of points, as a node of the [tree](StabilizerTree) and the element that leads there.

use std::rc::Rc;
use std::sync::Arc;

use super::stabilizer_tree::Group;
use super::{FullWreath, Level, StabChain, StabilizerTree, Subgroup};
use crate::perm::Perm;

/// The stabilizer of some tuple: `to_tree · node · to_tree⁻¹`.
#[derive(Clone)]
pub(crate) struct Stabilizer {
    pub node: Arc<StabilizerTree>,
    /// Sends the tuple to its representative.
    pub to_tree: Perm,
}

impl Stabilizer {
    /// The whole group.
    pub fn new(chain: &StabChain) -> Self {
        Self {
            node: StabilizerTree::passing(Group::Chain(chain.clone()), false),
            to_tree: Perm::identity(chain.degree()),
        }
    }

    /// The labeling coset `group · rep`. Each `to_tree` below it is a labeling in the coset that
    /// gives the tuple its least labels.
    pub fn of_labelings(group: &Subgroup, rep: &Perm) -> Self {
        let chain = &group.chain;
        let has_long_base = 4 * chain.levels().len() >= chain.degree();
        let wreath = || has_long_base.then(|| FullWreath::recognize(&group.generators, Some(&chain.order())))?;
        let on_labels = match rep.is_identity() {
            true => wreath().map_or_else(|| Group::Chain(chain.clone()), Group::Wreath),
            false => Group::Chain(chain.conjugate(rep)),
        };
        Self { node: StabilizerTree::passing(on_labels, true), to_tree: rep.clone() }
    }

    /// A name for the orbit of `point`. It is invariant only below [`Stabilizer::of_labelings`].
    #[inline]
    pub fn orbit(&self, point: usize) -> usize {
        self.node.orbits.least(self.to_tree.image(point))
    }

    #[inline]
    pub fn orbit_length(&self, point: usize) -> usize {
        self.node.orbits.size(self.to_tree.image(point))
    }

    /// The stabilizer of one more point, which this one moves, and the level that leads there.
    pub fn descend(&self, point: usize) -> (Self, Arc<Level>) {
        let image = self.to_tree.image(point);
        let (step, mut to_tree) = (self.node.step(image as u32), self.to_tree.clone());
        step.level.pull(image, &mut to_tree);
        (Self { node: step.below, to_tree }, step.level)
    }

    /// The stabilizer of one more point.
    pub fn fixing(self: &Rc<Self>, point: usize) -> Rc<Self> {
        if self.orbit_length(point) == 1 { self.clone() } else { Rc::new(self.descend(point).0) }
    }

    /// The stabilizer of `path`. `known` holds those of its first few prefixes, and gains the others.
    pub fn along(known: &mut Vec<Rc<Self>>, path: &[u32], whole: impl FnOnce() -> Self) -> Rc<Self> {
        if known.is_empty() {
            known.push(Rc::new(whole()));
        }
        for index in known.len() - 1..path.len() {
            known.push(known[index].fixing(path[index] as usize));
        }
        known[path.len()].clone()
    }

    /// The first of each orbit among `points`.
    pub fn representatives(&self, points: &[u32]) -> Vec<u32> {
        let mut seen = vec![false; self.to_tree.degree()];
        let mut firsts = Vec::new();
        for &point in points {
            let orbit = self.orbit(point as usize);
            if !seen[orbit] {
                seen[orbit] = true;
                firsts.push(point);
            }
        }
        firsts
    }
}
