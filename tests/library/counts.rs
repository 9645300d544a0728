//! Published numbers of isomorphism classes, as numbers of fingerprints, on both methods.

use std::collections::{HashMap, HashSet};

use normalizer_se::{BigUint, Group, Method, Object, Permutation, Solver};

/// The number of fingerprints among all sets of `edges`. Each class must have `n!/|Aut|` members.
fn classes_of_edge_sets(degree: usize, edges: &[Object], method: Method) -> usize {
    let solver = Solver::new(degree).method(method);
    let mut classes: HashMap<String, BigUint> = HashMap::new();
    for mask in 0..1u32 << edges.len() {
        let chosen = edges.iter().enumerate().filter(|(index, _)| mask >> index & 1 == 1);
        let answer = solver.canonical(&Object::Set(chosen.map(|(_, edge)| edge.clone()).collect())).unwrap();
        *classes.entry(answer.fingerprint).or_default() += answer.normalizer.order().unwrap();
    }
    let factorial = BigUint::from((1..=degree).product::<usize>());
    assert!(classes.values().all(|sum| *sum == factorial), "a class has the wrong size for its automorphism group");
    classes.len()
}

fn ordered_pairs(degree: usize) -> impl Iterator<Item = Vec<Object>> {
    let pairs = (0..degree).flat_map(move |x| (0..degree).map(move |y| (x, y)));
    pairs.filter(|(x, y)| x != y).map(|(x, y)| vec![Object::Point(x), Object::Point(y)])
}

/// OEIS A000088.
fn graphs_on_six_points(method: Method) {
    let edges: Vec<Object> = ordered_pairs(6).filter(|pair| pair[0] < pair[1]).map(Object::Set).collect();
    assert_eq!(classes_of_edge_sets(6, &edges, method), 156);
}

/// OEIS A000273.
fn digraphs_on_four_points(method: Method) {
    let arcs: Vec<Object> = ordered_pairs(4).map(Object::Tuple).collect();
    assert_eq!(classes_of_edge_sets(4, &arcs, method), 218);
}

/// OEIS A000638. Every class of subgroups is reached from a smaller one by adding a generator.
fn subgroups_up_to_degree_seven(method: Method) {
    for (degree, expected) in (1..).zip([1, 2, 4, 11, 19, 56, 96]) {
        let (solver, all) = (Solver::new(degree).method(method), all_permutations(degree));
        let (mut seen, mut queue) = (HashSet::new(), vec![Vec::new()]);
        while let Some(generators) = queue.pop() {
            let answer = solver.canonical(&Object::Group(Group::new(generators.clone()))).unwrap();
            if seen.insert(answer.fingerprint) {
                let extensions = extensions(&all, &generators, answer.normalizer.generators());
                queue.extend(extensions.into_iter().map(|extra| [&generators[..], &[extra]].concat()));
            }
        }
        assert_eq!(seen.len(), expected, "classes of subgroups of S{degree}");
    }
}

/// By their images.
fn all_permutations(degree: usize) -> Vec<Vec<usize>> {
    (0..degree).fold(vec![Vec::new()], |shorter, new| {
        shorter.iter().flat_map(|p| (0..=new).map(move |at| [&p[..at], &[new], &p[at..]].concat())).collect()
    })
}

/// One of `all` from each orbit of multiplying by the group and conjugating by its normalizer.
fn extensions(all: &[Vec<usize>], group: &[Permutation], normalizer: &[Permutation]) -> Vec<Permutation> {
    let (mut seen, mut chosen) = (HashSet::new(), Vec::new());
    for first in all {
        let mut queue = Vec::from_iter(seen.insert(first.clone()).then(|| first.clone()));
        chosen.extend(queue.iter().map(|images| Permutation::from_images(images.iter().copied()).unwrap()));
        while let Some(images) = queue.pop() {
            let products = group.iter().map(|g| images.iter().map(|&y| g.image(y)).collect());
            let conjugates = normalizer.iter().map(|by| {
                let mut conjugate = images.clone();
                images.iter().enumerate().for_each(|(x, &y)| conjugate[by.image(x)] = by.image(y));
                conjugate
            });
            let next: Vec<Vec<usize>> = products.chain(conjugates).collect();
            queue.extend(next.into_iter().filter(|next| seen.insert(next.clone())));
        }
    }
    chosen
}

macro_rules! on_both_methods {
    ($($test:ident),*) => {$(
        mod $test {
            #[test]
            fn auto() {
                super::$test(super::Method::Auto);
            }

            #[test]
            fn halving() {
                super::$test(super::Method::Halving);
            }
        }
    )*};
}

on_both_methods!(graphs_on_six_points, digraphs_on_four_points, subgroups_up_to_degree_seven);
