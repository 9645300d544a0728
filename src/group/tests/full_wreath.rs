//! Full wreath products are told from their subgroups, and have the stabilizers that a chain gives.

use fastrand::Rng;

use super::families::{giant_generators, wreath};
use crate::group::{FullWreath, StabChain};
use crate::perm::Perm;
use crate::testing::random_perm;

/// `S_size ≀ S_count` on shuffled points, of which two more stay fixed.
fn shuffled(size: usize, count: usize, rng: &mut Rng) -> StabChain {
    let (degree, generators) =
        (size * count + 2, wreath(&giant_generators(size, false), &giant_generators(count, false)));
    let by = random_perm(degree, rng);
    StabChain::new(degree, &generators.iter().map(|g| g.resized(degree).conjugate(&by)).collect::<Vec<_>>())
}

#[test]
fn random_elements_are_recognized_exactly_when_they_generate_all() {
    let (mut rng, mut verdicts) = (Rng::with_seed(1), [0; 2]);
    for _ in 0..400 {
        let (size, count) = (rng.usize(2..=7), rng.usize(2..=5));
        let whole = shuffled(size, count, &mut rng);
        let generators: Vec<Perm> = (0..rng.usize(2..=3)).map(|_| whole.random_element(&mut rng)).collect();
        let order = StabChain::new(whole.degree(), &generators).order();
        let (told, untold) =
            (FullWreath::recognize(&generators, Some(&order)), FullWreath::recognize(&generators, None));
        let is_whole = order == whole.order();
        assert!(!is_whole || told.is_some() && untold.is_some() == (size >= 5), "{generators:?}");
        for chain in [told, untold].into_iter().flatten().map(FullWreath::chain) {
            assert!(chain.order() == order && generators.iter().all(|g| chain.contains(g)), "{generators:?}");
        }
        verdicts[usize::from(is_whole)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "one verdict is rare: {verdicts:?}");
}

#[test]
fn stabilizers_agree_with_those_of_a_chain() {
    let mut rng = Rng::with_seed(2);
    for (size, count) in [(2, 6), (3, 4), (5, 3), (8, 2), (20, 14)] {
        let mut chain = shuffled(size, count, &mut rng);
        let generators: Vec<Perm> = chain.generators().cloned().collect();
        let mut group = FullWreath::recognize(&generators, Some(&chain.order())).unwrap();
        assert_eq!(group.clone().chain().stabilizer(0).order(), chain.stabilizer(0).order());
        while let Some(point) = rng.choice((0..chain.degree()).filter(|&x| !chain.fixes(x)).collect::<Vec<_>>()) {
            assert_eq!(group.orbits(), chain.orbits());
            let (level, stabilizer) = group.fix(point);
            assert_eq!((level.base(), level.orbit().len()), (point, chain.orbits().size(point)));
            assert!(chain.contains(&level.to_base(*rng.choice(level.orbit()).unwrap())));
            (group, chain) = (stabilizer, chain.stabilizer(point));
        }
        assert!(group.is_trivial());
    }
}
