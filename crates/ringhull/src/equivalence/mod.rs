//! Equivalence of codes: canonical forms, automorphism groups and classes.
//!
//! [`sources`] gives words that every equivalence must keep. They tell coordinates apart in the search [`tree`]
//! (Leon, 1982; McKay, 1981), and each [`leaf`] is the code in one order of its coordinates, with its scalars
//! normalized. The least leaf is the canonical form, and two equal leaves give an automorphism.

mod automorphism;
mod canonical;
mod classes;
mod comparison;
mod group;
mod labelling;
mod leaf;
mod map;
mod partition;
mod sources;
mod structure;
pub(crate) mod subgroup;
mod summands;
#[cfg(test)]
mod tests;
mod tree;
mod twins;
mod units;

pub(crate) use automorphism::RingAutomorphism;
pub use canonical::CanonicalForm;
pub use classes::{EquivalenceClass, EquivalenceClasses};
pub use comparison::Comparison;
pub use group::AutomorphismGroup;
pub(crate) use labelling::Labelling;
pub use map::CodeMap;
pub(crate) use partition::Orbits;
pub use units::Equivalence;
pub(crate) use units::Units;
