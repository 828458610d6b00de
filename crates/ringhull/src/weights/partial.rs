//! The counts of some of the words of a code.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::statistic::Tally;
use crate::ring::Element;

/// The counts of all shares add up to those of the code.
#[derive(Default)]
pub(super) struct Partial {
    pub tally: Tally,
    /// For the cosets that were counted by their duals: signed counts, by the length and then the weight. The
    /// transforms are linear, so one for each length serves them all.
    pub duals: BTreeMap<u64, BTreeMap<u64, BigInt>>,
    /// If it was wanted, a lightest word of those that are in the tally.
    pub word: Option<Vec<Element>>,
}
