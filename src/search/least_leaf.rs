//! The canonical leaf: the tree is walked level by level, keeping the nodes of least trace.
//!
//! The automorphism group is known exactly, so one node of each of its orbits is kept. Their number
//! is an invariant of the input, and that makes it safe to give up when there are too many.

use std::rc::Rc;

use super::stabilizers::Stabilizer;
use super::trace::Trace;
use super::tree::{Selector, Tree};
use super::{Budget, Spent};
use crate::group::StabChain;
use crate::perm::Perm;

/// A node, with the stabilizer of its parent in the automorphism group.
struct Candidate {
    path: Vec<u32>,
    above: Rc<Stabilizer>,
}

/// The labelings of the leaves of least trace, one from each orbit of `automorphisms`.
pub(super) fn least_leaves(
    tree: &mut Tree,
    selector: Selector,
    automorphisms: &StabChain,
    mut budget: Budget,
) -> Result<Vec<Perm>, Spent> {
    let mut level = vec![Candidate { path: Vec::new(), above: Rc::new(Stabilizer::new(automorphisms)) }];
    loop {
        // The last node is the one that the tree is nearest to.
        level.reverse();
        tree.go_to(&level[0].path);
        if tree.is_leaf() {
            let labeling = |leaf: &Candidate| {
                tree.go_to(&leaf.path);
                tree.labeling()
            };
            return Ok(level.iter().map(labeling).collect());
        }
        level = least_children(tree, selector, level);
        (1..level.len()).try_for_each(|_| budget.charge())?;
    }
}

fn least_children(tree: &mut Tree, selector: Selector, level: Vec<Candidate>) -> Vec<Candidate> {
    let (mut least, mut children) = (None::<Vec<u32>>, Vec::new());
    for Candidate { path, above } in level {
        let stabilizer = path.last().map_or(above.clone(), |&point| above.fixing(point as usize));
        tree.go_to(&path);
        for point in stabilizer.representatives(&tree.target_cell(selector)) {
            tree.go_to(&path);
            let mut trace = least.as_deref().map_or_else(Trace::free, Trace::at_most);
            if tree.descend(point, &mut trace).is_ok() {
                if let Some(better) = trace.improvement() {
                    least = Some(better);
                    children.clear();
                }
                children.push(Candidate { path: [&path[..], &[point]].concat(), above: stabilizer.clone() });
            }
        }
    }
    children
}
