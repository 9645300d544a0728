//! An invariant block system of a transitive group, with an affine structure on its blocks if they have one.

use rustc_hash::FxHashSet;

use crate::control::spend;
use crate::group::{StabChain, UnionFind};
use crate::perm::Perm;

/// Larger blocks are not examined for an affine structure.
const LARGEST_AFFINE: usize = 128;

/// What the group keeps inside a block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Geometry {
    /// An affine space over the field of this prime. A block lists its points by their coordinates,
    /// read as digits.
    Affine(usize),
    /// No more than any set has: its orders fall into two orientations.
    Oriented,
}

/// A block system that depends on the group alone, so the normalizer keeps it. The group is
/// transitive on at least two points. The blocks have at least two points.
pub(super) fn invariant_blocks(degree: usize, generators: &[Perm]) -> (Geometry, Vec<Vec<usize>>) {
    if degree == 2 {
        return (Geometry::Affine(2), vec![vec![0, 1]]);
    }
    let minimal = minimal_blocks(degree, generators);
    let peers = |size: usize| minimal.iter().filter(move |block| block.len() == size);
    let size = minimal.iter().map(Vec::len).min_by_key(|&size| (peers(size).count(), size)).expect("a minimal block");
    let block = match peers(size).collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        ref all => {
            smallest_block(degree, generators, all.iter().copied().flatten().copied(), &[]).expect("none is done")
        }
    };
    let (blocks, local) = images(degree, generators, block);
    if blocks[0].len() == 2 {
        return (Geometry::Affine(2), blocks);
    }
    match translations(blocks[0].len(), &local) {
        Some((prime, frame)) => {
            (Geometry::Affine(prime), images(degree, generators, frame.iter().map(|&i| blocks[0][i]).collect()).0)
        }
        None => (Geometry::Oriented, blocks),
    }
}

/// The minimal blocks through point 0.
fn minimal_blocks(degree: usize, generators: &[Perm]) -> Vec<Vec<usize>> {
    let (mut done, mut blocks) = (vec![false; degree], Vec::new());
    for point in 1..degree {
        blocks.extend(smallest_block(degree, generators, [point], &done).map(|block| (point, block)));
        done[point] = true;
    }
    let holds_another = |(point, block): &(usize, Vec<usize>)| {
        blocks.iter().any(|(other, _)| other != point && block.binary_search(other).is_ok())
    };
    blocks.iter().filter(|entry| !holds_another(entry)).map(|(_, block)| block.clone()).collect()
}

/// The smallest block that holds 0 and `points`, by Atkinson's method. There is none if it would
/// hold a point that is `done`: it then holds that point's block, and is not new or not minimal.
fn smallest_block(
    degree: usize,
    generators: &[Perm],
    points: impl IntoIterator<Item = usize>,
    done: &[bool],
) -> Option<Vec<usize>> {
    spend(degree);
    let (mut classes, mut spoilt) = (UnionFind::new(degree), done.to_vec());
    spoilt.resize(degree, false);
    let mut pairs: Vec<(usize, usize)> = points.into_iter().map(|point| (0, point)).collect();
    while let Some((a, b)) = pairs.pop() {
        let (a, b) = (classes.find(a), classes.find(b));
        if classes.union(a, b) {
            spoilt[a.min(b)] |= spoilt[a.max(b)];
            if spoilt[0] {
                return None;
            }
            pairs.extend(generators.iter().map(|g| (g.image(a), g.image(b))));
        }
    }
    Some((0..degree).filter(|&x| classes.find(x) == 0).collect())
}

/// The images of a block, each in the order of one element that leads there, and the Schreier
/// generators of the block's stabilizer as permutations of the places in the block.
fn images(degree: usize, generators: &[Perm], block: Vec<usize>) -> (Vec<Vec<usize>>, Vec<Perm>) {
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
                if seen.insert(schreier.clone()) {
                    local.push(schreier);
                }
            }
        }
    }
    (blocks, local)
}

/// For a solvable group: a prime, and the orbit of 0 under a characteristic elementary abelian
/// subgroup, listed by coordinates.
fn translations(degree: usize, generators: &[Perm]) -> Option<(usize, Vec<usize>)> {
    if degree > LARGEST_AFFINE {
        return None;
    }
    let mut abelian = generators.to_vec();
    let commute = |list: &[Perm]| list.iter().all(|a| list.iter().all(|b| a * b == b * a));
    let mut chain = None;
    while !commute(&abelian) {
        let group = chain.take().unwrap_or_else(|| StabChain::new(degree, &abelian));
        let derived = group.derived_subgroup();
        if derived.order() == group.order() {
            return None;
        }
        abelian = derived.generators().cloned().collect();
        chain = Some(derived);
    }
    // A normal abelian subgroup acts regularly on each of its orbits, and alike on all of them.
    let exponent = abelian.iter().flat_map(Perm::cycle_lengths).fold(1, |lcm, length| {
        (1..).map(|factor| factor * lcm).find(|multiple| multiple % length == 0).expect("a common multiple")
    });
    let prime = (2..=exponent).find(|prime| exponent % prime == 0)?;
    let mut frame = vec![0];
    for translation in abelian.iter().map(|element| element.pow(exponent / prime)) {
        if !frame.contains(&translation.image(0)) {
            (0..frame.len() * (prime - 1)).for_each(|i| frame.push(translation.image(frame[i])));
        }
    }
    Some((prime, frame))
}
