//! Classes, and their numbers by type and hull type.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::linear::LinearCode;
use crate::ring::CodeType;

/// A class of equivalent codes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeClass {
    /// One of its codes.
    pub code: LinearCode,
    /// The order of the automorphism group.
    pub group_order: BigUint,
    /// The minimum distance. The zero code has none.
    pub distance: Option<u64>,
}

impl CodeClass {
    #[doc(hidden)]
    pub fn new(code: LinearCode, group_order: BigUint, distance: Option<u64>) -> Self {
        Self { code, group_order, distance }
    }
}

/// The classes with one type and one hull type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassCount {
    /// The type of the codes.
    pub code_type: CodeType,
    /// `None` if equivalent codes can have different hull types.
    pub hull_type: Option<CodeType>,
    /// The number of classes.
    pub classes: u64,
    /// The number of codes in them: `Σ |G| / |Aut(C)|`.
    pub total: BigUint,
    /// If optimal codes were asked for, their distance.
    pub distance: Option<u64>,
}

impl ClassCount {
    #[doc(hidden)]
    pub fn new(
        types: (CodeType, Option<CodeType>),
        classes: u64,
        total: BigUint,
        distance: Option<u64>,
    ) -> Self {
        Self { code_type: types.0, hull_type: types.1, classes, total, distance }
    }
}

/// The numbers of classes by type and hull type.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClassCounts(BTreeMap<(CodeType, Option<CodeType>), ClassCount>);

impl ClassCounts {
    /// The rows, by ascending type and hull type.
    pub fn rows(&self) -> impl Iterator<Item = &ClassCount> {
        self.0.values()
    }

    /// The number of classes.
    pub fn classes(&self) -> u64 {
        self.rows().map(|row| row.classes).sum()
    }

    /// The number of codes in them.
    pub fn total(&self) -> BigUint {
        self.rows().map(|row| &row.total).sum()
    }

    #[doc(hidden)]
    pub fn add(&mut self, count: ClassCount) {
        let row = self.0.entry((count.code_type.clone(), count.hull_type.clone()));
        row.and_modify(|row| {
            row.classes = row.classes.saturating_add(count.classes);
            row.total += &count.total;
        })
        .or_insert(count);
    }

    #[doc(hidden)]
    pub fn merge(&mut self, other: Self) {
        other.0.into_values().for_each(|row| self.add(row));
    }
}
