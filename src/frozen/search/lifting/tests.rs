//! Lifting finds the normalizer that the other refiners find, and gives conjugates one form.

use fastrand::Rng;
use num_bigint::BigUint;

use crate::frozen::scheme::s2::refinements::SOLVABLE;
use crate::frozen::scheme::{Attempt, Lifts, Plan, Refinement, Selector, s1};
use crate::frozen::search::ascent::Ascents;
use crate::frozen::search::naming::searched_labeling;
use crate::frozen::search::{Part, tests::rounds};
use crate::frozen::term::{Matcher, Term};
use crate::group::{StabChain, Subgroup};
use crate::object::AmbientGroup;
use crate::perm::Perm;
use crate::testing::random_perm;
use crate::testing::terms::rewritten;

/// Generators of small primitive or regular solvable groups.
fn local_group(rng: &mut Rng, prime: Option<usize>) -> Vec<Perm> {
    let affine =
        |p: usize, factor: usize| vec![Perm::from_fn(p, |x| (x + 1) % p), Perm::from_fn(p, |x| x * factor % p)];
    let plane = |p: usize, maps: &[[usize; 4]]| {
        let linear = |&[a, b, c, d]: &[usize; 4]| {
            Perm::from_fn(p * p, |x| (a * (x % p) + b * (x / p)) % p + p * ((c * (x % p) + d * (x / p)) % p))
        };
        let steps = [Perm::from_fn(p * p, |x| (x + p) % (p * p)), Perm::from_fn(p * p, |x| x / p * p + (x + 1) % p)];
        maps.iter().map(linear).chain(steps).collect()
    };
    match (prime, rng.u8(0..9)) {
        (Some(p), 0) => plane(p, &[]),
        (Some(p), _) => affine(p, 1),
        (None, 0 | 1) => affine(2, 1),
        (None, 2) => affine(3, 1),
        (None, 3) => affine(3, 2),
        (None, 4) => affine(5, rng.usize(1..5)),
        (None, 5) => affine(7, rng.usize(1..7)),
        (None, 6) => plane(2, &[[0, 1, 1, 1], [0, 1, 1, 0]][..rng.usize(0..3)]),
        (None, 7) => plane(3, &[[0, 1, 2, 0], [1, 1, 1, 2], [1, 1, 0, 1]][..rng.usize(0..4)]),
        (None, _) => affine(2, 1),
    }
}

/// A random element of the iterated wreath product of these groups, the top one first.
fn wreath_element(levels: &[StabChain], rng: &mut Rng) -> Perm {
    let Some((top, below)) = levels.split_first() else { return Perm::identity(1) };
    let parts: Vec<Perm> = (0..top.degree()).map(|_| wreath_element(below, rng)).collect();
    let (outer, size) = (top.random_element(rng), parts[0].degree());
    Perm::from_fn(top.degree() * size, |x| outer.image(x / size) * size + parts[x / size].image(x % size))
}

/// A few elements of a product of wreath products, or their powers and commutators, without fixed points.
fn solvable_group(rng: &mut Rng) -> Subgroup {
    let (prime, count) = (rng.choice([None, None, Some(2), Some(2), Some(3)]).unwrap(), rng.usize(1..5));
    let (mut images, mut levels) = (vec![Vec::new(); count], Vec::new());
    for _ in 0..rng.usize(1..5) {
        if levels.is_empty() || rng.bool() {
            levels.clear();
            while levels.iter().map(StabChain::degree).product::<usize>() < rng.usize(2..12) {
                let generators = local_group(rng, prime);
                levels.push(StabChain::new(generators[0].degree(), &generators));
            }
        }
        for list in &mut images {
            let (element, start) = (wreath_element(&levels, rng), list.len());
            list.extend((0..element.degree()).map(|x| start + element.image(x)));
        }
    }
    let mut generators: Vec<Perm> = images.iter().map(|list| Perm::from_images(list)).collect();
    match rng.u8(0..4) {
        0 => generators[0] = generators[0].pow(rng.usize(2..4)),
        1 if count > 2 => generators[0] = generators[0].commutator(&generators[1]),
        _ => {}
    }
    let degree = generators[0].degree();
    let moved: Vec<usize> = (0..degree).filter(|&x| generators.iter().any(|g| g.image(x) != x)).collect();
    Subgroup::new(moved.len(), Perm::restrictions(&generators, &moved, degree))
}

