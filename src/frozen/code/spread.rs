//! A code as the search sees it: on points that its maps permute.

use super::{Alphabet, Checks, Code};
use crate::control::afford;
use crate::linear::arithmetic::binomial;
use crate::linear::{Field, Matrix, Subspace, add_multiple};
use crate::perm::Perm;

/// One or two row spaces, each of which is to be kept. The points of a position are consecutive.
#[derive(Debug)]
pub(crate) struct Spread {
    pub alphabet: Alphabet,
    /// The field over which the spaces are linear, if they come from a linear code.
    pub field: Option<Field>,
    pub parts: Vec<Part>,
}

#[derive(Debug)]
pub(crate) struct Part {
    pub on_digits: Subspace,
    pub on_points: Subspace,
    /// Some of the part's checks, as the user gave them. They may steer the time, and nothing else.
    pub checks: Option<Checks>,
}

impl Spread {
    /// `parts` are on the digits.
    pub fn new(alphabet: Alphabet, field: Option<Field>, parts: Vec<(Subspace, Option<Checks>)>) -> Self {
        let part = |(on_digits, checks)| Part { on_points: alphabet.spread(&on_digits), on_digits, checks };
        let parts = parts.into_iter().map(part).collect();
        Self { alphabet, field, parts }
    }

    pub fn degree(&self) -> usize {
        self.parts[0].on_points.length()
    }

    /// Whether `perm` sends each part to that of `target`.
    pub fn is_sent_to(&self, perm: &Perm, target: &Self) -> bool {
        self.parts.iter().zip(&target.parts).all(|(source, target)| {
            let (source, target) = (&source.on_points, &target.on_points);
            source.dimension() == target.dimension() && target.holds_columns(moved_columns(source, perm))
        })
    }

    /// The bases of the parts' images.
    pub fn images(&self, labeling: &Perm) -> impl Iterator<Item = Matrix> {
        self.parts.iter().map(|part| Subspace::new(moved_columns(&part.on_points, labeling).transposed()).basis)
    }
}

impl Part {
    /// [`Code::light_words_up_to`] of `blocks`, which is this part. It goes by clusters while those look quicker.
    pub fn words_up_to(&self, blocks: &Code, heaviest: usize, max_words: usize) -> Vec<Vec<u8>> {
        // Two information sets would be enumerated up to half of the weight, at a few steps for each word.
        let words =
            [heaviest, heaviest.saturating_sub(1)].map(|weight| binomial(self.on_digits.dimension(), weight / 2));
        let steps = words[0].saturating_add(words[1]).saturating_mul(4).saturating_add(1 << 18);
        let by_clusters = |checks: &Checks| checks.light_words(&self.on_digits, heaviest, max_words, steps);
        self.checks.as_ref().and_then(by_clusters).unwrap_or_else(|| blocks.light_words_up_to(heaviest, max_words))
    }

    /// All words, on the points.
    pub fn words(&self) -> Vec<Vec<u8>> {
        let (prime, length) = (self.on_points.prime(), self.on_points.length());
        let mut words = vec![vec![0; length]];
        for row in self.on_points.basis.to_rows() {
            afford(words.len().saturating_mul(length).saturating_mul(prime.into()));
            for earlier in 0..words.len() * usize::from(prime - 1) {
                let mut word = words[earlier].clone();
                add_multiple(&mut word, &row, 1, prime);
                words.push(word);
            }
        }
        words
    }
}

fn moved_columns(space: &Subspace, perm: &Perm) -> Matrix {
    let back = perm.inverse();
    space.columns().select_rows((0..space.length()).map(|point| back.image(point)))
}
