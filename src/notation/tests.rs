//! Spellings, refusals and round trips.
