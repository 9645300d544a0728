//! Normalizers, conjugacy and canonical forms of permutation groups, and of objects nested from them.
//!
//! A [`Solver`] answers the three questions about an [`Object`]. Points count from 0, and products
//! run left to right. With `default-features = false` the crate leaves out the server.
//!
//! ```
//! use normalizer_se::{Ambient, BigUint, Group, Method, Object, Permutation, Solver};
//!
//! // A path on four points has one reflection. Colouring its ends differently leaves none.
//! let edge = |a, b| Object::Set(vec![Object::Point(a), Object::Point(b)]);
//! let path = Object::Set(vec![edge(0, 1), edge(1, 2), edge(2, 3)]);
//! assert_eq!(Solver::new(4).normalizer(&path)?.order(), Some(&BigUint::from(2u8)));
//! let colored = Solver::new(4).ambient(Ambient::Colors(vec![vec![0], vec![1, 2, 3]]));
//! assert!(colored.normalizer(&path)?.generators().is_empty());
//!
//! // The form of a group moves the first points, by either method.
//! let swap = Object::Group(Group::new([Permutation::from_cycles([[4, 7]])?]));
//! let canonical = Solver::new(8).method(Method::Halving).canonical(&swap)?;
//! let Object::Group(form) = canonical.form else { unreachable!() };
//! assert_eq!(form.generators(), [Permutation::from_cycles([[0, 1]])?]);
//! assert!(canonical.fingerprint.starts_with(Method::Halving.scheme()));
//! # Ok::<(), normalizer_se::Error>(())
//! ```

#![warn(missing_docs)]

#[cfg(test)]
extern crate self as normalizer_se;

mod cache;
mod control;
mod error;
mod find;
mod frozen;
mod group;
mod linear;
mod object;
mod perm;
mod solve;
pub mod subgroups;
#[cfg(test)]
mod testing;

pub use cache::Cache;
pub use control::{Busy, Control, Idle, Work};
pub use error::Error;
pub use frozen::scheme::Scheme;
pub use num_bigint::BigUint;
pub use object::{CanonicalCode, Code, CodeGroup, CodeMap, Equivalence, Group, Object, Permutation, Rows};
pub use perm::vector_instructions;
pub use solve::{Ambient, Canonical, GroupFacts, Method, MinimalImage, Solver};
