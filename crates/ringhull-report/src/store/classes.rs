//! The classes of one length as they come from a run or from a store, and what can be said of them at the end.

use ringhull::{ClassCounts, Classification, ClassificationEvent, CodeClass, Control, Error, Result};

use super::classify::ClassifyPlan;
use super::job::Job;
use super::shard::Shard;
use super::tables::Store;
use crate::records::{self, Record};

/// An iterator over classes. It ends early if the run is stopped, so [`finish`](Self::finish) must follow.
pub struct Classes<'a> {
    events: Box<dyn Iterator<Item = Result<ClassificationEvent>> + 'a>,
    summary: ClassSummary,
}

/// What a run or a store has of a classification.
#[non_exhaustive]
pub struct ClassSummary {
    /// What was asked for.
    pub classification: Classification,
    /// The classes that were found.
    pub counts: ClassCounts,
    /// The number of units, unless the run was stopped before it knew them.
    pub units: Option<u64>,
    /// Those that are finished.
    pub finished_units: u64,
}

impl ClassSummary {
    /// Whether no class is missing.
    pub fn is_complete(&self) -> bool {
        self.units == Some(self.finished_units)
    }

    /// The record of [`records::class_counts`].
    pub fn record(&self) -> Record {
        records::class_counts(&self.classification, &self.counts, self.is_complete())
    }
}

impl<'a> Classes<'a> {
    fn new(
        classification: Classification,
        units: Option<u64>,
        events: impl Iterator<Item = Result<ClassificationEvent>> + 'a,
    ) -> Self {
        let events = Box::new(events.take_while(|event| !matches!(event, Err(Error::Interrupted))).fuse());
        Self {
            events,
            summary: ClassSummary {
                classification,
                counts: ClassCounts::default(),
                units,
                finished_units: 0,
            },
        }
    }

    /// The classification that they belong to.
    pub fn classification(&self) -> &Classification {
        &self.summary.classification
    }

    /// Counts the classes that are left. If they are then complete, it makes the mass check.
    pub fn finish(mut self) -> Result<ClassSummary> {
        self.try_for_each(|class| class.map(drop))?;
        if self.summary.is_complete() {
            self.summary.classification.verify(&self.summary.counts)?;
        }
        Ok(self.summary)
    }
}

impl Iterator for Classes<'_> {
    type Item = Result<CodeClass>;

    fn next(&mut self) -> Option<Self::Item> {
        let summary = &mut self.summary;
        loop {
            match self.events.next()? {
                Ok(ClassificationEvent::Class(class)) => {
                    summary.counts.add(summary.classification.count_of(&class));
                    return Some(Ok(class));
                }
                Ok(ClassificationEvent::Counts(counts)) => summary.counts.merge(counts),
                Ok(ClassificationEvent::Finished(_)) => summary.finished_units += 1,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl ClassifyPlan {
    /// Runs one length, or a shard of it, with no store. A plan that only counts gives no classes before the end.
    pub fn run(&self, length: u64, shard: Option<Shard>, control: &Control) -> Result<Classes<'static>> {
        let classification = self.classification(length, &Control::new())?;
        let count = match classification.unit_count(!self.count, control) {
            Err(Error::Interrupted) => return Ok(Classes::new(classification, None, std::iter::empty())),
            count => count?,
        };
        let events =
            classification.run(shard.unwrap_or(Shard::WHOLE).units(length, count), !self.count, control)?;
        Ok(Classes::new(classification, Some(count), events))
    }
}

impl Store {
    /// The classes of the finished units of one length, in the order of a run.
    pub fn classes(&self, length: u64) -> Result<Classes<'_>> {
        let Job::Classification(plan) = &self.job else {
            return Err(self.holds_no("classes"));
        };
        let units = self.units(length)?;
        let finished: Vec<_> =
            units.finished.iter().map(|&unit| Ok(ClassificationEvent::Finished(unit))).collect();
        let events = self.results(length, units.finished).flat_map(move |page| match page {
            Ok(page) => page
                .iter()
                .map(|it| plan.decode(length, &it.value).map_err(|error| self.database.damaged(error)))
                .collect(),
            Err(error) => vec![Err(error)],
        });
        Ok(Classes::new(
            plan.classification(length, &Control::new())?,
            Some(units.total),
            events.chain(finished),
        ))
    }
}
