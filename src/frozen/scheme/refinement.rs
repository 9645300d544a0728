//! The words in which a description states its refiners and their sizes.
//!
//! Each `BARE` value has everything off. A new field gets its "off" there, so no released description is edited.

use num_bigint::BigUint;

use crate::group::StabChain;

/// The refiners of one tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Refinement {
    pub passes: Passes,
    /// How many stabilizers from each end of the path have their orbits used.
    pub reach: usize,
    /// How many of the last individualized points have their rows of the orbitals used.
    pub rows: usize,
    pub elements: Elements,
    pub orbitals: Orbitals,
    /// Whether `orbitals` also serves where a tower or a regular orbit mostly tells more.
    pub orbitals_always: bool,
    /// The orbitals of a labeling coset, which then has known elements too, if the object holds no group. All
    /// progress has to come from the geometry of that coset.
    pub lone_labelings: Option<Orbitals>,
    /// Whether a coset `Gf` brings `f⁻¹Gf`, or the group that it generates.
    pub cosets: bool,
    pub regular: Option<Regular>,
    pub towers: Option<Towers>,
    /// The most orbits whose triples are related. With more, the table costs more than it tells.
    pub relations: Option<usize>,
    pub characteristic: Option<Characteristic>,
    pub given_codes: Option<GivenCodes>,
    /// It takes the place of all other refiners, and applies to one solvable group under colours alone.
    pub lifts: Option<Lifts>,
    /// With these, the refinement applies only if some geometry is found.
    pub subsets: Option<Subsets>,
    /// Whether a labeling coset with a geometry has no other refiner.
    pub skips_stabilizers: bool,
    /// With these, the refinement applies only if the ambient group has one.
    pub pencils: Option<Pencils>,
}

impl Refinement {
    pub const BARE: Self = Self {
        passes: Passes { vertices: 0, fewest: 1, most: 1 },
        reach: 0,
        rows: 0,
        elements: Elements { probes: 1, partial_above: usize::MAX, whole_base: 0, partial_base: 0 },
        orbitals: Orbitals::NONE,
        orbitals_always: false,
        lone_labelings: None,
        cosets: false,
        regular: None,
        towers: None,
        relations: None,
        characteristic: None,
        given_codes: None,
        lifts: None,
        subsets: None,
        skips_stabilizers: false,
        pencils: None,
    };
}

/// The passes of the refiners at one node. Each goes over all vertices, and a long cycle could ask for one a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Passes {
    /// The vertices that the passes may visit together, within the two bounds on their number.
    pub vertices: usize,
    pub fewest: usize,
    pub most: usize,
}

/// The elements that tuples of singletons pin down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Elements {
    /// How many are sought at a time.
    pub probes: usize,
    /// Above this degree, tuples that reach only some of the base points are kept too.
    pub partial_above: usize,
    /// The longest bases along which whole tuples, and partial ones, are sought. Along a long base a greedy tuple
    /// seldom gets through.
    pub whole_base: usize,
    pub partial_base: usize,
}

/// The largest degrees at which all pairs of points are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Orbitals {
    /// Under the whole group.
    pub root: usize,
    /// Under the last stabilizer that is not trivial.
    pub deepest: usize,
}

impl Orbitals {
    pub const NONE: Self = Self { root: 0, deepest: 0 };
}

/// Powers and commutators on a regular orbit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Regular {
    /// The orders of the groups that are worth it. Larger ones have too many classes to compare them all.
    pub smallest: usize,
    pub largest: usize,
    /// How many singletons have their commutators with all elements counted.
    pub rows: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Characteristic {
    /// The most terms of the derived series.
    pub series: usize,
    pub orbitals: Orbitals,
}

/// Lifting through the layers of a solvable group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lifts {
    /// The most places in a block. A place has to fit into a byte, and so does the sum of two.
    pub largest_block: usize,
    /// The largest order of a block's group, and of its whole linear group unless it is regular. Both are listed.
    pub largest_local: usize,
    pub largest_linear: usize,
    /// The most blocks on a level. Each is an unknown of a dense linear system.
    pub most_blocks: usize,
    /// The most values of one view. They are listed.
    pub longest_orbit: usize,
    /// The number of probes at first, and that from which it is doubled no more.
    pub probes: usize,
    pub most_probes: usize,
    /// For the code that relates the choices.
    pub words: Effort,
}

/// The short orbits of subsets that make up a geometry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Subsets {
    pub largest_degree: usize,
    /// The subsets come from the stabilizers of tuples: one in general position, and one in the shortest orbits.
    pub longest_tuple: usize,
    pub longest_special_tuple: usize,
    /// How many orbits of each stabilizer are tried besides the longest.
    pub short_orbits: usize,
    /// The most subsets in an orbit, and so many more for each point.
    pub most: usize,
    pub most_per_point: usize,
    /// The most points in all subsets of an orbit together.
    pub incidences: usize,
    /// The most orbits.
    pub systems: usize,
    /// The most pairs of 64-bit words that are compared when two orbits meet.
    pub meetings: usize,
}

/// The partitions into small parts that the ambient group's point stabilizers keep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pencils {
    pub largest_part: usize,
    /// So many orbits are examined. For each, so many partitions are tried, and the finest of them kept.
    pub orbits: usize,
    pub tried: usize,
    pub kept: usize,
    /// The most base points whose pencils are used at a node.
    pub points: usize,
}

