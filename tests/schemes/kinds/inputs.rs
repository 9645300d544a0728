//! Seeded inputs of every kind. The digests depend on each line here, so a new input goes into a new kind.

use normalizer_se::{Ambient, Group, Object, Permutation};

use super::groups::*;
use super::random::{Images, Rng, conjugate, then};

pub struct Input {
    pub degree: usize,
    pub object: Object,
    pub ambient: Ambient,
}

pub type Kind = fn(&mut Rng) -> Input;

fn permutation(images: &Images) -> Permutation {
    Permutation::from_images(images.iter().copied()).unwrap()
}

fn group(generators: &[Images]) -> Group {
    Group::new(generators.iter().map(permutation))
}

/// A group under random labels, in the symmetric group.
fn relabelled(generators: Generators, rng: &mut Rng) -> Input {
    let by = rng.shuffle(generators[0].len());
    let generators: Generators = generators.iter().map(|g| conjugate(g, &by)).collect();
    Input { degree: by.len(), object: Object::Group(group(&generators)), ambient: Ambient::Symmetric }
}

fn within(ambient: &Generators, object: Object) -> Input {
    Input { degree: ambient[0].len(), object, ambient: Ambient::Within(group(ambient)) }
}

fn subset(degree: usize, size: usize, rng: &mut Rng) -> Object {
    Object::Set(rng.shuffle(degree)[..size].iter().map(|&x| Object::Point(x)).collect())
}

/// A few elements of a group, or their squares.
fn subgroup(of: &Generators, rng: &mut Rng) -> Generators {
    let elements = rng.elements(of, 1, 3);
    elements.into_iter().map(|g| if rng.between(0, 2) == 0 { then(&g, &g) } else { g }).collect()
}

/// Any small group on so many points.
fn any_group(degree: usize, rng: &mut Rng) -> Generators {
    let (own, by) = (small(rng), rng.shuffle(degree));
    let own = if own[0].len() <= degree { subgroup(&own, rng) } else { vec![rng.shuffle(degree)] };
    let fill = |g: &Images| {
        side_by_side(vec![g.clone(); degree / g.len()].into_iter().chain([(0..degree % g.len()).collect()]))
    };
    own.iter().map(|g| conjugate(&fill(g), &by)).collect()
}

fn any_object(degree: usize, depth: usize, rng: &mut Rng) -> Object {
    let members = |rng: &mut Rng| (0..rng.between(0, 4)).map(|_| any_object(degree, depth - 1, rng)).collect();
    match rng.between(if depth > 1 { 2 } else { 0 }, if depth > 0 { 8 } else { 5 }) {
        0 => Object::Point(rng.between(0, degree - 1)),
        1 => subset(degree, rng.between(0, degree), rng),
        2 => Object::Perm(permutation(&rng.shuffle(degree))),
        3 => Object::Group(group(&any_group(degree, rng))),
        4 => Object::Coset(group(&any_group(degree, rng)), permutation(&rng.shuffle(degree))),
        5 => Object::LabelingCoset(group(&any_group(degree, rng)), permutation(&rng.shuffle(degree))),
        6 => Object::Tuple(members(rng)),
        _ => Object::Set(members(rng)),
    }
}

fn any_ambient(degree: usize, rng: &mut Rng) -> Ambient {
    match rng.between(0, 4) {
        0 => {
            let (points, cut) = (rng.shuffle(degree), rng.between(1, degree - 1));
            Ambient::Colors(vec![points[..cut].to_vec(), points[cut..].to_vec()])
        }
        1 => Ambient::Within(group(&any_group(degree, rng))),
        2 => Ambient::Within(group(&alternating(degree))),
        _ => Ambient::Symmetric,
    }
}

pub fn tiny_groups(rng: &mut Rng) -> Input {
    let degree = rng.between(3, 9);
    Input { degree, object: Object::Group(group(&any_group(degree, rng))), ambient: any_ambient(degree, rng) }
}

pub fn tiny_objects(rng: &mut Rng) -> Input {
    let degree = rng.between(3, 7);
    Input { degree, object: any_object(degree, 2, rng), ambient: any_ambient(degree, rng) }
}

pub fn objects(rng: &mut Rng) -> Input {
    let degree = rng.between(8, 14);
    Input { degree, object: any_object(degree, 1, rng), ambient: any_ambient(degree, rng) }
}

