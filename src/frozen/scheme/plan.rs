//! The words in which a description states its attempts.

use super::Refinement;
use crate::object::AmbientGroup;

/// How the cell to branch on is chosen. Of equally good cells the first is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selector {
    /// The fewest orbits of the guide's stabilizer, since only those need to be told apart; then the largest.
    FewestOrbits,
    /// As `FewestOrbits`, but first a cell that splits the coarsest blocks.
    BlocksFirst,
    /// As `BlocksFirst`, but the directions of the points' blocks, if the tree can branch on those. Their
    /// origins are then left to linear algebra.
    Directions,
    /// The choices of a scaffold that are open, and without any as `FewestOrbits`.
    Choices,
    Largest,
    Smallest,
}

/// One tree, and the dead ends that may be met in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Attempt {
    pub refinement: &'static Refinement,
    pub selector: Selector,
    pub budget: u64,
}

impl Attempt {
    pub fn new(refinement: &'static Refinement, selector: Selector, budget: u64) -> Self {
        Self { refinement, selector, budget }
    }

    /// Whether the two differ in their budgets alone.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.refinement, self.selector) == (other.refinement, other.selector)
    }
}

/// The attempts at one object: the opening, then round after round until `total` is used up.
#[derive(Clone)]
pub(crate) struct Plan {
    pub opening: Vec<Attempt>,
    pub round: fn(u32) -> Vec<Attempt>,
    pub rounds: u32,
    /// The most that all budgets add up to.
    pub total: u64,
    /// A dead end costs 1, and 1 more for so many nodes. Any attempt has to go such lengths, so they count for
    /// less than the number of dead ends does.
    pub nodes_per_charge: u64,
    pub cells: Option<Cells>,
}

impl Plan {
    /// Gives `first` the first turn. If one of the first two attempts is like it, that one moves up with its own budget.
    pub fn open_with(&mut self, first: Attempt) {
        let place = self.opening.iter().take(2).position(|own| own.is_like(&first));
        let own = place.map(|place| self.opening.remove(place));
        self.opening.insert(0, own.unwrap_or(first));
    }
}

/// For one group under colours, the root's cells are finer colours for halving, which is quick in small ones.
#[derive(Clone, Copy)]
pub(crate) struct Cells {
    pub refinement: &'static Refinement,
    /// With `n` points in cells of at most `c`, the rounds get no more than `n · 2^c / share`.
    pub share: u64,
}

/// `min(2^n, n^2k)` on `n` points, where the ambient group's longest orbit has `k`. A constant multiple of that
/// many dead ends is within the halving method's own bound.
pub(crate) fn halving_bound(labelings: &AmbientGroup) -> u64 {
    let longest = labelings.orbits().iter().map(Vec::len).max().unwrap_or(0);
    let (degree, longest) = (labelings.degree() as u64, longest.min(64) as u32);
    2u64.saturating_pow(degree.min(64) as u32).min(degree.saturating_pow(2 * longest))
}
