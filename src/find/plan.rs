//! The attempts of the search, from cheap refiners to costly ones.
//!
//! No refiner or selector is best for all objects. So a plan opens with a brief turn for each attempt, the likeliest
//! first, and then gives them ever longer turns. It takes its refinements from the schemes where those serve, since
//! naming then finds their trees built. A plan depends on the conjugacy class alone, so it can name too.

use num_bigint::BigUint;

use super::tuning::*;
use crate::frozen::scheme::Selector::{BlocksFirst, Choices, Directions, FewestOrbits, Largest, Smallest};
use crate::frozen::scheme::c1::attempts as given_codes;
use crate::frozen::scheme::s1::refinements::SIZES;
use crate::frozen::scheme::s2::refinements::*;
use crate::frozen::scheme::s2::{codes as group_codes, is_doubly_transitive};
use crate::frozen::scheme::{Attempt, Cells, Plan, Refinement, Size, halving_bound};
use crate::frozen::term::Term;
use crate::group::{StabChain, Subgroup};
use crate::object::AmbientGroup;

pub(super) fn plan(term: &Term, ambient: &AmbientGroup) -> Plan {
    let plan = |opening, round, cells: Option<&'static Refinement>| Plan {
        opening,
        round,
        rounds: ROUNDS,
        total: halving_bound(ambient).saturating_mul(HALVING_STEP),
        nodes_per_charge: NODES_PER_CHARGE,
        cells: cells.map(|refinement| Cells { refinement, share: CELL_SHARE }),
    };
    match (term, ambient) {
        (Term::Tuple(members), _) if matches!(members.last(), Some(Term::Code(_))) => {
            // The first rung of a quantum code spares a long one its words of weight 6.
            let quantum = &given_codes::QUANTUM[usize::from(ambient.degree() <= HUGE_DEGREE)..];
            let rungs = if given_codes::is_quantum(term) { quantum } else { &given_codes::LINEAR };
            plan(rungs.iter().map(|(rung, budget)| Attempt::new(rung, Largest, *budget)).collect(), code_round, None)
        }
        (Term::Group(group), AmbientGroup::Colored(_)) if group_codes::is_code(group) => {
            let rung = if has_short_paths(&group.chain) { &group_codes::ONE_SIDE } else { &group_codes::LADDER[0] };
            plan(vec![Attempt::new(rung, Directions, 2 * BRIEF / 3)], group_code_round, Some(rung))
        }
        (_, AmbientGroup::Colored(_)) if !term.has_groups() && !term.has_labeling_cosets() => {
            plan(Vec::new(), graph_round, None)
        }
        _ => plan([likeliest(term, ambient), all_others()].concat(), group_round, Some(&THOROUGH)),
    }
}

/// The attempts that suit an object with groups, or an object in a group.
fn likeliest(term: &Term, ambient: &AmbientGroup) -> Vec<Attempt> {
    let quick = Attempt::new(&QUICK, FewestOrbits, 6 + ambient.degree() as u64 / 64);
    let (lifted, geometric) = (Attempt::new(&SOLVABLE, Choices, 200), Attempt::new(&GEOMETRIC, Largest, BRIEF));
    let both = Attempt::new(&QUICK_GEOMETRIC, FewestOrbits, BRIEF);
    let mut attempts = match (term, ambient) {
        (Term::Group(group), AmbientGroup::Colored(_)) if is_deep(group) => vec![lifted, by_points(group, quick)],
        (Term::Group(group), AmbientGroup::Colored(_)) => vec![by_points(group, quick), lifted],
        (_, AmbientGroup::Within(_)) if term.has_groups() => vec![quick, lifted, Attempt::new(&PENCILS, Largest, 100)],
        _ if term.has_groups() => vec![quick],
        (_, AmbientGroup::Within(group)) if is_large(term) && hides_much(&group.chain) => vec![geometric, quick, both],
        _ => vec![quick, geometric, both],
    };
    if let (Term::LabelingCoset(own, _), AmbientGroup::Within(group)) = (term, ambient)
        && is_doubly_transitive(&own.chain)
        && is_doubly_transitive(&group.chain)
    {
        attempts.push(Attempt::new(&DEEP_PAIRS, BlocksFirst, BRIEF));
    }
    attempts
}

