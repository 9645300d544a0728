use fastrand::Rng;

use super::{check_by_brute_force, cyclic_group, keeping, random_classes, sparse, written};
use crate::frozen::direct::{Cyclic, Nesting, rotations};
use crate::frozen::term::{Matcher, Term};
use crate::group::Subgroup;
use crate::group::orders::factorial;
use crate::perm::Perm;
use crate::testing::terms::{random_group, random_subset, rewritten};
use crate::testing::{elements, random_perm};
use crate::{Ambient, Control, Object, Permutation, Scheme, Solver};

/// A tree with these leaves, whose subtrees are often alike.
fn random_tree(degree: usize, points: &[usize], shape: u64) -> Term {
    let mut rng = Rng::with_seed(shape);
    if points.len() == 1 && rng.u8(0..4) > 0 {
        return Term::Point(points[0]);
    }
    let (parts, shapes) = (points.chunks(rng.usize(1..=points.len().div_ceil(2))), [rng.u64(..), rng.u64(..)]);
    let kind = rng.u8(0..5);
    if kind == 0 && parts.clone().all(|part| part.len() > 1) {
        return Term::Perm(parts.fold(Perm::identity(degree), |perm, part| perm * &Perm::cycle(degree, part)));
    }
    let members = parts.map(|part| random_tree(degree, part, shapes[rng.usize(0..5) / 4])).collect();
    if kind == 1 { Term::Tuple(members) } else { Term::Set(members) }
}

fn random_nesting(degree: usize, rng: &mut Rng) -> Term {
    let mut points: Vec<usize> = (0..degree).collect();
    rng.shuffle(&mut points);
    let tree = match rng.u8(0..4) {
        0 => Term::Perm(random_perm(degree, rng).pow(rng.usize(1..4))),
        1 => random_subset(degree, rng),
        _ => random_tree(degree, &points[rng.usize(0..degree) / 3..], rng.u64(..)),
    };
    match rng.u8(0..5) {
        0 => Term::Tuple(vec![random_subset(degree, rng), tree]),
        1 => Term::Tuple(vec![tree, Term::Point(points[0])]),
        _ => tree,
    }
}