fn part(term: &Term, ambient: &AmbientGroup) -> Part {
    Part::new(term.clone(), ambient.clone())
}

/// The order of the normalizer, and the form if the budget suffices for that too.
fn answer(term: &Term, all: &AmbientGroup, plan: &Plan, seed: u64) -> Option<(BigUint, Option<crate::Object>)> {
    let mut group = Ascents::new(&part(term, all)).by_plan(plan)?;
    let labeling = searched_labeling(&part(term, all), plan, &mut group);
    let ((generators, order), matcher) = (group.finish(), Matcher::new(term));
    assert!(generators.iter().all(|perm| all.holds(perm) && matcher.is_kept_by(perm)), "seed {seed}");
    assert_eq!(StabChain::new(all.degree(), &generators).order(), order, "seed {seed}");
    Some((order, labeling.map(|labeling| term.form(&labeling))))
}

/// Returns for how many seeds the attempt ended.
fn compare_with_s1(refinement: &'static Refinement, seeds: std::ops::Range<u64>) -> usize {
    let mut compared = 0;
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let group = solvable_group(&mut rng);
        let (degree, term) = (group.chain.degree(), Term::Group(group));
        let (all, twin) =
            (AmbientGroup::from_colors(&vec![0; degree]), rewritten(&term, &random_perm(degree, &mut rng), &mut rng));
        let other = Plan { rounds: 1, ..s1::plan(&term, &all) };
        let plan = Plan { opening: vec![Attempt::new(refinement, Selector::Choices, 200)], rounds: 0, ..other };
        let [Some(first), Some(second)] = [&term, &twin].map(|term| answer(term, &all, &plan, seed)) else { continue };
        assert_eq!(first, second, "seed {seed}");
        if let Some(expected) = Ascents::new(&part(&term, &all)).by_plan(&other) {
            assert_eq!(first.0, expected.finish().1, "seed {seed}");
            compared += 1;
        }
    }
    compared
}

#[test]
fn subgroups_of_solvable_wreath_products() {
    let seeds = rounds(600);
    assert!(compare_with_s1(&SOLVABLE, seeds.clone()) > 9 * seeds.count() / 10);
}

#[test]
fn subgroups_within_solvable_groups() {
    let (seeds, mut compared) = (rounds(400), 0);
    for seed in seeds.clone() {
        let mut rng = Rng::with_seed(seed);
        let whole = solvable_group(&mut rng);
        let degree = whole.chain.degree();
        let element = |rng: &mut Rng| whole.chain.random_element(rng).pow(rng.usize(1..4));
        let term = Term::Group(Subgroup::new(degree, (0..rng.usize(1..4)).map(|_| element(&mut rng)).collect()));
        let twin = rewritten(&term, &whole.chain.random_element(&mut rng), &mut rng);
        let Term::Group(same) = rewritten(&Term::Group(whole.clone()), &Perm::identity(degree), &mut rng) else {
            panic!()
        };
        let [within, again] = [whole, same].map(AmbientGroup::within);
        let other = Plan { rounds: 1, ..s1::plan(&term, &within) };
        let plan = Plan { opening: vec![Attempt::new(&SOLVABLE, Selector::Choices, 1)], rounds: 0, ..other };
        let first = answer(&term, &within, &plan, seed);
        assert_eq!(first, answer(&twin, &again, &plan, seed), "seed {seed}");
        let expected = Ascents::new(&part(&term, &within)).by_plan(&other);
        if let (Some((order, Some(_))), Some(expected)) = (first, expected) {
            assert_eq!(order, expected.finish().1, "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared > 9 * seeds.count() / 10, "{compared}");
}

#[test]
fn getting_stuck_or_short_of_probes_changes_no_answer() {
    const CRAMPED: Refinement = Refinement {
        lifts: Some(Lifts { longest_orbit: 4, probes: 1, most_probes: 4, ..SOLVABLE.lifts.unwrap() }),
        ..SOLVABLE
    };
    let seeds = rounds(200);
    assert!(compare_with_s1(&CRAMPED, seeds.clone()) > seeds.count() / 3);
}
