//! The cosets of a code as a numbered abelian group.
//!
//! The syndromes form a direct sum of cyclic groups. The number of a coset has one digit for each of them.

use crate::control::Control;
use crate::error::Result;
use crate::linear::{LinearCode, Matrix, StandardForm};
use crate::ring::{Element, Metric, Ring};
use crate::symmetry::MonomialMap;

/// How many cosets are handled between two looks at the control.
const CHECK_INTERVAL: u32 = 1 << 16;

/// One cyclic summand.
struct Digit {
    order: u32,
    /// A word in the coset that generates it.
    word: Vec<Element>,
}

/// The quotient `N/M` of two codes, which must have fewer than 2^32 elements.
pub(crate) struct CosetSpace {
    ring: Ring,
    length: usize,
    /// The standard generators of the Euclidean dual of `M`.
    checks: Vec<Vec<Element>>,
    /// The standard generators of the syndromes of `N`, each with its pivot and its level.
    syndromes: Vec<(Vec<Element>, usize, usize)>,
    digits: Vec<Digit>,
    /// If the orders are powers of 2, the highest bit of each digit.
    top_bits: Option<u32>,
}

impl CosetSpace {
    /// The cosets of the Euclidean dual of `checks` that meet the span of some words.
    pub fn new(
        checks: &LinearCode,
        words: impl Iterator<Item = Vec<Element>>,
        control: &Control,
    ) -> Result<Self> {
        let ring = checks.ring();
        let form = checks.try_standard_form(control)?;
        let mut space = Self {
            ring: ring.clone(),
            length: checks.length(),
            checks: form.generators().rows().collect(),
            syndromes: Vec::new(),
            digits: Vec::new(),
            top_bits: None,
        };
        if space.checks.is_empty() {
            return Ok(space);
        }
        let syndromes = Matrix::new(ring, space.checks.len(), words.map(|word| space.syndrome(&word)))?;
        let basis = StandardForm::new(syndromes, control)?;
        for ((syndrome, &pivot), &level) in basis.generators().rows().zip(basis.pivots()).zip(basis.levels())
        {
            // Back substitution finds a word with this syndrome on the pivots of the checks.
            let mut word = vec![0; space.length];
            for (row, check) in space.checks.iter().enumerate().rev() {
                let rest = ring.sub(syndrome[row], ring.dot(check, &word));
                word[form.pivots()[row]] = ring.div_gamma(rest, form.levels()[row]);
            }
            space.digits.extend(ring.additive_basis(level).map(|(scalar, order)| Digit {
                order,
                word: word.iter().map(|&a| ring.mul(a, scalar)).collect(),
            }));
            space.syndromes.push((syndrome, pivot, level));
        }
        let top_bits = |bits: u32, digit: &Digit| bits * digit.order + digit.order / 2;
        space.top_bits = (ring.prime() == 2).then(|| space.digits.iter().rev().fold(0, top_bits));
        Ok(space)
    }

    /// The number of cosets.
    pub fn size(&self) -> u32 {
        self.digits.iter().map(|digit| digit.order).product()
    }

    /// The products of a word with the standard generators of the checks.
    pub fn syndrome(&self, word: &[Element]) -> Vec<Element> {
        self.checks.iter().map(|check| self.ring.dot(check, word)).collect()
    }

    /// The number of the coset of a word of `N`.
    pub fn number(&self, word: &[Element]) -> u32 {
        let (ring, mut syndrome) = (&self.ring, self.syndrome(word));
        let (mut number, mut place) = (0, 1);
        for (row, pivot, level) in &self.syndromes {
            let scalar = ring.div_gamma(syndrome[*pivot], *level);
            if scalar != 0 {
                syndrome.iter_mut().zip(row).for_each(|(a, &b)| *a = ring.sub(*a, ring.mul(scalar, b)));
            }
            for (unit, order) in ring.additive_basis(*level) {
                number += scalar / unit % order * place;
                place *= order;
            }
        }
        number
    }

