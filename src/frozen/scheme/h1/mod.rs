//! The scheme h1: the halving method on the whole input. Frozen, and with it every choice in `halving/`.

use super::{Decompositions, Description};

pub(crate) const DESCRIPTION: Description = Description {
    decompositions: Decompositions {
        factors: false,
        wreaths: false,
        kept_objects: false,
        closed_forms: false,
        least_images: None,
    },
    plan: None,
};
