//! Random terms, many of them symmetric, and other ways to write them.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{elements, random_generators, random_perm};
use crate::frozen::term::Term;
use crate::group::Subgroup;
use crate::object::AmbientGroup;
use crate::perm::Perm;

pub fn random_group(degree: usize, rng: &mut Rng) -> Subgroup {
    let generators = match rng.u8(0..8) {
        0 => vec![random_perm(degree, rng)],
        1 => vec![random_perm(degree, rng).pow(rng.usize(1..4)), random_perm(degree, rng).pow(rng.usize(2..7))],
        _ => random_generators(degree, rng),
    };
    Subgroup::new(degree, generators)
}

pub fn random_subset(degree: usize, rng: &mut Rng) -> Term {
    Term::Set((0..degree).filter(|_| rng.bool()).map(Term::Point).collect())
}

pub fn random_labeling_coset(degree: usize, rng: &mut Rng) -> Term {
    Term::LabelingCoset(random_group(degree, rng), random_perm(degree, rng))
}

pub fn random_term(degree: usize, depth: usize, rng: &mut Rng) -> Term {
    let count = rng.usize(0..=3);
    match rng.u8(if depth == 0 { 0..5 } else { 4..12 }) {
        0 => Term::Point(rng.usize(0..degree)),
        1 => Term::Perm(random_perm(degree, rng).pow(rng.usize(1..4))),
        2 => Term::Group(random_group(degree, rng)),
        3 => {
            let (group, rep) = (random_group(degree, rng), random_perm(degree, rng));
            if group.chain.contains(&rep) { Term::Group(group) } else { Term::Coset(group, rep) }
        }
        4 => random_labeling_coset(degree, rng),
        5 => random_subset(degree, rng),
        6 | 7 => Term::Tuple((0..count).map(|_| random_term(degree, rng.usize(0..depth), rng)).collect()),
        8 => set_of((0..count).map(|_| random_term(degree, depth - 1, rng)).collect(), degree),
        _ => set_of(conjugates(&random_term(degree, rng.usize(0..depth), rng), degree, rng), degree),
    }
}

/// The images of `term` under a small group, and at times under one more permutation.
pub fn conjugates(term: &Term, degree: usize, rng: &mut Rng) -> Vec<Term> {
    let group = random_group(degree, rng);
    let generators = if group.chain.order() <= 12u8.into() { group.generators } else { vec![random_perm(degree, rng)] };
    let mut movers = elements(degree, &generators);
    movers.extend((rng.u8(0..4) == 0).then(|| random_perm(degree, rng)));
    movers.iter().map(|mover| rewritten(term, mover, rng)).collect()
}

pub fn set_of(members: Vec<Term>, degree: usize) -> Term {
    let distinct: BTreeMap<_, _> =
        members.into_iter().map(|member| (member.form(&Perm::identity(degree)), member)).collect();
    Term::Set(distinct.into_values().collect())
}

/// Colours or a group, the same written another way, and an element of the ambient group.
pub fn random_labelings(degree: usize, rng: &mut Rng) -> ([AmbientGroup; 2], Perm) {
    if rng.u8(0..3) == 0 {
        let group = random_group(degree, rng);
        let (again, element) = (regenerated(&group, &Perm::identity(degree), rng), group.chain.random_element(rng));
        return ([group, again].map(AmbientGroup::within), element);
    }
    let (most, by) = (rng.usize(1..=4) / 4, random_perm(degree, rng));
    let colors: Vec<usize> = (0..degree).map(|_| rng.usize(0..=most)).collect();
    let moved: Vec<usize> = (0..degree).map(|point| colors[by.inverse().image(point)]).collect();
    ([colors, moved].map(|colors| AmbientGroup::from_colors(&colors)), by)
}

