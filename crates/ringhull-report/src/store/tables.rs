//! Reading and writing a store's tables.
//!
//! SQLite's integers are signed, so numbers from 2^63 on are held as their two's complement.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeBounds;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ringhull::{Control, Error, Result};
use rusqlite::{Transaction, params};

use super::batch::{Batch, Row, UnitResult};
use super::best::{read_rows, save_rows};
use super::file::{Attempt, Database, Fault};
use super::job::{Engine, Job, Work};
use super::shard::Shard;

/// How many results are read at once.
const PAGE: i64 = 1 << 14;

/// Setting a job up gets at least this long, so that a time limit of 0 still makes its store.
const LEAST_TIME: Duration = Duration::from_secs(1);

/// The results and progress of one job.
pub struct Store {
    pub(super) database: Database,
    pub(super) job: Job,
    /// One for each length, unless the store was opened only to be read.
    works: BTreeMap<u64, Arc<Work>>,
}

/// How far the job at one length has come.
pub(super) struct Units {
    /// The layout in which they are numbered.
    pub layout: u32,
    pub total: u64,
    pub finished: HashSet<u64>,
}

impl Units {
    pub fn read(transaction: &Transaction, length: u64) -> Attempt<Self> {
        let key = [length as i64];
        let mut head = transaction.prepare_cached("SELECT layout, units FROM lengths WHERE length = ?")?;
        let (layout, total) = head.query_row(key, |row| Ok((row.get(0)?, row.get::<_, i64>(1)? as u64)))?;
        let mut units = transaction.prepare_cached("SELECT unit FROM finished WHERE length = ?")?;
        let finished: HashSet<u64> =
            units.query_map(key, |row| Ok(row.get::<_, i64>(0)? as u64))?.collect::<rusqlite::Result<_>>()?;
        if finished.iter().any(|&unit| unit >= total) {
            return Err(Fault::damage(format!("length {length} lists a unit that it does not have")));
        }
        Ok(Self { layout, total, finished })
    }

    pub fn is_complete(&self) -> bool {
        self.finished.len() as u64 == self.total
    }

    pub fn fit(&self, work: &Work) -> bool {
        self.layout == work.layout && self.total == work.unit_count
    }
}

impl Store {
    /// The store of this job at `path`, new or to be resumed. With no path it is held in memory.
    ///
    /// A file that holds anything else is refused, and left as it is.
    pub fn create(path: Option<&Path>, job: impl Into<Job>) -> Result<Self> {
        Self::create_within(path, job, None, &Control::new()).map(|(store, _)| store)
    }

    /// The same, unless `control` or the time limit stops it first. It also returns the remaining time.
    pub fn create_within(
        path: Option<&Path>,
        job: impl Into<Job>,
        time_limit: Option<Duration>,
        control: &Control,
    ) -> Result<(Self, Option<Duration>)> {
        let job = job.into();
        let started = Instant::now();
        let limit = time_limit.map(|limit| limit.max(LEAST_TIME));
        let control = limit.into_iter().fold(control.clone(), Control::with_time_limit);
        // A job that cannot start leaves no file behind.
        job.check(&control)?;
        let works =
            job.lengths().into_iter().map(|length| Ok((length, Arc::new(job.prepare(length, &control)?))));
        let works = works.collect::<Result<_>>()?;
        Ok((
            Self::with_works(path, job, works)?,
            time_limit.map(|limit| limit.saturating_sub(started.elapsed())),
        ))
    }

    /// Another store of the same job, new or not.
    pub(super) fn sibling(&self, path: Option<&Path>) -> Result<Self> {
        Self::with_works(path, self.job.clone(), self.works.clone())
    }

    fn with_works(path: Option<&Path>, job: Job, works: BTreeMap<u64, Arc<Work>>) -> Result<Self> {
        let store = Self { database: Database::open(path, true)?, job, works };
        if store.database.read(|transaction| store.needs_setup(transaction))? {
            store.database.write(|transaction| store.set_up(transaction))?;
        }
        Ok(store)
    }

