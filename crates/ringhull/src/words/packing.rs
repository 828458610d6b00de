//! Words in the form that the vector kernels take.
//!
//! Each word has an *image*, a bit string, such that images differ in at most `stretch` times the weight of the
//! words' difference. So the kernels, which count differing bits, miss no light word. Except in the Euclidean
//! metric the two numbers are equal, so the kernels also accept no heavy word.

use crate::ring::{Element, Metric, Ring};

/// The image of an element has up to as many bits as the ring has elements, and must fit 64.
pub(super) const MAX_PACKED_RING: u32 = 64;
/// Tables are kept for each weight of a message, which saves time only if there are few weights.
const MAX_PACKED_WEIGHT: u64 = 64;

/// Packs entries of `bits` bits each into 64-bit limbs, the first entry lowest. No entry is split between limbs.
#[inline]
pub(crate) fn pack_limbs(entries: &[Element], bits: usize) -> impl Iterator<Item = u64> {
    let limb = move |chunk: &[Element]| chunk.iter().rev().fold(0, |limb, &a| limb << bits | u64::from(a));
    entries.chunks(64 / bits).map(limb)
}

/// The room that some entries take.
pub(super) struct PackedSizes {
    pub limbs: usize,
    /// The number of 64-bit limbs in their image.
    pub image_limbs: usize,
}

pub(super) trait Packing: Sync {
    /// One or more entries of a word.
    type Limb: Copy + Default + Send + Sync;

    /// Whether the image of a random word is a random string.
    const HAS_UNIFORM_IMAGES: bool;

    /// The bits of one entry in an image.
    fn entry_bits(&self) -> usize;
    /// The limbs of a binary word that is packed already, if they have that form.
    fn from_bits(_bits: Vec<u64>) -> Option<Vec<Self::Limb>> {
        None
    }
    /// Appends whole limbs.
    fn pack(&self, entries: &[Element], limbs: &mut Vec<Self::Limb>);
    fn unpack(&self, limbs: &[Self::Limb], length: usize) -> Vec<Element>;
    fn scale(&self, limb: Self::Limb, factor: Element) -> Self::Limb;
    fn subtract(&self, a: Self::Limb, b: Self::Limb) -> Self::Limb;
    fn sizes(&self, length: usize) -> PackedSizes;
    fn image(&self, limbs: &[Self::Limb], image: &mut [u64]);
    fn stretch(&self) -> u64;
}

pub(super) enum AnyPacking {
    Bits(Bits),
    Bytes(Bytes),
}

impl AnyPacking {
    /// `weights` has the weight of each element, or is empty if the ring is too large.
    pub fn new(ring: &Ring, metric: Metric, weights: &[u64]) -> Option<Self> {
        if *weights.iter().max()? > MAX_PACKED_WEIGHT {
            None
        } else if ring.is_binary() {
            Some(Self::Bits(Bits::BINARY))
        } else if ring.is_z4() && metric != Metric::Hamming {
            Some(Self::Bits(Bits::Z4))
        } else {
            Some(Self::Bytes(Bytes::new(ring, metric, weights)))
        }
    }

    pub fn sizes(&self, length: usize) -> PackedSizes {
        match self {
            Self::Bits(bits) => bits.sizes(length),
            Self::Bytes(bytes) => bytes.sizes(length),
        }
    }
}

/// GF(2), and Z4 with its Gray map: entries are adjacent fields of bits.
pub(super) struct Bits {
    bits: usize,
    /// The low bit of each field of two.
    low: u64,
}

impl Bits {
    pub const BINARY: Self = Self { bits: 1, low: 0 };
    const Z4: Self = Self { bits: 2, low: u64::MAX / 3 };

    /// The Euclidean weight over Z4, where the kernels accept every word whose Lee weight is within the limit.
    pub fn euclidean_weight(&self, limbs: &[u64]) -> u64 {
        let weight =
            |limb: &u64| (limb & self.low).count_ones() + 4 * (limb >> 1 & !limb & self.low).count_ones();
        limbs.iter().map(|limb| u64::from(weight(limb))).sum()
    }
}

impl Packing for Bits {
    type Limb = u64;
    const HAS_UNIFORM_IMAGES: bool = true;

    fn entry_bits(&self) -> usize {
        self.bits
    }

    fn from_bits(bits: Vec<u64>) -> Option<Vec<u64>> {
        Some(bits)
    }

    fn pack(&self, entries: &[Element], limbs: &mut Vec<u64>) {
        limbs.extend(pack_limbs(entries, self.bits));
    }

    fn unpack(&self, limbs: &[u64], length: usize) -> Vec<Element> {
        let mask = (1 << self.bits) - 1;
        (0..length)
            .map(|i| i * self.bits)
            .map(|bit| (limbs[bit / 64] >> (bit % 64)) as Element & mask)
            .collect()
    }

