//! Cutting a code into cosets, of which equivalent ones are counted once.

use std::ops::Range;
use std::sync::Arc;

use super::powers::Powers;
use super::statistic::Statistic;
use super::work::TASK_COST;
use crate::control::{Control, Share};
use crate::error::Result;
use crate::linear::LinearCode;
use crate::poly::add_multiple;
use crate::ring::{Element, Ring};
use crate::symmetry::Scalars;

/// Finding the next orbit in a large field, and its polynomial. Costs are in nanoseconds.
const POWER_COST: f64 = 3000.0;
/// Clearing and packing one entry of the offset of a translate.
const OFFSET_ENTRY_COST: f64 = 2.0;
/// Adding one entry of one word to that offset, in vectors.
const OFFSET_TERM_COST: f64 = 0.3;

/// Shared, because the stages of a long code have most of their words in common.
pub(super) type Word = Arc<[Element]>;

/// A word that is taken `0..radix` times.
#[derive(Clone)]
pub(super) struct Digit {
    pub word: Word,
    pub radix: u32,
}

/// Translates of one set of words: the sums of multiples of `digits`, which are all different.
pub(super) struct Stage {
    /// A translate's offset is a combination of these words, with coefficients from the residue field.
    pub quotient: Vec<Word>,
    pub translates: Translates,
    pub digits: Vec<Digit>,
}

/// Which translates are counted, and how many each represents.
pub(super) enum Translates {
    /// Each by the number whose digits in base `q` are its coefficients, with its multiplicity.
    Listed(Vec<(u32, u64)>),
    Powers(Box<Powers>),
}

impl Translates {
    /// Some of the indices below this may have multiplicity zero.
    pub fn indices(&self) -> u64 {
        match self {
            Self::Listed(list) => list.len() as u64,
            Self::Powers(powers) => powers.exponents(),
        }
    }

    /// About how many have a nonzero multiplicity.
    pub fn counted(&self) -> f64 {
        match self {
            Self::Listed(list) => list.len() as f64,
            Self::Powers(powers) => powers.exponents() as f64 / powers.exponents_in_an_orbit(),
        }
    }

    fn multiplicity(&self, index: u64) -> u64 {
        match self {
            Self::Listed(list) => list[index as usize].1,
            Self::Powers(powers) => powers.orbit_size(index),
        }
    }
}

impl Stage {
    /// The subgroup that these words span with coefficients from the residue field, counted once.
    pub fn subgroup(ring: &Ring, length: usize, basis: &[Word]) -> Self {
        Self::translate(vec![0; length].into(), 1, additive_digits(ring, basis))
    }

    pub fn translate(offset: Word, multiplicity: u64, digits: Vec<Digit>) -> Self {
        Self { quotient: vec![offset], translates: Translates::Listed(vec![(1, multiplicity)]), digits }
    }

    pub fn length(&self) -> usize {
        self.quotient[0].len()
    }

    /// The nanoseconds that it takes to find where a translate starts, shared among the values of `digits`.
    pub fn start_cost(&self, digits: &[Digit]) -> f64 {
        let search = if matches!(self.translates, Translates::Powers(_)) { POWER_COST } else { 0.0 };
        (search + self.length() as f64 * (OFFSET_ENTRY_COST + OFFSET_TERM_COST * self.quotient.len() as f64))
            / size(digits)
    }

    /// Word `index` of a translate, where the first of `digits` varies fastest.
    pub fn word(&self, ring: &Ring, translate: u64, digits: &[Digit], mut index: u128) -> Vec<Element> {
        let mut word = vec![0; self.length()];
        let mut add = |row: &Word, coefficient| add_multiple(ring, &mut word, row, ring.lift(coefficient));
        match &self.translates {
            Translates::Listed(list) => {
                let mut number = list[translate as usize].0;
                for row in &self.quotient {
                    add(row, number % ring.residue_size());
                    number /= ring.residue_size();
                }
            }
            Translates::Powers(powers) => {
                let element = powers.element(translate);
                self.quotient.iter().zip(element.coefficients()).for_each(|(row, &a)| add(row, a));
            }
        }
        for digit in digits {
            add_multiple(ring, &mut word, &digit.word, (index % u128::from(digit.radix)) as Element);
            index /= u128::from(digit.radix);
        }
        word
    }
}

/// The translates of a stage and the values of some of its digits, cut into tasks of about equal cost.
pub(super) struct Tasks<'a> {
    translates: &'a Translates,
    /// The values of all translates that are in the share.
    values: Range<u128>,
    /// The number of values in one translate, and in one task.
    size: u128,
    chunk: u128,
}

impl<'a> Tasks<'a> {
    /// `cost` is that of one value of the digits.
    pub fn new(stage: &'a Stage, digits: &[Digit], cost: f64, share: Share) -> Self {
        let translates = &stage.translates;
        let size: u128 = digits.iter().map(|digit| u128::from(digit.radix)).product();
        let total = size * u128::from(translates.indices());
        let boundary = |index: u64| total * u128::from(index) / u128::from(share.count);
        Self {
            translates,
            values: boundary(share.index)..boundary(share.index + 1),
            size,
            chunk: (TASK_COST / cost).ceil() as u128,
        }
    }

    pub fn count(&self) -> u64 {
        (self.values.end - self.values.start).div_ceil(self.chunk) as u64
    }

