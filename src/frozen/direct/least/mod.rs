//! The lexicographically least images of sets and tuples of points.

pub(crate) mod colored;
pub(crate) mod within;
