//! Sets a distance computation up, and chooses its method.

use std::sync::Arc;

use super::findings::Findings;
use super::proof::{Clock, Proof};
use super::prover::{Direct, HOPELESS, Prover};
use super::residue::{MIN_MULTIPLIER_RANK, ResidueGoal, ResidueTorsion};
use super::{Distance, DistanceMethod, DistanceOptions};
use crate::control::Control;
use crate::cyclic::Code;
use crate::error::{Error, Result};
use crate::kernel::Kernel;
use crate::linear::LinearCode;
use crate::ring::{Element, Metric};
use crate::words::{Alphabet, ShiftOrbits, SweepGoal, SweepPlanner, weight_divisor};

/// The exhaustive method is refused for more than two to this power of words, which would take decades.
const MAX_EXHAUSTIVE_BITS: f64 = 64.0;
/// Weights stay below this, so that their sums and products with small numbers cannot overflow.
const MAX_WEIGHT: u64 = 1 << 62;
/// Weighing this many words takes less time than setting up another method.
const FEW_WORDS: f64 = 256.0;
/// Setting up a second method costs about this many probes, so it cannot improve on a cheaper sweep.
const OTHER_METHOD_PROBES: f64 = 8.0;
/// A first probe is made only if the last sweep costs this many times more. The probe cannot save all of that.
const WORTH_PROBING_RATIO: f64 = 2.0;

/// What a search already knows of a code, and what it needs to know.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hints {
    /// The distance is at least this.
    pub at_least: u64,
    /// The distance is at most this. Unless a lighter word is found, the answer then has no witness.
    pub at_most: Option<u64>,
    /// The Hamming distance of the last torsion code is at least this.
    pub torsion_at_least: u64,
    /// The job ends as soon as it finds a word that is lighter than this.
    pub give_up_below: u64,
    /// Uses one thread, so that the witness depends on nothing but the code and the other hints.
    pub one_thread: bool,
}

impl Code {
    /// The least weight of a nonzero word, with a word that has it.
    ///
    /// If `control` stops the job, the answer holds the bounds that were proven by then.
    ///
    /// ```
    /// use ringhull::{Control, DistanceOptions, Metric};
    ///
    /// let golay = ringhull::family("golay")?;
    /// let distance = golay.distance(Metric::Lee, &DistanceOptions::new().count_words(true), &Control::new())?;
    /// assert_eq!(distance.exact(), Some(12));
    /// assert_eq!(distance.minimum_weight_count(), Some(&12144u32.into()));
    /// # Ok::<(), ringhull::Error>(())
    /// ```
    pub fn distance(&self, metric: Metric, options: &DistanceOptions, control: &Control) -> Result<Distance> {
        match self.distance_with(metric, options, Hints::default(), control) {
            Err(Error::Interrupted) => self.bounds_from_one_word(metric, options),
            outcome => outcome,
        }
    }

    /// What is known of a nonzero code before any work on its matrix.
    fn bounds_from_one_word(&self, metric: Metric, options: &DistanceOptions) -> Result<Distance> {
        let word = match self {
            Self::Linear(code) => code.matrix().rows().next_back(),
            Self::Cyclic(code) => code.spanning_words().next(),
        };
        let word = word.ok_or(Error::Interrupted)?;
        let alphabet = Alphabet::new(self.ring(), metric);
        let bounds = Some((alphabet.unit, metric.word_weight(self.ring(), &word)?));
        Ok(Distance {
            metric,
            bounds,
            witness: Some(word),
            method: default_method(options, &alphabet),
            count: None,
        })
    }

    /// The exact distance of a nonzero code, or `None` if it is below the floor in the hints.
    pub(crate) fn distance_above_floor(
        &self,
        metric: Metric,
        hints: Hints,
        control: &Control,
    ) -> Result<Option<u64>> {
        let found = self.distance_with(metric, &DistanceOptions::new(), hints, control)?;
        if found.upper() < Some(hints.give_up_below) {
            Ok(None)
        } else {
            found.exact().map(Some).ok_or(Error::Interrupted)
        }
    }

    /// It fails with [`Error::Interrupted`] if `control` stops it before the generators are weighed.
    pub(crate) fn distance_with(
        &self,
        metric: Metric,
        options: &DistanceOptions,
        hints: Hints,
        control: &Control,
    ) -> Result<Distance> {
        metric.check(self.ring())?;
        let twist = if let Self::Cyclic(code) = self { Some(code.twist()) } else { None };
        let alphabet = Arc::new(Alphabet::new(self.ring(), metric));
        let problem =
            Problem { code: self.try_to_linear(control)?, twist, alphabet, options, hints, control };
        problem.check()?;
        problem.solve(metric)
    }
}

