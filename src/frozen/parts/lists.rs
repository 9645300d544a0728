//! Lists of points in one block of memory, for permutations that move whole lists.

use std::ops::Index;

use crate::Permutation;
use crate::perm::Perm;

pub(crate) struct Lists {
    points: Vec<usize>,
    /// Where each list starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Lists {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn iter(&self) -> impl Iterator<Item = &[usize]> {
        self.starts.windows(2).map(|ends| &self.points[ends[0]..ends[1]])
    }

    /// All points, list after list.
    pub fn points(&self) -> &[usize] {
        &self.points
    }

    /// Where a list starts among all points.
    #[inline]
    pub fn start(&self, list: usize) -> usize {
        self.starts[list]
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = usize>) {
        self.points.extend(list);
        self.starts.push(self.points.len());
    }

    /// The lists with these numbers.
    pub fn select(&self, numbers: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::default();
        for number in numbers {
            selected.push(self[number].iter().copied());
        }
        selected
    }

    /// The lists in the order of their labels.
    pub fn sorted_by(&self, labeling: &Perm) -> Self {
        let numbers = labeling.inverse();
        self.select((0..self.len()).map(|label| numbers.image(label)))
    }

    /// Moves the points as `perm` moves their lists, place by place.
    pub fn lift(&self, perm: &Perm) -> Permutation {
        if self.points.len() == self.len() {
            return Permutation::spread(perm, |list| self.points[list]);
        }
        Permutation::from_bijection(
            perm.moves().flat_map(|(x, y)| self[x].iter().copied().zip(self[y].iter().copied())),
        )
    }

    /// The same on the places of the points.
    pub fn lift_to_places(&self, perm: &Permutation) -> Permutation {
        let places = |list: usize| self.starts[list]..self.starts[list + 1];
        Permutation::from_bijection(perm.moves().flat_map(|(x, y)| places(x).zip(places(y))))
    }
}

impl Default for Lists {
    fn default() -> Self {
        Self { points: Vec::new(), starts: vec![0] }
    }
}

impl Index<usize> for Lists {
    type Output = [usize];

    #[inline]
    fn index(&self, list: usize) -> &[usize] {
        &self.points[self.starts[list]..self.starts[list + 1]]
    }
}
