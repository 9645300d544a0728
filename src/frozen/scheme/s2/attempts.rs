//! The attempts of s2, from cheap refiners to costly ones. Frozen.

use num_bigint::BigUint;

use super::codes;
use super::refinements::{
    DEEP_PAIRS, EXHAUSTIVE, GEOMETRIC, LEAN, PENCILS, QUICK, QUICK_GEOMETRIC, SOLVABLE, STRUCTURAL, THOROUGH,
};
use crate::frozen::scheme::Selector::{BlocksFirst, Choices, Directions, FewestOrbits, Largest};
use crate::frozen::scheme::{Attempt, Cells, Plan, s1};
use crate::frozen::term::Term;
use crate::group::StabChain;
use crate::object::AmbientGroup;

pub(super) fn plan(term: &Term, labelings: &AmbientGroup) -> Plan {
    let plan = s1::plan(term, labelings);
    let Some(&first) = plan.opening.first() else { return plan };
    if let (Term::Group(group), AmbientGroup::Colored(_)) = (term, labelings)
        && codes::is_code(group)
    {
        return codes::plan(group, plan);
    }
    let cells = plan.cells.map(|cells| Cells { refinement: &THOROUGH, ..cells });
    Plan { opening: opening(first, term, labelings), round, cells, ..plan }
}

/// An attempt that suits an object mostly ends at once, so each has a brief turn before any has a long one.
/// `first` is the first attempt of s1.
fn opening(mut first: Attempt, term: &Term, labelings: &AmbientGroup) -> Vec<Attempt> {
    for (old, new) in [(&s1::refinements::LEAN, &LEAN), (&s1::refinements::STRUCTURAL, &STRUCTURAL)] {
        if first.refinement == old {
            first.refinement = new;
        }
    }
    let (solvable, geometric) = (Attempt::new(&SOLVABLE, Choices, 200), Attempt::new(&GEOMETRIC, Largest, 30));
    let both = Attempt::new(&QUICK_GEOMETRIC, FewestOrbits, 30);
    let mut attempts = match (term, labelings) {
        (Term::Group(group), AmbientGroup::Colored(_)) if is_deep(&group.chain) => vec![solvable, first],
        (Term::Group(_), AmbientGroup::Colored(_)) => vec![first, solvable],
        (_, AmbientGroup::Within(_)) if term.has_groups() => {
            vec![first, solvable, Attempt::new(&PENCILS, Largest, 100)]
        }
        _ if term.has_groups() => vec![first],
        (_, AmbientGroup::Within(group)) if is_large(term) && hides_much(&group.chain) => vec![geometric, first, both],
        _ => vec![first, geometric, both],
    };
    if let (Term::LabelingCoset(own, _), AmbientGroup::Within(group)) = (term, labelings)
        && is_doubly_transitive(&own.chain)
        && is_doubly_transitive(&group.chain)
    {
        attempts.push(Attempt::new(&DEEP_PAIRS, BlocksFirst, 30));
    }
    attempts.extend([
        Attempt::new(&STRUCTURAL, BlocksFirst, 30),
        Attempt::new(&QUICK, FewestOrbits, 30),
        Attempt::new(&STRUCTURAL, Directions, 120),
        Attempt::new(&THOROUGH, BlocksFirst, 30),
        Attempt::new(&STRUCTURAL, BlocksFirst, 120),
    ]);
    attempts
}

/// No refiner or selector is best for all groups, so they take turns.
fn round(round: u32) -> Vec<Attempt> {
    let budget = 150 << (2 * round);
    let strong = if round < 2 { &THOROUGH } else { &EXHAUSTIVE };
    let mut attempts = vec![
        Attempt::new(&SOLVABLE, Choices, 4 * budget),
        Attempt::new(&PENCILS, Largest, 2 * budget),
        Attempt::new(&QUICK, FewestOrbits, budget),
        Attempt::new(strong, BlocksFirst, budget),
        Attempt::new(&STRUCTURAL, BlocksFirst, 4 * budget),
        Attempt::new(&STRUCTURAL, Directions, 4 * budget),
        Attempt::new(strong, Largest, budget / 4),
    ];
    // Nodes with a geometry are costly.
    attempts.extend((round > 0).then(|| Attempt::new(&QUICK_GEOMETRIC, FewestOrbits, budget / 4)));
    attempts
}

/// Whether the tower would be high and costly.
fn is_deep(group: &StabChain) -> bool {
    let orbits = group.orbits();
    orbits.representatives().any(|point| orbits.size(point) > 32)
        && group.order() > BigUint::from(group.degree()).pow(2)
}

/// Whether the object is unlikely to be settled by fixing a few of its points.
fn is_large(term: &Term) -> bool {
    term.has_labeling_cosets() || term.mentions() >= 12
}

/// Whether the group is doubly transitive or has a long base, so that its first stabilizers tell little.
fn hides_much(group: &StabChain) -> bool {
    is_doubly_transitive(group) || group.order() > BigUint::from(group.degree()).pow(5)
}

pub(crate) fn is_doubly_transitive(group: &StabChain) -> bool {
    let lengths = group.levels().iter().take(2).map(|level| level.orbit().len());
    lengths.eq([group.degree(), group.degree().saturating_sub(1)])
}
