//! Spreads the tasks of a job over the threads of rayon's current pool.
//!
//! Tasks are numbered in order, and each worker takes the next free number from one shared counter. So no list of
//! tasks is stored, and a slow task delays no other.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use crate::error::Result;

/// As a number of workers: one for each thread of the pool.
pub(crate) const ALL_THREADS: u64 = u64::MAX;

/// One of several parts of a job, which other processes may run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Share {
    pub index: u64,
    pub count: u64,
}

impl Share {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Whether the next of some pieces is in this share. `passed` counts the pieces so far.
    pub fn takes_next(self, passed: &mut u64) -> bool {
        *passed += 1;
        self.count == 1 || *passed % self.count == self.index
    }
}

/// One worker's access to the tasks that all workers share.
pub(crate) struct TaskQueue<'a> {
    next_free: &'a AtomicU64,
    /// A task that this worker has taken, but not yet reached.
    reserved: Option<u64>,
    reached: u64,
}

impl TaskQueue<'_> {
    /// The number of the first task that no worker has taken.
    fn take(&self) -> u64 {
        self.next_free.fetch_add(1, Relaxed)
    }

    /// Whether this worker must do the task that it has now reached.
    ///
    /// This suits tasks that have no number of their own, such as the nodes of a tree. Every worker must reach the
    /// same tasks in the same order, and call this once for each.
    pub fn claim(&mut self) -> bool {
        let task = self.reserved.unwrap_or_else(|| self.take());
        let is_reached = task == self.reached;
        self.reached += 1;
        self.reserved = (!is_reached).then_some(task);
        is_reached
    }
}

/// Runs `worker` once on each of at most `most_workers` threads, and collects the results. A single worker runs on
/// the calling thread.
pub(crate) fn run_workers<T: Send, C: FromIterator<T> + FromParallelIterator<T>>(
    most_workers: u64,
    worker: impl Fn(TaskQueue) -> T + Sync,
) -> C {
    let next_free = AtomicU64::new(0);
    let work = |_| worker(TaskQueue { next_free: &next_free, reserved: None, reached: 0 });
    if most_workers <= 1 {
        return (0..1).map(work).collect();
    }
    (0..most_workers.min(rayon::current_num_threads() as u64)).into_par_iter().map(work).collect()
}

/// Runs the tasks `0..count`, and returns the state of each worker. After a task fails, no other starts.
pub(crate) fn run_tasks<S: Send>(
    count: u64,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, u64) -> Result<()> + Sync,
) -> Result<Vec<S>> {
    let failed = AtomicBool::new(false);
    run_workers(count, |queue| {
        let mut state = new_state();
        loop {
            let index = queue.take();
            if index >= count || failed.load(Relaxed) {
                return Ok(state);
            }
            task(&mut state, index).inspect_err(|_| failed.store(true, Relaxed))?;
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;

    #[test]
    fn each_task_is_done_once_on_any_number_of_threads() {
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let claimed: Vec<Vec<u64>> = pool.install(|| {
                run_workers(ALL_THREADS, |mut queue| (0..5000).filter(|_| queue.claim()).collect())
            });
            let note = |done: &mut Vec<u64>, task| {
                done.push(task);
                Ok(())
            };
            let numbered = pool.install(|| run_tasks(5000, Vec::new, note)).unwrap();
            for mut tasks in [claimed.concat(), numbered.concat()] {
                tasks.sort_unstable();
                assert!(tasks.into_iter().eq(0..5000));
            }
        }
    }

    #[test]
    fn a_failed_task_ends_an_endless_job() {
        let task = |(): &mut (), index| if index == 100 { Err(Error::Interrupted) } else { Ok(()) };
        assert_eq!(run_tasks(u64::MAX, || (), task), Err(Error::Interrupted));
    }
}
