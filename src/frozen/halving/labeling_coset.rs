//! Labeling cosets, and the orbits that the routines choose from them.

use std::rc::Rc;

use super::label_group::LabelGroup;
use super::point_set::PointSet;
use crate::control::spend;
use crate::group::StabChain;
use crate::perm::Perm;

/// The set `Δρ = ρ·Can` of maps from points to labels.
#[derive(Clone)]
pub(super) struct LabelingCoset {
    pub rep: Perm,
    pub can: Rc<LabelGroup>,
}

impl LabelingCoset {
    pub fn new(group: &StabChain, rep: &Perm) -> Self {
        Self { rep: rep.clone(), can: LabelGroup::from_chain(group.conjugate(rep)) }
    }

    /// The labelings that give each class the next labels in turn.
    pub fn colored(classes: &[Vec<usize>]) -> Self {
        let rep = Perm::from_images(&classes.concat()).inverse();
        let labels = classes.iter().map(|class| class.iter().map(|&x| rep.image(x)).collect());
        Self { can: LabelGroup::symmetric(rep.degree(), labels.collect()), rep }
    }

    /// `Δ` and `ρ`.
    pub fn into_parts(self) -> (StabChain, Perm) {
        (self.group(), self.rep)
    }

    /// `Δ`.
    pub fn group(&self) -> StabChain {
        self.can.chain().conjugate(&self.rep.inverse())
    }

    pub fn degree(&self) -> usize {
        self.rep.degree()
    }

    /// Generators of `Δ`.
    pub fn generators(&self) -> impl Iterator<Item = Perm> + '_ {
        let inverse = self.rep.inverse();
        self.can.generators().iter().map(move |generator| &self.rep * generator * &inverse)
    }

    /// Whether `Δ` holds all these permutations.
    pub fn group_contains(&self, mut perms: impl Iterator<Item = Perm>) -> bool {
        let inverse = self.rep.inverse();
        perms.all(|perm| self.can.contains(&(&inverse * &perm * &self.rep)))
    }

    /// The coset of the same `Can` through `rep`.
    pub fn through(&self, rep: Perm) -> Self {
        Self { rep, can: self.can.clone() }
    }

    /// The image under `labeling`. Among cosets of one `Can`, equal images have equal forms and no others do.
    pub fn form(&self, labeling: &Perm) -> Perm {
        self.can.least_in_coset(&(self.rep.inverse() * labeling))
    }

    /// The length of the `Δ`-orbit of `point` and the least label that it can get. This orders the orbits.
    #[inline]
    pub fn rank(&self, point: usize) -> (usize, usize) {
        self.can.rank(self.rep.image(point))
    }

    /// Each point's least label: the `Δ`-orbits as an invariant colouring.
    pub fn orbit_colors(&self) -> Vec<u64> {
        spend(self.degree());
        (0..self.degree()).map(|x| self.rank(x).1 as u64).collect()
    }

    /// FirstOrbit: the least orbit in the invariant set `domain`.
    pub fn first_orbit(&self, domain: &PointSet) -> PointSet {
        let first = domain.iter().map(|x| self.rank(x)).min();
        domain.iter().filter(|&x| Some(self.rank(x)) == first).collect()
    }

    /// The first orbit in `domain` and those after it, as long as they hold at most half of its points.
    /// Recursion on this split is shallow, however many orbits there are.
    pub fn leading_orbits(&self, domain: &PointSet) -> PointSet {
        let mut ranks: Vec<_> = domain.iter().map(|x| self.rank(x)).collect();
        let middle = ranks.len() / 2;
        let bound = *ranks.select_nth_unstable(middle).1;
        let leading: PointSet = domain.iter().filter(|&x| self.rank(x) < bound).collect();
        if leading.len() == 0 { self.first_orbit(domain) } else { leading }
    }
}
