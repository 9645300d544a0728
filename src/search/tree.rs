//! The search tree: going down to a child individualizes a point and refines.

use std::cmp::Reverse;
use std::rc::Rc;

use super::graph::Graph;
use super::lift::Lift;
use super::partition::{Mark, Partition};
use super::refiners::quotients::Summit;
use super::refiners::{Hint, Refiner, View};
use super::stabilizers::Stabilizer;
use super::tower::{Block, Layer, Tower};
use super::trace::{Pruned, Refined, Trace};
use super::walk::Walk;
use crate::control::count_search_node;
use crate::group::StabChain;
use crate::perm::Perm;

/// How the cell to branch on is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Selector {
    /// The fewest orbits of the group's stabilizer, since only those need to be told apart.
    FewestOrbits,
    /// As `FewestOrbits`, but first a cell that splits the coarsest blocks.
    BlocksFirst,
    /// As `BlocksFirst`, but the directions of the points' blocks, if the tree can branch on those. Their
    /// origins are then left to linear algebra.
    Directions,
    Largest,
    Smallest,
}

/// All that refining needs. [`structure`](super::structure) makes it from an object.
pub(super) struct Parts {
    pub graph: Graph,
    pub partition: Partition,
    pub walks: Vec<Walk>,
    /// Cheapest first. A tier runs only when those before it split nothing.
    pub tiers: Vec<Vec<Box<dyn Refiner>>>,
    /// The walk through the ambient group, if that is not given by colours.
    pub ambient: Option<usize>,
    /// The walk through a group that every automorphism normalizes.
    pub guide: Option<usize>,
    /// The vertices of that group's quotient actions, highest first.
    pub summits: Vec<Summit>,
    /// That group's tower, if the group is the whole object and its lowest layer is affine. The directions are
    /// then the vertices right after the points.
    pub tower: Option<Rc<Tower>>,
}

/// The tree, standing at one of its nodes.
pub(super) struct Tree {
    parts: Parts,
    path: Vec<u32>,
    /// For each node above: the length of its path, and its partition.
    marks: Vec<(usize, Mark)>,
    weights: Vec<u32>,
    root_trace: Vec<u64>,
    has_hinted: bool,
}

impl Tree {
    pub fn new(parts: Parts) -> Self {
        let weights = vec![0; parts.partition.size()];
        let mut tree =
            Self { parts, path: Vec::new(), marks: Vec::new(), weights, root_trace: Vec::new(), has_hinted: false };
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
        let is_first = !std::mem::replace(&mut self.has_hinted, true);
        let refiners = self.parts.tiers.iter().flatten().filter(|_| is_first);
        refiners.flat_map(|refiner| refiner.hints(&self.parts.walks)).collect()
    }

    /// The way from the points to all vertices that `selector` may choose.
    pub fn lift(&self, selector: Selector) -> Lift {
        Lift {
            points: self.partition().degree(),
            tower: self.parts.tower.clone().filter(|_| selector == Selector::Directions),
        }
    }

    pub fn root_trace(&self) -> &[u64] {
        &self.root_trace
    }

    pub fn is_leaf(&self) -> bool {
        self.parts.partition.is_discrete()
    }

    /// The labeling in the ambient coset that this leaf stands for.
    pub fn labeling(&mut self) -> Perm {
        let Parts { partition, walks, ambient, .. } = &mut self.parts;
        let Some(ambient) = *ambient else { return partition.labeling() };
        walks[ambient].advance(partition);
        walks[ambient].last().stabilizer.to_tree.clone()
    }

    /// The automorphisms that fix the path to this leaf.
    pub fn leaf_group(&self) -> StabChain {
        let degree = self.parts.partition.degree();
        self.parts
            .tiers
            .iter()
            .flatten()
            .find_map(|refiner| refiner.leaf_group(degree))
            .unwrap_or(StabChain::trivial(degree))
    }

    /// Goes to the child that individualizes `points`. If its trace prunes it, the tree stays where it was.
    pub fn descend(&mut self, points: &[u32], trace: &mut Trace) -> Refined {
        self.marks.push((self.path.len(), self.parts.partition.mark()));
        self.path.extend(points);
        self.parts.walks.iter_mut().for_each(Walk::save);
        self.parts.tiers.iter_mut().flatten().for_each(|refiner| refiner.save());
        points.iter().for_each(|&point| self.parts.partition.individualize(point as usize));
        self.refine(trace).inspect_err(|_| self.ascend())
    }

    /// Goes to a child whatever its trace, and returns that.
    pub fn enter(&mut self, points: &[u32]) -> Vec<u64> {
        Trace::whole(|trace| self.descend(points, trace))
    }

    pub fn ascend(&mut self) {
        let (length, mark) = self.marks.pop().expect("the root has no parent");
        self.path.truncate(length);
        self.parts.partition.undo(mark);
        self.parts.walks.iter_mut().for_each(Walk::restore);
        self.parts.tiers.iter_mut().flatten().for_each(|refiner| refiner.restore());
    }

    /// Goes to the node that `path` leads to, one point at a time. Unless that is the root, the tree came
    /// to where it stands in the same way.
    pub fn go_to(&mut self, path: &[u32]) {
        let shared = self.path.iter().zip(path).take_while(|(a, b)| a == b).count();
        while self.path.len() > shared {
            self.ascend();
        }
        path[shared..].iter().for_each(|&point| _ = self.enter(&[point]));
    }

