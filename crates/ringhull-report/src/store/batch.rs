//! Results on their way into a store, and codes as JSON.

use ringhull::{BestCode, Code, Element, Error, LinearCode, Matrix, Result};
use serde_json::{Map, Value, json};

use super::json::{coefficient_lists, ideal, require, take};
use super::plan::Plan;

/// The best code of one type that a store holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The code, its distance and a word of that weight.
    pub best: BestCode,
    /// Whether no code that the search covers is better. Otherwise it is only the best found.
    pub proven: bool,
}

/// One of the results of a unit of any job but a search. It is the same whenever the unit is run.
#[derive(Clone)]
pub(super) struct UnitResult {
    pub unit: u64,
    pub position: u64,
    /// In JSON.
    pub value: String,
}

/// What some units of one length gave. It holds all that they relied on, unless the store does already.
#[derive(Clone, Default)]
pub(super) struct Batch {
    pub finished: Vec<u64>,
    pub rows: Vec<Row>,
    pub results: Vec<UnitResult>,
}

impl Batch {
    pub fn add(&mut self, other: Self) {
        self.finished.extend(other.finished);
        self.rows.extend(other.rows);
        self.results.extend(other.results);
    }
}

/// An object with `generators` or `matrix`, and `witness`.
pub(super) fn encode(best: &BestCode) -> Value {
    match best.code() {
        Code::Cyclic(code) => json!({ "generators": coefficient_lists(code), "witness": best.witness() }),
        Code::Linear(code) => {
            json!({ "matrix": code.matrix().rows().collect::<Vec<_>>(), "witness": best.witness() })
        }
    }
}

/// The inverse of [`encode`]. The distance is the weight of the witness.
pub(super) fn decode(plan: &Plan, length: u64, mut object: Map<String, Value>) -> Result<BestCode> {
    let witness: Vec<Element> = require(&mut object, "witness")?;
    let code: Code = match take(&mut object, "generators")? {
        Some(generators) => ideal(&plan.ring, length, plan.twist, generators)?.into(),
        None => {
            let rows: Vec<Vec<Element>> = require(&mut object, "matrix")?;
            LinearCode::new(Matrix::new(&plan.ring, length.try_into().unwrap_or(usize::MAX), rows)?).into()
        }
    };
    let distance = plan.metric.word_weight(&plan.ring, &witness)?;
    if distance == 0 || !code.contains(&witness) {
        return Err(Error::input(format!("the witness of a {code} is not a nonzero codeword")));
    }
    Ok(BestCode::new(code, distance, witness))
}
