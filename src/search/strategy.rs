//! The attempts that a search makes, from cheap refiners to costly ones, and their budgets.
//!
//! Every number here shapes canonical forms, so a change needs a new scheme.

use super::refiners::codes::Effort;
use super::tree::Selector;

/// Which refiners are in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// Orbits, known elements and a few rows of the orbitals.
    Quick,
    /// Also quotient actions with their codes and cocycles, and all orbitals.
    Structural,
    /// Also characteristic subgroups, relations among orbits and the stabilizers' orbitals.
    Thorough,
    /// Also much longer enumerations of code words.
    Exhaustive,
}

impl Strength {
    /// How many stabilizers from each end of the path have their orbits used.
    pub fn reach(self) -> usize {
        [3, 4, 16, 16][self as usize]
    }

    /// How many of the last individualized points have their rows of the orbitals used.
    pub fn rows(self) -> usize {
        [3, 4, 8, 8][self as usize]
    }

    pub fn probes(self) -> usize {
        [3, 3, 6, 6][self as usize]
    }

    /// The largest degrees at which all orbitals of the group, and of a stabilizer, are used.
    pub fn orbital_degrees(self) -> (usize, usize) {
        [(0, 0), (128, 0), (1200, 256), (2500, 1200)][self as usize]
    }

    pub fn code_effort(self) -> Effort {
        let (enumerated, kept) = [(0, 0), (1 << 22, 3000), (1 << 25, 12_000), (1 << 32, 100_000)][self as usize];
        Effort { enumerated, kept }
    }
}

/// How many more nodes an attempt may waste.
#[derive(Clone, Copy)]
pub(super) struct Budget(u64);

/// An attempt has wasted its budget.
pub(super) struct Spent;

impl Budget {
    pub fn charge(&mut self) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(1).ok_or(Spent)?;
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub strength: Strength,
    pub selector: Selector,
    pub budget: Budget,
}

/// The attempts in order. Their budgets add up to `total`, and each is a function of the arguments.
pub(super) fn attempts(has_groups: bool, total: u64) -> impl Iterator<Item = Attempt> {
    use {Selector::*, Strength::*};
    let opening: &[_] = if has_groups { &[(Quick, FewestOrbits, 12), (Structural, BlocksFirst, 60)] } else { &[] };
    let rounds = (0..32).flat_map(move |round| {
        let (strength, budget) = (if round < 2 { Thorough } else { Exhaustive }, 128u64.saturating_mul(1 << (2 * round)));
        let with_groups = [(strength, BlocksFirst), (Quick, FewestOrbits), (Structural, BlocksFirst), (strength, Largest)];
        let plain = [(Quick, Largest), (Quick, Smallest)];
        let turn = if has_groups { with_groups.to_vec() } else { plain.to_vec() };
        turn.into_iter().map(move |(strength, selector)| (strength, selector, budget))
    });
    opening.iter().copied().chain(rounds).scan(Some(total), |left, (strength, selector, budget)| {
        let available = (*left)?;
        *left = available.checked_sub(budget).filter(|&rest| rest > 0);
        Some(Attempt { strength, selector, budget: Budget(budget.min(available)) })
    })
}
