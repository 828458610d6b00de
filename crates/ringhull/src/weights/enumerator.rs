//! Symmetrized and complete weight enumerators.

use std::fmt;

use num_bigint::BigUint;

use super::WeightDistribution;
use super::characters::Characters;
use super::statistic::{Classes, Statistic, Tally, Terms};
use super::work::{Work, check_cost};
use crate::control::Control;
use crate::error::Result;
use crate::ring::{Element, Metric, Ring};

/// A polynomial with a variable for each class of elements, and a term for each codeword: the product of the
/// variables of its entries.
///
/// ```
/// use ringhull::{Code, Control, LinearCode, Matrix, Ring, WeightOptions};
///
/// let code = Code::from(LinearCode::new(Matrix::new(&Ring::z4(), 3, [[1, 1, 2]])?));
/// let enumerator = code.symmetrized_weight_enumerator(&WeightOptions::new(), &Control::new())?;
/// assert_eq!(enumerator.to_string(), "x0^3 + x0 x2^2 + 2 x1^2 x2");
/// # Ok::<(), ringhull::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WeightEnumerator {
    pub(super) classes: Classes,
    pub(super) length: usize,
    pub(super) terms: Terms,
}

impl WeightEnumerator {
    /// The ring of the code.
    pub fn ring(&self) -> &Ring {
        &self.classes.ring
    }

    /// The length of the code, which is the degree of every term.
    pub fn length(&self) -> usize {
        self.length
    }

    /// For each variable, the least element that it counts. They ascend from zero.
    pub fn variables(&self) -> &[Element] {
        &self.classes.representatives
    }

    /// The exponents of the variables in each term, with its coefficient. They descend from the zero word's.
    pub fn terms(&self) -> &[(Vec<u32>, BigUint)] {
        &self.terms
    }

    /// The weight distribution that it implies.
    pub fn distribution(&self, metric: Metric) -> Result<WeightDistribution> {
        let ring = self.ring();
        let mut tally = Tally::new();
        Statistic::weight(ring, metric, self.length)?;
        for (exponents, count) in &self.terms {
            let weights =
                self.variables().iter().zip(exponents).map(|(&a, &e)| metric.weight(ring, a) * u64::from(e));
            *tally.entry(weights.sum()).or_default() += count;
        }
        Ok(WeightDistribution::from_tally(ring, self.length, metric, tally))
    }

    /// The dual's enumerator, by the MacWilliams transform.
    pub fn dual(&self, control: &Control) -> Result<Self> {
        let characters = Characters { classes: &self.classes, length: self.length };
        let cost = characters.enumerator_cost()?;
        check_cost(cost, true)?;
        let terms = characters.dual_enumerator(&self.terms, &Work::transform(control, cost), cost)?;
        Ok(Self { classes: self.classes.clone(), length: self.length, terms })
    }
}

/// The polynomial, with the variables `x0`, `x1`, ... in the order of [`variables`](Self::variables).
impl fmt::Display for WeightEnumerator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (exponents, count)) in self.terms.iter().enumerate() {
            let coefficient = (count.bits() > 1).then(|| count.to_string());
            let powers = exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
            let powers = powers.map(|(i, &e)| if e == 1 { format!("x{i}") } else { format!("x{i}^{e}") });
            let factors: Vec<String> = coefficient.into_iter().chain(powers).collect();
            write!(f, "{}{}", if index == 0 { "" } else { " + " }, factors.join(" "))?;
        }
        Ok(())
    }
}
