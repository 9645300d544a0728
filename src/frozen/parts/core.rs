//! What is left of a group once it is taken apart: a giant, a projective group, a wreath product, or a
//! case for the search.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::giant::SubsetAction;
use crate::group::{Projective, StabChain, Subgroup, giant_of, recognize_giant};
use crate::perm::Perm;

/// Up to this degree, even the chain of a giant costs little.
const CHEAP_CHAIN: usize = 48;

pub(crate) enum Core {
    Giant(SubsetAction),
    /// With its generators.
    Projective(Projective, Vec<Perm>),
    Other(Subgroup),
}

impl Core {
    pub fn new(group: Subgroup) -> Self {
        giant_of(&group.chain).map_or(Self::Other(group), |giant| Self::Giant(SubsetAction::new(giant)))
    }

    /// The groups that need no chain. Bad luck may miss one, which costs time and changes no form.
    pub fn recognize(degree: usize, generators: &[Perm]) -> Option<Self> {
        if degree <= CHEAP_CHAIN {
            return None;
        }
        let giant = recognize_giant(degree, generators).map(|giant| Self::Giant(SubsetAction::new(giant)));
        giant.or_else(|| Some(Self::Projective(Projective::recognize(degree, generators)?, generators.to_vec())))
    }

    /// The group with a chain, unless it is a giant.
    pub fn subgroup(&self) -> Option<Cow<'_, Subgroup>> {
        match self {
            Self::Giant(_) => None,
            Self::Projective(group, generators) => {
                let chain = StabChain::with_order(generators[0].degree(), generators, &group.order(), &[]);
                Some(Cow::Owned(Subgroup { generators: generators.clone(), chain }))
            }
            Self::Other(group) => Some(Cow::Borrowed(group)),
        }
    }

    pub fn order(&self) -> BigUint {
        match self {
            Self::Giant(action) => action.order(),
            Self::Projective(group, _) => group.order(),
            Self::Other(group) => group.chain.order(),
        }
    }

    pub fn contains(&self, perm: &Perm) -> bool {
        match self {
            Self::Giant(action) => action.contains(perm),
            Self::Projective(group, _) => group.contains(perm),
            Self::Other(group) => group.chain.contains(perm),
        }
    }
}
