//! Invariants of coordinates, from a table of all words. They reject most children before any canonical form.

use crate::equivalence::Units;
use crate::linear::LinearCode;
use crate::ring::Element;

/// Larger codes get no table.
pub(super) const MAX_WORDS: f64 = (1 << 16) as f64;

/// Sums in a ring Z_m up to this size cannot overflow, so they are taken in vectors.
const MAX_SMALL_RING: u32 = 1 << 30;

/// Odd numbers with no pattern. A change to them changes the units of a classification.
const MULTIPLIERS: [u16; 3] = [0x9e37, 0x6f4b, 0xb5a9];

/// The score of a coordinate is a hash of how its entries meet the words of each composition.
pub(super) struct Scores<'a> {
    units: &'a Units,
    /// Each word is one sum of multiples of these: a standard generator, a scalar and the order of their product.
    basis: Vec<(usize, Element, u32)>,
    /// For each coordinate and each word, a label of what the scalars leave of the entry.
    columns: Vec<Vec<u16>>,
    /// For each word, the sum of its labels.
    sums: Vec<u16>,
}

impl<'a> Scores<'a> {
    pub fn new(code: &LinearCode, units: &'a Units) -> Self {
        let form = code.standard_form();
        let basis = form.levels().iter().enumerate().flat_map(|(row, &level)| {
            units.ring.additive_basis(level).map(move |(scalar, order)| (row, scalar, order))
        });
        let mut scores = Self { units, basis: basis.collect(), columns: Vec::new(), sums: Vec::new() };
        let column = |j| Vec::from_iter((0..form.levels().len()).map(|row| form.generators().entry(row, j)));
        scores.columns = (0..code.length()).map(|j| scores.labels(&column(j))).collect();
        scores.sums = vec![0; scores.columns[0].len()];
        for labels in &scores.columns {
            scores.sums.iter_mut().zip(labels).for_each(|(sum, &label)| *sum = sum.wrapping_add(label));
        }
        scores
    }

    /// The labels of all words at a coordinate where the standard generators have these entries.
    fn labels(&self, column: &[Element]) -> Vec<u16> {
        let ring = &self.units.ring;
        let mut entries = vec![0; self.basis.iter().map(|&(_, _, order)| order as usize).product()];
        let mut count = 1;
        for &(row, scalar, order) in &self.basis {
            let (known, rest) = entries.split_at_mut(count);
            for (multiple, block) in (1..order).zip(rest.chunks_mut(count)) {
                let step = ring.mul(ring.mul(multiple, scalar), column[row]);
                match ring.characteristic() {
                    2 => block.iter_mut().zip(&*known).for_each(|(sum, a)| *sum = a ^ step),
                    size @ ..=MAX_SMALL_RING if ring.is_integers_mod() => {
                        let reduced = |sum: Element| sum.min(sum.wrapping_sub(size));
                        block
                            .iter_mut()
                            .zip(&*known)
                            .for_each(|(sum, a)| *sum = reduced(a.wrapping_add(step)));
                    }
                    _ => block.iter_mut().zip(&*known).for_each(|(sum, &a)| *sum = ring.add(a, step)),
                }
            }
            count *= order as usize;
        }
        if ring.is_field() && self.units.order() == ring.unit_count() {
            entries.iter_mut().for_each(|a| *a = u32::from(*a != 0));
        } else if self.units.order() > 1 {
            entries.iter_mut().for_each(|a| *a = self.units.label(*a));
        }
        entries
            .into_iter()
            .map(|a| (a as u16).wrapping_mul(a as u16 | 1).wrapping_mul(MULTIPLIERS[0]))
            .collect()
    }

    /// The coordinates among `eligible` that have the score of the last one, or `None` if one has a higher score.
    /// With a `column`, the code is taken to end with one more coordinate.
    pub fn ties(
        &self,
        column: Option<&[Element]>,
        eligible: impl Iterator<Item = usize>,
    ) -> Option<Vec<usize>> {
        let added = column.map(|column| self.labels(column));
        let mut hashes = self.sums.clone();
        for (hash, &label) in hashes.iter_mut().zip(added.iter().flatten()) {
            *hash = hash.wrapping_add(label);
        }
        for hash in &mut hashes {
            let mixed = hash.wrapping_mul(MULTIPLIERS[1]);
            *hash = (mixed ^ mixed >> 7).wrapping_mul(MULTIPLIERS[2]);
        }
        let score = |labels: &Vec<u16>| {
            labels
                .iter()
                .zip(&hashes)
                .fold(0u16, |sum, (&label, &hash)| sum.wrapping_add(label.wrapping_mul(hash)))
        };
        let own = score(added.as_ref().or(self.columns.last())?);
        let mut ties = Vec::new();
        for coordinate in eligible {
            match score(&self.columns[coordinate]) {
                other if other > own => return None,
                other => ties.extend((other == own).then_some(coordinate)),
            }
        }
        Some(ties)
    }
}
