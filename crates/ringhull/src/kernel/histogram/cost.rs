//! The time that a histogram of a coset takes.

use super::limits::WIDE_BAND_LENGTH;
use crate::kernel::choice::{InstructionSet, Kernel};

/// A coset with fewer rows is too small for the band kernel.
const MIN_BAND_ROWS: usize = 11;

/// The time of one method of counting, in nanoseconds.
#[derive(Clone, Copy, Debug)]
struct Cost {
    setup_per_limb: f64,
    per_word: f64,
    per_limb: f64,
}

/// The costs of one kernel. Those for x86 were measured on Zen 4.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HistogramCosts {
    /// Increments one counter in memory for each word.
    plain: Cost,
    /// First sorts the coordinates into classes, and then keeps its counters in vectors.
    band: Option<Cost>,
}

impl HistogramCosts {
    /// Those of AVX2. A job that must be planned alike on every machine takes these.
    pub const TYPICAL: Self =
        Self::with_vectors(0.2, Cost { setup_per_limb: 500.0, per_word: 0.04, per_limb: 0.08 });

    const fn with_vectors(per_limb: f64, band: Cost) -> Self {
        Self { plain: Cost { setup_per_limb: 0.0, per_word: 0.6, per_limb }, band: Some(band) }
    }

    pub fn of(kernel: Kernel) -> Self {
        match kernel.instruction_set() {
            InstructionSet::Portable => {
                Self { plain: Cost { setup_per_limb: 0.0, per_word: 0.5, per_limb: 0.9 }, band: None }
            }
            // Not measured: vectors of half the width, and a setup with no instruction that extracts bits.
            #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
            InstructionSet::Vector128 => {
                Self::with_vectors(0.4, Cost { setup_per_limb: 2000.0, per_word: 0.08, per_limb: 0.1 })
            }
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => Self::TYPICAL,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => {
                Self::with_vectors(0.08, Cost { setup_per_limb: 500.0, per_word: 0.02, per_limb: 0.035 })
            }
        }
    }

    /// About how many nanoseconds [`coset_histogram`](super::coset_histogram) takes with this number of rows.
    pub fn of_coset(self, length: usize, rows: usize) -> f64 {
        let width = length.div_ceil(64) as f64;
        let cost =
            self.band.filter(|_| rows >= MIN_BAND_ROWS && length <= WIDE_BAND_LENGTH).unwrap_or(self.plain);
        cost.setup_per_limb * width + (cost.per_word + cost.per_limb * width) * (rows as f64).exp2()
    }
}
