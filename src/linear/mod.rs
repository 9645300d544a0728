//! Linear algebra over prime fields, finite fields, and the arithmetic of small numbers.

pub(crate) mod arithmetic;
mod field;
mod logarithms;
mod matrix;
mod numbers;
mod rows;
mod subspace;

pub(crate) use field::Field;
pub(crate) use logarithms::LogField;
pub(crate) use matrix::Matrix;
pub(crate) use numbers::{combine, digits, vector};
pub(crate) use rows::{Span, add_multiple, inverse, reduce_along, row_reduce, scaled};
pub(crate) use subspace::Subspace;
