//! Weight histograms of cosets of binary codes, and histograms of bytes.
//!
//! A word of `length` bits is `length.div_ceil(64)` limbs, and a list of words is stored flat.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod band;
mod bytes;
mod cost;
mod limits;
mod scalar;
#[cfg(test)]
mod tests;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod vector;
#[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
mod vector128;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use self::bytes::ByteHistogram;
pub(crate) use self::cost::HistogramCosts;
use self::scalar::{compress_with, extract_bits, scalar_histogram};
use super::Kernel;
use super::choice::InstructionSet;

/// Adds to `counts[w]` the number of sums `offset + (a subset of rows)` that have weight `w`.
pub(crate) fn coset_histogram(
    kernel: Kernel,
    length: usize,
    offset: &[u64],
    rows: &[u64],
    counts: &mut [u64],
) {
    assert!(!offset.is_empty() && rows.len().is_multiple_of(offset.len()) && counts.len() > length);
    match kernel.instruction_set() {
        InstructionSet::Portable => scalar_histogram(offset, rows, counts),
        #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
        InstructionSet::Vector128 => vector128::histogram(length, offset, rows, counts),
        // SAFETY: a `Kernel` exists only for an instruction set that this CPU has.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => unsafe { x86::avx2::histogram(length, offset, rows, counts) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => unsafe { x86::avx512::histogram(length, offset, rows, counts) },
    }
}

/// Packs the bits of each word that `keep` marks into the next `width` limbs of `packed`, which must be zero.
pub(crate) fn compress(kernel: Kernel, words: &[u64], keep: &[u64], width: usize, packed: &mut [u64]) {
    match kernel.instruction_set() {
        // SAFETY: both of these kernels exist only if the CPU has BMI2.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 | InstructionSet::Avx512 => unsafe { x86::compress(words, keep, width, packed) },
        _ => compress_with(words, keep, width, packed, extract_bits),
    }
}
