use fastrand::Rng;

use super::families::{giant_generators, on_subsets};
use crate::group::{Giant, StabChain, giant_of, recognize_giant};
use crate::perm::Perm;
use crate::testing::{random_generators, random_perm};

/// The generators must keep the sizes of intersections.
fn assert_describes(giant: &Giant, generators: &[Perm], expected: (usize, usize, bool), rng: &mut Rng) {
    assert_eq!((giant.letters, giant.size, giant.alternating), expected);
    let shared = |x: usize, y: usize| giant.subset(x).iter().filter(|a| giant.subset(y).contains(a)).count();
    for _ in 0..500 {
        let (x, y) = (rng.usize(0..giant.degree()), rng.usize(0..giant.degree()));
        assert_eq!(shared(x, y) == expected.1, x == y);
        assert!(generators.iter().all(|g| shared(g.image(x), g.image(y)) == shared(x, y)));
    }
}

#[test]
fn a_chain_reveals_every_small_giant() {
    let mut rng = Rng::with_seed(1);
    for (letters, alternating) in (8..=12).flat_map(|letters| [(letters, false), (letters, true)]) {
        for size in 1..=(letters - 1) / 2 {
            let generators = on_subsets(&giant_generators(letters, alternating), size, &mut rng);
            let giant = giant_of(&StabChain::new(generators[0].degree(), &generators)).unwrap();
            assert_describes(&giant, &generators, (letters, size, alternating), &mut rng);
        }
    }
}

#[test]
fn large_giants_are_recognized_without_a_chain() {
    let mut rng = Rng::with_seed(2);
    for (letters, size) in [(300, 1), (1000, 1), (100_000, 1), (100, 2), (78, 2), (15, 5), (14, 6), (40, 3)] {
        for alternating in [false, true] {
            let generators = on_subsets(&giant_generators(letters, alternating), size, &mut rng);
            let giant = recognize_giant(generators[0].degree(), &generators).unwrap();
            assert_describes(&giant, &generators, (letters, size, alternating), &mut rng);
        }
    }
    let adjacent: Vec<Perm> = (1..2000).map(|x| Perm::cycle(2000, &[x - 1, x])).collect();
    assert!(recognize_giant(2000, &adjacent).is_some_and(|giant| !giant.alternating));
}

#[test]
fn other_groups_are_not_giants() {
    let mut rng = Rng::with_seed(3);
    // M12 is so transitive that on pairs it has the suborbits of a giant.
    let cycle = Perm::cycle(12, &(0..11).collect::<Vec<_>>());
    let m12 = [
        cycle,
        Perm::cycle(12, &[2, 6, 10, 7]) * &Perm::cycle(12, &[3, 9, 4, 5]),
        Perm::from_images(&[11, 10, 5, 7, 8, 2, 9, 3, 4, 6, 1, 0]),
    ];
    assert_eq!(StabChain::new(12, &m12).order(), 95040u32.into());
    let mut groups: Vec<Vec<Perm>> = (1..=4).map(|size| on_subsets(&m12, size, &mut rng)).collect();
    groups.push(on_subsets(&giant_generators(10, false), 5, &mut rng));
    groups.push(on_subsets(&giant_generators(7, false), 2, &mut rng));
    groups.push(vec![random_perm(36, &mut rng)]);
    groups.extend([8, 12, 28, 36, 45, 56].repeat(20).into_iter().map(|degree| random_generators(degree, &mut rng)));
    for generators in groups {
        let degree = generators[0].degree();
        assert!(recognize_giant(degree, &generators).is_none());
        assert!(giant_of(&StabChain::new(degree, &generators)).is_none());
    }
}

#[test]
fn a_long_cycle_and_a_swap_give_a_giant_only_if_the_swap_joins_all_points() {
    let cycle = Perm::cycle(12, &(0..12).collect::<Vec<_>>());
    for (distance, is_giant) in [(1, true), (11, true), (2, false), (3, false), (6, false)] {
        let generators = [cycle.clone(), Perm::cycle(12, &[0, distance])];
        assert_eq!(recognize_giant(12, &generators).is_some(), is_giant, "{distance}");
    }
}
