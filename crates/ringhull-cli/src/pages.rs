//! The manual's pages that hold Rust examples, which run as doctests.

#[doc = include_str!("../../../docs/linear.md")]
struct Linear;

#[doc = include_str!("../../../docs/families.md")]
struct Families;

#[doc = include_str!("../../../docs/cyclic.md")]
struct Cyclic;

#[doc = include_str!("../../../docs/census.md")]
struct Census;

#[doc = include_str!("../../../docs/weights.md")]
struct Weights;

#[doc = include_str!("../../../docs/search.md")]
struct Search;

#[doc = include_str!("../../../docs/distance.md")]
struct Distance;

#[doc = include_str!("../../../docs/classification.md")]
struct Classification;
