//! The chain of normalizers in Sym(2^n) that starts from a Sylow 2-subgroup of AGL(n,2).

use normalizer_se::{BigUint, Group, Object, Permutation, Solver};

/// The logarithms of the first n − 2 indices, from Aragona, Civino, Gavioli and Scoppola, arXiv:2008.13423.
const PUBLISHED: [usize; 6] = [1, 2, 4, 7, 11, 16];

/// A translation and the transvections next to the diagonal.
fn sylow_subgroup(dimension: usize) -> Group {
    let on_vectors = |map: &dyn Fn(usize) -> usize| Permutation::from_images((0..1 << dimension).map(map)).unwrap();
    let transvections = (0..dimension - 1).map(|i| on_vectors(&|v| v ^ (v >> i & 1) << (i + 1)));
    Group::new(transvections.chain([on_vectors(&|v| v ^ 1)]))
}

#[test]
fn the_indices_are_the_published_ones() {
    for dimension in 3..=PUBLISHED.len() + 2 {
        let (solver, mut group) = (Solver::new(1 << dimension), sylow_subgroup(dimension));
        let mut bits = dimension * (dimension + 1) / 2;
        for index in &PUBLISHED[..dimension - 2] {
            group = solver.normalizer(&Object::Group(group)).unwrap();
            bits += index;
            assert_eq!(group.order(), Some(&(BigUint::from(1u8) << bits)), "dimension {dimension}");
        }
    }
}
