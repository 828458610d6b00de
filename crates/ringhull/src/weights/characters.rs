//! MacWilliams transforms from the characters of a ring.
//!
//! For a generating character χ, a sum `Σ Π f(c_i)` over the dual of a code `C` is `1/|C|` times the sum over `C`
//! of `Π g(c_i)`, with `g(b) = Σ χ(b conj(a)) f(a)`. The values of χ are roots of unity, so the sums are taken
//! modulo primes that have them.

use num_bigint::BigUint;

use super::modular::{Field, PRODUCT_COST, from_residues, prime_count};
use super::statistic::{Classes, Tally, Terms, check_terms};
use super::work::Work;
use crate::error::{Error, Result};
use crate::ring::Metric;

/// The most bits in all the counts of a transform: 1 GiB.
const MAX_ANSWER_BITS: f64 = (1u64 << 33) as f64;
/// The most elements in a ring whose characters are summed.
const MAX_CHARACTER_RING: u32 = 1 << 16;
/// Binary powering squares for each bit of the exponent, and multiplies for half of them.
const PRODUCTS_PER_EXPONENT_BIT: f64 = 1.5;
/// The nanoseconds that it takes to find the position of a monomial, for each variable.
const RANK_COST: f64 = 2.0;

/// Refuses a transform that gives this many counts of this many bits.
pub(super) fn check_answer_size(terms: f64, bits: f64) -> Result<()> {
    if terms * bits > MAX_ANSWER_BITS {
        return Err(Error::limit(format!(
            "the MacWilliams transform would give {terms:.0} counts of up to {bits:.0} bits, past the limit of \
             1 GiB in all; ask for the weights of the smaller of the code and its dual"
        )));
    }
    Ok(())
}

/// The transform of enumerators of one length, in one set of variables.
pub(super) struct Characters<'a> {
    pub classes: &'a Classes,
    pub length: usize,
}

