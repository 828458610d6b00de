//! Finds the bit strings of a table that are near a given one.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use std::sync::OnceLock;

#[cfg(target_arch = "x86_64")]
use super::choice::InstructionSet;
use super::nibbles::{FILTER_BLOCK, NibbleFilter, filtered_radii};
use super::{Kernel, vectorized};

/// Strings are compared this many at a time, with one branch for all of them.
const BLOCK: usize = 32;

/// The same 64 bits of each string of a block.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([u64; BLOCK]);

/// Bit strings of one length, laid out for vector loads.
pub(crate) struct BitStrings {
    width: usize,
    count: usize,
    lanes: Vec<Lanes>,
    /// The [radii](filtered_radii) for which the filter is used. It is built when it is first needed.
    filtered_radii: Vec<u64>,
    filter: OnceLock<NibbleFilter>,
}

impl BitStrings {
    /// An empty table for strings of `width >= 1` words.
    pub fn with_capacity(width: usize, capacity: usize) -> Self {
        let lanes = Vec::with_capacity(capacity.div_ceil(BLOCK) * width);
        Self { width, count: 0, lanes, filtered_radii: Vec::new(), filter: OnceLock::new() }
    }

    /// Removes the strings of a table that has no filter.
    pub fn clear(&mut self) {
        self.count = 0;
        self.lanes.clear();
    }

    /// Announces that the table is complete, that its strings have this many bits which look random, and that it will
    /// be searched often enough to repay a filter.
    pub fn use_filter(&mut self, kernel: Kernel, bits: usize) {
        // Counting bits in vectors of that width is as fast as the filter.
        #[cfg(target_arch = "x86_64")]
        if kernel.instruction_set() == InstructionSet::Avx512 {
            return;
        }
        let _ = kernel;
        self.filtered_radii = filtered_radii(bits);
    }

    #[inline]
    pub fn push(&mut self, string: &[u64]) {
        let first = self.count / BLOCK * self.width;
        let lane = self.count % BLOCK;
        if lane == 0 {
            self.lanes.resize(first + self.width, Lanes([0; BLOCK]));
        }
        self.lanes[first..].iter_mut().zip(string).for_each(|(lanes, &word)| lanes.0[lane] = word);
        self.count += 1;
    }

    /// Appends to `hits` the index of each of the first `count` strings within distance `radius` of `centre`.
    #[inline]
    pub fn near(&self, kernel: Kernel, count: usize, centre: &[u64], radius: u64, hits: &mut Vec<usize>) {
        let limbs = self
            .filtered_radii
            .iter()
            .position(|&limit| radius < limit)
            .filter(|_| count >= FILTER_BLOCK / 4);
        let Some(last_limb) = limbs else { return self.scan(kernel, 0, count, centre, radius, hits) };
        let filter = self.filter.get_or_init(|| {
            let limb_of =
                |string: usize, limb: usize| self.lanes[string / BLOCK * self.width + limb].0[string % BLOCK];
            NibbleFilter::new(self.count, self.filtered_radii.len(), limb_of)
        });
        let mut scan =
            |block: usize| self.scan(kernel, block, BLOCK.min(count - block * BLOCK), centre, radius, hits);
        vectorized(
            kernel,
            #[inline(always)]
            || filter.candidates(count, &centre[..=last_limb], radius, &mut scan),
        );
    }

    /// The same with no filter, for `count` strings from the start of a block.
    #[inline]
    fn scan(
        &self,
        kernel: Kernel,
        block: usize,
        count: usize,
        centre: &[u64],
        radius: u64,
        hits: &mut Vec<usize>,
    ) {
        let lanes = &self.lanes[block * self.width..][..count.div_ceil(BLOCK) * self.width];
        let earlier = hits.len();
        // No distance reaches this, and it keeps the comparisons within signed 32-bit lanes.
        let radius = radius.min(i32::MAX as u64 - 1);
        match kernel.instruction_set() {
            // SAFETY: a `Kernel` exists only for an instruction set that this CPU has.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { scan_avx2(lanes, count, centre, radius, hits) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { scan_avx512(lanes, count, centre, radius, hits) },
            _ => scan(lanes, count, centre, radius, hits, near_portable),
        }
        hits[earlier..].iter_mut().for_each(|hit| *hit += block * BLOCK);
    }
}

