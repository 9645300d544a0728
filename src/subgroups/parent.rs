//! The rule that picks the parent of a subgroup U among its normal subgroups of prime index.
//!
//! Conjugation in the whole group H respects each clause, and the first that leaves one subgroup decides.
//!
//! 1. If H is a p-group, the parent is where U meets the last term of H's central series that does not hold U.
//! 2. The index is the largest prime that can be.
//! 3. If that is 2, the parent is the even half of U on its first kind of orbits that has an odd half.
//! 4. If U is small, the colours of the parent's elements have the rarest sum.
//! 5. The parent comes first in U's canonical form. Only this takes a search, and only this leaves a choice, within
//!    one orbit of N(U).
//!
//! A subgroup is written as the coefficients of a character that has it as its kernel.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::characters::{Characters, dot, normalized};
use super::series::Series;
use super::tuning::fits;
use super::whole::Whole;
use crate::Canonical;
use crate::control::spend;
use crate::group::Orbits;
use crate::linear::combine;
use crate::perm::Perm;

/// What the first four clauses say of a subgroup V of U.
pub(super) enum Verdict {
    Other,
    /// V is the parent, so N(U) lies in N(V).
    Parent,
    Tied(Tie),
}

pub(super) struct Tie {
    characters: Characters,
    /// `None` stands for all.
    rivals: Option<Vec<Vec<usize>>>,
}

/// A subgroup V, as the would-be parent of its extensions.
pub(super) struct Claimant<'a> {
    whole: &'a Whole,
    series: &'a Series,
    characters: &'a [Characters],
    /// The elements with their colours.
    listed: OnceCell<(Vec<Perm>, Vec<u64>)>,
}

impl<'a> Claimant<'a> {
    pub fn new(whole: &'a Whole, series: &'a Series, characters: &'a [Characters]) -> Self {
        Self { whole, series, characters, listed: OnceCell::new() }
    }

    /// For the group U that V generates with a step of `element` and `prime`.
    pub fn verdict(&self, element: &Perm, prime: usize) -> Verdict {
        let decided = |is_parent| if is_parent { Verdict::Parent } else { Verdict::Other };
        if let Some(central) = &self.whole.central {
            let height = self.series.steps().last().map_or(0, |step| central.height(&step.element));
            return decided(central.height(element) > height);
        }
        let extended = |characters: &Characters| characters.extended(self.series, element, prime);
        if self.characters.iter().any(|larger| larger.prime > prime && !extended(larger).basis.is_empty()) {
            return Verdict::Other;
        }
        let Some(own) = self.characters.iter().find(|own| own.prime == prime) else { return Verdict::Parent };
        let characters = extended(own);
        if characters.basis.len() == 1 {
            return Verdict::Parent;
        }
        let (order, tuning, own) = (self.series.order() * prime, self.whole.tuning, own_kernel(&characters));
        if prime == 2
            && order > tuning.unsigned_order.into()
            && let Some(sign) = self.first_sign(element, &characters)
        {
            return decided(sign == own);
        }
        if !fits(&order, self.whole.degree(), tuning.counted_subgroup) {
            return Verdict::Tied(Tie { characters, rivals: None });
        }
        let rivals = rarest(kernel_sums(self.coset_sums(element, &characters), prime), &characters);
        if rivals.len() > 1 && rivals.contains(&own) {
            return Verdict::Tied(Tie { characters, rivals: Some(rivals) });
        }
        decided(rivals[0] == own)
    }

