//! Individualizing and refining, on the groups themselves. See `docs/search.md`.
//!
//! A [`Part`] has one tree for each refinement. The [`ascent`] gets automorphisms from a tree, and [`naming`] gets the
//! canonical labeling from it and the automorphism group.

pub(crate) mod ascent;
mod found;
mod lifting;
pub(crate) mod naming;
mod part;
pub(crate) mod refiners;
mod schedule;
pub(crate) mod structure;
#[cfg(test)]
pub(crate) mod tests;
mod tower;
pub(crate) mod tree;

pub(crate) use found::Found;
pub(crate) use part::Part;
pub(crate) use schedule::{Budget, Schedule, Spent};
