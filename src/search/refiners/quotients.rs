//! The blocks and directions of a [tower](crate::search::tower), tied to the points below them.
//!
//! Invariant: the normalizer keeps the tower, with the affine space or the orientations of each block.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Refiner, View};
use crate::control::spend;
use crate::perm::Perm;
use crate::search::blocks::Geometry;
use crate::search::graph::GraphBuilder;
use crate::search::hash::{add, mix, pair};
use crate::search::partition::Partition;
use crate::search::tower::{Block, Tower, combine};
use crate::search::walk::{Domain, Owner};

/// The points that lie under a block of some layer.
pub(in crate::search) struct Summit {
    pub height: usize,
    pub points: Rc<[usize]>,
}

/// Adds the tower's directions and blocks to the graph. The summits come highest first.
pub(in crate::search) fn draw(
    tower: &Tower,
    owner: Owner,
    degree: usize,
    graph: &mut GraphBuilder,
) -> (Domain, Vec<Summit>) {
    let domain = Domain { points: degree, first_extra: graph.size(), size: tower.group.chain.degree() };
    for (height, layer) in tower.layers.iter().enumerate() {
        layer
            .blocks
            .iter()
            .flat_map(|block| block.directions.clone())
            .for_each(|_| _ = owner.with(height as u32).part(graph));
    }
    let mut under: Vec<Rc<[usize]>> = (0..degree).map(|point| Rc::from([point])).collect();
    let mut summits = Vec::new();
    for (height, layer) in tower.layers.iter().enumerate() {
        let label = owner.with(!(height as u32));
        for block in &layer.blocks {
            let mut points: Vec<usize> =
                block.members.iter().flat_map(|&member| under[member].iter().copied()).collect();
            points.sort_unstable();
            points.dedup();
            let points: Rc<[usize]> = points.into();
            under.extend(block.directions.clone().map(|_| points.clone()));
            let first = domain.vertex(block.directions.start);
            let hub = if block.directions.len() == 1 { first } else { label.part(graph) };
            block.members.iter().for_each(|&member| graph.arc(domain.vertex(member), hub, label.color));
            summits.push(Summit { height, points: points.clone() });
            for i in (0..block.directions.len()).filter(|_| hub != first) {
                graph.arc(hub, first + i, label.color);
                if let Geometry::Affine(prime) = layer.geometry {
                    for factor in 2..prime.min(8) {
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
pub(in crate::search) struct DirectionRefiner {
    walk: usize,
    tower: Rc<Tower>,
    /// The addition table of the space of each size.
    sums: FxHashMap<usize, Vec<u8>>,
}

impl DirectionRefiner {
    pub fn new(walk: usize, tower: Rc<Tower>) -> Self {
        Self { walk, tower, sums: FxHashMap::default() }
    }
}

impl Refiner for DirectionRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let domain = view.walks[self.walk].domain;
        let cell = |member: usize| view.partition.cell_of(domain.vertex(member));
        let alone = |member: usize| view.partition.is_singleton(domain.vertex(member));
        for layer in &self.tower.layers {
            for block in layer.blocks.iter().filter(|block| block.directions.len() > 1) {
                let uniform = block.members.iter().all(|&member| cell(member) == cell(block.members[0]));
                if uniform || block.members.iter().copied().chain(block.directions.clone()).all(alone) {
                    continue;
                }
                if let Geometry::Affine(prime) = layer.geometry {
                    let size = block.members.len();
                    let table = || (0..size * size).map(|at| combine(at / size, at % size, 1, prime) as u8).collect();
                    weigh_translations(
                        block,
                        self.sums.entry(size).or_insert_with(table),
                        domain,
                        view.partition.tags(),
                        weights,
                    );
                } else {
                    weigh_orientations(block, domain, view.partition, weights);
                }
            }
        }
    }
}

/// The cells order a discrete block, and that is one of its orientations. If two members still share
/// a cell, each orientation puts another one of them first.
fn weigh_orientations(block: &Block, domain: Domain, partition: &Partition, weights: &mut [u32]) {
    let vertex = |place: usize| domain.vertex(block.members[place]);
    let mut order: Vec<usize> = (0..block.members.len()).collect();
    order.sort_unstable_by_key(|&place| partition.cell_of(vertex(place)));
    let ties: Vec<&[usize]> =
        order.windows(2).filter(|w| partition.cell_of(vertex(w[0])) == partition.cell_of(vertex(w[1]))).collect();
    if ties.len() > 1 {
        return;
    }
    let even = usize::from(Perm::from_images(&order).is_even());
    let orientations = [even, 1 - even].map(|side| domain.vertex(block.directions.start + side));
    match ties.first() {
        None => add(&mut weights[orientations[0]], mix(1)),
        Some(tie) => {
            (0..2).for_each(|side| add(&mut weights[vertex(tie[side])], mix(partition.tags()[orientations[side]])))
        }
    }
}

fn weigh_translations(block: &Block, sums: &[u8], domain: Domain, tags: &[u32], weights: &mut [u32]) {
    spend(8 * block.members.len().pow(2));
    for (i, direction) in block.directions.clone().map(|member| domain.vertex(member)).enumerate() {
        for (&member, &sum) in block.members.iter().zip(&sums[(i + 1) * block.members.len()..]) {
            let (from, to) = (domain.vertex(member), domain.vertex(block.members[sum as usize]));
            let hash = pair(pair(tags[from], tags[to]), tags[direction]);
            add(&mut weights[from], hash);
            add(&mut weights[to], hash.rotate_left(11));
            add(&mut weights[direction], hash.rotate_left(22));
        }
    }
}
