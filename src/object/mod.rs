//! What questions are asked about: groups, cosets and objects nested from them.

mod ambient;
mod code;
mod permutation;
mod points;
mod support;

use std::sync::Arc;

pub(crate) use ambient::{AmbientGroup, Proved};
pub(crate) use code::pauli;
pub use code::{CanonicalCode, Code, CodeGroup, CodeMap, Equivalence, Rows};
use num_bigint::BigUint;
pub use permutation::Permutation;
pub(crate) use support::Support;

use crate::Error;

/// A permutation group, given by generators. Clones share them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Group(Arc<Generated>);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Generated {
    generators: Vec<Permutation>,
    order: Option<BigUint>,
}

impl Group {
    /// The group that these permutations generate.
    pub fn new(generators: impl IntoIterator<Item = Permutation>) -> Self {
        Self(Arc::new(Generated { generators: generators.into_iter().collect(), order: None }))
    }

    /// States the order. It is checked, never trusted: a false one is an [`Error::Invalid`].
    pub fn with_order(mut self, order: BigUint) -> Self {
        Arc::make_mut(&mut self.0).order = Some(order);
        self
    }

    /// The generators.
    pub fn generators(&self) -> &[Permutation] {
        &self.0.generators
    }

    /// The order, if it was stated. Every group in an answer has one.
    pub fn order(&self) -> Option<&BigUint> {
        self.0.order.as_ref()
    }

    pub(crate) fn check_order(&self, actual: &BigUint) -> Result<(), Error> {
        match self.order() {
            Some(stated) if stated != actual => Err(Error::Invalid(format!(
                "order: {stated} was stated, but the generators give a group of order {actual}"
            ))),
            _ => Ok(()),
        }
    }
}

/// Anything built from points, permutations, groups and cosets by tuples and sets.
///
/// A permutation `x` acts on points by its images, on permutations, groups and cosets by
/// conjugation, and sends the labeling coset `Δρ` to `x⁻¹Δρ`. `==` compares how two objects are
/// written; on canonical forms that is equality.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Object {
    /// A point, counted from 0.
    Point(usize),
    /// A permutation.
    Perm(Permutation),
    /// A group.
    Group(Group),
    /// The right coset `Gf`. If `f` lies in `G`, this is the same object as the group `G`.
    Coset(Group, Permutation),
    /// The set `Δρ` of maps from points to labels.
    LabelingCoset(Group, Permutation),
    /// A sequence.
    Tuple(Vec<Object>),
    /// A set. Repeated members count once.
    Set(Vec<Object>),
}
