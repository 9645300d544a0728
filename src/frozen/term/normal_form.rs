//! Descriptions of groups and cosets that depend on the set of elements alone.

use crate::control::spend;
use crate::group::{StabChain, UnionFind};
use crate::perm::Perm;

/// A chain whose every base point is the least point that its level's group moves. Through it,
/// the lexicographically least element of a coset is found level by level.
pub(crate) struct LexChain(StabChain);

impl LexChain {
    pub fn new(chain: &StabChain) -> Self {
        Self(chain.with_base(0..chain.degree()))
    }

    /// The least element of the right coset `G · element`.
    pub fn least_in_coset(&self, element: &Perm) -> Perm {
        self.minimize(0, element.inverse())
    }

    /// The least element of `K · inverse⁻¹`, for the group `K` from level `from` on.
    fn minimize(&self, from: usize, inverse: Perm) -> Perm {
        let mut inverse = inverse;
        for level in &self.0.levels()[from..] {
            let label = (0..).find(|&label| level.contains(inverse.image(label))).expect("an orbit has a point");
            spend(label);
            level.pull(inverse.image(label), &mut inverse);
        }
        inverse.inverse()
    }

    /// The group's unique generating list. From the last level up, it takes the least element that
    /// sends the base point to the least point that the list does not reach yet.
    pub fn generators(&self) -> Vec<Perm> {
        let mut reached = UnionFind::new(self.0.degree());
        let mut list = Vec::new();
        for (depth, level) in self.0.levels().iter().enumerate().rev() {
            let mut orbit = level.orbit().to_vec();
            orbit.sort_unstable();
            for point in orbit {
                if reached.find(point) != reached.find(level.base()) {
                    let generator = self.minimize(depth + 1, level.to_base(point));
                    reached.absorb(&generator);
                    list.push(generator);
                }
            }
        }
        list.reverse();
        list
    }
}