    /// A word in the coset with this number.
    pub fn word(&self, mut number: u32) -> Vec<Element> {
        let (ring, mut word) = (&self.ring, vec![0; self.length]);
        for digit in &self.digits {
            let multiple = number % digit.order;
            number /= digit.order;
            if multiple != 0 {
                word.iter_mut().zip(&digit.word).for_each(|(a, &b)| *a = ring.add(*a, ring.mul(multiple, b)));
            }
        }
        word
    }

    /// The number of the sum of two cosets.
    #[inline]
    pub fn add(&self, mut a: u32, mut b: u32) -> u32 {
        if let Some(top) = self.top_bits {
            return ((a & !top) + (b & !top)) ^ ((a ^ b) & top);
        }
        let (mut sum, mut place) = (0, 1);
        for &Digit { order, .. } in &self.digits {
            sum += (a % order + b % order) % order * place;
            (a, b, place) = (a / order, b / order, place * order);
        }
        sum
    }

    /// The images under a homomorphism of all the combinations of some digits.
    fn images(&self, digits: &[Digit], image: impl Fn(&[Element]) -> u32) -> Vec<u32> {
        let mut images = vec![0];
        for digit in digits {
            let (step, count) = (image(&digit.word), images.len());
            (0..count * (digit.order as usize - 1)).for_each(|i| images.push(self.add(images[i], step)));
        }
        images
    }

    /// Visits the least coset of each orbit of a group that keeps `M` and `N`. A coset that is marked is left out,
    /// and the group must keep the marks.
    pub fn for_each_orbit(
        &self,
        generators: &[MonomialMap],
        mut marks: Vec<bool>,
        control: &Control,
        mut visit: impl FnMut(Vec<Element>) -> Result<()>,
    ) -> Result<()> {
        let (low, high) = self.digits.split_at(self.digits.len() / 2);
        let tables = generators.iter().map(|map| {
            [low, high].map(|digits| self.images(digits, |word| self.number(&map.apply(&self.ring, word))))
        });
        let tables: Vec<_> = tables.collect();
        let split: u32 = low.iter().map(|digit| digit.order).product();
        let (mut pending, mut steps) = (Vec::new(), 0);
        for first in 0..self.size() {
            if std::mem::replace(&mut marks[first as usize], true) {
                continue;
            }
            pending.push(first);
            while let Some(coset) = pending.pop() {
                for [low, high] in &tables {
                    let image = self.add(low[(coset % split) as usize], high[(coset / split) as usize]);
                    pending.extend((!std::mem::replace(&mut marks[image as usize], true)).then_some(image));
                }
                steps += 1;
                if steps % CHECK_INTERVAL == 0 {
                    control.check()?;
                }
            }
            control.check()?;
            visit(self.word(first))?;
        }
        Ok(())
    }

    /// Marks the cosets that have a word lighter than `bound`. `N` must be the whole space.
    pub fn lighter_than(&self, bound: u64, metric: Metric, control: &Control) -> Result<Vec<bool>> {
        let bound = bound.min(u8::MAX.into()) as u8;
        let mut weights = vec![bound; self.size() as usize];
        weights[0] = 0;
        let mut word = vec![0; self.length];
        // After each round, the weights are the least on the coordinates so far.
        for coordinate in 0..self.length {
            let before = weights.clone();
            for a in (1..self.ring.size()).filter(|&a| metric.weight(&self.ring, a) < bound.into()) {
                control.check()?;
                word[coordinate] = a;
                let (step, weight) = (self.number(&word), metric.weight(&self.ring, a) as u8);
                for (coset, &known) in (0..).zip(&before).filter(|(_, known)| **known < bound - weight) {
                    let target = &mut weights[self.add(coset, step) as usize];
                    *target = (known + weight).min(*target);
                }
            }
            word[coordinate] = 0;
        }
        Ok(weights.into_iter().map(|weight| weight < bound).collect())
    }
}
