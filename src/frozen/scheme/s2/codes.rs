//! The attempts of s2 at a code that is written as a group: hulls and ever heavier words. Frozen.

use super::refinements::{ALGEBRA, LEAN, MORE_ALGEBRA};
use crate::frozen::scheme::Selector::Directions;
use crate::frozen::scheme::{Algebra, Attempt, Cells, Codes, Effort, Layers, Plan, Refinement, Towers};
use crate::group::Subgroup;
use crate::perm::Perm;

/// The most points, and the most in one orbit whose length is not a prime or is one.
const LARGEST_DEGREE: usize = 1 << 14;
const LARGEST_PLANE: usize = 27;
const LARGEST_LINE: usize = 127;

/// Whether the group is elementary abelian, with more than a few orbits and all of them short. It then lies in one
/// layer, whose code tells all that there is to tell.
pub(crate) fn is_code(group: &Subgroup) -> bool {
    let orbits = group.chain.orbits();
    let lengths: Vec<usize> = orbits.representatives().map(|point| orbits.size(point)).collect();
    let least_prime = |length: &usize| (2..=LARGEST_LINE).find(|&prime| length.is_multiple_of(prime));
    let Some(prime) = lengths.first().and_then(least_prime) else { return false };
    let is_short = |&length: &usize| length == prime || length <= LARGEST_PLANE && length.is_multiple_of(prime);
    group.chain.degree() <= LARGEST_DEGREE
        && lengths.len() >= 8
        && lengths.iter().all(is_short)
        && orbits.lists().iter().all(|orbit| translates(&group.generators, orbit, prime))
}

/// Whether the group acts on its orbit as the translations of a vector space.
fn translates(generators: &[Perm], orbit: &[usize], prime: usize) -> bool {
    let mut distinct: Vec<&Perm> = Vec::new();
    for g in generators {
        // An abelian group is regular on an orbit, so one image tells its elements apart.
        if let Some(h) = distinct.iter().find(|h| h.image(orbit[0]) == g.image(orbit[0])) {
            if orbit.iter().any(|&x| g.image(x) != h.image(x)) {
                return false;
            }
            continue;
        }
        let commutes = |h: &&Perm| orbit.iter().all(|&x| g.image(h.image(x)) == h.image(g.image(x)));
        if !distinct.iter().all(commutes) || (0..prime).fold(orbit[0], |x, _| g.image(x)) != orbit[0] {
            return false;
        }
        distinct.push(g);
    }
    true
}

pub(super) fn plan(group: &Subgroup, plan: Plan) -> Plan {
    // What is saved in setting up matters only while paths are short.
    let first = if group.chain.order().bits() > 80 { &LADDER[0] } else { &ONE_SIDE };
    let cells = plan.cells.map(|cells| Cells { refinement: first, ..cells });
    Plan { opening: vec![Attempt::new(first, Directions, 20)], round, cells, ..plan }
}

fn round(round: u32) -> Vec<Attempt> {
    vec![Attempt::new(&LADDER[(1 + round as usize).min(LADDER.len() - 1)], Directions, 40 << (2 * round))]
}

pub(crate) static ONE_SIDE: Refinement = rung(1 << 22, 20_000, ALGEBRA, None);

pub(crate) static LADDER: [Refinement; 6] = [
    rung(1 << 22, 20_000, ALGEBRA, OTHER_SIDE),
    rung(1 << 25, 100_000, MORE_ALGEBRA, OTHER_SIDE),
    rung(1 << 28, 500_000, MORE_ALGEBRA, OTHER_SIDE),
    rung(1 << 31, 500_000, EVERYTHING, OTHER_SIDE),
    rung(1 << 33, 1 << 20, EVERYTHING, OTHER_SIDE),
    rung(1 << 36, 1 << 21, EVERYTHING, OTHER_SIDE),
];

const OTHER_SIDE: Option<(u64, usize)> = Some((1 << 10, 2));

const EVERYTHING: Algebra = Algebra { always: true, ..MORE_ALGEBRA };

const fn rung(enumerated: u64, kept: usize, algebra: Algebra, other_side: Option<(u64, usize)>) -> Refinement {
    let towers = LEAN.towers.expect("codes are those of a tower");
    let fixed_blocks = Effort { enumerated, kept, kept_per_block: 0 };
    let codes = Codes { fixed_blocks, other_side, algebra: Some(algebra), ..towers.codes };
    let layers = Layers { small: 1, large: 1, many_orbits: 1 };
    Refinement { towers: Some(Towers { largest_degree: LARGEST_DEGREE, layers, codes, ..towers }), ..LEAN }
}
