//! Objects under colours that are trees: sets, partitions, permutations, and whatever is nested from disjoint ones.
//!
//! Equal subtrees are found by ranking the nodes from the leaves up, as in Aho, Hopcroft and Ullman's test for tree
//! isomorphism. The automorphisms are then an iterated wreath product. The scheme s2 takes its forms from this order.

mod build;
mod check;

use num_bigint::BigUint;

use crate::Permutation;
use crate::control::spend;
use crate::group::orders::factorial;

/// The vertices are the points, which are the leaves, and then the nodes. The last node is the root.
pub(crate) struct Nesting {
    /// For each point its colour, and for each node its place among the shapes of all nodes.
    ranks: Vec<usize>,
    degree: usize,
    nodes: Vec<Node>,
    /// For each vertex in the tree but the root: its parent, and its index among the children.
    parents: Vec<Option<(u32, u32)>>,
}

struct Node {
    kind: Kind,
    /// Vertices, in canonical order once the node is ranked. There is at least one, except in the root.
    children: Vec<usize>,
    height: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Set,
    Tuple,
    /// Of a permutation, which is the set of its cycles.
    Cycle,
}

#[derive(Default)]
pub(crate) struct Layout {
    /// The points of the object, in an order that is canonical up to its automorphisms.
    pub points: Vec<usize>,
    pub generators: Vec<Permutation>,
    /// Its factors multiply to the number of automorphisms on those points.
    pub order: Vec<BigUint>,
}

impl Nesting {
    fn node(&self, vertex: usize) -> &Node {
        &self.nodes[vertex - self.degree]
    }

    /// Sorts the children of each node and ranks it, the lowest nodes first.
    fn rank(&mut self) {
        let mut next = self.ranks.iter().max().map_or(0, |last| last + 1);
        self.ranks.resize(self.degree + self.nodes.len(), 0);
        let mut by_height: Vec<(usize, usize)> = self.nodes.iter().map(|node| node.height).zip(0..).collect();
        by_height.sort_unstable();
        for level in by_height.chunk_by(|a, b| a.0 == b.0) {
            let mut shapes: Vec<_> = level.iter().map(|&(_, index)| (self.arrange(index), index)).collect();
            shapes.sort_unstable();
            for alike in shapes.chunk_by(|a, b| a.0 == b.0) {
                for &(_, index) in alike {
                    self.ranks[self.degree + index] = next;
                }
                next += 1;
            }
        }
    }

    /// Puts the children of a node in order, and gives its shape.
    fn arrange(&mut self, index: usize) -> (Kind, Vec<usize>) {
        let (Node { kind, children, .. }, ranks) = (&mut self.nodes[index], &self.ranks);
        spend(16 * children.len());
        let ranks_of = |children: &[usize]| children.iter().map(|&child| ranks[child]).collect::<Vec<_>>();
        match kind {
            Kind::Set => children.sort_by_key(|&child| ranks[child]),
            Kind::Cycle => {
                let start = least_rotation(&ranks_of(children));
                children.rotate_left(start);
            }
            Kind::Tuple => {}
        }
        for (place, &child) in (0..).zip(children.iter()) {
            self.parents[child] = Some(((self.degree + index) as u32, place));
        }
        (*kind, ranks_of(children))
    }

    pub fn layout(&self) -> Layout {
        let mut layout = Layout::default();
        self.lay_out(self.ranks.len() - 1, true, &mut layout);
        layout
    }

    /// Of the children of a set that are alike, only the first needs generators.
    fn lay_out(&self, vertex: usize, needs_generators: bool, layout: &mut Layout) {
        if vertex < self.degree {
            return layout.points.push(vertex);
        }
        let Node { kind, children, .. } = self.node(vertex);
        let mut shifts = Vec::new();
        let first = layout.points.len();
        for alike in children.chunk_by(|&a, &b| *kind == Kind::Set && self.ranks[a] == self.ranks[b]) {
            let start = layout.points.len();
            for (index, &child) in alike.iter().enumerate() {
                self.lay_out(child, needs_generators && index == 0, layout);
            }
            let size = (layout.points.len() - start) / alike.len();
            if alike.len() > 1 {
                shifts.push((start..start + 2 * size, size));
                layout.order.push(factorial(alike.len()));
            }
            if alike.len() > 2 {
                shifts.push((start..layout.points.len(), size));
            }
        }
        if *kind == Kind::Cycle {
            let period = period(&children.iter().map(|&child| self.ranks[child]).collect::<Vec<_>>());
            if period < children.len() {
                shifts.push((first..layout.points.len(), period));
                layout.order.push((children.len() / period).into());
            }
        }
        for (range, shift) in shifts.into_iter().filter(|_| needs_generators) {
            let points = &layout.points[range];
            let images = points[shift..].iter().chain(points);
            layout.generators.push(Permutation::from_bijection(points.iter().copied().zip(images.copied())));
        }
    }
}

/// Where the lexicographically least rotation starts. Of two starts that agree on `equal` entries and then differ, the
/// greater is ruled out together with the `equal` starts after it.
fn least_rotation(word: &[usize]) -> usize {
    let (mut starts, mut equal) = ([0, 1], 0);
    while equal < word.len() && starts[0].max(starts[1]) < word.len() {
        let [a, b] = starts.map(|start| word[(start + equal) % word.len()]);
        if a == b {
            equal += 1;
        } else {
            let greater = usize::from(b > a);
            starts[greater] += equal + 1;
            starts[greater] += usize::from(starts[0] == starts[1]);
            equal = 0;
        }
    }
    starts[0].min(starts[1])
}

/// The least rotation that keeps the word.
fn period(word: &[usize]) -> usize {
    let keeps = |&shift: &usize| word.len().is_multiple_of(shift) && word[shift..] == word[..word.len() - shift];
    (1..word.len()).find(keeps).unwrap_or(word.len())
}
