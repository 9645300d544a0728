//! Canonical labelings in time 2^O(n), after Wiebking, *Normalizers and permutational isomorphisms
//! in simply-exponential time*, whose lemma numbers the routines cite.
//!
//! Every routine takes a labeling coset `L = Δρ` and an object `X`, and returns a subcoset that
//!
//! - (CL1) commutes with renaming the points, and
//! - (CL2) is `Aut_Δ(X)·π`.
//!
//! So no choice may depend on the names of points, on generators, or on which `ρ` stands for `L`.
//! docs/guarantee.md has the proofs.

mod best;
mod colors;
mod cosets;
mod doubling;
mod group;
mod halves;
mod hyper;
mod intersect;
mod invariants;
mod label_group;
mod labeling_coset;
mod matching;
mod object;
mod orbitals;
mod point;
mod point_set;
mod set;
mod set_orbit;
mod set_table;
mod shift;
#[cfg(test)]
mod tests;
mod types;

use self::labeling_coset::LabelingCoset;
use crate::frozen::term::Term;
use crate::group::StabChain;
use crate::perm::Perm;

/// The canonical labelings of `term` among `start · rep`: its automorphisms in `start`, and one labeling.
pub(crate) fn canonical_labelings(term: &Term, start: &StabChain, rep: &Perm) -> (StabChain, Perm) {
    object::object(term, &LabelingCoset::new(start, rep)).into_parts()
}

/// The same among the labelings that give each of `classes`, an ordered partition of all points,
/// the next labels in turn.
pub(crate) fn canonical_labelings_colored(term: &Term, classes: &[Vec<usize>]) -> (StabChain, Perm) {
    object::object(term, &LabelingCoset::colored(classes)).into_parts()
}
