//! Shift (Lemma 7): from the canonical labelings of a group `G` to those of a right coset `Gf`.

use super::doubling::match_with_copy;
use super::invariants::{Structure, add, mix};
use super::labeling_coset::LabelingCoset;
use crate::control::{count_halving_call, spend};
use crate::frozen::term::LexChain;
use crate::group::{Orbits, StabChain};
use crate::perm::Perm;

/// A group `G` that `Δ` normalizes, so that all labelings in `Δρ` give it the same image.
pub(super) struct Normalized<'a> {
    group: &'a StabChain,
    orbits: Orbits,
    image: StabChain,
    lex: LexChain,
}

impl<'a> Normalized<'a> {
    pub fn new(group: &'a StabChain, labelings: &LabelingCoset) -> Self {
        let image = group.conjugate(&labelings.rep);
        Self { group, orbits: group.orbits(), lex: LexChain::new(&image), image }
    }

    /// The least element of the image of `G · rep` under a labeling in `Δρ`.
    pub fn coset_form(&self, rep: &Perm, labeling: &Perm) -> Perm {
        self.lex.least_in_coset(&rep.conjugate(labeling))
    }
}

/// The canonical labelings of `G · rep` among `labelings`, a subcoset of the one `group` was made for.
///
/// The pairs are `(copy of v, rep(v))`. The paper's `(copy of rep(v), v)` would canonize the left coset.
pub(super) fn shift(group: &Normalized, rep: &Perm, mut labelings: LabelingCoset) -> LabelingCoset {
    count_halving_call();
    let coset = Coset { group, rep, inverse: rep.inverse() };
    if coset.cut(&mut labelings) {
        return labelings;
    }
    match_with_copy(&labelings, Perm::clone, (&group.image, &labelings.rep), rep)
}

struct Coset<'a> {
    group: &'a Normalized<'a>,
    rep: &'a Perm,
    inverse: Perm,
}

impl Structure for Coset<'_> {
    type Form = Perm;

    fn form(&self, labeling: &Perm) -> Perm {
        self.group.coset_form(self.rep, labeling)
    }

    fn is_fixed_by(&self, perm: &Perm) -> bool {
        self.group.group.contains(&(self.rep.conjugate(perm) * &self.inverse))
    }

    /// A point sees all its images and all its preimages under the coset, and whether it is one of them.
    fn surroundings(&self, colors: &[u64]) -> Vec<u64> {
        spend(4 * colors.len());
        let orbit = |x| self.group.orbits.least(x);
        let (mut members, mut images) = (vec![0; colors.len()], vec![0; colors.len()]);
        for x in 0..colors.len() {
            add(&mut members[orbit(x)], colors[x]);
            add(&mut images[orbit(x)], colors[self.rep.image(x)]);
        }
        let seen = |x, source| mix(mix(images[orbit(x)], members[source]), u64::from(source == orbit(x)));
        (0..colors.len()).map(|x| seen(x, orbit(self.inverse.image(x)))).collect()
    }
}
