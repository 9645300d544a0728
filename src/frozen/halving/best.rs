//! Best: the transitive case that Match, Hyper and Group share (proof of Theorem 9).

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::halves::Halves;
use super::invariants::Structure;
use super::label_group::LabelGroup;
use super::labeling_coset::LabelingCoset;
use super::point_set::PointSet;
use super::set_table::SetTable;
use crate::control::count_halving_call;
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
    let candidates = least_by_key(object, &halves, whole.degree(), &known);
    let (mut automorphisms, mut covered) = (known, SetTable::new(whole.degree()));
    let mut results: BTreeMap<S::Form, (PointSet, LabelingCoset)> = BTreeMap::new();
    for name in candidates.iter() {
        if covered.number(&name).is_some() {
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
        let closed = covered.len();
        for automorphism in &automorphisms[old..] {
            (0..closed).for_each(|number| _ = covered.insert(&covered.get(number).image(automorphism)));
        }
        covered.insert(&name);
        covered.close(closed, &automorphisms);
    }
    let (name, best) = results.into_values().next().expect("a coset has a half");
    let mut orbit = SetTable::new(whole.degree());
    orbit.insert(&name);
    orbit.close(0, &automorphisms);
    match name.single() {
        Some(point) if orbit.len() > 1 => join_at_point(best, &automorphisms, point),
        _ => join(best, &automorphisms, orbit.len()),
    }
}

/// One half from each orbit of `known` on those whose invariant key is least.
fn least_by_key(object: &impl Structure, halves: &Halves, degree: usize, known: &[Perm]) -> SetTable {
    let (mut least, mut names, mut seen) = (None, SetTable::new(degree), SetTable::new(degree));
    for name in halves.names() {
        if !known.is_empty() {
            if !seen.insert(&name) {
                continue;
            }
            seen.close(seen.len() - 1, known);
        }
        // A half that its key rules out is a call that ends at once.
        count_halving_call();
        let key = object.key(&halves.subcoset(&name));
        match least.as_ref().map_or(Ordering::Less, |least| key.cmp(least)) {
            Ordering::Less => (least, names) = (Some(key), SetTable::new(degree)),
            Ordering::Equal => {}
            Ordering::Greater => continue,
        }
        names.insert(&name);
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
