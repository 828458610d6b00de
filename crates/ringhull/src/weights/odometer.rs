//! Steps through consecutive values of some digits.

use std::ops::Range;

use super::plan::Digit;

/// Visits a word for each value in the range. `steps` are the [carry steps](super::plan::carry_steps), and `add` adds
/// one to a word. Both may write words in any way.
#[inline(always)]
pub(super) fn walk<Step>(
    digits: &[Digit],
    steps: &[Step],
    mut word: Vec<u32>,
    range: Range<u128>,
    add: impl Fn(&mut [u32], &Step),
    mut visit: impl FnMut(&[u32]),
) {
    let mut rest = range.start;
    let mut values = Vec::with_capacity(digits.len());
    for digit in digits {
        values.push((rest % u128::from(digit.radix)) as u32);
        rest /= u128::from(digit.radix);
    }
    for _ in 0..(range.end - range.start) as u64 {
        visit(&word);
        for ((value, digit), step) in values.iter_mut().zip(digits).zip(steps) {
            *value += 1;
            if *value < digit.radix {
                add(&mut word, step);
                break;
            }
            *value = 0;
        }
    }
}
