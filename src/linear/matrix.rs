//! Dense matrices over a prime field: a bit for each entry over GF(2), and a byte otherwise.

use super::rows::{add_multiple, inverse, scaled};
use crate::control::{afford, spend};

/// Rows are padded with zeros to a multiple of this many bytes.
const LANE: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    pub prime: u8,
    pub width: usize,
    stride: usize,
    data: Vec<u8>,
}

impl Matrix {
    pub fn zero(prime: u8, height: usize, width: usize) -> Self {
        let stride = if prime == 2 { width.div_ceil(8) } else { width }.max(1).next_multiple_of(LANE);
        let bytes = height.saturating_mul(stride);
        if bytes > 1 << 20 {
            afford(bytes);
        }
        Self { prime, width, stride, data: vec![0; bytes] }
    }

    pub fn identity(prime: u8, size: usize) -> Self {
        let mut matrix = Self::zero(prime, size, size);
        (0..size).for_each(|i| matrix.set(i, i, 1));
        matrix
    }

    /// From rows with a byte for each entry.
    pub fn from_rows(prime: u8, width: usize, rows: &[Vec<u8>]) -> Self {
        let mut matrix = Self::zero(prime, rows.len(), width);
        for (packed, row) in matrix.data.chunks_exact_mut(matrix.stride).zip(rows) {
            spend(width / 8);
            if prime != 2 {
                packed[..width].copy_from_slice(row);
                continue;
            }
            let (whole, rest) = row.as_chunks::<8>();
            for (byte, &bits) in packed.iter_mut().zip(whole) {
                // The product gathers the lowest bits of the eight bytes in the highest byte.
                *byte = (u64::from_le_bytes(bits).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
            }
            for (shift, bit) in rest.iter().enumerate() {
                packed[whole.len()] |= bit << shift;
            }
        }
        matrix
    }

    /// The rows with a byte for each entry.
    pub fn to_rows(&self) -> Vec<Vec<u8>> {
        afford(self.height().saturating_mul(self.width));
        let unpacked = |i: usize| {
            spend(self.width / 8);
            let mut row = vec![0; self.width];
            self.for_each_entry(i, |j, value| row[j] = value);
            row
        };
        (0..self.height()).map(unpacked).collect()
    }

    pub fn height(&self) -> usize {
        self.data.len() / self.stride
    }

    /// A row as it is stored. Equal rows have equal bytes.
    #[inline]
    pub fn row(&self, i: usize) -> &[u8] {
        &self.data[i * self.stride..][..self.stride]
    }

    #[inline]
    fn row_mut(&mut self, i: usize) -> &mut [u8] {
        &mut self.data[i * self.stride..][..self.stride]
    }

    #[inline]
    pub fn get(&self, i: usize, j: usize) -> u8 {
        let row = &self.data[i * self.stride..];
        if self.prime == 2 { row[j / 8] >> (j % 8) & 1 } else { row[j] }
    }

    #[inline]
    pub fn set(&mut self, i: usize, j: usize, value: u8) {
        if self.prime == 2 {
            let byte = &mut self.data[i * self.stride + j / 8];
            *byte = *byte & !(1 << (j % 8)) | value << (j % 8);
        } else {
            self.data[i * self.stride + j] = value;
        }
    }

    pub fn is_zero(&self, i: usize) -> bool {
        self.row(i).as_chunks::<LANE>().0.iter().all(|lane| *lane == [0; LANE])
    }

    /// Visits the non-zero entries of a row from left to right.
    #[inline]
    pub fn for_each_entry(&self, i: usize, mut visit: impl FnMut(usize, u8)) {
        if self.prime != 2 {
            return self.row(i).iter().enumerate().filter(|(_, x)| **x != 0).for_each(|(j, &x)| visit(j, x));
        }
        for (at, &bytes) in self.row(i).as_chunks::<8>().0.iter().enumerate() {
            let mut bits = u64::from_le_bytes(bytes);
            while bits != 0 {
                visit(64 * at + bits.trailing_zeros() as usize, 1);
                bits &= bits - 1;
            }
        }
    }

    /// Adds `factor` times a stored row of this width to row `i`.
    #[inline]
    pub fn add_to_row(&mut self, i: usize, other: &[u8], factor: u8) {
        let prime = self.prime;
        add_stored(self.row_mut(i), other, factor, prime);
    }

    /// Appends a stored row of this width.
    pub fn push(&mut self, row: &[u8]) {
        self.data.extend_from_slice(row);
    }

    /// Removes a row, and puts the last one in its place.
    pub fn swap_remove(&mut self, i: usize) {
        let last = self.data.len() - self.stride;
        self.data.copy_within(last.., i * self.stride);
        self.data.truncate(last);
    }

    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::zero(self.prime, 0, self.width);
        rows.into_iter().for_each(|i| selected.push(self.row(i)));
        spend(selected.data.len() / LANE);
        selected
    }

    pub fn transposed(&self) -> Self {
        let height = self.height();
        let mut columns = Self::zero(self.prime, self.width, height);
        for top in (0..height).step_by(8) {
            spend(self.stride);
            let rows = top..height.min(top + 8);
            if self.prime != 2 {
                rows.for_each(|i| self.for_each_entry(i, |j, value| columns.set(j, i, value)));
                continue;
            }
            for left in (0..self.width).step_by(8) {
                let byte = |i: usize| u64::from(self.data[i * self.stride + left / 8]) << (8 * (i - top));
                let square = rows.clone().fold(0, |square, i| square | byte(i));
                for (j, bits) in (left..self.width).zip(transposed_square(square).to_le_bytes()) {
                    columns.data[j * columns.stride + top / 8] = bits;
                }
            }
        }
        columns
    }

