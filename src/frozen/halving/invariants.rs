//! What the routines need to know of an object, and the colour refinement that spares them work.
//!
//! Colours are hashes. A collision makes a colouring coarser and leaves it invariant, so it can cost
//! time but never correctness.

use std::rc::Rc;

use super::colors::colors;
use super::labeling_coset::LabelingCoset;
use crate::control::spend;
use crate::perm::Perm;

/// An object that a routine canonizes.
pub(super) trait Structure {
    type Form: Ord;

    /// The object relabelled, written in the one way that equal objects share.
    fn form(&self, labeling: &Perm) -> Self::Form;

    fn is_fixed_by(&self, perm: &Perm) -> bool;

    /// One round of colour refinement: for each point, a hash of how it lies in the coloured object.
    /// By default it tells no points apart.
    fn surroundings(&self, colors: &[u64]) -> Vec<u64> {
        vec![0; colors.len()]
    }

    /// An invariant of the object together with a half. Only the halves with the least key are
    /// canonized: by default, some that refine to the most colours.
    fn key(&self, half: &LabelingCoset) -> Vec<u64> {
        let (colors, count) = refine(self, half);
        vec![!(count as u64), colors.into_iter().fold(0, u64::wrapping_add)]
    }

    /// Whether all of `Δ` preserves the object, so that `labelings` is canonical as it is.
    fn is_settled(&self, labelings: &LabelingCoset) -> bool {
        labelings.can.is_trivial() || labelings.generators().all(|generator| self.is_fixed_by(&generator))
    }

    /// Cuts `labelings` down to an invariant subcoset whose group holds all automorphisms and keeps
    /// the refined colours. Tells whether that settles the object.
    fn cut(&self, labelings: &mut LabelingCoset) -> bool {
        while !self.is_settled(labelings) {
            let next = colors(&refine(self, labelings).0, labelings);
            if Rc::ptr_eq(&next.can, &labelings.can) {
                return false;
            }
            *labelings = next;
        }
        true
    }
}

/// The stable colouring that starts from the orbits of `Δ`, and its number of colours.
fn refine(object: &(impl Structure + ?Sized), labelings: &LabelingCoset) -> (Vec<u64>, usize) {
    let mut colors: Vec<u64> = labelings.orbit_colors().into_iter().map(|color| mix(color, 0)).collect();
    let mut count = distinct(&colors);
    loop {
        let seen = object.surroundings(&colors);
        colors.iter_mut().zip(seen).for_each(|(color, seen)| *color = mix(*color, seen));
        let before = std::mem::replace(&mut count, distinct(&colors));
        if count <= before || count == colors.len() {
            return (colors, count);
        }
    }
}

fn distinct(colors: &[u64]) -> usize {
    spend(8 * colors.len());
    let mut sorted = colors.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted.len()
}

/// A hash of an ordered pair. It shapes canonical forms, so it must never change.
#[inline]
pub(super) fn mix(first: u64, second: u64) -> u64 {
    let sum = (first ^ 0x243f_6a88_85a3_08d3).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_add(second);
    let stirred = (sum ^ sum >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    stirred ^ stirred >> 29
}

/// Adds a value to the hash of a multiset.
#[inline]
pub(super) fn add(hash: &mut u64, value: u64) {
    *hash = hash.wrapping_add(value);
}

/// Adds to `seen` what the points see of one member of an unordered family, in which the point `x`
/// has the invariant role `role(x)`.
pub(super) fn see_member(seen: &mut [u64], colors: &[u64], role: impl Fn(usize) -> u64) {
    spend(4 * colors.len());
    let member = colors.iter().enumerate().map(|(x, &color)| mix(role(x), color)).fold(0, u64::wrapping_add);
    seen.iter_mut().enumerate().for_each(|(x, seen)| add(seen, mix(member, role(x))));
}