/// `near` gives a bit for each string of one block that is within the radius.
#[inline(always)]
fn scan(
    lanes: &[Lanes],
    count: usize,
    centre: &[u64],
    radius: u64,
    hits: &mut Vec<usize>,
    near: impl Fn(&[Lanes], &[u64], u64) -> u32,
) {
    // Each arm unrolls the loop over a string's words for its width.
    macro_rules! each_block {
        ($width:expr) => {{
            let centre = &centre[..$width];
            for (block, lanes) in lanes.chunks_exact($width).enumerate() {
                let mask = near(lanes, centre, radius);
                if mask != 0 {
                    push_hits(block, mask, count, hits);
                }
            }
        }};
    }
    match centre.len() {
        1 => each_block!(1),
        2 => each_block!(2),
        width => each_block!(width),
    }
}

#[inline(always)]
fn push_hits(block: usize, mut mask: u32, count: usize, hits: &mut Vec<usize>) {
    while mask != 0 {
        let index = block * BLOCK + mask.trailing_zeros() as usize;
        if index < count {
            hits.push(index);
        }
        mask &= mask - 1;
    }
}

#[inline(always)]
fn near_portable(block: &[Lanes], centre: &[u64], radius: u64) -> u32 {
    // A sum turns negative when it passes the radius, so one AND tells whether all have.
    let mut sums = [radius as i64; BLOCK];
    for (lanes, &word) in block.iter().zip(centre) {
        for (sum, &lane) in sums.iter_mut().zip(&lanes.0) {
            *sum = sum.wrapping_sub((lane ^ word).count_ones().into());
        }
    }
    if sums.iter().fold(-1, |all, sum| all & sum) < 0 {
        return 0;
    }
    sums.iter().rev().fold(0, |mask, &sum| mask << 1 | u32::from(sum >= 0))
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1")]
fn scan_avx2(lanes: &[Lanes], count: usize, centre: &[u64], radius: u64, hits: &mut Vec<usize>) {
    scan(lanes, count, centre, radius, hits, |block, centre, radius| {
        // The sum of absolute differences of 4 + ones(low nibble) and 4 - ones(high nibble) adds both up.
        let ones = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
        let four = _mm256_set1_epi8(4);
        let nibble = _mm256_set1_epi8(15);
        let above = _mm256_add_epi8(four, ones);
        let below = _mm256_sub_epi8(four, ones);
        let mut sums = [_mm256_setzero_si256(); BLOCK / 4];
        for (lanes, &word) in block.iter().zip(centre) {
            // SAFETY: both types are 256 bytes in which any bits are valid.
            let vectors = unsafe { std::mem::transmute::<Lanes, [__m256i; BLOCK / 4]>(*lanes) };
            for (sum, vector) in sums.iter_mut().zip(vectors) {
                let bits = _mm256_xor_si256(vector, _mm256_set1_epi64x(word as i64));
                let low = _mm256_shuffle_epi8(above, _mm256_and_si256(bits, nibble));
                let high = _mm256_shuffle_epi8(below, _mm256_and_si256(_mm256_srli_epi16::<4>(bits), nibble));
                *sum = _mm256_add_epi64(*sum, _mm256_sad_epu8(low, high));
            }
        }
        let past = _mm256_set1_epi64x(radius as i64 + 1);
        let within = |sum| _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(past, sum))) as u32;
        if within(sums[1..].iter().fold(sums[0], |least, &sum| _mm256_min_epu32(least, sum))) == 0 {
            return 0;
        }
        sums.iter().rev().fold(0, |mask, &sum| mask << 4 | within(sum))
    });
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vpopcntdq,bmi1")]
fn scan_avx512(lanes: &[Lanes], count: usize, centre: &[u64], radius: u64, hits: &mut Vec<usize>) {
    scan(lanes, count, centre, radius, hits, |block, centre, radius| {
        let mut sums = [_mm512_setzero_si512(); BLOCK / 8];
        for (lanes, &word) in block.iter().zip(centre) {
            // SAFETY: both types are 256 bytes in which any bits are valid.
            let vectors = unsafe { std::mem::transmute::<Lanes, [__m512i; BLOCK / 8]>(*lanes) };
            for (sum, vector) in sums.iter_mut().zip(vectors) {
                let bits = _mm512_xor_si512(vector, _mm512_set1_epi64(word as i64));
                *sum = _mm512_add_epi64(*sum, _mm512_popcnt_epi64(bits));
            }
        }
        let within = |sum| u32::from(_mm512_cmple_epu64_mask(sum, _mm512_set1_epi64(radius as i64)));
        let [a, b, c, d] = sums;
        if within(_mm512_min_epu32(_mm512_min_epu32(a, b), _mm512_min_epu32(c, d))) == 0 {
            return 0;
        }
        within(a) | within(b) << 8 | within(c) << 16 | within(d) << 24
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn every_kernel_finds_exactly_the_near_strings() {
        let mut random = Random::new(1);
        for width in [1, 2, 3, 9] {
            let strings: Vec<Vec<u64>> =
                (0..200).map(|_| (0..width).map(|_| random.next_u64()).collect()).collect();
            let mut table = BitStrings::with_capacity(width, 0);
            strings.iter().for_each(|string| table.push(string));
            for count in 0..200 {
                let centre = &strings[random.below(200) as usize];
                let typical = 32 * width as u64 - random.below(16);
                let radius = [0, u64::MAX, typical, typical][count % 4];
                let distance = |i: usize| strings[i].iter().zip(centre).map(|(a, b)| (a ^ b).count_ones());
                let plain: Vec<usize> =
                    (0..count).filter(|&i| u64::from(distance(i).sum::<u32>()) <= radius).collect();
                for kernel in Kernel::available() {
                    let mut hits = Vec::new();
                    table.near(kernel, count, centre, radius, &mut hits);
                    assert_eq!(hits, plain, "{kernel:?}");
                }
            }
        }
    }

    #[test]
    fn the_filter_loses_no_near_string() {
        let mut random = Random::new(2);
        for bits in [9, 40, 60, 64, 100, 128, 250usize] {
            let width = bits.div_ceil(64);
            let near = |random: &mut Random, string: &[u64], flips: u64| {
                let mut string = string.to_vec();
                (0..flips)
                    .map(|_| random.below(bits as u64) as usize)
                    .for_each(|bit| string[bit / 64] ^= 1 << (bit % 64));
                string
            };
            let centre = near(&mut random, &vec![0; width], 999);
            let strings: Vec<_> =
                (0..700).map(|i| near(&mut random, &centre, if i % 5 == 0 { i / 10 } else { 999 })).collect();
            for (kernel, radius) in
                Kernel::available().into_iter().flat_map(|kernel| (0..45).map(move |it| (kernel, it)))
            {
                let mut table = BitStrings::with_capacity(width, 0);
                strings.iter().for_each(|string| table.push(string));
                table.use_filter(kernel, bits);
                let (count, mut hits) = (700 - random.below(300) as usize, Vec::new());
                table.near(kernel, count, &centre, radius, &mut hits);
                let distance = |i: usize| {
                    strings[i].iter().zip(&centre).map(|(a, b)| u64::from((a ^ b).count_ones())).sum::<u64>()
                };
                assert_eq!(
                    hits,
                    Vec::from_iter((0..count).filter(|&i| distance(i) <= radius)),
                    "{kernel:?} {bits} {radius}"
                );
                assert!(table.filter.get().is_some() || radius > 3 || bits < 40 || kernel.name() == "avx512");
            }
        }
    }
}
