//! Which method answers: the search while its budget lasts, then halving.

use num_bigint::BigUint;

use super::Method;
use crate::halving::{canonical_labelings, canonical_labelings_colored};
use crate::object::{Labelings, Matcher, Term};
use crate::perm::Perm;
use crate::search::{Found, Search};

/// The dead ends that the search may walk into: `2^16 · min(2^n, n^2k)` on `n` points, where the ambient
/// group's longest orbit has `k`. That is within the halving method's own bound.
fn budget(labelings: &Labelings) -> u64 {
    let (degree, longest) = (labelings.degree() as u64, labelings.longest_orbit().min(64) as u32);
    2u64.saturating_pow(degree.min(64) as u32).min(degree.saturating_pow(2 * longest)).saturating_mul(1 << 16)
}

pub(super) struct Answer {
    /// Generators of the automorphism group.
    pub generators: Vec<Perm>,
    pub order: BigUint,
    /// Canonical if that was asked for, and otherwise the identity.
    pub labeling: Perm,
}

/// The automorphisms of `term`, and a canonical labeling if it is to be `labelled`.
pub(super) fn solve(term: &Term, labelings: &Labelings, method: Method, labelled: bool) -> Answer {
    let identity = || Perm::identity(labelings.degree());
    if let (Labelings::Within(group), Method::Auto) = (labelings, method) {
        let matcher = Matcher::new(term);
        if group.generators.iter().all(|generator| matcher.is_kept_by(generator)) {
            return Answer { generators: group.generators.clone(), order: group.chain.order(), labeling: identity() };
        }
    }
    let (group, labeling) = match method {
        Method::Auto => search_then_halve(term, labelings, labelled, budget(labelings)),
        Method::Halving => halve(term, labelings),
    };
    let (generators, order) = group.finish();
    Answer { generators, order, labeling: labeling.filter(|_| labelled).unwrap_or_else(identity) }
}

/// Labelings that give two objects of one degree the same image, or `Some(None)` if there are none.
/// `None` if the search spends its budget.
pub(super) fn matching(terms: [&Term; 2], labelings: [&Labelings; 2]) -> Option<Option<[Perm; 2]>> {
    let [mut source, mut target] =
        [0, 1].map(|side| Search::new(terms[side], labelings[side], budget(labelings[side])));
    source.matching(&mut target)
}

fn halve(term: &Term, labelings: &Labelings) -> (Found, Option<Perm>) {
    let (chain, labeling) = match labelings {
        Labelings::Colored(classes) => canonical_labelings_colored(term, classes),
        Labelings::Within(group) => canonical_labelings(term, &group.chain, &Perm::identity(labelings.degree())),
    };
    (Found::new(chain), Some(labeling))
}

/// The group is the same by either method. Whether the search then finds the labeling is an invariant,
/// so conjugate inputs get their forms from the same method.
fn search_then_halve(term: &Term, labelings: &Labelings, labelled: bool, budget: u64) -> (Found, Option<Perm>) {
    let mut search = Search::new(term, labelings, budget);
    let halve = |search: &mut Search| match search.cells() {
        Some(cells) => halve(term, &Labelings::Colored(cells)),
        None => halve(term, labelings),
    };
    let (mut group, fallback) = search.automorphisms().map_or_else(|| halve(&mut search), |group| (group, None));
    if !labelled {
        return (group, None);
    }
    let labeling = search.canonical_labeling(&mut group).or(fallback).or_else(|| halve(&mut search).1);
    (group, labeling)
}

#[cfg(test)]
mod tests;