#[test]
fn closed_forms_agree_with_brute_force() {
    let (mut rng, mut outcomes) = (Rng::with_seed(1), [0; 2]);
    for round in 0..1200 {
        let degree = rng.usize(1..=7);
        let (classes, even) = (random_classes(degree, &mut rng), rng.u8(0..3) == 0);
        let group = keeping(degree, &classes, even);
        let ambient =
            if even || rng.bool() { Ambient::Within(sparse(&group.generators)) } else { Ambient::Colors(classes) };
        let term = match round % 3 {
            0 => cyclic_group(&group.chain.random_element(&mut rng), &mut rng),
            _ => random_nesting(degree, &mut rng),
        };
        let (solver, by) = (Solver::new(degree).ambient(ambient), random_perm(degree, &mut rng));
        outcomes[usize::from(check_by_brute_force(&solver, &group, &term, &by, &mut rng))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

#[test]
fn closed_forms_agree_with_the_search_on_more_points() {
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let degree = rng.usize(8..60);
        let term = match round % 3 {
            0 => cyclic_group(&random_perm(degree, &mut rng), &mut rng),
            _ => random_nesting(degree, &mut rng),
        };
        let twin = rewritten(&term, &random_perm(degree, &mut rng), &mut rng);
        let (object, other, control) = (written(&term, &mut rng), written(&twin, &mut rng), Control::new());
        let solver = Solver::new(degree).scheme(Scheme::S2).control(control.clone());
        let canonical = solver.canonical(&object).unwrap();
        assert_eq!(canonical.form, solver.canonical(&other).unwrap().form);
        assert!(solver.conjugator(&object, &other).unwrap().is_some());
        assert_eq!(control.work().search_nodes, 0);
        Subgroup::resolve(&canonical.normalizer, degree).expect("the generators give the stated order");
        assert_eq!(canonical.normalizer.order(), Solver::new(degree).canonical(&object).unwrap().normalizer.order());
    }
}

#[test]
fn a_tree_knows_its_automorphisms() {
    let mut rng = Rng::with_seed(3);
    let symmetric = elements(6, &keeping(6, &[(0..6).collect()], false).generators);
    for _ in 0..200 {
        let term = random_nesting(6, &mut rng);
        let (nesting, matcher) = (Nesting::of(&written(&term, &mut rng), &[0; 6]).unwrap(), Matcher::new(&term));
        assert!(symmetric.iter().all(|g| nesting.is_kept_by(&Permutation::sparse(g)) == matcher.is_kept_by(g)));
    }
}

#[test]
fn exactly_the_cyclic_groups_are_recognized() {
    let (mut rng, mut outcomes) = (Rng::with_seed(4), [0; 2]);
    for round in 0..1500 {
        let degree = rng.usize(2..16);
        let mut cycles = Vec::new();
        Permutation::sparse(&random_perm(degree, &mut rng)).for_each_cycle(|c| cycles.push(Perm::cycle(degree, c)));
        let mut element = |_| cycles.iter().fold(Perm::identity(degree), |g, c| g * &c.pow(rng.usize(0..12)));
        let (abelian, stranger) = (Subgroup::new(degree, (0..2).map(&mut element).collect()), element(0));
        let group = if round % 4 == 0 { random_group(degree.min(6), &mut rng) } else { abelian };
        let all = elements(group.chain.degree(), &group.generators);
        let generates = |g: &Perm| elements(g.degree(), std::slice::from_ref(g)).len() == all.len();
        let cyclic = Cyclic::of(&sparse(&group.generators));
        assert_eq!(cyclic.is_some(), all.len() > 1 && all.iter().any(generates), "{group:?}");
        outcomes[usize::from(cyclic.is_some())] += 1;
        if let Some(cyclic) = cyclic {
            assert_eq!(cyclic.order(), all.len().into());
            let stranger = Permutation::sparse(&stranger);
            assert_eq!(cyclic.contains(&stranger), all.iter().any(|g| Permutation::sparse(g) == stranger));
        }
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

#[test]
fn half_of_many_points_has_four_generators_in_every_scheme() {
    let half = Object::Set((0..10_000).map(|point| Object::Point(2 * point)).collect());
    for &scheme in Scheme::ALL {
        let canonical = Solver::new(20_000).scheme(scheme).canonical(&half).unwrap();
        assert_eq!(canonical.form, Object::Set((0..10_000).map(Object::Point).collect()));
        assert_eq!(canonical.normalizer.generators().len(), 4);
        assert_eq!(canonical.normalizer.order(), Some(&factorial(10_000).pow(2)));
    }
}

#[test]
fn exactly_the_groups_of_polygons_are_recognized() {
    let mut outcomes = [0, 0];
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let (corners, degree) = (rng.usize(2..=9), rng.usize(9..=11));
        let by = random_perm(degree, &mut rng);
        let affine = |rng: &mut Rng| {
            let (factor, shift) = (rng.choice([1, corners - 1]).unwrap(), rng.usize(0..corners));
            let moves = (0..corners).map(|i| (by.image(i), by.image((factor * i + shift) % corners)));
            let stray = Perm::cycle(degree, &[by.image(degree - 2), by.image(degree - 1)]);
            Perm::from_moves(degree, moves) * &stray.pow(usize::from(corners + 2 <= degree && rng.u8(0..8) == 0))
        };
        let generators: Vec<Perm> = (0..rng.usize(1..=4)).map(|_| affine(&mut rng)).collect();
        let (all, group) = (elements(degree, &generators), sparse(&generators));
        let moved = (0..degree).filter(|&x| generators.iter().any(|g| g.image(x) != x)).count();
        let is_cycle = |g: &Perm| g.cycle_lengths().contains(&(moved as u32));
        let is_polygon = moved > 2 && all.len() == 2 * moved && all.iter().any(is_cycle);
        assert_eq!(rotations(&group).is_some(), is_polygon, "{generators:?}");
        outcomes[usize::from(is_polygon)] += 1;
        if is_polygon {
            // A canonical form comes with the normalizer that the search finds.
            let (solver, object) = (Solver::new(degree), Object::Group(group));
            let searched = solver.canonical(&object).unwrap().normalizer;
            assert_eq!(solver.normalizer(&object).unwrap().order(), searched.order(), "{generators:?}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}
