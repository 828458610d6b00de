//! The `ringhull` command line.
//!
//! This library exists so that the Python package can start the command. Its items may change in any release.
//! Programs should use the crates `ringhull` and `ringhull-report`, or the command's JSON.

// Each module imports only from those listed above it.
mod advice;
mod terminal;

mod sink;

mod output;

mod arguments;
mod session;
mod time_limit;

mod commands;

mod polynomials;
mod program;

#[cfg(doctest)]
mod pages;

pub use program::{command, run};
