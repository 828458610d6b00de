//! Where a long job is saved, and which part of it is run.

use std::path::PathBuf;

use clap::Args;
use ringhull::Result;
use ringhull_report::store::Shard;

#[derive(Args)]
pub(crate) struct StoreArgs {
    /// Keep results and progress in this SQLite file; the same command resumes from it
    #[arg(long, value_name = "FILE")]
    pub store: Option<PathBuf>,
    /// Run only part I of K, for `merge` to join
    #[arg(long, value_name = "I/K")]
    shard: Option<String>,
}

impl StoreArgs {
    pub(crate) fn shard(&self) -> Result<Option<Shard>> {
        self.shard.as_deref().map(str::parse).transpose()
    }

    /// Whether the job must go through a store, if only one in memory.
    pub(crate) fn is_used(&self) -> bool {
        self.store.is_some() || self.shard.is_some()
    }

    /// What to do about a job that is not complete, after a run that did all of its own part or did not.
    pub(crate) fn advice(&self, is_finished: bool) -> &'static str {
        match (&self.store, is_finished) {
            (Some(_), false) => "Run the same command to resume.",
            (None, false) => "With --store FILE it can be resumed.",
            (Some(_), true) => "This shard is finished; `ringhull merge` joins the stores of all shards.",
            (None, true) => "This shard is finished; give each shard a --store for `ringhull merge` to join.",
        }
    }
}
