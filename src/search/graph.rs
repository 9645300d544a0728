//! The incidence graph: coloured vertices and labelled edges that every automorphism keeps.
//!
//! Its vertices are the points, the parts of a nested object, and what the refiners derive from a
//! group once and for all, such as blocks and code words.

use super::hash::{add, mix, pair};
use super::partition::Partition;
use super::trace::{Refined, Trace};
use crate::control::spend;

pub(super) struct GraphBuilder {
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
        self.links.iter().for_each(|(ends, _)| ends.iter().for_each(|&end| starts[end as usize] += 1));
        (0..size).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let mut neighbours = vec![(0, 0); 2 * self.links.len()];
        for (ends, labels) in self.links {
            spend(2);
            for side in 0..2 {
                let start = &mut starts[ends[side] as usize];
                *start -= 1;
                neighbours[*start] = (ends[1 - side], labels[side]);
            }
        }
        let (weights, touched) = (vec![0; size], vec![Vec::new(); size]);
        (Graph { starts, neighbours, weights, seen: vec![false; size], touched, cells: Vec::new() }, self.colors)
    }
}

pub(super) struct Graph {
    starts: Vec<usize>,
    /// (vertex, label)
    neighbours: Vec<(u32, u32)>,
    weights: Vec<u32>,
    seen: Vec<bool>,
    /// By cell: its members that the splitter reaches.
    touched: Vec<Vec<u32>>,
    cells: Vec<usize>,
}

impl Graph {
    /// Splits cells until the members of each have the same neighbours in every cell.
    pub fn refine(&mut self, partition: &mut Partition, trace: &mut Trace) -> Refined {
        if self.neighbours.is_empty() {
            return Ok(());
        }
        while !partition.is_discrete()
            && let Some(splitter) = partition.next_splitter()
        {
            self.count_neighbours(partition, splitter);
            if self.cells.is_empty() {
                continue;
            }
            self.cells.sort_unstable();
            let mut hash = splitter as u32;
            for cell in self.cells.drain(..) {
                hash = pair(hash, partition.split_off(cell, &self.touched[cell], |vertex| self.weights[vertex]));
                for vertex in self.touched[cell].drain(..) {
                    (self.weights[vertex as usize], self.seen[vertex as usize]) = (0, false);
                }
            }
            trace.record(partition.point_cells(), hash)?;
        }
        Ok(())
    }

    fn count_neighbours(&mut self, partition: &Partition, splitter: usize) {
        for &member in partition.members(splitter) {
            let neighbours = &self.neighbours[self.starts[member as usize]..self.starts[member as usize + 1]];
            spend(neighbours.len() + 1);
            for &(vertex, label) in neighbours {
                let at = vertex as usize;
                if !self.seen[at] {
                    if partition.is_singleton(at) {
                        continue;
                    }
                    self.seen[at] = true;
                    let cell = partition.cell_of(at);
                    if self.touched[cell].is_empty() {
                        self.cells.push(cell);
                    }
                    self.touched[cell].push(vertex);
                }
                add(&mut self.weights[at], label);
            }
        }
    }
}
