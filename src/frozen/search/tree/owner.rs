//! Where a group sits in the incidence graph: the part of the object that owns it, and the vertices that it acts on.

use super::graph::GraphBuilder;
use super::partition::Partition;
use crate::frozen::hash::{add, pair};

/// The part of the object that a group belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Owner {
    /// Equal for all groups that an automorphism might exchange.
    pub color: u32,
    /// The vertex that stands for the group. There is none if every automorphism keeps the group.
    pub vertex: Option<usize>,
}

impl Owner {
    pub fn with(self, detail: u32) -> Self {
        Self { color: pair(self.color, detail), ..self }
    }

    /// A new vertex that belongs to the owner.
    pub fn part(self, graph: &mut GraphBuilder) -> usize {
        let part = graph.vertex(self.color);
        if let Some(vertex) = self.vertex {
            graph.arc(vertex, part, self.color);
        }
        part
    }

    /// All that the partition knows about the owner.
    pub fn tag(self, partition: &Partition) -> u32 {
        self.vertex.map_or(self.color, |vertex| pair(self.color, partition.tags()[vertex]))
    }

    /// Tells the owner's vertex what a refiner found.
    pub fn report(self, weights: &mut [u32], hash: u32) {
        if let Some(vertex) = self.vertex {
            add(&mut weights[vertex], hash);
        }
    }
}

/// The vertices that a group acts on: the points, then a run of further vertices.
#[derive(Clone, Copy)]
pub(crate) struct Domain {
    pub points: usize,
    pub first_extra: usize,
    pub size: usize,
}

impl Domain {
    pub fn points(degree: usize) -> Self {
        Self { points: degree, first_extra: degree, size: degree }
    }

    #[inline]
    pub fn vertex(self, member: usize) -> usize {
        if member < self.points { member } else { member - self.points + self.first_extra }
    }

    #[inline]
    pub fn member(self, vertex: usize) -> Option<usize> {
        if vertex < self.points {
            return Some(vertex);
        }
        Some(vertex.checked_sub(self.first_extra)? + self.points).filter(|&member| member < self.size)
    }

    /// The entries of a table on all vertices that belong to the domain.
    pub fn gather(self, table: &[u32]) -> Vec<u32> {
        [&table[..self.points], &table[self.first_extra..][..self.size - self.points]].concat()
    }

    /// Adds a table on the domain to a table on all vertices.
    pub fn scatter(self, values: &[u32], table: &mut [u32]) {
        let (points, extra) = values.split_at(self.points);
        for (sum, &value) in table.iter_mut().zip(points) {
            add(sum, value);
        }
        for (sum, &value) in table[self.first_extra..].iter_mut().zip(extra) {
            add(sum, value);
        }
    }
}
