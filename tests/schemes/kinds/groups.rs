//! Constructions of permutation groups, as lists of generators.

use std::collections::BTreeMap;

use super::random::{Images, Rng, then};

pub type Generators = Vec<Images>;

fn map(degree: usize, image: impl Fn(usize) -> usize) -> Images {
    (0..degree).map(image).collect()
}

pub fn cyclic(n: usize) -> Generators {
    vec![map(n, |x| (x + 1) % n)]
}

/// `factor` is a unit modulo `n`.
pub fn affine_line(n: usize, factor: usize) -> Generators {
    vec![map(n, |x| (x + 1) % n), map(n, |x| x * factor % n)]
}

pub fn symmetric(n: usize) -> Generators {
    vec![map(n, |x| (x + 1) % n), map(n, |x| if x < 2 { 1 - x } else { x })]
}

pub fn alternating(n: usize) -> Generators {
    (2..n)
        .map(|last| {
            map(n, |x| {
                if x == last {
                    0
                } else if x == 1 {
                    last
                } else {
                    x.max(1)
                }
            })
        })
        .collect()
}

/// PSL(2, p).
pub fn projective_line(p: usize) -> Generators {
    let flip = |x: usize| if x == p { 0 } else { (0..p).find(|y| (x * y + 1).is_multiple_of(p)).unwrap_or(p) };
    vec![map(p + 1, |x| if x == p { p } else { (x + 1) % p }), map(p + 1, flip)]
}

/// The transvections that add one coordinate to the next, on all vectors. With `cyclically` they generate SL.
pub fn transvections(p: usize, dimension: u32, cyclically: bool) -> Generators {
    let add = |from: u32| {
        let (source, target) = (p.pow(from), p.pow((from + 1) % dimension));
        map(p.pow(dimension), |x| x - x / target % p * target + (x / target + x / source) % p * target)
    };
    (0..dimension - u32::from(!cyclically)).map(add).collect()
}

pub fn affine_space(p: usize, dimension: u32) -> Generators {
    [transvections(p, dimension, true), vec![map(p.pow(dimension), |x| x / p * p + (x + 1) % p)]].concat()
}

pub fn projective_space(p: usize, dimension: u32) -> Generators {
    let digits = |x: usize| (0..dimension).map(move |i| x / p.pow(i) % p);
    let scaled = |x: usize, factor: usize| digits(x).rev().fold(0, |sum, digit| sum * p + digit * factor % p);
    let least = |x: usize| (1..p).map(|factor| scaled(x, factor)).min().unwrap();
    on_orbit(&transvections(p, dimension, true), 1, usize::MAX, |&x, g| least(g[x])).unwrap()
}

pub fn wreath(inner: &Generators, outer: &Generators) -> Generators {
    let (size, degree) = (inner[0].len(), inner[0].len() * outer[0].len());
    let inside = inner.iter().map(|g| map(degree, |x| if x < size { g[x] } else { x }));
    inside.chain(outer.iter().map(|g| map(degree, |x| g[x / size] * size + x % size))).collect()
}

/// A Sylow subgroup of the symmetric group on `p^height` points.
pub fn sylow(p: usize, height: usize) -> Generators {
    (1..height).fold(cyclic(p), |group, _| wreath(&group, &cyclic(p)))
}

/// The direct product on the Cartesian product of the points.
pub fn grid(a: &Generators, b: &Generators) -> Generators {
    let (size, degree) = (a[0].len(), a[0].len() * b[0].len());
    let rows = a.iter().map(|g| map(degree, |x| x / size * size + g[x % size]));
    rows.chain(b.iter().map(|g| map(degree, |x| g[x / size] * size + x % size))).collect()
}

/// Each of `parts` on a run of points.
pub fn side_by_side(parts: impl IntoIterator<Item = Images>) -> Images {
    let mut images = Vec::new();
    for part in parts {
        let start = images.len();
        images.extend(part.iter().map(|x| start + x));
    }
    images
}

/// Random elements of a power of `factor`.
pub fn subdirect(factor: &Generators, power: usize, count: usize, rng: &mut Rng) -> Generators {
    (0..count).map(|_| side_by_side((0..power).map(|_| rng.element(factor)).collect::<Vec<_>>())).collect()
}

/// The action on the orbit of `start`, unless it is longer than `most`.
pub fn on_orbit<T: Ord + Clone>(
    group: &Generators,
    start: T,
    most: usize,
    act: impl Fn(&T, &Images) -> T,
) -> Option<Generators> {
    let (mut orbit, mut places) = (vec![start.clone()], BTreeMap::from([(start, 0)]));
    let mut actions = vec![Vec::new(); group.len()];
    while actions[0].len() < orbit.len() {
        for (action, generator) in actions.iter_mut().zip(group) {
            let image = act(&orbit[action.len()], generator);
            action.push(*places.entry(image.clone()).or_insert_with(|| {
                orbit.push(image);
                orbit.len() - 1
            }));
        }
        if orbit.len() > most {
            return None;
        }
    }
    Some(actions)
}

pub fn regular(group: &Generators, most: usize) -> Option<Generators> {
    on_orbit(group, map(group[0].len(), |x| x), most, then)
}

pub fn on_subsets(group: &Generators, size: usize) -> Generators {
    let act = |subset: &Vec<usize>, g: &Images| {
        let mut image: Vec<usize> = subset.iter().map(|&x| g[x]).collect();
        image.sort_unstable();
        image
    };
    on_orbit(group, (0..size).collect(), usize::MAX, act).unwrap()
}

/// A transitive group on at most 9 points.
pub fn small(rng: &mut Rng) -> Generators {
    match rng.between(0, 11) {
        0 | 1 => cyclic(rng.between(2, 5)),
        2 => symmetric(rng.between(3, 5)),
        3 => alternating(rng.between(4, 5)),
        4 => affine_line(5, rng.between(2, 4)),
        5 => affine_line(7, rng.between(2, 6)),
        6 | 7 => sylow(2, rng.between(2, 3)),
        8 => rng.pick(&[projective_line(5), projective_space(2, 3), projective_line(7)]),
        9 => rng.pick(&[affine_space(2, 3), affine_space(3, 2), sylow(3, 2)]),
        10 => grid(&cyclic(2), &cyclic(2)),
        _ => wreath(&symmetric(3), &cyclic(2)),
    }
}

/// A group that is primitive or nearly so.
pub fn primitive(rng: &mut Rng) -> Generators {
    match rng.between(0, 5) {
        0 => projective_line(rng.pick(&[5, 7, 11, 13, 17, 23])),
        1 => projective_space(2, rng.between(3, 5) as u32),
        2 => projective_space(rng.pick(&[3, 5]), 3),
        3 => affine_space(2, rng.between(3, 5) as u32),
        4 => on_subsets(&symmetric(rng.between(5, 9)), 2),
        _ => grid(&symmetric(rng.between(3, 6)), &symmetric(rng.between(3, 6))),
    }
}
