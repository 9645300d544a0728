//! What is taken apart before the search gives the answers that the search gives on the whole.

mod hard_kinds;

use fastrand::Rng;
use num_bigint::BigUint;

use super::*;
use crate::frozen::parts;
use crate::frozen::search::Part;
use crate::frozen::term::Term;
use crate::group::Subgroup;
use crate::group::orders::factorial;
use crate::perm::Perm;
use crate::testing::random_perm;
use crate::testing::terms::{random_group, rewritten, structured_group};

fn sparse(group: &Subgroup) -> Group {
    Group::new(group.generators.iter().map(Permutation::sparse))
}

fn searched_order(group: &Subgroup, labelings: &AmbientGroup) -> BigUint {
    let part = Part::new(Term::Group(group.clone()), labelings.clone());
    Finder::QUICKEST.automorphisms(Question::Part(&part)).unwrap().order().unwrap().clone()
}

/// Checks all three questions on a group and its conjugate by `by`. Returns the canonical answer.
fn check(solver: &Solver, group: &Subgroup, by: &Perm, order: &BigUint, rng: &mut Rng) -> Canonical {
    let Term::Group(twin) = rewritten(&Term::Group(group.clone()), by, rng) else { unreachable!() };
    let (object, other) = (Object::Group(sparse(group)), Object::Group(sparse(&twin)));
    let canonical = solver.canonical(&object).unwrap();
    for found in [&canonical.normalizer, &solver.normalizer(&other).unwrap()] {
        assert_eq!(found.order(), Some(order), "{object:?}");
        Subgroup::resolve(found, by.degree()).expect("the generators give the stated order");
    }
    let Object::Group(form) = &canonical.form else { panic!("the form of a group is a group") };
    assert_eq!(Subgroup::resolve(form, by.degree()).unwrap().chain.order(), group.chain.order());
    assert_eq!(solver.canonical(&other).unwrap().form, canonical.form, "{object:?}");
    assert!(solver.conjugator(&object, &other).unwrap().is_some());
    canonical
}

fn check_in_symmetric(group: &Subgroup, order: &BigUint, rng: &mut Rng) {
    let degree = group.chain.degree();
    check(&Solver::new(degree), group, &random_perm(degree, rng), order, rng);
}

fn everything(degree: usize) -> AmbientGroup {
    AmbientGroup::from_colors(&vec![0; degree])
}

#[test]
fn direct_products_with_copies_of_orbits() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let parts = [random_group(rng.usize(2..6), &mut rng), random_group(rng.usize(2..7), &mut rng)];
        // Each run of points carries one of four factors. The runs of one factor are copies.
        let runs: Vec<usize> = (0..rng.usize(2..6)).map(|_| rng.usize(0..4)).collect();
        let element = |_| {
            let chosen = [0, 1, 0, 1].map(|part: usize| parts[part].chain.random_element(&mut rng));
            let mut images = Vec::new();
            for &factor in &runs {
                let start = images.len();
                chosen[factor].for_each(|_, image| images.push(start + image));
            }
            Perm::from_images(&images)
        };
        let generators: Vec<Perm> = (0..6).map(element).collect();
        let group = Subgroup::new(generators[0].degree(), generators);
        check_in_symmetric(&group, &searched_order(&group, &everything(group.chain.degree())), &mut rng);
    }
}

#[test]
fn wreath_products() {
    let (mut rng, mut recognized) = (Rng::with_seed(2), 0);
    for _ in 0..500 {
        let (size, count) = (rng.usize(2..7), rng.usize(2..7));
        let (inner, outer) = (random_group(size, &mut rng), random_group(count, &mut rng));
        let base = inner.generators.iter().map(|g| g.resized(size * count));
        let top = outer.generators.iter().map(|g| Perm::from_fn(size * count, |x| g.image(x / size) * size + x % size));
        let group = Subgroup::new(size * count, base.chain(top).collect());
        let transitive = |part: &Subgroup| part.chain.orbits().size(0) == part.chain.degree();
        assert!(parts::wreath::Wreath::of(&group).is_some() || !transitive(&group));
        recognized += usize::from(transitive(&group));
        check_in_symmetric(&group, &searched_order(&group, &everything(size * count)), &mut rng);
    }
    assert!(recognized > 30);
}

#[test]
fn wreath_products_with_a_group_for_each_orbit() {
    let (mut rng, mut with_exchanges) = (Rng::with_seed(5), 0);
    let transitive = |rng: &mut Rng| {
        let mut groups = std::iter::repeat_with(|| random_group(rng.usize(2..5), rng));
        groups.find(|group| group.chain.orbits().size(0) == group.chain.degree()).unwrap()
    };
    for _ in 0..200 {
        // The outer group acts on two or three orbits, some of which may be equivalent.
        let (top, inners) = (transitive(&mut rng), [transitive(&mut rng), transitive(&mut rng)]);
        let (count, chosen) = (top.chain.degree(), [(); 3].map(|()| &inners[rng.usize(0..2)]));
        let chosen = &chosen[rng.usize(0..2)..];
        let start = |orbit: usize| chosen[..orbit].iter().map(|inner| count * inner.chain.degree()).sum::<usize>();
        let (degree, mut generators) = (start(chosen.len()), Vec::new());
        for _ in 0..3 {
            let (mut images, mut element) = (Vec::new(), top.chain.random_element(&mut rng));
            for (orbit, size) in chosen.iter().map(|inner| inner.chain.degree()).enumerate() {
                images.extend((0..count * size).map(|x| start(orbit) + element.image(x / size) * size + x % size));
                element = if rng.u8(0..4) == 0 { top.chain.random_element(&mut rng) } else { element };
            }
            generators.push(Perm::from_images(&images));
        }
        for (orbit, inner) in chosen.iter().enumerate() {
            for first in (0..count).map(|block| start(orbit) + block * inner.chain.degree()) {
                let shifted = |g: &Perm| Perm::from_moves(degree, g.moves().map(|(x, y)| (first + x, first + y)));
                generators.extend(inner.generators.iter().map(shifted));
            }
        }
        let group = Subgroup::new(degree, generators);
        let order = searched_order(&group, &everything(degree));
        check_in_symmetric(&group, &order, &mut rng);

        let classes = vec![(0..start(1)).collect(), (start(1)..degree).collect()];
        let colored = searched_order(&group, &AmbientGroup::colored(colors_of(degree, &classes).unwrap()));
        let by = Perm::cycle(degree, &[start(1), degree - 1]);
        check(&Solver::new(degree).ambient(Ambient::Colors(classes)), &group, &by, &colored, &mut rng);
        with_exchanges += usize::from(parts::wreath::Wreath::of(&group).is_some() && colored < order);
    }
    assert!(with_exchanges > 20, "{with_exchanges}");
}

