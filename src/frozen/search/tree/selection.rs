//! The cell to branch on, as each [`Selector`] picks it.

use std::cmp::Reverse;

use super::lift::Lift;
use super::{Parts, Tree};
use crate::frozen::scheme::Selector;
use crate::frozen::search::tower::{Block, Layer};
use crate::group::Stabilizer;

/// Among the cells that tell blocks apart, orbits are counted only up to here. So a cell that is one orbit still comes
/// first, and of the others the largest, which does most to tell the blocks apart.
const SEVERAL_ORBITS: u64 = 2;

/// The number 1 in the fixed-point sums that count orbits.
const UNIT: u32 = 1 << 30;

/// The number of orbits of `group` in a cell. Each point counts as one over the length of its orbit, so an orbit that
/// lies partly in the cell counts in part. The sum is rounded.
fn orbits_in(cell: &[u32], group: &Stabilizer) -> u64 {
    let shares: u64 = cell.iter().map(|&x| u64::from(UNIT / group.orbit_length(x as usize) as u32)).sum();
    (shares + u64::from(UNIT / 2)) / u64::from(UNIT)
}

impl Tree {
    /// The stabilizer of the singletons in the guide, if there is a guide.
    pub fn guide(&self) -> Option<&Stabilizer> {
        self.parts.guide.map(|guide| &self.parts.tracks[guide].last().stabilizer)
    }

    /// The points to branch on at this node, which is no leaf.
    ///
    /// Open cells are ranked by three things in turn: whether they tell blocks apart, a count that the selector names,
    /// and their length, the longest first.
    pub fn target_cell(&self, selector: Selector) -> Vec<u32> {
        let partition = self.partition();
        if let Some(cell) = self.cell_of_choices().filter(|_| selector == Selector::Choices) {
            return cell.to_vec();
        }
        let urgent = match selector {
            Selector::BlocksFirst | Selector::Directions => self.cells_across_summits(),
            _ => Vec::new(),
        };
        let score = |cell: &&[u32]| {
            let count = match selector {
                Selector::Largest => 0,
                Selector::Smallest => cell.len() as u64,
                _ => self.guide().map_or(0, |group| orbits_in(cell, group)),
            };
            let count = if urgent.is_empty() { count } else { count.min(SEVERAL_ORBITS) };
            (urgent.binary_search(&partition.cell_of(cell[0] as usize)).is_err(), count, Reverse(cell.len()))
        };
        let cell = partition.open_cells().min_by_key(score).expect("the node is no leaf");
        let Lift::Directions(_, tower) = self.lift(selector) else { return cell.to_vec() };
        self.directions_for(cell, &tower.layers[0]).unwrap_or(cell).to_vec()
    }

    /// The smallest open cell of choices, among those whose levels have the fewest blocks to lift through.
    fn cell_of_choices(&self) -> Option<&[u32]> {
        let Parts { partition, tiers, .. } = &self.parts;
        let rank =
            |(cost, choice)| (cost, partition.members(partition.cell_of(choice)).len(), partition.cell_of(choice));
        let choices = tiers.iter().flatten().flat_map(|refiner| refiner.open_choices());
        choices.map(rank).filter(|&(_, length, _)| length > 1).min().map(|(.., cell)| partition.members(cell))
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

    /// The cells that tell blocks apart, sorted. A *summit* is the set of points under one block of the guide's tower.
    /// A cell counts if it lies partly inside a summit, or if it meets a summit whose directions are still open and
    /// which is not all points. Only the highest layer that has such cells is used.
    fn cells_across_summits(&self) -> Vec<usize> {
        let Parts { partition, summits, .. } = &self.parts;
        let (mut inside, mut across) = (vec![0; partition.degree()], Vec::new());
        for layer in summits.chunk_by(|a, b| a.height == b.height) {
            for summit in layer {
                let cells = || summit.points.iter().map(|&point| partition.cell_of(point));
                for cell in cells() {
                    inside[cell] += 1;
                }
                for cell in cells() {
                    if (1..partition.members(cell).len()).contains(&inside[cell]) {
                        across.push(cell);
                    }
                    inside[cell] = 0;
                }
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
