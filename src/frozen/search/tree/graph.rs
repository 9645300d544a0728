//! The incidence graph: coloured vertices and labelled edges that every automorphism keeps.
//!
//! Its vertices are the points, the parts of a nested object, and what the refiners derive from a
//! group once and for all, such as blocks and code words.

use super::partition::Partition;
use super::trace::{Refined, Trace};
use crate::control::spend;
use crate::frozen::hash::{add, mix, pair};

pub(crate) struct GraphBuilder {
    colors: Vec<u32>,
    /// Two ends, and the label that the link has from each.
    links: Vec<([u32; 2], [u32; 2])>,
}

impl GraphBuilder {
    pub fn new(degree: usize) -> Self {
        Self { colors: vec![0; degree], links: Vec::new() }
    }

    pub fn size(&self) -> usize {
        self.colors.len()
    }

    pub fn vertex(&mut self, color: u32) -> usize {
        self.colors.push(mix(color));
        self.colors.len() - 1
    }

    /// Adds to the multiset of a vertex's colours.
    pub fn paint(&mut self, vertex: usize, color: u32) {
        add(&mut self.colors[vertex], mix(color));
    }

    #[inline]
    pub fn arc(&mut self, from: usize, to: usize, label: u32) {
        self.link(from, to, pair(label, 1), pair(label, 2));
    }

    pub fn edge(&mut self, a: usize, b: usize, label: u32) {
        self.link(a, b, mix(label), mix(label));
    }

    #[inline]
    fn link(&mut self, a: usize, b: usize, forward: u32, backward: u32) {
        spend(8);
        self.links.push(([a as u32, b as u32], [forward | 1, backward | 1]));
    }

    /// The graph, and the colour of each vertex.
    pub fn finish(self) -> (Graph, Vec<u32>) {
        let size = self.size();
        let mut starts = vec![0; size + 1];
        for (ends, _) in self.links.iter() {
            for &end in ends.iter() {
                starts[end as usize] += 1;
            }
        }
        for vertex in 0..size {
            starts[vertex + 1] += starts[vertex];
        }
        let mut neighbours = vec![(0, 0); 2 * self.links.len()];
        for (ends, labels) in self.links {
            spend(2);
            for side in 0..2 {
                let start = &mut starts[ends[side] as usize];
                *start -= 1;
                neighbours[*start] = (ends[1 - side], labels[side]);
            }
        }
        let graph = Graph {
            starts,
            neighbours,
            weights: vec![0; size],
            reached: vec![0; size + 1],
            touched: vec![0; size],
            counts: vec![0; size],
            cells: Vec::new(),
        };
        (graph, self.colors)
    }
}

pub(crate) struct Graph {
    starts: Vec<usize>,
    /// (vertex, label)
    neighbours: Vec<(u32, u32)>,
    /// The sum of the labels by which the splitter reaches a vertex. No label is 0.
    weights: Vec<u64>,
    reached: Vec<u32>,
    /// The same vertices by cell: `counts[cell]` of them, from position `cell` on.
    touched: Vec<u32>,
    counts: Vec<u32>,
    cells: Vec<usize>,
}

impl Graph {
    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = u32> {
        self.neighbours[self.starts[vertex]..self.starts[vertex + 1]].iter().map(|&(other, _)| other)
    }

    /// Splits cells until the members of each have the same neighbours in every cell.
    pub fn refine(&mut self, partition: &mut Partition, trace: &mut Trace) -> Refined {
        if self.neighbours.is_empty() {
            return Ok(());
        }
        while !partition.is_discrete()
            && let Some(splitter) = partition.next_splitter()
        {
            if trace.skips_step() {
                continue;
            }
            let (reached, before) = (self.count_neighbours(partition, splitter), partition.splits());
            for &vertex in &self.reached[..reached] {
                let cell = partition.cell_of(vertex as usize);
                if partition.members(cell).len() > 1 {
                    if self.counts[cell] == 0 {
                        self.cells.push(cell);
                    }
                    self.touched[cell + self.counts[cell] as usize] = vertex;
                    self.counts[cell] += 1;
                }
            }
            self.cells.sort_unstable();
            let mut hash = splitter as u32;
            for cell in self.cells.drain(..) {
                let some = &self.touched[cell..][..std::mem::take(&mut self.counts[cell]) as usize];
                hash = pair(hash, partition.split_off(cell, some, |vertex| self.weights[vertex] as u32));
            }
            for &vertex in self.reached[..reached].iter() {
                self.weights[vertex as usize] = 0;
            }
            trace.record_step(partition.point_cells(), hash, partition.splits() == before)?;
        }
        Ok(())
    }

    /// Returns the number of vertices reached.
    fn count_neighbours(&mut self, partition: &Partition, splitter: usize) -> usize {
        let (weights, reached, mut count) = (&mut self.weights[..], &mut self.reached[..], 0);
        for &member in partition.members(splitter) {
            let neighbours = &self.neighbours[self.starts[member as usize]..self.starts[member as usize + 1]];
            spend(neighbours.len() + 1);
            for &(vertex, label) in neighbours {
                let weight = &mut weights[vertex as usize];
                reached[count] = vertex;
                count += usize::from(*weight == 0);
                *weight += u64::from(label);
            }
        }
        count
    }
}
