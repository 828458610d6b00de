//! Searches for the best codes.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use ringhull::CycleType;
use ringhull_report::store::Plan;

use crate::errors::{Outcome, bad_value};
use crate::input::{self, RingName, Scope};
use crate::numbers::{Natural, Size, naturals};
use crate::store::{Run, table};
use crate::table::PyTable;

/// For each length and type, a code of the best distance among those that pass the filters of `count_codes`.
///
/// Each row has the `code`, its `distance`, a `witness`, and whether it is `proven` best. The summary says whether
/// the search is `complete`. After Ctrl-C, the table so far is the `partial` of the `Interrupted` exception.
///
/// - `lengths`: one length, or several, such as `range(3, 40, 2)`.
/// - `by_hull_type`: a row for each hull type too.
/// - `sample`, `seed`: try at most this many codes of each type.
/// - `index`: search `sample` random one-generator quasi-twisted codes with this many blocks instead.
/// - `uniform`: with an `index`, draw uniformly from all such codes that pass the filters.
/// - `store`: an SQLite file that keeps the results and the progress. The same call resumes it.
/// - `shard`: `"3/8"` or `(3, 8)` runs one part of the search, for `merge`.
/// - `client`: a `distributed.Client`, whose workers then do the work, with `threads` threads per task.
///
/// >>> best = ringhull.search(7, self_dual=True)
/// >>> best["type"], best["distance"], best["proven"]
/// ([(0, 7), (3, 1)], [2, 4], [True, True])
#[pyfunction]
#[pyo3(
    signature = (
        lengths, ring = None, twist = None, metric = None,
        *, by_hull_type = false, sample = None, seed = Natural(0), index = None, uniform = false, store = None, shard = None,
        client = None, time_limit = None, threads = None, progress = None, **filters
    ),
    text_signature = "(lengths, ring=None, twist=None, metric=None, *, by_hull_type=False, sample=None, seed=0, \
        index=None, uniform=False, store=None, shard=None, client=None, time_limit=None, threads=None, progress=None, **filters)"
)]
pub fn search<'py>(
    lengths: &Bound<'py, PyAny>,
    ring: Option<RingName>,
    twist: Option<&Bound<PyAny>>,
    metric: Option<&str>,
    by_hull_type: bool,
    sample: Option<Natural>,
    seed: Natural,
    index: Option<Size>,
    uniform: bool,
    store: Option<PathBuf>,
    shard: Option<&Bound<'py, PyAny>>,
    client: Option<&Bound<'py, PyAny>>,
    time_limit: Option<f64>,
    threads: Option<Size>,
    progress: Option<Bound<'py, PyAny>>,
    filters: Option<&Bound<PyDict>>,
) -> Outcome<PyTable> {
    let scope = Scope::new(ring, twist)?;
    let mut plan = Plan::new(&scope.ring, naturals(lengths)?, scope.twist, index.map(|it| it.0))?;
    let Scope { filter, cycles, .. } = scope.filtered(plan.lengths[0], filters)?;
    if cycles != CycleType::default() {
        return Err(bad_value("a search takes neither linear nor cycles; use index, with uniform=True"));
    }
    plan.filter = filter;
    plan.uniform = uniform;
    plan.metric = input::metric(metric, &plan.ring)?;
    plan.by_hull_type = by_hull_type;
    plan.sample = sample.map(|it| it.0);
    plan.seed = seed.0;
    Run { store, shard, client, time_limit, threads, progress }.stored(lengths.py(), plan.into(), table)
}
