//! Intersect: a labeling coset `Θτ` as the object, by Match (Lemma 4). The result's group is `Θ ∩ Δ`.

use super::colors::colors;
use super::doubling::match_with_copy;
use super::labeling_coset::LabelingCoset;
use crate::control::count_halving_call;
use crate::perm::Perm;

/// The canonical labelings of `coset`, in time 2^O(k) times a polynomial for the longest `Δ`-orbit `k`.
pub(super) fn intersect(coset: &LabelingCoset, labelings: &LabelingCoset) -> LabelingCoset {
    count_halving_call();
    if let Some(result) = nested(coset, labelings) {
        return result;
    }
    // Halving the smaller group is cheaper, and within the bound if its orbits are not much longer.
    let short = coset.can.longest_orbit() <= 2 * labelings.can.longest_orbit();
    if short && !coset.can.is_symmetric() && coset.can.order() < labelings.can.order() {
        return moved_into(&by_matching(labelings, coset), labelings);
    }
    by_matching(coset, labelings)
}

/// The answer where one group holds the other.
fn nested(coset: &LabelingCoset, labelings: &LabelingCoset) -> Option<LabelingCoset> {
    if coset.group_contains(labelings.generators()) {
        return Some(labelings.clone());
    }
    labelings.group_contains(coset.generators()).then(|| moved_into(coset, labelings))
}

/// For `Θ ≤ Δ`: the labelings `π` in `Δρ` for which `π⁻¹τ` is least, for some labeling `τ` in `coset`.
fn moved_into(coset: &LabelingCoset, labelings: &LabelingCoset) -> LabelingCoset {
    let least = labelings.form(&coset.rep);
    if least.is_identity() {
        return coset.clone();
    }
    LabelingCoset::new(coset.can.chain(), &least.inverse()).through(&coset.rep * &least.inverse())
}

fn by_matching(coset: &LabelingCoset, labelings: &LabelingCoset) -> LabelingCoset {
    let labelings = colors(&coset.orbit_colors(), labelings);
    nested(coset, &labelings).unwrap_or_else(|| {
        let identity = Perm::identity(labelings.degree());
        match_with_copy(&labelings, |_| identity.clone(), (coset.can.chain(), &coset.rep), &identity)
    })
}
