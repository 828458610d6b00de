//! What words are counted by: a weight, or how many entries lie in each class of elements.

use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;

use num_bigint::BigUint;

use crate::error::{Error, Result};
use crate::ring::{Element, Metric, Ring};
use crate::symmetry::Scalars;
use crate::sync::lock;

/// The most variables in a weight enumerator.
const MAX_VARIABLES: usize = 1 << 10;
/// The most terms in a distribution or an enumerator.
const MAX_TERMS: usize = 1 << 23;
/// The most terms times variables in an enumerator.
const MAX_EXPONENTS: usize = 1 << 26;

/// The number of words with each key.
pub(super) type Tally = BTreeMap<u64, BigUint>;

/// The number of words with each composition, which is how many entries lie in each class.
pub(super) type Terms = Vec<(Vec<u32>, BigUint)>;

/// A partition of a ring in which zero is alone, as class 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Partition {
    /// Every element alone.
    Complete,
    /// `a` with `-a`.
    Symmetrized,
    /// Zero, the units and the rest.
    Units,
}

/// A [`Partition`] of one ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Classes {
    pub ring: Ring,
    pub partition: Partition,
    /// The least element of each class, ascending.
    pub representatives: Vec<Element>,
}

impl Classes {
    pub fn new(ring: &Ring, partition: Partition) -> Result<Self> {
        let elements = 0..ring.size();
        let representatives: Vec<Element> = match partition {
            Partition::Complete => elements.take(MAX_VARIABLES + 1).collect(),
            Partition::Symmetrized => {
                elements.filter(|&a| a <= ring.neg(a)).take(MAX_VARIABLES + 1).collect()
            }
            Partition::Units => vec![0, 1, ring.gamma_power(1)],
        };
        if representatives.len() > MAX_VARIABLES {
            return Err(Error::limit(format!(
                "an enumerator over {ring}, which has {} elements, is past the limit of {MAX_VARIABLES} \
                 variables; ask for a weight distribution",
                ring.size()
            )));
        }
        Ok(Self { ring: ring.clone(), partition, representatives })
    }

    pub fn count(&self) -> usize {
        self.representatives.len()
    }

    pub fn of(&self, a: Element) -> usize {
        match self.partition {
            Partition::Complete => a as usize,
            Partition::Symmetrized => self.representatives.partition_point(|&b| b < a.min(self.ring.neg(a))),
            Partition::Units => [0, 2, 1][usize::from(a != 0) + usize::from(self.ring.is_unit(a))],
        }
    }
}

/// Refuses an answer with this many terms, each with this many exponents.
pub(super) fn check_terms(terms: f64, variables: usize) -> Result<()> {
    let limit = MAX_TERMS.min(MAX_EXPONENTS / variables);
    if terms > limit as f64 {
        return Err(Error::limit(format!(
            "the answer needs {terms:.3e} terms or more, past the limit of {limit}; \
             ask for the Hamming weight distribution"
        )));
    }
    Ok(())
}

/// A key for each word.
pub(super) enum Statistic {
    Weight(Ring, Metric),
    /// The composition, as digits in base `length + 1`. Class `i` has the place value `places[i]`, and class 0 none.
    Digits {
        classes: Classes,
        places: Vec<u64>,
    },
    /// Compositions too large for that, numbered as they are met.
    Numbered {
        classes: Classes,
        numbers: Mutex<HashMap<Vec<u32>, u64>>,
    },
}

impl Statistic {
    pub fn weight(ring: &Ring, metric: Metric, length: usize) -> Result<Self> {
        metric.check(ring)?;
        if metric.largest_weight(ring).checked_mul(length as u64).is_none() {
            return Err(Error::limit(format!(
                "{metric} weights at length {length} over {ring} can exceed the limit of 2^64; use another metric"
            )));
        }
        Ok(Self::Weight(ring.clone(), metric))
    }

    pub fn composition(classes: &Classes, length: usize) -> Self {
        let classes = classes.clone();
        let place = |class: usize| (length as u64 + 1).checked_pow(class as u32 - 1);
        if place(classes.count()).is_none() {
            return Self::Numbered { classes, numbers: Mutex::default() };
        }
        let places = [0].into_iter().chain((1..classes.count()).filter_map(place)).collect();
        Self::Digits { classes, places }
    }

    /// What one entry adds to the key, where keys are such sums.
    #[inline]
    pub fn of_element(&self, a: Element) -> Option<u64> {
        match self {
            Self::Weight(ring, metric) => Some(metric.weight(ring, a)),
            Self::Digits { classes, places } => Some(places[classes.of(a)]),
            Self::Numbered { .. } => None,
        }
    }

