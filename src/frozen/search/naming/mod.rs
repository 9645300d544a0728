//! Naming: the canonical labeling, from the object and its automorphism group.
//!
//! Which attempt gives it, if any does, depends on the object's conjugacy class and the plan alone. So conjugate inputs
//! get their forms from the same attempt, or all from halving. How the group was found makes no difference.

mod least_leaf;

use num_bigint::BigUint;

use super::tree::Tree;
use super::{Budget, Found, Part, Schedule, Spent};
use crate::frozen::scheme::{Plan, Selector};
use crate::perm::Perm;

/// The labeling of the first attempt that keeps to its budget, or else that of halving.
pub(crate) fn canonical_labeling(part: &Part, plan: &Plan, automorphisms: &mut Found) -> Perm {
    searched_labeling(part, plan, automorphisms).unwrap_or_else(|| part.halved(Some(plan)).labeling.clone())
}

pub(crate) fn searched_labeling(part: &Part, plan: &Plan, automorphisms: &mut Found) -> Option<Perm> {
    Schedule::new(part, plan).find_map(|(attempt, tree)| {
        let tree = &mut *tree.borrow_mut();
        only_leaf(tree, attempt.selector, automorphisms.order())
            .or_else(|| least_labeling(part, tree, attempt.selector, Budget::new(&attempt, plan), automorphisms).ok())
    })
}

/// The labeling of least form among the leaves of least trace.
pub(crate) fn least_labeling(
    part: &Part,
    tree: &mut Tree,
    selector: Selector,
    budget: Budget,
    automorphisms: &mut Found,
) -> Result<Perm, Spent> {
    let mut leaves = least_leaf::least_leaves(tree, selector, automorphisms, budget)?;
    if leaves.len() > 1 {
        leaves.sort_by_cached_key(|leaf| part.term.form(leaf));
    }
    Ok(leaves.swap_remove(0))
}

/// Any leaf, if the `order` of the group shows that all are equivalent. The walk would then keep one node on each level,
/// at no charge, and this spares it the stabilizers.
///
/// The order is the product of the orbit lengths along a path, times the order of the group at its leaf. Each orbit lies
/// in the cell that was branched on, so the cells give that product exactly if each is one orbit.
fn only_leaf(tree: &mut Tree, selector: Selector, order: &BigUint) -> Option<Perm> {
    let mut rest = order.clone();
    tree.go_to(&[]);
    while !tree.is_leaf() {
        let cell = tree.target_cell(selector);
        if &rest % cell.len() != BigUint::ZERO {
            return None;
        }
        rest /= cell.len();
        tree.enter(&cell[..1]);
    }
    (rest == tree.leaf_group().chain.order()).then(|| tree.labeling())
}
