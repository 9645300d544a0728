//! Every refiner is invariant, and every attempt finds the same group.

use fastrand::Rng;

use super::ascent::Ascents;
use super::naming::searched_labeling;
use super::tree::Tree;
use super::tree::trace::Trace;
use super::*;
use crate::frozen::scheme::Selector::*;
use crate::frozen::scheme::s1::refinements::{EXHAUSTIVE, LEAN, QUICK, STRUCTURAL, THOROUGH};
use crate::frozen::scheme::s2::refinements::{DEEP_PAIRS, GEOMETRIC, PENCILS, QUICK_GEOMETRIC};
use crate::frozen::scheme::{Attempt, Plan, Refinement, s1};
use crate::frozen::term::{Matcher, Term};
use crate::group::StabChain;
use crate::object::AmbientGroup;
use crate::perm::Perm;
use crate::testing::random_perm;
use crate::testing::terms::{conjugates, random_labelings, random_term, rewritten, set_of, structured_group};

const REFINEMENTS: &[&Refinement] =
    &[&QUICK, &LEAN, &STRUCTURAL, &THOROUGH, &EXHAUSTIVE, &GEOMETRIC, &QUICK_GEOMETRIC, &PENCILS, &DEEP_PAIRS];

/// Set `SEARCH_TEST_SCALE` for a longer run.
pub(crate) fn rounds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("SEARCH_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a number"))
}

/// A question, the same question under other names and generators, and the renaming.
pub(crate) fn twins(rng: &mut Rng) -> ([(Term, AmbientGroup); 2], Perm) {
    let group = structured_group(rng);
    let (mut degree, kind) = (group.chain.degree(), rng.u8(0..10));
    let term = match kind {
        0 | 1 => {
            degree = rng.usize(3..=10);
            random_term(degree, 2, rng)
        }
        2 if degree <= 12 => set_of(conjugates(&Term::Group(group), degree, rng), degree),
        3 if degree <= 12 => Term::Coset(group, random_perm(degree, rng)),
        _ => Term::Group(group),
    };
    let plain = || AmbientGroup::from_colors(&vec![0; degree]);
    let ([first, second], by) = if kind < 6 && degree <= 16 {
        random_labelings(degree, rng)
    } else {
        ([plain(), plain()], random_perm(degree, rng))
    };
    let image = rewritten(&term, &by, rng);
    ([(term, first), (image, second)], by)
}

#[test]
fn traces_and_target_cells_follow_a_renaming() {
    for seed in rounds(300) {
        let mut rng = Rng::with_seed(seed);
        let (questions, by) = twins(&mut rng);
        for (index, refinement) in REFINEMENTS.iter().enumerate() {
            let trees = questions.each_ref().map(|(term, labelings)| structure::build(term, labelings, refinement));
            assert_eq!(trees[0].is_some(), trees[1].is_some(), "seed {seed}, refinement {index}");
            let [Some(mut tree), Some(mut twin)] = trees.map(|parts| parts.map(Tree::new)) else { continue };
            assert_eq!(tree.root_trace(), twin.root_trace(), "seed {seed}, refinement {index}");
            while !tree.is_leaf() {
                let selector = rng.choice([FewestOrbits, BlocksFirst, Largest, Smallest]).unwrap();
                let (cell, mut image) = (tree.target_cell(selector), twin.target_cell(selector));
                let mut expected: Vec<u32> = cell.iter().map(|&x| by.image(x as usize) as u32).collect();
                image.sort_unstable();
                expected.sort_unstable();
                assert_eq!(image, expected, "seed {seed}, refinement {index}");

                // A detour on one side shows that going back restores everything.
                assert!(twin.descend(&[image[0]], &mut Trace::free()).is_ok());
                twin.ascend();

                let (point, mut trace) = (*rng.choice(&cell).unwrap(), Trace::free());
                assert!(tree.descend(&[point], &mut trace).is_ok());
                let events = trace.improvement().unwrap();
                // Steps that were left out must not be missed further down.
                let compare = if rng.bool() { Trace::hastily_equal_to } else { Trace::equal_to };
                let followed = twin.descend(&[by.image(point as usize) as u32], &mut compare(&events));
                assert!(followed.is_ok(), "seed {seed}, refinement {index}");
            }
            assert_eq!(
                questions[0].0.form(&tree.labeling()),
                questions[1].0.form(&twin.labeling()),
                "seed {seed}, refinement {index}"
            );
        }
    }
}

#[test]
fn all_attempts_find_one_group_and_each_has_one_form() {
    let mut compared = 0;
    for seed in rounds(150) {
        let mut rng = Rng::with_seed(seed);
        let (questions, _) = twins(&mut rng);
        let mut orders = Vec::new();
        for (index, refinement) in REFINEMENTS.iter().enumerate() {
            let selector = rng.choice([FewestOrbits, BlocksFirst, Directions, Largest, Smallest]).unwrap();
            let forms = questions.each_ref().map(|(term, labelings)| {
                let opening = vec![Attempt::new(refinement, selector, 200)];
                let plan = Plan { opening, rounds: 0, ..s1::plan(term, labelings) };
                let part = || Part::new(term.clone(), labelings.clone());
                let mut group = Ascents::new(&part()).by_plan(&plan)?;
                let labeling = searched_labeling(&part(), &plan, &mut group);
                let ((generators, order), matcher) = (group.finish(), Matcher::new(term));
                assert!(generators.iter().all(|perm| labelings.holds(perm) && matcher.is_kept_by(perm)));
                assert_eq!(StabChain::new(labelings.degree(), &generators).order(), order, "seed {seed}");
                orders.push(order);
                Some(labeling.map(|labeling| term.form(&labeling)))
            });
            if let [Some(form), Some(twin)] = forms {
                assert_eq!(form, twin, "seed {seed}, refinement {index}");
                compared += 1;
            }
        }
        assert!(orders.windows(2).all(|pair| pair[0] == pair[1]), "seed {seed}: {orders:?}");
    }
    assert!(compared > 4 * rounds(150).count(), "only {compared} attempts ended");
}
