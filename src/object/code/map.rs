//! Maps between codes, and the answers that are made of them.

use num_bigint::BigUint;

use super::{Code, pauli};
use crate::Permutation;
use crate::linear::Field;

/// A map of one of the [`Equivalence`](super::Equivalence)s. It changes the entry at each position, and then moves it.
///
/// So it sends the word `x` to the word `y` with `y[permutation(i)] = scalars[i] · x[i]^(p^frobenius)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CodeMap {
    /// Where each position goes.
    pub permutation: Permutation,
    /// For monomial and semilinear maps, a non-zero element of the field for each position. Otherwise empty.
    pub scalars: Vec<u8>,
    /// For semilinear maps, how often each entry is raised to the power of the field's prime. Otherwise 0.
    pub frobenius: usize,
    /// For local Cliffords, the letters that X and Z become at each qubit. Otherwise empty.
    pub cliffords: Vec<[char; 2]>,
}

impl CodeMap {
    /// What an entry at this position becomes.
    pub(crate) fn entry(&self, position: usize, entry: u8, field: &Field) -> u8 {
        if let Some(letters) = self.cliffords.get(position) {
            let [x, z] = letters.map(|letter| pauli::entry(letter).expect("a Clifford is written in Pauli letters"));
            return ((entry & 1) * x) ^ ((entry >> 1) * z);
        }
        self.scalars.get(position).map_or(entry, |&scalar| field.product(scalar, field.twisted(entry, self.frobenius)))
    }
}

/// The maps that keep a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeGroup {
    /// Maps that generate the group.
    pub generators: Vec<CodeMap>,
    /// The number of maps. It counts those that move no position too, such as the multiplications by one scalar.
    pub order: BigUint,
}

/// The canonical form of a code, with the maps that give it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CanonicalCode {
    /// One map that sends the input to `form`.
    pub labeling: CodeMap,
    /// The image of the input, by generating rows in reduced echelon form.
    pub form: Code,
    /// `c1:<hex>`, a cryptographic hash of the form with its kind, field, length and equivalence.
    pub fingerprint: String,
    /// The input's automorphism group.
    pub normalizer: CodeGroup,
}
