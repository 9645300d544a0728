//! Dihedral groups on the corners of a polygon, recognized from any generators without a chain.
//!
//! The rotations are characteristic. Their normalizer acts on the corners as the maps i ↦ u·i + b, and all of those
//! normalize the reflections. So the two groups have one normalizer, in every ambient group.

use super::Cyclic;
use crate::control::spend;
use crate::{Group, Permutation};

/// The rotations, exactly if the group is that of a polygon with three corners or more.
pub(crate) fn rotations(group: &Group) -> Option<Cyclic> {
    let generators = || group.generators().iter().filter(|g| g.moves().len() > 0);
    let (fewest, most) = (generators().map(|g| g.moves().len()).min()?, generators().map(|g| g.moves().len()).max()?);
    if fewest + 2 < most {
        return None;
    }
    // In such a group, one point tells whether a word is trivial if it has an even number of reflections.
    let corner = generators().next()?.moves().next()?.0;
    let at_corner = |word: &[&Permutation]| word.iter().fold(corner, |point, g| g.image(point));
    let is_reflection = |g: &&Permutation| {
        spend(group.generators().len());
        at_corner(&[g, g]) == corner && generators().any(|h| at_corner(&[g, h]) != at_corner(&[h, g]))
    };
    let (reflections, turns): (Vec<_>, Vec<_>) = generators().partition(is_reflection);
    let (&mirror, others) = reflections.split_first()?;
    if turns.iter().any(|turn| at_corner(&[turn, mirror, turn, mirror]) != corner) {
        return None;
    }
    let products = others.iter().map(|other| other.then(mirror));
    let rotations = Cyclic::of(&Group::new(turns.into_iter().cloned().chain(products)))?;
    rotations.is_polygon_of(mirror).then_some(rotations)
}