    fn scale(&self, limb: u64, factor: Element) -> u64 {
        (limb * u64::from(factor & 1)) ^ (((limb & self.low) << 1) * u64::from(factor >> 1))
    }

    #[inline(always)]
    fn subtract(&self, a: u64, b: u64) -> u64 {
        a ^ b ^ (!a & b & self.low) << 1
    }

    fn sizes(&self, length: usize) -> PackedSizes {
        let limbs = (length * self.bits).div_ceil(64);
        PackedSizes { limbs, image_limbs: limbs }
    }

    #[inline(always)]
    fn image(&self, limbs: &[u64], image: &mut [u64]) {
        image.iter_mut().zip(limbs).for_each(|(word, &limb)| *word = limb ^ (limb >> 1 & self.low));
    }

    fn stretch(&self) -> u64 {
        1
    }
}

/// Any small ring: an entry is a byte.
pub(super) struct Bytes {
    ring: Ring,
    /// `a - b`, at `a * MAX_PACKED_RING + b`.
    differences: Vec<u8>,
    images: Vec<u64>,
    image_bits: usize,
    stretch: u64,
}

impl Bytes {
    fn new(ring: &Ring, metric: Metric, weights: &[u64]) -> Self {
        let images: Vec<u64> = (0..ring.size()).map(|a| element_image(ring, metric, a)).collect();
        let image_bits = images.iter().fold(0, |all, image| all | image).ilog2() as usize + 1;
        let mut differences = vec![0; (ring.size() * MAX_PACKED_RING) as usize];
        let mut stretch = 1;
        for (a, b) in (0..ring.size()).flat_map(|a| (0..ring.size()).map(move |b| (a, b))) {
            let difference = ring.sub(a, b);
            differences[(a * MAX_PACKED_RING + b) as usize] = difference as u8;
            let distance = u64::from((images[a as usize] ^ images[b as usize]).count_ones());
            stretch = stretch.max(distance.div_ceil(weights[difference as usize].max(1)));
        }
        Self { ring: ring.clone(), differences, images, image_bits, stretch }
    }
}

fn element_image(ring: &Ring, metric: Metric, a: Element) -> u64 {
    let size = ring.size();
    let q = ring.residue_size();
    let e = ring.nilpotency_index();
    match metric {
        Metric::Hamming => 1 << a,
        // Which halves of the circle Z_m contain `a`. Of two opposite halves, only one is needed.
        Metric::Lee | Metric::Euclidean => {
            let halves = if size.is_multiple_of(2) { size / 2 } else { size };
            (0..halves).fold(0, |image, i| image << 1 | u64::from((a + i) % size < size / 2))
        }
        // The generalized Gray map: the values of the affine function whose coefficients are the digits of `a`.
        Metric::Homogeneous => {
            let field = ring.residue_field();
            let digit = |i| ring.residue(ring.div_gamma(a, i));
            (0..size / q).fold(0, |image, point| {
                let terms = (0..e - 1).map(|i| field.mul(digit(i), point / q.pow(i as u32) % q));
                let value = terms.fold(digit(e - 1), |sum, term| field.add(sum, term));
                if q == 2 { image << 1 | u64::from(value) } else { image << q | 1 << value }
            })
        }
    }
}

impl Packing for Bytes {
    type Limb = u8;
    const HAS_UNIFORM_IMAGES: bool = false;

    fn entry_bits(&self) -> usize {
        self.image_bits
    }

    fn pack(&self, entries: &[Element], limbs: &mut Vec<u8>) {
        limbs.extend(entries.iter().map(|&a| a as u8));
    }

    fn unpack(&self, limbs: &[u8], length: usize) -> Vec<Element> {
        limbs[..length].iter().map(|&a| a.into()).collect()
    }

    fn scale(&self, limb: u8, factor: Element) -> u8 {
        self.ring.mul(limb.into(), factor) as u8
    }

    #[inline(always)]
    fn subtract(&self, a: u8, b: u8) -> u8 {
        self.differences[usize::from(a) * MAX_PACKED_RING as usize + usize::from(b)]
    }

    fn sizes(&self, length: usize) -> PackedSizes {
        PackedSizes { limbs: length, image_limbs: length.div_ceil(64 / self.image_bits) }
    }

    #[inline]
    fn image(&self, limbs: &[u8], image: &mut [u64]) {
        for (word, chunk) in image.iter_mut().zip(limbs.chunks(64 / self.image_bits)) {
            let append =
                |word: u64, &a: &u8| word.rotate_left(self.image_bits as u32) | self.images[usize::from(a)];
            *word = chunk.iter().fold(0, append);
        }
    }

    fn stretch(&self) -> u64 {
        self.stretch
    }
}
