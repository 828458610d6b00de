//! Where the band kernels apply.

/// Up to this length a band of 16 weights of one parity reaches 3.5 standard deviations from the mean.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
pub(super) const NARROW_BAND_LENGTH: usize = 84;
/// Up to this length a band of 32 nearly does, and no weight outside it equals one inside modulo 256.
pub(super) const WIDE_BAND_LENGTH: usize = 384;

/// A band of bytes has at most this many groups of eight values. Beyond that, counters in memory are as fast.
pub(super) const MAX_BYTE_GROUPS: usize = 8;
