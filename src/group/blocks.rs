//! Blocks of a transitive group.

use rustc_hash::FxHashSet;

use super::{Orbits, UnionFind};
use crate::control::spend;
use crate::perm::Perm;

/// The finest block system in which `points` lie together, by Atkinson's method. There is none if
/// they would come to lie with a point that is `spoilt`.
fn merged<'a>(
    generators: impl Iterator<Item = &'a Perm> + Clone,
    points: &[usize],
    mut spoilt: Vec<bool>,
) -> Option<UnionFind> {
    spend(spoilt.len());
    let mut classes = UnionFind::new(spoilt.len());
    let mut pairs: Vec<(usize, usize)> = points.iter().map(|&point| (points[0], point)).collect();
    while let Some((a, b)) = pairs.pop() {
        let (a, b) = (classes.find(a), classes.find(b));
        if classes.union(a, b) {
            spoilt[a.min(b)] |= spoilt[a.max(b)];
            if spoilt[a.min(b)] && classes.find(points[0]) == a.min(b) {
                return None;
            }
            let before = pairs.len();
            pairs.extend(generators.clone().map(|g| (g.image(a), g.image(b))).filter(|&images| images != (a, b)));
            spend(4 * (pairs.len() - before));
        }
    }
    Some(classes)
}

/// The finest invariant partition with all of `points` in one part.
pub(super) fn block_system<'a>(
    generators: impl Iterator<Item = &'a Perm> + Clone,
    degree: usize,
    points: &[usize],
) -> Orbits {
    merged(generators, points, vec![false; degree]).expect("no point is spoilt").into_orbits()
}

/// The smallest block that holds `points`, sorted.
pub(crate) fn smallest_block(degree: usize, generators: &[Perm], points: &[usize]) -> Vec<usize> {
    let system = block_system(generators.iter(), degree, points);
    (0..degree).filter(|&point| system.least(point) == system.least(points[0])).collect()
}

/// The minimal blocks of more than one point through point 0.
pub(crate) fn minimal_blocks(degree: usize, generators: &[Perm]) -> Vec<Vec<usize>> {
    // A block that holds a point tried before holds that point's block, so it is not new or not minimal.
    let (mut tried, mut blocks) = (vec![false; degree], Vec::new());
    for point in 1..degree {
        let classes = merged(generators.iter(), &[0, point], tried.clone());
        blocks.extend(classes.map(|mut classes| (point, (0..degree).filter(|&x| classes.find(x) == 0).collect())));
        tried[point] = true;
    }
    let holds_another = |(point, block): &(usize, Vec<usize>)| {
        blocks.iter().any(|(other, _)| other != point && block.binary_search(other).is_ok())
    };
    blocks.iter().filter(|entry| !holds_another(entry)).map(|(_, block)| block.clone()).collect()
}

/// The images of a block.
pub(crate) struct BlockSystem {
    /// Each in the order of one element that leads there from the first.
    pub blocks: Vec<Vec<usize>>,
    /// Generators of a block's stabilizer, as permutations of the places in the block.
    pub local: Vec<Perm>,
}

impl BlockSystem {
    pub fn new(degree: usize, generators: &[Perm], block: Vec<usize>) -> Self {
        let mut place = vec![usize::MAX; degree];
        block.iter().enumerate().for_each(|(i, &x)| place[x] = i);
        let (mut blocks, mut local, mut seen) = (vec![block], Vec::new(), FxHashSet::default());
        for next in 0..degree / blocks[0].len() {
            for generator in generators {
                if place[generator.image(blocks[next][0])] == usize::MAX {
                    let image: Vec<usize> = blocks[next].iter().map(|&x| generator.image(x)).collect();
                    image.iter().enumerate().for_each(|(i, &x)| place[x] = i);
                    blocks.push(image);
                } else {
                    let schreier = generator.restricted(&blocks[next], &place);
                    if !schreier.is_identity() && seen.insert(schreier.clone()) {
                        local.push(schreier);
                    }
                }
            }
        }
        Self { blocks, local }
    }

    /// The different actions of `generators` on the blocks that are not trivial.
    pub fn on_blocks(&self, generators: &[Perm]) -> Vec<Perm> {
        let mut index = vec![0; self.blocks.len() * self.blocks[0].len()];
        self.blocks.iter().enumerate().for_each(|(i, block)| block.iter().for_each(|&x| index[x] = i));
        let firsts: Vec<usize> = self.blocks.iter().map(|block| block[0]).collect();
        let mut actions: Vec<Perm> =
            generators.iter().map(|g| g.restricted(&firsts, &index)).filter(|g| !g.is_identity()).collect();
        actions.sort_unstable();
        actions.dedup();
        actions
    }
}
