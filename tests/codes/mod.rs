//! Codes against an independent model: brute force, published counts and the groups of the classical codes.

mod brute_force;
mod classical;
mod counts;
mod long;
mod model;
mod refusals;
