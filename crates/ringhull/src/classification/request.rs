//! What a classification is asked for: its group, its types and their masses. Hopeless requests end here.

use num_bigint::BigUint;

use super::goal::Goal;
use super::mass::{Censuses, Masses, mass_with_distance};
use super::options::ClassifyOptions;
use crate::census::Filter;
use crate::control::Control;
use crate::equivalence::{Equivalence, RingAutomorphism, Units};
use crate::error::{Error, Result};
use crate::ring::{CodeType, Metric, Ring};

const MAX_LENGTH: usize = 256;
/// At 30,000 classes a second, this many take five weeks.
const MAX_CLASSES: u64 = 100_000_000_000;
const MAX_TYPES: usize = 100_000;

pub(super) struct Request {
    pub ring: Ring,
    pub length: usize,
    pub equivalence: Equivalence,
    pub metric: Metric,
    pub optimal: bool,
    /// Whether a distance leaves out codes that the masses count.
    pub is_pruned: bool,
    /// Whether equivalent codes have the same hull type.
    pub keeps_hulls: bool,
    /// The automorphisms of the ring that the equivalence allows, other than the identity.
    pub automorphisms: Vec<RingAutomorphism>,
    /// `|G|`.
    pub group_order: BigUint,
    /// One for each type that may have codes, ascending, with its masses if they are known.
    pub goals: Vec<(Goal, Option<Masses>)>,
}

impl Request {
    pub fn new(
        ring: &Ring,
        length: usize,
        filter: &Filter,
        options: &ClassifyOptions,
        control: &Control,
    ) -> Result<Self> {
        check(ring, length, filter, options)?;
        let keeps_form = |equivalence| Units::new(ring, equivalence).map(|units| units.keeps_form_of(ring));
        let usual =
            if keeps_form(Equivalence::Monomial)? { Equivalence::Monomial } else { Equivalence::Orthogonal };
        let equivalence = options.equivalence.unwrap_or(usual);
        let usual =
            Some(Metric::default_for(ring)).filter(|&metric| equivalence.check_metric(ring, metric).is_ok());
        let metric = options.metric.or(usual).unwrap_or(Metric::Homogeneous);
        metric.check(ring)?;
        equivalence.check_metric(ring, metric)?;
        let automorphisms = match equivalence {
            Equivalence::Semilinear => RingAutomorphism::all(ring)?.split_off(1),
            _ => Vec::new(),
        };
        let keeps_conjugation = |it: &RingAutomorphism| {
            ring.w()
                .into_iter()
                .chain(ring.u())
                .all(|a| it.apply(ring, ring.conjugate(a)) == ring.conjugate(it.apply(ring, a)))
        };
        let keeps_hulls = keeps_form(equivalence)? && automorphisms.iter().all(keeps_conjugation);
        let filter = &Filter { self_dual: filter.self_dual || options.type_ii, ..filter.clone() };
        if filter.needs_hull() && !keeps_hulls {
            return Err(Error::input(format!(
                "over {ring}, {equivalence} equivalence changes hulls, so a class cannot be chosen by its hull; use \
                 orthogonal equivalence"
            )));
        }
        let units = Units::new(ring, equivalence)?;
        let keeps_parity = |&u: &u32| u64::from(u).pow(2) % (2 * u64::from(ring.size())) == 1;
        if options.type_ii && !units.generators(0).0.iter().all(keeps_parity) {
            return Err(Error::input(format!(
                "over {ring}, {equivalence} equivalence does not keep Type II codes; use signed equivalence"
            )));
        }
        let factorial: BigUint = (1..=length).product();
        let group_order =
            factorial * BigUint::from(units.order()).pow(length as u32) * (automorphisms.len() + 1);
        let has_distance = options.optimal || options.min_distance.is_some();
        let mut types = code_types(ring, length, filter)?;
        types.retain(|code_type| code_type.rank() > 0 || !has_distance);
        let goal = |code_type| Goal {
            ring: ring.clone(),
            units: units.clone(),
            length,
            code_type,
            filter: filter.clone(),
            is_doubly_even: options.type_ii,
            no_zero_coordinates: options.no_zero_coordinates,
            metric,
            min_distance: options.min_distance.unwrap_or(0),
        };
        let goals: Vec<Goal> = types.into_iter().map(goal).collect();
        let mut censuses = Censuses::new(control);
        if !options.optimal {
            refuse_if_hopeless(&goals, &group_order, &mut censuses)?;
        }
        let is_pruned = options.optimal || options.min_distance > Some(1);
        let goals = goals.into_iter().map(|goal| {
            let masses = censuses.masses(&goal, keeps_hulls && !is_pruned)?;
            let has_codes = masses.as_ref().is_none_or(|masses| !masses.is_empty());
            Ok(has_codes.then(|| (goal, masses.filter(|_| !is_pruned))))
        });
        let goals = goals.filter_map(Result::transpose).collect::<Result<_>>()?;
        let (ring, optimal) = (ring.clone(), options.optimal);
        Ok(Self {
            ring,
            length,
            equivalence,
            metric,
            optimal,
            is_pruned,
            keeps_hulls,
            automorphisms,
            group_order,
            goals,
        })
    }
}

