//! Best: the transitive case that Match, Hyper and Group share (proof of Theorem 9).

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::halves::Halves;
use super::invariants::Structure;
use super::label_group::LabelGroup;
use super::labeling_coset::LabelingCoset;
use super::point_set::PointSet;
use super::set_orbit::close;
use crate::group::StabChain;
use crate::perm::Perm;

/// Canonizes `object` in the halves of `whole` at the orbit of `point`, and joins the results that
/// give the least form. `known` holds automorphisms of the object in `Δ`; they only save time.
///
/// Halves with the least form are one orbit of the automorphism group. Each is visited, or is the
/// image of a visited one under the automorphisms found, so those generate the whole group.
pub(super) fn best_half<S: Structure>(
    object: &S,
    whole: &LabelingCoset,
    point: usize,
    known: Vec<Perm>,
    mut canonize: impl FnMut(&PointSet, LabelingCoset) -> LabelingCoset,
) -> LabelingCoset {
    let halves = Halves::new(whole, point);
    let candidates = least_by_key(object, &halves, &known);
    let (mut automorphisms, mut covered) = (known, BTreeSet::new());
    let mut results: BTreeMap<S::Form, (PointSet, LabelingCoset)> = BTreeMap::new();
    for name in candidates {
        if covered.contains(&name) {
            continue;
        }
        let result = canonize(&name, halves.subcoset(&name));
        let (form, old) = (object.form(&result.rep), automorphisms.len());
        if let Some((_, first)) = results.get(&form) {
            automorphisms.push(&result.rep * &first.rep.inverse());
        } else {
            automorphisms.extend(result.generators());
            results.insert(form, (name.clone(), result));
        }
        let images = covered.iter().flat_map(|set: &PointSet| automorphisms[old..].iter().map(|a| set.image(a)));
        let fresh = images.filter(|image| !covered.contains(image)).chain([name]).collect();
        close(&mut covered, fresh, &automorphisms);
    }
    let (name, best) = results.into_values().next().expect("a coset has a half");
    let mut orbit = BTreeSet::new();
    close(&mut orbit, vec![name.clone()], &automorphisms);
    match name.single() {
        Some(point) if orbit.len() > 1 => join_at_point(best, &automorphisms, point),
        _ => join(best, &automorphisms, orbit.len()),
    }
}

/// One half from each orbit of `known` on those whose invariant key is least.
fn least_by_key(object: &impl Structure, halves: &Halves, known: &[Perm]) -> Vec<PointSet> {
    let (mut least, mut names) = (Vec::new(), Vec::new());
    let mut pending = BTreeSet::new();
    for name in halves.names() {
        if pending.remove(&name) {
            continue;
        }
        if !known.is_empty() {
            close(&mut pending, vec![name.clone()], known);
            pending.remove(&name);
        }
        let key = object.key(&halves.subcoset(&name));
        match if names.is_empty() { Ordering::Less } else { key.cmp(&least) } {
            Ordering::Less => (least, names) = (key, vec![name]),
            Ordering::Equal => names.push(name),
            Ordering::Greater => {}
        }
    }
    names
}

/// The coset through `best` of the group that `automorphisms` generate with the group of `best`,
/// which has index `index` in it.
pub(super) fn join(best: LabelingCoset, automorphisms: &[Perm], index: usize) -> LabelingCoset {
    if index == 1 {
        return best;
    }
    let mut generators = best.can.generators().to_vec();
    generators.extend(automorphisms.iter().map(|a| a.conjugate(&best.rep)));
    let chain = StabChain::with_order(best.degree(), &generators, &(best.can.order() * index), &[]);
    LabelingCoset { rep: best.rep, can: LabelGroup::from_chain(chain) }
}

/// The same where the group of `best` is the stabilizer of `point`: its chain gains one level.
fn join_at_point(best: LabelingCoset, automorphisms: &[Perm], point: usize) -> LabelingCoset {
    let (mut chain, inverse) = (best.can.chain().clone(), best.rep.inverse());
    chain.push_top(best.rep.image(point));
    automorphisms.iter().for_each(|a| chain.extend_top(&inverse * a * &best.rep));
    LabelingCoset { rep: best.rep, can: LabelGroup::from_chain(chain) }
}