    /// An existing store, to be read.
    pub fn open(path: &Path) -> Result<Self> {
        let database = Database::open(Some(path), false)?;
        let job = database.read(|transaction| match database.is_blank(transaction)? {
            true => Err(Error::input(format!("{} is empty: no job has begun in it", database.name())).into()),
            false => read_job(transaction),
        })?;
        Ok(Self { database, job, works: BTreeMap::new() })
    }

    /// The job that it holds.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// The best codes of one length so far, by ascending type and hull type. Only a search has them.
    pub fn rows(&self, length: u64) -> Result<Vec<Row>> {
        let Job::Search(plan) = &self.job else { return Ok(Vec::new()) };
        self.database.read(|transaction| read_rows(transaction, plan, length))
    }

    /// The [rows](Self::rows) of the lengths in a range, ascending.
    pub fn rows_in(&self, range: impl RangeBounds<u64>) -> Result<Vec<Row>> {
        let lengths = self.job.lengths().into_iter().filter(|length| range.contains(length));
        Ok(lengths.map(|length| self.rows(length)).collect::<Result<Vec<_>>>()?.concat())
    }

    /// The units of one length that are not finished, ascending: all of them, or those of a shard.
    #[doc(hidden)]
    pub fn pending(
        &self,
        length: u64,
        shard: Option<Shard>,
    ) -> Result<impl Iterator<Item = u64> + Send + use<>> {
        let units = self.units(length)?;
        Ok(shard
            .unwrap_or(Shard::WHOLE)
            .units(length, units.total)
            .filter(move |unit| !units.finished.contains(unit)))
    }

    fn check_length(&self, length: u64) -> Result<()> {
        match self.job.lengths().binary_search(&length) {
            Ok(_) => Ok(()),
            Err(_) => Err(Error::input(format!(
                "the {} in {} has no length {length}",
                self.job.name(),
                self.database.name()
            ))),
        }
    }

    pub(super) fn work(&self, length: u64) -> Result<Arc<Work>> {
        self.check_length(length)?;
        self.works
            .get(&length)
            .cloned()
            .map_or_else(|| self.job.prepare(length, &Control::new()).map(Arc::new), Ok)
    }

    /// What further units can use to save work.
    pub(super) fn known(&self, length: u64) -> Result<Batch> {
        let mut known = Batch { rows: self.rows(length)?, ..Batch::default() };
        if let Job::Distance(plan) = &self.job {
            for page in self.results(length, self.units(length)?.finished) {
                known.results = plan.lightest(known.results.into_iter().chain(page?))?.1;
            }
        }
        Ok(known)
    }

    pub(super) fn holds_no(&self, what: &str) -> Error {
        Error::input(format!("{} holds a {}, and no {what}", self.database.name(), self.job.name()))
    }

    pub(super) fn units(&self, length: u64) -> Result<Units> {
        self.check_length(length)?;
        self.database.read(|transaction| Units::read(transaction, length))
    }

    /// The results of some finished units, in their order, a page at a time.
    pub(super) fn results(
        &self,
        length: u64,
        units: HashSet<u64>,
    ) -> impl Iterator<Item = Result<Vec<UnitResult>>> {
        let mut last = (self.job.format() > 1).then_some([-1, -1]);
        std::iter::from_fn(move || {
            let [unit, position] = last.take()?;
            let page = self.database.read(|transaction| {
                let mut select = transaction.prepare_cached(
                    "SELECT unit, position, value FROM results WHERE length = ? AND (unit, position) > (?, ?) \
                     ORDER BY unit, position LIMIT ?",
                )?;
                let rows = select.query_map([length as i64, unit, position, PAGE], |row| {
                    let key = last.insert([row.get(0)?, row.get(1)?]);
                    Ok(UnitResult { unit: key[0] as u64, position: key[1] as u64, value: row.get(2)? })
                })?;
                Ok(rows.collect::<rusqlite::Result<Vec<_>>>()?)
            });
            Some(page.map(|page| page.into_iter().filter(|result| units.contains(&result.unit)).collect()))
        })
    }

