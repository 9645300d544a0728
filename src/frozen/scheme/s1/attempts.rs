//! The attempts of s1, from cheap refiners to costly ones. Frozen.

use num_bigint::BigUint;

use super::refinements::{EXHAUSTIVE, LEAN, QUICK, SIZES, STRUCTURAL, THOROUGH};
use crate::frozen::scheme::Selector::{BlocksFirst, Directions, FewestOrbits, Largest, Smallest};
use crate::frozen::scheme::{Attempt, Cells, Plan, Size, halving_bound};
use crate::frozen::term::Term;
use crate::group::{StabChain, Subgroup, minimal_blocks};
use crate::object::AmbientGroup;

pub(crate) fn plan(term: &Term, labelings: &AmbientGroup) -> Plan {
    let has_groups = matches!(labelings, AmbientGroup::Within(_)) || term.has_groups() || term.has_labeling_cosets();
    Plan {
        opening: if has_groups { opening(term, labelings) } else { Vec::new() },
        round: if has_groups { round_with_groups } else { round_without_groups },
        rounds: 25,
        total: halving_bound(labelings).saturating_mul(1 << 16),
        nodes_per_charge: 6,
        cells: Some(Cells { refinement: &THOROUGH, share: 32 }),
    }
}

/// An attempt that suits a group mostly ends at once, so each has a brief turn before any has a long one.
fn opening(term: &Term, labelings: &AmbientGroup) -> Vec<Attempt> {
    vec![
        first(term, labelings),
        Attempt::new(&STRUCTURAL, BlocksFirst, 30),
        Attempt::new(&QUICK, FewestOrbits, 30),
        Attempt::new(&STRUCTURAL, Directions, 120),
        Attempt::new(&THOROUGH, BlocksFirst, 30),
        Attempt::new(&STRUCTURAL, BlocksFirst, 120),
    ]
}

fn first(term: &Term, labelings: &AmbientGroup) -> Attempt {
    let brief = 6 + labelings.degree() as u64 / 64;
    match (term, labelings) {
        (Term::Group(group), AmbientGroup::Colored(_)) if needs_structure(group) => {
            // What is saved in setting up matters only while paths are short.
            if group.chain.order().bits() > 80 {
                Attempt::new(&STRUCTURAL, Directions, 30)
            } else if SIZES.of(&group.chain) == Size::ManyOrbits {
                Attempt::new(&LEAN, Directions, 12)
            } else {
                Attempt::new(&LEAN, Directions, 30)
            }
        }
        // In a huge group that is nearly regular, a small cell is a small subgroup and leads nowhere.
        (Term::Group(group), AmbientGroup::Colored(_)) if is_nearly_regular(&group.chain) => {
            Attempt::new(&QUICK, Largest, brief)
        }
        _ => Attempt::new(&QUICK, FewestOrbits, brief),
    }
}

/// No refiner or selector is best for all groups, so they take turns.
fn round_with_groups(round: u32) -> Vec<Attempt> {
    let budget = budget(round);
    let strong = if round < 2 { &THOROUGH } else { &EXHAUSTIVE };
    vec![
        Attempt::new(&QUICK, FewestOrbits, budget),
        Attempt::new(strong, BlocksFirst, budget),
        Attempt::new(&STRUCTURAL, BlocksFirst, 4 * budget),
        Attempt::new(&STRUCTURAL, Directions, 4 * budget),
        Attempt::new(strong, Largest, budget / 4),
    ]
}

fn round_without_groups(round: u32) -> Vec<Attempt> {
    vec![Attempt::new(&QUICK, Largest, budget(round)), Attempt::new(&QUICK, Smallest, budget(round))]
}

fn budget(round: u32) -> u64 {
    150 << (2 * round)
}

/// Whether the quick refiners would most likely be a waste of time.
fn needs_structure(group: &Subgroup) -> bool {
    let (degree, order) = (group.chain.degree(), group.chain.order());
    let is_large = if degree <= 256 {
        SIZES.of(&group.chain) != Size::Small
    } else {
        degree <= 1024 && order > BigUint::from(degree).pow(16)
    };
    let is_primitive = || is_transitive(&group.chain) && minimal_blocks(degree, &group.generators)[0].len() == degree;
    order == BigUint::from(degree) || is_large && (degree < 49 || !is_primitive())
}

fn is_nearly_regular(group: &StabChain) -> bool {
    group.degree() > 1000 && group.order() <= BigUint::from(2 * group.degree()) && is_transitive(group)
}

fn is_transitive(group: &StabChain) -> bool {
    group.orbits().size(0) == group.degree()
}
