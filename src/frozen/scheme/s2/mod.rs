//! The scheme s2. Frozen: a change to any number or rule in this folder moves stored fingerprints.
//!
//! It is s1 with more refiners, and names what it takes from there.

mod attempts;
pub(crate) mod codes;
pub(crate) mod refinements;

pub(crate) use attempts::is_doubly_transitive;

use super::{Decompositions, Description, s1};

pub(crate) const DESCRIPTION: Description = Description {
    decompositions: Decompositions { closed_forms: true, least_images: Some(8), ..s1::DESCRIPTION.decompositions },
    plan: Some(attempts::plan),
};
