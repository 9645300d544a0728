//! The limits on one request.

/// What one request may ask for. Past any of these it gets a `limit` error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub degree: usize,
    pub line_bytes: usize,
    pub nesting: usize,
    pub memory_bytes: usize,
}
