//! Methods for the questions that need no refining search. docs/direct.md describes them.

pub(crate) mod backtrack;
mod cyclic;
mod dihedral;
pub(crate) mod least;
mod nesting;
#[cfg(test)]
mod tests;

pub(crate) use cyclic::Cyclic;
pub(crate) use dihedral::rotations;
pub(crate) use nesting::{Layout, Nesting};
