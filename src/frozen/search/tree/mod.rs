//! The search tree: going down to a child individualizes a point and refines.

pub(crate) mod graph;
pub(crate) mod lift;
pub(crate) mod owner;
pub(crate) mod partition;
mod selection;
pub(crate) mod trace;
pub(crate) mod track;

use graph::Graph;
use lift::Lift;
use partition::{Mark, Partition};
use trace::{Pruned, Refined, Trace};
use track::Track;

use super::refiners::quotients::Summit;
use super::refiners::{Hint, Refiner, View};
use crate::control::count_search_node;
use crate::frozen::scheme::{Passes, Selector};
use crate::frozen::term::LexChain;
use crate::group::{StabChain, Subgroup};
use crate::perm::Perm;

/// All that refining needs. [`structure`](super::structure) makes it from an object.
pub(crate) struct Parts {
    pub graph: Graph,
    pub partition: Partition,
    pub tracks: Vec<Track>,
    pub passes: Passes,
    /// Cheapest first. A tier runs only when those before it split nothing.
    pub tiers: Vec<Vec<Box<dyn Refiner>>>,
    pub leaves: Leaves,
    /// The guide: the track of the first group that every automorphism normalizes. Selectors go by its stabilizers.
    pub guide: Option<usize>,
    /// The vertices of that group's quotient actions, highest first.
    pub summits: Vec<Summit>,
    /// That group's tower, if the group is the whole object and its lowest layer is affine, or the scaffold of the
    /// group, if it is lifted. The directions or the choices are then the vertices right after the points.
    pub lift: Lift,
}

/// How a leaf leads to a labeling in the ambient group.
pub(crate) enum Leaves {
    /// The positions of the points are one.
    Colors,
    /// This track gives the singletons their least labels.
    Track(usize),
    /// The one that leaves the least permutation to go to the positions.
    Least(LexChain),
}

/// The tree, standing at one of its nodes.
pub(crate) struct Tree {
    parts: Parts,
    path: Vec<u32>,
    /// For each node above: the length of its path, and its partition.
    marks: Vec<(usize, Mark)>,
    weights: Vec<u32>,
    root_trace: Vec<u64>,
    has_hinted: bool,
    nodes: usize,
}

impl Tree {
    pub fn new(parts: Parts) -> Self {
        let weights = vec![0; parts.partition.size()];
        let mut tree = Self {
            parts,
            path: Vec::new(),
            marks: Vec::new(),
            weights,
            root_trace: Vec::new(),
            has_hinted: false,
            nodes: 0,
        };
        tree.root_trace = Trace::whole(|trace| tree.refine(trace));
        tree
    }

    pub fn partition(&self) -> &Partition {
        &self.parts.partition
    }

    pub fn path(&self) -> &[u32] {
        &self.path
    }

    /// The refiners' hints. They are given once.
    pub fn take_hints(&mut self) -> Vec<Hint> {
        if std::mem::replace(&mut self.has_hinted, true) {
            return Vec::new();
        }
        self.parts.tiers.iter().flatten().flat_map(|refiner| refiner.hints(&self.parts.tracks)).collect()
    }

    /// The way from the points to all vertices that `selector` may choose.
    pub fn lift(&self, selector: Selector) -> Lift {
        match (selector, &self.parts.lift) {
            (Selector::Directions, Lift::Directions(..)) | (Selector::Choices, Lift::Choices(_)) => {
                self.parts.lift.clone()
            }
            _ => Lift::Points(self.partition().degree()),
        }
    }

    /// The vertices of all nodes that were refined so far.
    pub fn work(&self) -> usize {
        self.nodes.saturating_mul(self.weights.len())
    }

    pub fn root_trace(&self) -> &[u64] {
        &self.root_trace
    }

    pub fn is_leaf(&self) -> bool {
        self.parts.partition.is_discrete()
    }

