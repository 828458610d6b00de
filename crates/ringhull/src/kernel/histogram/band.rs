//! The vector kernel for words of a few limbs, with a byte for each word.
//!
//! The first rows distinguish the bytes of a vector, and the next four the 16 vectors of a block. Those four sort
//! the coordinates into 16 classes. Each class is weighed once for the block, and a Walsh-Hadamard transform of
//! these weights gives the weights of all 16 vectors.
//!
//! With rows of even weight, nearly all weights fall in a band of 16 or 32 values around the mean. Each becomes
//! a single bit, and carry-save adders count the bits, so that no counter in memory is touched for a word.

pub(super) const CLASS_ROWS: usize = 4;
pub(super) const CLASSES: usize = 1 << CLASS_ROWS;
/// A word outside the band costs as much as this many do with counters in memory.
pub(super) const WORDS_FOR_AN_OUTLIER: u64 = 64;

/// Adds 2, 4, 8, ... vectors from `$next` into the bit planes `$planes`, and gives the carry out of the top one.
macro_rules! adder_tree {
    ($planes:expr, $next:expr;) => { $next };
    ($planes:expr, $next:expr; $level:literal $($lower:literal)*) => {{
        let a = adder_tree!($planes, $next; $($lower)*);
        let b = adder_tree!($planes, $next; $($lower)*);
        let (sum, carry) = full_adder($planes[$level], a, b);
        $planes[$level] = sum;
        carry
    }};
}

