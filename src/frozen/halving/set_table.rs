//! A numbered collection of point sets in two flat arrays.
//!
//! It may fill the memory budget. Unlike a library's table it can be stopped while it grows and is
//! freed at once, so a timeout acts in time.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::point_set::PointSet;
use crate::control::{afford, spend};
use crate::perm::Perm;

/// Sets are numbered in the order in which they came.
pub(super) struct SetTable {
    /// Words for each set.
    width: usize,
    words: Vec<u64>,
    /// Open addressing, at most half full. A slot holds a set's number plus one, or zero.
    slots: Vec<usize>,
}

impl SetTable {
    pub fn new(degree: usize) -> Self {
        Self { width: degree.div_ceil(64).max(1), words: Vec::new(), slots: vec![0; 8] }
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    pub fn get(&self, number: usize) -> PointSet {
        PointSet::from_words(self.row(number))
    }

    pub fn iter(&self) -> impl Iterator<Item = PointSet> + '_ {
        (0..self.len()).map(|number| self.get(number))
    }

    pub fn number(&self, set: &PointSet) -> Option<usize> {
        set.with_words(self.width, |row| self.slots[self.slot(row)].checked_sub(1))
    }

    /// Tells whether the set is new.
    pub fn insert(&mut self, set: &PointSet) -> bool {
        if 2 * self.len() >= self.slots.len() {
            self.grow();
        }
        set.with_words(self.width, |row| {
            let slot = self.slot(row);
            let is_new = self.slots[slot] == 0;
            if is_new {
                self.words.extend(row);
                self.slots[slot] = self.len();
            }
            is_new
        })
    }

    /// Adds the images of the sets from number `from` on under the group of `generators`.
    pub fn close(&mut self, from: usize, generators: &[Perm]) {
        let mut next = from;
        while next < self.len() {
            let set = self.get(next);
            for generator in generators {
                self.insert(&set.image(generator));
            }
            next += 1;
        }
    }

    fn row(&self, number: usize) -> &[u64] {
        &self.words[number * self.width..][..self.width]
    }

    /// The slot that holds `row`, or the free one that would.
    fn slot(&self, row: &[u64]) -> usize {
        spend(16 + self.width);
        let mask = self.slots.len() - 1;
        let mut slot = FxBuildHasher.hash_one(row) as usize & mask;
        while self.slots[slot] != 0 && self.row(self.slots[slot] - 1) != row {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn grow(&mut self) {
        if self.words.len() >= 1 << 16 {
            afford(size_of_val(&self.words[..]) + 2 * size_of_val(&self.slots[..]));
        }
        self.slots = vec![0; 2 * self.slots.len()];
        for number in 0..self.len() {
            let slot = self.slot(self.row(number));
            self.slots[slot] = number + 1;
        }
    }
}
