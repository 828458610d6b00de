//! Choosing a code or its dual, whichever is cheaper.

use super::job::{Counter, CountingJob, check_basis_size, rough_cost};
use super::statistic::Statistic;
use super::work::{check_cost, is_hopeless};
use super::{WeightMethod, WeightOptions};
use crate::control::Control;
use crate::cyclic::{Code, CyclicCode};
use crate::error::{Error, Result};

/// Planning the other candidate takes about this many nanoseconds, so a cheaper job starts at once.
const NEGLIGIBLE_COST: f64 = 2e5;
/// A code and its dual have the same symmetries. So if the rough cost of one is this many times larger, its exact
/// estimate is not smaller.
const ROUGH_COST_MARGIN: f64 = 64.0;

/// How to count the dual instead of the code: what to count it by, and the cost of the transform back.
pub(super) struct DualRoute<'a> {
    pub statistic: &'a Statistic,
    pub transform_cost: f64,
}

/// A planned count of the words of a code, or of its dual.
pub(super) struct Choice {
    pub is_dual: bool,
    pub job: CountingJob,
    /// With the transform.
    pub cost: f64,
}

/// The code or its dual, before anything of it is built.
struct Candidate<'a> {
    is_dual: bool,
    statistic: &'a Statistic,
    transform_cost: f64,
    rough_cost: f64,
}

pub(super) fn choose_cheaper(
    code: &Code,
    statistic: &Statistic,
    dual: Result<DualRoute>,
    options: &WeightOptions,
    control: &Control,
) -> Result<Choice> {
    control.check()?;
    let candidates = candidates(code, statistic, dual, options.method)?;
    let n = code.length() as f64;
    // Shifts, multipliers and scalars together save less than this.
    let most_gain = n * n * f64::from(code.ring().residue_size());
    if is_hopeless(candidates[0].rough_cost / most_gain) {
        check_cost(candidates[0].rough_cost, options.force)?;
    }
    let plan = |candidate: &Candidate| {
        let code = if candidate.is_dual { code.try_left_dual(control)? } else { code.clone() };
        let counter =
            Counter { ring: code.ring(), length: code.length(), statistic: candidate.statistic, options };
        let job =
            counter.plan(&code.try_to_linear(control)?, code.as_cyclic().map(CyclicCode::twist), control)?;
        Ok::<_, Error>(Choice {
            is_dual: candidate.is_dual,
            cost: job.cost() + candidate.transform_cost,
            job,
        })
    };
    let first = plan(&candidates[0])?;
    let runner_up = candidates.get(1).filter(|candidate| {
        first.cost > NEGLIGIBLE_COST && candidate.rough_cost < ROUGH_COST_MARGIN * candidates[0].rough_cost
    });
    let second =
        runner_up.and_then(|candidate| plan(candidate).ok()).filter(|second| second.cost < first.cost);
    let best = second.unwrap_or(first);
    control.check().and(check_cost(best.cost, options.force)).map(|()| best)
}

/// An estimate of the same from the type of the code alone.
pub(super) fn rough_cost_of_cheaper(code: &Code, statistic: &Statistic, dual: Result<DualRoute>) -> f64 {
    candidates(code, statistic, dual, WeightMethod::Auto)
        .map_or(f64::INFINITY, |candidates| candidates[0].rough_cost)
}

/// The candidates that the method allows, the probably cheaper one first.
fn candidates<'a>(
    code: &Code,
    statistic: &'a Statistic,
    dual: Result<DualRoute<'a>>,
    method: WeightMethod,
) -> Result<Vec<Candidate<'a>>> {
    let candidate = |is_dual, statistic, transform_cost: f64| {
        let code_type = if is_dual { code.code_type().dual(code.length()) } else { code.code_type() };
        let rough_cost = rough_cost(code.ring(), code.length(), &code_type, statistic) + transform_cost;
        check_basis_size(code.length(), code_type.dimension())?;
        Ok(Candidate { is_dual, statistic, transform_cost, rough_cost })
    };
    let dual = dual.and_then(|route| candidate(true, route.statistic, route.transform_cost));
    let mut candidates = match (method, candidate(false, statistic, 0.0), dual) {
        (WeightMethod::Dual, _, dual) => vec![dual?],
        (WeightMethod::Direct | WeightMethod::Transform, code, _) => vec![code?],
        (_, Ok(code), dual) => [code].into_iter().chain(dual).collect(),
        (_, Err(_), dual) => vec![dual?],
    };
    candidates.sort_by(|a, b| a.rough_cost.total_cmp(&b.rough_cost));
    Ok(candidates)
}