/// Defines `band_histogram` on the primitives of the module that calls it.
macro_rules! band_kernel {
    ($features:meta) => {
        const LANE_ROWS: usize = BYTES.ilog2() as usize;
        const BLOCK_ROWS: usize = LANE_ROWS + CLASS_ROWS;

        /// For each of the first rows, all ones in the bytes whose words have that row.
        const SELECTORS: [Vector; LANE_ROWS] = {
            let mut selectors = [[0u8; BYTES]; LANE_ROWS];
            let mut i = 0;
            while i < LANE_ROWS * BYTES {
                selectors[i / BYTES][i % BYTES] = ((i % BYTES) >> (i / BYTES) & 1) as u8 * 0xff;
                i += 1;
            }
            // SAFETY: both types have the same size, and every bit pattern is valid in each.
            unsafe { std::mem::transmute(selectors) }
        };

        /// From each class, as many coordinates as one byte can weigh.
        struct Slice {
            /// In each byte, what that word of the first block has there.
            first: [Vector; CLASSES],
            /// What the current block adds to that, in all four bytes.
            added: [u32; CLASSES],
        }

        /// Slices that hold every coordinate, and for each what the rows past the block's have there.
        #[$features]
        fn slices(length: usize, offset: &[u64], rows: &[u64]) -> (Vec<Slice>, Vec<[u32; CLASSES]>) {
            let width = offset.len();
            let mut slices = Vec::with_capacity(3 * width);
            let mut steps = Vec::with_capacity(3 * rows.len());
            for limb in 0..width {
                let mut classes = [u64::MAX >> (64 * (limb + 1)).saturating_sub(length); CLASSES];
                for level in 0..CLASS_ROWS {
                    let row = rows[(LANE_ROWS + level) * width + limb];
                    for class in 0..1 << level {
                        (classes[class], classes[class | 1 << level]) = (classes[class] & !row, classes[class] & row);
                    }
                }
                while classes.iter().fold(0, |left, class| left | class) != 0 {
                    let mut masks = [0; CLASSES];
                    for (mask, class) in masks.iter_mut().zip(&mut classes) {
                        *mask = lowest_bits(*class);
                        *class ^= *mask;
                    }
                    let repeated = |bits: u64, mask: u64| (extract(bits, mask) as u32).wrapping_mul(0x0101_0101);
                    let mut first = [splat(0); CLASSES];
                    for (sum, &mask) in first.iter_mut().zip(&masks) {
                        *sum = splat32(repeated(offset[limb], mask));
                        for (row, &selector) in SELECTORS.iter().enumerate() {
                            *sum = xor(*sum, and(selector, splat32(repeated(rows[row * width + limb], mask))));
                        }
                    }
                    slices.push(Slice { first, added: [0; CLASSES] });
                    for &row in rows[BLOCK_ROWS * width + limb..].iter().step_by(width) {
                        let mut step = [0; CLASSES];
                        for (bits, &mask) in step.iter_mut().zip(&masks) {
                            *bits = repeated(row, mask);
                        }
                        steps.push(step);
                    }
                }
            }
            (slices, steps)
        }

        /// Counts in a band of `8 × GROUPS` weights of one parity. If too many words are outside it, as in a
        /// code with many repeated coordinates, it counts nothing and gives `false`.
        #[$features]
        fn band_histogram<const GROUPS: usize>(
            length: usize,
            offset: &[u64],
            rows: &[u64],
            counts: &mut [u64],
        ) -> bool {
            let width = offset.len();
            let (rows, parities) = prepare_rows(rows, width, LANE_ROWS);
            let (mean, class_weights) = mean_and_class_weights(offset, &rows, LANE_ROWS);
            let (mut slices, steps) = slices(length, offset, &rows);
            let outer = rows.len() / width - BLOCK_ROWS;
            let one_hot = [lookup_table(1, 0), lookup_table(0, 1)];
            let mut bands = [(0, [[0u64; 8]; GROUPS]); 2];
            let mut outliers = Vec::new();
            for half in 0..parities {
                let parity = isize::from(is_odd(offset)) + half as isize;
                let least = mean - 8 * GROUPS as isize + (mean + parity) % 2;
                let mut shifts = [splat(0); CLASSES];
                for (shift, weight) in shifts.iter_mut().zip(class_weights) {
                    *shift = splat8(weight.wrapping_sub(least as u8));
                }
                let mut planes = [[splat(0); CLASS_ROWS]; GROUPS];
                let mut tallies = [[0u64; 8]; GROUPS];
                for block in (half << outer) / parities..((half + 1) << outer) / parities {
                    let mut places = [splat(0); CLASSES];
                    for (slice, steps) in slices.iter_mut().zip(steps.chunks_exact(outer)) {
                        for class in 0..CLASSES {
                            let bits = xor(slice.first[class], splat32(slice.added[class]));
                            places[class] = add8(places[class], chunk_weights(bits));
                        }
                        // The Gray-code step to the next block, taken early so that no load waits for it.
                        if let Some(step) = steps.get(block.trailing_ones() as usize) {
                            slice.added = std::array::from_fn(|class| slice.added[class] ^ step[class]);
                        }
                    }
                    for level in 0..CLASS_ROWS {
                        for pair in 0..CLASSES / 2 {
                            let low = (pair >> level << (level + 1)) | (pair & ((1 << level) - 1));
                            let a = places[low];
                            let b = places[low | 1 << level];
                            (places[low], places[low | 1 << level]) = (add8(a, b), sub8(a, b));
                        }
                    }
                    let mut seen = splat(0);
                    for class in 0..CLASSES {
                        places[class] = halve_even_bytes(add8(places[class], shifts[class]));
                        seen = or(seen, places[class]);
                    }
                    if bytes_from(seen, 8 * GROUPS as u8) != 0 {
                        let mut lanes = [0; CLASSES];
                        for class in 0..CLASSES {
                            lanes[class] = bytes_from(places[class], 8 * GROUPS as u8);
                        }
                        list_outliers(block ^ block >> 1, lanes, LANE_ROWS, &mut outliers);
                        if outliers.len() as u64 > ((block + 8) << BLOCK_ROWS) / WORDS_FOR_AN_OUTLIER {
                            return false;
                        }
                    }
                    for group in 0..GROUPS {
                        let mut classes = 0..CLASSES;
                        let carry = adder_tree!(planes[group], {
                            let place = places[classes.next().unwrap_or(0)];
                            look_up(one_hot[group % 2], xor(place, splat8((group / 2 * 16) as u8)))
                        }; 3 2 1 0);
                        count_bits(&mut tallies[group], carry, CLASS_ROWS);
                    }
                }
                for (tally, planes) in tallies.iter_mut().zip(planes) {
                    (0..CLASS_ROWS).for_each(|level| count_bits(tally, planes[level], level));
                }
                bands[half as usize] = (least, tallies);
            }
            for (least, tallies) in &bands[..parities as usize] {
                for (weight, &tally) in (*least..).step_by(2).zip(tallies.as_flattened()) {
                    if let Some(count) = counts.get_mut(weight as usize) {
                        *count += tally;
                    }
                }
            }
            for subset in outliers {
                counts[subset_weight(offset, &rows, subset)] += 1;
            }
            true
        }

        /// Adds to `tally[b]` the number of bytes that have bit `b`, times `1 << scale`.
        #[inline]
        #[$features]
        fn count_bits(tally: &mut [u64; 8], mut bits: Vector, scale: usize) {
            for count in tally.iter_mut().rev() {
                *count = count.wrapping_add(u64::from(top_bits(bits).count_ones()) << scale);
                bits = add8(bits, bits);
            }
        }

        /// Entry `i` is bit `i % 8`, times `low` for the first eight and `high` for the others.
        #[inline]
        #[$features]
        fn lookup_table(low: u64, high: u64) -> Vector {
            from_limbs(std::array::from_fn(|i| 0x8040_2010_0804_0201 * [low, high][i % 2]))
        }

        /// Each byte's entry in a table of 16, and zero for the bytes from 16 on.
        #[inline]
        #[$features]
        fn look_up(table: Vector, places: Vector) -> Vector {
            shuffle(table, saturating_add8(places, splat8(0x70)))
        }

        /// A bit for each byte that is `bound` or more.
        #[inline]
        #[$features]
        fn bytes_from(bytes: Vector, bound: u8) -> u64 {
            top_bits(saturating_add8(bytes, splat8(0x80 - bound)))
        }
    };
}

