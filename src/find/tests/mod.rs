//! Other finders move no form, and a faulty one is caught.

mod faults;
mod forms;
mod hand_over;
#[path = "../../../tests/schemes/kinds/mod.rs"]
mod kinds;

use fastrand::Rng;

use super::*;
use crate::frozen::scheme::{Plan, s1};
use crate::frozen::search::tests::{rounds, twins};
use crate::frozen::term::{Matcher, Term};
use crate::perm::Perm;
use crate::testing::random_perm;
use crate::testing::terms::rewritten;
use crate::{Ambient, Solver};

fn with_plan(plan: fn(&Term, &AmbientGroup) -> Plan) -> Finder {
    Finder { description: Description { plan: Some(plan), ..s2::DESCRIPTION }, ..Finder::QUICKEST }
}

#[test]
fn matching_by_automorphisms_agrees_with_canonical_forms() {
    /// The brief comparison has no budget, so any dead end calls for the automorphisms.
    fn plan(term: &Term, ambient: &AmbientGroup) -> Plan {
        let mut plan = Plan { total: u64::MAX, ..s1::plan(term, ambient) };
        plan.opening.insert(0, Attempt::new(&s1::refinements::QUICK, crate::frozen::scheme::Selector::Smallest, 0));
        plan
    }
    let mut verdicts = [0; 2];
    for seed in rounds(400) {
        let mut rng = Rng::with_seed(seed);
        let ([(term, ambient), (twin, _)], _) = twins(&mut rng);
        // A renaming from outside the ambient group may or may not leave the class.
        let other = rewritten(&twin, &random_perm(ambient.degree(), &mut rng), &mut rng);
        let parts = [term, other].map(|term| Part::new(term, ambient.clone()));
        let form = |part: &Part| part.term.form(&Finder::QUICKEST.answer(part, Some(&s1::DESCRIPTION)).labeling);
        let element = with_plan(plan).shuffled(seed).transporter(parts.each_ref().map(Question::Part)).unwrap();
        assert_eq!(element.is_some(), form(&parts[0]) == form(&parts[1]), "seed {seed}");
        verdicts[usize::from(element.is_some())] += 1;
        if let Some(element) = element.map(|element| element.dense(ambient.degree())) {
            assert_eq!(parts[0].term.form(&element), parts[1].term.form(&Perm::identity(ambient.degree())));
            assert!(ambient.holds(&element), "seed {seed}");
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20), "one verdict is rare: {verdicts:?}");
}
