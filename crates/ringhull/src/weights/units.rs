//! A count that is cut into units, for a store.

use num_bigint::{BigInt, BigUint};
use serde_json::json;
use xxhash_rust::xxh3::xxh3_64;

use super::choice::Choice;
use super::partial::Partial;
use super::request::{Request, WeightKind, Weights};
use super::statistic::Statistic;
use super::work::Work;
use super::{WeightMethod, WeightOptions};
use crate::control::{Control, Share};
use crate::cyclic::Code;
use crate::error::{Error, Result};
use crate::kernel::HistogramCosts;

/// A unit takes about this many nanoseconds, within these bounds on the number of units.
const UNIT_COST: f64 = 1e9;
const UNITS: [u64; 2] = [8, 1 << 16];

/// Whether the dual was counted, the tally, and the signed counts with their lengths. Counts are strings.
type Stored = (bool, Vec<(u64, String)>, Vec<(u64, u64, String)>);

/// The count of a distribution or an enumerator, in units that may run in any order and on any machines.
#[doc(hidden)]
pub struct WeightUnits {
    request: Request,
    choice: Choice,
    count: u64,
}

impl WeightUnits {
    pub fn new(code: &Code, kind: WeightKind, method: WeightMethod, control: &Control) -> Result<Self> {
        let options = WeightOptions {
            costs: HistogramCosts::TYPICAL,
            ..WeightOptions::new().method(method).force(true)
        };
        let request = Request::new(code, kind, options)?;
        let choice = request.choose(control)?;
        if let Statistic::Numbered { .. } = request.counter(choice.is_dual).statistic {
            return Err(Error::limit(
                "this count needs an enumerator with too many variables to be stored; run it with no store",
            ));
        }
        let count = ((choice.cost / UNIT_COST) as u64).clamp(UNITS[0], UNITS[1]).next_power_of_two();
        Ok(Self { request, choice, count })
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// A hash of the way in which the words are cut into units.
    pub fn layout(&self) -> u32 {
        let numbers = self.request.counter(self.choice.is_dual).layout(&self.choice.job, self.count);
        xxh3_64(json!([self.choice.is_dual, numbers]).to_string().as_bytes()) as u32
    }

    /// The result of a unit, in JSON.
    pub fn run(&self, unit: u64, control: &Control) -> Result<String> {
        let (Self { request, choice, count }, control) = (self, control.silent());
        let mut work = request.work(choice, &control);
        work.share = Share { index: unit, count: *count };
        let Partial { tally, duals, .. } = request.counter(choice.is_dual).run(&choice.job, &work)?;
        let tally = tally.into_iter().map(|(key, count)| (key, count.to_string()));
        let duals = duals.into_iter().flat_map(|(length, signed)| {
            signed.into_iter().map(move |(weight, count)| (length, weight, count.to_string()))
        });
        let stored: Stored = (choice.is_dual, tally.collect(), duals.collect());
        Ok(json!(stored).to_string())
    }

    /// The answer, from the results of all units. It is refused unless it counts every word once.
    pub fn join(
        code: &Code,
        kind: WeightKind,
        results: impl Iterator<Item = Result<String>>,
        control: &Control,
    ) -> Result<Weights> {
        let damaged = || Error::input("the stored counts are not those of the code");
        let request = Request::new(code, kind, WeightOptions::new())?;
        let (mut partial, mut is_dual) = (Partial::default(), false);
        for result in results {
            let (tally, duals);
            (is_dual, tally, duals) = serde_json::from_str::<Stored>(&result?).map_err(|_| damaged())?;
            for (key, count) in tally {
                *partial.tally.entry(key).or_default() += count.parse::<BigUint>().map_err(|_| damaged())?;
            }
            for (length, weight, count) in duals {
                let count = count
                    .parse::<BigInt>()
                    .ok()
                    .filter(|_| weight <= length && length <= code.length() as u64);
                *partial.duals.entry(length).or_default().entry(weight).or_default() +=
                    count.ok_or_else(damaged)?;
            }
        }
        let counter = request.counter(is_dual);
        if partial.tally.keys().any(|&key| !counter.statistic.is_key(key, code.length())) {
            return Err(damaged());
        }
        let weights = request.finish(is_dual, partial, &Work::transform(control, 1.0))?;
        let total: BigUint = match &weights {
            Weights::Distribution(distribution) => distribution.counts().iter().map(|(_, count)| count).sum(),
            Weights::Enumerator(enumerator) => enumerator.terms().iter().map(|(_, count)| count).sum(),
        };
        if total != BigUint::from(code.ring().residue_size()).pow(code.dimension() as u32) {
            return Err(damaged());
        }
        Ok(weights)
    }
}
