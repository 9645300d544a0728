//! Random inputs and brute force, shared by the unit tests.

pub mod terms;

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::perm::Perm;

pub fn random_perm(degree: usize, rng: &mut Rng) -> Perm {
    let mut images: Vec<usize> = (0..degree).collect();
    rng.shuffle(&mut images);
    Perm::from_images(&images)
}

/// Generators of a random group that is seldom alternating or symmetric: powers of elements of a
/// random tower of wreath and direct products.
pub fn random_generators(degree: usize, rng: &mut Rng) -> Vec<Perm> {
    let (shape, relabel) = (rng.u64(..), random_perm(degree, rng));
    (0..rng.usize(1..=3))
        .map(|_| Perm::from_images(&tower_element(degree, shape, rng)).pow(rng.usize(1..=3)).conjugate(&relabel))
        .collect()
}

fn tower_element(degree: usize, shape: u64, rng: &mut Rng) -> Vec<usize> {
    let mut choices = Rng::with_seed(shape);
    let size = choices.usize(1..=degree.max(1));
    let (inner, outer) = (choices.u64(..), choices.u64(..));
    if size > 1 && size < degree && degree.is_multiple_of(size) {
        let top = tower_element(degree / size, outer, rng);
        top.iter()
            .flat_map(|block| tower_element(size, inner, rng).into_iter().map(move |x| block * size + x))
            .collect()
    } else if size < degree && (degree > 6 || choices.bool()) {
        let rest = tower_element(degree - size, outer, rng).into_iter().map(|x| x + size);
        tower_element(size, inner, rng).into_iter().chain(rest).collect()
    } else if degree > 6 || choices.bool() {
        let shift = rng.usize(0..degree.max(1));
        (0..degree).map(|x| (x + shift) % degree).collect()
    } else {
        let perm = random_perm(degree, rng);
        (0..degree).map(|x| perm.image(x)).collect()
    }
}

/// All elements of a group, by closure.
pub fn elements(degree: usize, generators: &[Perm]) -> BTreeSet<Perm> {
    let mut queue = vec![Perm::identity(degree)];
    let mut seen: BTreeSet<Perm> = queue.iter().cloned().collect();
    while let Some(element) = queue.pop() {
        queue.extend(generators.iter().map(|g| &element * g).filter(|next| seen.insert(next.clone())));
    }
    seen
}
