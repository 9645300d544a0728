//! The code whose results users have stored. **It may be made quicker, and it may gain new words that the released
//! schemes leave off, but what it returns never changes.**
//!
//! Forms and fingerprints rest on all of this folder but [`search::ascent`] and [`direct::backtrack`]. The paths of
//! [`subgroups`](crate::subgroups) rest on those too, and on the very generators that each routine picks.
//!
//! Nothing here calls the [finder](crate::find). Naming is handed each part's automorphism group through
//! [`parts::Symmetries`], and a group is the same however it was found. Each module imports only those before it in
//! this list: `hash`, `code`, `term`, `scheme`, `halving`, `direct`, `search`, `parts`, `written`.

pub(crate) mod code;
pub(crate) mod direct;
pub(crate) mod halving;
pub(crate) mod hash;
pub(crate) mod parts;
pub(crate) mod scheme;
pub(crate) mod search;
pub(crate) mod term;
pub(crate) mod written;
