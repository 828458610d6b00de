//! What a caller can choose about a classification.

use crate::equivalence::Equivalence;
use crate::ring::Metric;

/// The choices of a [`Classification`](super::Classification), beside its [`Filter`](crate::Filter).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassifyOptions {
    /// By default monomial, or orthogonal where monomial maps would change hulls.
    pub equivalence: Option<Equivalence>,
    /// By default the ring's [usual metric](Metric::default_for), or the homogeneous one if the maps change that.
    pub metric: Option<Metric>,
    /// Keeps the nonzero codes with at least this distance.
    pub min_distance: Option<u64>,
    /// Keeps, of each nonzero type, the codes with the largest distance.
    pub optimal: bool,
    /// Keeps the self-dual codes over Z_m whose Euclidean weights are multiples of `2m`, for an even `m`.
    pub type_ii: bool,
    /// Keeps the codes in which no coordinate is always zero.
    pub no_zero_coordinates: bool,
}