fn check(ring: &Ring, length: usize, filter: &Filter, options: &ClassifyOptions) -> Result<()> {
    filter.check(ring)?;
    if length == 0 {
        return Err(Error::input("the length must be at least 1"));
    }
    if filter.hull.is_some() {
        return Err(Error::input(
            "equivalent codes have different hulls, so the option `hull` cannot choose classes; use the option `hull_type`",
        ));
    }
    if options.type_ii && !(ring.is_integers_mod() && ring.prime() == 2) {
        return Err(Error::input(format!(
            "Type II codes are defined over GF(2), Z4, Z8 and so on, but not over {ring}"
        )));
    }
    if length > MAX_LENGTH {
        return Err(Error::limit(format!(
            "the length {length} is past the limit of {MAX_LENGTH} for a classification"
        )));
    }
    Ok(())
}

/// The types that the filter allows, ascending.
fn code_types(ring: &Ring, length: usize, filter: &Filter) -> Result<Vec<CodeType>> {
    let e = ring.nilpotency_index();
    let mut types = vec![Vec::new()];
    for level in 0..e {
        let is_allowed = |&part: &usize| filter.code_type.as_ref().is_none_or(|parts| parts[level] == part);
        let longer = types.iter().flat_map(|parts: &Vec<usize>| {
            (0..=length - parts.iter().sum::<usize>())
                .filter(is_allowed)
                .map(move |part| [&parts[..], &[part]].concat())
        });
        types = longer.take(MAX_TYPES + 1).collect();
        if types.len() > MAX_TYPES {
            return Err(Error::limit(format!(
                "the codes of length {length} over {ring} have more than the limit of {MAX_TYPES} types; choose one with \
                 the option `type`"
            )));
        }
    }
    let is_possible = |code_type: &CodeType| {
        let largest_hull = code_type.dimension().min(e * length - code_type.dimension());
        let is_small = |&dimension: &usize| dimension <= largest_hull;
        filter.allows_type(code_type)
            && (!filter.lcd || code_type.is_free())
            && (!filter.self_orthogonal || is_small(&code_type.dimension()))
            && (!filter.self_dual || *code_type == code_type.dual(length))
            && filter.hull_dimension.iter().chain(filter.hull_type.iter().flatten()).all(is_small)
    };
    Ok(types.into_iter().map(|parts| CodeType::new(ring, parts)).filter(is_possible).collect())
}

/// A class has at most `|G|` codes, so the mass gives a lower bound on the number of classes.
fn refuse_if_hopeless(goals: &[Goal], group_order: &BigUint, censuses: &mut Censuses) -> Result<()> {
    // A type has about as many codes as it has free entries in the standard form. The largest come first.
    let free_entries = |goal: &Goal| {
        let ranks = goal
            .code_type
            .parts()
            .iter()
            .scan(0, |rank, part| Some(*rank + part).inspect(|sum| *rank = *sum));
        ranks.map(|rank| rank * (goal.length - rank)).sum::<usize>()
    };
    let mut goals: Vec<&Goal> = goals.iter().collect();
    goals.sort_by_key(|goal| std::cmp::Reverse(free_entries(goal)));
    let (mut total, mut bound) = (BigUint::ZERO, None);
    for goal in goals {
        let mass = censuses.masses(goal, false)?.into_iter().flatten().map(|(_, mass)| mass).sum();
        total += mass_with_distance(goal, mass);
        bound = Some(&total / group_order).filter(|bound| *bound > MAX_CLASSES.into());
        // With this many digits, the other types are not worth the wait.
        if bound.as_ref().is_some_and(|bound| bound.bits() > 256) {
            break;
        }
    }
    let Some(digits) = bound.map(|bound| bound.to_string()) else { return Ok(()) };
    Err(Error::limit(format!(
        "the mass formula implies at least {}.{}e{} classes, past the limit of 1e{}; use a shorter length, or fewer \
         codes with the option `type`, the option `min_distance` or the option `optimal`",
        &digits[..1],
        &digits[1..3],
        digits.len() - 1,
        MAX_CLASSES.ilog10()
    )))
}
