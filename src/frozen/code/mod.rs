//! Additive codes over prime fields.

mod alphabet;
mod clusters;
mod derived;
mod hull;
pub(crate) mod hyperplanes;
mod information;
mod light;
mod packed;
mod spread;
mod strangers;
#[cfg(test)]
mod tests;

pub(crate) use alphabet::Alphabet;
pub(crate) use clusters::Checks;
pub(crate) use derived::derived_codes;
pub(crate) use hull::{Hull, Support};
pub(crate) use spread::{Part, Spread};

use crate::linear::{Span, Subspace, row_reduce};

/// A subspace of a direct sum of blocks `F_p^width`. A word's weight is its number of non-zero blocks.
#[derive(Clone, Debug)]
pub(crate) struct Code {
    pub prime: u8,
    pub widths: Vec<usize>,
    /// Words that span the code, with the blocks' coordinates concatenated. They may be dependent.
    pub rows: Vec<Vec<u8>>,
}

impl Code {
    /// With blocks of `width` coordinates.
    pub fn from_subspace(space: &Subspace, width: usize) -> Self {
        Self { prime: space.prime(), widths: vec![width; space.length() / width], rows: space.basis.to_rows() }
    }

    /// Whether these words of the code span it. Its rows are a basis.
    pub fn is_spanned_by(&self, words: &[Vec<u8>]) -> bool {
        let mut span = Span::default();
        words.iter().any(|word| {
            span.add(word, self.prime);
            span.rows.len() == self.rows.len()
        })
    }

    /// The words orthogonal to the code under the standard dot product.
    pub fn dual(&self) -> Code {
        let (mut reduced, length) = (self.rows.clone(), self.widths.iter().sum());
        let pivots = row_reduce(&mut reduced, self.prime);
        crate::control::afford((length - pivots.len()) * length);
        let check = |free: usize| {
            crate::control::spend(length);
            let mut word = vec![0; length];
            word[free] = 1;
            for (row, &pivot) in reduced.iter().zip(&pivots) {
                word[pivot] = (self.prime - row[free]) % self.prime;
            }
            word
        };
        let rows = (0..length).filter(|column| pivots.binary_search(column).is_err()).map(check).collect();
        Code { prime: self.prime, widths: self.widths.clone(), rows }
    }

    /// For each coordinate, its block.
    fn blocks(&self) -> Vec<usize> {
        self.widths.iter().enumerate().flat_map(|(block, &width)| std::iter::repeat_n(block, width)).collect()
    }
}
