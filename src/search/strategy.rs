//! The attempts that a search makes, from cheap refiners to costly ones, and their budgets.
//!
//! Every number here shapes canonical forms, so a change needs a new scheme.

use num_bigint::BigUint;

use super::refiners::codes::Effort;
use super::tree::Selector;
use crate::group::{StabChain, minimal_blocks};
use crate::object::{Labelings, Subgroup, Term};

/// Which refiners are in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// Orbits, known elements and a few rows of the orbitals.
    Quick,
    /// Also the lowest quotient action with its code and cocycles, or else all orbitals; and regular orbits.
    Lean,
    /// Also the higher quotients, and the duals of the codes.
    Structural,
    /// Also characteristic subgroups and relations among orbits.
    Thorough,
    /// Also the orbitals of stabilizers, and much longer enumerations of code words.
    Exhaustive,
}

/// The sizes that go with a [`Strength`].
pub(super) struct Sizes {
    /// How many stabilizers from each end of the path have their orbits used.
    pub reach: usize,
    /// How many of the last individualized points have their rows of the orbitals used.
    pub rows: usize,
    /// How many known elements are sought at a time.
    pub probes: usize,
    /// The largest degrees at which all orbitals of a group, and of a stabilizer, are used.
    pub orbitals: [usize; 2],
    pub effort: Effort,
}

impl Strength {
    pub fn sizes(self) -> Sizes {
        let (reach, rows, probes, orbitals, enumerated, kept) = match self {
            Self::Quick => (1, 3, 2, [0, 0], 0, 0),
            Self::Lean | Self::Structural => (1, 0, 1, [128, 0], 1 << 22, 20_000),
            Self::Thorough => (4, 4, 6, [1200, 0], 1 << 25, 100_000),
            Self::Exhaustive => (16, 8, 6, [2500, 1200], 1 << 32, 500_000),
        };
        Sizes { reach, rows, probes, orbitals, effort: Effort { enumerated, kept, both_sides: self > Self::Lean } }
    }

    /// The most layers of a group's tower. A small group has small kernels, and its known elements tell more.
    /// Among many orbits, the higher layers hold long codes too.
    pub fn layers(self, group: &StabChain) -> usize {
        match self {
            _ if group.degree() > 4096 || self == Self::Quick => 0,
            Self::Lean | Self::Structural if !is_large(group) => 0,
            Self::Lean if !has_many_orbits(group) => 1,
            _ => 16,
        }
    }
}

/// Whether a group has many orbits, or many elements for its degree.
fn is_large(group: &StabChain) -> bool {
    group.order().pow(4) > BigUint::from(group.degree()).pow(if group.degree() <= 64 { 6 } else { 8 })
        || has_many_orbits(group)
}

fn has_many_orbits(group: &StabChain) -> bool {
    group.orbits().representatives().count() > 3
}

/// Whether the quick refiners would most likely be a waste of time.
fn needs_structure(group: &Subgroup) -> bool {
    let (degree, order) = (group.chain.degree(), group.chain.order());
    let is_large = match degree {
        0..=256 => is_large(&group.chain),
        257..=1024 => order > BigUint::from(degree).pow(16),
        _ => false,
    };
    let is_primitive = || is_transitive(&group.chain) && minimal_blocks(degree, &group.generators)[0].len() == degree;
    order == BigUint::from(degree) || is_large && (degree < 49 || !is_primitive())
}

fn is_transitive(group: &StabChain) -> bool {
    group.orbits().size(0) == group.degree()
}

fn is_nearly_regular(group: &StabChain) -> bool {
    group.degree() > 1000 && group.order() <= BigUint::from(2 * group.degree()) && is_transitive(group)
}

/// How many more dead ends an attempt may walk into.
#[derive(Clone, Copy)]
pub(super) struct Budget(pub u64);

/// An attempt has wasted its budget.
pub(super) struct Spent;

impl Budget {
    /// Pays for a dead end that is `length` nodes long. Any attempt has to walk such lengths, so they
    /// count for less than the number of dead ends does.
    pub fn charge(&mut self, length: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(1 + length as u64 / 6).ok_or(Spent)?;
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub strength: Strength,
    pub selector: Selector,
    pub budget: Budget,
}

/// The attempts at one object. They depend on its conjugacy class alone, and their budgets add up to
/// at most `total`.
pub(super) struct Plan {
    opening: Vec<(Strength, Selector, u64)>,
    has_groups: bool,
    total: u64,
}

impl Plan {
    pub fn new(term: &Term, labelings: &Labelings, total: u64) -> Self {
        use {Selector::*, Strength::*};
        let has_groups = matches!(labelings, Labelings::Within(_)) || term.has_groups() || term.has_labeling_cosets();
        let (quick, structural) =
            ((Quick, FewestOrbits, 6 + labelings.degree() as u64 / 64), (Structural, BlocksFirst, 250));
        let opening = match (term, labelings) {
            _ if !has_groups => vec![],
            (Term::Group(group), Labelings::Colored(_)) if needs_structure(group) => match group.chain.order().bits() {
                // What is saved in setting up matters only while paths are short.
                ..=80 => vec![(Lean, BlocksFirst, if has_many_orbits(&group.chain) { 12 } else { 30 }), structural],
                _ => vec![structural],
            },
            // In a huge group that is nearly regular, a small cell is a small subgroup and leads nowhere.
            (Term::Group(group), Labelings::Colored(_)) if is_nearly_regular(&group.chain) => {
                vec![(Quick, Largest, quick.2), structural]
            }
            _ => vec![quick, structural],
        };
        Self { opening, has_groups, total }
    }

    /// No refiner or selector is best for all groups, so after the opening they take turns, with four times
    /// the budget in each round.
    pub fn attempts(&self) -> impl Iterator<Item = Attempt> + use<> {
        use {Selector::*, Strength::*};
        let has_groups = self.has_groups;
        let rounds = (0..25).flat_map(move |round| {
            let (strong, budget) = (if round < 2 { Thorough } else { Exhaustive }, 150 << (2 * round));
            if !has_groups {
                return vec![(Quick, Largest, budget), (Quick, Smallest, budget)];
            }
            vec![
                (Quick, FewestOrbits, budget),
                (strong, BlocksFirst, 4 * budget),
                (Structural, BlocksFirst, 8 * budget),
                (strong, Largest, budget),
            ]
        });
        self.opening.clone().into_iter().chain(rounds).scan(Some(self.total), |left, (strength, selector, budget)| {
            let available = (*left)?;
            *left = available.checked_sub(budget).filter(|&rest| rest > 0);
            Some(Attempt { strength, selector, budget: Budget(budget.min(available)) })
        })
    }
}
