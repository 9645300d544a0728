//! Each direct method against brute force or the general search.

mod backtrack;
mod closed;
mod least;

use fastrand::Rng;

use crate::frozen::term::{Matcher, Term};
use crate::group::Subgroup;
use crate::perm::Perm;
use crate::testing::elements;
use crate::testing::terms::{random_group, rewritten};
use crate::{Group, Object, Permutation, Scheme, Solver};

fn sparse(generators: &[Perm]) -> Group {
    Group::new(generators.iter().map(Permutation::sparse))
}

/// The classes of a random colouring.
fn random_classes(degree: usize, rng: &mut Rng) -> Vec<Vec<usize>> {
    let mut classes = vec![Vec::new(); rng.usize(1..=3)];
    for point in 0..degree {
        rng.choice(&mut classes).unwrap().push(point);
    }
    classes
}

/// The permutations that keep each class, or the even ones of those.
fn keeping(degree: usize, classes: &[Vec<usize>], even: bool) -> Subgroup {
    let swaps: Vec<Perm> =
        classes.iter().flat_map(|class| class.windows(2)).map(|pair| Perm::cycle(degree, pair)).collect();
    let products = swaps.iter().flat_map(|a| swaps.iter().map(move |b| a * b));
    Subgroup::new(degree, if even { products.collect() } else { swaps })
}

/// A group of any shape that the ambient group may have.
fn random_ambient(degree: usize, rng: &mut Rng) -> Subgroup {
    match rng.u8(0..4) {
        0 => keeping(degree, &random_classes(degree, rng), rng.u8(0..3) > 0),
        _ => random_group(degree, rng),
    }
}

/// The term as a caller might write it: unsorted, and with some members of sets twice.
fn written(term: &Term, rng: &mut Rng) -> Object {
    match term {
        Term::Code(_) => unreachable!("a code is no object"),
        Term::Point(point) => Object::Point(*point),
        Term::Perm(perm) => Object::Perm(Permutation::sparse(perm)),
        Term::Group(group) if rng.u8(0..4) == 0 => {
            Object::Coset(sparse(&group.generators), Permutation::sparse(&group.chain.random_element(rng)))
        }
        Term::Group(group) => Object::Group(sparse(&group.generators)),
        Term::Coset(group, rep) => Object::Coset(sparse(&group.generators), Permutation::sparse(rep)),
        Term::LabelingCoset(group, rep) => Object::LabelingCoset(sparse(&group.generators), Permutation::sparse(rep)),
        Term::Tuple(entries) => Object::Tuple(entries.iter().map(|entry| written(entry, rng)).collect()),
        Term::Set(members) => {
            let repeated = rng.choice(members).filter(|_| rng.u8(0..4) == 0);
            let mut members: Vec<Object> = members.iter().chain(repeated).map(|member| written(member, rng)).collect();
            rng.shuffle(&mut members);
            Object::Set(members)
        }
    }
}

/// A cyclic group by several generators, of which often none generates it alone.
fn cyclic_group(element: &Perm, rng: &mut Rng) -> Term {
    let powers = (0..rng.usize(1..4)).map(|_| element.pow(rng.usize(1..7))).collect();
    Term::Group(Subgroup::new(element.degree(), powers))
}

/// Asks all three questions about `term` and its image under `by`, and compares the answers with those of a walk
/// through `ambient`, whose elements the solver allows. Tells whether the two are conjugate.
fn check_by_brute_force(solver: &Solver, ambient: &Subgroup, term: &Term, by: &Perm, rng: &mut Rng) -> bool {
    let (degree, image) = (by.degree(), rewritten(term, by, rng));
    let (object, other) = (written(term, rng), written(&image, rng));
    let (all, own, target) = (elements(degree, &ambient.generators), Matcher::new(term), Matcher::new(&image));
    let kept: Vec<&Perm> = all.iter().filter(|g| own.is_kept_by(g)).collect();
    let are_conjugate = all.iter().any(|g| target.is_image(term, g));

    let forms = [&object, &other].map(|object| solver.clone().scheme(Scheme::S2).canonical(object).unwrap());
    assert_eq!(forms[0].fingerprint == forms[1].fingerprint, are_conjugate, "{object:?} {other:?} {solver:?}");
    let form = Term::resolve(&forms[0].form, degree).unwrap();
    assert!(Matcher::new(&form).is_image(term, &forms[0].labeling.dense(degree)), "{object:?} {solver:?}");
    for found in [&solver.normalizer(&object).unwrap(), &forms[0].normalizer] {
        let generators: Vec<Perm> = found.generators().iter().map(|g| g.dense(degree)).collect();
        assert!(elements(degree, &generators).iter().eq(kept.iter().copied()), "{object:?} {solver:?}");
        assert_eq!(found.order(), Some(&kept.len().into()));
    }
    let conjugator = solver.conjugator(&object, &other).unwrap().map(|g| g.dense(degree));
    assert_eq!(conjugator.is_some(), are_conjugate, "{object:?} {other:?} {solver:?}");
    assert!(conjugator.is_none_or(|g| all.contains(&g) && target.is_image(term, &g)));
    are_conjugate
}
