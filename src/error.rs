//! The ways in which a question goes unanswered.

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The question contradicts itself: a point past the degree, a false order, colours that overlap.
    #[error("{0}")]
    Invalid(String),
    /// The work needs more than the memory budget, given in bytes.
    #[error("the work needs more than the memory budget of {0} bytes")]
    Memory(usize),
    /// The deadline passed.
    #[error("the time limit passed")]
    Timeout,
    /// [`Control::cancel`](crate::Control::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// An answer failed its final check. This is a fault in the library.
    #[error("an answer failed its check: {0}")]
    Internal(String),
}
