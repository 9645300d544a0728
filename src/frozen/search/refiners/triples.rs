//! Triples of directions in the light words of a code whose words form a design.
//!
//! In a 5-design, counting neighbours splits nothing until five coordinates are fixed. Once three are, the
//! words through them hold some triples more often than others.
//!
//! Invariant: the words are those of the smallest cell that has enough of them, and the counts are exact.

use std::ops::Range;

use super::{Refiner, View};
use crate::control::spend;
use crate::frozen::hash::{add, mix};

pub(crate) struct TripleRefiner {
    /// The vertices of the layer's directions, and of the words.
    pub directions: Range<usize>,
    pub words: Range<usize>,
    pub most_triples: usize,
}

impl Refiner for TripleRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let partition = view.partition;
        let length = |vertex: usize| partition.members(partition.cell_of(vertex)).len();
        let open = || self.directions.clone().filter(|&vertex| length(vertex) > 1).count();
        let Some(large) = self.directions.clone().find(|&vertex| 4 * length(vertex) >= 3 * self.directions.len())
        else {
            return;
        };
        // Only while the fixed coordinates have told none of the others apart.
        if view.path.len() < 3 || open() > length(large) {
            return;
        }
        spend(self.words.len());
        let cells = self.words.clone().filter(|&word| 2 * length(word) >= length(large));
        let Some((_, cell)) = cells.map(|word| (length(word), partition.cell_of(word))).min() else { return };
        let mut triples = Vec::new();
        for word in self.words.clone().filter(|&word| partition.cell_of(word) == cell) {
            let mut support: Vec<u32> = view.graph.neighbours(word).collect();
            support.retain(|&x| self.directions.contains(&(x as usize)) && length(x as usize) > 1);
            support.sort_unstable();
            let count = support.len() * support.len().saturating_sub(1) * support.len().saturating_sub(2) / 6;
            if triples.len() + count > self.most_triples {
                return;
            }
            for (j, &b) in support.iter().enumerate() {
                for &a in &support[..j] {
                    triples.extend(support[j + 1..].iter().map(|&c| [a, b, c]));
                }
            }
        }
        spend(32 * triples.len());
        triples.sort_unstable();
        for run in triples.chunk_by(|a, b| a == b) {
            for &vertex in run[0].iter() {
                add(&mut weights[vertex as usize], mix(run.len() as u32));
            }
        }
    }
}
