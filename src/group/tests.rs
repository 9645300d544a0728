use num_bigint::BigUint;

use super::*;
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
