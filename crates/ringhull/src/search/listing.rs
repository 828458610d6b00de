//! Listings of codes with their distances and their classes.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use foldhash::HashMap;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::best::Key;
use super::bounds::Bounds;
use super::classes::{Class, Multipliers};
use super::memo::Memo;
use crate::census::Codes;
use crate::control::{Control, Progress};
use crate::cyclic::CyclicCode;
use crate::error::{Error, Result};
use crate::ring::Metric;

/// Codes are taken in batches that last about this long, so that output keeps flowing and threads keep busy.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// A batch holds at most about this many coefficients.
const MAX_BATCH_ENTRIES: usize = 1 << 19;

/// The choices of [`Codes::list`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ListOptions {
    metric: Option<Metric>,
    classes: bool,
    limit: Option<u64>,
}

impl ListOptions {
    /// Every code, with nothing added.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds each code's exact distance in this metric.
    pub fn distance(self, metric: Metric) -> Self {
        Self { metric: Some(metric), ..self }
    }

    /// Keeps one code of each class under the multipliers `x -> x^a`, with the size of the class.
    ///
    /// It uses only the multipliers that preserve the requested weights, and the hull if a filter names one.
    pub fn classes(self, classes: bool) -> Self {
        Self { classes, ..self }
    }

    /// Ends after this many, with no work spent on the codes after them.
    pub fn limit(self, limit: u64) -> Self {
        Self { limit: Some(limit), ..self }
    }
}

/// A code of a [`Listing`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedCode {
    code: CyclicCode,
    distance: Option<u64>,
    class_size: Option<u64>,
}

impl ListedCode {
    /// The code.
    pub fn code(&self) -> &CyclicCode {
        &self.code
    }

    /// Its exact distance, if that was asked for and it is not the zero code.
    pub fn distance(&self) -> Option<u64> {
        self.distance
    }

    /// The number of codes in its class, if classes were asked for.
    pub fn class_size(&self) -> Option<u64> {
        self.class_size
    }
}

/// A lazy listing, from [`Codes::list`]. If its control stops it, its last item is [`Error::Interrupted`].
pub struct Listing {
    codes: Codes,
    options: ListOptions,
    control: Control,
    bounds: Bounds,
    /// The distance of each class.
    distances: Memo<u64>,
    ready: VecDeque<Result<ListedCode>>,
    batch_size: usize,
    /// How many codes were taken from `codes`, and how many more may be given out.
    taken: u64,
    wanted: u64,
}

impl Codes {
    /// The same codes in the same order, with their distances or their classes.
    ///
    /// ```
    /// use ringhull::{CodeSpace, Control, Filter, ListOptions, Metric, Ring};
    ///
    /// let self_dual = CodeSpace::new(&Ring::z4(), 7, 1)?.select(&Filter::new().self_dual())?;
    /// let options = ListOptions::new().distance(Metric::Lee).classes(true);
    /// let mut classes = Vec::new();
    /// for listed in self_dual.iter()?.list(&options, &Control::new())? {
    ///     classes.push(listed.map(|listed| (listed.distance(), listed.class_size()))?);
    /// }
    /// classes.sort();
    /// assert_eq!(classes, [(Some(2), Some(1)), (Some(4), Some(2))]);
    /// # Ok::<(), ringhull::Error>(())
    /// ```
    pub fn list(self, options: &ListOptions, control: &Control) -> Result<Listing> {
        let ring = self.selection().space().ring();
        let length = self.selection().space().length();
        let metric = options.metric.unwrap_or(Metric::Hamming);
        metric.check(ring)?;
        let multipliers = match options.classes {
            true => Multipliers::new(self.selection(), metric)?,
            false => Multipliers::affordable(self.selection(), metric),
        };
        Ok(Listing {
            bounds: Bounds::new(multipliers, metric, length),
            distances: Memo::new(length),
            codes: self,
            options: options.clone(),
            control: control.clone(),
            ready: VecDeque::new(),
            batch_size: 1,
            taken: 0,
            wanted: options.limit.unwrap_or(u64::MAX),
        })
    }
}

impl Listing {
    /// Moves the next codes to `ready`, as far as the first that fails.
    fn take_batch(&mut self) -> Result<()> {
        self.control.check()?;
        let start = Instant::now();
        let codes: Vec<CyclicCode> = self.codes.by_ref().take(self.batch_size).collect();
        self.taken += codes.len() as u64;
        let is_last = codes.len() < self.batch_size;
        let classes = self.options.classes;
        let class =
            |code| self.control.check().and_then(|()| self.bounds.multipliers.class(code, &self.control));
        let placed: Vec<Class> = codes.par_iter().map(class).collect::<Result<_>>()?;
        let kept = codes.into_iter().zip(placed).filter(|(_, class)| class.is_least || !classes);
        let batch: Vec<(CyclicCode, Class)> =
            kept.take(self.wanted.try_into().unwrap_or(usize::MAX)).collect();
        self.wanted = if is_last { 0 } else { self.wanted - batch.len() as u64 };

        let distances = self.distances_of(&batch);
        for (code, class) in batch {
            let distance = distances.get(&class.key).cloned().transpose()?;
            self.ready.push_back(Ok(ListedCode {
                code,
                distance,
                class_size: classes.then_some(class.size),
            }));
        }
        let space = self.codes.selection().space();
        let next_size =
            if start.elapsed() < BATCH_TIME { 2 * self.batch_size } else { self.batch_size * 3 / 4 };
        self.batch_size = next_size.min(MAX_BATCH_ENTRIES / space.length()).max(1);
        self.control.report(|| Progress {
            stage: format!("length {}", space.length()),
            fraction: self
                .codes
                .remaining()
                .to_f64()
                .map(|left| self.taken as f64 / (self.taken as f64 + left)),
            ..Progress::default()
        });
        Ok(())
    }

    /// The distance of each class that has a nonzero code in the batch, if distances are wanted.
    fn distances_of(&self, batch: &[(CyclicCode, Class)]) -> HashMap<Key, Result<u64>> {
        let wanted = batch.iter().filter(|(code, _)| self.options.metric.is_some() && code.dimension() > 0);
        let members: HashMap<&Key, &CyclicCode> = wanted.map(|(code, class)| (&class.key, code)).collect();
        let control = self.control.silent();
        let distance = |(key, code): (&Key, &CyclicCode)| {
            if let Some(distance) = self.distances.get(key) {
                return Ok(distance);
            }
            control.check()?;
            let hints = self.bounds.socle_hints(code, 0, &control)?.unwrap_or_default();
            let distance = self.bounds.distance(code, hints, &control)?.ok_or(Error::Interrupted)?;
            self.distances.insert(key.clone(), distance);
            Ok(distance)
        };
        let members: Vec<_> = members.into_iter().collect();
        members.into_par_iter().with_max_len(16).map(|member| (member.0.clone(), distance(member))).collect()
    }
}

impl Iterator for Listing {
    type Item = Result<ListedCode>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && self.wanted > 0 {
            if let Err(error) = self.take_batch() {
                self.wanted = 0;
                self.ready.push_back(Err(error));
            }
        }
        self.ready.pop_front()
    }
}
