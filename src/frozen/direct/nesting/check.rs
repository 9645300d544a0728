//! Testing an automorphism of a tree, in time that depends on the points it moves and not on the degree.

use rustc_hash::FxHashMap;

use super::{Kind, Nesting};
use crate::Permutation;
use crate::control::spend;

impl Nesting {
    /// The map on the points is carried up the tree, for as long as it moves vertices.
    pub fn is_kept_by(&self, perm: &Permutation) -> bool {
        let mut pending: Vec<(usize, usize)> = perm.moves().collect();
        if pending.iter().any(|&(point, image)| self.ranks[point] != self.ranks[image]) {
            return false;
        }
        // For each node that moves: its image, and how many of its children go there.
        let mut moved: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
        while let Some((vertex, image)) = pending.pop() {
            spend(16);
            let [(from, index), (to, place)] = match (self.parents[vertex], self.parents[image]) {
                (Some(from), Some(to)) => [from, to].map(|(parent, index)| (parent as usize, index as usize)),
                (None, None) if vertex < self.degree => continue,
                _ => return false,
            };
            let (source, target) = (self.node(from), self.node(to));
            let length = source.children.len();
            let keeps_order = || match source.kind {
                Kind::Set => true,
                Kind::Tuple => index == place,
                Kind::Cycle => {
                    perm.image(source.children[(index + 1) % length]) == target.children[(place + 1) % length]
                }
            };
            if source.kind != target.kind || length != target.children.len() || !keeps_order() {
                return false;
            }
            if from != to {
                let (known, count) = moved.entry(from).or_insert((to, 0));
                if *count == 0 {
                    pending.push((from, to));
                }
                *count += usize::from(*known == to);
            }
        }
        moved.iter().all(|(&node, &(_, count))| count == self.node(node).children.len())
    }
}
