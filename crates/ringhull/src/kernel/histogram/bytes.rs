//! Histograms of bytes that lie near their mean.

use super::limits::MAX_BYTE_GROUPS;
use crate::kernel::choice::{InstructionSet, Kernel};

/// The band reaches at least this many standard deviations from the mean. About one byte in 700 is outside that.
const BAND_DEVIATIONS: f64 = 3.2;
/// This many bytes are counted one by one, to place the band.
const SAMPLE: usize = 1024;

pub(crate) struct ByteHistogram {
    pub counts: [u64; 256],
    /// The first value of the band, and its number of groups of eight values.
    band: Option<(u8, usize)>,
}

impl ByteHistogram {
    pub fn new() -> Self {
        Self { counts: [0; 256], band: None }
    }

    fn count_each(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.counts[usize::from(byte)] += 1);
    }

    pub fn add(&mut self, kernel: Kernel, mut bytes: &[u8]) {
        if self.band.is_none() {
            let sample;
            (sample, bytes) = bytes.split_at(SAMPLE.min(bytes.len()));
            self.count_each(sample);
            let moment = |power| {
                (0u64..).zip(self.counts).map(|(byte, count)| byte.pow(power) * count).sum::<u64>() as f64
            };
            let mean = moment(1) / moment(0);
            let groups = ((BAND_DEVIATIONS * (moment(2) / moment(0) - mean * mean).sqrt() / 4.0).ceil()
                as usize)
                .max(1);
            self.band = Some(((mean + 1.0 - 4.0 * groups as f64) as u8, groups));
        }
        let rest =
            match (kernel.instruction_set(), self.band.filter(|&(_, groups)| groups <= MAX_BYTE_GROUPS)) {
                #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
                (InstructionSet::Vector128, Some((least, groups))) => {
                    super::vector128::byte_band(bytes, least, groups, &mut self.counts)
                }
                // SAFETY: a `Kernel` exists only for an instruction set that this CPU has.
                #[cfg(target_arch = "x86_64")]
                (InstructionSet::Avx2, Some((least, groups))) => unsafe {
                    super::x86::avx2::byte_band(bytes, least, groups, &mut self.counts)
                },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                (InstructionSet::Avx512, Some((least, groups))) => unsafe {
                    super::x86::avx512::byte_band(bytes, least, groups, &mut self.counts)
                },
                (InstructionSet::Portable, _) | (_, None) => bytes,
            };
        self.count_each(rest);
    }
}
