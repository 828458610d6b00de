//! Symmetrized and complete weight enumerators.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use ringhull::{Control, WeightEnumerator, WeightKind, Weights};
use ringhull_report::output;
use ringhull_report::records::{self, Value};

use crate::classes::{PyCode, export};
use crate::errors::Outcome;
use crate::input;
use crate::jobs::Job;
use crate::numbers::Size;
use crate::polynomial::MAX_SHOWN_DEGREE;
use crate::store::Run;
use crate::table::PyTable;
use crate::values;
use crate::weights::PyWeightDistribution;

/// A polynomial that counts the words of a code by how often each kind of element occurs in them.
///
/// >>> ringhull.LinearCode([[1, 1]]).symmetrized_weight_enumerator()
/// x0^2 + 2 x1^2 + x2^2
#[pyclass(name = "WeightEnumerator", module = "ringhull", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyWeightEnumerator(WeightEnumerator);

fn enumerator(weights: Weights) -> Option<PyWeightEnumerator> {
    if let Weights::Enumerator(it) = weights { Some(PyWeightEnumerator(it)) } else { None }
}

#[pymethods]
impl PyCode {
    /// The enumerator in which an element and its negative share a variable. Over Z4 it has three.
    ///
    /// The arguments are those of `weight_distribution`.
    ///
    /// >>> ringhull.family("octacode").symmetrized_weight_enumerator().terms[3, 4, 1]
    /// 112
    #[pyo3(signature = (*, method = None, force = false, store = None, shard = None, client = None, time_limit = None, threads = None, progress = None))]
    fn symmetrized_weight_enumerator<'py>(
        &self,
        py: Python<'py>,
        method: Option<&str>,
        force: bool,
        store: Option<PathBuf>,
        shard: Option<&Bound<'py, PyAny>>,
        client: Option<&Bound<'py, PyAny>>,
        time_limit: Option<f64>,
        threads: Option<Size>,
        progress: Option<Bound<'py, PyAny>>,
    ) -> Outcome<Option<PyWeightEnumerator>> {
        let counted = (self.0.clone(), WeightKind::Symmetrized, method, force);
        Run { store, shard, client, time_limit, threads, progress }.weights(py, counted, enumerator)
    }

    /// The enumerator with a variable for each element. The arguments are those of `weight_distribution`.
    ///
    /// >>> ringhull.LinearCode([[1, 2]]).complete_weight_enumerator().variables
    /// (0, 1, 2, 3)
    #[pyo3(signature = (*, method = None, force = false, store = None, shard = None, client = None, time_limit = None, threads = None, progress = None))]
    fn complete_weight_enumerator<'py>(
        &self,
        py: Python<'py>,
        method: Option<&str>,
        force: bool,
        store: Option<PathBuf>,
        shard: Option<&Bound<'py, PyAny>>,
        client: Option<&Bound<'py, PyAny>>,
        time_limit: Option<f64>,
        threads: Option<Size>,
        progress: Option<Bound<'py, PyAny>>,
    ) -> Outcome<Option<PyWeightEnumerator>> {
        let counted = (self.0.clone(), WeightKind::Complete, method, force);
        Run { store, shard, client, time_limit, threads, progress }.weights(py, counted, enumerator)
    }
}

#[pymethods]
impl PyWeightEnumerator {
    /// For each variable, the least element that it counts.
    ///
    /// >>> ringhull.family("octacode").symmetrized_weight_enumerator().variables
    /// (0, 1, 2)
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        values::word(py, self.0.ring(), self.0.variables())
    }

    /// The coefficient of each tuple of exponents.
    ///
    /// >>> ringhull.LinearCode([[1, 1]]).symmetrized_weight_enumerator().terms
    /// {(2, 0, 0): 1, (0, 2, 0): 2, (0, 0, 2): 1}
    #[getter]
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let dict = PyDict::new(py);
        self.0
            .terms()
            .iter()
            .try_for_each(|(exponents, count)| dict.set_item(PyTuple::new(py, exponents)?, count))?;
        Ok(dict)
    }

    /// The weight distribution that it implies.
    ///
    /// >>> ringhull.family("octacode").symmetrized_weight_enumerator().distribution("euclidean").distance
    /// 8
    #[pyo3(signature = (metric = None))]
    fn distribution(&self, metric: Option<&str>) -> Outcome<PyWeightDistribution> {
        Ok(PyWeightDistribution(self.0.distribution(input::metric(metric, self.0.ring())?)?))
    }

    /// The dual's enumerator, by the MacWilliams transform.
    ///
    /// >>> enumerator = ringhull.family("octacode").complete_weight_enumerator()
    /// >>> enumerator.dual() == enumerator
    /// True
    fn dual(&self, py: Python) -> Outcome<Self> {
        let own = self.0.clone();
        Job::plain(py).run(move |control| own.dual(control)).map(Self)
    }

    /// The polynomial in LaTeX's math mode.
    ///
    /// >>> print(ringhull.LinearCode([[2]]).symmetrized_weight_enumerator().to_latex())
    /// x_{0} + x_{2}
    fn to_latex(&self) -> String {
        output::latex_of(&Value::Formula(self.0.to_string()))
    }

    /// A `sympy.Poly` in the variables `x0`, `x1` and so on.
    ///
    /// >>> ringhull.LinearCode([[1, 1]]).symmetrized_weight_enumerator().to_sympy()
    /// Poly(x0**2 + 2*x1**2 + x2**2, x0, x1, x2, domain='ZZ')
    fn to_sympy<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        export(slf, "enumerator_to_sympy")
    }

    /// A table of `exponents` and `count`, for pandas or for a paper.
    ///
    /// >>> ringhull.LinearCode([[1, 1]]).symmetrized_weight_enumerator().to_table()[1]
    /// {'exponents': (0, 2, 0), 'count': 2}
    fn to_table(&self) -> Outcome<PyTable> {
        Ok(PyTable::of_record(records::weight_enumerator(self.0.clone()), &Control::new())?)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_(&self) -> Option<String> {
        (self.0.terms().len() <= MAX_SHOWN_DEGREE).then(|| format!("${}$", self.to_latex()))
    }
}
