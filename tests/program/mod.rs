//! Tests of the real binary, through its arguments and its streams.

mod codes;
mod commands;
mod docs;
mod files;
mod forests;
mod golden;
mod install;
mod limits;
mod long_work;
mod machines;
mod names;
mod requests;
mod schemes;
mod soak;
mod streams;
mod subgroups;
mod support;
