use super::*;
use crate::random::Random;

/// `count` words of `length` bits, each bit set with probability `1 / sparseness`.
fn random_words(random: &mut Random, count: usize, length: usize, sparseness: u64) -> Vec<u64> {
    let width = length.div_ceil(64);
    let mut words = vec![0; count * width];
    for (word, bit) in (0..count).flat_map(|word| (0..length).map(move |bit| (word, bit))) {
        words[word * width + bit / 64] |= u64::from(random.below(sparseness) == 0) << (bit % 64);
    }
    words
}

#[test]
fn every_kernel_counts_as_subset_sums_do() {
    let mut random = Random::new(1);
    for length in [1, 31, 63, 64, 65, 84, 85, 127, 128, 129, 192, 250, 256, 257, 384, 385, 700] {
        // Sparse rows keep the weights near the offset's, at and past the edges of the window.
        for (dimension, offsets, sparseness) in
            [(0, 2, 2), (5, 2, 2), (8, 1, 2), (10, 1, 40), (11, 5, 30), (13, 2, 2), (17, 2, 9)]
        {
            let offset = random_words(&mut random, 1, length, offsets);
            let rows = random_words(&mut random, dimension, length, sparseness);
            let mut expected = vec![1; length + 1];
            let mut weights = vec![0; 1 << dimension];
            for (limb, &start) in offset.iter().enumerate() {
                let mut sums = vec![start];
                for row in rows.chunks(offset.len()) {
                    sums.extend(sums.clone().iter().map(|sum| sum ^ row[limb]));
                }
                weights.iter_mut().zip(sums).for_each(|(weight, sum)| *weight += sum.count_ones() as usize);
            }
            weights.into_iter().for_each(|weight| expected[weight] += 1);
            for kernel in Kernel::available() {
                let mut counts = vec![1; length + 1];
                coset_histogram(kernel, length, &offset, &rows, &mut counts);
                assert_eq!(counts, expected, "{kernel:?} at length {length}, dimension {dimension}");
            }
        }
    }
}

#[test]
fn weights_far_from_the_mean_are_counted() {
    // Unit rows give binomial coefficients, and a last row on the other coordinates moves half of them far away.
    for (length, units) in [(64, 13), (300, 13)] {
        let width = usize::div_ceil(length, 64);
        let mut rows = vec![0; (units + 1) * width];
        (0..length).for_each(|bit| rows[bit.min(units) * width + bit / 64] |= 1 << (bit % 64));
        let mut expected = vec![0; length + 1];
        for weight in 0..=units {
            expected[weight] = num_integer::binomial(units, weight) as u64;
            expected[length - weight] = expected[weight];
        }
        for kernel in Kernel::available() {
            let mut counts = vec![0; length + 1];
            coset_histogram(kernel, length, &vec![0; width], &rows, &mut counts);
            assert_eq!(counts, expected);
        }
    }
}

#[test]
fn counters_hold_when_every_word_has_one_weight() {
    for kernel in Kernel::available() {
        let mut counts = [0; 11];
        coset_histogram(kernel, 10, &[7], &[0; 19], &mut counts);
        assert_eq!(counts, [0, 0, 0, 1 << 19, 0, 0, 0, 0, 0, 0, 0]);
    }
}

#[test]
fn compression_keeps_the_marked_bits_in_order() {
    let mut random = Random::new(2);
    for (length, sparseness) in [(64, 1), (70, 2), (192, 1), (300, 2), (300, 90)] {
        let (words, keep) =
            (random_words(&mut random, 3, length, 2), random_words(&mut random, 1, length, sparseness));
        let kept: Vec<usize> = (0..length).filter(|i| keep[i / 64] >> (i % 64) & 1 == 1).collect();
        let width = kept.len().div_ceil(64).max(1);
        let mut expected = vec![0; 3 * width];
        for (word, out) in words.chunks(keep.len()).zip(expected.chunks_mut(width)) {
            kept.iter()
                .enumerate()
                .for_each(|(j, i)| out[j / 64] |= (word[i / 64] >> (i % 64) & 1) << (j % 64));
        }
        for kernel in Kernel::available() {
            let mut packed = vec![0; 3 * width];
            compress(kernel, &words, &keep, width, &mut packed);
            assert_eq!(packed, expected);
        }
    }
}

#[test]
fn every_kernel_counts_bytes_of_any_spread() {
    let mut random = Random::new(3);
    for (centre, spread, count) in [
        (0, 1, 0),
        (7, 1, 9000),
        (3, 9, 700),
        (40, 12, 20_011),
        (250, 30, 8192),
        (100, 40, 5000),
        (0, 256, 5000),
    ] {
        let mut draw = |_| match random.below(300) {
            0 => random.next_u64() as u8,
            _ => (centre + random.below(spread) + random.below(spread)) as u8,
        };
        let bytes: Vec<u8> = (0..count).map(&mut draw).collect();
        let expected: [u64; 256] = std::array::from_fn(|value| {
            2 * bytes.iter().filter(|&&byte| usize::from(byte) == value).count() as u64
        });
        for kernel in Kernel::available() {
            let mut histogram = ByteHistogram::new();
            (0..2).for_each(|_| histogram.add(kernel, &bytes));
            assert_eq!(histogram.counts, expected, "{kernel:?} {centre} {spread}");
        }
    }
}