struct Problem<'a> {
    code: LinearCode,
    twist: Option<Element>,
    alphabet: Arc<Alphabet>,
    options: &'a DistanceOptions,
    hints: Hints,
    control: &'a Control,
}

impl Problem<'_> {
    /// Refuses a forced method that cannot do what is asked.
    fn check(&self) -> Result<()> {
        let ring = self.code.ring();
        let bits = self.code.dimension() as f64 * f64::from(ring.residue_size()).log2();
        match self.options.method {
            Some(DistanceMethod::ResidueTorsion) if !ResidueTorsion::applies(&self.alphabet) => {
                Err(Error::input(format!(
                    "the residue-torsion method needs Z4, or the hamming metric over a ring that is not a field; \
                     over {ring} in this metric use brouwer-zimmermann"
                )))
            }
            Some(DistanceMethod::InformationSets) if self.options.count_words => Err(Error::input(
                "the information-sets method sees only some words, so it cannot count them; choose another method",
            )),
            Some(DistanceMethod::Exhaustive) if bits > MAX_EXHAUSTIVE_BITS => Err(Error::limit(format!(
                "this code has about 2^{bits:.0} words, past the exhaustive method's limit of \
                 2^{MAX_EXHAUSTIVE_BITS}; use brouwer-zimmermann, or leave the method unset"
            ))),
            _ => Ok(()),
        }
    }

    fn solve(&self, metric: Metric) -> Result<Distance> {
        let method = self.options.method.unwrap_or(DistanceMethod::Exhaustive);
        let mut answer = Distance { metric, bounds: None, witness: None, method, count: None };
        if self.code.dimension() == 0 {
            return Ok(answer);
        }
        let mut proof = self.first_bounds()?;
        answer.method = default_method(self.options, &self.alphabet);
        match self.narrow(&mut proof, &mut answer) {
            // A method that is stopped while it is set up leaves the bounds as they are.
            Ok(()) | Err(Error::Interrupted) => {}
            Err(error) => return Err(error),
        }
        Ok(Distance { bounds: Some(proof.bounds()), witness: proof.findings.into_word(), ..answer })
    }

    /// Narrows the bounds, and notes the method and the count in the answer.
    fn narrow(&self, proof: &mut Proof, answer: &mut Distance) -> Result<()> {
        if self.options.method == Some(DistanceMethod::InformationSets) {
            let direct = self.lee_brickell()?;
            match &self.residue_torsion(None, proof)? {
                Some(residue) => proof.probe_only(&[&direct, residue]),
                None => proof.probe_only(&[&direct]),
            }
            return Ok(());
        }
        let mut prover = self.choose(proof)?;
        proof.prove(&*prover);
        answer.method = prover.method();
        if self.options.count_words && proof.is_settled() {
            // Except over Z4, that method sees only the torsion code.
            if answer.method == DistanceMethod::ResidueTorsion && !self.code.ring().is_z4() {
                prover = self.brouwer_zimmermann(self.orbits()?.as_ref(), proof)?;
            }
            answer.count = proof.count(&*prover);
        }
        Ok(())
    }

    /// The bounds that the generators and the hints give.
    fn first_bounds(&self) -> Result<Proof<'_>> {
        let alphabet = &*self.alphabet;
        let hints = self.hints;
        let unit = self.alphabet.unit;
        let findings = Findings::lightest(hints.at_most.unwrap_or(MAX_WEIGHT) / unit);
        for row in self.code.matrix().try_rows(self.control) {
            let row = row?;
            findings.record(alphabet.word_weight(&row), || Some(row), || None, 0);
        }
        if findings.upper() == MAX_WEIGHT / unit {
            return Err(Error::limit(
                "every generator has weight 2^62 or more, past the limit; use another metric",
            ));
        }
        let divisor = weight_divisor(self.code.matrix(), alphabet, self.control)?;
        Ok(Proof {
            findings,
            lower: (hints.at_least / unit).max(1).next_multiple_of(divisor),
            divisor,
            unit,
            give_up_below: hints.give_up_below.div_ceil(unit),
            seed: self.options.seed,
            kernel: Kernel::current(),
            parallel: !hints.one_thread,
            control: self.control,
            clock: Clock::start(),
        })
    }

    /// The forced method, or the one whose last sweep looks cheapest after a first probe.
    fn choose(&self, proof: &mut Proof) -> Result<Box<dyn Prover>> {
        let forced = self.options.method;
        let words = f64::from(self.code.ring().residue_size()).powf(self.code.dimension() as f64);
        if forced == Some(DistanceMethod::Exhaustive) || forced.is_none() && words <= FEW_WORDS {
            return Ok(Box::new(Direct { planner: self.single_set(u64::MAX)?, exhaustive: true }));
        }
        let orbits = self.orbits()?;
        let residue = match forced {
            Some(DistanceMethod::BrouwerZimmermann) => None,
            _ => self.residue_torsion(orbits.as_ref(), proof)?,
        };
        let Some(residue) = residue else { return self.brouwer_zimmermann(orbits.as_ref(), proof) };
        let cost = probed_cost(&residue, proof);
        // In the Hamming metric the torsion code is all that matters.
        let is_decided = forced.is_some() || self.alphabet.metric == Metric::Hamming;
        if is_decided
            || cost < OTHER_METHOD_PROBES * residue.probe_cost()
            || cost >= HOPELESS
            || self.control.should_stop()
        {
            return Ok(Box::new(residue));
        }
        let direct = self.brouwer_zimmermann(orbits.as_ref(), proof)?;
        if direct.sweep_cost(proof.goal()) < residue.sweep_cost(proof.goal()) {
            Ok(direct)
        } else {
            Ok(Box::new(residue))
        }
    }

    fn orbits(&self) -> Result<Option<ShiftOrbits>> {
        ShiftOrbits::find(&self.code, &self.alphabet, self.twist, self.control)
    }

    /// One information set, with no use of symmetry, for sweeps up to about this weight.
    fn single_set(&self, weight: u64) -> Result<SweepPlanner> {
        SweepPlanner::with_one_set(
            &self.alphabet,
            self.code.matrix(),
            SweepGoal::all_words(weight),
            self.control,
        )
    }

    /// A prover that is used only for its probes.
    fn lee_brickell(&self) -> Result<Direct> {
        Ok(Direct { planner: self.single_set(0)?, exhaustive: false })
    }

    fn brouwer_zimmermann(&self, orbits: Option<&ShiftOrbits>, proof: &mut Proof) -> Result<Box<dyn Prover>> {
        // The best number of sets and the best walk depend on the upper bound, and the generators give a poor one.
        probed_cost(&self.lee_brickell()?, proof);
        let goal = SweepGoal {
            weight: proof.findings.upper(),
            divisor: proof.divisor,
            orbits,
            minimal_words_only: true,
        };
        let planner = SweepPlanner::new(&self.alphabet, self.code.matrix(), goal, self.control)?;
        Ok(Box::new(Direct { planner, exhaustive: false }))
    }

    fn residue_torsion(&self, orbits: Option<&ShiftOrbits>, proof: &Proof) -> Result<Option<ResidueTorsion>> {
        let goal = ResidueGoal {
            weight: proof.findings.upper(),
            counting: self.options.count_words,
            torsion_lower: self.hints.torsion_at_least,
            orbits,
            min_multiplier_rank: MIN_MULTIPLIER_RANK,
        };
        ResidueTorsion::applies(&self.alphabet)
            .then(|| ResidueTorsion::new(&self.code, &self.alphabet, goal, self.control))
            .transpose()
    }
}

/// The method to name for a job that was stopped before it chose one: the forced one, or the first that is set up.
fn default_method(options: &DistanceOptions, alphabet: &Alphabet) -> DistanceMethod {
    options.method.unwrap_or(match ResidueTorsion::applies(alphabet) {
        true => DistanceMethod::ResidueTorsion,
        false => DistanceMethod::BrouwerZimmermann,
    })
}

/// The cost of the sweep that would end the job, after one probe if that is worth its own cost.
fn probed_cost(prover: &dyn Prover, proof: &mut Proof) -> f64 {
    let cost = |proof: &Proof| if proof.is_settled() { 0.0 } else { prover.sweep_cost(proof.goal()) };
    let before = cost(proof);
    if before < WORTH_PROBING_RATIO * prover.probe_cost() || proof.control.should_stop() {
        return before;
    }
    proof.probe(&[prover], 1, None);
    cost(proof)
}