/// The tower of a group's quotient actions, and the refiners that work on its layers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Towers {
    pub largest_degree: usize,
    pub sizes: Sizes,
    pub layers: Layers,
    /// No layer is added once points and directions number more than this many times the points.
    pub growth: usize,
    /// Larger blocks are not examined for an affine structure.
    pub largest_affine: usize,
    /// A direction is joined to its multiples by the numbers below this.
    pub multiples: usize,
    /// Whether the known elements of a quotient include partial tuples.
    pub partial_elements: bool,
    pub codes: Codes,
    pub triples: Triples,
    pub sections: Option<Sections>,
    /// The largest block that is labelled by its own group, always under s1. Being a constant, it bounds that search.
    pub largest_local: Option<usize>,
}

impl Towers {
    pub const BARE: Self = Self {
        largest_degree: 0,
        sizes: Sizes { few_orbits: 0, low_degree: 0, low_quarters: 0, high_quarters: 0 },
        layers: Layers { small: 0, large: 0, many_orbits: 0 },
        growth: 1,
        largest_affine: 0,
        multiples: 0,
        partial_elements: false,
        codes: Codes::BARE,
        triples: Triples { fewest_words: usize::MAX, most: 0 },
        sections: None,
        largest_local: None,
    };

    /// The most layers of this group's tower.
    pub fn layers_of(&self, group: &StabChain) -> usize {
        if group.degree() > self.largest_degree {
            return 0;
        }
        match self.sizes.of(group) {
            Size::Small => self.layers.small,
            Size::Large => self.layers.large,
            Size::ManyOrbits => self.layers.many_orbits,
        }
    }
}

/// The most layers, by the [`Size`] of the group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Layers {
    pub small: usize,
    pub large: usize,
    pub many_orbits: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Size {
    /// It has small kernels, and its known elements tell more.
    Small,
    /// It has many elements for its degree.
    Large,
    /// The higher layers hold long codes too.
    ManyOrbits,
}

/// Where one [`Size`] ends and the next begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sizes {
    pub few_orbits: usize,
    /// A group is large if its order exceeds a power of its degree. The exponent is given in quarters, up to this
    /// degree and above it.
    pub low_degree: usize,
    pub low_quarters: u32,
    pub high_quarters: u32,
}

impl Sizes {
    pub fn of(&self, group: &StabChain) -> Size {
        let quarters = if group.degree() <= self.low_degree { self.low_quarters } else { self.high_quarters };
        if group.orbits().representatives().count() > self.few_orbits {
            Size::ManyOrbits
        } else if group.order().pow(4) > BigUint::from(group.degree()).pow(quarters) {
            Size::Large
        } else {
            Size::Small
        }
    }
}

/// The light words of a layer's code and of its dual.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Codes {
    pub fixed_blocks: Effort,
    /// Where the group moves the blocks, the other refiners tell enough for a start.
    pub moved_blocks: Effort,
    /// Above this many words for each coordinate, the other side is tried although the words span this one.
    pub many_words: usize,
    /// That try enumerates this many times fewer words.
    pub second_look: u64,
    /// Words that span one side determine the other. If it is used all the same: the words that are enumerated,
    /// and those that are kept for each coordinate.
    pub other_side: Option<(u64, usize)>,
    pub algebra: Option<Algebra>,
}

impl Codes {
    pub const BARE: Self = Self {
        fixed_blocks: Effort::NONE,
        moved_blocks: Effort::NONE,
        many_words: 0,
        second_look: 1,
        other_side: None,
        algebra: None,
    };
}

/// What tells a code's coordinates apart where its light words are out of reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Algebra {
    pub hulls: Hulls,
    /// The most codes that are derived by hulls, Schur products and intersections, and the effort for the words of each.
    pub derived: usize,
    pub effort: Effort,
    /// Of those too large to list at once, so many of the smallest give their words, and so many with the smallest
    /// hulls give those.
    pub used: usize,
    /// No code is derived from longer ones.
    pub longest: Lengths,
    /// Whether it also serves a layer whose blocks the group moves.
    pub moved_blocks: bool,
    /// Otherwise hulls serve only if the light words span no side, and derived codes only if a hull is large too.
    pub always: bool,
}

/// The hulls of a code and of its punctured codes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hulls {
    /// A projector is a square matrix of this side.
    pub longest: Lengths,
    /// The rounds of counting neighbours in one projector. They cost far less than finding it.
    pub rounds: usize,
    /// How many unions of cells are punctured in one pass, and down to which depth of the tree.
    pub punctures: usize,
    pub depth: usize,
}

/// A bound on the coordinates of a code. Binary ones take less room and time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lengths {
    pub binary: usize,
    pub other: usize,
}

impl Lengths {
    pub const NONE: Self = Self { binary: 0, other: 0 };

    pub fn allow(self, prime: u8, length: usize) -> bool {
        length <= if prime == 2 { self.binary } else { self.other }
    }
}

/// The refiners of a code that is the object itself, not a layer of a group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GivenCodes {
    pub codes: Codes,
    /// It takes the place of the two efforts in `codes`. Each point counts as a block.
    pub effort: Effort,
    /// The words of a quantum code are listed up to this weight, whatever that takes.
    pub quantum_weight: usize,
    pub triples: Triples,
}

/// Bounds on the words that are enumerated, and on those that become vertices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Effort {
    pub enumerated: u64,
    pub kept: usize,
    /// So many more are kept for each block.
    pub kept_per_block: usize,
}

impl Effort {
    pub const NONE: Self = Self { enumerated: 0, kept: 0, kept_per_block: 0 };
}

/// Triples of coordinates in light words that form a design.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Triples {
    /// With fewer words, nodes are cheaper than triples.
    pub fewest_words: usize,
    /// The most that are listed at one node.
    pub most: usize,
}

/// The lightest elements of a small group that two layers make up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sections {
    /// Bounds on the elements that are listed, and on their number times their degree.
    pub elements: usize,
    pub images: usize,
    pub longest_orbit: usize,
    pub drawn_per_block: usize,
}
