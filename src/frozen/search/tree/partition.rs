//! An ordered partition of the vertices, with splits that can be undone.
//!
//! The points are the vertices `0..degree`, and fill the positions `0..degree`. A cell is named by
//! its first position. Cell names and the order of the singletons are invariant; the order inside a
//! cell is not.

use std::collections::VecDeque;

use crate::control::spend;
use crate::frozen::hash::{mix, pair, stir};
use crate::perm::Perm;

pub(crate) struct Partition {
    degree: usize,
    vertices: Vec<u32>,
    position: Vec<u32>,
    cell_of: Vec<u32>,
    /// By vertex: a hash of its cell's name.
    tags: Vec<u32>,
    /// By cell name.
    lengths: Vec<u32>,
    point_cells: usize,
    singletons: Vec<u32>,
    /// The cells split off so far, in order.
    trail: Vec<u32>,
    /// Cells by which the incidence graph has yet to refine.
    splitters: VecDeque<u32>,
    queued: Vec<bool>,
    keys: Vec<u64>,
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    splits: usize,
    singletons: usize,
}

impl Partition {
    /// The classes of points in order, then all other vertices as one cell.
    pub fn new(classes: &[Vec<usize>], size: usize) -> Self {
        let degree = classes.iter().map(Vec::len).sum();
        let others: Vec<usize> = (degree..size).collect();
        let mut partition = Self {
            degree,
            vertices: Vec::with_capacity(size),
            position: vec![0; size],
            cell_of: vec![0; size],
            tags: vec![0; size],
            lengths: vec![0; size],
            point_cells: classes.iter().filter(|class| !class.is_empty()).count(),
            singletons: Vec::new(),
            trail: Vec::new(),
            splitters: VecDeque::new(),
            queued: vec![false; size],
            keys: Vec::new(),
        };
        for class in classes.iter().chain([&others]).filter(|class| !class.is_empty()) {
            let cell = partition.vertices.len();
            for &vertex in class {
                partition.position[vertex] = partition.vertices.len() as u32;
                partition.vertices.push(vertex as u32);
            }
            partition.name(cell, cell + class.len(), cell);
            partition.lengths[cell] = class.len() as u32;
            partition.enqueue(cell);
            partition.note_singleton(cell);
        }
        partition
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn size(&self) -> usize {
        self.vertices.len()
    }

    #[inline]
    pub fn cell_of(&self, vertex: usize) -> usize {
        self.cell_of[vertex] as usize
    }

    #[inline]
    pub fn members(&self, cell: usize) -> &[u32] {
        &self.vertices[cell..cell + self.lengths[cell] as usize]
    }

    /// The members of the cell that starts at this position, if there is one and it has this length.
    pub fn cell_at(&self, start: usize, length: usize) -> Option<&[u32]> {
        let is_cell = self.cell_of(self.vertices[start] as usize) == start && self.lengths[start] as usize == length;
        is_cell.then(|| self.members(start))
    }

    #[inline]
    pub fn is_singleton(&self, vertex: usize) -> bool {
        self.lengths[self.cell_of(vertex)] == 1
    }

    #[inline]
    pub fn tags(&self) -> &[u32] {
        &self.tags
    }

    /// The vertices that are alone in their cells, in the order in which they became so.
    #[inline]
    pub fn singletons(&self) -> &[u32] {
        &self.singletons
    }

    /// The number of splits so far. It grows exactly when the partition gets finer.
    pub fn splits(&self) -> usize {
        self.trail.len()
    }

    pub fn point_cells(&self) -> usize {
        self.point_cells
    }

    pub fn is_discrete(&self) -> bool {
        self.point_cells == self.degree
    }

    /// The cells of points, in order.
    pub fn cells(&self) -> impl Iterator<Item = &[u32]> {
        let starts = std::iter::successors(Some(0), |&cell| Some(cell + *self.lengths.get(cell)? as usize));
        starts.take_while(|&cell| cell < self.degree).map(|cell| self.members(cell))
    }

    /// The cells of more than one point.
    pub fn open_cells(&self) -> impl Iterator<Item = &[u32]> {
        self.cells().filter(|cell| cell.len() > 1)
    }

    /// Sends each point to its position.
    pub fn labeling(&self) -> Perm {
        Perm::from_fn(self.degree, |point| self.position[point] as usize)
    }

    /// The position of each vertex.
    pub fn positions(&self) -> &[u32] {
        &self.position
    }

    pub fn next_splitter(&mut self) -> Option<usize> {
        let cell = self.splitters.pop_front()? as usize;
        self.queued[cell] = false;
        Some(cell)
    }

    pub fn clear_splitters(&mut self) {
        while self.next_splitter().is_some() {}
    }

    /// Makes `vertex` a cell of its own, after the rest of its cell.
    pub fn individualize(&mut self, vertex: usize) {
        let cell = self.cell_of(vertex);
        let last = cell + self.lengths[cell] as usize - 1;
        if last > cell {
            self.move_to(vertex as u32, last);
            self.lengths[cell] -= 1;
            self.lengths[last] = 1;
            self.name(last, last + 1, last);
            self.trail.push(last as u32);
            self.point_cells += usize::from(cell < self.degree);
            self.singletons.push(vertex as u32);
            self.note_singleton(cell);
            self.enqueue(last);
        }
    }

    #[inline]
    fn move_to(&mut self, vertex: u32, position: usize) {
        let (old, displaced) = (self.position[vertex as usize], self.vertices[position]);
        self.vertices.swap(old as usize, position);
        self.position[displaced as usize] = old;
        self.position[vertex as usize] = position as u32;
    }

    /// Splits every cell by `weights`. Returns a hash of the cells with their weights.
    pub fn split_all(&mut self, weights: &[u32]) -> u32 {
        spend(self.size());
        let hash =
            self.tags.iter().zip(weights).fold(0u32, |sum, (&tag, &weight)| sum.wrapping_add(stir(tag ^ weight)));
        let mut cell = 0;
        while let Some(&length) = self.lengths.get(cell) {
            if length > 1 {
                let members = self.members(cell);
                let first = weights[members[0] as usize];
                if members[1..].iter().any(|&vertex| weights[vertex as usize] != first) {
                    self.sort_and_cut(cell, cell, |vertex| weights[vertex]);
                }
            }
            cell += length as usize;
        }
        hash
    }

    /// Moves `some` members of `cell` to its end and splits them by weight. The cost does not depend
    /// on the other members. Returns a hash of the new cells with their weights.
    pub fn split_off(&mut self, cell: usize, some: &[u32], weight: impl Fn(usize) -> u32) -> u32 {
        let (mut from, first) = (cell + self.lengths[cell] as usize, weight(some[0] as usize));
        if cell + some.len() == from && some.iter().all(|&vertex| weight(vertex as usize) == first) {
            return pair(cell as u32, first);
        }
        for &vertex in some {
            from -= 1;
            self.move_to(vertex, from);
        }
        self.sort_and_cut(cell, from, weight)
    }

    /// Sorts the end of `cell`, from position `from`, and cuts there and wherever the weight changes.
    fn sort_and_cut(&mut self, cell: usize, from: usize, weight: impl Fn(usize) -> u32) -> u32 {
        let end = cell + self.lengths[cell] as usize;
        spend(4 * (end - from));
        let mut keys = std::mem::take(&mut self.keys);
        keys.clear();
        keys.extend(self.vertices[from..end].iter().map(|&v| u64::from(weight(v as usize)) << 32 | u64::from(v)));
        sort_by_weight(&mut keys);
        for (at, &key) in (from..).zip(&keys) {
            self.vertices[at] = key as u32;
            self.position[key as u32 as usize] = at as u32;
        }
        let (before, mut start, mut hash) = (self.trail.len(), from, 0);
        self.lengths[cell] = (from - cell) as u32;
        for run in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
            self.lengths[start] = run.len() as u32;
            if start != cell {
                self.name(start, start + run.len(), start);
                self.trail.push(start as u32);
            }
            hash = pair(pair(hash, start as u32), (run[0] >> 32) as u32);
            start += run.len();
        }
        self.keys = keys;
        if self.trail.len() > before {
            self.register(cell, before);
        }
        hash
    }

