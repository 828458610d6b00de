//! The classes of a classification, and their numbers.

use ringhull::{BigUint, ClassCounts, Classification, CodeClass};

use super::code::code;
use super::value::{Record, Table};

/// The code record of one member of a class, with the order of its group and its distance.
pub fn code_class(class: &CodeClass, classification: &Classification) -> Record {
    code(&class.code.clone().into())
        .with("equivalence", classification.equivalence().name())
        .with("group_order", class.group_order.clone())
        .with("metric", classification.metric())
        .with("distance", class.distance)
}

/// The numbers of classes and codes, in all and by type and hull type. If they are not complete they are null, and
/// `classes_at_least` has the classes that were found.
pub fn class_counts(classification: &Classification, counts: &ClassCounts, is_complete: bool) -> Record {
    let numbers = move |classes: u64, total: BigUint| {
        Record::new()
            .with("classes", is_complete.then(|| BigUint::from(classes)))
            .with("total", is_complete.then_some(total))
            .with_some("classes_at_least", (!is_complete).then(|| BigUint::from(classes)))
    };
    let rows = Table::of(counts.rows().cloned().collect(), move |row| {
        Record::new()
            .with("type", row.code_type.clone())
            .with_some("hull_type", row.hull_type.clone())
            .with_some("distance", row.distance)
            .and(numbers(row.classes, row.total.clone()))
    });
    Record::new()
        .with_ring(classification.ring())
        .with("length", classification.length())
        .with("equivalence", classification.equivalence().name())
        .with("metric", classification.metric())
        .and(numbers(counts.classes(), counts.total()))
        .with("complete", is_complete)
        .with("mass_checked", is_complete && classification.has_mass_formula())
        .with("rows", rows)
}
