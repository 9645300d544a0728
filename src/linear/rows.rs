//! Row arithmetic over a prime field, on bytes.

use crate::control::spend;

/// Adds `factor` times `other` to `row`.
#[inline]
pub(crate) fn add_multiple(row: &mut [u8], other: &[u8], factor: u8, prime: u8) {
    if factor == 0 {
        return;
    }
    spend(8 + row.len() / 4);
    if prime == 2 {
        return row.iter_mut().zip(other).for_each(|(x, y)| *x ^= y);
    }
    // Barrett's reduction in 16-bit lanes: the quotient is short by at most one.
    let (factor, prime) = (u16::from(factor), u16::from(prime));
    let reciprocal = u16::MAX / prime;
    for (x, &y) in row.iter_mut().zip(other) {
        let sum = u16::from(*x).wrapping_add(factor.wrapping_mul(u16::from(y)));
        let quotient = (u32::from(sum).wrapping_mul(u32::from(reciprocal)) >> 16) as u16;
        let rest = sum.wrapping_sub(quotient.wrapping_mul(prime)) as u8;
        let high = sum.wrapping_sub(quotient.wrapping_mul(prime)) >= prime;
        *x = if high { rest.wrapping_sub(prime as u8) } else { rest };
    }
}

/// The inverse of a non-zero `x`.
pub(crate) fn inverse(x: u8, prime: u8) -> u8 {
    if x == 1 { 1 } else { super::arithmetic::reciprocal(x.into(), prime.into()) as u8 }
}

pub(crate) fn scaled(row: &[u8], factor: u8, prime: u8) -> Vec<u8> {
    if factor == 1 {
        return row.to_vec();
    }
    let mut multiple = vec![0; row.len()];
    add_multiple(&mut multiple, row, factor, prime);
    multiple
}

/// Brings `rows` to reduced row echelon form without zero rows, and returns the pivot columns.
pub(crate) fn row_reduce(rows: &mut Vec<Vec<u8>>, prime: u8) -> Vec<usize> {
    let length = rows.first().map_or(0, Vec::len);
    reduce_along(rows, 0..length, prime)
}

/// As [`row_reduce`], with the columns taken in the given order.
pub(crate) fn reduce_along(rows: &mut Vec<Vec<u8>>, columns: impl Iterator<Item = usize>, prime: u8) -> Vec<usize> {
    let mut pivots = Vec::with_capacity(rows.len());
    for column in columns {
        let rank = pivots.len();
        spend(rows.len());
        let Some(found) = (rank..rows.len()).find(|&i| rows[i][column] != 0) else { continue };
        rows.swap(rank, found);
        let mut pivot = std::mem::take(&mut rows[rank]);
        if pivot[column] != 1 {
            pivot = scaled(&pivot, inverse(pivot[column], prime), prime);
        }
        for row in rows.iter_mut().filter(|row| !row.is_empty() && row[column] != 0) {
            let factor = prime - row[column];
            add_multiple(row, &pivot, factor, prime);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    pivots
}

/// A subspace that grows word by word.
#[derive(Default)]
pub(crate) struct Span {
    /// Each row is 1 at its pivot and 0 at the pivots of the earlier rows.
    pub rows: Vec<Vec<u8>>,
    pub pivots: Vec<usize>,
}

impl Span {
    /// The word of the coset of `word` that is zero at every pivot.
    pub fn residue(&self, word: &[u8], prime: u8) -> Vec<u8> {
        let mut word = word.to_vec();
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            if word[pivot] != 0 {
                let factor = prime - word[pivot];
                add_multiple(&mut word, row, factor, prime);
            }
        }
        word
    }

    pub fn contains(&self, word: &[u8], prime: u8) -> bool {
        self.residue(word, prime).iter().fold(0, |all, x| all | x) == 0
    }

    pub fn add(&mut self, word: &[u8], prime: u8) {
        let residue = self.residue(word, prime);
        if let Some(pivot) = residue.iter().position(|&x| x != 0) {
            self.rows.push(scaled(&residue, inverse(residue[pivot], prime), prime));
            self.pivots.push(pivot);
        }
    }
}
