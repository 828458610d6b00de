//! Automorphisms that are cheap to find, for jobs that only use them to save work.

use super::labelling::Labelling;
use super::leaf::Leaves;
use super::summands::check_length;
use super::units::Units;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::linear::LinearCode;
use crate::symmetry::MonomialMap;

/// The automorphisms that have these permutations, where there are scalars that make one. The code must be over the
/// ring of the units. They have not been checked.
pub(crate) fn with_permutations(
    code: &LinearCode,
    units: &Units,
    permutations: impl Iterator<Item = Vec<usize>>,
    control: &Control,
) -> Result<Vec<MonomialMap>> {
    let leaves = Leaves { code, units };
    let own = leaves.leaf(&Vec::from_iter(0..code.length()), control)?;
    let automorphism = |order: Vec<usize>| {
        let leaf = control.check().and_then(|()| leaves.leaf(&order, control))?;
        Ok((leaf.certificate == own.certificate)
            .then(|| own.map.then(&units.ring, &leaf.map.inverse(&units.ring))))
    };
    permutations.map(automorphism).filter_map(Result::transpose).collect()
}

/// The same from the search for the whole group, as far as it gets with steps of at most this many nanoseconds.
pub(crate) fn within_budget(
    code: &LinearCode,
    units: &Units,
    budget: f64,
    control: &Control,
) -> Result<Vec<MonomialMap>> {
    match check_length(code.length())
        .and_then(|()| Labelling::search_within(code, units, true, Some(budget), control))
    {
        Err(Error::Limit(_)) => Ok(Vec::new()),
        labelling => Ok(labelling?.generators),
    }
}