    /// The labeling in the ambient coset that this leaf stands for.
    pub fn labeling(&mut self) -> Perm {
        let Parts { partition, tracks, leaves, .. } = &mut self.parts;
        match leaves {
            Leaves::Colors => partition.labeling(),
            Leaves::Track(track) => {
                tracks[*track].advance(partition);
                tracks[*track].last().stabilizer.to_tree.clone()
            }
            Leaves::Least(chain) => partition.labeling() * &chain.least_in_coset(&partition.labeling()).inverse(),
        }
    }

    /// The automorphisms that fix the path to this leaf.
    pub fn leaf_group(&self) -> Subgroup {
        let degree = self.parts.partition.degree();
        self.parts
            .tiers
            .iter()
            .flatten()
            .find_map(|refiner| refiner.leaf_group(degree))
            .unwrap_or_else(|| Subgroup::from_chain(StabChain::trivial(degree)))
    }

    /// Goes to the child that individualizes `points`. If its trace prunes it, the tree stays where it was.
    pub fn descend(&mut self, points: &[u32], trace: &mut Trace) -> Refined {
        self.marks.push((self.path.len(), self.parts.partition.mark()));
        self.path.extend(points);
        self.parts.tracks.iter_mut().for_each(Track::save);
        for refiner in self.parts.tiers.iter_mut().flatten() {
            refiner.save();
        }
        for &point in points.iter() {
            self.parts.partition.individualize(point as usize);
        }
        let outcome = self.refine(trace);
        if outcome.is_err() {
            self.ascend();
        }
        outcome
    }

    /// Goes to a child whatever its trace, and returns that.
    pub fn enter(&mut self, points: &[u32]) -> Vec<u64> {
        Trace::whole(|trace| self.descend(points, trace))
    }

    pub fn ascend(&mut self) {
        let (length, mark) = self.marks.pop().expect("the root has no parent");
        self.path.truncate(length);
        self.parts.partition.undo(mark);
        self.parts.tracks.iter_mut().for_each(Track::restore);
        for refiner in self.parts.tiers.iter_mut().flatten() {
            refiner.restore();
        }
    }

    /// Goes to the node that `path` leads to, one point at a time. Unless that is the root, the tree came
    /// to where it stands in the same way.
    pub fn go_to(&mut self, path: &[u32]) {
        let shared = self.path.iter().zip(path).take_while(|(a, b)| a == b).count();
        while self.path.len() > shared {
            self.ascend();
        }
        for &point in path[shared..].iter() {
            self.enter(&[point]);
        }
    }

    fn refine(&mut self, trace: &mut Trace) -> Refined {
        count_search_node();
        self.nodes += 1;
        let Passes { vertices, fewest, most } = self.parts.passes;
        for _ in 0..(vertices / self.weights.len().max(1)).clamp(fewest, most) {
            self.propagate(trace)?;
            if self.is_leaf() || !self.weigh(trace)? {
                break;
            }
        }
        // No splitter is left over, so a node is the same whichever way the search came to it.
        self.parts.partition.clear_splitters();
        trace.mark(self.parts.partition.point_cells())
    }

    fn propagate(&mut self, trace: &mut Trace) -> Refined {
        let Parts { graph, partition, tracks, tiers, .. } = &mut self.parts;
        loop {
            graph.refine(partition, trace)?;
            let before = partition.splits();
            for refiner in tiers.iter_mut().flatten() {
                refiner.propagate(tracks, partition, trace)?;
            }
            if partition.splits() == before {
                return Ok(());
            }
        }
    }

    /// Runs the tiers until one splits a cell, and tells whether one did.
    fn weigh(&mut self, trace: &mut Trace) -> Result<bool, Pruned> {
        let Parts { graph, partition, tracks, tiers, .. } = &mut self.parts;
        for track in tracks.iter_mut() {
            track.advance(partition);
        }
        let before = partition.splits();
        for tier in tiers.iter_mut().filter(|tier| !tier.is_empty()) {
            if trace.skips_step() {
                continue;
            }
            self.weights.fill(0);
            let view = View { graph, partition, tracks, path: &self.path };
            for refiner in tier.iter_mut() {
                refiner.weigh(&view, &mut self.weights);
            }
            let hash = partition.split_all(&self.weights);
            trace.record_step(partition.point_cells(), hash, partition.splits() == before)?;
            if partition.splits() > before {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
