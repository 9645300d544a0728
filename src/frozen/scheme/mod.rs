//! The schemes: frozen descriptions of how a canonical labeling is picked.
//!
//! Users store forms and fingerprints, so **nothing in the folder of a released scheme ever changes**, and neither
//! does the meaning of a word that it uses. The words are the types in `refinement.rs` and `plan.rs`. A new ability
//! is a new field there, which the released schemes leave off. `tests/schemes/` pins each scheme.

pub(crate) mod c1;
pub(crate) mod fingerprint;
pub(crate) mod h1;
mod plan;
mod refinement;
pub(crate) mod s1;
pub(crate) mod s2;

use std::str::FromStr;

pub(crate) use plan::*;
pub(crate) use refinement::*;

use crate::Error;
use crate::frozen::term::Term;
use crate::object::AmbientGroup;

/// A rule that picks canonical forms. Forms and fingerprints compare only within one scheme, and a released
/// scheme never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scheme {
    /// The default.
    S1,
    /// Far quicker than `S1` on some hard inputs, and the choice for new work.
    S2,
    /// The forms of the halving method, and the default under [`Method::Halving`](crate::Method::Halving).
    H1,
}

impl Scheme {
    /// Every scheme for groups and objects.
    pub const ALL: &[Self] = &[Self::S1, Self::S2, Self::H1];

    /// What this scheme's fingerprints start with.
    pub fn tag(self) -> &'static str {
        match self {
            Self::S1 => "s1",
            Self::S2 => "s2",
            Self::H1 => "h1",
        }
    }

    pub(crate) fn description(self) -> Description {
        match self {
            Self::S1 => s1::DESCRIPTION,
            Self::S2 => s2::DESCRIPTION,
            Self::H1 => h1::DESCRIPTION,
        }
    }
}

impl FromStr for Scheme {
    type Err = Error;

    fn from_str(tag: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|scheme| scheme.tag() == tag).ok_or_else(|| {
            let tags: Vec<&str> = Self::ALL.iter().map(|scheme| scheme.tag()).collect();
            Error::Invalid(format!("there is no scheme {tag:?}: the schemes are {}", tags.join(", ")))
        })
    }
}

/// All that the engine is told. Every description gives canonical forms, each its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Description {
    pub decompositions: Decompositions,
    /// The attempts at one part. They may depend on its conjugacy class alone. Without any, halving does all.
    pub plan: Option<fn(&Term, &AmbientGroup) -> Plan>,
}

/// What is taken apart before any search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decompositions {
    /// A group that keeps the colours loses its equivalent orbits and falls into direct factors. A factor that is
    /// alternating or symmetric, also on subsets, is labelled by its letters.
    pub factors: bool,
    /// A factor that is a whole wreath product is labelled through its inner and outer groups.
    pub wreaths: bool,
    /// An object that all of the ambient group keeps is its own form.
    pub kept_objects: bool,
    /// Under colours, a [tree of points](super::direct::Nesting) is labelled in the order of its ranks. So is a cyclic
    /// group that keeps the colours, through a generator, and its form has one generator.
    pub closed_forms: bool,
    /// Within a group that is no product of symmetric groups nor its even half, the form of a point, of a tuple of
    /// points and of a set of at most so many points is its least image.
    pub least_images: Option<usize>,
}
