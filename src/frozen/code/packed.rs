//! Bit-sliced words, and the sieve that keeps the lightest of those that are enumerated.

use rustc_hash::FxHashSet;

use super::{Code, information};
use crate::control::{afford, spend};
use crate::linear::{Span, inverse, scaled};
use crate::perm::with_vectors;

/// So many words are weighed together.
const BATCH: usize = 16;

/// How words lie in memory. A *digit* is `bits` machine words that hold 64 field elements, one bit
/// of each per machine word. Every 64 blocks take one digit per coordinate of the widest block. The
/// digits of the syndrome, the word's image modulo the lighter words, come last.
pub(super) struct Packing {
    prime: u8,
    bits: usize,
    /// Machine words for 64 blocks, for all blocks, and for the blocks with the syndrome.
    planes: usize,
    body: usize,
    pub stride: usize,
    /// For each coordinate, the start of its digit and its bit there.
    places: Vec<(usize, usize)>,
}

impl Packing {
    pub fn new(code: &Code) -> Self {
        let bits = (code.prime - 1).ilog2() as usize + 1;
        let planes = bits * code.widths.iter().max().unwrap_or(&1);
        let body = planes * code.widths.len().div_ceil(64);
        let of_block = |(block, &width)| (0..width).map(move |i| (block / 64 * planes + i * bits, block % 64));
        let places = code.widths.iter().enumerate().flat_map(of_block).collect();
        Self { prime: code.prime, bits, planes, body, stride: body + bits * code.rows.len().div_ceil(64), places }
    }

    /// Packs words of a code with the information set `pivots`, with their syndromes modulo `lighter`.
    pub fn pack(&self, rows: &[Vec<u8>], lighter: &Span, pivots: &[usize]) -> Vec<u64> {
        let mut packed = vec![0; rows.len() * self.stride];
        for (row, out) in rows.iter().zip(packed.chunks_exact_mut(self.stride)) {
            spend(row.len());
            let residue = lighter.residue(row, self.prime);
            let syndrome =
                pivots.iter().enumerate().map(|(i, &x)| (residue[x], (self.body + i / 64 * self.bits, i % 64)));
            for (value, (start, shift)) in row.iter().copied().zip(self.places.iter().copied()).chain(syndrome) {
                (0..self.bits).for_each(|bit| out[start + bit] |= u64::from(value >> bit & 1) << shift);
            }
        }
        packed
    }

    /// The multiple of `left - right` whose first non-zero coordinate is 1.
    fn difference(&self, left: &[u64], right: &[u64]) -> Vec<u8> {
        spend(self.places.len());
        if self.prime == 2 {
            return self.places.iter().map(|&(at, shift)| ((left[at] ^ right[at]) >> shift & 1) as u8).collect();
        }
        let read = |word: &[u64], (start, shift): (usize, usize)| {
            (0..self.bits).fold(0, |value, bit| value | ((word[start + bit] >> shift & 1) as u8) << bit)
        };
        let subtract = |x: u8, y: u8| if x >= y { x - y } else { self.prime - y + x };
        let word: Vec<u8> = self.places.iter().map(|&place| subtract(read(left, place), read(right, place))).collect();
        let lead = word.iter().find(|&&x| x != 0).expect("the words differ");
        scaled(&word, inverse(*lead, self.prime), self.prime)
    }

    /// Adds `other` to `word`, by a ripple-carry adder that then takes off the prime where it can.
    #[inline]
    pub fn add(&self, word: &mut [u64], other: &[u64]) {
        match self.bits {
            1 => word.iter_mut().zip(other).for_each(|(x, y)| *x ^= y),
            2 => self.add_digits(2, word, other),
            3 => self.add_digits(3, word, other),
            bits => self.add_digits(bits, word, other),
        }
    }

    #[inline(always)]
    fn add_digits(&self, bits: usize, word: &mut [u64], other: &[u64]) {
        for (digit, other) in word.chunks_exact_mut(bits).zip(other.chunks_exact(bits)) {
            let (mut carry, mut borrow, mut reduced) = (0, 0, [0; 8]);
            for (bit, (x, y)) in digit.iter_mut().zip(other).enumerate() {
                let prime = u64::from(self.prime >> bit & 1).wrapping_neg();
                (*x, carry) = (*x ^ y ^ carry, *x & y | carry & (*x ^ y));
                (reduced[bit], borrow) = (*x ^ prime ^ borrow, !*x & prime | borrow & !(*x ^ prime));
            }
            let large = carry | !borrow;
            digit.iter_mut().zip(reduced).for_each(|(x, reduced)| *x ^= (*x ^ reduced) & large);
        }
    }

