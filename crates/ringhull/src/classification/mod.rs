//! One code of each equivalence class, with the mass formula as a check.
//!
//! Each type of code has a [`tree`], whose leaves are its classes. The trees grow by canonical augmentation (McKay,
//! 1998), one [`coordinate`] or one [`pair`] of them at a time, or by the [`lifts`] of binary codes to Z4. So nothing
//! that was found has to be remembered, and a [`traversal`] can start at any node.

mod classify;
mod coordinate;
mod counts;
mod goal;
mod lifts;
mod mass;
mod options;
mod pair;
mod request;
mod scores;
#[cfg(test)]
mod tests;
mod traversal;
mod tree;
mod unit;

pub use classify::{Classification, ClassificationEvent};
pub use counts::{ClassCount, ClassCounts, CodeClass};
pub use options::ClassifyOptions;
