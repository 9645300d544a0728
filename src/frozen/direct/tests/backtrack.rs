use fastrand::Rng;

use super::{check_by_brute_force, cyclic_group, keeping, sparse, written};
use crate::frozen::term::Term;
use crate::group::Subgroup;
use crate::perm::Perm;
use crate::testing::random_perm;
use crate::testing::terms::{random_group, random_subset, rewritten, set_of, structured_group};
use crate::{Ambient, Cache, Control, Error, Object, Permutation, Solver};

/// An object of a kind that the backtrack takes, mostly made of elements of `near`.
fn random_plain(near: &Subgroup, rng: &mut Rng) -> Term {
    let degree = near.chain.degree();
    let element = |rng: &mut Rng| {
        let element = if rng.u8(0..8) == 0 { random_perm(degree, rng) } else { near.chain.random_element(rng) };
        element.pow(rng.usize(1..=4))
    };
    let points =
        |count: usize, rng: &mut Rng| (0..count).map(|_| Term::Point(rng.usize(0..degree))).collect::<Vec<_>>();
    let few = |rng: &mut Rng| set_of(points(rng.usize(0..5), rng), degree);
    match rng.u8(0..11) {
        0 => few(rng),
        1 => random_subset(degree, rng),
        2 => Term::Tuple(vec![few(rng), Term::Tuple(points(rng.usize(0..3), rng))]),
        3 => set_of((0..3).map(|_| if rng.bool() { few(rng) } else { Term::Tuple(points(2, rng)) }).collect(), degree),
        4 => Term::Perm(element(rng)),
        5 => Term::Tuple(vec![Term::Perm(element(rng)), if rng.bool() { few(rng) } else { Term::Perm(element(rng)) }]),
        6 => set_of(vec![Term::Perm(element(rng)), Term::Perm(element(rng))], degree),
        7 | 8 => cyclic_group(&element(rng), rng),
        _ => Term::LabelingCoset(Subgroup::new(degree, vec![element(rng), element(rng)]), element(rng)),
    }
}

#[test]
fn the_backtrack_agrees_with_brute_force() {
    let (mut rng, mut outcomes) = (Rng::with_seed(1), [0; 2]);
    for round in 0..3000 {
        let near = if round % 2 == 0 { structured_group(&mut rng) } else { random_group(rng.usize(2..13), &mut rng) };
        let degree = near.chain.degree();
        let generators = (0..rng.usize(1..4)).map(|_| near.chain.random_element(&mut rng)).collect();
        let group = Subgroup::new(degree, generators);
        if group.chain.order() > 800u32.into() || degree > 30 {
            continue;
        }
        let (term, by) = (random_plain(&near, &mut rng), near.chain.random_element(&mut rng));
        let solver = Solver::new(degree).ambient(Ambient::Within(sparse(&group.generators)));
        outcomes[usize::from(check_by_brute_force(&solver, &group, &term, &by, &mut rng))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

/// The action of the symmetric or alternating group on the subsets of one size.
fn on_subsets(letters: usize, size: u32, even: bool) -> Subgroup {
    let subsets: Vec<u32> = (0..1u32 << letters).filter(|subset| subset.count_ones() == size).collect();
    let action = |g: &Perm| {
        let image = |subset: u32| (0..letters).map(|letter| (subset >> letter & 1) << g.image(letter)).sum();
        Perm::from_fn(subsets.len(), |index| subsets.binary_search(&image(subsets[index])).unwrap())
    };
    Subgroup::new(
        subsets.len(),
        keeping(letters, &[(0..letters).collect()], even).generators.iter().map(action).collect(),
    )
}

#[test]
fn the_backtrack_agrees_with_the_search_in_larger_groups() {
    let (mut rng, cache, mut unsearched) = (Rng::with_seed(2), Cache::new(1 << 26), 0);
    let mut groups: Vec<[Subgroup; 2]> = vec![[true, false].map(|even| on_subsets(13, 3, even))];
    groups.extend((0..30).map(|_| structured_group(&mut rng)).map(|group| [group.clone(), group]));
    for round in 0..400 {
        let [group, near] = &groups[if round % 8 == 0 { 0 } else { rng.usize(1..groups.len()) }];
        let (degree, term) = (group.chain.degree(), random_plain(near, &mut rng));
        if matches!(&term, Term::LabelingCoset(group, _) if group.chain.levels().len() > 50) {
            continue;
        }
        let twin = rewritten(&term, &near.chain.random_element(&mut rng), &mut rng);
        let (object, other, control) = (written(&term, &mut rng), written(&twin, &mut rng), Control::new());
        let solver = Solver::new(degree).ambient(Ambient::Within(sparse(&group.generators))).cache(cache.clone());
        let [canonical, other_canonical] = [&object, &other].map(|object| solver.canonical(object).unwrap());
        let solver = solver.control(control.clone());
        let normalizer = solver.normalizer(&object).unwrap();
        assert_eq!(normalizer.order(), canonical.normalizer.order(), "{object:?} {solver:?}");
        Subgroup::resolve(&normalizer, degree).expect("the generators give the stated order");
        assert_eq!(solver.conjugator(&object, &other).unwrap().is_some(), canonical.form == other_canonical.form);
        unsearched += usize::from(control.work().search_nodes == 0);
    }
    assert!(unsearched > 300, "{unsearched}");
}

#[test]
fn all_of_the_ambient_group_comes_with_its_own_generators() {
    let mut rng = Rng::with_seed(3);
    for group in [on_subsets(7, 2, false), keeping(9, &[(0..9).collect()], true)] {
        let (degree, own) = (group.chain.degree(), sparse(&[(); 12].map(|()| group.chain.random_element(&mut rng))));
        let solver = Solver::new(degree).ambient(Ambient::Within(own.clone()));
        for object in [Object::Group(sparse(&group.generators)), Object::Set((0..degree).map(Object::Point).collect())]
        {
            assert_eq!(solver.normalizer(&object).unwrap().generators(), own.generators());
        }
    }
}

#[test]
fn objects_that_differ_at_a_glance_need_no_chain_of_the_ambient_group() {
    let (group, cache) = (on_subsets(13, 3, false), Cache::new(1 << 26));
    let ambient = sparse(&group.generators);
    let solver = Solver::new(group.chain.degree()).ambient(Ambient::Within(ambient.clone())).cache(cache.clone());
    let subgroup =
        |indices: &[usize]| sparse(&indices.iter().map(|&i| group.generators[i].clone()).collect::<Vec<_>>());
    let [s3, v4] = [subgroup(&[0, 1]), subgroup(&[0, 2])];
    assert_eq!(solver.conjugator(&Object::Group(s3.clone()), &Object::Group(v4.clone())), Ok(None));
    let [swap, other] = [ambient.generators()[0].clone(), Permutation::default()].map(Object::Perm);
    assert_eq!(solver.conjugator(&swap, &other), Ok(None));
    let false_order = solver.conjugator(&Object::Group(s3), &Object::Group(v4.with_order(5u8.into())));
    assert!(matches!(false_order, Err(Error::Invalid(_))));
    assert_eq!(cache.bytes(), 0);
}
