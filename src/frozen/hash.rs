//! The hashes that order cells, in s1 and in every later scheme that searches. Frozen.
//!
//! A collision can only make a refinement coarser, and equally so for all conjugates of the input.
//! It never makes an answer wrong.

/// Scrambles the bits of `value`.
#[inline]
pub(crate) fn mix(value: u32) -> u32 {
    let value = (value ^ (value >> 16) ^ 0x68e3_1da4).wrapping_mul(0x9e37_79b1);
    let value = (value ^ (value >> 15)).wrapping_mul(0x85eb_ca77);
    value ^ (value >> 13)
}

/// A hash of an ordered pair.
#[inline]
pub(crate) fn pair(first: u32, second: u32) -> u32 {
    mix(first.wrapping_mul(0x2c1b_3c6d).rotate_left(15).wrapping_add(second))
}

/// A hash of a sequence.
pub(crate) fn sequence(values: impl IntoIterator<Item = u32>) -> u32 {
    values.into_iter().fold(0, pair)
}

/// Adds `value` to the hash of a multiset.
#[inline]
pub(crate) fn add(sum: &mut u32, value: u32) {
    *sum = sum.wrapping_add(value);
}

/// A cheaper [`mix`], for a value that is a sum of hashes already.
#[inline]
pub(crate) fn stir(value: u32) -> u32 {
    (value ^ (value >> 15)).wrapping_mul(0x9e37_79b1)
}
