//! The scheme c1, for codes. Frozen: a change to any number or rule in this folder moves stored fingerprints, and so
//! does one to how `term/posed.rs` and `code/alphabet.rs` spread a code over points.

pub(crate) mod attempts;
mod fingerprint;

pub(crate) use fingerprint::fingerprint;

use super::{Description, h1};

/// Like h1, it takes nothing apart.
pub(crate) const DESCRIPTION: Description = Description { plan: Some(attempts::plan), ..h1::DESCRIPTION };
