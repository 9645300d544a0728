//! Information sets, for the enumeration of Brouwer and Zimmermann.
//!
//! A word is *of level t* in an information set if it is non-zero on t of the set's blocks. Once the
//! low levels of several sets that barely overlap are enumerated, every word not yet seen is heavy.

use std::cmp::Reverse;

use super::Code;
use super::packed::{Packing, Sieve};
use crate::linear::reduce_along;

/// The most information sets that an enumeration uses.
pub(super) const MOST_SETS: usize = 24;

/// Below this dimension, an overlap of the sets costs less than its removal.
const WORTH_SEPARATING: usize = 24;

/// The most machine words in the table of one level, which should stay in the processor's cache.
const MOST_TABLED: usize = 1 << 17;

pub(super) fn power(base: u64, exponent: usize) -> u64 {
    base.saturating_pow(exponent.min(64) as u32)
}

/// For each t, the number of lines of level at most t, when the set's blocks hold `sizes` coordinates.
pub(super) fn lines_up_to_level(prime: u8, sizes: impl Iterator<Item = usize>) -> Vec<u64> {
    let mut words = vec![1u64];
    for size in sizes {
        // Past 64 levels, every count has saturated.
        if words.len() <= 64 {
            words.push(0);
        }
        let nonzero = power(prime.into(), size) - 1;
        (1..words.len()).rev().for_each(|t| words[t] = words[t].saturating_add(words[t - 1].saturating_mul(nonzero)));
    }
    let mut total = 0u64;
    for count in &mut words[1..] {
        total = total.saturating_add(if *count == u64::MAX { u64::MAX } else { *count / u64::from(prime - 1) });
        *count = total;
    }
    words[0] = 0;
    words
}

/// The level up to which set number `index` of `sets` must be enumerated, so that no word is missed
/// whose levels add up to at most `total`.
pub(super) fn level_needed(total: usize, sets: usize, index: usize) -> usize {
    ((total + sets - index) / sets).saturating_sub(1)
}

pub(super) struct InformationSet {
    /// The basis that is the identity on the set.
    pub rows: Vec<Vec<u8>>,
    /// How many of the rows belong to each block of the set.
    sizes: Vec<usize>,
    lines: Vec<u64>,
    /// For each weight, the greatest sum of a word's levels in this set and the earlier ones.
    pub level_sums: Vec<usize>,
}

impl InformationSet {
    /// Sets that each prefer the blocks which the earlier ones use least. The code's rows are a basis.
    pub fn family(code: &Code) -> Vec<Self> {
        let mut cover = Cover { code, blocks: code.blocks(), uses: vec![0; code.widths.len()] };
        let disjoint = cover.blocks.len() / code.rows.len();
        let mut bases: Vec<Basis> = Vec::new();
        while bases.len() < MOST_SETS && cover.uses.contains(&0) {
            bases.push(cover.take(code.rows.clone(), |_| false));
            if bases.len() == disjoint && code.rows.len() >= WORTH_SEPARATING {
                cover.separate(&mut bases);
            }
        }
        let mut uses = vec![0; code.widths.len()];
        let set = |Basis { rows, blocks, sizes }| {
            blocks.into_iter().for_each(|block: usize| uses[block] += 1);
            let mut level_sums = uses.clone();
            level_sums.sort_unstable_by(|a, b| b.cmp(a));
            level_sums.insert(0, 0);
            (1..level_sums.len()).for_each(|weight| level_sums[weight] += level_sums[weight - 1]);
            Self { rows, lines: lines_up_to_level(code.prime, sizes.iter().copied()), sizes, level_sums }
        };
        bases.into_iter().map(set).collect()
    }

    pub fn cost(&self, level: usize) -> u64 {
        self.lines[level.min(self.lines.len() - 1)]
    }
}

/// The rows that are the identity on an information set, with its blocks and the number of rows of each.
struct Basis {
    rows: Vec<Vec<u8>>,
    blocks: Vec<usize>,
    sizes: Vec<usize>,
}

/// How many information sets use each block.
struct Cover<'a> {
    code: &'a Code,
    /// By coordinate.
    blocks: Vec<usize>,
    uses: Vec<usize>,
}

