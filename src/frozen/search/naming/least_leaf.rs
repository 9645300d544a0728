//! The canonical leaf: the tree is walked level by level, keeping the nodes of least trace.
//!
//! The automorphism group is known exactly, so one node of each of its orbits is kept. Their number
//! is an invariant of the input, and that makes it safe to give up when there are too many.

use std::rc::Rc;

use crate::frozen::scheme::Selector;
use crate::frozen::search::found::Found;
use crate::frozen::search::tree::Tree;
use crate::frozen::search::tree::trace::{Pruned, Trace};
use crate::frozen::search::{Budget, Spent};
use crate::group::Stabilizer;
use crate::perm::Perm;

/// A leaf, or a node with children that are not equivalent.
struct Candidate {
    path: Vec<u32>,
    /// The automorphisms that fix the path.
    stabilizer: Rc<Stabilizer>,
    /// One of each orbit.
    children: Vec<u32>,
}

/// The labelings of the leaves of least trace, one from each orbit of `automorphisms`.
pub(super) fn least_leaves(
    tree: &mut Tree,
    selector: Selector,
    automorphisms: &mut Found,
    mut budget: Budget,
) -> Result<Vec<Perm>, Spent> {
    tree.go_to(&[]);
    if tree.is_leaf() {
        return Ok(vec![tree.labeling()]);
    }
    let whole = Rc::new(Stabilizer::new(automorphisms.chain(&tree.lift(selector))));
    let mut level: Vec<Candidate> = run_down(tree, selector, whole, &mut Trace::free()).into_iter().collect();
    while !level[0].children.is_empty() {
        let depth = level[0].path.len();
        level = least_descendants(tree, selector, level);
        for _ in 1..level.len() {
            budget.charge(level[0].path.len() - depth)?;
        }
        // The tree stands nearest to the last one.
        level.reverse();
    }
    let mut labelings = Vec::new();
    for leaf in &level {
        tree.go_to(&leaf.path);
        labelings.push(tree.labeling());
    }
    Ok(labelings)
}

/// The next candidates below these whose traces are least.
fn least_descendants(tree: &mut Tree, selector: Selector, level: Vec<Candidate>) -> Vec<Candidate> {
    let (mut least, mut kept) = (None::<Vec<u64>>, Vec::new());
    for Candidate { path, stabilizer, children } in level {
        for point in children {
            tree.go_to(&path);
            let mut trace = least.as_deref().map_or_else(Trace::free, Trace::at_most);
            let reached = tree
                .descend(&[point], &mut trace)
                .and_then(|()| run_down(tree, selector, stabilizer.fixing(point as usize), &mut trace));
            if let Ok(candidate) = reached {
                if let Some(better) = trace.improvement() {
                    least = Some(better);
                    kept.clear();
                }
                kept.push(candidate);
            }
        }
    }
    kept
}

/// Goes down for as long as all children are equivalent, adding to one trace.
fn run_down(
    tree: &mut Tree,
    selector: Selector,
    mut stabilizer: Rc<Stabilizer>,
    trace: &mut Trace,
) -> Result<Candidate, Pruned> {
    loop {
        let children =
            if tree.is_leaf() { Vec::new() } else { stabilizer.representatives(&tree.target_cell(selector)) };
        // Fewer children come first.
        trace.mark(tree.partition().size() - children.len())?;
        let [only] = children[..] else { return Ok(Candidate { path: tree.path().to_vec(), stabilizer, children }) };
        tree.descend(&[only], trace)?;
        stabilizer = stabilizer.fixing(only as usize);
    }
}
