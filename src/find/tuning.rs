//! The finder's numbers. They decide how long an answer takes, and nothing else.

/// Above this degree a shuffled finder keeps the order of its methods. A large question that one of them answers at
/// once may be out of reach for the others.
pub(super) const MOST_SHUFFLED_DEGREE: usize = 32;

/// An object goes to the backtrack before it is named if the ambient group moves so many points for each that it
/// mentions. With more mentions the search is as quick, and it shares its tree with naming.
pub(super) const POINTS_PER_MENTION: usize = 3;

/// The dead ends that are allowed in comparing two objects directly. After that, a normalizer is worth having.
pub(super) const DIRECT_BUDGET: u64 = 24;

/// The budgets of a search add up to so many times the bound of the halving method, whose steps cost about that many
/// dead ends. Being a constant, it keeps the worst case at 2^O(n).
pub(super) const HALVING_STEP: u64 = 1 << 16;

/// With `n` points in cells of at most `c`, halving answers as soon as `n · 2^c` over this many dead ends are met.
pub(super) const CELL_SHARE: u64 = 32;

/// A dead end counts once more for so many nodes. Any attempt has to go such lengths, so they count for little.
pub(super) const NODES_PER_CHARGE: u64 = 6;

/// Budgets grow fourfold in each round, so this many rounds outlast any machine.
pub(super) const ROUNDS: u32 = 25;

/// An attempt that suits an object mostly ends within so many dead ends.
pub(super) const BRIEF: u64 = 30;

/// The budget of an attempt in the first round. By then each has had a brief turn.
pub(super) const FIRST_ROUND: u64 = 150;

/// In a group of at most so many bits, paths are short, and what a leaner refinement saves in setting up matters.
pub(super) const SHORT_PATH_BITS: u64 = 80;

/// Below this degree, a brief search by points mostly ends before lifting has set up its layers.
pub(super) const LEAST_LIFTED_DEGREE: usize = 64;

/// A solvable group with a longer orbit than this has a high tower, which costs more than lifting does.
pub(super) const SHALLOW_ORBIT: usize = 32;

/// Towers pay for any group with many elements up to the first degree, and for the very largest up to the second.
pub(super) const TOWER_DEGREES: [usize; 2] = [256, 1024];

/// From this degree on, it takes longer to look for an affine structure in a primitive group than to search it.
pub(super) const LEAST_PLAIN_PRIMITIVE: usize = 49;

/// Above this many points, nodes are costly enough to pick attempts by that alone.
pub(super) const HUGE_DEGREE: usize = 1000;

/// An object that mentions so many points is seldom settled by fixing a few of them, so a geometry is worth drawing.
pub(super) const MANY_MENTIONS: usize = 12;
