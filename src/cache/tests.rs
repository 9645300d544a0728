//! The cache keeps to its bound, and changes no answer.

use std::cell::Cell;
use std::sync::Arc;

use fastrand::Rng;

use super::Cache;
use crate::object::AmbientGroup::{Colored, Within};
use crate::testing::terms::{random_subset, random_term, structured_group};
use crate::{Ambient, Error, Group, Object, Permutation, Scheme, Solver, perm::Perm};

fn random_ambient(rng: &mut Rng) -> (usize, Group) {
    let group = structured_group(rng);
    (group.chain.degree(), Group::new(group.generators.iter().map(Permutation::sparse)))
}

#[test]
fn answers_do_not_depend_on_earlier_questions() {
    let mut rng = Rng::with_seed(1);
    let mut groups: Vec<(usize, Group)> = (0..40).map(|_| random_ambient(&mut rng)).collect();
    groups.retain(|&(degree, _)| degree <= 16);
    let limits = [20_000, 100_000, 1 << 26];
    let caches = limits.map(Cache::new);
    for _ in 0..300 {
        let (degree, group) = rng.choice(&groups).unwrap().clone();
        let degree = degree + rng.usize(0..2);
        let [object, other, set] =
            [random_term(degree, 0, &mut rng), random_term(degree, 0, &mut rng), random_subset(degree, &mut rng)]
                .map(|term| term.form(&Perm::identity(degree)));
        let answers = |cache: &Cache| {
            let solver = Solver::new(degree).ambient(Ambient::Within(group.clone())).cache(cache.clone());
            let (normalizer, conjugator) = (solver.normalizer(&object), solver.conjugator(&object, &other));
            let least = solver.minimal_image(&set).unwrap();
            let forms = (solver.canonical(&object), solver.clone().scheme(Scheme::S2).canonical(&set));
            (normalizer.unwrap(), conjugator, solver.conjugator(&set, &least.image), least, forms)
        };
        let expected = answers(&Cache::default());
        for (cache, limit) in caches.iter().zip(limits) {
            assert_eq!(answers(cache), expected);
            assert!(cache.bytes() <= limit);
        }
    }
    assert!(caches[0].bytes() > 0 && caches[2].bytes() > limits[1]);
}

#[test]
fn a_group_is_proved_once_and_through_the_hook() {
    thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });
    let cache = Cache::new(1 << 24).allocate_with(|work| {
        CALLS.set(CALLS.get() + 1);
        work();
    });
    let (_, group) = random_ambient(&mut Rng::with_seed(2));
    let first = cache.prove(&group).unwrap();
    let again = cache.prove(&Group::new(group.generators().to_vec())).unwrap();
    assert!(match (first, again) {
        (Within(first), Within(again)) => Arc::ptr_eq(&first, &again),
        (Colored(first), Colored(again)) => Arc::ptr_eq(&first.of, &again.of),
        _ => false,
    });
    assert_eq!(CALLS.get(), 1);
}

#[test]
fn a_false_order_is_refused_for_a_kept_group_too() {
    let square = Group::new([Permutation::from_cycles([[0, 1, 2, 3]]).unwrap()]);
    let cache = Cache::new(1 << 20);
    let ask = |order: u8| {
        let solver = Solver::new(4).ambient(Ambient::Within(square.clone().with_order(order.into())));
        solver.cache(cache.clone()).normalizer(&Object::Point(0))
    };
    assert!(ask(4).is_ok());
    assert!(matches!(ask(8), Err(Error::Invalid(_))));
}
