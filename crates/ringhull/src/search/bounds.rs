//! Distances of constacyclic codes, with the work on their torsion codes and free subcodes done once for all.
//!
//! A word that `γ^i` divides exactly has at least as many entries of that valuation as torsion code `i` has
//! distance, which bounds the code's distance from below. Two subcodes bound it from above: the last torsion code
//! times `γ^(e-1)`, and the lift of the residue code. The lift of the last torsion code is a supercode, and so
//! gives one more lower bound. Thousands of codes share each, and often the bounds meet.

use super::best::Key;
use super::classes::{Multipliers, torsion_code};
use super::memo::Memo;
use crate::control::Control;
use crate::cyclic::{Code, CyclicCode};
use crate::distance::{DistanceOptions, Hints};
use crate::error::{Error, Result};
use crate::ring::Metric;

/// A supercode can be much harder than the code. Up to this length, no code is hard.
const MAX_SUPERCODE_LENGTH: usize = 64;

/// A distance is at least `lower` and at most `upper`.
#[derive(Clone, Copy)]
struct Interval {
    lower: u64,
    upper: u64,
}

impl Interval {
    const UNKNOWN: Self = Self { lower: 0, upper: u64::MAX };
}

/// A distance is needed exactly only if it is at least `floor` and below `enough`.
#[derive(Clone, Copy)]
struct RangeOfInterest {
    floor: u64,
    enough: u64,
}

pub(super) struct Bounds {
    pub multipliers: Multipliers,
    metric: Metric,
    /// The Hamming distances of torsion codes, and the distances of their lifts, by class.
    torsion: Memo<Interval>,
    lifts: Memo<Interval>,
}

impl Bounds {
    pub fn new(multipliers: Multipliers, metric: Metric, length: usize) -> Self {
        Self { multipliers, metric, torsion: Memo::new(length), lifts: Memo::new(length) }
    }

    /// The bounds that the last torsion code gives for a nonzero code, or `None` if the distance is below `floor`.
    /// It is the cheapest test that a code can fail.
    pub fn socle_hints(&self, code: &CyclicCode, floor: u64, control: &Control) -> Result<Option<Hints>> {
        let ring = code.ring();
        let last = code.ring().nilpotency_index() - 1;
        // In the Lee and Euclidean metrics the heaviest multiple of `p^(e-1)` is the one nearest the middle.
        let heaviest = self.metric.weight(ring, ring.gamma_power(last) * (ring.prime() / 2));
        let torsion = self.torsion_distance(code, last, floor.div_ceil(heaviest), u64::MAX, control)?;
        let at_most = torsion.upper.saturating_mul(heaviest);
        let hints = Hints { at_most: Some(at_most), torsion_at_least: torsion.lower, ..Hints::default() };
        Ok((at_most >= floor).then_some(Hints { give_up_below: floor, ..hints }))
    }

    /// The distance of a code that has these [hints](Self::socle_hints), or `None` if it is below their floor.
    pub fn distance(&self, code: &CyclicCode, mut hints: Hints, control: &Control) -> Result<Option<u64>> {
        let ring = code.ring();
        let floor = hints.give_up_below;
        let parts = code.code_type();
        let mut upper = hints.at_most.unwrap_or(u64::MAX);
        hints.at_least = upper;
        // A level that adds no generators has the torsion code of the one before, but its entries may be lighter.
        for level in (0..ring.nilpotency_index()).skip_while(|&level| parts.parts()[level] == 0) {
            let lightest = self.metric.weight(ring, ring.gamma_power(level));
            let torsion =
                self.torsion_distance(code, level, 0, hints.at_least.div_ceil(lightest), control)?;
            hints.at_least = hints.at_least.min(torsion.lower.saturating_mul(lightest));
        }
        let is_shared = code.is_determined_by_torsion() && !parts.is_free();
        if hints.at_least < upper && is_shared && floor == 0 && code.length() <= MAX_SUPERCODE_LENGTH {
            let generator = &code.torsion_generators()[ring.nilpotency_index() - 1];
            let key = self.multipliers.torsion_class(code, generator, control)?;
            let lift = || Ok(code.free_lift(generator));
            let range = RangeOfInterest { floor, enough: upper };
            hints.at_least =
                hints.at_least.max(narrow(&self.lifts, key, lift, self.metric, range, control)?.lower);
        }
        if hints.at_least < upper && is_shared && parts.parts()[0] > 0 {
            let key = self.multipliers.torsion_class(code, &code.torsion_generators()[0], control)?;
            let lift = || Ok(code.free_lift(&code.torsion_generators()[0]));
            let range = RangeOfInterest { floor, enough: upper };
            upper = upper.min(narrow(&self.lifts, key, lift, self.metric, range, control)?.upper);
        }
        if upper < floor || hints.at_least >= upper {
            return Ok((upper >= floor).then_some(upper));
        }
        Code::from(code.clone()).distance_above_floor(
            self.metric,
            Hints { at_most: Some(upper), ..hints },
            control,
        )
    }

    fn torsion_distance(
        &self,
        code: &CyclicCode,
        level: usize,
        floor: u64,
        enough: u64,
        control: &Control,
    ) -> Result<Interval> {
        let generator = &code.torsion_generators()[level];
        let key = self.multipliers.torsion_class(code, generator, control)?;
        narrow(
            &self.torsion,
            key,
            || torsion_code(code, generator),
            Metric::Hamming,
            RangeOfInterest { floor, enough },
            control,
        )
    }
}

/// Narrows what a memo knows of a nonzero code's distance until that is exact or outside the range.
fn narrow(
    memo: &Memo<Interval>,
    key: Key,
    code: impl FnOnce() -> Result<CyclicCode>,
    metric: Metric,
    range: RangeOfInterest,
    control: &Control,
) -> Result<Interval> {
    let RangeOfInterest { floor, enough } = range;
    let suffices = |known: Interval| known.upper < floor || known.lower >= known.upper.min(enough);
    let known = memo.get(&key).unwrap_or(Interval::UNKNOWN);
    if suffices(known) {
        return Ok(known);
    }
    let at_most = Some(known.upper.min(enough)).filter(|&at_most| at_most < u64::MAX);
    let hints = Hints { at_least: known.lower, at_most, give_up_below: floor, ..Hints::default() };
    let found = Code::from(code()?).distance_with(metric, &DistanceOptions::new(), hints, control)?;
    // `enough` is not a true bound, so only a witness lowers the upper one.
    let upper = found.witness().and(found.upper()).unwrap_or(known.upper);
    let narrowed = Interval { lower: found.lower().unwrap_or(0), upper };
    memo.insert(key, narrowed);
    if suffices(narrowed) { Ok(narrowed) } else { Err(Error::Interrupted) }
}