    /// The first sign that is not trivial, on all the orbits of U of one length in one orbit of H.
    fn first_sign(&self, element: &Perm, characters: &Characters) -> Option<Vec<usize>> {
        let degree = self.whole.degree();
        let orbits = Orbits::of(degree, self.series.generators().chain([element]));
        let kind = |point| (orbits.size(point), self.whole.colours.orbits.least(point));
        let mut kinds: Vec<_> = orbits.representatives().map(kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        let mut signs = vec![vec![0; characters.basis.len()]; kinds.len()];
        let mut is_seen = vec![false; degree];
        for (index, character) in characters.basis.iter().enumerate() {
            let pivot = self.series.steps().get(character.pivot).map_or(element, |step| &step.element);
            is_seen.fill(false);
            for start in 0..degree {
                let (mut point, mut length) = (start, 0usize);
                while !std::mem::replace(&mut is_seen[point], true) {
                    (point, length) = (pivot.image(point), length + 1);
                }
                if length > 0 && length.is_multiple_of(2) {
                    signs[kinds.partition_point(|&other| other < kind(start))][index] ^= 1;
                }
            }
        }
        signs.into_iter().find(|sign| sign.contains(&1))
    }

    /// The sum of the colours on each coset of the characters' common kernel. The digits of its number are their values.
    fn coset_sums(&self, element: &Perm, characters: &Characters) -> Vec<u64> {
        let (prime, colours) = (characters.prime, &self.whole.colours);
        let (elements, own_colours) = self.listed.get_or_init(|| {
            let elements = self.series.elements();
            let own_colours = elements.iter().map(|element| colours.of(element)).collect();
            (elements, own_colours)
        });
        let (old, steps) = (&characters.basis[..characters.basis.len() - 1], self.series.steps());
        let mut cosets = vec![0; elements.len() / steps.iter().map(|step| step.prime).product::<usize>()];
        for (place, step) in steps.iter().enumerate() {
            let shift = old.iter().rev().fold(0, |number, character| number * prime + character.values[place]);
            for earlier in 0..cosets.len() * (step.prime - 1) {
                cosets.push(combine(cosets[earlier], shift, 1, prime));
            }
        }
        let stride = prime.pow(old.len() as u32);
        let mut sums = vec![0u64; stride * prime];
        for ((member, &own_colour), coset) in elements.iter().zip(own_colours).zip(cosets) {
            sums[coset] = sums[coset].wrapping_add(own_colour);
            let mut product = member.clone();
            for sum in sums[coset + stride..].iter_mut().step_by(stride) {
                product *= element;
                *sum = sum.wrapping_add(colours.of(&product));
            }
        }
        sums
    }
}

impl Tie {
    /// Whether the last step of `series`, which is U, comes from its parent. `normalizer` generates N(U) modulo U.
    pub fn is_won(&self, whole: &Whole, series: &Series, canonical: &Canonical, normalizer: &[Perm]) -> bool {
        let (characters, prime) = (&self.characters, self.characters.prime);
        let back = canonical.labeling.dense(whole.degree()).inverse();
        let words: Vec<_> = whole.form(canonical).iter().map(|g| series.word(g.conjugate(&back))).collect();
        let apply = |kernel: &[usize], rows: &[Vec<usize>]| {
            normalized(rows.iter().map(|row| dot(kernel, row, prime)).collect(), prime)
        };
        let first = if let Some(rivals) = &self.rivals {
            let rows: Vec<_> = words.iter().map(|word| characters.on(word)).collect();
            rivals.iter().min_by_key(|rival| apply(rival, &rows)).expect("a tie has rivals").clone()
        } else {
            let mut left = characters.clone();
            for word in &words {
                if left.basis.len() > 1 {
                    left.keep_vanishing_on(word);
                }
            }
            normalized(characters.basis.iter().map(|basic| left.basis[0].values[basic.pivot]).collect(), prime)
        };

        let pivots = || characters.basis.iter().map(|character| &series.steps()[character.pivot].element);
        let matrix = |by| pivots().map(|pivot| characters.on(&series.word(pivot.conjugate(by)))).collect();
        let matrices: Vec<Vec<_>> = normalizer.iter().map(matrix).collect();
        let (mut orbit, mut stack) = (FxHashSet::default(), vec![own_kernel(characters)]);
        while let Some(kernel) = stack.pop() {
            if kernel == first {
                return true;
            }
            spend(matrices.len() * kernel.len() * kernel.len());
            stack
                .extend(matrices.iter().map(|matrix| apply(&kernel, matrix)).filter(|next| orbit.insert(next.clone())));
        }
        false
    }
}

/// V itself.
fn own_kernel(characters: &Characters) -> Vec<usize> {
    (1..=characters.basis.len()).map(|count| usize::from(count == characters.basis.len())).collect()
}

/// For each subgroup of index `prime`, a hash of the sum on it, and the number whose digits are its coefficients.
fn kernel_sums(mut sums: Vec<u64>, prime: usize) -> Vec<(u64, usize)> {
    let size = sums.len();
    if prime == 2 {
        // The Walsh-Hadamard transform gives twice the sum on each kernel, less the total.
        for half in (0..size.ilog2()).map(|bit| 1 << bit) {
            for low in (0..size).filter(|low| low & half == 0) {
                let (a, b) = (sums[low], sums[low + half]);
                (sums[low], sums[low + half]) = (a.wrapping_add(b), a.wrapping_sub(b));
            }
        }
        return sums.into_iter().zip(0..).skip(1).collect();
    }
    let vectors: Vec<_> = (0..size).map(|number| digits(number, prime, size.ilog(prime) as usize)).collect();
    let sum_on = |kernel: usize| {
        spend(size);
        let inside = vectors.iter().zip(&sums).filter(|(coset, _)| dot(&vectors[kernel], coset, prime) == 0);
        inside.fold(0u64, |total, (_, &sum)| total.wrapping_add(sum))
    };
    let is_normalized = |&kernel: &usize| vectors[kernel].iter().find(|&&digit| digit != 0) == Some(&1);
    (1..size).filter(is_normalized).map(|kernel| (sum_on(kernel), kernel)).collect()
}

/// The subgroups with the sum that the fewest have. Of such sums, the least is taken.
fn rarest(mut sums: Vec<(u64, usize)>, characters: &Characters) -> Vec<Vec<usize>> {
    sums.sort_unstable();
    let fewest = sums.chunk_by(|a, b| a.0 == b.0).min_by_key(|alike| alike.len()).expect("U has characters");
    fewest.iter().map(|&(_, number)| digits(number, characters.prime, characters.basis.len())).collect()
}

/// The lowest first.
fn digits(number: usize, prime: usize, length: usize) -> Vec<usize> {
    (0..length as u32).map(|place| number / prime.pow(place) % prime).collect()
}
