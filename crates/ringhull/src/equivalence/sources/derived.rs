//! Codes over the residue field that every equivalence must keep.

use crate::control::Control;
use crate::error::Result;
use crate::linear::{LinearCode, Matrix};

/// The distinct torsion codes, and then the residues of the code and its dual after each coordinate is divided by
/// the highest possible power of γ. The residue code alone says nothing about a coordinate that has no unit.
pub(super) fn codes_over_residue_field(code: &LinearCode, control: &Control) -> Result<Vec<LinearCode>> {
    let ring = code.ring();
    let mut codes = Vec::new();
    for (level, _) in code.try_code_type(control)?.parts().iter().enumerate().filter(|(_, part)| **part > 0) {
        codes.push(code.try_torsion_code(level, control)?);
    }
    for side in [code, &code.try_dual(control)?] {
        let levels = side.coordinate_levels();
        if levels.iter().any(|level| (1..ring.nilpotency_index()).contains(level)) {
            let divided = side.matrix().rows().map(|row| {
                Vec::from_iter(
                    row.iter().zip(&levels).map(|(&a, &level)| ring.residue(ring.div_gamma(a, level))),
                )
            });
            codes.push(LinearCode::try_new(
                Matrix::new(&ring.residue_field(), code.length(), divided)?,
                control,
            )?);
        }
    }
    Ok(codes)
}
