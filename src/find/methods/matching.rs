//! Seeking one path of the source's tree in the target's.

use std::rc::Rc;

use crate::frozen::scheme::Selector;
use crate::frozen::search::ascent::first_path::Fork;
use crate::frozen::search::tree::Tree;
use crate::frozen::search::tree::lift::Lift;
use crate::frozen::search::tree::trace::Trace;
use crate::frozen::search::{Budget, Spent};
use crate::group::Stabilizer;
use crate::perm::Perm;

/// The search for the source's first path in the target's tree.
struct Matching<'a> {
    tree: &'a mut Tree,
    forks: &'a [Fork],
    is_match: &'a dyn Fn(&Perm) -> bool,
    budget: Budget,
    /// Known automorphisms, and their stabilizers along the path as far as they were needed.
    known: &'a mut dyn FnMut(&Lift) -> Stabilizer,
    lift: Lift,
    stabilizers: Vec<Rc<Stabilizer>>,
}

/// The labeling of a leaf that has the traces of `forks` and that `is_match` accepts, if there is one. `known` gives
/// automorphisms of the tree's object, if they are needed.
pub(super) fn matching_leaf(
    tree: &mut Tree,
    selector: Selector,
    forks: &[Fork],
    budget: Budget,
    known: &mut dyn FnMut(&Lift) -> Stabilizer,
    is_match: &dyn Fn(&Perm) -> bool,
) -> Result<Option<Perm>, Spent> {
    tree.go_to(&[]);
    let lift = tree.lift(selector);
    Matching { tree, forks, is_match, budget, known, lift, stabilizers: Vec::new() }.explore()
}

impl Matching<'_> {
    fn explore(&mut self) -> Result<Option<Perm>, Spent> {
        let Some(fork) = self.forks.get(self.tree.path().len()) else {
            return Ok(Some(self.tree.labeling()).filter(self.is_match));
        };
        let Some(cell) = fork.picks[0].choices(self.tree).map(<[u32]>::to_vec) else { return Ok(None) };
        if let Some(found) = self.below(cell[0], fork)? {
            return Ok(Some(found));
        }
        for &point in &self.stabilizer().representatives(&cell)[1..] {
            if let Some(found) = self.below(point, fork)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn below(&mut self, point: u32, fork: &Fork) -> Result<Option<Perm>, Spent> {
        if self.tree.descend(&[point], &mut Trace::equal_to(&fork.trace)).is_err() {
            return Ok(None);
        }
        let found = self.explore()?;
        if found.is_none() {
            self.budget.charge(1)?;
            self.tree.ascend();
            self.stabilizers.truncate(self.tree.path().len() + 1);
        }
        Ok(found)
    }

    fn stabilizer(&mut self) -> Rc<Stabilizer> {
        Stabilizer::along(&mut self.stabilizers, self.tree.path(), || (self.known)(&self.lift))
    }
}
