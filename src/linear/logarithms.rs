//! The arithmetic of any finite field, by Zech's logarithms.

use super::combine;
use crate::control::spend;

/// An element is 0 for zero, and `k + 1` for the `k`-th power of a primitive element.
#[derive(Clone, Debug)]
pub(crate) struct LogField {
    pub prime: usize,
    pub size: usize,
    /// Each element plus one.
    successors: Vec<usize>,
}

impl LogField {
    /// The field that a linear map of vectors generates, if its powers send the first unit vector to all
    /// vectors but zero. `columns` are the images of the unit vectors. The list gives each element's vector.
    pub fn generated_by(prime: usize, columns: &[usize]) -> Option<(Self, Vec<usize>)> {
        let mut images = vec![0];
        for &column in columns {
            (0..images.len() * (prime - 1)).for_each(|i| images.push(combine(images[i], column, 1, prime)));
        }
        let (size, mut vectors) = (images.len(), vec![0, 1]);
        spend(8 * size);
        while vectors.len() <= size && images[vectors[vectors.len() - 1]] != 1 {
            vectors.push(images[vectors[vectors.len() - 1]]);
        }
        if vectors.len() != size {
            return None;
        }
        let mut elements = images;
        vectors.iter().enumerate().for_each(|(element, &vector)| elements[vector] = element);
        let successors = vectors.iter().map(|&vector| elements[combine(vector, 1, 1, prime)]).collect();
        Some((Self { prime, size, successors }, vectors))
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.size.ilog(self.prime) as usize
    }

    #[inline]
    pub fn product(&self, a: usize, b: usize) -> usize {
        match a + b {
            _ if a == 0 || b == 0 => 0,
            sum if sum > self.size => sum - self.size,
            sum => sum - 1,
        }
    }

    /// `a` is not zero.
    #[inline]
    pub fn inverse(&self, a: usize) -> usize {
        if a == 1 { 1 } else { self.size + 1 - a }
    }

    #[inline]
    pub fn sum(&self, a: usize, b: usize) -> usize {
        if a == 0 { b } else { self.product(a, self.successors[self.product(b, self.inverse(a))]) }
    }

    pub fn negative(&self, a: usize) -> usize {
        if self.prime == 2 { a } else { self.product(a, self.size.div_ceil(2)) }
    }

    /// `a` under Frobenius's automorphism, applied `twist` times.
    #[inline]
    pub fn twisted(&self, a: usize, twist: usize) -> usize {
        if a == 0 || twist == 0 { a } else { (a - 1) * self.prime.pow(twist as u32) % (self.size - 1) + 1 }
    }

    /// Adds `factor` times `other` to `row`.
    #[inline]
    pub fn add_multiple(&self, row: &mut [usize], other: &[usize], factor: usize) {
        if factor != 0 {
            row.iter_mut().zip(other).for_each(|(x, &y)| *x = self.sum(*x, self.product(factor, y)));
        }
    }

    pub fn determinant(&self, mut rows: Vec<Vec<usize>>) -> usize {
        let mut determinant = 1;
        for column in 0..rows.len() {
            let Some(found) = (column..rows.len()).find(|&i| rows[i][column] != 0) else { return 0 };
            rows.swap(column, found);
            let (pivot, below) = rows[column..].split_first_mut().expect("there is a pivot");
            let factor = self.negative(self.inverse(pivot[column]));
            for row in below {
                let factor = self.product(row[column], factor);
                self.add_multiple(row, pivot, factor);
            }
            determinant =
                self.product(determinant, if found == column { pivot[column] } else { self.negative(pivot[column]) });
        }
        determinant
    }
}