impl Characters<'_> {
    /// No count at this length has more bits.
    fn bits(&self) -> f64 {
        self.length as f64 * f64::from(self.classes.ring.size()).log2() + 1.0
    }

    /// For each class `b`, the sums of `χ(b conj(a))` over the `a` that have each value of `place`.
    fn sums(&self, field: Field, places: usize, place: impl Fn(u32) -> usize) -> Vec<Vec<u64>> {
        let ring = &self.classes.ring;
        let order = ring.characteristic();
        let roots: Vec<u64> = field.powers(field.root_of_unity(order.into())).take(order as usize).collect();
        // The last additive coordinate does not vanish on the minimal ideal, so its character generates.
        let character = |a| roots[(a / (ring.size() / order)) as usize];
        let row = |&b| {
            let mut sums = vec![0; places];
            for a in 0..ring.size() {
                sums[place(a)] = field.add(sums[place(a)], character(ring.mul(b, ring.conjugate(a))));
            }
            sums
        };
        self.classes.representatives.iter().map(row).collect()
    }

    /// The number of compositions.
    pub fn compositions(&self) -> f64 {
        (1..self.classes.count()).map(|i| (self.length + i) as f64 / i as f64).product()
    }

    fn points(&self, metric: Metric) -> f64 {
        (metric.largest_weight(&self.classes.ring) as f64 * self.length as f64 + 1.0).log2().ceil().exp2()
    }

    /// The cost of [`dual_distribution`](Self::dual_distribution) on this many terms, if it is within the limits.
    pub fn distribution_cost(&self, metric: Metric, terms: f64) -> Result<f64> {
        let ring = &self.classes.ring;
        let points = self.points(metric);
        let variables = self.classes.count();
        if ring.size() > MAX_CHARACTER_RING {
            return Err(Error::limit(format!(
                "{ring} is past the limit of {MAX_CHARACTER_RING} elements for the MacWilliams transform of \
                 {metric} weights; use the Hamming metric or the direct method"
            )));
        }
        check_terms(points, 2 * variables)?;
        check_answer_size(points, self.bits())?;
        let powers =
            (self.length as f64).min(terms * PRODUCTS_PER_EXPONENT_BIT * (self.length as f64).log2());
        let at_a_point = variables as f64 * (terms + powers + points.log2());
        Ok(prime_count(self.bits()) as f64 * points * at_a_point * PRODUCT_COST)
    }

    /// The dual's weight distribution, by evaluation at roots of unity. The classes must refine the metric's duals.
    pub fn dual_distribution(&self, terms: &Terms, metric: Metric, work: &Work, cost: f64) -> Result<Tally> {
        let ring = &self.classes.ring;
        let n = self.length;
        let points = self.points(metric) as usize;
        let share = cost / (prime_count(self.bits()) * points) as f64;
        let tabulate = terms.len() * (n.ilog2() as usize + 1) > n;
        let size: BigUint = terms.iter().map(|(_, count)| count).sum();
        let order = num_integer::lcm(points as u64, ring.characteristic().into());
        let counts = from_residues(self.bits(), order, |field| {
            let root = field.root_of_unity(points as u64);
            let mut factors = self.sums(field, points, |a| metric.weight(ring, a) as usize);
            for factor in &mut factors {
                field.fourier_transform(factor, root);
                work.advance(0.0)?;
            }
            let scale = field.inverse(field.mul(field.reduce(&size), points as u64));
            let counts: Vec<u64> =
                terms.iter().map(|(_, count)| field.mul(field.reduce(count), scale)).collect();
            let value = |point: usize| {
                let table = |factor: &Vec<u64>| {
                    field.powers(factor[point]).take(if tabulate { n + 1 } else { 0 }).collect()
                };
                let tables: Vec<Vec<u64>> = factors.iter().map(table).collect();
                let power = |(class, &exponent): (usize, &u32)| match tables[class].get(exponent as usize) {
                    Some(&power) => power,
                    None => field.pow(factors[class][point], exponent.into()),
                };
                let products = terms.iter().zip(&counts).map(|((exponents, _), &count)| {
                    exponents
                        .iter()
                        .enumerate()
                        .map(power)
                        .fold(count, |product, power| field.mul(product, power))
                });
                work.advance(share).map(|()| products.fold(0, |sum, product| field.add(sum, product)))
            };
            let mut values = (0..points).map(value).collect::<Result<Vec<u64>>>()?;
            field.fourier_transform(&mut values, field.inverse(root));
            Ok(values)
        })?;
        Ok((0..).zip(counts).filter(|(_, count)| *count != BigUint::ZERO).collect())
    }

    /// The cost of [`dual_enumerator`](Self::dual_enumerator), if it is within the limits.
    pub fn enumerator_cost(&self) -> Result<f64> {
        let terms = self.compositions();
        let variables = self.classes.count() as f64;
        check_terms(terms, self.classes.count())?;
        check_answer_size(terms, self.bits())?;
        let shear = terms * (self.length as f64 / variables * PRODUCT_COST + RANK_COST * variables);
        Ok(prime_count(self.bits()) as f64 * variables * variables * shear)
    }

    /// The dual's enumerator. The substitution is split, by Gaussian elimination, into steps on two variables.
    pub fn dual_enumerator(&self, terms: &Terms, work: &Work, cost: f64) -> Result<Terms> {
        let r = self.classes.count();
        let monomials = Monomials::new(r, self.length);
        let share = cost / (prime_count(self.bits()) * r * r) as f64;
        let size: BigUint = terms.iter().map(|(_, count)| count).sum();
        let counts = from_residues(self.bits(), self.classes.ring.characteristic().into(), |field| {
            let scale = field.inverse(field.reduce(&size));
            let mut values = vec![0; monomials.iter().len()];
            for (exponents, count) in terms {
                values[monomials.rank(exponents)] = field.mul(field.reduce(count), scale);
            }
            let mut matrix = self.sums(field, r, |a| self.classes.of(a));
            // Taking c times row j from row i is undone by substituting x_i + c x_j for x_i.
            let mut eliminate = |matrix: &mut [Vec<u64>], i: usize, j: usize, c: u64| {
                (0..r).for_each(|k| matrix[i][k] = field.sub(matrix[i][k], field.mul(c, matrix[j][k])));
                monomials.shear(field, &mut values, i, j, c, work)?;
                work.advance(share)
            };
            for j in 0..r {
                if let Some(below) = (j..r).find(|&i| matrix[i][j] != 0).filter(|&i| i != j) {
                    eliminate(&mut matrix, j, below, 1)?;
                }
                let inverse = field.inverse(matrix[j][j]);
                for i in (0..r).filter(|&i| i != j) {
                    let c = field.mul(matrix[i][j], inverse);
                    eliminate(&mut matrix, i, j, c)?;
                }
            }
            let powers: Vec<Vec<u64>> =
                (0..r).map(|i| field.powers(matrix[i][i]).take(self.length + 1).collect()).collect();
            for (value, exponents) in values.iter_mut().zip(monomials.iter()) {
                *value = powers
                    .iter()
                    .zip(exponents)
                    .fold(*value, |value, (powers, &e)| field.mul(value, powers[e as usize]));
            }
            Ok(values)
        })?;
        let terms = monomials.iter().zip(counts).filter(|(_, count)| *count != BigUint::ZERO);
        Ok(terms.map(|(exponents, count)| (exponents.to_vec(), count)).collect())
    }
}

