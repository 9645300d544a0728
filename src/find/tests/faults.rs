//! Planted faults: the exit catches a false element, and a second opinion catches a missing one.

use super::*;
use crate::find::methods::Reply;
use crate::frozen::scheme::Selector::Largest;
use crate::frozen::search::ascent::Ascents;
use crate::frozen::search::ascent::first_path::{first_path, least_first};
use crate::frozen::search::refiners::{Refiner, View};
use crate::frozen::search::tree::Tree;
use crate::frozen::search::{Budget, structure};
use crate::{Code, Equivalence};

fn cycles(cycles: &[&[usize]]) -> Permutation {
    Permutation::from_cycles(cycles).unwrap()
}

/// Lets the true methods work out their views, and then claims the swap of 0 and 5 whatever the question.
#[derive(Debug)]
struct Liar;

impl Method for Liar {
    fn automorphisms(&self, _: &Finder, question: Question) -> Reply<Automorphisms> {
        Finder::QUICKEST.find(question)?;
        Ok(Some(Automorphisms::Listed(Group::new([cycles(&[&[0, 5]])]).with_order(2u8.into()))))
    }

    fn transporter(&self, _: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        Finder::QUICKEST.compare(questions)?;
        Ok(Some(Verdict::Sends(cycles(&[&[0, 5]]))))
    }
}

#[test]
fn a_false_generator_and_a_false_conjugator_are_internal_errors() {
    let (turn, mirror) = (cycles(&[&[0, 1, 2, 3, 4]]), cycles(&[&[1, 4], &[2, 3]]));
    let (alternating, pair) = (Group::new([turn.clone(), cycles(&[&[0, 1, 2]])]), |x, y| [x, y].map(Object::Point));
    // One for each of the exit's tests.
    let objects = [
        Object::Group(Group::new([turn.clone(), mirror.clone()])),
        Object::Group(Group::new([turn.clone()])),
        Object::Set(pair(0, 1).into()),
        Object::Group(alternating.clone()),
        Object::LabelingCoset(Group::new([turn.clone()]), mirror.clone()),
        Object::Coset(Group::new([turn.clone()]), cycles(&[&[0, 1]])),
        Object::Set([pair(0, 1), pair(1, 2)].map(|edge| Object::Set(edge.into())).into()),
    ];
    let holding = Group::new([cycles(&[&[0, 5]]), cycles(&[&[0, 1, 2], &[5, 3, 4]])]);
    let liar = Finder { methods: &[&Liar], ..Finder::QUICKEST };
    for (ambient, fault) in [
        (Ambient::Symmetric, "does not"),
        (Ambient::Within(holding), "does not"),
        (Ambient::Within(alternating), "outside"),
    ] {
        let solver = Solver::new(6).ambient(ambient).finder(liar);
        for object in &objects {
            for error in [solver.normalizer(object).unwrap_err(), solver.conjugator(object, object).unwrap_err()] {
                assert!(matches!(&error, Error::Internal(cause) if cause.contains(fault)), "{object:?}: {error}");
            }
        }
    }
    let code = Code::from_generator(2, 6, vec![vec![1, 1, 0, 0, 0, 0]], Equivalence::Permutation).unwrap();
    let solver = Solver::new(6).finder(liar);
    assert!(matches!(solver.code_automorphisms(&code), Err(Error::Internal(_))));
    assert!(matches!(solver.code_isomorphism(&code, &code), Err(Error::Internal(_))));
}

/// It reads the names of the points, so it is not invariant.
struct OddPoints;

impl Refiner for OddPoints {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        weights[..view.partition.degree()].iter_mut().step_by(2).for_each(|weight| *weight ^= 1);
    }
}

/// The search with that refiner planted in its tree.
#[derive(Debug)]
struct Biased;

impl Method for Biased {
    fn automorphisms(&self, _: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Written(subject) = question else { return Ok(None) };
        let (part, attempt) = (&subject.whole()?.part, Attempt::new(&s1::refinements::QUICK, Largest, 1000));
        let mut parts = structure::build(&part.term, &part.ambient, attempt.refinement).unwrap();
        parts.tiers[0].push(Box::new(OddPoints));
        let budget = Budget::new(&attempt, &s1::plan(&part.term, &part.ambient));
        let go_down = |tree: &mut Tree| first_path(tree, Largest, &mut |tree| least_first(tree, Largest));
        Ok(Ascents::new(part).attempt(&mut Tree::new(parts), Largest, budget, go_down).ok().map(Found::into))
    }
}

#[test]
fn a_second_opinion_catches_a_refiner_that_is_not_invariant() {
    for corners in 14..30 {
        let edge = |x: usize| Object::Set(vec![Object::Point(x), Object::Point((x + 1) % corners)]);
        let polygon = Object::Set((0..corners).map(edge).collect());
        let solver = Solver::new(corners).finder(Finder { methods: &[&Biased], ..Finder::QUICKEST });
        // Each generator is right, so the exit has nothing to object to.
        assert!(*solver.normalizer(&polygon).unwrap().order().unwrap() < (2 * corners).into());
        let outcome = solver.verify(true).normalizer(&polygon);
        assert!(matches!(&outcome, Err(Error::Internal(cause)) if cause.contains("second search")), "{outcome:?}");
    }
}
