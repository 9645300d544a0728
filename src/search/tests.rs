//! Every refiner is invariant, and every attempt finds the same group.

use fastrand::Rng;

use super::strategy::{Budget, Strength::*};
use super::trace::Trace;
use super::tree::Selector::*;
use super::*;
use crate::testing::random_perm;
use crate::testing::terms::{conjugates, random_labelings, random_term, rewritten, set_of, structured_group};

const STRENGTHS: [Strength; 5] = [Quick, Lean, Structural, Thorough, Exhaustive];

/// Set `SEARCH_TEST_SCALE` for a longer run.
fn rounds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("SEARCH_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a number"))
}

/// A question, the same question under other names and generators, and the renaming.
fn twins(rng: &mut Rng) -> ([(Term, Labelings); 2], Perm) {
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
    let plain = || Labelings::from_colors(&vec![0; degree]);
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
        for strength in STRENGTHS {
            let [mut tree, mut twin] =
                questions.each_ref().map(|(term, labelings)| Tree::new(structure::build(term, labelings, strength)));
            assert_eq!(tree.root_trace(), twin.root_trace(), "seed {seed}, {strength:?}");
            while !tree.is_leaf() {
                let selector = rng.choice([FewestOrbits, BlocksFirst, Largest, Smallest]).unwrap();
                let (cell, mut image) = (tree.target_cell(selector), twin.target_cell(selector));
                let mut expected: Vec<u32> = cell.iter().map(|&x| by.image(x as usize) as u32).collect();
                image.sort_unstable();
                expected.sort_unstable();
                assert_eq!(image, expected, "seed {seed}, {strength:?}");

                // A detour on one side shows that going back restores everything.
                assert!(twin.descend(&[image[0]], &mut Trace::free()).is_ok());
                twin.ascend();

                let (point, mut trace) = (*rng.choice(&cell).unwrap(), Trace::free());
                assert!(tree.descend(&[point], &mut trace).is_ok());
                let events = trace.improvement().unwrap();
                // Steps that were left out must not be missed further down.
                let compare = if rng.bool() { Trace::hastily_equal_to } else { Trace::equal_to };
                let followed = twin.descend(&[by.image(point as usize) as u32], &mut compare(&events));
                assert!(followed.is_ok(), "seed {seed}, {strength:?}");
            }
            assert_eq!(
                questions[0].0.form(&tree.labeling()),
                questions[1].0.form(&twin.labeling()),
                "seed {seed}, {strength:?}"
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
        for (strength, selector) in [
            (Quick, FewestOrbits),
            (Lean, Directions),
            (Structural, BlocksFirst),
            (Structural, Directions),
            (Thorough, Largest),
            (Exhaustive, Smallest),
        ] {
            let attempt = Attempt { strength, selector, budget: Budget(200) };
            let forms = questions.each_ref().map(|(term, labelings)| {
                let matcher = Matcher::new(term);
                let keeps = |perm: &Perm| labelings.is_kept_by(perm) && matcher.is_kept_by(perm);
                let mut tree = Tree::new(structure::build(term, labelings, strength));
                let (mut group, _) =
                    automorphisms(&mut tree, attempt, &keeps, &mut Known::evident(term, labelings, &keeps)).ok()?;
                let leaves = least_leaves(&mut tree, selector, &mut group, attempt.budget).ok();
                let (generators, order) = group.finish();
                assert!(generators.iter().all(keeps));
                assert_eq!(crate::group::StabChain::new(labelings.degree(), &generators).order(), order, "seed {seed}");
                orders.push(order);
                Some(leaves.map(|leaves| leaves.iter().map(|leaf| term.form(leaf)).min()))
            });
            if let [Some(form), Some(twin)] = forms {
                assert_eq!(form, twin, "seed {seed}, {strength:?}");
                compared += 1;
            }
        }
        assert!(orders.windows(2).all(|pair| pair[0] == pair[1]), "seed {seed}: {orders:?}");
    }
    assert!(compared > 5 * rounds(150).end, "only {compared} attempts ended");
}

#[test]
fn matching_by_automorphisms_agrees_with_canonical_forms() {
    let mut verdicts = [0; 2];
    for seed in rounds(400) {
        let mut rng = Rng::with_seed(seed);
        let ([(term, labelings), (twin, _)], _) = twins(&mut rng);
        // A renaming from outside the ambient group may or may not leave the class.
        let other = rewritten(&twin, &random_perm(labelings.degree(), &mut rng), &mut rng);
        let searches = || [&term, &other].map(|term| Search::new(term, &labelings, u64::MAX));
        let [first, second] = searches().map(|mut search| {
            let mut group = search.automorphisms().unwrap();
            search.term.form(&search.canonical_labeling(&mut group).unwrap())
        });
        let [mut source, mut target] = searches();
        let leaves = source.matching_by_automorphisms(&mut target).unwrap();
        assert_eq!(leaves.is_some(), first == second, "seed {seed}");
        verdicts[usize::from(leaves.is_some())] += 1;
        if let Some([there, back]) = leaves {
            assert_eq!(term.form(&there), other.form(&back), "seed {seed}");
            assert!(labelings.is_kept_by(&(there * &back.inverse())), "seed {seed}");
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20), "one verdict is rare: {verdicts:?}");
}
