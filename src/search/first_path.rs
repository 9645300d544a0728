//! The path that other paths are compared with.

use super::trace::Trace;
use super::tree::{Selector, Tree};

/// In a cell this large, this many children compete for the first path.
const WIDE: usize = 1000;
const SAMPLES: usize = 16;

/// A node of the first path.
pub(super) struct Fork {
    /// Its children, the one on the path first.
    pub cell: Vec<u32>,
    /// The name of that cell.
    pub start: usize,
    /// The trace of the first child.
    pub trace: Vec<u64>,
}

impl Fork {
    /// The children of a node that is equivalent to this one. It has the same cells: only a collision of
    /// hashes lets any other node come this far.
    pub fn children(&self, tree: &Tree) -> Option<Vec<u32>> {
        tree.partition().cell_at(self.start, self.cell.len()).map(<[u32]>::to_vec)
    }
}

/// Leaves the tree at the path's leaf.
pub(super) fn first_path(tree: &mut Tree, selector: Selector) -> Vec<Fork> {
    tree.go_to(&[]);
    let mut forks = Vec::new();
    while !tree.is_leaf() {
        let mut cell = tree.target_cell(selector);
        // Chains tend to have the least points as their base, and that saves base changes.
        cell.sort_unstable();
        let start = tree.partition().cell_of(cell[0] as usize);
        let (mut path, mut least) = (tree.path().to_vec(), None::<Vec<u64>>);
        // A poor choice in a huge cell leaves a huge cell below it, so a few children compete.
        let samples = if cell.len() >= WIDE && tree.has_many_orbits_on(&cell) { SAMPLES } else { 1 };
        for at in (0..cell.len()).step_by(cell.len().div_ceil(samples)) {
            tree.go_to(&path);
            let mut trace = least.as_deref().map_or_else(Trace::free, Trace::at_most);
            if tree.descend(cell[at], &mut trace).is_ok()
                && let Some(better) = trace.improvement()
            {
                least = Some(better);
                cell.swap(0, at);
                if tree.is_leaf() {
                    break;
                }
            }
        }
        path.push(cell[0]);
        tree.go_to(&path);
        forks.push(Fork { cell, start, trace: least.unwrap_or_default() });
    }
    forks
}
