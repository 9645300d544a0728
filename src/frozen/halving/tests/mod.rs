//! CL1 and CL2 of each routine on seeded random inputs, against brute force.

mod classes;
mod laws;

use fastrand::Rng;

use self::laws::check;
use super::labeling_coset::LabelingCoset;
use super::point_set::PointSet;
use super::set::Pair;
use super::shift::Normalized;
use super::*;
use crate::testing::random_perm;
use crate::testing::terms::*;

fn parts(term: &Term) -> &[Term] {
    let (Term::Set(parts) | Term::Tuple(parts)) = term else { panic!("an atom has no parts") };
    parts
}

fn as_point(term: &Term) -> usize {
    let Term::Point(point) = term else { panic!("not a point") };
    *point
}

fn as_coset(term: &Term) -> LabelingCoset {
    let Term::LabelingCoset(group, rep) = term else { panic!("not a labeling coset") };
    LabelingCoset::new(&group.chain, rep)
}

#[test]
fn point_is_canonical() {
    check(200, |degree, rng| Term::Point(rng.usize(0..degree)), |term, start| point::point(as_point(term), start));
}

#[test]
fn match_is_canonical() {
    let input = |degree, rng: &mut Rng| {
        let (starts, ends) = (random_perm(degree, rng), random_perm(degree, rng));
        let pair = |x| Term::Tuple(vec![Term::Point(starts.image(x)), Term::Point(ends.image(x))]);
        Term::Set((0..degree).filter(|_| rng.u8(0..4) > 0).map(pair).collect())
    };
    check(500, input, |term, start| {
        let pairs = parts(term).iter().map(|pair| (as_point(&parts(pair)[0]), as_point(&parts(pair)[1])));
        matching::matching(pairs.collect(), start)
    });
}

#[test]
fn subsets_are_canonical() {
    check(300, random_subset, |term, start| colors::subset(&parts(term).iter().map(as_point).collect(), &start));
}

#[test]
fn intersect_is_canonical() {
    check(600, random_labeling_coset, |term, start| intersect::intersect(&as_coset(term), &start));
}

#[test]
fn shift_is_canonical() {
    let input = |degree, rng: &mut Rng| Term::Coset(random_group(degree, rng), random_perm(degree, rng));
    check(600, input, |term, start| {
        let Term::Coset(subgroup, rep) = term else { panic!("not a coset") };
        let normalizing = group::group(subgroup, start);
        shift::shift(&Normalized::new(&subgroup.chain, &normalizing), rep, normalizing)
    });
}

#[test]
fn hyper_is_canonical() {
    let input = |degree, rng: &mut Rng| {
        let edge = Term::Tuple(vec![random_subset(degree, rng), random_labeling_coset(degree, rng)]);
        let subset = |edge: &Term| parts(&parts(edge)[0]).iter().map(as_point).collect::<PointSet>();
        let edges = types::bundles(conjugates(&edge, degree, rng), subset);
        Term::Set(edges.into_values().map(|mut equal| equal.swap_remove(0)).collect())
    };
    check(400, input, |term, start| {
        let edge = |edge| (parts(&parts(edge)[0]).iter().map(as_point).collect(), as_coset(&parts(edge)[1]));
        hyper::hyper(parts(term).iter().map(edge).collect(), &(0..start.degree()).collect(), start)
    });
}

#[test]
fn group_is_canonical() {
    check(
        800,
        |degree, rng| Term::Group(random_group(degree, rng)),
        |term, start| {
            let Term::Group(subgroup) = term else { panic!("not a group") };
            group::group(subgroup, start)
        },
    );
}

#[test]
fn set_is_canonical() {
    let input = |degree, rng: &mut Rng| {
        let pair = Term::Tuple(vec![random_labeling_coset(degree, rng), random_labeling_coset(degree, rng)]);
        let guide = |pair: &Term| parts(pair)[1].form(&Perm::identity(degree));
        let pairs = types::bundles(conjugates(&pair, degree, rng), guide);
        Term::Set(pairs.into_values().map(|mut equal| equal.swap_remove(0)).collect())
    };
    check(400, input, |term, start| {
        let pair = |pair| Pair { payload: as_coset(&parts(pair)[0]), guide: as_coset(&parts(pair)[1]) };
        set::set(parts(term).iter().map(pair).collect(), start)
    });
}

#[test]
fn cosets_is_canonical() {
    let input = |degree, rng: &mut Rng| {
        let families = (0..rng.usize(1..=2)).flat_map(|_| conjugates(&random_labeling_coset(degree, rng), degree, rng));
        set_of(families.collect(), degree)
    };
    check(400, input, |term, start| {
        let twice = parts(term).iter().chain(&parts(term)[..1]);
        cosets::cosets(twice.map(as_coset).collect(), start)
    });
}

#[test]
fn object_is_canonical() {
    check(600, |degree, rng| random_term(degree, 3, rng), |term, start| object::object(term, &start));
}
