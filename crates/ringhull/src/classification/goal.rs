//! The codes that one tree must reach, and the tests that every kind of step applies to a child.

use num_bigint::BigUint;

use crate::census::Filter;
use crate::control::Control;
use crate::cyclic::Code;
use crate::distance::Hints;
use crate::equivalence::{Labelling, Units};
use crate::error::Result;
use crate::linear::LinearCode;
use crate::ring::{CodeType, Element, Metric, Ring};
use crate::symmetry::MonomialMap;

/// A code with its automorphism group. A leaf needs only the order.
#[derive(Clone)]
pub(super) struct Node {
    pub code: LinearCode,
    pub generators: Vec<MonomialMap>,
    pub order: BigUint,
    /// The distance, if a test needed it.
    pub distance: Option<u64>,
}

/// What is done with each child of a node.
pub(super) type Visit<'a> = &'a mut dyn FnMut(Node) -> Result<()>;

/// The coordinates that a step added, ascending. A single one is given twice.
pub(super) type Added = [usize; 2];

#[derive(Clone)]
pub(super) struct Goal {
    pub ring: Ring,
    pub units: Units,
    pub length: usize,
    pub code_type: CodeType,
    pub filter: Filter,
    /// Whether the Euclidean weights over Z_m must be multiples of `2m`. The filter then asks for self-orthogonal codes.
    pub is_doubly_even: bool,
    pub no_zero_coordinates: bool,
    pub metric: Metric,
    pub min_distance: u64,
}

impl Goal {
    /// Whether a word has the weight that [`is_doubly_even`](Self::is_doubly_even) may ask for.
    pub fn allows_weight(&self, word: &[Element]) -> bool {
        let weight =
            || word.iter().map(|&a| u128::from(Metric::Euclidean.weight(&self.ring, a))).sum::<u128>();
        !self.is_doubly_even || weight().is_multiple_of(2 * u128::from(self.ring.size()))
    }

    /// The dimension that the hull must have, if there is one.
    fn hull_dimension(&self) -> Option<usize> {
        let Filter { lcd, hull_dimension, hull_type, .. } = &self.filter;
        let of_type =
            hull_type.as_ref().map(|parts| CodeType::new(&self.ring, parts.iter().copied()).dimension());
        let whole = self.filter.wants_self_orthogonal().then(|| self.code_type.dimension());
        lcd.then_some(0).or(whole).or(of_type).or(*hull_dimension)
    }

    /// Whether a code is wanted, or is shorter and can still get the wanted hull. Its distance is not looked at.
    fn allows(&self, code: &LinearCode) -> bool {
        if code.length() == self.length {
            let e = self.ring.nilpotency_index();
            return code.code_type() == self.code_type
                && !(self.no_zero_coordinates && code.coordinate_levels().contains(&e))
                && self.filter.passes(&code.clone().into())
                && (!self.is_doubly_even || code.matrix().rows().all(|row| self.allows_weight(&row)));
        }
        // One more coordinate changes the size of the hull by at most the size of the ring.
        let slack = (self.length - code.length()) * self.ring.nilpotency_index();
        self.hull_dimension().is_none_or(|wanted| {
            wanted <= slack && code.dimension() <= wanted + slack
                || code.hull().dimension().abs_diff(wanted) <= slack
        })
    }

    /// The distance of a nonzero code, if that is at least `floor`.
    pub fn distance(&self, code: &LinearCode, floor: u64, control: &Control) -> Result<Option<u64>> {
        let hints = Hints { give_up_below: floor, one_thread: true, ..Hints::default() };
        Code::from(code.clone()).distance_above_floor(self.metric, hints, control)
    }

    /// A node with no group yet, if the code can lead to a wanted one. Each further coordinate may add `gain` to
    /// the distance.
    pub fn admit(&self, code: LinearCode, gain: u64, control: &Control) -> Result<Option<Node>> {
        if !self.allows(&code) {
            return Ok(None);
        }
        let floor =
            self.min_distance.saturating_sub(gain.saturating_mul((self.length - code.length()) as u64));
        let mut distance = None;
        if floor > 1 && code.dimension() > 0 {
            distance = self.distance(&code, floor, control)?;
            if distance.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(Node { code, generators: Vec::new(), order: 1u32.into(), distance }))
    }

    /// Visits a child with its group, if it is [admitted](Self::admit) and was made in the canonical way.
    ///
    /// `candidates` are the coordinates that invariants could not tell from the added ones, which come last. The
    /// canonical ones among them are those that come first in the canonical form.
    pub fn offer(
        &self,
        code: LinearCode,
        candidates: &[Added],
        gain: u64,
        control: &Control,
        visit: Visit,
    ) -> Result<()> {
        let Some(node) = self.admit(code, gain, control)? else { return Ok(()) };
        let labelling = Labelling::new(&node.code, &self.units, true, control)?;
        let image = |map: &MonomialMap, [a, b]: Added| {
            [map.targets[a].min(map.targets[b]), map.targets[a].max(map.targets[b])]
        };
        let map = labelling.map()?;
        let mut orbit = Vec::from_iter(candidates.iter().copied().min_by_key(|&added| image(map, added)));
        let mut next = 0;
        while let Some(&member) = orbit.get(next) {
            if Some(&member) == candidates.last() {
                return visit(Node { generators: labelling.generators, order: labelling.order, ..node });
            }
            for image in labelling.generators.iter().map(|map| image(map, member)) {
                orbit.extend((!orbit.contains(&image)).then_some(image));
            }
            next += 1;
        }
        Ok(())
    }
}
