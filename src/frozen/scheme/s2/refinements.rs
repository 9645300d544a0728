//! The refinements of s2. Frozen.

use crate::frozen::scheme::s1::refinements as s1;
use crate::frozen::scheme::{
    Algebra, Codes, Effort, Hulls, Lengths, Lifts, Orbitals, Pencils, Refinement, Subsets, Towers,
};

pub(crate) const QUICK: Refinement = s1::QUICK;

pub(crate) const LEAN: Refinement = with_algebra(s1::LEAN, ALGEBRA);

pub(crate) const STRUCTURAL: Refinement = with_algebra(s1::STRUCTURAL, ALGEBRA);

pub(crate) const THOROUGH: Refinement = with_algebra(s1::THOROUGH, MORE_ALGEBRA);

pub(crate) const EXHAUSTIVE: Refinement = with_algebra(s1::EXHAUSTIVE, MORE_ALGEBRA);

/// For the code of a layer whose light words are out of reach.
pub(super) const ALGEBRA: Algebra = Algebra {
    hulls: Hulls { longest: Lengths { binary: 1 << 14, other: 1 << 14 }, rounds: 2, punctures: 4, depth: 2 },
    derived: 12,
    used: 2,
    effort: Effort { enumerated: 1 << 21, kept: 0, kept_per_block: 8 },
    longest: Lengths { binary: 1024, other: 512 },
    moved_blocks: false,
    always: false,
};

pub(super) const MORE_ALGEBRA: Algebra = Algebra {
    derived: 40,
    used: 4,
    effort: Effort { enumerated: 1 << 23, kept: 0, kept_per_block: 32 },
    longest: Lengths { binary: 2048, other: 1024 },
    moved_blocks: true,
    ..ALGEBRA
};

const fn with_algebra(refinement: Refinement, algebra: Algebra) -> Refinement {
    let towers = refinement.towers.expect("codes are those of a tower");
    let codes = Codes { algebra: Some(algebra), ..towers.codes };
    Refinement { towers: Some(Towers { codes, ..towers }), ..refinement }
}

/// Linear algebra through all layers of a solvable group, and nothing else.
pub(crate) const SOLVABLE: Refinement = Refinement {
    passes: s1::QUICK.passes,
    lifts: Some(Lifts {
        largest_block: 128,
        largest_local: 2500,
        largest_linear: 2016,
        most_blocks: 4096,
        longest_orbit: 4096,
        probes: 4,
        most_probes: 512,
        words: Effort { enumerated: 1 << 19, kept: 2000, kept_per_block: 8 },
    }),
    ..Refinement::BARE
};

/// The geometries of the ambient group and of labeling cosets, without their stabilizers.
pub(crate) const GEOMETRIC: Refinement = Refinement { subsets: Some(SUBSETS), skips_stabilizers: true, ..QUICK };

/// The same with their stabilizers.
pub(crate) const QUICK_GEOMETRIC: Refinement = Refinement { subsets: Some(SUBSETS), ..QUICK };

/// For two doubly transitive groups that meet: all pairs under their stabilizers alone.
pub(crate) const DEEP_PAIRS: Refinement =
    Refinement { lone_labelings: Some(Orbitals { root: 0, deepest: 1200 }), ..QUICK };

/// The pencils of the ambient group.
pub(crate) const PENCILS: Refinement =
    Refinement { pencils: Some(Pencils { largest_part: 256, orbits: 4, tried: 16, kept: 2, points: 16 }), ..QUICK };

const SUBSETS: Subsets = Subsets {
    largest_degree: 1 << 14,
    longest_tuple: 13,
    longest_special_tuple: 3,
    short_orbits: 4,
    most: 1024,
    most_per_point: 8,
    incidences: 1 << 23,
    systems: 4,
    meetings: 1 << 26,
};
