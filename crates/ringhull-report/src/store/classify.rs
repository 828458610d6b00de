//! The parameters of a classification, and its results as text.

use ringhull::{
    BigUint, ClassCount, ClassCounts, Classification, ClassificationEvent, ClassifyOptions, CodeClass,
    CodeType, Control, Element, Error, Filter, LinearCode, Matrix, Result, Ring,
};
use serde_json::{Map, Value, json};

use super::batch::{Batch, UnitResult};
use super::json::{parse_object, require, take};
use super::parameters::{
    check_all_taken, collect_lengths, filter_fields, ring_fields, take_filter, take_flag, take_named,
    take_ring, to_object,
};

/// Everything on which the result of a classification depends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassifyPlan {
    /// Ascending, with none twice.
    pub lengths: Vec<u64>,
    /// The ring, with its inner product.
    pub ring: Ring,
    /// Which codes take part.
    pub filter: Filter,
    /// The other choices.
    pub options: ClassifyOptions,
    /// Whether only the numbers of classes are kept.
    pub count: bool,
}

impl ClassifyPlan {
    /// A listing of all the classes of these lengths.
    pub fn new(ring: &Ring, lengths: impl IntoIterator<Item = u64>) -> Result<Self> {
        let (filter, options) = Default::default();
        Ok(Self { lengths: collect_lengths(lengths)?, ring: ring.clone(), filter, options, count: false })
    }

    /// Refuses the whole plan at once if any of its lengths is refused.
    pub fn check(&self, control: &Control) -> Result<()> {
        if collect_lengths(self.lengths.iter().copied())? != self.lengths {
            return Err(Error::input("the lengths must be ascending, and each must occur once"));
        }
        self.lengths.iter().rev().try_for_each(|&length| self.classification(length, control).map(drop))
    }

    /// The classification at one length.
    pub fn classification(&self, length: u64, control: &Control) -> Result<Classification> {
        Classification::new(
            &self.ring,
            length.try_into().unwrap_or(usize::MAX),
            &self.filter,
            &self.options,
            control,
        )
    }

    pub(super) fn from_object(fields: &mut Map<String, Value>) -> Result<Self> {
        let mut plan = Self::new(&take_ring(fields)?, require::<Vec<u64>>(fields, "lengths")?)?;
        plan.filter = take_filter(fields)?;
        plan.options.equivalence = take_named(fields, "equivalence")?;
        plan.options.metric = take_named(fields, "metric")?;
        plan.options.min_distance = take(fields, "min_distance")?;
        plan.options.optimal = take_flag(fields, "optimal")?;
        plan.options.type_ii = take_flag(fields, "type_ii")?;
        plan.options.no_zero_coordinates = take_flag(fields, "no_zero_coordinates")?;
        plan.count = take_flag(fields, "count")?;
        check_all_taken(fields, "classification").map(|()| plan)
    }

    pub(super) fn to_object(&self) -> Map<String, Value> {
        let options = &self.options;
        let own = vec![
            ("equivalence", json!(options.equivalence.map(|it| it.name()))),
            ("metric", json!(options.metric.map(|it| it.name()))),
            ("min_distance", json!(options.min_distance)),
            ("optimal", json!(options.optimal)),
            ("type_ii", json!(options.type_ii)),
            ("no_zero_coordinates", json!(options.no_zero_coordinates)),
            ("count", json!(self.count)),
        ];
        to_object([
            vec![("lengths", json!(self.lengths))],
            ring_fields(&self.ring),
            filter_fields(&self.filter),
            own,
        ])
    }

    /// A class or a row of counts, from what [`run`] wrote.
    pub(super) fn decode(&self, length: u64, text: &str) -> Result<ClassificationEvent> {
        let fields = &mut parse_object(text)?;
        let distance = take(fields, "distance")?;
        let number =
            require::<String>(fields, if self.count { "total" } else { "group_order" })?.parse::<BigUint>();
        let number = number
            .ok()
            .filter(|number| number.bits() > 0)
            .ok_or_else(|| Error::input("a count is not positive"))?;
        if !self.count {
            let rows: Vec<Vec<Element>> = require(fields, "matrix")?;
            let code = LinearCode::new(Matrix::new(&self.ring, length as usize, rows)?);
            return Ok(ClassificationEvent::Class(CodeClass::new(code, number, distance)));
        }
        let code_type = |parts: Vec<usize>| {
            CodeType::from_parts(&self.ring, &parts)
                .ok_or_else(|| Error::input(format!("{parts:?} is not a type")))
        };
        let types =
            (code_type(require(fields, "type")?)?, take(fields, "hull_type")?.map(code_type).transpose()?);
        let mut counts = ClassCounts::default();
        counts.add(ClassCount::new(types, require(fields, "classes")?, number, distance));
        Ok(ClassificationEvent::Counts(counts))
    }
}

/// Runs some units. Each class of a listing is one result, and so is each row of the counts of a unit.
pub(super) fn run(
    classification: &Classification,
    lists: bool,
    units: Vec<u64>,
    control: &Control,
    mut report: impl FnMut(Batch) -> Result<()>,
) -> Result<()> {
    let mut events = classification.run(units.clone().into_iter(), lists, control)?;
    for unit in units {
        let mut positions = 0..;
        let mut result = |value: Value| UnitResult {
            unit,
            position: positions.next().unwrap_or(0),
            value: value.to_string(),
        };
        let mut counts = ClassCounts::default();
        for event in events.by_ref() {
            match event? {
                ClassificationEvent::Class(CodeClass { code, group_order, distance, .. }) => {
                    let matrix: Vec<_> = code.matrix().rows().collect();
                    let class = json!({ "matrix": matrix, "group_order": group_order.to_string(), "distance": distance });
                    report(Batch { results: vec![result(class)], ..Batch::default() })?;
                }
                ClassificationEvent::Counts(part) => counts.merge(part),
                ClassificationEvent::Finished(_) => break,
            }
        }
        let rows = counts.rows().map(|row| {
            result(json!({
                "type": row.code_type.parts(),
                "hull_type": row.hull_type.as_ref().map(CodeType::parts),
                "classes": row.classes,
                "total": row.total.to_string(),
                "distance": row.distance,
            }))
        });
        report(Batch { finished: vec![unit], results: rows.collect(), ..Batch::default() })?;
    }
    Ok(())
}
