//! Group (Theorem 9): permutation groups, in time `binomial(2n, k)^O(1)` for the longest `Δ`-orbit `k`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::best::best_half;
use super::hyper::hyper;
use super::intersect::intersect;
use super::invariants::{Structure, mix};
use super::labeling_coset::LabelingCoset;
use super::orbitals::GroupObject;
use super::point_set::PointSet;
use super::set_orbit::SetOrbit;
use super::shift::{Normalized, shift};
use super::types::{Types, bundles, tree};
use crate::control::count_halving_call;
use crate::group::{StabChain, Subgroup};
use crate::perm::Perm;

/// The canonical labelings of a group. The result's group is its normalizer in `Δ`.
pub(super) fn group(group: &Subgroup, mut labelings: LabelingCoset) -> LabelingCoset {
    count_halving_call();
    let object = GroupObject::new(group.clone());
    if object.cut(&mut labelings) {
        return labelings;
    }
    let known = if labelings.group_contains(group.generators.iter().cloned()) {
        group.chain.clone()
    } else {
        intersect(&LabelingCoset::new(&group.chain, &labelings.rep), &labelings).group()
    };
    canonize(&object, (0..labelings.degree()).collect(), labelings, &known)
}

/// `G` and `Δ` preserve `domain`, and `Δ` normalizes the pointwise stabilizer of `domain` in `G`: the
/// paper's condition (A). `known` is a subgroup of `Δ` that normalizes `G`; it only saves time.
///
/// The recursion into pointwise stabilizers can be as deep as there are orbits, so it is a loop.
fn canonize(
    object: &GroupObject,
    mut domain: PointSet,
    mut labelings: LabelingCoset,
    known: &StabChain,
) -> LabelingCoset {
    let (mut current, mut above) = (Cow::Borrowed(object), Vec::new());
    loop {
        count_halving_call();
        // By (A), this is so at the latest when the domain has one point left.
        if current.cut(&mut labelings) {
            break;
        }
        domain = moved_orbits(&current, &domain, &labelings);
        let first = labelings.first_orbit(&domain);
        if first == domain {
            let point = domain.iter().next().expect("a group that fixes the domain is settled");
            labelings = best_half(&*current, &labelings, point, known.generators().cloned().collect(), |name, half| {
                canonize(&current, domain.clone(), half, &SetOrbit::new(known, name).stabilizer())
            });
            break;
        }
        let pointwise = GroupObject::new(Subgroup::from_chain(current.group.chain.pointwise_stabilizer(first.iter())));
        let rest = domain.difference(&first);
        above.push((
            std::mem::replace(&mut current, Cow::Owned(pointwise)),
            std::mem::replace(&mut domain, rest),
            first,
        ));
    }
    above.into_iter().rev().fold(labelings, |labelings, (object, domain, first)| {
        from_pointwise_stabilizer(&object, &domain, &first, labelings, known)
    })
}

/// The `Δ`-orbits in `domain` that the group does not fix point by point. They satisfy (A) too.
fn moved_orbits(object: &GroupObject, domain: &PointSet, labelings: &LabelingCoset) -> PointSet {
    let moved: PointSet = domain.iter().filter(|&x| object.orbits.size(x) > 1).map(|x| labelings.rank(x).1).collect();
    domain.iter().filter(|&x| moved.contains(labelings.rank(x).1)).collect()
}

/// The intransitive case, once `Δ` normalizes the pointwise stabilizer of `first`: on to the setwise
/// stabilizer `S`, and from there to the set of its right cosets, which the images of `first` tell apart.
fn from_pointwise_stabilizer(
    object: &GroupObject,
    domain: &PointSet,
    first: &PointSet,
    mut labelings: LabelingCoset,
    known: &StabChain,
) -> LabelingCoset {
    if object.cut(&mut labelings) {
        return labelings;
    }
    let orbit = SetOrbit::new(&object.group.chain, first);
    if orbit.images.len() == 1 {
        return canonize(object, first.clone(), labelings, known);
    }
    let setwise = GroupObject::new(Subgroup::from_chain(orbit.stabilizer()));
    labelings = canonize(&setwise, first.clone(), labelings, known);

    // The cosets come in invariant batches. Often the first few settle the group, and the rest need no Shift.
    let setwise = Normalized::new(&setwise.group.chain, &labelings);
    let meets = |image: &PointSet| image.iter().map(|x| mix(labelings.rank(x).1 as u64, 0)).fold(0, u64::wrapping_add);
    let batches = bundles(0..orbit.images.len(), |&number| meets(&orbit.images.get(number)));
    for batch in bundles(batches.into_values(), Vec::len).into_values().flatten() {
        if object.is_settled(&labelings) {
            break;
        }
        let images = batch.into_iter().map(|number| orbit.images.get(number));
        let cosets = tree(images.map(|image| (image.clone(), orbit.element(&image))));
        let types = shift_all(&object.group.chain, &setwise, cosets, &labelings, known);
        labelings = types.run(labelings, |cosets, labelings| hyper(cosets, domain, labelings));
    }
    labelings
}

/// The canonical labelings of each of `cosets`. Where an element of `Δ` conjugates one of them to
/// another, CL1 gives the second result from the first.
fn shift_all(
    group: &StabChain,
    setwise: &Normalized,
    mut cosets: BTreeMap<PointSet, Perm>,
    labelings: &LabelingCoset,
    known: &StabChain,
) -> Types<Perm, PointSet> {
    let movers: Vec<_> = known.generators().cloned().chain(labelings.generators()).map(|m| (m.inverse(), m)).collect();
    let mut types = Types::new();
    while let Some((image, rep)) = cosets.pop_first() {
        let result = shift(setwise, &rep, labelings.clone());
        let form = setwise.coset_form(&rep, &result.rep);
        let mut queue = vec![(image, rep, result)];
        while let Some((image, rep, result)) = queue.pop() {
            for (inverse, mover) in &movers {
                let next = image.image(mover);
                if cosets.contains_key(&next) && group.contains(&(inverse * &rep * mover)) {
                    let (next, rep) = cosets.remove_entry(&next).expect("the coset was just found");
                    queue.push((next, rep, result.through(inverse * &result.rep)));
                }
            }
            types.insert(form.clone(), image, result);
        }
    }
    types
}
