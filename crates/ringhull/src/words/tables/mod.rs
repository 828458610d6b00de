//! The walk on the vector kernels.
//!
//! Messages are taken one weight at a time. Each is a *head* and a *tail*, which is its last few nonzero entries.
//! Tails are encoded once, into tables that are sorted by where the tails start, latest first. So the tails that can
//! follow a head are the start of a table, and the kernel compares the head with all of them at once.
//!
//! Words are only subtracted. That meets the same words as addition would, because negation keeps weights.

mod collisions;
mod multiples;
mod tails;
mod walker;

pub(super) use walker::walk;
