//! The scheme s1. Frozen: a change to any number or rule in this folder moves stored fingerprints.

mod attempts;
pub(crate) mod refinements;

pub(crate) use attempts::plan;

use super::{Decompositions, Description};

pub(crate) const DESCRIPTION: Description = Description {
    decompositions: Decompositions {
        factors: true,
        wreaths: true,
        kept_objects: true,
        closed_forms: false,
        least_images: None,
    },
    plan: Some(plan),
};
