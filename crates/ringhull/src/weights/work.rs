//! The limits on the estimated time of a count, and its progress.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::control::{Control, Progress, Share};
use crate::error::{Error, Result};
use crate::sync::lock;

/// The longest job that starts without being forced: a day.
const MAX_SECONDS: f64 = 86_400.0;
/// The longest job that starts at all: a century.
const MAX_FORCED_SECONDS: f64 = 100.0 * 365.25 * MAX_SECONDS;

/// Tasks are cut to about this many nanoseconds: much longer than their setup, but short enough to stop quickly.
pub(super) const TASK_COST: f64 = 1e6;

/// The least time between reports of progress.
const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// The time that `cost` nanoseconds of one core take on the current threads.
fn seconds(cost: f64) -> f64 {
    cost / 1e9 / rayon::current_num_threads() as f64
}

/// Whether a job of this cost would be refused even if it were forced.
pub(super) fn is_hopeless(cost: f64) -> bool {
    seconds(cost) > MAX_FORCED_SECONDS
}

/// Refuses a job of this cost, if it would run too long.
pub(super) fn check_cost(cost: f64, force: bool) -> Result<()> {
    let days = seconds(cost) / MAX_SECONDS;
    let (limit, way_out) = match seconds(cost) {
        _ if is_hopeless(cost) => ("one day, and of a century with the option `force`", "ask"),
        time if time > MAX_SECONDS && !force => {
            ("one day", "add the option `force` to run it anyway, or ask")
        }
        _ => return Ok(()),
    };
    let estimate = match days / 365.25 {
        years if years < 2.0 => format!("{days:.1} days"),
        years if years < 1e6 => format!("{years:.0} years"),
        years if years < 1e200 => format!("{years:.0e} years"),
        _ => "1e200 years or more".to_string(),
    };
    Err(Error::limit(format!(
        "counting these weights would take an estimated {estimate} on {} threads, past the limit of {limit}; \
         {way_out} only for the minimum distance",
        rayon::current_num_threads()
    )))
}

/// One job's progress, in the units of its estimated cost.
pub(super) struct Work<'a> {
    pub control: &'a Control,
    /// The part of each stage that is counted.
    pub share: Share,
    stage: &'static str,
    total: f64,
    start: Instant,
    /// The cost that is done, and the time of the last report.
    state: Mutex<(f64, Duration)>,
}

impl<'a> Work<'a> {
    pub fn new(control: &'a Control, stage: &'static str, total: f64) -> Self {
        Self { control, share: Share::WHOLE, stage, total, start: Instant::now(), state: Mutex::default() }
    }

    /// A job that is only a MacWilliams transform.
    pub fn transform(control: &'a Control, total: f64) -> Self {
        Self::new(control, "MacWilliams transform", total)
    }

    /// Records finished work, and fails if the job must stop.
    pub fn advance(&self, cost: f64) -> Result<()> {
        let elapsed = self.start.elapsed();
        let mut state = lock(&self.state);
        state.0 += cost;
        if elapsed >= state.1 + REPORT_INTERVAL {
            state.1 = elapsed;
            let fraction = (state.0 / self.total).min(1.0);
            drop(state);
            let left = elapsed.as_secs_f64() * (1.0 - fraction) / fraction;
            self.control.report(|| Progress {
                stage: self.stage.to_string(),
                fraction: Some(fraction),
                time_left: Duration::try_from_secs_f64(left).ok(),
                bounds: None,
            });
        }
        self.control.check()
    }
}
