//! Records of weights, with the polynomial that people read.

use ringhull::Weights;
use ringhull_report::records::{self, Record, Value};

/// Text and LaTeX write an enumerator as a polynomial too, if it has no more terms than this.
pub(crate) const READABLE_TERMS: usize = 300;

/// The distribution or the enumerator, with its polynomial if that has no more than `most_terms`.
pub(crate) fn weights_record(weights: Weights, most_terms: usize) -> Record {
    let (polynomial, record) = match weights {
        Weights::Distribution(it) => (
            (it.counts().len() <= most_terms).then(|| records::weight_polynomial(&it)),
            records::weight_distribution(it),
        ),
        Weights::Enumerator(it) => (
            (it.terms().len() <= most_terms).then(|| Value::Formula(it.to_string())),
            records::weight_enumerator(it),
        ),
    };
    record.with_some("enumerator", polynomial)
}
