//! Which method answers: the search while its budget lasts, then halving.

use super::Method;
use crate::group::StabChain;
use crate::halving::{canonical_labelings, canonical_labelings_colored};
use crate::object::{Labelings, Matcher, Term};
use crate::perm::Perm;
use crate::search::Search;

/// The nodes that the search may waste: `2^16 · min(2^n, n^2k)` on `n` points, where the ambient
/// group's longest orbit has `k`. That is within the halving method's own bound.
pub(super) fn budget(labelings: &Labelings) -> u64 {
    let (degree, longest) = (labelings.degree() as u64, labelings.longest_orbit().min(64) as u32);
    2u64.saturating_pow(degree.min(64) as u32).min(degree.saturating_pow(2 * longest)).saturating_mul(1 << 16)
}

/// The automorphisms of `term`, and a canonical labeling if it is to be `labelled`.
pub(super) fn solve(term: &Term, labelings: &Labelings, method: Method, labelled: bool, budget: u64) -> (StabChain, Option<Perm>) {
    let identity = || Perm::identity(labelings.degree());
    let halving = || match labelings {
        Labelings::Colored(classes) => canonical_labelings_colored(term, classes),
        Labelings::Within(group) => canonical_labelings(term, &group.chain, &identity()),
    };
    if method == Method::Halving {
        let (automorphisms, labeling) = halving();
        return (automorphisms, Some(labeling));
    }
    if let Labelings::Within(group) = labelings {
        let matcher = Matcher::new(term);
        if group.generators.iter().all(|generator| matcher.is_kept_by(generator)) {
            return (group.chain.clone(), Some(identity()));
        }
    }
    let mut search = Search::new(term, labelings, budget);
    // The group is the same by either method. Whether the search then finds the labeling is an
    // invariant, so conjugate inputs get their forms from the same method.
    let (automorphisms, fallback) = match search.automorphisms() {
        Some(automorphisms) => (automorphisms, None),
        None => {
            let (automorphisms, labeling) = halving();
            (automorphisms, Some(labeling))
        }
    };
    let labeling = labelled.then(|| search.canonical_labeling(&automorphisms).or(fallback).unwrap_or_else(|| halving().1));
    (automorphisms, labeling)
}