/// Unions of a few orbits of subsets, which refine badly.
pub fn hypergraphs(rng: &mut Rng) -> Input {
    let (degree, size) = (rng.between(7, 30), rng.between(2, 4));
    let mut edges = Vec::new();
    for _ in 0..rng.between(1, 3) {
        let (first, by) = (rng.shuffle(degree), if rng.coin() { rng.shuffle(degree) } else { (0..degree).collect() });
        let edge = |shift| Object::Set(first[..size].iter().map(|x| Object::Point(by[(x + shift) % degree])).collect());
        edges.extend((0..degree).map(edge));
    }
    Input { degree, object: Object::Set(edges), ambient: Ambient::Symmetric }
}

pub fn products(rng: &mut Rng) -> Input {
    let (a, b) = (small(rng), small(rng));
    let generators = match rng.between(0, 4) {
        0 => wreath(&a, &b),
        1 => grid(&a, &b),
        2 => subgroup(&grid(&a, &b), rng),
        // Equivalent orbits, and direct factors.
        3 => a.iter().map(|g| side_by_side(vec![g.clone(); b[0].len()])).collect(),
        _ => {
            let identity = |group: &Generators| (0..group[0].len()).collect::<Images>();
            let first = a.iter().map(|g| side_by_side([g.clone(), identity(&b)]));
            first.chain(b.iter().map(|g| side_by_side([identity(&a), g.clone()]))).collect()
        }
    };
    relabelled(generators, rng)
}

pub fn imprimitive(rng: &mut Rng) -> Input {
    let top = if rng.coin() { small(rng) } else { sylow(2, rng.between(1, 3)) };
    let generators = subgroup(&wreath(&small(rng), &top), rng);
    relabelled(generators, rng)
}

pub fn primitives(rng: &mut Rng) -> Input {
    let generators = match rng.between(0, 5) {
        0 => on_subsets(&alternating(rng.between(5, 12)), rng.between(1, 2)),
        1 => on_subsets(&projective_line(rng.pick(&[7, 11, 13])), rng.between(2, 3)),
        2 => subgroup(&primitive(rng), rng),
        3 => affine_line(rng.pick(&[11, 29, 61, 127, 131]), rng.between(2, 10)),
        _ => primitive(rng),
    };
    relabelled(generators, rng)
}

pub fn regulars(rng: &mut Rng) -> Input {
    loop {
        let source = if rng.coin() { sylow(2, 4) } else { small(rng) };
        let source = subdirect(&source, rng.between(1, 2), rng.between(2, 3), rng);
        if let Some(generators) = regular(&source, 256) {
            return relabelled(generators, rng);
        }
    }
}

pub fn codes(rng: &mut Rng) -> Input {
    let modulus = rng.pick(&[2, 2, 2, 3, 3, 4, 5, 11]);
    let length = rng.between(4, 8 + 48 / modulus);
    let generators =
        subdirect(&[cyclic(modulus), vec![(0..modulus).collect()]].concat(), length, rng.between(2, length - 2), rng);
    relabelled(generators, rng)
}

pub fn powers(rng: &mut Rng) -> Input {
    let factor = small(rng);
    let generators = subdirect(&factor, rng.between(2, 56 / factor[0].len()), rng.between(2, 4), rng);
    relabelled(generators, rng)
}

pub fn p_groups(rng: &mut Rng) -> Input {
    let whole = match rng.between(0, 4) {
        0 => sylow(3, 3),
        1 => transvections(2, rng.between(4, 6) as u32, false),
        2 => transvections(3, rng.between(3, 4) as u32, false),
        _ => sylow(2, rng.between(4, 6)),
    };
    let generators = rng.elements(&whole, 2, 3);
    relabelled(generators, rng)
}

pub fn subgroups_within(rng: &mut Rng) -> Input {
    let ambient = if rng.coin() { primitive(rng) } else { wreath(&small(rng), &symmetric(rng.between(2, 4))) };
    let object = Object::Group(group(&subgroup(&ambient, rng)));
    within(&ambient, object)
}

pub fn objects_within(rng: &mut Rng) -> Input {
    let ambient = primitive(rng);
    let degree = ambient[0].len();
    let object = match rng.between(0, 4) {
        0 => Object::Perm(permutation(&rng.element(&ambient))),
        1 => subset(degree, rng.between(1, degree.min(9)), rng),
        2 => Object::Set((0..3).map(|_| subset(degree, 3, rng)).collect()),
        _ => subset(degree, degree / 2, rng),
    };
    within(&ambient, object)
}