/// Every monomial of one degree, in descending order.
struct Monomials {
    variables: usize,
    exponents: Vec<u32>,
    /// At `[v][d]`, the number of monomials in `v + 1` variables with degree below `d`.
    below: Vec<Vec<usize>>,
}

impl Monomials {
    fn new(variables: usize, degree: usize) -> Self {
        let mut below = vec![(0..=degree).collect::<Vec<usize>>()];
        for v in 1..variables - 1 {
            let mut sum = 0;
            let partial_sums = below[v - 1].iter().map(|count| {
                sum += count;
                sum
            });
            below.push(partial_sums.collect());
        }
        let mut monomial = vec![0; variables];
        monomial[0] = degree as u32;
        let mut exponents = monomial.clone();
        while let Some(i) = monomial[..variables - 1].iter().rposition(|&exponent| exponent > 0) {
            monomial[i] -= 1;
            monomial[i + 1] = std::mem::take(&mut monomial[variables - 1]) + 1;
            exponents.extend_from_slice(&monomial);
        }
        Self { variables, exponents, below }
    }

    fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.variables)
    }

    fn rank(&self, exponents: &[u32]) -> usize {
        let mut degree = 0;
        let before = exponents.iter().rev().zip(&self.below).map(|(&exponent, below)| {
            degree += exponent as usize;
            below[degree]
        });
        before.sum()
    }

    /// Substitutes `x_i + c x_j` for `x_i`: a Taylor shift on each set of monomials that differ only in those two.
    fn shear(&self, field: Field, values: &mut [u64], i: usize, j: usize, c: u64, work: &Work) -> Result<()> {
        for first in self.iter().filter(|exponents| c != 0 && exponents[j] == 0 && exponents[i] > 0) {
            let mut monomial = first.to_vec();
            let degree = first[i];
            let rank = |exponent| {
                (monomial[i], monomial[j]) = (exponent, degree - exponent);
                self.rank(&monomial)
            };
            let ranks: Vec<usize> = (0..=degree).map(rank).collect();
            let mut line: Vec<u64> = ranks.iter().map(|&rank| values[rank]).collect();
            // In this order the products of one pass do not wait for each other.
            for start in (0..degree as usize).rev() {
                (start..degree as usize)
                    .for_each(|t| line[t] = field.add(line[t], field.mul(c, line[t + 1])));
            }
            ranks.iter().zip(line).for_each(|(&rank, value)| values[rank] = value);
            if degree >= 64 {
                work.advance(0.0)?;
            }
        }
        Ok(())
    }
}
