//! Products of polynomials over GF(2), packed 64 coefficients to a word.

use super::Kernel;
#[cfg(target_arch = "x86_64")]
use super::choice::InstructionSet;

/// Below this many words, Karatsuba's additions cost more than the multiplications that they save.
const KARATSUBA_WORDS: usize = 24;

/// Adds `a b` to `out`, which has at least `a.len() + b.len()` words.
pub(crate) fn add_product(kernel: Kernel, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_WORDS {
        return match kernel.instruction_set() {
            // SAFETY: both of these kernels exist only if the CPU has PCLMULQDQ.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 | InstructionSet::Avx512 => unsafe { schoolbook_pclmul(out, long, short) },
            _ => schoolbook_portable(out, long, short),
        };
    }
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        for (i, chunk) in long.chunks(short.len()).enumerate() {
            add_product(kernel, &mut out[i * short.len()..], chunk, short);
        }
        return;
    }
    let (a0, a1) = long.split_at(half);
    let (b0, b1) = short.split_at(half);
    let mut scratch = vec![0; 8 * half];
    let (sums, products) = scratch.split_at_mut(2 * half);
    let (a_sum, b_sum) = sums.split_at_mut(half);
    xor_into(a_sum, a0);
    xor_into(a_sum, a1);
    xor_into(b_sum, b0);
    xor_into(b_sum, b1);
    let (middle, outer) = products.split_at_mut(2 * half);
    let (low, high) = outer.split_at_mut(2 * half);
    add_product(kernel, low, a0, b0);
    add_product(kernel, high, a1, b1);
    add_product(kernel, middle, a_sum, b_sum);
    xor_into(middle, low);
    xor_into(middle, high);
    xor_into(out, outer);
    xor_into(&mut out[half..], middle);
}

/// Adds the words that both slices have.
pub(crate) fn xor_into(out: &mut [u64], words: &[u64]) {
    out.iter_mut().zip(words).for_each(|(target, word)| *target ^= word);
}

fn schoolbook_portable(out: &mut [u64], long: &[u64], short: &[u64]) {
    for (i, &word) in short.iter().enumerate() {
        let mut multiples = [0u128; 16];
        for k in 1..16 {
            multiples[k] = multiples[k / 2] << 1 ^ if k % 2 == 1 { u128::from(word) } else { 0 };
        }
        for (j, &other) in long.iter().enumerate() {
            let product =
                (0..16).rev().fold(0, |sum, k| sum << 4 ^ multiples[(other >> (4 * k) & 15) as usize]);
            out[i + j] ^= product as u64;
            out[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq,sse4.1")]
fn schoolbook_pclmul(out: &mut [u64], long: &[u64], short: &[u64]) {
    use std::arch::x86_64::*;
    if short.is_empty() {
        return;
    }
    // Summing a column in a register touches each output word once.
    let mut sum = _mm_setzero_si128();
    for (k, target) in out[..long.len() + short.len()].iter_mut().enumerate() {
        let first = (k + 1).saturating_sub(long.len());
        let end = short.len().min(k + 1);
        for (&x, &y) in short[first..end].iter().zip(long[k + 1 - end..k + 1 - first].iter().rev()) {
            let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(x as i64), _mm_cvtsi64_si128(y as i64));
            sum = _mm_xor_si128(sum, product);
        }
        *target ^= _mm_cvtsi128_si64(sum) as u64;
        sum = _mm_srli_si128::<8>(sum);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn every_kernel_agrees_with_shifting_and_adding() {
        let mut random = Random::new(2);
        for (m, n) in [(0, 3), (1, 1), (3, 7), (24, 24), (25, 49), (51, 26), (100, 77), (130, 30)] {
            let [a, b] = [m, n].map(|words| (0..words).map(|_| random.next_u64()).collect::<Vec<_>>());
            let mut plain = vec![0; m + n];
            for bit in (0..64 * m).filter(|bit| a[bit / 64] >> (bit % 64) & 1 == 1) {
                for (j, &word) in b.iter().enumerate() {
                    let wide = u128::from(word) << (bit % 64);
                    plain[bit / 64 + j] ^= wide as u64;
                    plain[bit / 64 + j + 1] ^= (wide >> 64) as u64;
                }
            }
            for kernel in Kernel::available() {
                let mut out = vec![0; m + n];
                add_product(kernel, &mut out, &a, &b);
                assert_eq!(out, plain, "{kernel:?}, {m} x {n} words");
            }
        }
    }
}
