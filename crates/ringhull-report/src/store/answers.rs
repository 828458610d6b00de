//! What a store proves about its one code.

use ringhull::{Control, Distance, DistanceUnits, Error, Result, WeightUnits, Weights};

use super::batch::UnitResult;
use super::job::Job;
use super::tables::Store;

impl Store {
    /// The results of the finished units of a job on one code.
    fn unit_results(&self) -> Result<impl Iterator<Item = Result<UnitResult>>> {
        let length = self.job.lengths()[0];
        Ok(self.results(length, self.units(length)?.finished).flat_map(|page| match page {
            Ok(page) => page.into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error)],
        }))
    }

    fn as_damage(&self, error: Error) -> Error {
        if matches!(error, Error::Input(_)) { self.database.damaged(error) } else { error }
    }

    /// The bounds that the finished units prove.
    pub fn distance(&self) -> Result<Distance> {
        let Job::Distance(plan) = &self.job else { return Err(self.holds_no("distance")) };
        let results = self.unit_results()?.map(|result| result.map(|it| (it.unit, it.value)));
        DistanceUnits::join(&plan.code.clone().into(), plan.metric, &plan.options(), results)
            .map_err(|it| self.as_damage(it))
    }

    /// The distribution or the enumerator, once every unit is finished.
    pub fn weights(&self, control: &Control) -> Result<Option<Weights>> {
        let Job::Weights(plan) = &self.job else { return Err(self.holds_no("weights")) };
        if !self.status()?.is_complete() {
            return Ok(None);
        }
        let results = self.unit_results()?.map(|result| result.map(|it| it.value));
        WeightUnits::join(&plan.code.clone().into(), plan.kind, results, control)
            .map(Some)
            .map_err(|it| self.as_damage(it))
    }
}
