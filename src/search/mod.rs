//! The fast method: individualize and refine, on the groups themselves. See `docs/search.md`.

mod automorphisms;
mod blocks;
mod equivalence;
mod graph;
mod hash;
mod least_leaf;
mod partition;
mod refiners;
mod stabilizers;
mod strategy;
mod structure;
mod tower;
mod trace;
mod tree;
mod walk;

use automorphisms::{Known, automorphisms};
pub(crate) use equivalence::Intertwiners;
use least_leaf::least_leaves;
use strategy::{Attempt, Budget, Spent, Strength, attempts};
use tree::Tree;

use crate::group::StabChain;
use crate::object::{Labelings, Matcher, Term};
use crate::perm::Perm;

/// The search for one object. Each of its answers is `None` if the budget does not suffice.
pub(crate) struct Search<'a> {
    term: &'a Term,
    labelings: &'a Labelings,
    /// The most nodes that may be wasted on one answer.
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
        attempts(matches!(self.labelings, Labelings::Within(_)) || self.term.has_groups(), self.budget)
    }

    fn tree(&mut self, strength: Strength) -> &mut Tree {
        self.trees[strength as usize].get_or_insert_with(|| Tree::new(structure::build(self.term, self.labelings, strength)))
    }

    /// The elements of the ambient group that keep the object.
    pub fn automorphisms(&mut self) -> Option<StabChain> {
        let (matcher, labelings) = (Matcher::new(self.term), self.labelings);
        let is_automorphism = |perm: &Perm| labelings.is_kept_by(perm) && matcher.is_kept_by(perm);
        let mut known = Known::evident(self.term, labelings, &is_automorphism);
        for (index, Attempt { strength, selector, budget }) in self.attempts().enumerate() {
            let tree = self.tree(strength);
            tree.take_hints().into_iter().filter(is_automorphism).for_each(|hint| known.add(hint));
            let found = automorphisms(tree, selector, &is_automorphism, &mut known, budget);
            if std::env::var_os("SE_DEBUG").is_some() { eprintln!("aut {strength:?} {selector:?} {} size {}", found.is_ok(), tree.partition().size()); }
            if let Ok(found) = found {
                self.canonical = found.only_leaf.filter(|_| index == 0);
                return Some(found.chain);
            }
        }
        None
    }

    /// A canonical labeling, given all automorphisms. Whether there is one, and which attempt gives
    /// it, depends on the object's conjugacy class alone.
    pub fn canonical_labeling(&mut self, automorphisms: &StabChain) -> Option<Perm> {
        let term = self.term;
        self.canonical.take().or_else(|| {
            let mut leaves = self.attempts().find_map(|Attempt { strength, selector, budget }| {
                let found = least_leaves(self.tree(strength), selector, automorphisms, budget).ok();
                if std::env::var_os("SE_DEBUG").is_some() { eprintln!("can {strength:?} {selector:?} {:?}", found.as_ref().map(Vec::len)); }
                found
            })?;
            if leaves.len() == 1 { leaves.pop() } else { leaves.into_iter().min_by_key(|leaf| term.form(leaf)) }
        })
    }
}
