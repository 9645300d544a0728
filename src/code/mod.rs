//! Additive codes over prime fields.
