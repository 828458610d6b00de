//! The primitives of the histogram kernels for AVX2 and AVX-512.

use std::arch::x86_64::*;

use super::scalar::compress_with;
use super::vector::*;

#[target_feature(enable = "bmi2,popcnt")]
pub(super) fn compress(words: &[u64], keep: &[u64], width: usize, packed: &mut [u64]) {
    compress_with(words, keep, width, packed, |limb, mask| _pext_u64(limb, mask));
}

pub(super) mod avx2 {
    use super::*;

    type Vector = __m256i;
    const BYTES: usize = 32;
    /// The bits of a byte that `chunk_weights` counts.
    const CHUNK_BITS: usize = 4;

    kernels! { target_feature(enable = "avx2,bmi1,bmi2,popcnt");
        fn lowest_bits(mask: u64) -> u64 { _pdep_u64((1 << CHUNK_BITS) - 1, mask) }
        fn extract(bits: u64, mask: u64) -> u64 { _pext_u64(bits, mask) }
        fn splat(limb: u64) -> Vector { _mm256_set1_epi64x(limb as i64) }
        fn splat32(bits: u32) -> Vector { _mm256_set1_epi32(bits as i32) }
        fn splat8(byte: u8) -> Vector { _mm256_set1_epi8(byte as i8) }
        fn xor(a: Vector, b: Vector) -> Vector { _mm256_xor_si256(a, b) }
        fn and(a: Vector, b: Vector) -> Vector { _mm256_and_si256(a, b) }
        fn or(a: Vector, b: Vector) -> Vector { _mm256_or_si256(a, b) }
        fn add64(a: Vector, b: Vector) -> Vector { _mm256_add_epi64(a, b) }
        fn add8(a: Vector, b: Vector) -> Vector { _mm256_add_epi8(a, b) }
        fn sub8(a: Vector, b: Vector) -> Vector { _mm256_sub_epi8(a, b) }
        fn max8(a: Vector, b: Vector) -> Vector { _mm256_max_epu8(a, b) }
        fn saturating_add8(a: Vector, b: Vector) -> Vector { _mm256_adds_epu8(a, b) }
        fn halve_even_bytes(a: Vector) -> Vector { _mm256_srli_epi16::<1>(a) }
        fn shuffle(table: Vector, places: Vector) -> Vector { _mm256_shuffle_epi8(table, places) }
        fn top_bits(a: Vector) -> u64 { u64::from(_mm256_movemask_epi8(a) as u32) }
        fn full_adder(a: Vector, b: Vector, c: Vector) -> (Vector, Vector) {
            (xor(xor(b, c), a), or(and(b, c), and(xor(b, c), a)))
        }
        fn chunk_weights(a: Vector) -> Vector {
            shuffle(_mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)), a)
        }
        fn limb_weights(a: Vector) -> Vector {
            let nibbles = |a| chunk_weights(and(a, splat8(0x0f)));
            _mm256_sad_epu8(add8(nibbles(a), nibbles(_mm256_srli_epi16::<4>(a))), splat(0))
        }
    }
}

pub(super) mod avx512 {
    use super::*;

    type Vector = __m512i;
    const BYTES: usize = 64;
    /// The bits of a byte that `chunk_weights` counts.
    const CHUNK_BITS: usize = 8;

    kernels! { target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512bitalg,avx512vpopcntdq,bmi1,bmi2,popcnt");
        fn lowest_bits(mask: u64) -> u64 { _pdep_u64((1 << CHUNK_BITS) - 1, mask) }
        fn extract(bits: u64, mask: u64) -> u64 { _pext_u64(bits, mask) }
        fn splat(limb: u64) -> Vector { _mm512_set1_epi64(limb as i64) }
        fn splat32(bits: u32) -> Vector { _mm512_set1_epi32(bits as i32) }
        fn splat8(byte: u8) -> Vector { _mm512_set1_epi8(byte as i8) }
        fn xor(a: Vector, b: Vector) -> Vector { _mm512_xor_si512(a, b) }
        fn and(a: Vector, b: Vector) -> Vector { _mm512_and_si512(a, b) }
        fn or(a: Vector, b: Vector) -> Vector { _mm512_or_si512(a, b) }
        fn add64(a: Vector, b: Vector) -> Vector { _mm512_add_epi64(a, b) }
        fn add8(a: Vector, b: Vector) -> Vector { _mm512_add_epi8(a, b) }
        fn sub8(a: Vector, b: Vector) -> Vector { _mm512_sub_epi8(a, b) }
        fn max8(a: Vector, b: Vector) -> Vector { _mm512_max_epu8(a, b) }
        fn saturating_add8(a: Vector, b: Vector) -> Vector { _mm512_adds_epu8(a, b) }
        fn halve_even_bytes(a: Vector) -> Vector { _mm512_srli_epi16::<1>(a) }
        fn shuffle(table: Vector, places: Vector) -> Vector { _mm512_shuffle_epi8(table, places) }
        fn top_bits(a: Vector) -> u64 { _mm512_movepi8_mask(a) }
        fn full_adder(a: Vector, b: Vector, c: Vector) -> (Vector, Vector) {
            (_mm512_ternarylogic_epi64::<0x96>(a, b, c), _mm512_ternarylogic_epi64::<0xe8>(a, b, c))
        }
        fn chunk_weights(a: Vector) -> Vector { _mm512_popcnt_epi8(a) }
        fn limb_weights(a: Vector) -> Vector { _mm512_popcnt_epi64(a) }
    }
}
