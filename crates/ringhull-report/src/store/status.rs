//! How far a stored job has come.

use ringhull::{BigUint, Result};
use rusqlite::Transaction;

use super::file::{Attempt, Fault};
use super::shard::Shard;
use super::tables::{Store, Units};

/// What a store holds, in numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// The version of the file's format.
    pub format: u32,
    /// The units of all lengths.
    pub units: BigUint,
    /// Those that are finished.
    pub finished_units: BigUint,
    /// The lengths that have units left, ascending. There are none once the job is complete.
    pub unfinished_lengths: Vec<u64>,
    /// In how many shards the job was run, if in any. Of several such numbers it is the largest.
    pub shards: Option<u64>,
    /// Those of them that have units left, ascending.
    pub missing_shards: Vec<Shard>,
    /// The best codes of a search.
    pub codes: u64,
    /// Those that are proven best.
    pub proven_codes: u64,
}

impl Status {
    /// Whether every unit is finished.
    pub fn is_complete(&self) -> bool {
        self.unfinished_lengths.is_empty()
    }
}

impl Store {
    /// How far the job has come.
    pub fn status(&self) -> Result<Status> {
        self.database.read(|transaction| {
            let totals = "SELECT count(*), coalesce(sum(proven), 0) FROM best";
            let (codes, proven_codes) =
                transaction.query_row(totals, [], |row| Ok((row.get(0)?, row.get(1)?)))?;
            let mut status =
                Status { format: self.job.format() as u32, codes, proven_codes, ..Status::default() };
            status.shards = shard_counts(transaction)?.pop();
            let count = status.shards.unwrap_or(0);
            let mut complete: Vec<Shard> = (1..=count).map(|number| Shard { count, number }).collect();
            for length in self.job.lengths() {
                let units = Units::read(transaction, length)?;
                status.units += units.total;
                status.finished_units += units.finished.len() as u64;
                if !units.is_complete() {
                    status.unfinished_lengths.push(length);
                    let has_gaps = |shard: &mut Shard| {
                        shard.units(length, units.total).any(|unit| !units.finished.contains(&unit))
                    };
                    status.missing_shards.extend(complete.extract_if(.., has_gaps));
                }
            }
            status.missing_shards.sort_unstable();
            Ok(status)
        })
    }
}

/// Each number of shards in which the job was run, ascending.
pub(super) fn shard_counts(transaction: &Transaction) -> Attempt<Vec<u64>> {
    let mut select = transaction.prepare("SELECT count FROM shards ORDER BY count")?;
    let counts = select.query_map([], |row| row.get(0))?;
    counts.map(|count| Ok(Shard::new(0, count?).map_err(Fault::damage)?.count)).collect()
}
