//! With tiny budgets, both methods get their turn and the answers stay right.

use num_bigint::BigUint;

use super::*;
use crate::frozen::scheme::halving_bound;
use crate::frozen::search::ascent::Ascents;
use crate::frozen::search::naming::{canonical_labeling, searched_labeling};
use crate::group::StabChain;
use crate::testing::elements;
use crate::testing::terms::{random_group, random_labelings, random_term};

/// The order of the automorphism group, by trying every permutation.
fn brute_force_order(term: &Term, labelings: &AmbientGroup) -> BigUint {
    let (degree, points) = (labelings.degree(), (0..labelings.degree()).collect::<Vec<_>>());
    let all = elements(degree, &[Perm::cycle(degree, &points), Perm::cycle(degree, &[0, 1])]);
    let matcher = Matcher::new(term);
    all.iter().filter(|&perm| labelings.holds(perm) && matcher.is_kept_by(perm)).count().into()
}

fn with_total<const TOTAL: u64>(term: &Term, ambient: &AmbientGroup) -> Plan {
    Plan { total: TOTAL, ..s1::plan(term, ambient) }
}

const PLANS: [fn(&Term, &AmbientGroup) -> Plan; 3] = [with_total::<0>, with_total::<1>, with_total::<2>];

#[test]
fn conjugate_inputs_get_one_form_on_both_sides_of_the_hand_over() {
    // By whether the search found the group, and whether it found the labeling.
    let mut outcomes = [[0; 2]; 2];
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let (degree, budget) = (rng.usize(5..=7), rng.u64(0..3) as usize);
        let term =
            if rng.bool() { Term::Group(random_group(degree, &mut rng)) } else { random_term(degree, 1, &mut rng) };
        let ([labelings, other_labelings], by) = random_labelings(degree, &mut rng);
        let (other, order) = (rewritten(&term, &by, &mut rng), brute_force_order(&term, &labelings));
        let [first, second] = [(&term, &labelings), (&other, &other_labelings)].map(|(term, labelings)| {
            let (finder, part) = (PLANS[seed as usize % 3], || Part::new(term.clone(), labelings.clone()));
            let (finding, naming) = (finder(term, labelings), PLANS[budget](term, labelings));
            let shared = part();
            let mut group = with_plan(finder).shuffled(seed).of(&shared, naming.opening.first().copied());
            let labeling = canonical_labeling(&shared, &naming, &mut group);
            let (generators, found) = group.finish();
            assert_eq!((&found, &StabChain::new(degree, &generators).order()), (&order, &order), "seed {seed}");

            let searched = Ascents::new(&part()).by_plan(&finding).is_some();
            let labelled = searched_labeling(&part(), &naming, &mut Finder::HALVING.of(&part(), None)).is_some();
            outcomes[usize::from(searched)][usize::from(labelled)] += 1;
            (labelled, term.form(&labeling))
        });
        assert_eq!(first, second, "seed {seed}");
    }
    let [[halving_alone, halving_then_search], [_, search_alone]] = outcomes;
    assert!(halving_alone.min(halving_then_search).min(search_alone) > 0, "some side never occurred: {outcomes:?}");
}

#[test]
fn the_budget_is_polynomial_for_small_colour_classes() {
    let triples =
        |degree: usize| halving_bound(&AmbientGroup::from_colors(&(0..degree).map(|x| x / 3).collect::<Vec<_>>()));
    assert_eq!(triples(96), 64 * triples(48));
    assert_eq!(
        halving_bound(&AmbientGroup::from_colors(&[0; 21])),
        2 * halving_bound(&AmbientGroup::from_colors(&[0; 20]))
    );
}