    fn refine(&mut self, trace: &mut Trace) -> Refined {
        count_search_node();
        // A round costs a pass over all vertices, and a long cycle could ask for one round a point.
        let rounds = (40_000 / self.weights.len().max(1)).clamp(8, 40);
        for _ in 0..rounds {
            self.propagate(trace)?;
            if self.is_leaf() || !self.weigh(trace)? {
                break;
            }
        }
        // No splitter is left over, so a node is the same whichever way the search came to it.
        while self.parts.partition.next_splitter().is_some() {}
        trace.mark(self.parts.partition.point_cells())
    }

    fn propagate(&mut self, trace: &mut Trace) -> Refined {
        let Parts { graph, partition, walks, tiers, .. } = &mut self.parts;
        loop {
            graph.refine(partition, trace)?;
            let before = partition.splits();
            tiers.iter_mut().flatten().try_for_each(|refiner| refiner.propagate(walks, partition, trace))?;
            if partition.splits() == before {
                return Ok(());
            }
        }
    }

    /// Runs the tiers until one splits a cell, and tells whether one did.
    fn weigh(&mut self, trace: &mut Trace) -> Result<bool, Pruned> {
        let Parts { graph, partition, walks, tiers, .. } = &mut self.parts;
        walks.iter_mut().for_each(|walk| walk.advance(partition));
        let before = partition.splits();
        for tier in tiers.iter_mut().filter(|tier| !tier.is_empty()) {
            if trace.skips_step() {
                continue;
            }
            self.weights.fill(0);
            let view = View { graph, partition, walks, path: &self.path };
            tier.iter_mut().for_each(|refiner| refiner.weigh(&view, &mut self.weights));
            let hash = partition.split_all(&self.weights);
            trace.record_step(partition.point_cells(), hash, partition.splits() == before)?;
            if partition.splits() > before {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The points to branch on at this node, which is no leaf.
    pub fn target_cell(&self, selector: Selector) -> Vec<u32> {
        let Parts { partition, walks, guide, tower, .. } = &self.parts;
        let guide = guide
            .filter(|_| !matches!(selector, Selector::Largest | Selector::Smallest))
            .map(|guide| &walks[guide].last().stabilizer);
        let urgent = if matches!(selector, Selector::BlocksFirst | Selector::Directions) {
            self.cells_across_summits()
        } else {
            Vec::new()
        };
        let score = |cell: &&[u32]| {
            // The shares of an orbit that lies in the cell add up to one.
            let shares = |group: &Stabilizer| -> u64 {
                cell.iter().map(|&x| u64::from((1 << 30) / group.orbit_length(x as usize) as u32)).sum()
            };
            let plain = if selector == Selector::Smallest { cell.len() as u64 } else { 0 };
            let orbits = guide.map_or(plain, |group| (shares(group) + (1 << 29)) >> 30);
            // Across blocks, a large cell does more to tell the blocks apart than a small one.
            let orbits = if urgent.is_empty() { orbits } else { orbits.min(2) };
            (urgent.binary_search(&partition.cell_of(cell[0] as usize)).is_err(), orbits, Reverse(cell.len()))
        };
        let cell = partition.open_cells().min_by_key(score).expect("the node is no leaf");
        let tower = tower.as_ref().filter(|_| selector == Selector::Directions);
        tower.and_then(|tower| self.directions_for(cell, &tower.layers[0])).unwrap_or(cell).to_vec()
    }

    /// The largest open cell of directions of the blocks that hold `points`, or else of any blocks.
    fn directions_for(&self, points: &[u32], layer: &Layer) -> Option<&[u32]> {
        let partition = &self.parts.partition;
        let largest = |blocks: &mut dyn Iterator<Item = &Block>| {
            let cells = blocks.flat_map(|block| block.directions.clone()).map(|direction| partition.cell_of(direction));
            cells.map(|cell| (partition.members(cell).len(), cell)).max().filter(|&(length, _)| length > 1)
        };
        layer.block_of(points[0] as usize)?;
        let own = largest(&mut points.iter().filter_map(|&point| layer.block_of(point as usize)));
        own.or_else(|| largest(&mut layer.blocks.iter())).map(|(_, cell)| partition.members(cell))
    }

    /// Whether the orbits of the group's stabilizer are tiny beside this cell.
    pub fn has_many_orbits_on(&self, cell: &[u32]) -> bool {
        let stabilizer = self.parts.guide.map(|guide| &self.parts.walks[guide].last().stabilizer);
        stabilizer.is_some_and(|group| 100 * group.orbit_length(cell[0] as usize) < cell.len())
    }

    /// The cells that straddle a block or lie under a proper one with open directions, in the highest layer that has
    /// any. They are sorted.
    fn cells_across_summits(&self) -> Vec<usize> {
        let Parts { partition, summits, .. } = &self.parts;
        let (mut inside, mut across) = (vec![0; partition.degree()], Vec::new());
        for layer in summits.chunk_by(|a, b| a.height == b.height) {
            for summit in layer {
                let cells = || summit.points.iter().map(|&point| partition.cell_of(point));
                cells().for_each(|cell| inside[cell] += 1);
                across.extend(
                    cells().filter(|&cell| {
                        (1..partition.members(cell).len()).contains(&std::mem::take(&mut inside[cell]))
                    }),
                );
                let is_open = summit.directions.clone().any(|direction| !partition.is_singleton(direction));
                if is_open && summit.points.len() < partition.degree() {
                    across.extend(cells().filter(|&cell| partition.members(cell).len() > 1));
                }
            }
            if !across.is_empty() {
                break;
            }
        }
        across.sort_unstable();
        across
    }
}
