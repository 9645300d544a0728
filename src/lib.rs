//! Normalizers, conjugacy and canonical forms of permutation groups.

mod code;
mod control;
mod error;
mod group;
mod halving;
mod object;
mod perm;
mod search;
mod solve;
#[cfg(test)]
mod testing;

pub use control::{Control, Work};
pub use error::Error;
pub use num_bigint::BigUint;
pub use object::{Group, Object, Permutation};
pub use perm::vector_instructions;
pub use solve::{Ambient, Canonical, Method, Solver};
