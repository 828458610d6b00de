//! Where the words of the search come from: the code, its dual, its residue and torsion codes, and their hulls.
//!
//! The cheapest source always takes the next step. The estimates use only invariants of the code, and only the four
//! basic operations on floats, so equivalent codes take the same steps on every machine. A unit of cost is about one
//! packed word of the enumeration. A change to any estimate needs a new version of the fingerprint.

mod derived;
mod light;
mod minimal;
mod projection;
mod sink;
mod small;
mod span;

use self::derived::codes_over_residue_field;
use self::light::LightWords;
use self::projection::Projection;
use self::sink::{Sink, needs_values};
pub(super) use self::small::is_small;
use super::structure::Structure;
use super::twins::Twins;
use super::units::{Equivalence, Units};
use crate::control::{Control, Progress};
use crate::error::Result;
use crate::linear::LinearCode;

/// No step may cost more than this, which is some hours.
const MAX_COST: f64 = (1u64 << 44) as f64;

enum Method {
    Small(LinearCode),
    Light(Box<LightWords>),
    Minimal(LinearCode),
    Projection(Box<Projection>),
    Done,
}

struct Source {
    method: Method,
    /// The index of the code over the residue field that it comes from, or `None` for the code itself.
    derived: Option<usize>,
    /// What is listed, for messages.
    name: &'static str,
}

/// The source of the words of the code itself, whose values the ratios use.
const CODE: &str = "words";
const DUAL: &str = "words of the dual";

/// What one step added.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Step {
    pub name: &'static str,
    pub derived: Option<usize>,
    pub weight: Option<usize>,
    pub words: usize,
}

pub(super) struct Sources<'a> {
    units: &'a Units,
    residue_units: Option<Units>,
    sources: Vec<Source>,
    /// Whether the words span the code or its dual, so that more words would add nothing.
    pub is_complete: bool,
    /// No step may cost more.
    pub max_cost: f64,
}

fn words_of(code: LinearCode) -> Method {
    if is_small(&code) { Method::Small(code) } else { Method::Light(Box::new(LightWords::new(code))) }
}

impl<'a> Sources<'a> {
    /// For a code that is no larger than its dual.
    pub fn new(code: &LinearCode, units: &'a Units, control: &Control) -> Result<Self> {
        let mut sources =
            Self { units, residue_units: None, sources: Vec::new(), is_complete: false, max_cost: MAX_COST };
        if is_small(code) {
            sources.sources.push(Source { method: Method::Small(code.clone()), derived: None, name: CODE });
            return Ok(sources);
        }
        sources.add(code, None, units, control)?;
        if !code.ring().is_field() {
            let residue_units = units.residue();
            for (index, derived) in codes_over_residue_field(code, control)?.into_iter().enumerate() {
                let is_large = 2 * derived.dimension() > code.length();
                let smaller = if is_large { derived.try_dual(control)? } else { derived };
                sources.add(&smaller, Some(index), &residue_units, control)?;
            }
            sources.residue_units = Some(residue_units);
        }
        Ok(sources)
    }

    fn add(
        &mut self,
        code: &LinearCode,
        derived: Option<usize>,
        units: &Units,
        control: &Control,
    ) -> Result<()> {
        let mut add = |name, method| self.sources.push(Source { method, derived, name });
        add(CODE, words_of(code.clone()));
        let field = code.ring();
        if is_small(code) {
            return Ok(());
        }
        let dual = code.try_dual(control)?;
        // The ratios are taken from the words of the code itself.
        let is_self_dual = units.keeps_form_of(field) && dual == *code;
        if !is_self_dual && !needs_values(units) {
            add(DUAL, words_of(dual));
        }
        if !field.is_field() {
            return Ok(());
        }
        if needs_values(units) {
            add(CODE, Method::Minimal(code.clone()));
        }
        if let Some(with_form) =
            [Ok(field.clone()), field.hermitian()].into_iter().flatten().find(|it| units.keeps_form_of(it))
            && let Ok(orthogonal) = Units::new(&with_form, Equivalence::Orthogonal)
        {
            let code = code.over(&with_form, control)?;
            let hull = code.try_hull(control)?;
            if hull != code && hull.dimension() > 0 {
                add("words of the hull", words_of(hull.over(field, control)?));
            }
            if let Some(projection) = Projection::new(code, orthogonal, control)? {
                add("words of the dual of the hull", Method::Projection(Box::new(projection)));
            }
        }
        Ok(())
    }

    fn cheapest(&self) -> Option<usize> {
        let costs = self.sources.iter().enumerate().filter_map(|(index, source)| {
            let cost = match &source.method {
                Method::Small(_) => Some(0.0),
                Method::Light(words) => words.cost(),
                Method::Minimal(code) => Some(minimal::cost(code)),
                Method::Projection(projection) => projection.cost(),
                Method::Done => None,
            };
            Some((index, cost.filter(|&cost| cost <= self.max_cost)?))
        });
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// Takes steps until one adds words. It returns that step, or `None` if no step is left.
    pub fn add_words(
        &mut self,
        structure: &mut Structure,
        twins: &Twins,
        control: &Control,
    ) -> Result<Option<Step>> {
        while let Some(index) = self.cheapest() {
            let Source { method, derived, name } = &mut self.sources[index];
            let (derived, name) = (*derived, *name);
            control.report(|| Progress { stage: format!("listing light {name}"), ..Progress::default() });
            let units = derived.and(self.residue_units.as_ref()).unwrap_or(self.units);
            let before = structure.word_count();
            let sink = &mut Sink {
                structure,
                twins,
                units,
                source: index as u64,
                is_own: derived.is_none() && name == CODE,
            };
            let (weight, has_spanned) = match method {
                Method::Small(code) => small::push_spanning_words(code, sink).map(|()| (None, true))?,
                Method::Minimal(code) => {
                    minimal::push_minimal_words(code, sink, control).map(|()| (None, true))?
                }
                Method::Light(words) => (Some(words.step(sink, control)?), words.span.is_whole()),
                Method::Projection(projection) => (Some(projection.step(sink, control)?), false),
                Method::Done => unreachable!("it has no cost"),
            };
            if sink.is_full() {
                structure.truncate(before);
                *method = Method::Done;
                continue;
            }
            if has_spanned {
                *method = Method::Done;
            }
            if has_spanned && [CODE, DUAL].contains(&name) {
                self.sources
                    .iter_mut()
                    .filter(|source| source.derived == derived)
                    .for_each(|it| it.method = Method::Done);
                self.is_complete |= derived.is_none();
            }
            if structure.word_count() > before || self.is_complete {
                return Ok(Some(Step { name, derived, weight, words: structure.word_count() - before }));
            }
        }
        Ok(None)
    }
}
