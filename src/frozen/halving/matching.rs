//! Match (Lemma 4): matchings, in time 2^O(k) times a polynomial, where `k` is the length of the
//! longest orbit in which a pair ends. The orbits in which pairs start may be of any length.

use super::best::best_half;
use super::invariants::Structure;
use super::labeling_coset::LabelingCoset;
use super::point::point;
use crate::control::{count_halving_call, spend};
use crate::perm::Perm;

/// The canonical labelings of pairs `(start, end)` whose ends all differ.
///
/// It takes the pairs that end in the first orbit, then the rest with that result.
pub(super) fn matching(mut pairs: Vec<(usize, usize)>, mut labelings: LabelingCoset) -> LabelingCoset {
    while !labelings.can.is_trivial() {
        spend(4 * pairs.len());
        let Some(first) = pairs.iter().map(|&(_, end)| labelings.rank(end)).min() else { break };
        let mut within: Vec<_> = pairs.extract_if(.., |&mut (_, end)| labelings.rank(end) == first).collect();
        within.sort_unstable();
        labelings = in_one_orbit(&Matching(within), labelings);
    }
    labelings
}

fn in_one_orbit(pairs: &Matching, labelings: LabelingCoset) -> LabelingCoset {
    count_halving_call();
    match pairs.0[..] {
        [(start, end)] => point(start, point(end, labelings)),
        _ if pairs.is_settled(&labelings) => labelings,
        _ => best_half(pairs, &labelings, pairs.0[0].1, Vec::new(), |_, half| matching(pairs.0.clone(), half)),
    }
}

/// Sorted pairs.
struct Matching(Vec<(usize, usize)>);

impl Matching {
    fn renamed<T: Ord>(&self, name: impl Fn(usize) -> T) -> Vec<[T; 2]> {
        spend(8 * self.0.len());
        let mut pairs: Vec<_> = self.0.iter().map(|&(start, end)| [name(end), name(start)]).collect();
        pairs.sort_unstable();
        pairs
    }
}

impl Structure for Matching {
    type Form = Vec<[usize; 2]>;

    fn form(&self, labeling: &Perm) -> Self::Form {
        self.renamed(|x| labeling.image(x))
    }

    fn is_fixed_by(&self, perm: &Perm) -> bool {
        spend(8 * self.0.len());
        self.0.iter().all(|&(start, end)| self.0.binary_search(&(perm.image(start), perm.image(end))).is_ok())
    }

    /// The least key packs the pairs into as few orbits as it can.
    fn key(&self, half: &LabelingCoset) -> Vec<u64> {
        self.renamed(|x| half.rank(x).1 as u64).into_flattened()
    }
}