#[test]
fn groups_are_conjugate_exactly_when_their_forms_agree() {
    let (mut rng, mut outcomes) = (Rng::with_seed(6), [0; 2]);
    for _ in 0..150 {
        let whole = structured_group(&mut rng);
        let degree = whole.chain.degree();
        let ambient = if rng.bool() { Ambient::Symmetric } else { Ambient::Within(sparse(&whole)) };
        let solver = Solver::new(degree).ambient(ambient);
        let groups = [(); 8].map(|()| {
            let group = Subgroup::new(
                degree,
                [(); 2].map(|()| whole.chain.random_element(&mut rng).pow(rng.usize(1..3))).into(),
            );
            let object = Object::Group(sparse(&group));
            (group.chain.order(), solver.canonical(&object).unwrap().fingerprint, object)
        });
        for (index, (order, fingerprint, object)) in groups.iter().enumerate() {
            for (_, other_fingerprint, other) in groups[..index].iter().filter(|other| other.0 == *order) {
                let are_conjugate = solver.conjugator(object, other).unwrap().is_some();
                assert_eq!(are_conjugate, fingerprint == other_fingerprint, "{object:?} {other:?}");
                outcomes[usize::from(are_conjugate)] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn alternating_and_symmetric_groups_on_pairs() {
    let mut rng = Rng::with_seed(3);
    for (letters, short) in [(9, 2), (9, 3), (11, 3)] {
        let pairs: Vec<[usize; 2]> = (0..letters).flat_map(|a| (a + 1..letters).map(move |b| [a, b])).collect();
        let on_pairs = |length: usize| {
            let cycle = Perm::cycle(letters, &(0..length).collect::<Vec<_>>());
            let image = |[a, b]: [usize; 2]| [cycle.image(a).min(cycle.image(b)), cycle.image(a).max(cycle.image(b))];
            Perm::from_fn(pairs.len(), |i| pairs.binary_search(&image(pairs[i])).unwrap())
        };
        let group = Subgroup::new(pairs.len(), vec![on_pairs(letters), on_pairs(short)]);
        assert_eq!(searched_order(&group, &everything(pairs.len())), factorial(letters));
        check_in_symmetric(&group, &factorial(letters), &mut rng);
    }
}

#[test]
fn classes_split_in_the_alternating_group_exactly_when_the_normalizer_is_even() {
    let (mut rng, mut outcomes) = (Rng::with_seed(4), [0; 2]);
    for _ in 0..200 {
        let group = if rng.bool() { random_group(rng.usize(3..14), &mut rng) } else { structured_group(&mut rng) };
        let degree = group.chain.degree();
        if !(3..=20).contains(&degree) {
            continue;
        }
        let alternating = Subgroup::new(degree, (2..degree).map(|x| Perm::cycle(degree, &[0, 1, x])).collect());
        let solver = Solver::new(degree).ambient(Ambient::Within(sparse(&alternating)));
        let by = alternating.chain.random_element(&mut rng);
        let order = searched_order(&group, &AmbientGroup::within(alternating));
        let canonical = check(&solver, &group, &by, &order, &mut rng);

        let splits = order == searched_order(&group, &everything(degree));
        let mirrored = Subgroup::from_chain(group.chain.conjugate(&Perm::cycle(degree, &[0, 1])));
        assert_eq!(solver.canonical(&Object::Group(sparse(&mirrored))).unwrap().form != canonical.form, splits);
        outcomes[usize::from(splits)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
}

#[test]
fn questions_that_contradict_themselves_are_refused() {
    let swap = Group::new([Permutation::from_cycles([[0, 3]]).unwrap()]);
    let refused = |solver: Solver, group: &Group| {
        matches!(solver.normalizer(&Object::Group(group.clone())), Err(Error::Invalid(_)))
    };
    assert!(!refused(Solver::new(4), &swap.clone().with_order(2u8.into())));
    assert!(refused(Solver::new(4), &swap.clone().with_order(4u8.into())));
    assert!(refused(Solver::new(3), &swap));
    for classes in [vec![vec![0, 1, 2]], vec![vec![0, 1], vec![1, 2, 3]], vec![vec![0, 1, 2, 3, 4]]] {
        assert!(refused(Solver::new(4).ambient(Ambient::Colors(classes)), &swap));
    }
}