    /// Books the fragments of `cell`, which are on the trail from `before` on. By Hopcroft's rule a
    /// largest fragment need not be a splitter, unless the whole cell was still waiting to be one.
    fn register(&mut self, cell: usize, before: usize) {
        let count = self.trail.len() - before;
        if cell < self.degree {
            self.point_cells += count;
        }
        let fragment = |this: &Self, i: usize| if i == 0 { cell } else { this.trail[before + i - 1] as usize };
        let largest = (0..=count).rev().map(|i| fragment(self, i)).max_by_key(|&part| self.lengths[part]);
        let spared = largest.filter(|_| !self.queued[cell]);
        for i in (0..=count).rev() {
            let part = fragment(self, i);
            self.note_singleton(part);
            if Some(part) != spared {
                self.enqueue(part);
            }
        }
    }

    fn note_singleton(&mut self, cell: usize) {
        if self.lengths[cell] == 1 {
            self.singletons.push(self.vertices[cell]);
        }
    }

    fn enqueue(&mut self, cell: usize) {
        if !std::mem::replace(&mut self.queued[cell], true) {
            if self.lengths[cell] == 1 {
                self.splitters.push_front(cell as u32)
            } else {
                self.splitters.push_back(cell as u32)
            }
        }
    }

    fn name(&mut self, from: usize, to: usize, cell: usize) {
        let tag = mix(cell as u32);
        for &vertex in &self.vertices[from..to] {
            self.cell_of[vertex as usize] = cell as u32;
            self.tags[vertex as usize] = tag;
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { splits: self.trail.len(), singletons: self.singletons.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.clear_splitters();
        self.singletons.truncate(mark.singletons);
        // From left to right, each vertex is renamed once.
        self.trail[mark.splits..].sort_unstable();
        for i in mark.splits..self.trail.len() {
            let cell = self.trail[i] as usize;
            let length = self.lengths[cell];
            let previous = self.cell_of(self.vertices[cell - 1] as usize);
            self.name(cell, cell + length as usize, previous);
            self.lengths[previous] += length;
            self.point_cells -= usize::from(cell < self.degree);
        }
        self.trail.truncate(mark.splits);
    }
}

/// Sorts by the upper halves. A cell mostly splits into a few parts, so the two extreme weights are
/// set apart first.
fn sort_by_weight(keys: &mut [u64]) {
    let (length, weight) = (keys.len(), |key: u64| (key >> 32) as u32);
    let (least, most) = keys.iter().fold((u32::MAX, 0), |(a, b), &key| (a.min(weight(key)), b.max(weight(key))));
    if least == most {
        return;
    }
    // Without branches: the lightest keys go to the front, and then the heaviest to the back.
    let mut front = 0;
    for at in 0..length {
        keys.swap(at, front);
        front += usize::from(weight(keys[front]) == least);
    }
    let mut middle = front;
    for at in front..length {
        keys.swap(at, middle);
        middle += usize::from(weight(keys[middle]) != most);
    }
    keys[front..middle].sort_unstable_by_key(|&key| weight(key));
}
