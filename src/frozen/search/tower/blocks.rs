//! An invariant block system of a transitive group, with an affine structure on its blocks if they have one.

use crate::group::{BlockSystem, StabChain, minimal_blocks, smallest_block};
use crate::linear::arithmetic::least_prime;
use crate::perm::Perm;

/// What the group keeps inside a block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Geometry {
    /// An affine space over the field of this prime. A block lists its points by their coordinates,
    /// read as digits.
    Affine(usize),
    /// No more than any set has: its orders fall into two orientations.
    Oriented,
}

/// A block system that depends on the group alone, so the normalizer keeps it. The group is
/// transitive on at least two points. The blocks have at least two points.
pub(crate) fn invariant_blocks(degree: usize, generators: &[Perm], largest_affine: usize) -> (Geometry, BlockSystem) {
    if degree <= 3 {
        return (
            Geometry::Affine(degree),
            BlockSystem { blocks: vec![(0..degree).collect()], local: generators.to_vec() },
        );
    }
    let minimal = minimal_blocks(degree, generators);
    let peers = |size: usize| minimal.iter().filter(move |block| block.len() == size);
    let size = minimal.iter().map(Vec::len).min_by_key(|&size| (peers(size).count(), size)).expect("a minimal block");
    let block = match peers(size).collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        ref all => smallest_block(degree, generators, &all.iter().copied().flatten().copied().collect::<Vec<_>>()),
    };
    let system = BlockSystem::new(degree, generators, block);
    let first = &system.blocks[0];
    // The symmetric groups on up to four points are affine groups, whatever the coordinates.
    if first.len() <= 4 {
        return (Geometry::Affine(2 + first.len() % 2), system);
    }
    if first.len() > largest_affine {
        return (Geometry::Oriented, system);
    }
    match translations(first.len(), &system.local) {
        Some((prime, frame)) => {
            (Geometry::Affine(prime), BlockSystem::new(degree, generators, frame.iter().map(|&i| first[i]).collect()))
        }
        None => (Geometry::Oriented, system),
    }
}

/// For a solvable group: a prime, and the orbit of 0 under a characteristic elementary abelian
/// subgroup, listed by coordinates.
fn translations(degree: usize, generators: &[Perm]) -> Option<(usize, Vec<usize>)> {
    if least_prime(degree).is_none_or(|prime| prime == degree) {
        return affine_line(degree, generators).map(|frame| (degree, frame));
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
    let exponent = abelian.iter().flat_map(Perm::cycle_type).fold(1, |lcm, length| {
        (1..).map(|factor| factor * lcm).find(|multiple| multiple % length == 0).expect("a common multiple")
    });
    let prime = least_prime(exponent)?;
    let mut frame = vec![0];
    for translation in abelian.iter().map(|element| element.pow(exponent / prime)) {
        if !frame.contains(&translation.image(0)) {
            for i in 0..frame.len() * (prime - 1) {
                frame.push(translation.image(frame[i]));
            }
        }
    }
    Some((prime, frame))
}

/// The points by coordinates, if this group of prime degree is solvable. In such a group every commutator
/// is a translation, and if the first generator commutes with all, it is one itself.
fn affine_line(prime: usize, generators: &[Perm]) -> Option<Vec<usize>> {
    let mut commutators = generators.iter().map(|g| generators[0].commutator(g));
    let step = commutators.find(|g| !g.is_identity()).unwrap_or_else(|| generators[0].clone());
    let frame: Vec<usize> = std::iter::successors(Some(0), |&x| Some(step.image(x)).filter(|&y| y != 0)).collect();
    let coordinates = (frame.len() == prime).then(|| Perm::from_images(&frame).inverse())?;
    let is_affine = |g: &Perm| {
        let image = |i: usize| coordinates.image(g.image(frame[i]));
        (2..prime).all(|i| (image(i) + image(i - 2)) % prime == 2 * image(i - 1) % prime)
    };
    generators.iter().all(is_affine).then_some(frame)
}
