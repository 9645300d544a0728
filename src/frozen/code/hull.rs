//! The hull of a code, and the projector onto the code.
//!
//! The *hull* is the set of words that are orthogonal to the whole code. Where it is zero, each coordinate is the
//! product with one word, and those words make up the *projector*: a symmetric matrix that follows a renaming of the
//! coordinates and determines the code (Bardet, Otmani and Saeed-Taha). Otherwise that still holds among the
//! coordinates at which the hull is zero, and the hull's columns split the others (Sendrier's support splitting).

use rustc_hash::FxHashMap;

use crate::control::spend;
use crate::linear::{Matrix, Subspace, inverse, scaled};

/// The hull under the whole dot product, from which those of the punctured codes follow.
pub(crate) struct Hull {
    /// A basis of the hull.
    words: Matrix,
    /// For any `v` that is orthogonal to the hull, `v · projector` is a word whose product with each word `c` is `v · c`.
    projector: Matrix,
}

/// What a hull tells about the coordinates. It depends on the code and the punctured coordinates alone.
pub(crate) struct Support {
    pub dimension: usize,
    /// The coordinates at which the hull is zero.
    pub clear: Vec<usize>,
    /// The others, in classes of equal columns, in no particular order.
    pub classes: Vec<Vec<usize>>,
    /// The projector's row for each of `clear`. It is known only up to a word of the hull.
    pub projector: Matrix,
}

/// What leaving one coordinate out of the dot product does to the projector: a change of rank one or two.
struct Puncture {
    at: usize,
    /// The projector's row for that coordinate, and then the word with 1 there that leaves the hull, if one does.
    rows: Matrix,
    leaves: bool,
    /// One less the projector's diagonal entry there.
    gap: u8,
}

impl Hull {
    pub fn new(code: &Subspace) -> Self {
        let (mut gram, mut words) = (code.basis.product(code.columns()), code.basis.clone());
        let pivots = gram.reduce_with(&mut words);
        let hull = words.select_rows(pivots.len()..code.dimension());
        // A form that is zero on the hull is a combination of the reduced rows of `gram`, with its entries at the pivots.
        Self { words: hull, projector: code.basis.select_rows(pivots).transposed().product(&words) }
    }

    /// Under the dot product that leaves out the `punctured` coordinates. It takes no new elimination, and only the rows
    /// of the projector that are needed are brought up to date.
    pub fn support(&self, punctured: &[usize]) -> Support {
        let (prime, mut words, mut punctures) = (self.words.prime, self.words.clone(), Vec::new());
        for &at in punctured {
            let mut rows = self.projector_rows(&[at], &punctures);
            let gap = (prime - rows.get(0, at) + 1) % prime;
            if let Some(found) = (0..words.height()).find(|&i| words.get(i, at) != 0) {
                rows.push(&scaled(words.row(found), inverse(words.get(found, at), prime), prime));
                words.swap_remove(found);
                for i in found..words.height() {
                    words.add_to_row(i, rows.row(1), (prime - words.get(i, at)) % prime);
                }
            } else if gap == 0 {
                words.push(rows.row(0));
                continue;
            }
            punctures.push(Puncture { at, leaves: rows.height() > 1, rows, gap });
        }
        let columns = words.transposed();
        let (clear, others): (Vec<usize>, Vec<usize>) = (0..columns.height()).partition(|&i| columns.is_zero(i));
        let mut classes: FxHashMap<&[u8], Vec<usize>> = FxHashMap::default();
        for i in others {
            classes.entry(columns.row(i)).or_default().push(i);
        }
        let projector = self.projector_rows(&clear, &punctures);
        Support { dimension: words.height(), clear, classes: classes.into_values().collect(), projector }
    }

    fn projector_rows(&self, coordinates: &[usize], punctures: &[Puncture]) -> Matrix {
        let prime = self.words.prime;
        let times = |x: u8, y: u8| (u16::from(x) * u16::from(y) % u16::from(prime)) as u8;
        let mut result = self.projector.select_rows(coordinates.iter().copied());
        for (i, &coordinate) in coordinates.iter().enumerate() {
            spend(punctures.len() * result.row(i).len() / 8);
            for Puncture { at, rows, leaves, gap } in punctures {
                let entry = result.get(i, *at);
                if !leaves {
                    // The formula of Sherman and Morrison.
                    if entry != 0 {
                        result.add_to_row(i, rows.row(0), times(entry, inverse(*gap, prime)));
                    }
                    continue;
                }
                // The leaving word's product with any word `c` is now `-c[at]`.
                let share = rows.get(1, coordinate);
                if share != 0 {
                    result.add_to_row(i, rows.row(0), prime - share);
                    result.add_to_row(i, rows.row(1), times(prime - share, *gap));
                }
                if entry != 0 {
                    result.add_to_row(i, rows.row(1), prime - entry);
                }
            }
        }
        result
    }
}
