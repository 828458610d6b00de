//! Cutting a job into parts for separate machines.

use std::str::FromStr;

use ringhull::{Error, Result};

/// The most shards: far more than the jobs in a cluster's array, and few enough to list.
const MAX_SHARDS: u64 = 1 << 20;

/// Part `I` of `K`: the units whose number plus their length is `I` modulo `K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    pub(super) count: u64,
    /// From 1 to `count`.
    pub(super) number: u64,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { count: 1, number: 1 };

    /// Shard 0 is shard `count`, so that job arrays may count from 0 or from 1.
    pub fn new(number: u64, count: u64) -> Result<Self> {
        if count > MAX_SHARDS {
            return Err(Error::limit(format!(
                "{count} shards are past the limit of {MAX_SHARDS}; use fewer"
            )));
        }
        if count == 0 || number > count {
            return Err(Error::input(format!(
                "there is no shard {number} of {count}; give I/K with I from 1 to K, such as 3/8"
            )));
        }
        Ok(Self { count, number: if number == 0 { count } else { number } })
    }

    /// The `I` of `I/K`, from 1 to `K`.
    pub fn number(self) -> u64 {
        self.number
    }

    /// Its units among the `total` of one length, ascending. The length spreads the short searches of a range.
    pub(super) fn units(self, length: u64, total: u64) -> impl Iterator<Item = u64> + Send + use<> {
        let first = (self.number + self.count - length % self.count) % self.count;
        (first..total).step_by(self.count as usize)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers =
            text.split_once('/').and_then(|(i, k)| i.trim().parse().ok().zip(k.trim().parse().ok()));
        let (number, count) =
            numbers.ok_or_else(|| Error::input(format!("`{text}` is not a shard; give I/K, such as 3/8")))?;
        Self::new(number, count)
    }
}