/// The likeliest attempt at one group under colours, lifting aside.
fn by_points(group: &Subgroup, quick: Attempt) -> Attempt {
    let (degree, order, size) = (group.chain.degree(), group.chain.order(), SIZES.of(&group.chain));
    let is_large = if degree <= TOWER_DEGREES[0] {
        size != Size::Small
    } else {
        degree <= TOWER_DEGREES[1] && order > BigUint::from(degree).pow(16)
    };
    if order == degree.into() || is_large && (degree < LEAST_PLAIN_PRIMITIVE || !group.is_primitive()) {
        let refinement = if has_short_paths(&group.chain) { &LEAN } else { &STRUCTURAL };
        // The higher layers of many orbits hold codes too, which the lean refinement is apt to miss.
        let is_doubtful = has_short_paths(&group.chain) && size == Size::ManyOrbits;
        return Attempt::new(refinement, Directions, if is_doubtful { 12 } else { BRIEF });
    }
    // In a huge group that is nearly regular, a small cell is a small subgroup and leads nowhere.
    let is_nearly_regular = degree > HUGE_DEGREE && order <= (2 * degree).into() && group.chain.is_transitive();
    Attempt { selector: if is_nearly_regular { Largest } else { quick.selector }, ..quick }
}

fn all_others() -> Vec<Attempt> {
    vec![
        Attempt::new(&STRUCTURAL, BlocksFirst, BRIEF),
        Attempt::new(&QUICK, FewestOrbits, BRIEF),
        Attempt::new(&STRUCTURAL, Directions, 4 * BRIEF),
        Attempt::new(&THOROUGH, BlocksFirst, BRIEF),
        Attempt::new(&STRUCTURAL, BlocksFirst, 4 * BRIEF),
    ]
}

/// Each attempt gets about the same time, so those with cheap nodes get more of them.
fn group_round(round: u32) -> Vec<Attempt> {
    let (budget, strong) = (FIRST_ROUND << (2 * round), if round < 2 { &THOROUGH } else { &EXHAUSTIVE });
    let quarters = [
        (&SOLVABLE, Choices, 16),
        (&PENCILS, Largest, 8),
        (&QUICK, FewestOrbits, 4),
        (strong, BlocksFirst, 4),
        (&STRUCTURAL, BlocksFirst, 16),
        (&STRUCTURAL, Directions, 16),
        (strong, Largest, 1),
    ];
    let rows = quarters.into_iter().chain((round > 0).then_some((&QUICK_GEOMETRIC, FewestOrbits, 1)));
    rows.map(|(refinement, selector, quarters)| Attempt::new(refinement, selector, budget * quarters / 4)).collect()
}

/// An object without groups is an incidence graph, and there is only the cell to choose.
fn graph_round(round: u32) -> Vec<Attempt> {
    [Largest, Smallest].map(|selector| Attempt::new(&QUICK, selector, FIRST_ROUND << (2 * round))).into()
}

/// Each rung lists heavier words, and the last serves from then on.
fn code_round(round: u32) -> Vec<Attempt> {
    let (rung, budget) = (rung(&given_codes::LADDER, round), FIRST_ROUND << (2 * round));
    vec![Attempt::new(rung, Largest, budget), Attempt::new(rung, Smallest, budget / 4)]
}

fn group_code_round(round: u32) -> Vec<Attempt> {
    vec![Attempt::new(rung(&group_codes::LADDER, round + 1), Directions, (4 * BRIEF / 3) << (2 * round))]
}

fn rung(ladder: &'static [Refinement], height: u32) -> &'static Refinement {
    &ladder[(height as usize).min(ladder.len() - 1)]
}

fn has_short_paths(group: &StabChain) -> bool {
    group.order().bits() <= SHORT_PATH_BITS
}

/// Whether lifting should go first. A small primitive group is one block, and finding out whether that is affine takes
/// as long as the search.
fn is_deep(group: &Subgroup) -> bool {
    let (degree, orbits) = (group.chain.degree(), group.chain.orbits());
    degree >= LEAST_LIFTED_DEGREE
        && orbits.representatives().any(|point| orbits.size(point) > SHALLOW_ORBIT)
        && group.chain.order() > BigUint::from(degree).pow(2)
        && !(SOLVABLE.lifts.is_some_and(|sizes| degree <= sizes.largest_block) && group.is_primitive())
}

fn is_large(term: &Term) -> bool {
    term.has_labeling_cosets() || term.mentions() >= MANY_MENTIONS
}

/// Whether the group is doubly transitive or has a long base, so that its first stabilizers tell little.
fn hides_much(group: &StabChain) -> bool {
    is_doubly_transitive(group) || group.order() > BigUint::from(group.degree()).pow(5)
}
