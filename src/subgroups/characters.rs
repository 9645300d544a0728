//! The homomorphisms from a subgroup onto a cyclic group of prime order. Their kernels are the possible parents.

use super::series::Series;
use crate::linear::arithmetic::reciprocal;
use crate::perm::Perm;

/// A basis of the homomorphisms from a [`Series`] with a perfect bottom to the integers modulo a prime.
#[derive(Clone)]
pub(super) struct Characters {
    pub prime: usize,
    pub basis: Vec<Character>,
}

#[derive(Clone)]
pub(super) struct Character {
    /// On the element of each step.
    pub values: Vec<usize>,
    /// A step on which this character is 1, and the rest of the basis is 0.
    pub pivot: usize,
}

impl Characters {
    pub fn none(prime: usize) -> Self {
        Self { prime, basis: Vec::new() }
    }

    /// The characters of the group that `series`, whose own are these, generates with a step of `element` and
    /// `prime`. If `prime` is theirs, the last one has `series` as its kernel.
    pub fn extended(&self, series: &Series, element: &Perm, prime: usize) -> Self {
        let (mut extended, steps) = (self.clone(), series.steps());
        if !self.basis.is_empty() {
            // A character extends if conjugation keeps it, and it has a value on `element` that suits the power.
            let inverse = element.inverse();
            for &Character { pivot, .. } in &self.basis {
                let mut commutator = series.word(&inverse * &steps[pivot].element * element);
                commutator[pivot] += self.prime - 1;
                extended.keep_vanishing_on(&commutator);
            }
            let power = series.word(element.pow(prime));
            if prime == self.prime {
                extended.keep_vanishing_on(&power);
            }
            let root = if prime == self.prime { 0 } else { reciprocal(prime, self.prime) };
            for character in &mut extended.basis {
                character.values.push(dot(&character.values, &power, self.prime) * root % self.prime);
            }
        }
        if prime == self.prime {
            let mut values = vec![0; steps.len() + 1];
            values[steps.len()] = 1;
            extended.basis.push(Character { values, pivot: steps.len() });
        }
        extended
    }

    /// The value of each basic character on a word.
    pub fn on(&self, word: &[usize]) -> Vec<usize> {
        self.basis.iter().map(|character| dot(&character.values, word, self.prime)).collect()
    }

    /// Passes to the subspace that is zero on a word.
    pub fn keep_vanishing_on(&mut self, word: &[usize]) {
        let prime = self.prime;
        let on_word = |character: &Character| dot(&character.values, word, prime);
        let Some(first) = self.basis.iter().position(|character| on_word(character) != 0) else { return };
        let dropped = self.basis.remove(first);
        let scale = prime - reciprocal(on_word(&dropped), prime);
        for character in &mut self.basis[first..] {
            let factor = on_word(character) * scale % prime;
            for (value, other) in character.values.iter_mut().zip(&dropped.values) {
                *value = reduced(*value + factor * other, prime);
            }
        }
    }
}

pub(super) fn dot(left: &[usize], right: &[usize], prime: usize) -> usize {
    reduced(left.iter().zip(right).map(|(a, b)| a * b).sum(), prime)
}

/// The multiple of a vector whose first entry that is not zero is 1.
pub(super) fn normalized(mut vector: Vec<usize>, prime: usize) -> Vec<usize> {
    let scale = vector.iter().find(|&&entry| entry != 0).map_or(1, |&first| reciprocal(first, prime));
    vector.iter_mut().for_each(|entry| *entry = reduced(*entry * scale, prime));
    vector
}

/// Nearly all work is modulo 2, which needs no division.
#[inline]
fn reduced(value: usize, prime: usize) -> usize {
    if prime == 2 { value & 1 } else { value % prime }
}
