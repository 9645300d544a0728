//! Words that pass a code's sparse checks but lie outside it, such as the logical operators of a quantum code.
//!
//! Several of them on disjoint positions may add up to a word of the code, which no [cluster](super::clusters) reaches.

use rustc_hash::FxHashMap;

use crate::control::spend;
use crate::frozen::hash::mix;

pub(super) struct Strangers {
    /// The bits of a position.
    width: usize,
    /// By rising weight: the letters, and a linear hash of the class modulo the code.
    words: Vec<(Vec<usize>, u64)>,
    /// The places in `words`, by weight and hash.
    places: FxHashMap<(usize, u64), Vec<usize>>,
}

impl Strangers {
    pub fn new(width: usize) -> Self {
        Self { width, words: Vec::new(), places: FxHashMap::default() }
    }

    /// `class` is the word's residue modulo the code. No earlier word is heavier.
    pub fn add(&mut self, letters: Vec<usize>, class: &[u8]) {
        let key = |bit: u32| u64::from(mix(2 * bit + 1)) << 32 | u64::from(mix(2 * bit + 2));
        let hash = class.iter().zip(0..).filter(|(entry, _)| **entry != 0).fold(0, |sum, (_, bit)| sum ^ key(bit));
        self.places.entry((letters.len(), hash)).or_default().push(self.words.len());
        self.words.push((letters, hash));
    }

    /// Sums of this weight, of two or more words on disjoint positions. Among them are all that lie in the code.
    /// There are none if `steps` run out.
    pub fn sums(&self, weight: usize, steps: &mut u64) -> Option<Vec<Vec<usize>>> {
        let mut sums = Vec::new();
        self.extend(&[], 0, 0, weight, steps, &mut sums)?;
        Some(sums)
    }

    /// Adds `missing` letters to a sum whose class has this `hash`, from the words at `first` or later.
    fn extend(
        &self,
        sum: &[usize],
        hash: u64,
        first: usize,
        missing: usize,
        steps: &mut u64,
        sums: &mut Vec<Vec<usize>>,
    ) -> Option<()> {
        let position = |letter: &usize| letter >> self.width;
        let is_apart =
            |place: &usize| self.words[*place].0.iter().all(|a| sum.iter().all(|b| position(a) != position(b)));
        let last = self.places.get(&(missing, hash)).into_iter().flatten().copied().filter(|&place| place >= first);
        sums.extend(last.filter(is_apart).map(|place| [sum, &self.words[place].0].concat()));
        let end = self.words.partition_point(|(letters, _)| 2 * letters.len() <= missing).max(first);
        *steps = steps.checked_sub(16 * (1 + end - first) as u64)?;
        spend(16 * (1 + end - first));
        for place in (first..end).filter(is_apart) {
            let (letters, own) = &self.words[place];
            self.extend(&[sum, letters].concat(), hash ^ own, place + 1, missing - letters.len(), steps, sums)?;
        }
        Some(())
    }
}