    pub fn of_word(&self, word: &[Element]) -> u64 {
        let Self::Numbered { classes, numbers } = self else {
            return word.iter().filter_map(|&a| self.of_element(a)).sum();
        };
        let mut composition = vec![0; classes.count()];
        word.iter().for_each(|&a| composition[classes.of(a)] += 1);
        let mut numbers = lock(numbers);
        let next = numbers.len() as u64;
        *numbers.entry(composition).or_insert(next)
    }

    /// Whether a word of this length can have a key, as far as the later steps rely on that.
    pub fn is_key(&self, key: u64, length: usize) -> bool {
        let length = length as u64;
        match self {
            Self::Weight(ring, metric) => key <= metric.largest_weight(ring) * length,
            Self::Digits { places, .. } => {
                places[1..].iter().map(|place| key / place % (length + 1)).sum::<u64>() <= length
            }
            Self::Numbered { .. } => false,
        }
    }

    /// Refuses to continue once this many keys have been met.
    pub fn check_size(&self, keys: usize) -> Result<()> {
        match self {
            Self::Weight(..) => check_terms(keys as f64, 1),
            Self::Digits { classes, .. } | Self::Numbered { classes, .. } => {
                check_terms(keys as f64, classes.count())
            }
        }
    }

    /// The units by which an entry can be multiplied with no change to the key.
    pub fn scalars(&self) -> Scalars {
        match self {
            Self::Weight(_, metric) => Scalars::of_metric(*metric),
            Self::Digits { classes, .. } | Self::Numbered { classes, .. } => match classes.partition {
                Partition::Units => Scalars::Units,
                Partition::Complete if classes.ring.characteristic() != 2 => Scalars::One,
                Partition::Complete | Partition::Symmetrized => Scalars::Signs,
            },
        }
    }

    /// Whether the key of the negative of a word follows from its own, though the two differ.
    pub fn has_negation(&self) -> bool {
        matches!(self, Self::Digits { .. }) && self.scalars() == Scalars::One
    }

    /// The true counts, from counts in which a word may stand for its negative too.
    pub fn add_negatives(&self, tally: Tally, length: usize) -> Tally {
        let (Self::Digits { classes, places }, true) = (self, self.has_negation()) else { return tally };
        let mut sums = Tally::new();
        for (key, count) in tally {
            let term = |a: Element| {
                key / places[a as usize] % (length as u64 + 1) * places[classes.ring.neg(a) as usize]
            };
            for key in [key, (1..classes.ring.size()).map(term).sum()] {
                *sums.entry(key).or_default() += &count;
            }
        }
        sums.values_mut().for_each(|count| *count >>= 1);
        sums
    }

    /// Turns keys back into compositions, in descending order. A weight stands for no composition.
    pub fn terms(&self, mut tally: Tally, length: usize) -> Terms {
        let mut terms: Terms = match self {
            Self::Weight(..) => Vec::new(),
            Self::Digits { places, .. } => {
                let composition = |key: u64| {
                    let digit = |&place| key.checked_div(place).map_or(0, |high| high % (length as u64 + 1));
                    let mut exponents: Vec<u32> = places.iter().map(|place| digit(place) as u32).collect();
                    exponents[0] = length as u32 - exponents.iter().sum::<u32>();
                    exponents
                };
                tally.into_iter().map(|(key, count)| (composition(key), count)).collect()
            }
            Self::Numbered { numbers, .. } => {
                let numbers = std::mem::take(&mut *lock(numbers));
                numbers
                    .into_iter()
                    .filter_map(|(exponents, key)| Some((exponents, tally.remove(&key)?)))
                    .collect()
            }
        };
        terms.sort_unstable_by(|a, b| b.cmp(a));
        terms
    }
}

/// One thread's signed counts. Small keys, the usual ones, are not hashed.
#[derive(Default)]
pub(super) struct Counts {
    dense: Vec<i128>,
    sparse: HashMap<u64, i128>,
}

impl Counts {
    const DENSE_KEYS: u64 = 1 << 16;

    #[inline]
    pub fn add(&mut self, key: u64, count: i128) {
        if key >= Self::DENSE_KEYS {
            *self.sparse.entry(key).or_default() += count;
            return;
        }
        if key as usize >= self.dense.len() {
            self.dense.resize(key as usize + 1, 0);
        }
        self.dense[key as usize] += count;
    }

    pub fn hashed_keys(&self) -> usize {
        self.sparse.len()
    }

    /// The keys whose count is not zero.
    pub fn into_entries(self) -> impl Iterator<Item = (u64, i128)> {
        (0..).zip(self.dense).chain(self.sparse).filter(|&(_, count)| count != 0)
    }

    /// Adds counts that are not negative, times `2^scale`, to a tally.
    pub fn add_to(self, tally: &mut Tally, scale: usize) {
        for (key, count) in self.into_entries() {
            *tally.entry(key).or_default() += BigUint::from(count.unsigned_abs()) << scale;
        }
    }
}