/// A group of one of the kinds that the refiners are made for.
pub fn structured_group(rng: &mut Rng) -> Subgroup {
    let local = rng.choice(LOCAL_GROUPS).expect("the list is not empty");
    let (size, count) = (local[0].len(), rng.usize(2..=7));
    let inner = Subgroup::new(size, local.iter().map(|images| Perm::from_images(images)).collect()).chain;
    let outer = if rng.bool() { random_group(count, rng) } else { Subgroup::new(count, Vec::new()) }.chain;
    // An element of the wreath product, or a power of one.
    let mut element = |_| {
        let (top, parts) =
            (outer.random_element(rng), (0..count).map(|_| inner.random_element(rng)).collect::<Vec<_>>());
        Perm::from_fn(size * count, |x| top.image(x / size) * size + parts[x / size].image(x % size))
            .pow(rng.usize(1..=4) / 3 + 1)
    };
    let group = Subgroup::new(size * count, (0..1 + count / 2).map(&mut element).collect());
    if group.chain.order() > 96u8.into() || rng.bool() {
        return group;
    }
    let all: Vec<Perm> = elements(size * count, &group.generators).into_iter().collect();
    let regular =
        |g: &Perm| Perm::from_fn(all.len(), |i| all.binary_search(&(&all[i] * g)).expect("a group is closed"));
    Subgroup::new(all.len(), group.generators.iter().map(regular).collect())
}

/// C2, C3, S3, C4, V4, D8, A4, S4, C5, AGL(1,5), A5, S5, C6, PGL(2,5) and PSL(3,2).
const LOCAL_GROUPS: [&[&[usize]]; 15] = [
    &[&[1, 0]],
    &[&[1, 2, 0]],
    &[&[1, 2, 0], &[1, 0, 2]],
    &[&[1, 2, 3, 0]],
    &[&[1, 0, 3, 2], &[2, 3, 0, 1]],
    &[&[1, 2, 3, 0], &[2, 1, 0, 3]],
    &[&[1, 2, 0, 3], &[0, 2, 3, 1]],
    &[&[1, 2, 3, 0], &[1, 0, 2, 3]],
    &[&[1, 2, 3, 4, 0]],
    &[&[1, 2, 3, 4, 0], &[0, 2, 4, 1, 3]],
    &[&[1, 2, 3, 4, 0], &[1, 2, 0, 3, 4]],
    &[&[1, 2, 3, 4, 0], &[1, 0, 2, 3, 4]],
    &[&[1, 2, 3, 4, 5, 0]],
    &[&[1, 2, 3, 4, 0, 5], &[0, 2, 4, 1, 3, 5], &[5, 4, 2, 3, 1, 0]],
    &[&[1, 2, 3, 4, 5, 6, 0], &[0, 1, 4, 3, 2, 6, 5]],
];

/// The image of `term` under `by`, with other generators and representatives, and its sets shuffled.
pub fn rewritten(term: &Term, by: &Perm, rng: &mut Rng) -> Term {
    let mut all = |parts: &[Term]| parts.iter().map(|part| rewritten(part, by, rng)).collect::<Vec<_>>();
    match term {
        Term::Point(point) => Term::Point(by.image(*point)),
        Term::Perm(perm) => Term::Perm(perm.conjugate(by)),
        Term::Group(group) => Term::Group(regenerated(group, by, rng)),
        Term::Coset(group, rep) => {
            Term::Coset(regenerated(group, by, rng), (group.chain.random_element(rng) * rep).conjugate(by))
        }
        Term::LabelingCoset(group, rep) => {
            Term::LabelingCoset(regenerated(group, by, rng), by.inverse() * &group.chain.random_element(rng) * rep)
        }
        Term::Tuple(entries) => Term::Tuple(all(entries)),
        Term::Set(members) => {
            let mut members = all(members);
            rng.shuffle(&mut members);
            Term::Set(members)
        }
        Term::Code(_) => unreachable!("no random term holds a code"),
    }
}

fn regenerated(group: &Subgroup, by: &Perm, rng: &mut Rng) -> Subgroup {
    let mut generators = Vec::new();
    loop {
        generators.push(group.chain.random_element(rng).conjugate(by));
        let image = Subgroup::new(by.degree(), generators.clone());
        if image.chain.order() == group.chain.order() {
            return image;
        }
    }
}
