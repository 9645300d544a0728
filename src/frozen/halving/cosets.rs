//! Cosets: any set of labeling cosets, the heart of Theorem 5 and the `CL_Set` of Lemma 3.

use std::rc::Rc;

use super::labeling_coset::LabelingCoset;
use super::set::{Pair, set};
use super::types::{Types, bundles};
use crate::control::count_halving_call;
use crate::perm::Perm;

/// The canonical labelings of a set of labeling cosets. Repeated members count once.
pub(super) fn cosets(members: Vec<LabelingCoset>, labelings: LabelingCoset) -> LabelingCoset {
    count_halving_call();
    let alike = members.iter().all(|member| Rc::ptr_eq(&member.can, &members[0].can));
    let can = |member: &LabelingCoset| if alike { Vec::new() } else { member.can.form() };
    let identity = Perm::identity(labelings.degree());
    let mut types = Types::new();
    for ((can, _), mut equal) in bundles(members, |member| (can(member), member.form(&identity))) {
        types.insert(can, (), equal.swap_remove(0));
    }
    types.run(labelings, |members, labelings| {
        set(members.into_iter().map(|(_, guide)| Pair { payload: guide.clone(), guide }).collect(), labelings)
    })
}
