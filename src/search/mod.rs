//! The fast method: individualize and refine, on the groups themselves. See `docs/search.md`.

mod automorphisms;
mod blocks;
mod equivalence;
mod found;
mod graph;
mod hash;
mod known;
mod least_leaf;
mod partition;
mod refiners;
mod stabilizers;
mod strategy;
mod structure;
#[cfg(test)]
mod tests;
mod tower;
mod trace;
mod tree;
mod walk;

use automorphisms::automorphisms;
pub(crate) use equivalence::Intertwiners;
pub(crate) use found::Found;
use known::Known;
use least_leaf::least_leaves;
use strategy::{Attempt, Strength, attempts};
use tree::Tree;

use crate::object::{Labelings, Matcher, Term};
use crate::perm::Perm;

/// The search for one object. Each of its answers is `None` if the budget does not suffice.
pub(crate) struct Search<'a> {
    term: &'a Term,
    labelings: &'a Labelings,
    /// The most dead ends that one answer may cost.
    budget: u64,
    trees: [Option<Tree>; 4],
    /// The canonical leaf, if the first attempt at the automorphisms came upon it.
    canonical: Option<Perm>,
}

impl<'a> Search<'a> {
    pub fn new(term: &'a Term, labelings: &'a Labelings, budget: u64) -> Self {
        Self { term, labelings, budget, trees: Default::default(), canonical: None }
    }

    fn attempts(&self) -> impl Iterator<Item = Attempt> + use<> {
        attempts(self.term, self.labelings, self.budget)
    }

    fn tree(&mut self, strength: Strength) -> &mut Tree {
        self.trees[strength as usize]
            .get_or_insert_with(|| Tree::new(structure::build(self.term, self.labelings, strength)))
    }

    /// The elements of the ambient group that keep the object.
    pub fn automorphisms(&mut self) -> Option<Found> {
        let (matcher, labelings) = (Matcher::new(self.term), self.labelings);
        let is_automorphism = |perm: &Perm| labelings.is_kept_by(perm) && matcher.is_kept_by(perm);
        let mut known = Known::evident(self.term, labelings, &is_automorphism);
        for (index, attempt) in self.attempts().enumerate() {
            let tree = self.tree(attempt.strength);
            for hint in tree.take_hints() {
                if !known.contains(&hint) && is_automorphism(&hint) {
                    known.add(hint);
                }
            }
            let outcome = automorphisms(tree, attempt, &is_automorphism, &mut known);
            if let Ok((mut group, only_leaf)) = outcome {
                self.canonical = only_leaf.filter(|_| index == 0);
                group.prefer(known.generators);
                return Some(group);
            }
        }
        None
    }

    /// A canonical labeling, given all automorphisms. Whether there is one, and which attempt gives
    /// it, depends on the object's conjugacy class alone.
    pub fn canonical_labeling(&mut self, automorphisms: &mut Found) -> Option<Perm> {
        let term = self.term;
        self.canonical.take().or_else(|| {
            let mut leaves = self.attempts().find_map(|Attempt { strength, selector, budget }| {
                least_leaves(self.tree(strength), selector, automorphisms.chain(), budget).ok()
            })?;
            if leaves.len() == 1 { leaves.pop() } else { leaves.into_iter().min_by_key(|leaf| term.form(leaf)) }
        })
    }
}
