//! Cyclic and constacyclic codes: their generators, parameters and words.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::{Quotient, elimination};
use crate::control::Control;
use crate::error::Result;
use crate::linear::{LinearCode, Matrix};
use crate::poly::{Dense, Polynomial};
use crate::ring::{CodeType, Element, Ring};

/// An ideal of `R[x]/(x^n - L)`: a cyclic code if the twist `L` is 1, and a negacyclic one if it is -1.
///
/// Two are equal when they have the same twist and the same words. Clones are cheap.
///
/// ```
/// use ringhull::{CyclicCode, Polynomial, Ring};
///
/// let z4 = Ring::z4();
/// let code = CyclicCode::new(&z4, 7, 1, &[Polynomial::new(&z4, vec![3, 1, 2, 1])?])?;
/// assert_eq!(code.to_string(), "cyclic code of length 7 and type 4^4 2^0 over Z4");
/// assert_eq!(code.hull()?.generators()[0].to_string(), "x^4 + x^3 + 3x^2 + 2x + 1");
/// # Ok::<(), ringhull::Error>(())
/// ```
#[derive(Clone)]
pub struct CyclicCode(pub(super) Arc<Inner>);

pub(super) struct Inner {
    pub quotient: Quotient,
    torsion: Vec<Polynomial>,
    /// Set from the start, unless the torsion codes determine it.
    basis: OnceLock<Vec<Polynomial>>,
    pub hull_type: OnceLock<CodeType>,
}

/// The type of the words of degree below `length` in an ideal whose torsion generators have these degrees.
pub(super) fn type_from_degrees(
    ring: &Ring,
    length: usize,
    degrees: impl Iterator<Item = usize>,
) -> CodeType {
    let mut previous = length;
    CodeType::new(
        ring,
        degrees.map(|degree| degree.min(length)).map(|d| std::mem::replace(&mut previous, d) - d),
    )
}

impl CyclicCode {
    /// The ideal that the polynomials generate. They need not divide `x^length - twist`.
    pub fn new(ring: &Ring, length: usize, twist: Element, generators: &[Polynomial]) -> Result<Self> {
        let quotient = Quotient::new(ring, length as u64, twist)?;
        generators.iter().try_for_each(|g| ring.check_same(g.ring()))?;
        Ok(Self::generated(&quotient, generators))
    }

    pub(crate) fn generated(quotient: &Quotient, generators: &[Polynomial]) -> Self {
        let mut rest: Vec<Polynomial> = generators.iter().map(|g| quotient.reduce(g)).collect();
        if !quotient.has_divisor_form() {
            let basis = elimination::basis(&quotient.modulus(), rest);
            let torsion = basis.iter().enumerate().map(|(level, g)| g.layer(level)).collect();
            return Self::assemble(quotient, torsion, basis.into());
        }
        let mut torsion: Vec<Polynomial> = Vec::new();
        for level in 0..quotient.ring.nilpotency_index() {
            // Modulo the factors that are left, every generator is a multiple of γ^level.
            if let Some(left) = torsion.last() {
                let left = quotient.lift(left);
                rest.iter_mut().for_each(|g| *g = g.rem(&left));
            }
            let left = torsion.last().cloned().unwrap_or_else(|| quotient.residue_modulus());
            torsion.push(rest.iter().fold(left, |common, g| common.gcd(&g.layer(level))));
        }
        Self::from_torsion(quotient, torsion)
    }

    /// In divisor form, the code with these torsion generators.
    pub(super) fn from_torsion(quotient: &Quotient, torsion: Vec<Polynomial>) -> Self {
        Self::assemble(quotient, torsion, OnceLock::new())
    }

    /// In divisor form, the free code of the same length and twist whose residue has this generator.
    pub(crate) fn free_lift(&self, generator: &Polynomial) -> Self {
        Self::from_torsion(&self.0.quotient, vec![generator.clone(); self.0.torsion.len()])
    }

    fn assemble(quotient: &Quotient, torsion: Vec<Polynomial>, basis: OnceLock<Vec<Polynomial>>) -> Self {
        Self(Arc::new(Inner { quotient: quotient.clone(), torsion, basis, hull_type: OnceLock::new() }))
    }

    /// The ring, with the inner product.
    pub fn ring(&self) -> &Ring {
        &self.0.quotient.ring
    }

    /// `n`.
    pub fn length(&self) -> usize {
        self.0.quotient.length
    }

    /// `L`.
    pub fn twist(&self) -> Element {
        self.0.quotient.twist
    }

    /// The monic generators, over the residue field, of its `e` torsion codes. The first is the residue code.
    pub fn torsion_generators(&self) -> &[Polynomial] {
        &self.0.torsion
    }

    /// The type: `4^(deg h) 2^(deg g)` at odd length over Z4.
    pub fn code_type(&self) -> CodeType {
        type_from_degrees(self.ring(), self.length(), self.0.torsion.iter().map(|t| t.len() - 1))
    }

