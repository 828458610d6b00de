//! The storage, and operations on single rows.

use super::{add_planes, mask, scale_planes};

/// Each bit of half a word.
const MASKS: [u32; 32] = {
    let (mut masks, mut bit) = ([0; 32], 0);
    while bit < 32 {
        (masks[bit], bit) = (1 << bit, bit + 1);
    }
    masks
};

/// A matrix over GF(2) (one bit plane) or Z4 (two). A row is its low plane, then its high plane.
///
/// Bits past the last column are always zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct PackedRows {
    pub(super) planes: usize,
    /// Words in one plane of one row; at least 1.
    pub(super) words: usize,
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) data: Vec<u64>,
}

impl PackedRows {
    pub fn zero(planes: usize, rows: usize, columns: usize) -> Self {
        let words = columns.div_ceil(64).max(1);
        Self { planes, words, rows, columns, data: vec![0; rows * planes * words] }
    }

    pub fn row_count(&self) -> usize {
        self.rows
    }

    pub fn column_count(&self) -> usize {
        self.columns
    }

    pub(super) fn stride(&self) -> usize {
        self.planes * self.words
    }

    pub(super) fn line(&self, row: usize) -> &[u64] {
        &self.data[row * self.stride()..][..self.stride()]
    }

    pub(super) fn line_mut(&mut self, row: usize) -> &mut [u64] {
        let stride = self.stride();
        &mut self.data[row * stride..][..stride]
    }

    /// The low and the high plane of a row. Over GF(2) the second is empty.
    pub fn bit_planes(&self, row: usize) -> (&[u64], &[u64]) {
        self.line(row).split_at(self.words)
    }

    fn bit_planes_mut(&mut self, row: usize) -> (&mut [u64], &mut [u64]) {
        let words = self.words;
        self.line_mut(row).split_at_mut(words)
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> u32 {
        let (low, high) = self.bit_planes(row);
        let bit = |plane: &[u64]| plane.get(column / 64).map_or(0, |word| (word >> (column % 64)) as u32 & 1);
        bit(low) | bit(high) << 1
    }

    pub fn set(&mut self, row: usize, column: usize, value: u32) {
        let (low, high) = self.bit_planes_mut(row);
        for (plane, bit) in [(low, value & 1), (high, value >> 1)] {
            if let Some(word) = plane.get_mut(column / 64) {
                *word = *word & !(1 << (column % 64)) | u64::from(bit) << (column % 64);
            }
        }
    }

    pub fn row(&self, row: usize) -> Vec<u32> {
        let mut entries = vec![0; self.columns];
        for (shift, plane) in self.line(row).chunks(self.words).enumerate() {
            for (chunk, word) in entries.chunks_mut(64).zip(plane) {
                // Constant masks let the compiler use vectors, which shifts by a variable would not.
                for (chunk, half) in chunk.chunks_mut(32).zip([*word as u32, (word >> 32) as u32]) {
                    for (entry, mask) in chunk.iter_mut().zip(&MASKS) {
                        *entry |= if half & mask != 0 { 1 << (shift & 1) } else { 0 };
                    }
                }
            }
        }
        entries
    }

    pub fn push(&mut self, entries: &[u32]) {
        self.resize(self.rows + 1);
        let words = self.words;
        for (shift, plane) in self.line_mut(self.rows - 1).chunks_mut(words).enumerate() {
            for (chunk, word) in entries.chunks(64).zip(plane) {
                let half = |chunk: &[u32]| {
                    chunk
                        .iter()
                        .zip(&MASKS)
                        .fold(0, |half, (a, mask)| half | mask & (a >> (shift & 1) & 1).wrapping_neg())
                };
                *word = chunk.chunks(32).rev().fold(0, |word, chunk| word << 32 | u64::from(half(chunk)));
            }
        }
    }

    /// Drops rows from the end, or adds zero rows there.
    pub fn resize(&mut self, rows: usize) {
        self.data.resize(rows * self.stride(), 0);
        self.rows = rows;
    }

    pub fn push_copy(&mut self, row: usize) {
        self.data.extend_from_within(row * self.stride()..(row + 1) * self.stride());
        self.rows += 1;
    }

    pub fn push_from(&mut self, other: &Self, row: usize) {
        self.data.extend_from_slice(other.line(row));
        self.rows += 1;
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        if a != b {
            let stride = self.stride();
            let (before, after) = self.data.split_at_mut(a.max(b) * stride);
            before[a.min(b) * stride..][..stride].swap_with_slice(&mut after[..stride]);
        }
    }

    pub fn is_zero_row(&self, row: usize) -> bool {
        self.line(row).iter().all(|&word| word == 0)
    }

    pub fn scale(&mut self, row: usize, factor: u32) {
        let factor = (mask(factor.into(), 0), mask(factor.into(), 1));
        let (low, high) = self.bit_planes_mut(row);
        if high.is_empty() {
            low.iter_mut().for_each(|word| *word &= factor.0);
        }
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = scale_planes((*low, *high), factor);
        }
    }

    /// Divides a row over Z4 by `2^level`, where `level` is 0 or 1.
    pub fn divide(&mut self, row: usize, level: usize) {
        if level > 0 {
            let (low, high) = self.bit_planes_mut(row);
            low.copy_from_slice(high);
            high.fill(0);
        }
    }

    /// Adds `factor` times a row of `other`.
    pub fn add_multiple(&mut self, row: usize, factor: u32, other: &Self, source: usize) {
        let factor = (mask(factor.into(), 0), mask(factor.into(), 1));
        let (low, high) = self.bit_planes_mut(row);
        let term = other.bit_planes(source);
        if high.is_empty() {
            low.iter_mut().zip(term.0).for_each(|(word, term)| *word ^= term & factor.0);
        }
        for ((low, high), (&a, &b)) in low.iter_mut().zip(high).zip(term.0.iter().zip(term.1)) {
            (*low, *high) = add_planes((*low, *high), scale_planes((a, b), factor));
        }
    }

    /// The 64 columns from `start`, a multiple of 64, followed by zeros up to `columns`.
    pub fn strip(&self, start: usize, columns: usize) -> Self {
        let mut strip = Self::zero(self.planes, self.rows, columns);
        for (to, from) in strip.data.chunks_exact_mut(strip.words).zip(self.data.chunks_exact(self.words)) {
            to[0] = from[start / 64];
        }
        strip
    }

    /// The matrix modulo 2.
    pub fn residue(&self) -> Self {
        let data = self.data.chunks_exact(self.stride()).flat_map(|line| &line[..self.words]);
        Self { planes: 1, data: data.copied().collect(), ..*self }
    }

    /// Over GF(2), multiplies every row entry by entry with a row of `other`.
    pub fn mask_rows(&mut self, other: &Self, source: usize) {
        for line in self.data.chunks_exact_mut(self.words) {
            line.iter_mut().zip(other.line(source)).for_each(|(word, keep)| *word &= keep);
        }
    }
}
