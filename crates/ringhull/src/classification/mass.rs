//! The number of codes that a classification must account for.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::counts::{ClassCount, ClassCounts};
use super::goal::Goal;
use crate::census::{CodeSpace, CycleType};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::ring::CodeType;

/// The numbers of codes of one type: for each hull type, or in one row for all.
pub(super) type Masses = Vec<(Option<CodeType>, BigUint)>;

/// The codes of a goal, whatever their distance. `None` if no formula reaches them.
pub(super) fn masses(goal: &Goal, by_hull: bool, control: &Control) -> Result<Option<Masses>> {
    let mut masses = match of_length(goal, goal.length, by_hull, control) {
        Err(Error::Limit(_)) if by_hull => return masses(goal, false, control),
        Err(Error::Limit(_)) => return Ok(None),
        masses => masses?,
    };
    if goal.is_doubly_even && !masses.is_empty() {
        let Some(mass) = type_ii(goal) else { return Ok(None) };
        masses[0].1 = mass;
    } else if goal.no_zero_coordinates && !goal.filter.self_dual {
        // Inclusion and exclusion: a zero coordinate changes neither the type nor the hull.
        let mut sums: Vec<BigInt> = masses.iter().map(|(_, mass)| mass.clone().into()).collect();
        let mut binomial = BigInt::one();
        for zeros in 1..=goal.length - goal.code_type.rank() {
            binomial = -binomial * (goal.length + 1 - zeros) / zeros;
            for (hull_type, mass) in of_length(goal, goal.length - zeros, by_hull, control)? {
                let row = masses.iter().position(|row| row.0 == hull_type).expect("zeros can be added");
                sums[row] += &binomial * BigInt::from(mass);
            }
        }
        masses.iter_mut().zip(sums).for_each(|(row, sum)| row.1 = sum.into_parts().1);
    }
    masses.retain(|(_, mass)| !mass.is_zero());
    Ok(Some(masses))
}

fn of_length(goal: &Goal, length: usize, by_hull: bool, control: &Control) -> Result<Masses> {
    // Only the zero code has the length 0, and it has the length 1 just as often.
    let space = CodeSpace::with_cycles(&goal.ring, length.max(1) as u64, 1, &CycleType::Linear, control)?;
    let census = space.census(&goal.filter.clone().code_type(goal.code_type.parts()))?;
    if by_hull {
        return Ok(census.by_type()?.map(|(hull_type, mass)| (Some(hull_type), mass)).collect());
    }
    Ok(Vec::from_iter(Some((None, census.total()?)).filter(|(_, mass)| !mass.is_zero())))
}

/// The number of Type II codes over GF(2) (MacWilliams, Sloane and Thompson, 1972) or Z4 (Gaborit, 1996).
fn type_ii(goal: &Goal) -> Option<BigUint> {
    let (half, dimension) = (goal.length / 2, goal.code_type.parts()[0]);
    if !(goal.ring.is_binary() || goal.ring.is_z4()) {
        return None;
    }
    if !goal.length.is_multiple_of(8) || dimension == 0 {
        return Some(BigUint::ZERO);
    }
    // The doubly even codes with the word of ones are the totally singular subspaces of a hyperbolic quadric.
    let power = |exponent: usize| BigUint::one() << exponent;
    let residues = (1..dimension).fold(BigUint::one(), |count, i| {
        count * (power(half - i) - 1u32) * (power(half - i - 1) + 1u32) / (power(i) - 1u32)
    });
    Some(if goal.ring.is_z4() { residues << (1 + dimension * (dimension - 1) / 2) } else { residues })
}

/// A number of codes of a goal that surely have its distance, given how many it has with any distance.
pub(super) fn mass_with_distance(goal: &Goal, mass: BigUint) -> BigUint {
    if goal.min_distance <= 1 {
        return mass;
    }
    if goal.filter.needs_hull() || goal.no_zero_coordinates {
        return BigUint::ZERO;
    }
    // The last torsion code is uniform among the codes of its dimension, and has the Hamming distance of the code.
    let q = goal.ring.residue_size();
    let (mut term, mut light_lines) = (BigUint::from(goal.length), BigUint::ZERO);
    for weight in 1..goal.min_distance.min(goal.length as u64 + 1) as usize {
        light_lines += &term;
        term = term * (goal.length - weight) * (q - 1) / (weight + 1);
    }
    let cosets = BigUint::from(q).pow((goal.length - goal.code_type.rank()) as u32);
    if light_lines >= cosets { BigUint::ZERO } else { mass * (&cosets - light_lines) / cosets }
}

/// Compares the codes of one type that were found with those that there are.
pub(super) fn verify(code_type: &CodeType, masses: &Masses, counts: &ClassCounts) -> Result<()> {
    let rows = || counts.rows().filter(|row| row.code_type == *code_type);
    let is_in =
        |row: &ClassCount, hull_type: &Option<CodeType>| hull_type.is_none() || row.hull_type == *hull_type;
    let unexpected = rows().filter(|row| !masses.iter().any(|(hull_type, _)| is_in(row, hull_type)));
    for (hull_type, mass) in
        masses.iter().cloned().chain(unexpected.map(|row| (row.hull_type.clone(), BigUint::ZERO)))
    {
        let found: BigUint = rows().filter(|row| is_in(row, &hull_type)).map(|row| &row.total).sum();
        if found != mass {
            let hull = hull_type.map(|hull_type| format!(" and hull type {hull_type}")).unwrap_or_default();
            return Err(Error::io(format!(
                "the mass check failed: the classes of type {code_type}{hull} hold {found} codes, but there are {mass}. \
                 Do not use this classification; if it did not come from a damaged store, please report it"
            )));
        }
    }
    Ok(())
}
