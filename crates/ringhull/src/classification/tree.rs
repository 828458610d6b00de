//! The tree whose leaves are the classes of one type, and the choice of its step.

use super::coordinate::CoordinateStep;
use super::goal::{Goal, Node, Visit};
use super::{lifts, pair};
use crate::control::Control;
use crate::error::{Error, Result};

/// The most cosets of a node. Each takes up to 5 bytes.
const MAX_COSETS: f64 = (1 << 26) as f64;
/// Shortening prunes by distance and orthogonality from the start. It is used for a code with fewer words than
/// cosets too, unless the cosets are more than this power of the words.
const SHORTENING_POWER: i32 = 5;

enum Step {
    Coordinate {
        shortens: bool,
    },
    Pair,
    /// With the tree of the residues.
    Lift(Box<Tree>),
}

pub(super) struct Tree {
    pub goal: Goal,
    step: Step,
}

impl Tree {
    pub fn new(goal: Goal) -> Result<Self> {
        if let Some(residues) = lifts::residue_goal(&goal)? {
            return Ok(Self { step: Step::Lift(Self::new(residues)?.into()), goal });
        }
        let [words, cosets] =
            [false, true].map(|shortens| CoordinateStep { goal: &goal, shortens }.coset_count());
        if words.min(cosets) > MAX_COSETS {
            return Err(Error::limit(format!(
                "a code of length {} and type {} and its dual both have more than the limit of 2^{} words for a \
                 classification; use a shorter length or another type",
                goal.length,
                goal.code_type,
                MAX_COSETS.log2()
            )));
        }
        let prunes = goal.min_distance > 1 || goal.filter.wants_self_orthogonal();
        let shortens = cosets < words || prunes && cosets <= MAX_COSETS.min(words.powi(SHORTENING_POWER));
        let step = if goal.ring.is_binary() && goal.filter.self_dual {
            Step::Pair
        } else {
            Step::Coordinate { shortens }
        };
        Ok(Self { goal, step })
    }

    /// Whether the children of a node, or of the root, are leaves.
    pub fn is_last(&self, node: Option<&Node>) -> bool {
        let length = node.map_or(0, |node| node.code.length());
        let added = match self.step {
            Step::Coordinate { .. } => 1,
            Step::Pair => 2,
            Step::Lift(_) => 0,
        };
        length + added >= self.goal.length
    }

    /// Visits the children of a node, or of the root, in a fixed order.
    pub fn children(&self, node: Option<&Node>, control: &Control, visit: Visit) -> Result<()> {
        let goal = &self.goal;
        match (&self.step, node) {
            (&Step::Coordinate { shortens }, None) => CoordinateStep { goal, shortens }.roots(control, visit),
            (&Step::Coordinate { shortens }, Some(node)) => {
                CoordinateStep { goal, shortens }.children(node, control, visit)
            }
            (Step::Pair, None) => pair::root(goal, control, visit),
            (Step::Pair, Some(node)) => pair::children(goal, node, control, visit),
            (Step::Lift(_), Some(node)) if self.is_last(Some(node)) => {
                lifts::children(goal, node, control, visit)
            }
            (Step::Lift(residues), _) => residues.children(node, control, visit),
        }
    }
}