    /// The translates of a task, each with its multiplicity and its values of the digits.
    pub fn get(&self, task: u64) -> impl Iterator<Item = (u64, i128, Range<u128>)> {
        let start = self.values.start + u128::from(task) * self.chunk;
        let end = self.values.end.min(start + self.chunk);
        (start / self.size..end.div_ceil(self.size)).filter_map(move |translate| {
            let multiplicity = self.translates.multiplicity(translate as u64);
            let first = translate * self.size;
            let values = start.saturating_sub(first)..self.size.min(end - first);
            (multiplicity > 0).then(|| (translate as u64, multiplicity.into(), values))
        })
    }
}

/// Some words of a stage that include one with the least nonzero key so far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lightest {
    pub key: u64,
    pub translate: u64,
    /// The first and the end of a run of values of the outer digits.
    pub values: (u128, u128),
}

impl Lightest {
    /// Keeps the lighter, and of equals the earlier, so that the threads do not matter.
    pub fn note(best: &mut Option<Self>, key: u64, translate: u64, values: (u128, u128)) {
        *best = best.take().into_iter().chain((key > 0).then_some(Self { key, translate, values })).min();
    }
}

/// The number of values that the digits take.
pub(super) fn size(digits: &[Digit]) -> f64 {
    digits.iter().map(|digit| f64::from(digit.radix)).product()
}

/// What to add to a word when digit `i` goes up by one and the digits before it return to zero.
pub(super) fn carry_steps(ring: &Ring, digits: &[Digit]) -> Vec<Word> {
    let mut undo = vec![0; digits.first().map_or(0, |digit| digit.word.len())];
    let step = |digit: &Digit| {
        let mut step = undo.clone();
        add_multiple(ring, &mut step, &digit.word, 1);
        add_multiple(ring, &mut undo, &digit.word, ring.neg(digit.radix - 1));
        step.into()
    };
    digits.iter().map(step).collect()
}

fn multiple(ring: &Ring, factor: Element, word: &Word) -> Word {
    if factor == 1 { word.clone() } else { word.iter().map(|&a| ring.mul(factor, a)).collect() }
}

/// Digits of radix `p` for the combinations of `basis` with coefficients from the residue field.
pub(super) fn additive_digits(ring: &Ring, basis: &[Word]) -> Vec<Digit> {
    let radix = ring.prime();
    let scalars = || (0..ring.residue_degree() as u32).map(|i| ring.lift(radix.pow(i)));
    basis.iter().flat_map(|row| scalars().map(|a| Digit { word: multiple(ring, a, row), radix })).collect()
}

/// The generators of the standard form, each with its level: the largest power of γ that divides it.
fn generators(code: &LinearCode, control: &Control) -> Result<Vec<(Word, usize)>> {
    let form = code.try_standard_form(control)?;
    form.generators()
        .try_rows(control)
        .zip(form.levels())
        .map(|(row, &level)| Ok((row?.into(), level)))
        .collect()
}

/// For each `i`, a basis of the words divisible by `γ^i` modulo those divisible by `γ^(i+1)`.
pub(super) fn layers(code: &LinearCode, control: &Control) -> Result<Vec<Vec<Word>>> {
    let ring = code.ring();
    let generators = generators(code, control)?;
    let layer = |i: usize| {
        let rows = generators.iter().filter(|(_, level)| *level <= i);
        rows.map(|(row, level)| multiple(ring, ring.gamma_power(i - level), row)).collect()
    };
    Ok((0..ring.nilpotency_index()).map(layer).collect())
}

/// Over Z4, sorts words by the first generator of their residue. The words with residue zero, whose
/// coset costs by far the most, are then a stage with an estimate of its own.
pub(super) fn residue_stages(ring: &Ring, length: usize, layers: &[Vec<Word>]) -> Vec<Stage> {
    let digits = additive_digits(ring, &layers.concat());
    let odd = if ring.is_field() { 0 } else { layers[0].len() };
    let stages = (0..odd).map(|i| Stage::translate(digits[i].word.clone(), 1, digits[i + 1..].to_vec()));
    stages.chain([Stage::translate(vec![0; length].into(), 1, digits[odd..].to_vec())]).collect()
}

/// Sorts words by their last generator, and counts once those that differ by a scalar that the statistic ignores.
pub(super) fn scalar_stages(
    code: &LinearCode,
    statistic: &Statistic,
    control: &Control,
) -> Result<Vec<Stage>> {
    let ring = code.ring();
    let q = u64::from(ring.residue_size());
    let e = ring.nilpotency_index();
    let by_units = statistic.scalars() == Scalars::Units;
    let by_signs =
        (statistic.scalars() == Scalars::Signs || statistic.has_negation()) && ring.is_integers_mod();
    if !by_units && !by_signs {
        return Ok(vec![Stage::subgroup(ring, code.length(), &layers(code, control)?.concat())]);
    }
    let mut stages = vec![Stage::subgroup(ring, code.length(), &[])];
    let mut later: Vec<Digit> = Vec::new();
    for (row, level) in generators(code, control)? {
        let multiples: Vec<Word> =
            (0..e - level).map(|i| multiple(ring, ring.gamma_power(i), &row)).collect();
        if by_units {
            for (i, word) in multiples.iter().rev().enumerate() {
                stages.push(Stage::translate(word.clone(), (q - 1) * q.pow(i as u32), later.clone()));
            }
        } else {
            let order = q.pow(multiples.len() as u32) as u32;
            if order.is_multiple_of(2) {
                stages.push(Stage::translate(multiple(ring, order / 2, &row), 1, later.clone()));
            }
            if order > 2 {
                let half = Digit { word: row.clone(), radix: (order - 1) / 2 };
                stages.push(Stage::translate(row, 2, later.iter().cloned().chain([half]).collect()));
            }
        }
        later.extend(additive_digits(ring, &multiples));
    }
    Ok(stages)
}
