//! The minimum distance from a count of all words.

use num_bigint::BigUint;

use super::WeightOptions;
use super::choice::Choice;
use super::options::Wanted;
use super::request::{Request, WeightKind, Weights};
use crate::control::Control;
use crate::cyclic::Code;
use crate::error::{Error, Result};
use crate::ring::{Element, Metric};

/// A planned count.
pub(crate) struct LightestByCounting {
    request: Request,
    choice: Choice,
}

pub(crate) struct Counted {
    pub distance: u64,
    /// The number of words of that weight. It is right only if it was asked for.
    pub count: BigUint,
    /// A light word. It need not be a lightest, since some methods meet no word of the code.
    pub word: Option<Vec<Element>>,
}

impl LightestByCounting {
    /// Plans the count of a nonzero code, unless it would cost more nanoseconds than `budget` or is past a limit.
    pub fn new(
        code: &Code,
        metric: Metric,
        counts: bool,
        budget: f64,
        control: &Control,
    ) -> Result<Option<Self>> {
        let wanted = if counts { Wanted::CountsAndWord } else { Wanted::Word };
        let options = WeightOptions { wanted, ..WeightOptions::new().force(true) };
        let plan = || {
            let mut request = Request::new(code, WeightKind::Distribution(metric), options)?;
            // Shifts and multipliers can save more than the length, but a sweep gains as much from them.
            let gain = if code.as_cyclic().is_some() { code.length() } else { 1 };
            if request.rough_cost() > budget * gain as f64 {
                return Ok(None);
            }
            let choice = request.choose(control)?;
            if choice.is_dual {
                request.options_mut().wanted = Wanted::CountsAndWord;
            }
            Ok((choice.cost <= budget).then_some(Self { request, choice }))
        };
        match plan() {
            Err(Error::Limit(_)) => Ok(None),
            planned => planned,
        }
    }

    pub fn cost(&self) -> f64 {
        self.choice.cost
    }

    pub fn run(&self, control: &Control) -> Result<Counted> {
        let Self { request, choice } = self;
        let work = request.work(choice, control);
        let mut partial = request.counter(choice.is_dual).run(&choice.job, &work)?;
        let word = partial.word.take().filter(|_| !choice.is_dual);
        let Weights::Distribution(weights) = request.finish(choice.is_dual, partial, &work)? else {
            unreachable!("it was asked for")
        };
        let (distance, count) =
            weights.counts().iter().find(|(weight, _)| *weight > 0).cloned().expect("the code is not zero");
        Ok(Counted { distance, count, word })
    }
}
