pub mod families;
mod full_wreath;
mod giant;
mod solvable;

use num_bigint::BigUint;

use super::*;
use crate::frozen::term::LexChain;
use crate::perm::Perm;
use crate::testing::{elements, random_generators, random_perm};

#[test]
fn chains_agree_with_the_list_of_elements() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..400 {
        let degree = rng.usize(1..=9);
        let generators = random_generators(degree, &mut rng);
        let (chain, all) = (StabChain::new(degree, &generators), elements(degree, &generators));
        assert_eq!(chain.order(), BigUint::from(all.len()));
        let other = random_perm(degree, &mut rng);
        assert_eq!(chain.contains(&other), all.contains(&other));
        assert!(all.iter().all(|g| chain.conjugate(&other).contains(&g.conjugate(&other))));

        let points = [rng.usize(0..degree), rng.usize(0..degree)];
        let fixing = all.iter().filter(|g| points.iter().all(|&x| g.image(x) == x)).cloned().collect();
        let stabilizer: Vec<Perm> = chain.pointwise_stabilizer(points).generators().cloned().collect();
        assert_eq!(elements(degree, &stabilizer), fixing);

        let lex = LexChain::new(&chain);
        assert_eq!(Some(lex.least_in_coset(&other)), all.iter().map(|g| g * &other).min());
        assert_eq!(elements(degree, &lex.generators()), all);
    }
}

#[test]
fn the_generating_list_ignores_the_base_and_the_generators() {
    let mut rng = fastrand::Rng::with_seed(4);
    for degree in [12, 24, 48, 70, 300] {
        let chain = StabChain::new(degree, &random_generators(degree, &mut rng));
        let mixed = chain.with_base((0..10).map(|_| rng.usize(0..degree)));
        assert_eq!(mixed.order(), chain.order());
        let generators: Vec<Perm> = mixed.generators().cloned().collect();
        let again = StabChain::with_order(degree, &generators, &chain.order(), &[]).conjugate(&generators[0]);
        assert_eq!(LexChain::new(&again).generators(), LexChain::new(&chain).generators());
    }
}

#[test]
fn a_chain_of_known_order_puts_the_given_points_first() {
    let mut rng = fastrand::Rng::with_seed(6);
    for degree in [6, 12, 24, 48, 70, 300].repeat(10) {
        let generators = random_generators(degree, &mut rng);
        let chain = StabChain::new(degree, &generators);
        let first: Vec<usize> = (0..rng.usize(0..degree)).map(|_| rng.usize(0..degree)).collect();
        let built = StabChain::with_order(degree, &generators, &chain.order(), &first);
        let leading = |chain: &StabChain| {
            let levels = chain.levels().iter().take_while(|level| first.contains(&level.base()));
            levels
                .map(|level| (level.base(), level.orbit().len()))
                .filter(|&(_, length)| length > 1)
                .collect::<Vec<_>>()
        };
        assert_eq!(leading(&built), leading(&chain.with_base(first.iter().copied())));
        assert!(built.order() == chain.order() && chain.generators().all(|g| built.contains(g)));
    }
}

#[test]
fn closures_agree_with_the_list_of_elements() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..600 {
        let degree = rng.usize(1..=16);
        let generators = random_generators(degree, &mut rng);
        let chain = StabChain::new(degree, &generators);
        if chain.order() > BigUint::from(400u32) {
            continue;
        }
        let all = elements(degree, &generators);
        let listed = |chain: StabChain| {
            let list = elements(degree, &chain.generators().cloned().collect::<Vec<_>>());
            assert_eq!(chain.order(), BigUint::from(list.len()));
            list
        };
        let commutators: Vec<Perm> = all.iter().flat_map(|g| generators.iter().map(|h| g.commutator(h))).collect();
        assert_eq!(listed(chain.derived_subgroup()), elements(degree, &commutators));
    }
}

#[test]
fn no_generators_give_the_trivial_group() {
    for degree in [0, 1, 2, 28, 300] {
        for generators in [vec![], vec![Perm::identity(degree)]] {
            let chain = StabChain::new(degree, &generators);
            assert!(chain.is_trivial() && chain.derived_subgroup().is_trivial());
            assert!(StabChain::with_order(degree, &generators, &BigUint::from(1u8), &[]).is_trivial());
            assert!(RandomElements::new(degree, &generators).draw().is_identity());
            assert!(recognize_giant(degree, &generators).is_none() && giant_of(&chain).is_none());
        }
    }
}

/// Each basic orbit is the orbit of the strong generators from its level on, and each representative
/// lies in their group.
fn assert_sound(chain: &StabChain, rng: &mut fastrand::Rng) {
    for (depth, level) in chain.levels().iter().enumerate() {
        let tail = chain.tail(depth);
        assert!(chain.base()[..depth].iter().all(|&x| tail.fixes(x)));
        assert_eq!(tail.orbits().size(level.base()), level.orbit().len());
        let point = level.orbit()[rng.usize(0..level.orbit().len())];
        assert_eq!(level.to_base(point).image(point), level.base());
        assert!(chain.base()[..depth].iter().all(|&x| level.pull_point(point, x) == x));
    }
}

#[test]
fn changes_of_base_keep_the_group() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut groups: Vec<Vec<Perm>> = (0..500).map(|_| families::sample_group(&mut rng)).collect();
    groups.extend([
        families::projective_line(1009),
        families::affine(3000, &mut rng),
        families::giant_generators(40, true),
    ]);
    groups.push(families::wreath(&families::projective_line(11), &families::affine(30, &mut rng)));
    for generators in groups {
        let degree = generators[0].degree();
        let mut chain = StabChain::new(degree, &generators);
        let mut incomplete = StabChain::probable(degree, &generators, &[], 0);
        let whole = chain.clone();
        for _ in 0..5 {
            let point = rng.usize(0..degree);
            let rebased = chain.rebased(point);
            assert_sound(&rebased, &mut rng);
            assert_eq!((rebased.base()[0], rebased.order()), (point, chain.order()));
            assert!(chain.generators().all(|g| rebased.contains(g)) && rebased.generators().all(|g| chain.contains(g)));
            chain = if rng.bool() { rebased } else { rebased.tail(1) };

            incomplete = incomplete.stabilizer(point);
            assert!(incomplete.fixes(point) && incomplete.generators().all(|g| whole.contains(g)));
        }
    }
}

#[test]
fn orbits_are_the_classes_of_a_union_find() {
    let mut rng = fastrand::Rng::with_seed(7);
    for degree in (1..300).flat_map(|degree| [degree; 3]) {
        let cycle = |rng: &mut fastrand::Rng| Perm::cycle(degree, &rng.choose_multiple(0..degree, 5));
        let mut generators: Vec<Perm> = (0..rng.usize(0..40)).map(|_| cycle(&mut rng)).collect();
        generators.extend(random_generators(degree, &mut rng).iter().map(|g| g.pow(12)));
        rng.shuffle(&mut generators);
        let mut classes = UnionFind::new(degree);
        generators.iter().flat_map(Perm::moves).for_each(|(x, y)| _ = classes.union(x, y));
        assert_eq!(Orbits::of(degree, &generators), classes.into_orbits());
    }
}