    fn needs_setup(&self, transaction: &Transaction) -> Attempt<bool> {
        Ok(self.database.is_blank(transaction)? || !self.stale_lengths(transaction)?.is_empty())
    }

    /// The unfinished lengths that another release cut into other units. A store of another job is refused.
    fn stale_lengths(&self, transaction: &Transaction) -> Attempt<Vec<u64>> {
        if let Some(differences) = read_job(transaction)?.differences(&self.job) {
            return Err(Error::input(format!(
                "{} holds a different job, and was left as it is: {differences}. Repeat its parameters, or name a \
                 new file",
                self.database.name()
            ))
            .into());
        }
        let mut stale = Vec::new();
        for (&length, work) in &self.works {
            let units = Units::read(transaction, length)?;
            stale.extend((!units.fit(work) && !units.is_complete()).then_some(length));
        }
        Ok(stale)
    }

    /// Another process may have done this since [`needs_setup`](Self::needs_setup) looked.
    fn set_up(&self, transaction: &Transaction) -> Attempt<()> {
        let lengths = if self.database.is_blank(transaction)? {
            Database::initialize(transaction, self.job.format())?;
            for (name, value) in self.job.to_object() {
                transaction.execute("INSERT INTO parameters VALUES (?, ?)", [name, value.to_string()])?;
            }
            self.job.lengths()
        } else {
            self.stale_lengths(transaction)?
        };
        for length in lengths {
            let (length, work) = (length as i64, &self.works[&length]);
            if self.job.format() > 1 {
                transaction.execute("DELETE FROM results WHERE length = ?", [length])?;
            }
            transaction.execute("DELETE FROM finished WHERE length = ?", [length])?;
            transaction.execute(
                "REPLACE INTO lengths VALUES (?, ?, ?)",
                params![length, work.layout, work.unit_count as i64],
            )?;
        }
        Ok(())
    }

    /// Adds a batch to one length. Adding it again changes nothing.
    pub(super) fn save(&self, length: u64, batch: Batch) -> Result<()> {
        let work = self.work(length)?;
        self.database.write(|transaction| {
            let mut units = Units::read(transaction, length)?;
            if !units.fit(&work) {
                return match units.is_complete() {
                    true => Ok(()),
                    false => Err(Error::input(format!(
                        "another release of ringhull is writing to {}; use one release at a time",
                        self.database.name()
                    ))
                    .into()),
                };
            }
            let mut insert = transaction.prepare_cached("INSERT INTO finished VALUES (?, ?)")?;
            for unit in batch.finished.into_iter().filter(|&unit| units.finished.insert(unit)) {
                insert.execute([length as i64, unit as i64])?;
            }
            if let (Job::Search(plan), Engine::Search(search)) = (&self.job, &work.engine) {
                return save_rows(transaction, plan, search, length, batch.rows, &units.finished);
            }
            let mut insert =
                transaction.prepare_cached("INSERT OR IGNORE INTO results VALUES (?, ?, ?, ?)")?;
            for UnitResult { unit, position, value } in batch.results {
                insert.execute(params![length as i64, unit as i64, position as i64, value])?;
            }
            Ok(())
        })
    }

    /// Notes that the job is being run in so many shards.
    pub(super) fn note_shards(&self, count: u64) -> Result<()> {
        self.database.write(|transaction| {
            transaction.execute("INSERT OR IGNORE INTO shards VALUES (?)", [count as i64])?;
            Ok(())
        })
    }
}

fn read_job(transaction: &Transaction) -> Attempt<Job> {
    let mut select = transaction.prepare("SELECT name, value FROM parameters")?;
    let pairs = select.query_map([], |row| Ok((row.get::<_, String>(0)?, row.get::<_, String>(1)?)))?;
    let fields = pairs.map(|pair| {
        let (name, value) = pair?;
        Ok((name, serde_json::from_str(&value).map_err(Fault::damage)?))
    });
    Job::from_object(fields.collect::<Attempt<_>>()?)
        .map_err(|error| Fault::damage(format!("or from a newer release: {error}")))
}
