//! Automorphisms from a tree: one *first path* goes down to a leaf, and the search works back up along it.
//!
//! The group that comes out is the same for every first path, so callers choose that as they like.

mod automorphisms;
pub(crate) mod first_path;
mod known;

use first_path::{Fork, first_path, least_first};
use known::Known;

use super::tree::Tree;
use super::{Budget, Found, Part, Schedule, Spent};
use crate::frozen::scheme::{Plan, Selector};
use crate::frozen::term::{Matcher, Term};
use crate::perm::Perm;

/// The first attempt at a group of at most so many bits has a short path, and hints would cost more than they save.
const SHORT_PATH_BITS: u64 = 80;

/// The attempts at one part's automorphisms. What one of them finds, the next starts with.
pub(crate) struct Ascents<'a> {
    part: &'a Part,
    known: Option<Known>,
}

impl<'a> Ascents<'a> {
    pub fn new(part: &'a Part) -> Self {
        Self { part, known: None }
    }

    /// One attempt. `go_down` takes the tree to a leaf, and gives the [path](first_path()) that it took.
    pub fn attempt(
        &mut self,
        tree: &mut Tree,
        selector: Selector,
        budget: Budget,
        go_down: impl FnOnce(&mut Tree) -> Vec<Fork>,
    ) -> Result<Found, Spent> {
        if tree.path().is_empty() && tree.is_leaf() {
            return Ok(Found::new(tree.leaf_group()));
        }
        let (Part { term, ambient, .. }, matcher) = (self.part, Matcher::new(&self.part.term));
        let is_automorphism = |perm: &Perm| ambient.holds(perm) && matcher.is_kept_by(perm);
        let is_short = matches!(term, Term::Group(group) if group.chain.order().bits() <= SHORT_PATH_BITS);
        let takes_hints = self.known.is_some() || !is_short;
        let known = self.known.get_or_insert_with(|| Known::evident(term, ambient, &is_automorphism));
        if takes_hints {
            known.add_hints(tree.take_hints(), &is_automorphism);
        }
        let forks = go_down(tree);
        let mut group = automorphisms::automorphisms(tree, selector, forks, budget, &is_automorphism, known)?;
        group.offer(std::mem::take(&mut known.generators));
        Ok(group)
    }

    /// The group from the first attempt of `plan` that keeps to its budget, with first paths through the least points.
    pub fn by_plan(mut self, plan: &Plan) -> Option<Found> {
        Schedule::new(self.part, plan).find_map(|(attempt, tree)| {
            let selector = attempt.selector;
            let go_down = |tree: &mut Tree| first_path(tree, selector, &mut |tree| least_first(tree, selector));
            self.attempt(&mut tree.borrow_mut(), selector, Budget::new(&attempt, plan), go_down).ok()
        })
    }
}
