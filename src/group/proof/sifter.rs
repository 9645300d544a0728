//! Membership tests for many elements, a level at a time.

use super::Verdict;
use crate::group::StabChain;
use crate::perm::{Perm, SMALL_DEGREE};

/// Tests whether elements sift through the levels from `from` on. A failure may be reported late, at
/// the latest by [`Sifter::finish`], and its witness is the element times representatives.
pub(super) struct Sifter<'a> {
    chain: &'a StabChain,
    from: usize,
    /// The first `waiting` are still to be sifted. The others are kept for their memory.
    batch: Vec<Perm>,
    waiting: usize,
}

impl<'a> Sifter<'a> {
    pub fn new(chain: &'a StabChain, from: usize) -> Self {
        Self { chain, from, batch: Vec::with_capacity(Self::capacity(chain)), waiting: 0 }
    }

    fn capacity(chain: &StabChain) -> usize {
        if chain.degree() <= SMALL_DEGREE { 32 } else { 1 }
    }

    #[inline]
    pub fn test_product(&mut self, left: &Perm, right: &Perm) -> Verdict {
        match self.batch.get_mut(self.waiting) {
            Some(slot) => slot.clone_from(left),
            None => self.batch.push(left.clone()),
        }
        self.batch[self.waiting] *= right;
        self.waiting += 1;
        if self.waiting < Self::capacity(self.chain) { Ok(()) } else { self.finish() }
    }

    pub fn finish(&mut self) -> Verdict {
        let batch = &mut self.batch[..std::mem::take(&mut self.waiting)];
        if let [single] = batch {
            self.chain.sift(self.from, single);
        } else if !batch.is_empty() {
            self.chain.levels[self.from..].iter().for_each(|level| level.pull_each(batch));
        }
        batch.iter().find(|residue| !residue.is_identity()).map_or(Ok(()), |residue| Err(residue.clone()))
    }
}
