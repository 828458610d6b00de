//! One search under monomial maps: the map to the canonical form, and the automorphisms that were met.

use num_bigint::BigUint;

use super::leaf::{Leaf, Leaves};
use super::sources::{Sources, Step};
use super::structure::Structure;
use super::tree::Tree;
use super::twins::Twins;
use super::units::Units;
use crate::control::{Control, Progress};
use crate::error::{Error, Result};
use crate::linear::LinearCode;
use crate::symmetry::MonomialMap;

/// About the nanoseconds that the refinements of one node spend on each entry of a word.
const NODE_ENTRY_COST: f64 = 3.0;

pub(crate) struct Labelling {
    /// `None` if the control stopped the search.
    pub(super) best: Option<Leaf>,
    /// If the group was asked for: generators that have not been checked, and the order of their group.
    pub generators: Vec<MonomialMap>,
    pub order: BigUint,
    pub(super) steps: Vec<Step>,
}

impl Labelling {
    /// The search on a code over the ring of the units. If `control` stops it, the result has the automorphisms
    /// that were found until then.
    pub(super) fn search(
        code: &LinearCode,
        units: &Units,
        wants_group: bool,
        control: &Control,
    ) -> Result<Self> {
        Self::search_within(code, units, wants_group, None, control)
    }

    /// With a `budget`, it ends early and with no best leaf if a step or a tree would cost more, or the words do not suffice.
    pub(super) fn search_within(
        code: &LinearCode,
        units: &Units,
        wants_group: bool,
        budget: Option<f64>,
        control: &Control,
    ) -> Result<Self> {
        // The dual has the same maps, but for inverse scalars.
        let is_dual = 2 * code.dimension() > code.ring().nilpotency_index() * code.length();
        let code = &if is_dual { code.try_dual(control)? } else { code.clone() };
        let twins = Twins::new(code, units, control)?;
        let leaves = Leaves { code, units };
        let mut labelling = Self::empty();
        match labelling.add_words_and_search(&leaves, &twins, wants_group, budget, control) {
            Ok(()) | Err(Error::Interrupted) if wants_group => {
                labelling.complete_group(&leaves, &twins, &control.with_grace())?
            }
            outcome => outcome?,
        }
        let maps = labelling.generators.iter_mut().chain(labelling.best.as_mut().map(|leaf| &mut leaf.map));
        for scalar in maps.filter(|_| is_dual).flat_map(|map| &mut map.scalars) {
            *scalar = units.ring.inverse(*scalar).expect("it is a unit");
        }
        Ok(labelling)
    }

    pub(super) fn empty() -> Self {
        Self { best: None, generators: Vec::new(), order: 1u32.into(), steps: Vec::new() }
    }

    /// Adds words until they have no more symmetry than the code has, or until they span it.
    fn add_words_and_search(
        &mut self,
        leaves: &Leaves,
        twins: &Twins,
        wants_group: bool,
        budget: Option<f64>,
        control: &Control,
    ) -> Result<()> {
        let mut sources = Sources::new(leaves.code, leaves.units, control)?;
        sources.max_cost = budget.unwrap_or(sources.max_cost);
        let mut structure = Structure::new();
        loop {
            let step = sources.add_words(&mut structure, twins, control)?;
            if step.is_none() && budget.is_some() {
                return Ok(());
            }
            let is_last = sources.is_complete || step.is_none();
            self.steps.extend(step);
            control.report(|| Progress { stage: "searching for maps".into(), ..Progress::default() });
            let mut tree = Tree::new(&structure, twins, leaves, !is_last, control);
            if let Some(budget) = budget {
                let node_cost = NODE_ENTRY_COST * structure.entry_count() as f64 + leaves.cost();
                tree.nodes_left = (budget / node_cost + 1.0) as u64;
            }
            let root = tree.root(sources.is_complete)?;
            if !sources.is_complete && structure.has_indistinguishable_points(&root) {
                if !is_last {
                    continue;
                }
                return Err(Error::limit(format!(
                    "the coordinates of this {} cannot be told apart within the limits: the hull gives too little, \
                     and the light words are out of reach",
                    leaves.code
                )));
            }
            let outcome = tree.search(root);
            if outcome.is_ok() && !tree.has_given_up {
                self.best = Some(tree.take_best());
            }
            if let Some(order) = wants_group.then(|| tree.group_order()).filter(|order| *order >= self.order)
            {
                self.order = order;
                self.generators = tree.automorphisms;
            }
            if outcome.map(|()| self.best.is_some())? {
                return Ok(());
            }
        }
    }

    /// Adds the automorphisms that the tree does not see: those that move no class of twins.
    fn complete_group(&mut self, leaves: &Leaves, twins: &Twins, control: &Control) -> Result<()> {
        let ring = &leaves.units.ring;
        let (generators, order) = leaves.diagonal(control)?;
        self.generators.extend(generators);
        self.order *= order;
        let identity = MonomialMap::identity(leaves.code.length());
        let mut start = None;
        for members in (0..twins.count()).map(|point| twins.members(point)).filter(|it| it.len() > 1) {
            (2..=members.len()).for_each(|factor| self.order *= factor);
            for cycle in symmetric_generators(members) {
                let mut moved = identity.clone();
                cycle.for_each(|(&from, &to)| moved.targets[from] = to);
                if leaves.units.order() > 1 {
                    let start = match &mut start {
                        Some(start) => start,
                        None => start.insert(leaves.leaf(&identity.targets, control)?.map),
                    };
                    moved = start.then(ring, &leaves.leaf(&moved.targets, control)?.map.inverse(ring));
                }
                self.generators.push(moved);
            }
        }
        Ok(())
    }

    pub fn is_finished(&self) -> bool {
        self.best.is_some()
    }

    /// Codes of one length and type are equivalent if and only if these are equal.
    pub fn certificate(&self) -> Result<&[u64]> {
        self.best.as_ref().map(|leaf| &leaf.certificate[..]).ok_or(Error::Interrupted)
    }

    /// The map to the canonical form.
    pub fn map(&self) -> Result<&MonomialMap> {
        self.best.as_ref().map(|leaf| &leaf.map).ok_or(Error::Interrupted)
    }
}

/// A transposition and a long cycle, as pairs of a member and its image. They generate the symmetric group.
pub(super) fn symmetric_generators<T>(members: &[T]) -> impl Iterator<Item = impl Iterator<Item = (&T, &T)>> {
    let cycles = [&members[..members.len().min(2)], members].into_iter().take(members.len() - 1);
    cycles.map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1)))
}
