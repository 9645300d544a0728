//! The tests through the public library and the binary. They are one program, since each would be linked on its own.

mod brute_force;
mod codes;
mod library {
    mod abort;
    mod counts;
    mod layers;
    mod normalizer_chain;
}
#[cfg(all(feature = "cli", unix))]
mod program;
mod schemes;
