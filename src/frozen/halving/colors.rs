//! Colourings and subsets: each class `S` is the matching `{(v, v) : v in S}`.

use std::collections::BTreeMap;

use super::label_group::LabelGroup;
use super::labeling_coset::LabelingCoset;
use super::matching::matching;
use super::point_set::PointSet;
use crate::control::spend;
use crate::perm::Perm;

/// The canonical labelings of a colouring of the points. If `Δ` keeps it, the result shares its `Can`.
pub(super) fn colors(colors: &[u64], labelings: &LabelingCoset) -> LabelingCoset {
    let inverse = labelings.rep.inverse();
    let color = |label: usize| colors[inverse.image(label)];
    let is_mixed = |orbit: &&Vec<usize>| orbit.iter().any(|&label| color(label) != color(orbit[0]));
    let mut mixed: Vec<&Vec<usize>> = labelings.can.orbits().iter().filter(is_mixed).collect();
    if mixed.is_empty() {
        return labelings.clone();
    }
    if labelings.can.is_symmetric() {
        return sort_orbits(labelings, color);
    }
    mixed.sort_unstable_by_key(|orbit| labelings.can.rank(orbit[0]));
    let mut result = labelings.clone();
    for orbit in mixed {
        let mut classes: BTreeMap<u64, Vec<(usize, usize)>> = BTreeMap::new();
        for point in orbit.iter().map(|&label| inverse.image(label)) {
            spend(16);
            classes.entry(colors[point]).or_default().push((point, point));
        }
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.sort_by_key(Vec::len);
        // What keeps the orbit and the other classes keeps the largest too.
        classes.pop();
        result = classes.into_iter().fold(result, |result, class| matching(class, result));
    }
    result
}

pub(super) fn subset(set: &PointSet, labelings: &LabelingCoset) -> LabelingCoset {
    let outside: Vec<u64> = (0..labelings.degree()).map(|x| u64::from(!set.contains(x))).collect();
    colors(&outside, labelings)
}

/// In a product of symmetric groups, each orbit hands out its labels in the order of the colours.
fn sort_orbits(labelings: &LabelingCoset, color: impl Fn(usize) -> u64) -> LabelingCoset {
    let (mut moves, mut orbits) = (Vec::new(), Vec::new());
    for orbit in labelings.can.orbits() {
        spend(16 * orbit.len());
        let mut sorted: Vec<(u64, usize)> = orbit.iter().map(|&label| (color(label), label)).collect();
        sorted.sort_unstable();
        moves.extend(sorted.iter().map(|&(_, label)| label).zip(orbit.iter().copied()));
        let mut labels = orbit.iter().copied();
        orbits.extend(sorted.chunk_by(|a, b| a.0 == b.0).map(|class| labels.by_ref().take(class.len()).collect()));
    }
    let degree = labelings.degree();
    LabelingCoset { rep: &labelings.rep * &Perm::from_moves(degree, moves), can: LabelGroup::symmetric(degree, orbits) }
}
