//! The vector kernels, and the only `unsafe` code in the project.

mod choice;
mod histogram;
mod minimum;
mod nibbles;
mod overlap;
mod rows;

pub(crate) mod carryless;

pub(crate) use choice::Kernel;
pub(crate) use histogram::{ByteHistogram, HistogramCosts, compress, coset_histogram};
pub(crate) use minimum::BitStrings;
pub(crate) use overlap::Lags;
pub(crate) use rows::{PackedRows, add_planes, vectorized};