/// A group and a conjugate.
pub fn meets(rng: &mut Rng) -> Input {
    let ambient =
        rng.pick(&[projective_line(11), projective_space(2, 4), affine_space(2, 3), affine_space(2, 4), sylow(2, 4)]);
    let by = rng.shuffle(ambient[0].len());
    let other = group(&ambient.iter().map(|g| conjugate(g, &by)).collect::<Vec<_>>());
    within(&ambient, if rng.coin() { Object::Group(other) } else { Object::LabelingCoset(other, permutation(&by)) })
}

/// Degrees on both sides of those at which the refiners change.
pub fn large(rng: &mut Rng) -> Input {
    let degree = rng.pick(&[48, 64, 128, 256, 1000, 1024, 1200]) + rng.between(0, 1);
    let generators = match rng.between(0, 3) {
        0 => cyclic(degree),
        1 if degree.is_multiple_of(4) => grid(&alternating(4), &affine_line(degree / 4, degree / 4 - 1)),
        2 => projective_line(rng.pick(&[127, 199, 257])),
        _ => affine_line(degree, degree - 1),
    };
    relabelled(generators, rng)
}

pub fn cyclic_groups(rng: &mut Rng) -> Input {
    let cycles: Vec<Images> = (0..rng.between(1, 8)).map(|_| cyclic(rng.between(1, 12)).remove(0)).collect();
    let generator = side_by_side(cycles.into_iter().chain(cyclic(3)));
    let input = relabelled(vec![generator], rng);
    Input { ambient: if rng.coin() { any_ambient(input.degree, rng) } else { Ambient::Symmetric }, ..input }
}

/// Sets and tuples of disjoint parts.
pub fn nestings(rng: &mut Rng) -> Input {
    fn nest(points: &[usize], rng: &mut Rng) -> Object {
        if let [point] = points {
            return Object::Point(*point);
        }
        let members = points.chunks(rng.between(1, points.len() / 2)).map(|part| nest(part, rng)).collect();
        if rng.between(0, 3) == 0 { Object::Tuple(members) } else { Object::Set(members) }
    }
    let degree = rng.between(4, 30);
    let (points, used) = (rng.shuffle(degree), rng.between(1, degree));
    Input { degree, object: nest(&points[..used], rng), ambient: any_ambient(degree, rng) }
}

/// Solvable groups with many layers.
pub fn deep_solvable(rng: &mut Rng) -> Input {
    let factors = [cyclic(2), cyclic(3), symmetric(3), symmetric(4), affine_line(5, 2), affine_space(3, 2), cyclic(7)];
    let mut whole = rng.pick(&factors);
    while whole[0].len() < 18 {
        whole = wreath(&whole, &rng.pick(&factors[..4]));
    }
    let generators = subdirect(&whole, rng.between(1, 2), rng.between(2, 3), rng);
    relabelled(generators, rng)
}

/// Large sets in groups whose stabilizers tell little.
pub fn geometries(rng: &mut Rng) -> Input {
    let ambient = match rng.between(0, 4) {
        0 => projective_space(2, rng.between(5, 6) as u32),
        1 => projective_space(rng.pick(&[5, 7]), 3),
        2 => affine_space(3, 3),
        3 => on_subsets(&symmetric(rng.between(9, 14)), 2),
        _ => grid(&symmetric(rng.between(5, 10)), &symmetric(rng.between(5, 10))),
    };
    let degree = ambient[0].len();
    let object = subset(degree, rng.between(8, degree / 2), rng);
    within(&ambient, object)
}

/// A few unipotent matrices in their special linear group.
pub fn unipotents_within(rng: &mut Rng) -> Input {
    let (prime, dimension) = rng.pick(&[(2, 5), (2, 6), (2, 7), (2, 8), (3, 4), (3, 5), (5, 3)]);
    let elements = rng.elements(&transvections(prime, dimension, false), 2, 2);
    within(&transvections(prime, dimension, true), Object::Group(group(&elements)))
}

/// Codes, written as groups, whose light words are hard to list.
pub fn long_codes(rng: &mut Rng) -> Input {
    let (prime, length) = rng.pick(&[(2, 60), (2, 90), (2, 130), (3, 40), (3, 56), (5, 24), (7, 20)]);
    let entry = |rng: &mut Rng| {
        let shift = rng.between(0, prime - 1);
        (0..prime).map(|x| (x + shift) % prime).collect()
    };
    let row = |rng: &mut Rng| side_by_side((0..length).map(|_| entry(rng)).collect::<Vec<Images>>());
    let generators = (0..rng.between(length / 4, length / 2)).map(|_| row(rng)).collect();
    relabelled(generators, rng)
}
