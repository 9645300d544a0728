//! Sets of points as bit masks. Those on up to 128 points own no memory.

use crate::control::spend;
use crate::perm::Perm;

/// The order is total and the same on every platform.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PointSet {
    low: [u64; 2],
    /// The words for the points from 128 on. The last is not zero.
    high: Vec<u64>,
}

impl PointSet {
    /// The set with these bits, 64 points to a word.
    pub fn from_words(words: &[u64]) -> Self {
        let used = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let low = [0, 1].map(|index| words.get(index).copied().unwrap_or(0));
        Self { low, high: words.get(2..used).unwrap_or_default().to_vec() }
    }

    /// Lends the bits as `count` words, which are enough to hold them.
    pub fn with_words<T>(&self, count: usize, read: impl FnOnce(&[u64]) -> T) -> T {
        if count <= 2 {
            return read(&self.low[..count]);
        }
        let mut words = [&self.low[..], &self.high].concat();
        words.resize(count, 0);
        read(&words)
    }

    pub fn contains(&self, point: usize) -> bool {
        let word = self.low.get(point / 64).or_else(|| self.high.get(point / 64 - 2));
        word.is_some_and(|word| word >> (point % 64) & 1 == 1)
    }

    /// The points in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        spend(self.high.len() + 16);
        self.low.iter().chain(&self.high).enumerate().flat_map(|(index, &word)| {
            let nonzero = |bits: u64| (bits != 0).then_some(bits);
            std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)))
                .map(move |bits| 64 * index + bits.trailing_zeros() as usize)
        })
    }

    pub fn len(&self) -> usize {
        self.low.iter().chain(&self.high).map(|word| word.count_ones() as usize).sum()
    }

    /// The point of a set that has exactly one.
    pub fn single(&self) -> Option<usize> {
        self.iter().next().filter(|_| self.len() == 1)
    }

    pub fn image(&self, perm: &Perm) -> Self {
        self.iter().map(|x| perm.image(x)).collect()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.iter().filter(|&x| other.contains(x)).collect()
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.iter().filter(|&x| !other.contains(x)).collect()
    }

    pub fn union(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).collect()
    }
}

impl FromIterator<usize> for PointSet {
    fn from_iter<I: IntoIterator<Item = usize>>(points: I) -> Self {
        let (mut set, mut count) = (Self::default(), 0);
        points.into_iter().for_each(|point| {
            let word = match (point / 64).checked_sub(2) {
                None => &mut set.low[point / 64],
                Some(index) => {
                    set.high.resize(set.high.len().max(index + 1), 0);
                    &mut set.high[index]
                }
            };
            *word |= 1 << (point % 64);
            count += 1;
        });
        spend(count);
        set
    }
}