    /// The logarithm to base `q` of the number of words: `2 k1 + k2` over Z4.
    pub fn dimension(&self) -> usize {
        self.0.torsion.iter().map(|t| self.length() + 1 - t.len()).sum()
    }

    /// For each level `i`, a word that is `γ^i` times a monic polynomial of the least degree.
    pub(super) fn basis(&self) -> &[Polynomial] {
        self.0.basis.get_or_init(|| {
            let levels = self.0.torsion.iter().enumerate();
            levels.map(|(i, t)| self.0.quotient.lift(t).scale(self.ring().gamma_power(i))).collect()
        })
    }

    /// The canonical generators: `fg` and `2f` at odd length over Z4, and `a + 2p` and `2b` at even length.
    ///
    /// Generator `i` is `γ^i` times a monic polynomial, and is left out if the earlier ones give it. The zero
    /// code has none. The monic polynomials divide `x^n - L` over fields and at lengths coprime to `p`;
    /// elsewhere the generators are the reduced Gröbner basis, so that `deg p < deg b`.
    pub fn generators(&self) -> Vec<Polynomial> {
        let code_type = self.code_type();
        self.basis().iter().zip(code_type.parts()).filter(|&(_, &k)| k > 0).map(|(g, _)| g.clone()).collect()
    }

    /// The monic `f`, `g` and `h` with `fgh = x^n - L` and `C = <fg, γf>`, as in the paper.
    /// They exist at lengths coprime to `p` over rings with `e = 2`, such as Z4.
    pub fn fgh(&self) -> Option<[Polynomial; 3]> {
        let quotient = &self.0.quotient;
        let [residue, torsion] = &self.0.torsion[..] else { return None };
        quotient.has_simple_roots().then(|| {
            [torsion, &residue.div(torsion), &quotient.residue_modulus().div(residue)]
                .map(|t| quotient.lift(t))
        })
    }

    /// A smallest set of words that span it: shifts of the generators.
    pub(crate) fn spanning_words(&self) -> impl Iterator<Item = Vec<Element>> {
        let counts = self.code_type().parts().to_vec();
        self.basis().iter().zip(counts).flat_map(move |(g, count)| {
            (0..count).map(move |shift| {
                let mut word = vec![0; self.length()];
                word[shift..shift + g.len()].copy_from_slice(g.coefficients());
                word
            })
        })
    }

    /// The same words as a linear code. It fails only if the matrix would be above the limit.
    pub fn to_linear(&self) -> Result<LinearCode> {
        self.try_to_linear(Control::unlimited())
    }

    pub(super) fn try_to_linear(&self, control: &Control) -> Result<LinearCode> {
        let rank = self.code_type().rank();
        let length = self.length();
        Matrix::check_size(self.ring(), rank, length)?;
        let mut matrix = Matrix::empty(self.ring(), length);
        for word in self.spanning_words() {
            control.for_matrix(rank, length).check()?;
            matrix.push(&word);
        }
        LinearCode::try_new(matrix, control)
    }

    fn contains_polynomial(&self, word: Polynomial) -> bool {
        elimination::remainder(word, self.basis(), 0).is_zero()
    }

    /// Whether `word` is a codeword. It is not if it has another length, or an entry outside the ring.
    pub fn contains(&self, word: &[Element]) -> bool {
        word.len() == self.length()
            && Polynomial::new(self.ring(), word.to_vec()).is_ok_and(|word| self.contains_polynomial(word))
    }

    /// Whether every word is in `other`. It is false if the rings or lengths differ.
    pub fn is_subcode_of(&self, other: &Self) -> bool {
        if self.ring() != other.ring() || self.length() != other.length() {
            false
        } else if self.twist() != other.twist() {
            self.spanning_words().all(|word| other.contains(&word))
        } else if self.0.quotient.has_divisor_form() {
            self.0.torsion.iter().zip(&other.0.torsion).all(|(mine, theirs)| mine.rem(theirs).is_zero())
        } else {
            self.generators().into_iter().all(|g| other.contains_polynomial(g))
        }
    }

    /// Whether no other ideal of its ring has the same torsion codes.
    pub(crate) fn is_determined_by_torsion(&self) -> bool {
        self.0.quotient.has_divisor_form()
    }

    /// What distinguishes it from the other ideals of its ring.
    fn identity(&self) -> &[Polynomial] {
        if self.0.quotient.has_divisor_form() { &self.0.torsion } else { self.basis() }
    }
}

impl PartialEq for CyclicCode {
    fn eq(&self, other: &Self) -> bool {
        self.0.quotient == other.0.quotient && self.identity() == other.identity()
    }
}

impl Eq for CyclicCode {}

impl Hash for CyclicCode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// One line, such as `cyclic code of length 7 and type 4^4 2^0 over Z4`.
impl fmt::Display for CyclicCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = self.0.quotient.adjective();
        let length = self.length();
        write!(f, "{kind} code of length {length} and type {} over {}", self.code_type(), self.ring())
    }
}

impl fmt::Debug for CyclicCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<String> = self.generators().iter().map(Polynomial::to_string).collect();
        write!(f, "{self}: <{}>", generators.join(", "))
    }
}