impl Cover<'_> {
    /// A further set, on the blocks that are used least. Among those, it takes the `avoided` ones last.
    fn take(&mut self, mut rows: Vec<Vec<u8>>, avoided: impl Fn(usize) -> bool) -> Basis {
        let mut columns: Vec<usize> = (0..self.blocks.len()).collect();
        let rank = |block: usize| (self.uses[block], Reverse(self.code.widths[block]), avoided(block));
        columns.sort_by_key(|&x| rank(self.blocks[x]));
        let pivots = reduce_along(&mut rows, columns.into_iter(), self.code.prime);
        let groups = pivots.chunk_by(|&x, &y| self.blocks[x] == self.blocks[y]);
        let (blocks, sizes): (Vec<usize>, _) = groups.map(|group| (self.blocks[group[0]], group.len())).unzip();
        blocks.iter().for_each(|&block| self.uses[block] += 1);
        Basis { rows, blocks, sizes }
    }

    /// Moves each set in turn away from the others. A greedy choice leaves much overlap in a code with sparse checks, and
    /// each shared block may cost a whole level. The first turn moves a set as little as it can, the later ones as far.
    fn separate(&mut self, bases: &mut [Basis]) {
        for turn in 0..3 {
            for basis in bases.iter_mut() {
                if basis.blocks.iter().all(|&block| self.uses[block] == 1) {
                    continue;
                }
                let mut is_own = vec![false; self.uses.len()];
                for &block in &basis.blocks {
                    self.uses[block] -= 1;
                    is_own[block] = true;
                }
                *basis = self.take(std::mem::take(&mut basis.rows), |block| is_own[block] == (turn > 0));
            }
        }
    }
}

/// The words of an information set's low levels, from which those of the higher ones are added up.
pub(super) struct Table {
    /// From level 1 on.
    levels: Vec<Words>,
    /// The block and the start of one word of each line of level 1.
    lines: Vec<(usize, usize)>,
}

/// The words of one level, in the order of their last blocks.
struct Words {
    packed: Vec<u64>,
    starts: Vec<usize>,
}

impl Words {
    fn ending_at(&self, block: usize) -> &[u64] {
        &self.packed[self.starts[block]..self.starts[block + 1]]
    }

    fn ending_before(&self, block: usize) -> &[u64] {
        &self.packed[..self.starts[block]]
    }
}

impl Table {
    pub fn new(set: &InformationSet, mut packed_rows: &[u64], prime: u8, sieve: &Sieve) -> Self {
        let stride = sieve.packing.stride;
        let (mut words, mut lines) = (Words { packed: Vec::new(), starts: vec![0] }, Vec::new());
        for (block, &size) in set.sizes.iter().enumerate() {
            let rows = packed_rows.split_off(..size * stride).expect("a row for each pivot");
            let start = words.packed.len();
            words.packed.extend_from_slice(&sieve.packing.combinations(rows)[stride..]);
            words.starts.push(words.packed.len());
            let leading_one = (0..size).map(|i| power(prime.into(), i) as usize).flat_map(|unit| unit..2 * unit);
            lines.extend(leading_one.map(|index| (block, start + (index - 1) * stride)));
        }
        Self { levels: vec![words], lines }
    }

    /// Tables one more level, unless it is too large. The innermost loop of a scan then grows longer.
    fn deepen(&mut self, packing: &Packing) {
        let (first, last, stride) = (&self.levels[0], &self.levels[self.levels.len() - 1], packing.stride);
        let blocks = 0..first.starts.len() - 1;
        let size: usize = blocks.clone().map(|block| first.ending_at(block).len() / stride * last.starts[block]).sum();
        if size > MOST_TABLED {
            return;
        }
        let mut words = Words { packed: Vec::with_capacity(size), starts: vec![0] };
        for block in blocks {
            for entry in first.ending_at(block).chunks_exact(stride) {
                let start = words.packed.len();
                words.packed.extend_from_slice(last.ending_before(block));
                words.packed[start..].chunks_exact_mut(stride).for_each(|sum| packing.add(sum, entry));
            }
            words.starts.push(words.packed.len());
        }
        self.levels.push(words);
    }

    /// Shows the sieve one word of every line of this level.
    pub fn scan_level(&mut self, level: usize, sieve: &mut Sieve) {
        if self.levels.len() + 1 < level {
            self.deepen(sieve.packing);
        }
        let stride = sieve.packing.stride;
        let mut scratch = vec![0; level * stride];
        for &(block, start) in &self.lines {
            let word = &self.levels[0].packed[start..start + stride];
            if level == 1 {
                sieve.scan(word, &scratch);
            } else {
                self.extend(word, block, level - 1, &mut scratch, sieve);
            }
        }
    }

    /// Scans the sums of `word` and non-zero entries of `more` blocks before `block`.
    fn extend(&self, word: &[u64], block: usize, more: usize, scratch: &mut [u64], sieve: &mut Sieve) {
        if let Some(words) = self.levels.get(more - 1) {
            return sieve.scan(word, words.ending_before(block));
        }
        let (sum, scratch) = scratch.split_at_mut(word.len());
        for next in more - 1..block {
            for entry in self.levels[0].ending_at(next).chunks_exact(word.len()) {
                sum.copy_from_slice(word);
                sieve.packing.add(sum, entry);
                self.extend(sum, next, more - 1, scratch, sieve);
            }
        }
    }
}