    /// All combinations of `rows`. That with coefficients `c` is word number `Σ cᵢ pⁱ`.
    pub fn combinations(&self, rows: &[u64]) -> Vec<u64> {
        let count = usize::from(self.prime).saturating_pow((rows.len() / self.stride) as u32);
        if count > 1 << 10 {
            afford(count.saturating_mul(8 * self.stride));
        }
        let mut table = Vec::with_capacity(count * self.stride);
        table.resize(self.stride, 0);
        for row in rows.chunks_exact(self.stride) {
            for start in (0..table.len() * usize::from(self.prime - 1)).step_by(self.stride) {
                spend(self.stride);
                let end = table.len();
                table.extend_from_within(start..start + self.stride);
                self.add(&mut table[end..], row);
            }
        }
        table
    }
}

/// The lightest words with a non-zero syndrome among those shown so far, one of each line.
pub(super) struct Sieve<'a> {
    pub packing: &'a Packing,
    /// The least weight seen, or the greatest of interest while none was seen.
    pub weight: usize,
    pub lines: FxHashSet<Vec<u8>>,
    /// With more lines than this, the sieve only looks for a lighter word.
    room: usize,
}

impl<'a> Sieve<'a> {
    pub fn new(packing: &'a Packing, heaviest: usize, room: usize) -> Self {
        Self { packing, weight: heaviest, lines: FxHashSet::default(), room }
    }

    pub fn overflows(&self) -> bool {
        self.lines.len() > self.room
    }

    /// The greatest weight that can still change the outcome.
    pub fn wanted(&self) -> usize {
        self.weight - usize::from(self.overflows())
    }

    /// Looks at `word - entry` for each entry of `table`.
    pub fn scan(&mut self, word: &[u64], table: &[u64]) {
        spend(table.len());
        with_vectors(
            #[inline(always)]
            || match (self.packing.planes, self.packing.body) {
                (1, 1) => self.scan_as(1, 1, word, table),
                (2, 2) => self.scan_as(2, 2, word, table),
                (3, 3) => self.scan_as(3, 3, word, table),
                (1, 2) if word.len() == 3 => self.scan_in_batches(word, table),
                (1, 2) => self.scan_as(1, 2, word, table),
                (1, body) => self.scan_as(1, body, word, table),
                (2, body) => self.scan_as(2, body, word, table),
                (planes, body) => self.scan_as(planes, body, word, table),
            },
        )
    }

    #[inline(always)]
    fn scan_as(&mut self, planes: usize, body: usize, word: &[u64], table: &[u64]) {
        let mut wanted = self.wanted();
        for entry in table.chunks_exact(word.len()) {
            // Most words of a long code are too heavy on their first blocks already.
            let (mut weight, mut start) = (0, 0);
            while start < body && weight <= wanted {
                let mut differing = 0;
                for at in start..start + planes {
                    differing |= word[at] ^ entry[at];
                }
                (weight, start) = (weight + differing.count_ones() as usize, start + planes);
            }
            if weight <= wanted && word[body..] != entry[body..] {
                self.keep(weight, word, entry);
                wanted = self.wanted();
            }
        }
    }

    /// For a binary code of at most 128 blocks, whose enumerations are the longest. Few batches hold a light word, and
    /// the others take no branch.
    #[inline(always)]
    fn scan_in_batches(&mut self, word: &[u64], table: &[u64]) {
        let (batches, rest) = table.as_chunks::<{ 3 * BATCH }>();
        for batch in batches {
            let weight = |entry: &[u64; 3]| (word[0] ^ entry[0]).count_ones() + (word[1] ^ entry[1]).count_ones();
            if batch.as_chunks().0.iter().map(weight).fold(u32::MAX, u32::min) as usize <= self.wanted() {
                self.scan_as(1, 2, word, batch);
            }
        }
        self.scan_as(1, 2, word, rest);
    }

    #[cold]
    fn keep(&mut self, weight: usize, word: &[u64], entry: &[u64]) {
        if weight < self.weight {
            self.weight = weight;
            self.lines.clear();
        }
        self.lines.insert(self.packing.difference(word, entry));
    }

    /// Looks at one word of every line in the span of `rows`: a table holds the combinations of the
    /// first rows, and a Gray code runs through those of the others.
    pub fn scan_span(&mut self, rows: &[u64]) {
        let (prime, stride) = (u64::from(self.packing.prime), self.packing.stride);
        let dimension = rows.len() / stride;
        let tabled = (dimension / 2).min(1024u64.ilog(prime) as usize);
        let table = self.packing.combinations(&rows[..tabled * stride]);
        for (lead, row) in rows.chunks_exact(stride).enumerate() {
            let table = &table[..prime.pow(lead.min(tabled) as u32) as usize * stride];
            let mut word = row.to_vec();
            self.scan(&word, table);
            for step in 1..information::power(prime, lead.saturating_sub(tabled)) {
                let (mut changed, mut rest) = (tabled, step);
                while rest.is_multiple_of(prime) {
                    (changed, rest) = (changed + 1, rest / prime);
                }
                self.packing.add(&mut word, &rows[changed * stride..][..stride]);
                self.scan(&word, table);
            }
        }
    }
}
