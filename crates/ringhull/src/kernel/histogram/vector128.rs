//! The primitives of the histogram kernels for NEON and WebAssembly.

use wide::{u8x16, u16x8, u32x4, u64x2};

use super::scalar::extract_bits;
use super::vector::*;

type Vector = u8x16;
const BYTES: usize = 16;
/// The bits of a byte that `chunk_weights` counts.
const CHUNK_BITS: usize = 8;

fn cast<A: wide::bytemuck::Pod, B: wide::bytemuck::Pod>(vector: A) -> B {
    wide::bytemuck::cast(vector)
}

// The vectors belong to the target, so no attribute has to enable them.
kernels! { cfg(true);
    fn lowest_bits(mask: u64) -> u64 { mask ^ (0..CHUNK_BITS).fold(mask, |rest, _| rest & rest.wrapping_sub(1)) }
    fn extract(bits: u64, mask: u64) -> u64 { extract_bits(bits, mask) }
    fn splat(limb: u64) -> Vector { cast(u64x2::splat(limb)) }
    fn splat32(bits: u32) -> Vector { cast(u32x4::splat(bits)) }
    fn splat8(byte: u8) -> Vector { u8x16::splat(byte) }
    fn xor(a: Vector, b: Vector) -> Vector { a ^ b }
    fn and(a: Vector, b: Vector) -> Vector { a & b }
    fn or(a: Vector, b: Vector) -> Vector { a | b }
    fn add64(a: Vector, b: Vector) -> Vector { cast(cast::<_, u64x2>(a) + cast::<_, u64x2>(b)) }
    fn add8(a: Vector, b: Vector) -> Vector { a + b }
    fn sub8(a: Vector, b: Vector) -> Vector { a - b }
    fn max8(a: Vector, b: Vector) -> Vector { a.max(b) }
    fn saturating_add8(a: Vector, b: Vector) -> Vector { a.saturating_add(b) }
    fn halve_even_bytes(a: Vector) -> Vector { cast(cast::<_, u16x8>(a) >> 1) }
    fn shuffle(table: Vector, places: Vector) -> Vector { table.shuffle_zeroing(places & splat8(0x8f)) }
    fn top_bits(a: Vector) -> u64 { a.to_bitmask().into() }
    fn full_adder(a: Vector, b: Vector, c: Vector) -> (Vector, Vector) {
        (a ^ b ^ c, (b & c) | ((b ^ c) & a))
    }
    // The compiler turns each of these into one instruction that counts the bits of all bytes.
    fn chunk_weights(a: Vector) -> Vector { a.to_array().map(|byte| byte.count_ones() as u8).into() }
    fn limb_weights(a: Vector) -> Vector { from_limbs(to_limbs(a).map(|limb| limb.count_ones().into())) }
}
