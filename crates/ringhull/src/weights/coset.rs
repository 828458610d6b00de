//! The weights of a coset of a punctured binary code: from its words, or from those of the dual code.

use smallvec::SmallVec;

use super::work::{TASK_COST, Work, check_cost};
use crate::control::{Share, run_tasks};
use crate::error::Result;
use crate::kernel::{HistogramCosts, Kernel, compress, coset_histogram, vectorized};

/// Below this dimension a walk is quicker than building the dual.
const LEAST_DIMENSION_FOR_DUAL: usize = 9;
/// Clearing the buffers of a coset, and adding its histogram to the counts. Costs are in nanoseconds.
const COSET_COST: f64 = 400.0;
/// Puncturing one limb of the rows, and reading the 64 more counters that it needs.
const COSET_LIMB_COST: f64 = 60.0;
/// A coset that is split into tasks keeps at least this many rows in each, to fill the vectors.
const MIN_TASK_ROWS: usize = 8;

/// A coset, with its rows in reduced echelon form and its offset zero at their pivots.
#[derive(Default)]
pub(super) struct BinaryCoset {
    length: usize,
    width: usize,
    /// The rows, of which the first `pivots.len()` are independent, and then the offset.
    words: Vec<u64>,
    pivots: Vec<usize>,
    keep: Vec<u64>,
    histogram: Vec<u64>,
}

/// The nanoseconds that a coset takes apart from its histogram.
pub(super) fn setup_cost(rows: usize, width: usize) -> f64 {
    // The elimination takes about a nanosecond for each pair of rows and each limb.
    COSET_COST + width as f64 * (COSET_LIMB_COST + (rows * rows) as f64)
}

impl BinaryCoset {
    /// Becomes the coset of `offset` by the span of `rows`, on those of `length` coordinates that `drop` leaves.
    pub fn load(&mut self, kernel: Kernel, rows: &[u64], offset: &[u64], drop: &[u64], length: usize) {
        let kept = |(i, limb): (usize, &u64)| !limb & u64::MAX >> (64 * (i + 1)).saturating_sub(length);
        self.keep.clear();
        self.keep.extend(drop.iter().enumerate().map(kept));
        self.length = self.keep.iter().map(|limb| limb.count_ones() as usize).sum();
        self.width = self.length.div_ceil(64).max(1);
        let end = rows.len() / drop.len() * self.width;
        self.words.clear();
        self.words.resize(end + self.width, 0);
        compress(kernel, rows, &self.keep, self.width, &mut self.words[..end]);
        compress(kernel, offset, &self.keep, self.width, &mut self.words[end..]);
        self.pivots.clear();
        vectorized(
            kernel,
            #[inline(always)]
            || match self.width {
                1 => reduce(&mut self.words, &mut [0], &mut self.pivots),
                2 => reduce(&mut self.words, &mut [0; 2], &mut self.pivots),
                width => reduce(&mut self.words, &mut vec![0; width], &mut self.pivots),
            },
        );
    }

