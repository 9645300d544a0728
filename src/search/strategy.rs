//! The attempts that a search makes, from cheap refiners to costly ones, and their budgets.
//!
//! Every number here shapes canonical forms, so a change needs a new scheme.

use num_bigint::BigUint;

use super::refiners::codes::Effort;
use super::tower::{Layer, Tower};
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
    /// Also the higher quotients, the duals of the codes, the elements of two layers, and the blocks' own groups.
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
    /// The largest group of two layers whose elements are listed.
    pub elements: usize,
}

impl Strength {
    pub fn sizes(self) -> Sizes {
        let (reach, rows, probes, orbitals, elements) = match self {
            Self::Quick => (1, 3, 2, [0, 0], 0),
            Self::Lean | Self::Structural => (1, 0, 1, [128, 0], 1 << 10),
            Self::Thorough => (4, 4, 6, [1200, 0], 1 << 12),
            Self::Exhaustive => (16, 8, 6, [2500, 1200], 1 << 16),
        };
        Sizes { reach, rows, probes, orbitals, elements }
    }

    /// What a layer's code may cost. Where the group moves the blocks, the other refiners tell enough for a start.
    pub fn effort(self, tower: &Tower, layer: &Layer) -> Effort {
        let (enumerated, kept) = match self {
            Self::Exhaustive => (1 << 32, 500_000),
            Self::Thorough if tower.moves_blocks(layer) => (1 << 22, 128 * layer.blocks.len()),
            Self::Thorough => (1 << 25, 100_000),
            _ if tower.moves_blocks(layer) => (1 << 19, 32 * layer.blocks.len()),
            _ => (1 << 22, 20_000),
        };
        Effort { enumerated, kept, both_sides: self > Self::Lean }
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
        let quick = 6 + labelings.degree() as u64 / 64;
        let first = match (term, labelings) {
            (Term::Group(group), Labelings::Colored(_)) if needs_structure(group) => match group.chain.order().bits() {
                // What is saved in setting up matters only while paths are short.
                ..=80 => (Lean, Directions, if has_many_orbits(&group.chain) { 12 } else { 30 }),
                _ => (Structural, Directions, 30),
            },
            // In a huge group that is nearly regular, a small cell is a small subgroup and leads nowhere.
            (Term::Group(group), Labelings::Colored(_)) if is_nearly_regular(&group.chain) => (Quick, Largest, quick),
            _ => (Quick, FewestOrbits, quick),
        };
        // An attempt that suits a group mostly ends at once, so each has a brief turn before any has a long one.
        let opening = [
            first,
            (Structural, BlocksFirst, 30),
            (Quick, FewestOrbits, 30),
            (Structural, Directions, 120),
            (Thorough, BlocksFirst, 30),
            (Structural, BlocksFirst, 120),
        ];
        let opening = if has_groups { opening.to_vec() } else { Vec::new() };
        Self { opening, has_groups, total }
    }

    pub fn is_after_opening(&self, index: usize) -> bool {
        index >= self.opening.len()
    }

    /// Halving is quick in small cells of `k` points, so the rounds get no more than `n · 2^(k - 5)`.
    pub fn fit_to_cells(&mut self, cells: &[Vec<usize>]) {
        let (degree, largest) = cells.iter().fold((0, 0), |(sum, most), cell| (sum + cell.len(), cell.len().max(most)));
        let rounds = 2u64.saturating_pow(largest as u32).saturating_mul(degree as u64) / 32;
        let opening: u64 = self.opening.iter().map(|&(.., budget)| budget).sum();
        self.total = self.total.min(rounds.saturating_add(opening));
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
                (strong, BlocksFirst, budget),
                (Structural, BlocksFirst, 4 * budget),
                (Structural, Directions, 4 * budget),
                (strong, Largest, budget / 4),
            ]
        });
        self.opening.clone().into_iter().chain(rounds).scan(Some(self.total), |left, (strength, selector, budget)| {
            let available = (*left)?;
            *left = available.checked_sub(budget).filter(|&rest| rest > 0);
            Some(Attempt { strength, selector, budget: Budget(budget.min(available)) })
        })
    }
}
