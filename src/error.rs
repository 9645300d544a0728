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

impl Error {
    /// `end` is one more than the last point of some input.
    pub(crate) fn unless_below(end: usize, degree: usize) -> Result<(), Self> {
        if end > degree { Err(Self::Invalid(format!("a point lies beyond the degree {degree}"))) } else { Ok(()) }
    }

    /// The outcome of a check on an answer.
    pub(crate) fn unless(holds: bool, fault: &str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::Internal(fault.into())) }
    }
}
