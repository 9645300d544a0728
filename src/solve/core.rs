//! What is left of a group once it is taken apart: a giant, a wreath product, or a case for the search.

use num_bigint::BigUint;

use super::Method;
use super::assembly::Want;
use super::giant::SubsetAction;
use super::hand_over::{Answer, solve};
use super::wreath::Wreath;
use crate::Permutation;
use crate::group::giant_of;
use crate::object::{Labelings, Subgroup, Term};
use crate::perm::Perm;

pub(super) enum Core {
    Giant(SubsetAction),
    Other(Subgroup),
}

impl Core {
    pub fn new(group: Subgroup) -> Self {
        giant_of(&group.chain).map_or(Self::Other(group), |giant| Self::Giant(SubsetAction::new(giant)))
    }

    pub fn order(&self) -> BigUint {
        match self {
            Self::Giant(action) => action.order(),
            Self::Other(group) => group.chain.order(),
        }
    }

    pub fn contains(&self, perm: &Perm) -> bool {
        match self {
            Self::Giant(action) => action.contains(perm),
            Self::Other(group) => group.chain.contains(perm),
        }
    }

    /// The answer under colours that are constant on orbits, and the generators of the form if it is wanted.
    pub fn solve(&self, labelings: &Labelings, want: Want) -> (Answer, Vec<Permutation>) {
        let group = match self {
            Self::Giant(action) => return action.solve(want),
            Self::Other(group) => group,
        };
        if let Some(wreath) = Wreath::of(group) {
            return wreath.solve(want);
        }
        let answer = solve(&Term::Group(group.clone()), labelings, Method::Auto, want > Want::Automorphisms);
        let form = if want == Want::Form { group.form(&answer.labeling).0.generators().to_vec() } else { Vec::new() };
        (answer, form)
    }
}
