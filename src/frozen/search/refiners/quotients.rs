//! The blocks and directions of a [tower](crate::frozen::search::tower), tied to the points below them.
//!
//! Invariant: the normalizer keeps the tower, with the affine space or the orientations of each block.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Refiner, View};
use crate::control::spend;
use crate::frozen::hash::{add, mix, pair, stir};
use crate::frozen::search::tower::Tower;
use crate::frozen::search::tower::blocks::Geometry;
use crate::frozen::search::tree::graph::GraphBuilder;
use crate::frozen::search::tree::owner::{Domain, Owner};
use crate::frozen::search::tree::partition::Partition;
use crate::linear::combine;
use crate::perm::Perm;

/// A summit: the points that lie under one block of some layer. Selectors tell the highest summits apart first.
pub(crate) struct Summit {
    pub height: usize,
    pub points: Rc<[usize]>,
    /// The vertices of the block's directions.
    pub directions: Range<usize>,
}

/// Adds the tower's directions and blocks to the graph. The summits come highest first.
pub(crate) fn draw(
    tower: &Tower,
    owner: Owner,
    degree: usize,
    multiples: usize,
    graph: &mut GraphBuilder,
) -> (Domain, Vec<Summit>) {
    let domain = Domain { points: degree, first_extra: graph.size(), size: tower.group.chain.degree() };
    for (height, layer) in tower.layers.iter().enumerate() {
        for _ in layer.blocks.iter().flat_map(|block| block.directions.clone()) {
            owner.with(height as u32).part(graph);
        }
    }
    // For each direction, the points under its block.
    let mut under: Vec<Rc<[usize]>> = Vec::with_capacity(domain.size - degree);
    let mut summits = Vec::new();
    for (height, layer) in tower.layers.iter().enumerate() {
        let label = owner.with(!(height as u32));
        for block in &layer.blocks {
            let mut points = Vec::with_capacity(degree);
            for &member in &block.members {
                match member.checked_sub(degree) {
                    Some(direction) => points.extend_from_slice(&under[direction]),
                    None => points.push(member),
                }
            }
            points.sort_unstable();
            points.dedup();
            let points: Rc<[usize]> = points.into();
            under.extend(block.directions.clone().map(|_| points.clone()));
            let first = domain.vertex(block.directions.start);
            let hub = if block.directions.len() == 1 { first } else { label.part(graph) };
            for &member in block.members.iter() {
                graph.arc(domain.vertex(member), hub, label.color);
            }
            summits.push(Summit { height, points: points.clone(), directions: first..first + block.directions.len() });
            for i in (0..block.directions.len()).filter(|_| hub != first) {
                graph.arc(hub, first + i, label.color);
                if let Geometry::Affine(prime) = layer.geometry {
                    for factor in 2..prime.min(multiples) {
                        graph.arc(
                            first + i,
                            first + combine(0, i + 1, factor, prime) - 1,
                            pair(label.color, factor as u32),
                        );
                    }
                }
            }
        }
    }
    summits.sort_by_key(|summit| std::cmp::Reverse(summit.height));
    (domain, summits)
}

/// Relates each direction to the pairs of members that it joins, or to the orders that it orients.
pub(crate) struct DirectionRefiner {
    blocks: Vec<Directed>,
}

/// A block with several directions, by vertices.
struct Directed {
    members: Vec<u32>,
    directions: Range<usize>,
    /// The addition table, if the block is affine.
    sums: Option<Rc<[u8]>>,
}

impl DirectionRefiner {
    pub fn new(tower: &Tower, domain: Domain) -> Self {
        let (mut tables, mut blocks) = (FxHashMap::default(), Vec::new());
        for layer in &tower.layers {
            for block in layer.blocks.iter().filter(|block| block.directions.len() > 1) {
                let size = block.members.len();
                let table = |prime| (0..size * size).map(|at| combine(at / size, at % size, 1, prime) as u8).collect();
                let sums = match layer.geometry {
                    Geometry::Affine(prime) => Some(Rc::clone(tables.entry(size).or_insert_with(|| table(prime)))),
                    Geometry::Oriented => None,
                };
                let members = block.members.iter().map(|&member| domain.vertex(member) as u32).collect();
                let first = domain.vertex(block.directions.start);
                blocks.push(Directed { members, directions: first..first + block.directions.len(), sums });
            }
        }
        Self { blocks }
    }
}

impl Refiner for DirectionRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let (partition, tags) = (view.partition, view.partition.tags());
        for block in &self.blocks {
            let members = || block.members.iter().map(|&member| member as usize);
            let is_uniform = members().all(|member| tags[member] == tags[block.members[0] as usize]);
            if is_uniform || block.directions.clone().chain(members()).all(|vertex| partition.is_singleton(vertex)) {
                continue;
            }
            match &block.sums {
                Some(sums) => weigh_translations(block, sums, tags, weights),
                None => weigh_orientations(block, partition, weights),
            }
        }
    }
}

/// The cells order a discrete block, and that is one of its orientations. If two members still share
/// a cell, each orientation puts another one of them first.
fn weigh_orientations(block: &Directed, partition: &Partition, weights: &mut [u32]) {
    let vertex = |place: usize| block.members[place] as usize;
    let mut order: Vec<usize> = (0..block.members.len()).collect();
    order.sort_unstable_by_key(|&place| partition.cell_of(vertex(place)));
    let ties: Vec<&[usize]> =
        order.windows(2).filter(|w| partition.cell_of(vertex(w[0])) == partition.cell_of(vertex(w[1]))).collect();
    if ties.len() > 1 {
        return;
    }
    let even = usize::from(Perm::from_images(&order).is_even());
    let orientations = [even, 1 - even].map(|side| block.directions.start + side);
    match ties.first() {
        None => add(&mut weights[orientations[0]], mix(1)),
        Some(tie) => {
            for side in 0..2 {
                add(&mut weights[vertex(tie[side])], mix(partition.tags()[orientations[side]]));
            }
        }
    }
}

fn weigh_translations(block: &Directed, sums: &[u8], tags: &[u32], weights: &mut [u32]) {
    spend(8 * sums.len());
    for (direction, sums) in block.directions.clone().zip(sums.chunks_exact(block.members.len()).skip(1)) {
        let (tag, mut total) = (tags[direction].rotate_left(19), 0);
        for (&from, &sum) in block.members.iter().zip(sums) {
            let (from, to) = (from as usize, block.members[sum as usize] as usize);
            let hash = stir((tags[from] ^ tag).wrapping_add(tags[to].rotate_left(7)));
            add(&mut weights[from], hash);
            add(&mut weights[to], hash.rotate_left(11));
            add(&mut total, hash.rotate_left(22));
        }
        add(&mut weights[direction], total);
    }
}