    pub fn length(&self) -> usize {
        self.length
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    pub fn uses_dual(&self) -> bool {
        self.rank() >= LEAST_DIMENSION_FOR_DUAL && self.length - self.rank() < self.rank()
    }

    /// The cost of [`count`](Self::count), past the setup.
    pub fn cost(&self, costs: HistogramCosts) -> f64 {
        let dimension = if self.uses_dual() { self.length - self.rank() } else { self.rank() };
        costs.of_coset(self.length, dimension)
    }

    /// Visits weights with their counts in the coset. If it [`uses_dual`](Self::uses_dual), they are the counts
    /// in the dual, each word signed by its inner product with the offset. A long count reports `cost` as done.
    /// The number of shares must be a power of two.
    pub fn count(
        &mut self,
        kernel: Kernel,
        work: &Work,
        share: Share,
        cost: f64,
        mut visit: impl FnMut(u64, i128),
    ) -> Result<()> {
        let mut histogram = std::mem::take(&mut self.histogram);
        let mut walk = |offset: &[u64], rows: &[u64], sign: i128, cost: f64| {
            // The last rows tell the shares apart. If there are too few, the first share has all words.
            let cut = rows.len().checked_sub(share.count.ilog2() as usize * self.width);
            let (rows, last) = rows.split_at(cut.unwrap_or(rows.len()));
            if cut.is_none() && share.index > 0 {
                return Ok(());
            }
            let offset = &with_rows(offset, last, share.index);
            histogram.resize(self.length + 1, 0);
            self.walk(kernel, offset, rows, work, cost, &mut histogram)?;
            for (weight, count) in (0..).zip(&mut histogram).filter(|(_, count)| **count != 0) {
                visit(weight, sign * i128::from(std::mem::take(count)));
            }
            Ok(())
        };
        if self.uses_dual() {
            let (orthogonal, other) = self.dual();
            let cost = if other.is_some() { cost / 2.0 } else { cost };
            walk(&vec![0; self.width], &orthogonal, 1, cost)?;
            other.map_or(Ok(()), |other| walk(&other, &orthogonal, -1, cost))?;
        } else {
            walk(self.offset(), &self.words[..self.rank() * self.width], 1, cost)?;
        }
        self.histogram = histogram;
        Ok(())
    }

    fn offset(&self) -> &[u64] {
        &self.words[self.words.len() - self.width..]
    }

    /// A basis of the words of the dual that are orthogonal to the offset, and one that is not, if there is one.
    /// The coordinates are permuted, pivots first.
    fn dual(&self) -> (Vec<u64>, Option<Vec<u64>>) {
        let rank = self.rank();
        let width = self.width;
        let bit = |word: &[u64], j: usize| word[j / 64] >> (j % 64) & 1;
        let mut is_pivot = vec![0u64; width];
        self.pivots.iter().for_each(|j| is_pivot[j / 64] |= 1 << (j % 64));
        let mut rows = Vec::with_capacity((self.length - rank) * width);
        let mut other: Option<Vec<u64>> = None;
        for (position, column) in (rank..).zip((0..self.length).filter(|&j| bit(&is_pivot, j) == 0)) {
            let start = rows.len();
            rows.resize(start + width, 0);
            for (limb, words) in rows[start..].iter_mut().zip(self.words[..rank * width].chunks(64 * width)) {
                *limb = words.chunks_exact(width).rev().fold(0, |bits, word| bits << 1 | bit(word, column));
            }
            rows[start + position / 64] |= 1 << (position % 64);
            match &other {
                _ if bit(self.offset(), column) == 0 => {}
                Some(other) => xor(&mut rows[start..], other),
                None => other = Some(rows.split_off(start)),
            }
        }
        (rows, other)
    }

    fn walk(
        &self,
        kernel: Kernel,
        offset: &[u64],
        rows: &[u64],
        work: &Work,
        cost: f64,
        histogram: &mut [u64],
    ) -> Result<()> {
        let dimension = rows.len() / self.width;
        let too_costly = |rows| HistogramCosts::of(kernel).of_coset(self.length, rows) > TASK_COST;
        if !too_costly(dimension) {
            coset_histogram(kernel, self.length, offset, rows, histogram);
            return Ok(());
        }
        let most = (MIN_TASK_ROWS..dimension).find(|&rows| too_costly(rows)).unwrap_or(dimension);
        // A rare coset can be far larger than the sample on which the estimate was based.
        check_cost(HistogramCosts::of(kernel).of_coset(self.length, dimension), true)?;
        let (inner, outer) = rows.split_at(most * self.width);
        let pieces = 1u64 << (dimension - most);
        let parts = run_tasks(pieces, Vec::new, |counters, piece| {
            let offset = with_rows(offset, outer, piece);
            counters.resize(self.length + 1, 0);
            coset_histogram(kernel, self.length, &offset, inner, counters);
            work.advance(cost / pieces as f64)
        })?;
        for part in parts {
            histogram.iter_mut().zip(part).for_each(|(sum, count)| *sum += count);
        }
        // The caller reports its whole task.
        work.advance(-cost)
    }
}

/// A word plus the rows whose bits are set in `subset`.
fn with_rows(word: &[u64], rows: &[u64], subset: u64) -> SmallVec<[u64; 4]> {
    let mut sum = SmallVec::from_slice(word);
    for (_, row) in rows.chunks(word.len()).enumerate().filter(|(i, _)| subset >> i & 1 == 1) {
        xor(&mut sum, row);
    }
    sum
}

#[inline(always)]
fn xor(word: &mut [u64], other: &[u64]) {
    word.iter_mut().zip(other).for_each(|(limb, other)| *limb ^= other);
}

/// Gauss-Jordan elimination. The last word is reduced, but gives no pivot.
#[inline(always)]
fn reduce(words: &mut [u64], row: &mut [u64], pivots: &mut Vec<usize>) {
    let width = row.len();
    for index in 0..words.len() / width - 1 {
        row.copy_from_slice(&words[index * width..][..width]);
        let Some(limb) = row.iter().position(|&limb| limb != 0) else { continue };
        let shift = row[limb].trailing_zeros();
        for word in words.chunks_exact_mut(width) {
            let mask = (word[limb] >> shift & 1).wrapping_neg();
            word.iter_mut().zip(&*row).for_each(|(limb, other)| *limb ^= other & mask);
        }
        words[pivots.len() * width..][..width].copy_from_slice(row);
        pivots.push(64 * limb + shift as usize);
    }
}
