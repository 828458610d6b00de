//! Long jobs that keep their results and progress, in a SQLite file or in memory.
//!
//! A [`Job`] is cut into numbered units at each length. A store holds the set of finished units and what they
//! found. Both only grow, and a unit is never saved before its results. So a run can stop anywhere, and any number of
//! runs can be joined in any order.
//!
//! ```
//! use ringhull::{Control, Filter, Ring};
//! use ringhull_report::store::{Plan, Store};
//!
//! let mut plan = Plan::new(&Ring::z4(), [7], 1, None)?;
//! plan.filter = Filter::new().self_dual();
//! // With a path in place of `None`, the same program resumes the search.
//! let mut store = Store::create(None, plan)?;
//! store.run(None, None, &Control::new(), |_, _| Ok(()))?;
//! assert_eq!(store.rows(7)?.iter().map(|row| row.best.distance()).max(), Some(4));
//! # Ok::<(), ringhull::Error>(())
//! ```

mod answers;
mod batch;
mod best;
mod classes;
mod classify;
mod code_job;
mod file;
mod job;
mod json;
mod locks;
mod merge;
mod parameters;
mod plan;
mod records;
mod run;
mod shard;
mod status;
mod tables;
mod task;

pub use self::batch::Row;
pub use self::classes::{ClassSummary, Classes};
pub use self::classify::ClassifyPlan;
pub use self::code_job::{DistancePlan, WeightsPlan};
pub use self::job::Job;
pub use self::plan::Plan;
#[cfg(feature = "plot")]
pub use self::records::plot_best_codes;
pub use self::records::{best_code, store_status};
pub use self::shard::Shard;
pub use self::status::Status;
pub use self::tables::Store;
#[doc(hidden)]
pub use self::task::run_task;
