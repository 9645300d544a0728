//! The parts that a group under colours falls into, and how an answer is put together from theirs.

pub(crate) mod assembly;
mod copies;
mod core;
pub(crate) mod factors;
mod giant;
mod lists;
mod parity;
pub(crate) mod product;
pub(crate) mod recursion;
pub(crate) mod wreath;
mod wreathing;

use num_bigint::BigUint;

use super::scheme::{Attempt, Description};
use super::search::naming::canonical_labeling;
use super::search::{Found, Part};
use crate::perm::Perm;

/// The answer for a [`Part`].
pub(crate) struct Answer {
    /// Generators of the automorphism group.
    pub generators: Vec<Perm>,
    pub order: BigUint,
    /// Canonical if that was asked for, and otherwise the identity.
    pub labeling: Perm,
}

impl Answer {
    pub fn new(group: Found, labeling: Perm) -> Self {
        let (generators, order) = group.finish();
        Self { generators, order, labeling }
    }

    /// The ambient group and the identity, if the part is [kept by all](Part::kept_by_all).
    pub fn if_kept_by_all(part: &Part) -> Option<Self> {
        let (whole, labeling) = (part.kept_by_all()?, Perm::identity(part.degree()));
        Some(Self { generators: whole.generators.clone(), order: whole.chain.order(), labeling })
    }
}

/// Where naming gets its automorphism groups.
pub(crate) trait Symmetries {
    /// All automorphisms of a part. If naming is going to make an attempt `next`, its tree will be built in any case.
    fn of(&self, part: &Part, next: Option<Attempt>) -> Found;

    /// Those, and the canonical labeling under `naming`.
    fn answer(&self, part: &Part, naming: Option<&Description>) -> Answer {
        let Some(naming) = naming else { return Answer::new(self.of(part, None), Perm::identity(part.degree())) };
        if naming.decompositions.kept_objects
            && let Some(answer) = Answer::if_kept_by_all(part)
        {
            return answer;
        }
        let Some(plan) = part.plan(naming) else {
            let halved = part.halved(None);
            return Answer::new(halved.group(), halved.labeling.clone());
        };
        let mut group = self.of(part, plan.opening.first().copied());
        let labeling = canonical_labeling(part, &plan, &mut group);
        Answer::new(group, labeling)
    }
}

/// What the parts of one question are solved by.
#[derive(Clone, Copy)]
pub(crate) struct Recipe<'a> {
    /// It also says what is taken apart.
    pub naming: &'a Description,
    pub symmetries: &'a dyn Symmetries,
}

impl Recipe<'_> {
    pub fn answer(&self, part: &Part, want: assembly::Want) -> Answer {
        self.symmetries.answer(part, (want > assembly::Want::Automorphisms).then_some(self.naming))
    }
}
