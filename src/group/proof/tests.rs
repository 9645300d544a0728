use std::cell::RefCell;
use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigUint;

use super::*;
use crate::group::tests::families::{
    affine, giant_generators, on_subsets, projective_line, random_subgroup, side_by_side, wreath,
};
use crate::testing::random_generators;

/// Schreier's lemma to the letter.
fn is_true(claim: &Claim) -> bool {
    let (lower, group) = (claim.chain.tail(claim.depth + 1), claim.chain.tail(claim.depth));
    claim.level.orbit().iter().all(|&x| group.generators().all(|g| lower.contains(&claim.schreier_generator(x, g))))
}

/// The verdict of each method that applies.
fn verdicts(claim: &Claim) -> Vec<(&'static str, Verdict)> {
    let orbits = claim.suborbits.clone().into_orbits();
    let mut verdicts = vec![
        ("chosen", claim.prove()),
        ("schreier", claim.by_schreier_generators()),
        ("suborbits", claim.by_suborbits(&claim.suborbit_representatives(&orbits))),
        ("probes", claim.by_probes(&claim.probes(&orbits))),
    ];
    verdicts.extend(claim.semiregular_normal_subgroup(8).map(|normal| ("normal", claim.by_normal_subgroup(&normal))));
    if claim.chain.tail(claim.depth + 1).is_trivial() {
        verdicts.push(("free", claim.by_free_action()));
    }
    verdicts
}

fn sample_group(rng: &mut Rng) -> Vec<Perm> {
    let piece = |rng: &mut Rng| match rng.usize(0..5) {
        0 => affine(rng.usize(3..60), rng),
        1 => projective_line([5, 7, 11, 13][rng.usize(0..4)]),
        2 => on_subsets(&giant_generators(rng.usize(4..8), rng.bool()), rng.usize(1..=2), rng),
        _ => random_generators(rng.usize(2..=24), rng),
    };
    let group = match rng.usize(0..40) {
        0 => affine(rng.usize(257..700), rng),
        1 => on_subsets(&projective_line(23), 2, rng),
        2..10 => side_by_side(&piece(rng), &piece(rng)),
        10..14 => wreath(&random_generators(rng.usize(2..6), rng), &random_generators(rng.usize(2..6), rng)),
        _ => piece(rng),
    };
    if rng.bool() { random_subgroup(&group, rng) } else { group }
}

#[test]
fn every_method_tells_complete_levels_from_incomplete_ones() {
    let mut rng = Rng::with_seed(1);
    let seen = RefCell::new(BTreeMap::new());
    for round in 0..1200 {
        let generators = sample_group(&mut rng);
        let degree = generators[0].degree();
        let mut chain = StabChain::probable(degree, &generators, &[rng.usize(0..degree)], round % 2);
        chain.complete_by(if rng.bool() { &generators } else { &[] }, |claim| {
            let (truth, mut verdicts) = (is_true(claim), verdicts(claim));
            for (method, verdict) in &verdicts {
                assert_eq!(verdict.is_ok(), truth, "{method} on {generators:?}");
                *seen.borrow_mut().entry((*method, truth)).or_insert(0) += 1;
                if let Err(witness) = verdict {
                    assert!(claim.chain.base()[..=claim.depth].iter().all(|&x| witness.image(x) == x));
                    assert!(!claim.chain.tail(claim.depth + 1).contains(witness));
                }
            }
            verdicts.swap_remove(round / 2 % verdicts.len()).1
        });
        assert!(generators.iter().all(|generator| chain.contains(generator)));
        assert_eq!(chain.order(), StabChain::new(degree, &generators).order());
    }
    let seen = seen.into_inner();
    assert!(seen.len() == 12 && seen.values().all(|&count| count >= 50), "{seen:?}");
}

#[test]
fn large_groups_have_their_known_orders() {
    let order = |generators: &[Perm]| StabChain::new(generators[0].degree(), generators).order();
    for q in [257u64, 1009, 10007] {
        assert_eq!(order(&projective_line(q as usize)), BigUint::from(q * (q * q - 1) / 2));
    }
    let pairs = on_subsets(&projective_line(61), 2, &mut Rng::with_seed(2));
    assert_eq!(order(&pairs), BigUint::from(61u32 * 60 * 31));
    for n in [300, 20_000, 70_000] {
        let reflections = [0, 1].map(|shift| Perm::from_fn(n, |x| (n + shift - x) % n));
        assert_eq!(order(&reflections), BigUint::from(2 * n));
    }
}
