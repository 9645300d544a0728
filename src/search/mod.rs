//! The fast method: individualize and refine, on the groups themselves. See `docs/search.md`.

mod automorphisms;
mod blocks;
mod first_path;
mod found;
mod frames;
mod graph;
mod hash;
mod isomorphism;
mod known;
mod least_leaf;
mod lift;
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
pub(crate) use found::Found;
use isomorphism::matching_leaves;
use known::Known;
use least_leaf::least_leaves;
use lift::Lift;
use stabilizers::Stabilizer;
use strategy::{Attempt, Budget, Plan, Strength};
use tree::Tree;

use crate::group::StabChain;
use crate::object::{Labelings, Matcher, Term};
use crate::perm::Perm;

/// The dead ends that are allowed in comparing two objects directly. After that, a normalizer is worth having.
const DIRECT_BUDGET: u64 = 24;

/// The search for one object. Each of its answers is `None` if the budget does not suffice.
pub(crate) struct Search<'a> {
    term: &'a Term,
    labelings: &'a Labelings,
    plan: Plan,
    trees: [Option<Tree>; 5],
    /// The canonical leaf, if the first attempt at the automorphisms came upon it.
    canonical: Option<Perm>,
    /// How many attempts at the automorphisms have failed.
    failures: usize,
}

impl<'a> Search<'a> {
    /// `budget` is the most dead ends that one answer may cost.
    pub fn new(term: &'a Term, labelings: &'a Labelings, budget: u64) -> Self {
        let plan = Plan::new(term, labelings, budget);
        Self { term, labelings, plan, trees: Default::default(), canonical: None, failures: 0 }
    }

    fn tree(&mut self, strength: Strength) -> &mut Tree {
        self.trees[strength as usize]
            .get_or_insert_with(|| Tree::new(structure::build(self.term, self.labelings, strength)))
    }

    /// The attempt with this number, if the plan goes that far.
    fn attempt(&mut self, index: usize) -> Option<Attempt> {
        if self.plan.is_after_opening(index)
            && let Some(cells) = self.cells()
        {
            self.plan.fit_to_cells(&cells);
        }
        self.plan.attempts().nth(index)
    }

    /// For one group under colours: finer colours, which all automorphisms keep and which follow a renaming.
    pub fn cells(&mut self) -> Option<Vec<Vec<usize>>> {
        let (Term::Group(_), Labelings::Colored(_)) = (self.term, self.labelings) else { return None };
        let tree = self.tree(Strength::Thorough);
        tree.go_to(&[]);
        let cells = tree.partition().cells().map(|cell| cell.iter().map(|&point| point as usize).collect());
        // A leaf may have come about by a choice among equivalent origins.
        (tree.partition().point_cells() > 1 && !tree.is_leaf()).then(|| cells.collect())
    }

    /// The first answer that `run` gets from an attempt, from the one with number `first` on.
    fn first_answer<T>(&mut self, first: usize, mut run: impl FnMut(&mut Self, Attempt) -> Option<T>) -> Option<T> {
        (first..).map_while(|index| self.attempt(index).map(|attempt| run(self, attempt))).flatten().next()
    }

    /// The elements of the ambient group that keep the object.
    pub fn automorphisms(&mut self) -> Option<Found> {
        let (matcher, labelings) = (Matcher::new(self.term), self.labelings);
        let is_automorphism = |perm: &Perm| labelings.is_kept_by(perm) && matcher.is_kept_by(perm);
        let mut known = None;
        for index in 0.. {
            let Some(attempt) = self.attempt(index) else { break };
            let (term, tree) = (self.term, self.tree(attempt.strength));
            if tree.path().is_empty() && tree.is_leaf() {
                let (group, labeling) = (Found::new(tree.leaf_group()), tree.labeling());
                self.canonical = (index == 0).then_some(labeling);
                return Some(group);
            }
            let known = known.get_or_insert_with(|| Known::evident(term, labelings, &is_automorphism));
            // Hints pay only in a long search.
            let hints = if attempt.strength > Strength::Lean { tree.take_hints() } else { Vec::new() };
            for hint in hints {
                if hint.is_certain || !known.contains(&hint.perm) && is_automorphism(&hint.perm) {
                    known.add(hint.perm);
                }
            }
            let outcome = automorphisms(tree, attempt, &is_automorphism, known);
            if let Ok((mut group, only_leaf)) = outcome {
                self.canonical = only_leaf.filter(|_| index == 0);
                group.offer(std::mem::take(&mut known.generators));
                return Some(group);
            }
            self.failures = index + 1;
        }
        None
    }

    /// A labeling of this object and one of `target` that give the same image, or `Some(None)` if there are
    /// none. The two have one degree. The labelings are not canonical.
    pub fn matching(&mut self, target: &mut Self) -> Option<Option<[Perm; 2]>> {
        let (first, labelings) = (self.attempt(0)?, target.labelings);
        let evident = match target.term {
            Term::Group(group) if group.generators.iter().all(|g| labelings.is_kept_by(g)) => &group.chain,
            _ => &StabChain::trivial(labelings.degree()),
        };
        let brief = Attempt { budget: Budget(first.budget.0.min(DIRECT_BUDGET)), ..first };
        self.compare(target, brief, &mut |lift| Stabilizer::new(&lift.chain(evident)))
            .or_else(|| self.matching_by_automorphisms(target))
    }

    /// The same, pruned by all automorphisms of `target`. The attempts that failed to find those are left out.
    fn matching_by_automorphisms(&mut self, target: &mut Self) -> Option<Option<[Perm; 2]>> {
        let mut group = target.automorphisms()?;
        self.first_answer(target.failures, |source, attempt| {
            source.compare(target, attempt, &mut |lift| Stabilizer::new(&group.chain(lift)))
        })
    }

    /// One attempt at a matching. `known` gives automorphisms of `target`.
    fn compare(
        &mut self,
        target: &mut Self,
        attempt: Attempt,
        known: &mut dyn FnMut(&Lift) -> Stabilizer,
    ) -> Option<Option<[Perm; 2]>> {
        let (term, matcher) = (self.term, Matcher::new(target.term));
        let trees = [self.tree(attempt.strength), target.tree(attempt.strength)];
        matching_leaves(trees, attempt.selector, attempt.budget, known, &|perm| matcher.is_image(term, perm)).ok()
    }

    /// A canonical labeling, given all automorphisms. Whether there is one, and which attempt gives
    /// it, depends on the object's conjugacy class alone.
    pub fn canonical_labeling(&mut self, automorphisms: &mut Found) -> Option<Perm> {
        let term = self.term;
        self.canonical.take().or_else(|| {
            let mut leaves = self.first_answer(0, |search, Attempt { strength, selector, budget }| {
                least_leaves(search.tree(strength), selector, automorphisms, budget).ok()
            })?;
            if leaves.len() == 1 { leaves.pop() } else { leaves.into_iter().min_by_key(|leaf| term.form(leaf)) }
        })
    }
}
