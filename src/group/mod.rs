//! Permutation groups: stabilizer chains and what is read from them.

mod base_change;
mod blocks;
mod cayley;
mod chain;
mod closure;
mod equivalence;
mod full_wreath;
mod generator;
mod giant;
mod level;
mod orbits;
pub(crate) mod orders;
mod projective;
mod proof;
mod random;
mod solvable;
mod sparse;
mod stabilizer_tree;
mod stabilizers;
mod subgroup;
#[cfg(test)]
mod tests;

pub(crate) use blocks::{BlockSystem, action_on_blocks, block_system, minimal_blocks, smallest_block};
pub(crate) use cayley::{CayleyGraph, Row};
pub(crate) use chain::StabChain;
pub(crate) use equivalence::Intertwiners;
pub(crate) use full_wreath::FullWreath;
use generator::Generator;
pub(crate) use giant::{Giant, giant_of, recognize_giant};
pub(crate) use level::Level;
pub(crate) use orbits::{Orbits, UnionFind};
pub(crate) use projective::Projective;
pub(crate) use random::RandomElements;
pub(crate) use stabilizer_tree::{Room, StabilizerTree, Step};
pub(crate) use stabilizers::Stabilizer;
pub(crate) use subgroup::Subgroup;
