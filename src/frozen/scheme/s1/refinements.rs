//! The five refinements of s1, each stated by what it adds to the one before. Frozen.

use crate::frozen::scheme::{
    Characteristic, Codes, Effort, Elements, Layers, Orbitals, Passes, Refinement, Regular, Sections, Sizes, Towers,
    Triples,
};

pub(crate) const SIZES: Sizes = Sizes { few_orbits: 3, low_degree: 64, low_quarters: 6, high_quarters: 8 };

/// Orbits, known elements and a few rows of the orbitals.
pub(crate) const QUICK: Refinement = Refinement {
    passes: Passes { vertices: 40_000, fewest: 8, most: 40 },
    reach: 1,
    rows: 3,
    elements: Elements { probes: 2, partial_above: 256, whole_base: 12, partial_base: 48 },
    ..Refinement::BARE
};

/// Also the lowest quotient action with its code and cocycles, or else all orbitals; and regular orbits.
pub(crate) const LEAN: Refinement = Refinement {
    rows: 0,
    elements: Elements { probes: 1, partial_above: 0, ..QUICK.elements },
    orbitals: Orbitals { root: 128, deepest: 0 },
    lone_labelings: Some(MOST_ORBITALS),
    cosets: true,
    regular: Some(Regular { smallest: 8, largest: 2500, rows: 2 }),
    towers: Some(LEAN_TOWERS),
    ..QUICK
};

/// Also the higher quotients, the duals of the codes, the elements of two layers, and the blocks' own groups.
pub(crate) const STRUCTURAL: Refinement = Refinement { towers: Some(STRUCTURAL_TOWERS), ..LEAN };

/// Also characteristic subgroups and relations among orbits.
pub(crate) const THOROUGH: Refinement = Refinement {
    reach: 4,
    rows: 4,
    elements: Elements { probes: 6, ..LEAN.elements },
    orbitals: Orbitals { root: 1200, deepest: 0 },
    orbitals_always: true,
    towers: Some(THOROUGH_TOWERS),
    relations: Some(48),
    characteristic: Some(Characteristic { series: 3, orbitals: Orbitals::NONE }),
    ..STRUCTURAL
};

/// Also the orbitals of stabilizers, and much longer enumerations of code words.
pub(crate) const EXHAUSTIVE: Refinement = Refinement {
    reach: 16,
    rows: 8,
    orbitals: MOST_ORBITALS,
    towers: Some(EXHAUSTIVE_TOWERS),
    characteristic: Some(Characteristic { series: 3, orbitals: MOST_ORBITALS }),
    ..THOROUGH
};

const MOST_ORBITALS: Orbitals = Orbitals { root: 2500, deepest: 1200 };

pub(crate) const LEAN_TOWERS: Towers = Towers {
    largest_degree: 4096,
    sizes: SIZES,
    layers: Layers { small: 0, large: 1, many_orbits: 16 },
    growth: 6,
    largest_affine: 128,
    multiples: 8,
    codes: LEAN_CODES,
    triples: Triples { fewest_words: 1000, most: 1 << 16 },
    ..Towers::BARE
};

pub(crate) const STRUCTURAL_TOWERS: Towers = Towers {
    layers: Layers { small: 0, large: 16, many_orbits: 16 },
    codes: STRUCTURAL_CODES,
    sections: Some(SECTIONS),
    largest_local: Some(64),
    ..LEAN_TOWERS
};

pub(crate) const THOROUGH_TOWERS: Towers = Towers {
    layers: Layers { small: 16, large: 16, many_orbits: 16 },
    partial_elements: true,
    codes: Codes {
        fixed_blocks: Effort { enumerated: 1 << 25, kept: 100_000, kept_per_block: 0 },
        moved_blocks: Effort { enumerated: 1 << 22, kept: 0, kept_per_block: 128 },
        ..STRUCTURAL_CODES
    },
    sections: Some(Sections { elements: 1 << 12, ..SECTIONS }),
    ..STRUCTURAL_TOWERS
};

pub(crate) const EXHAUSTIVE_TOWERS: Towers = Towers {
    codes: Codes { fixed_blocks: GREATEST_EFFORT, moved_blocks: GREATEST_EFFORT, ..STRUCTURAL_CODES },
    sections: Some(Sections { elements: 1 << 16, ..SECTIONS }),
    ..THOROUGH_TOWERS
};

const LEAN_CODES: Codes = Codes {
    fixed_blocks: Effort { enumerated: 1 << 22, kept: 20_000, kept_per_block: 0 },
    moved_blocks: Effort { enumerated: 1 << 19, kept: 0, kept_per_block: 32 },
    many_words: 16,
    second_look: 8,
    ..Codes::BARE
};

const STRUCTURAL_CODES: Codes = Codes { other_side: Some((1 << 10, 2)), ..LEAN_CODES };

const GREATEST_EFFORT: Effort = Effort { enumerated: 1 << 32, kept: 500_000, kept_per_block: 0 };

const SECTIONS: Sections = Sections { elements: 1 << 10, images: 1 << 24, longest_orbit: 25, drawn_per_block: 16 };
