//! What questions are asked about: groups, cosets and objects nested from them.

mod encoding;
mod labelings;
mod matcher;
mod permutation;
mod points;
mod term;

pub(crate) use labelings::Labelings;
pub(crate) use matcher::Matcher;
use num_bigint::BigUint;
pub use permutation::Permutation;
pub(crate) use term::{Subgroup, Term};

/// A permutation group, given by generators.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group {
    generators: Vec<Permutation>,
    order: Option<BigUint>,
}

impl Group {
    /// The group that these permutations generate.
    pub fn new(generators: impl IntoIterator<Item = Permutation>) -> Self {
        Self { generators: generators.into_iter().collect(), order: None }
    }

    /// States the order. It is checked, never trusted: a false one is an [`Error::Invalid`](crate::Error::Invalid).
    pub fn with_order(mut self, order: BigUint) -> Self {
        self.order = Some(order);
        self
    }

    /// The generators.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// The order, if it was stated. Every group in an answer has one.
    pub fn order(&self) -> Option<&BigUint> {
        self.order.as_ref()
    }
}

/// Anything built from points, permutations, groups and cosets by tuples and sets.
///
/// A permutation `x` acts on points by its images, on permutations, groups and cosets by
/// conjugation, and sends the labeling coset `Δρ` to `x⁻¹Δρ`. `==` compares how two objects are
/// written; on canonical forms that is equality.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
