//! The attempts of c1: hulls and the lightest words, then derived codes and ever heavier words. Frozen.

use crate::frozen::scheme::Selector::{Largest, Smallest};
use crate::frozen::scheme::{
    Algebra, Attempt, Codes, Effort, GivenCodes, Hulls, Lengths, Passes, Plan, Refinement, Triples, halving_bound,
};
use crate::frozen::term::Term;
use crate::object::AmbientGroup;

pub(super) fn plan(term: &Term, labelings: &AmbientGroup) -> Plan {
    let opening = if is_quantum(term) { &QUANTUM[usize::from(labelings.degree() <= 1000)..] } else { &LINEAR };
    Plan {
        opening: opening.iter().map(|(refinement, budget)| Attempt::new(refinement, Largest, *budget)).collect(),
        round,
        rounds: 25,
        total: halving_bound(labelings).saturating_mul(1 << 16),
        nodes_per_charge: 6,
        cells: None,
    }
}

pub(crate) fn is_quantum(term: &Term) -> bool {
    matches!(term, Term::Tuple(members) if matches!(members.last(), Some(Term::Code(code)) if code.field.is_none()))
}

fn round(round: u32) -> Vec<Attempt> {
    let (refinement, budget) = (&LADDER[(round as usize).min(LADDER.len() - 1)], 150 << (2 * round));
    vec![Attempt::new(refinement, Largest, budget), Attempt::new(refinement, Smallest, budget / 4)]
}

/// The first rungs each have one brief turn, with these budgets.
pub(crate) static LINEAR: [(Refinement, u64); 3] =
    [(rung(0, 1 << 14, 8, HULLS), 16), (rung(0, 1 << 20, 32, DERIVED), 40), (rung(0, 1 << 23, 256, MORE_DERIVED), 40)];

/// Sparse checks make the words of weight 6 cheap. Without them those are costly in a long code, so only that has the
/// first rung. Derived codes settle most codes with heavy checks, and are too slow for a first try at a long one.
pub(crate) static QUANTUM: [(Refinement, u64); 5] = [
    (rung(4, 1 << 14, 8, HULLS), 16),
    (rung(6, 1 << 14, 8, HULLS), 16),
    (rung(6, 1 << 20, 32, Algebra { longest: Lengths { binary: 800, other: 800 }, ..DERIVED }), 100),
    (rung(10, 1 << 14, 32, HULLS), 40),
    (rung(6, 1 << 23, 256, MORE_DERIVED), 40),
];

pub(crate) static LADDER: [Refinement; 6] = [
    rung(10, 1 << 25, 512, MORE_DERIVED),
    rung(11, 1 << 27, 1024, EVERYTHING),
    rung(12, 1 << 30, 4096, EVERYTHING),
    rung(12, 1 << 33, 4096, EVERYTHING),
    rung(14, 1 << 35, 1 << 14, EVERYTHING),
    rung(16, 1 << 37, 1 << 14, EVERYTHING),
];

const HULLS: Algebra = Algebra {
    hulls: Hulls { longest: Lengths { binary: 40_000, other: 16_000 }, rounds: 2, punctures: 4, depth: 2 },
    derived: 0,
    used: 0,
    effort: Effort::NONE,
    longest: Lengths::NONE,
    moved_blocks: false,
    always: false,
};

const DERIVED: Algebra = Algebra {
    derived: 12,
    used: 2,
    effort: Effort { enumerated: 1 << 21, kept: 0, kept_per_block: 8 },
    longest: Lengths { binary: 4096, other: 1500 },
    ..HULLS
};

const MORE_DERIVED: Algebra =
    Algebra { derived: 40, used: 4, effort: Effort { enumerated: 1 << 23, kept: 0, kept_per_block: 32 }, ..DERIVED };

const EVERYTHING: Algebra = Algebra {
    hulls: Hulls { depth: 4, ..HULLS.hulls },
    used: 6,
    effort: Effort { enumerated: 1 << 26, kept: 0, kept_per_block: 128 },
    longest: Lengths { binary: 12_000, other: 4096 },
    always: true,
    ..MORE_DERIVED
};

const fn rung(quantum_weight: usize, enumerated: u64, kept_per_block: usize, algebra: Algebra) -> Refinement {
    let effort = Effort { enumerated, kept: 1000, kept_per_block };
    let codes = Codes { many_words: 16, second_look: 8, algebra: Some(algebra), ..Codes::BARE };
    let triples = Triples { fewest_words: 1000, most: 1 << 16 };
    Refinement {
        passes: Passes { vertices: 40_000, fewest: 16, most: 40 },
        given_codes: Some(GivenCodes { codes, effort, quantum_weight, triples }),
        ..Refinement::BARE
    }
}
