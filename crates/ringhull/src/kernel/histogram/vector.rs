//! The vector histograms, written once over the primitives of any instruction set.

pub(super) use super::band::*;
pub(super) use super::limits::*;
pub(super) use super::scalar::{gray_walk, scalar_histogram};

/// Defines the kernels. `$features` is the attribute that lets a function use the primitives.
macro_rules! kernels {
    ($features:meta; $($primitive:item)*) => {
        $(#[inline] #[$features] $primitive)*

        band_kernel!($features);

        const LIMBS: usize = BYTES / 8;
        const LIMB_ROWS: usize = LIMBS.ilog2() as usize;
        /// Long words are weighed 2^3 vectors at a time, which keeps their sums in registers.
        const TABLE_ROWS: usize = 3;

        #[$features]
        pub(in crate::kernel::histogram) fn histogram(length: usize, offset: &[u64], rows: &[u64], counts: &mut [u64]) {
            let dimension = rows.len() / offset.len();
            let counted = match length {
                _ if dimension <= BLOCK_ROWS => false,
                1..=NARROW_BAND_LENGTH => band_histogram::<2>(length, offset, rows, counts),
                _ => (1..=WIDE_BAND_LENGTH).contains(&length) && band_histogram::<4>(length, offset, rows, counts),
            };
            if counted {
                return;
            }
            if dimension >= LIMB_ROWS + TABLE_ROWS && offset.len() > 2 {
                limb_histogram(offset, rows, counts);
            } else {
                scalar_histogram(offset, rows, counts);
            }
        }

        /// Counts the bytes of whole blocks, and returns the rest. Those in `8 × groups` values from `least` on are
        /// counted as in the band kernel.
        #[$features]
        pub(in crate::kernel::histogram) fn byte_band<'a>(bytes: &'a [u8], least: u8, groups: usize, counts: &mut [u64; 256]) -> &'a [u8] {
            let one_hot = [lookup_table(1, 0), lookup_table(0, 1)];
            let mut planes = [[splat(0); CLASS_ROWS + 2]; MAX_BYTE_GROUPS];
            let mut tallies = [[0u64; 8]; MAX_BYTE_GROUPS];
            let (blocks, rest) = bytes.as_chunks::<{ 4 * CLASSES * BYTES }>();
            for block in blocks {
                let vectors = block.as_chunks::<BYTES>().0;
                // SAFETY: both types have the same size, and every bit pattern is valid in each.
                let load = |i: usize| unsafe { std::mem::transmute::<[u8; BYTES], Vector>(vectors[i]) };
                // The vectors that have a byte outside the band are listed with no branch, since those are rare.
                let (mut places, mut outside) = ([splat(0); 4 * CLASSES], 0u64);
                for i in (0..4 * CLASSES).step_by(2) {
                    (places[i], places[i + 1]) = (sub8(load(i), splat8(least)), sub8(load(i + 1), splat8(least)));
                    outside |= u64::from(bytes_from(max8(places[i], places[i + 1]), 8 * groups as u8) != 0) << i;
                }
                while outside != 0 {
                    let i = outside.trailing_zeros() as usize;
                    let [low, high] = [i, i + 1].map(|i| u128::from(bytes_from(places[i], 8 * groups as u8)));
                    let mut lanes = low | high << BYTES;
                    while lanes != 0 {
                        counts[usize::from(block[i * BYTES + lanes.trailing_zeros() as usize])] += 1;
                        lanes &= lanes - 1;
                    }
                    outside &= outside - 1;
                }
                for group in 0..groups {
                    if group % 2 == 0 {
                        // From 0x70 on, the low nibble finds an entry of a table. From 0x80 on, the entry is zero.
                        let first = splat8(least.wrapping_add(8 * group as u8));
                        (0..4 * CLASSES).for_each(|i| places[i] = saturating_add8(sub8(load(i), first), splat8(0x70)));
                    }
                    let (mut next, mut own) = (places.iter(), planes[group]);
                    let carry = adder_tree!(own, shuffle(one_hot[group % 2], *next.next().unwrap_or(&places[0])); 5 4 3 2 1 0);
                    count_bits(&mut tallies[group], carry, CLASS_ROWS + 2);
                    planes[group] = own;
                }
            }
            for (tally, planes) in tallies[..groups].iter_mut().zip(planes) {
                (0..CLASS_ROWS + 2).for_each(|level| count_bits(tally, planes[level], level));
            }
            for (place, tally) in (0..).zip(tallies[..groups].as_flattened()) {
                counts[usize::from(least.wrapping_add(place))] += tally;
            }
            rest
        }

        #[inline]
        fn from_limbs(limbs: [u64; LIMBS]) -> Vector {
            // SAFETY: both types have the same size, and every bit pattern is valid in each.
            unsafe { std::mem::transmute(limbs) }
        }

        #[inline]
        fn to_limbs(vector: Vector) -> [u64; LIMBS] {
            // SAFETY: both types have the same size, and every bit pattern is valid in each.
            unsafe { std::mem::transmute(vector) }
        }

        /// One limb of each sum of a subset of the first rows.
        #[inline]
        #[$features]
        fn limb_table(rows: &[u64], width: usize, limb: usize) -> [Vector; 1 << TABLE_ROWS] {
            let row = |i: usize| rows[i * width + limb];
            let mut limbs = [0; LIMBS];
            for i in 1..LIMBS {
                limbs[i] = limbs[i & (i - 1)] ^ row(i.trailing_zeros() as usize);
            }
            let mut table = [from_limbs(limbs); 1 << TABLE_ROWS];
            for i in 1..table.len() {
                table[i] = xor(table[i & (i - 1)], splat(row(LIMB_ROWS + i.trailing_zeros() as usize)));
            }
            table
        }

        /// A limb for each word, and counters in memory: long words spread past any band.
        #[$features]
        fn limb_histogram(offset: &[u64], rows: &[u64], counts: &mut [u64]) {
            let width = offset.len();
            let table: Vec<_> = (0..width).map(|limb| limb_table(rows, width, limb)).collect();
            // An increment whose address is still on its way from a vector register stalls those after it.
            let mut pending: Vec<[Vector; 1 << TABLE_ROWS]> = Vec::with_capacity(16);
            let mut count = |pending: &mut Vec<[Vector; 1 << TABLE_ROWS]>| {
                for &weights in pending.as_flattened() {
                    for weight in to_limbs(weights) {
                        counts[weight as usize] = counts[weight as usize].wrapping_add(1);
                    }
                }
                pending.clear();
            };
            gray_walk(&mut offset.to_vec(), &rows[(LIMB_ROWS + TABLE_ROWS) * width..], |offset| {
                let mut weights = [splat(0); 1 << TABLE_ROWS];
                for (limbs, &limb) in table.iter().zip(offset) {
                    for (sum, &limbs) in weights.iter_mut().zip(limbs) {
                        *sum = add64(*sum, limb_weights(xor(limbs, splat(limb))));
                    }
                }
                pending.push(weights);
                if pending.len() == pending.capacity() {
                    count(&mut pending);
                }
            });
            count(&mut pending);
        }
    };
}

pub(super) use kernels;