    pub fn product(&self, other: &Self) -> Self {
        let mut product = Self::zero(self.prime, self.height(), other.width);
        for (i, sum) in product.data.chunks_exact_mut(other.stride).enumerate() {
            spend(self.width * other.stride / 64);
            self.for_each_entry(i, |j, factor| add_stored(sum, other.row(j), factor, self.prime));
        }
        product
    }

    /// Brings the matrix to reduced row echelon form without zero rows, and returns the pivot columns.
    pub fn reduce(&mut self) -> Vec<usize> {
        let pivots = self.reduce_with(&mut Self::zero(self.prime, self.height(), 0));
        self.data.truncate(pivots.len() * self.stride);
        pivots
    }

    /// The same, but the zero rows stay at the end, and `companion` undergoes the same row operations.
    pub fn reduce_with(&mut self, companion: &mut Self) -> Vec<usize> {
        let (prime, height) = (self.prime, self.height());
        let (mut pivots, mut others) = (Vec::new(), vec![0; height + 1]);
        for column in 0..self.width {
            let rank = pivots.len();
            spend(height - rank);
            let Some(found) = (rank..height).find(|&i| self.get(i, column) != 0) else { continue };
            let scale = inverse(self.get(found, column), prime);
            let (own, beside) = (self.raise(found, rank, scale), companion.raise(found, rank, scale));
            // Listing the rows first spares a branch that cannot be predicted.
            let mut count = 0;
            for i in 0..height {
                others[count] = i;
                count += usize::from(self.get(i, column) != 0) & usize::from(i != rank);
            }
            spend(height + count * (own.len() + beside.len()) / 32);
            for &i in &others[..count] {
                let factor = prime - self.get(i, column);
                self.add_to_row(i, &own, factor);
                if companion.width > 0 {
                    companion.add_to_row(i, &beside, factor);
                }
            }
            pivots.push(column);
        }
        pivots
    }

    /// Exchanges two rows, and scales the one that comes up. Returns a copy of it.
    fn raise(&mut self, from: usize, to: usize, scale: u8) -> Vec<u8> {
        let row = scaled(self.row(from), scale, self.prime);
        self.data.copy_within(to * self.stride..(to + 1) * self.stride, from * self.stride);
        self.row_mut(to).copy_from_slice(&row);
        row
    }

    /// The product, entry by entry, of row `i` and a stored row.
    pub fn row_times(&self, i: usize, other: &[u8]) -> Vec<u8> {
        let pairs = self.row(i).iter().zip(other);
        if self.prime == 2 {
            return pairs.map(|(x, y)| x & y).collect();
        }
        pairs.map(|(&x, &y)| (u16::from(x) * u16::from(y) % u16::from(self.prime)) as u8).collect()
    }

    /// The dot product of row `i` and a stored row.
    #[inline]
    pub fn dot(&self, i: usize, other: &[u8]) -> u8 {
        if self.prime == 2 {
            let pairs = self.row(i).as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0);
            let all = pairs.fold(0, |all, (&x, &y)| all ^ u64::from_le_bytes(x) & u64::from_le_bytes(y));
            return (all.count_ones() % 2) as u8;
        }
        let sum: u64 = self.row(i).iter().zip(other).map(|(&x, &y)| u64::from(u16::from(x) * u16::from(y))).sum();
        (sum % u64::from(self.prime)) as u8
    }

    /// For each of `rows`, the sum of the columns' `tags`, each times the cube of its entry as an integer.
    pub fn tag_sums(&self, rows: &[usize], tags: &[u32]) -> Vec<u32> {
        spend(rows.len() * self.stride);
        if self.prime != 2 {
            let term = |(&entry, &tag): (&u8, &u32)| u32::from(entry).pow(3).wrapping_mul(tag);
            return rows.iter().map(|&i| self.row(i).iter().zip(tags).map(term).fold(0, u32::wrapping_add)).collect();
        }
        let mut tables = vec![[0u32; 16]; 2 * self.stride];
        for (table, tags) in tables.iter_mut().zip(tags.chunks(4)) {
            for bits in 1..1usize << tags.len() {
                table[bits] = table[bits & (bits - 1)].wrapping_add(tags[bits.trailing_zeros() as usize]);
            }
        }
        let term = |(&byte, [low, high]): (&u8, &[[u32; 16]; 2])| {
            low[usize::from(byte & 15)].wrapping_add(high[usize::from(byte >> 4)])
        };
        let tables = tables.as_chunks::<2>().0;
        rows.iter().map(|&i| self.row(i).iter().zip(tables).map(term).fold(0, u32::wrapping_add)).collect()
    }
}

#[inline]
fn add_stored(row: &mut [u8], other: &[u8], factor: u8, prime: u8) {
    if prime != 2 {
        add_multiple(row, other, factor, prime);
    } else if factor != 0 {
        let (row, other) = (row.as_chunks_mut::<LANE>().0, other.as_chunks::<LANE>().0);
        for i in 0..row.len().min(other.len()) {
            row[i] = (u128::from_ne_bytes(row[i]) ^ u128::from_ne_bytes(other[i])).to_ne_bytes();
        }
    }
}

/// Transposes a square of 8 by 8 bits, by exchanging squares of side 1, 2 and 4 across the diagonal.
fn transposed_square(mut square: u64) -> u64 {
    for (shift, mask) in [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0x0000_0000_f0f0_f0f0)] {
        let differing = (square ^ square >> shift) & mask;
        square ^= differing ^ differing << shift;
    }
    square
}
