//! Generators of well-known groups.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::linear::arithmetic::reciprocal;
use crate::perm::Perm;
use crate::testing::{random_generators, random_perm};

pub fn giant_generators(letters: usize, alternating: bool) -> Vec<Perm> {
    let all: Vec<usize> = (0..letters).collect();
    let skipped = usize::from(alternating && letters.is_multiple_of(2));
    vec![Perm::cycle(letters, &all[skipped..]), Perm::cycle(letters, &all[..2 + usize::from(alternating)])]
}

/// The action on subsets, relabelled at random.
pub fn on_subsets(generators: &[Perm], size: usize, rng: &mut Rng) -> Vec<Perm> {
    let mut subsets: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in 0..size {
        let longer = |s: Vec<usize>| {
            (s.last().map_or(0, |x| x + 1)..generators[0].degree()).map(move |x| [&s[..], &[x]].concat())
        };
        subsets = subsets.into_iter().flat_map(longer).collect();
    }
    rng.shuffle(&mut subsets);
    let index: BTreeMap<&Vec<usize>, usize> = subsets.iter().zip(0..).collect();
    let act = |g: &Perm, x: usize| {
        let mut image: Vec<usize> = subsets[x].iter().map(|&letter| g.image(letter)).collect();
        image.sort_unstable();
        index[&image]
    };
    generators.iter().map(|g| Perm::from_fn(subsets.len(), |x| act(g, x))).collect()
}

/// The translations modulo `n`, with up to two random multiplications.
pub fn affine(n: usize, rng: &mut Rng) -> Vec<Perm> {
    let units: Vec<usize> = (1..n).filter(|&a| (1..n).any(|b| a * b % n == 1)).collect();
    let factors: Vec<usize> = (0..rng.usize(0..=2)).map(|_| units[rng.usize(0..units.len())]).collect();
    let scalings = factors.iter().map(|a| Perm::from_fn(n, |x| a * x % n));
    scalings.chain([Perm::from_fn(n, |x| (x + 1) % n)]).collect()
}

/// PSL(2, q) for a prime q.
pub fn projective_line(q: usize) -> Vec<Perm> {
    let flip = |x: usize| match x {
        0 => q,
        _ if x == q => 0,
        _ => q - reciprocal(x, q),
    };
    vec![Perm::from_fn(q + 1, |x| if x == q { q } else { (x + 1) % q }), Perm::from_fn(q + 1, flip)]
}

/// GL(d, 2) on its vectors.
pub fn binary_linear(dimension: usize) -> Vec<Perm> {
    let size = 1 << dimension;
    vec![Perm::from_fn(size, |x| x * 2 % size + x * 2 / size), Perm::from_fn(size, |x| x ^ ((x & 1) << 1))]
}

/// A subdirect product: the generators are paired off.
pub fn side_by_side(left: &[Perm], right: &[Perm]) -> Vec<Perm> {
    let (n, m) = (left[0].degree(), right[0].degree());
    let join = |a: &Perm, b: &Perm| Perm::from_fn(n + m, |x| if x < n { a.image(x) } else { n + b.image(x - n) });
    (0..left.len().max(right.len())).map(|i| join(&left[i % left.len()], &right[i % right.len()])).collect()
}

pub fn wreath(inner: &[Perm], outer: &[Perm]) -> Vec<Perm> {
    let (size, count) = (inner[0].degree(), outer[0].degree());
    let top = outer.iter().map(|g| Perm::from_fn(size * count, |x| g.image(x / size) * size + x % size));
    inner.iter().map(|g| g.resized(size * count)).chain(top).collect()
}

/// The Sylow p-subgroup of the symmetric group on p^depth points.
pub fn sylow(prime: usize, depth: usize) -> Vec<Perm> {
    let cycle = vec![Perm::from_fn(prime, |x| (x + 1) % prime)];
    (1..depth).fold(cycle.clone(), |inner, _| wreath(&inner, &cycle))
}

/// Grigorchuk's group on a level of the binary tree.
pub fn grigorchuk(level: usize) -> Vec<Perm> {
    let mut generators = vec![Perm::identity(1); 4];
    for half in (0..level).map(|depth| 1 << depth) {
        let pair = |left: &Perm, right: &Perm| side_by_side(std::slice::from_ref(left), std::slice::from_ref(right));
        let [a, b, c, d] = &generators[..] else { unreachable!("there are four generators") };
        let swap = vec![Perm::from_fn(2 * half, |x| x ^ half)];
        generators = [swap, pair(a, c), pair(a, d), pair(&Perm::identity(half), b)].concat();
    }
    generators
}

/// SL(3, p) on its vectors, for a prime p.
pub fn special_linear(p: usize) -> Vec<Perm> {
    let size = p * p * p;
    vec![Perm::from_fn(size, |x| x * p % size + x / (p * p)), Perm::from_fn(size, |x| x - x % p + (x + x / p) % p)]
}

/// A few random words, relabelled.
pub fn random_subgroup(generators: &[Perm], rng: &mut Rng) -> Vec<Perm> {
    let relabel = random_perm(generators[0].degree(), rng);
    let word = |rng: &mut Rng| {
        let letters = (0..rng.usize(30..40)).map(|_| &generators[rng.usize(0..generators.len())]);
        letters.fold(relabel.inverse(), |word, letter| word * letter) * &relabel
    };
    (0..rng.usize(2..=4)).map(|_| word(rng)).collect()
}

/// One of many kinds of group, most of them small.
pub fn sample_group(rng: &mut Rng) -> Vec<Perm> {
    let piece = |rng: &mut Rng| match rng.usize(0..6) {
        0 => affine(rng.usize(3..60), rng),
        5 => binary_linear(rng.usize(3..=6)),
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
