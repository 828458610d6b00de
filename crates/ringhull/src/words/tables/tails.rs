//! The tables of encoded tails.

use super::multiples::{RowMultiple, RowMultiples};
use crate::kernel::BitStrings;
use crate::words::cost::{TABLE_EXPONENT, TAILS_FACTOR};
use crate::words::packing::Packing;
use crate::words::pass::PassContext;

/// The images of all tails stay within this many 64-bit limbs, which is half of a usual L2 cache.
const MAX_IMAGE_LIMBS: f64 = 65536.0;
/// The encoded tails stay within this many bytes.
const MAX_TAIL_BYTES: f64 = 8e6;

/// A filter repays its setup if each tail is compared with this many heads. It needs images whose bits look random.
const FILTERED_SCANS: f64 = 500.0;

/// The ways to end a message of one weight within the caps.
pub(super) struct Tails<P: Packing> {
    pub places: usize,
    /// The values of [`count`](Self::count).
    counts: Vec<f64>,
    /// A table for each weight, as far as there is room.
    pub words: Vec<Vec<P::Limb>>,
    pub images: Vec<BitStrings>,
}

impl<P: Packing> Tails<P> {
    /// The tails of the messages of weight `total`.
    pub fn new(rows: &RowMultiples<P>, total: usize, context: PassContext) -> Self {
        let places = rows.caps.len();
        let stride = rows.stride;
        // The multiples at a place that can start a tail of some weight, with the weight that is then left.
        let starts = |weight: usize, place: usize| {
            let rest = move |multiple: &RowMultiple| weight.checked_sub(multiple.weight);
            let multiples =
                rows.at_place(place).iter().filter_map(move |multiple| Some((multiple, rest(multiple)?)));
            multiples.filter(move |(_, rest)| (total - rest) as u64 <= rows.caps[place])
        };
        let counts = vec![0.0; (total + 1) * (places + 1)];
        let mut tails = Self { places, counts, words: Vec::new(), images: Vec::new() };
        tails.counts[..=places].fill(1.0);
        for weight in 1..=total {
            for place in (0..places).rev() {
                let starting: f64 = starts(weight, place).map(|(_, rest)| tails.count(rest, place + 1)).sum();
                tails.counts[weight * (places + 1) + place] = starting + tails.count(weight, place + 1);
            }
        }

        // Longer tables cost more to build, but leave fewer heads. This size roughly balances the two.
        let messages =
            (0..=total).map(|weight| tails.count(weight, 0)).fold(0.0, f64::max) * rows.uncapped_counts[0];
        let mut room = (TAILS_FACTOR * messages.powf(TABLE_EXPONENT))
            .min(MAX_IMAGE_LIMBS / rows.width as f64)
            .min(MAX_TAIL_BYTES / (stride * size_of::<P::Limb>()) as f64);
        let mut image = vec![0; rows.width];
        for weight in 0..=total {
            let count = tails.count(weight, 0);
            room -= count;
            if room < 0.0 && weight > 0 {
                break;
            }
            let mut words = vec![P::Limb::default(); count as usize * stride];
            let mut slots = words.chunks_exact_mut(stride);
            for place in (0..places).rev() {
                for (multiple, rest) in starts(weight, place) {
                    let rests =
                        tails.words[rest].chunks_exact(stride).take(tails.count(rest, place + 1) as usize);
                    rests
                        .zip(&mut slots)
                        .for_each(|(rest, slot)| rows.subtract(rest, rows.word(multiple), slot));
                }
            }
            let mut images = BitStrings::with_capacity(rows.width, count as usize);
            for word in words.chunks_exact(stride) {
                rows.packing.image(&word[rows.word_limbs..], &mut image);
                images.push(&image);
            }
            if P::HAS_UNIFORM_IMAGES && messages > FILTERED_SCANS * count * context.share.count as f64 {
                images.use_filter(context.monitor.kernel, rows.other_columns * rows.packing.entry_bits());
            }
            tails.words.push(words);
            tails.images.push(images);
        }
        tails
    }

    /// The number of tails of this weight that start at this place or later.
    #[inline]
    pub fn count(&self, weight: usize, place: usize) -> f64 {
        self.counts[weight * (self.places + 1) + place]
    }
}