pub(super) use {adder_tree, band_kernel};

#[inline(always)]
pub(super) fn is_odd(word: &[u64]) -> bool {
    word.iter().fold(0, |sum, limb| sum ^ limb).count_ones() % 2 == 1
}

/// Rows with the same span, of which only the last can have odd weight, and how many parities they give.
#[inline(always)]
pub(super) fn prepare_rows(rows: &[u64], width: usize, lane_rows: usize) -> (Vec<u64>, u64) {
    let mut rows = rows.to_vec();
    let mut count = rows.len() / width;
    let add_if = |rows: &mut [u64], wanted: bool, target: usize, source: usize| {
        for limb in 0..width {
            rows[target * width + limb] ^= rows[source * width + limb] & u64::from(wanted).wrapping_neg();
        }
    };
    let odd = rows.chunks_exact(width).rposition(is_odd);
    if let Some(odd) = odd {
        count -= 1;
        (0..width).for_each(|limb| rows.swap(odd * width + limb, count * width + limb));
        for row in 0..odd {
            let wanted = is_odd(&rows[row * width..][..width]);
            add_if(&mut rows, wanted, row, count);
        }
    }
    // In an echelon form the pivots of all other rows would crowd into class 0.
    for row in (0..lane_rows).chain(lane_rows + CLASS_ROWS..count) {
        (0..CLASS_ROWS).for_each(|level| add_if(&mut rows, row >> level & 1 == 1, lane_rows + level, row));
    }
    (rows, 1 + u64::from(odd.is_some()))
}

/// The mean weight in the coset, and the weights of the sums of the class rows, modulo 256.
#[inline(always)]
pub(super) fn mean_and_class_weights(
    offset: &[u64],
    rows: &[u64],
    lane_rows: usize,
) -> (isize, [u8; CLASSES]) {
    let width = offset.len();
    let mut twice_mean = 0;
    let mut weights = [0u8; CLASSES];
    for (limb, bits) in offset.iter().enumerate() {
        let mut sums = [0; CLASSES];
        for i in 1..CLASSES {
            sums[i] = sums[i & (i - 1)] ^ rows[(lane_rows + i.trailing_zeros() as usize) * width + limb];
            weights[i] = weights[i].wrapping_add(sums[i].count_ones() as u8);
        }
        let support = rows[limb..].iter().step_by(width).fold(0, |support, row| support | row);
        twice_mean += support.count_ones() + 2 * (bits & !support).count_ones();
    }
    (twice_mean as isize / 2, weights)
}

/// Lists the words that `lanes` marks in each vector of a block, as subsets of the rows.
#[cold]
pub(super) fn list_outliers(
    outer_rows: u64,
    lanes: [u64; CLASSES],
    lane_rows: usize,
    subsets: &mut Vec<u64>,
) {
    for (vector, mut lanes) in (outer_rows << CLASS_ROWS..).zip(lanes) {
        while lanes != 0 {
            subsets.push(vector << lane_rows | u64::from(lanes.trailing_zeros()));
            lanes &= lanes - 1;
        }
    }
}

/// The weight of `offset` plus the rows whose bits are set in `subset`.
#[inline(always)]
pub(super) fn subset_weight(offset: &[u64], rows: &[u64], subset: u64) -> usize {
    let mut weight = 0;
    for (limb, &start) in offset.iter().enumerate() {
        let mut sum = start;
        let mut rest = subset;
        while rest != 0 {
            sum ^= rows[rest.trailing_zeros() as usize * offset.len() + limb];
            rest &= rest - 1;
        }
        weight += sum.count_ones() as usize;
    }
    weight
}
