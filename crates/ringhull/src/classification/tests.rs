use std::collections::{BTreeMap, HashSet};

use num_bigint::BigUint;

use super::*;
use crate::census::Filter;
use crate::control::Control;
use crate::cyclic::Code;
use crate::equivalence::{Equivalence, RingAutomorphism, Units};
use crate::error::Error;
use crate::linear::{LinearCode, Matrix};
use crate::ring::{CodeType, Element, Metric, Ring};

fn ring(name: &str) -> Ring {
    name.parse().unwrap()
}

fn classification(ring: &Ring, length: usize, filter: &Filter, options: &ClassifyOptions) -> Classification {
    Classification::new(ring, length, filter, options, &Control::new()).unwrap()
}

fn list(classification: &Classification) -> Vec<CodeClass> {
    classification.classes(&Control::new()).unwrap().map(Result::unwrap).collect()
}

fn count(ring: &Ring, length: usize, filter: &Filter, options: &ClassifyOptions) -> u64 {
    let classification = classification(ring, length, filter, options);
    assert_eq!(classification.has_mass_formula(), options.min_distance.is_none() && !options.optimal);
    classification.count(&Control::new()).unwrap().classes()
}

fn span(ring: &Ring, length: usize, rows: impl IntoIterator<Item = Vec<Element>>) -> LinearCode {
    LinearCode::new(Matrix::new(ring, length, rows).unwrap())
}

/// Every code, by adding one word at a time, grouped into orbits by applying generators of the whole group.
fn plain_orbits(ring: &Ring, length: usize, equivalence: Equivalence) -> Vec<HashSet<LinearCode>> {
    let words: Vec<Vec<Element>> = (0..ring.size().pow(length as u32))
        .map(|i| (0..length as u32).map(|j| i / ring.size().pow(j) % ring.size()).collect())
        .collect();
    let scalars = Units::new(ring, equivalence).unwrap().members();
    let automorphisms = if equivalence == Equivalence::Semilinear {
        RingAutomorphism::all(ring).unwrap()
    } else {
        Vec::new()
    };
    let images = |code: &LinearCode| {
        let image = |change: &dyn Fn(&mut Vec<Element>)| {
            span(
                ring,
                length,
                code.matrix().rows().map(|mut row| {
                    change(&mut row);
                    row
                }),
            )
        };
        let mut images = vec![image(&|row| row.rotate_left(1)), image(&|row| row.swap(0, 1))];
        images.extend(scalars.iter().map(|&u| image(&|row| row[0] = ring.mul(row[0], u))));
        images.extend(
            automorphisms.iter().map(|it| image(&|row| row.iter_mut().for_each(|a| *a = it.apply(ring, *a)))),
        );
        images
    };
    let (mut orbits, mut seen, mut starts) = (Vec::new(), HashSet::new(), vec![span(ring, length, [])]);
    while let Some(start) = starts.pop() {
        if seen.contains(&start) {
            continue;
        }
        starts
            .extend(words.iter().map(|word| span(ring, length, start.matrix().rows().chain([word.clone()]))));
        let (mut orbit, mut pending) = (HashSet::from([start.clone()]), vec![start]);
        while let Some(code) = pending.pop() {
            pending.extend(images(&code).into_iter().filter(|image| orbit.insert(image.clone())));
        }
        seen.extend(orbit.iter().cloned());
        orbits.push(orbit);
    }
    orbits
}

fn plain_distance(code: &LinearCode, metric: Metric) -> Option<u64> {
    code.words().skip(1).map(|word| metric.word_weight(code.ring(), &word).unwrap()).min()
}

#[test]
fn the_classes_are_the_orbits_on_all_codes() {
    use Equivalence::*;
    let hermitian = ring("GF(4)").hermitian().unwrap();
    #[rustfmt::skip]
    let cases = [
        (ring("Z4"), 4, Monomial), (ring("Z4"), 4, Permutation), (ring("Z2"), 6, Monomial), (ring("Z3"), 5, Monomial),
        (hermitian.clone(), 4, Monomial), (hermitian, 4, Semilinear), (ring("GF(4)"), 4, Orthogonal),
        (ring("Z5"), 4, Monomial), (ring("Z5"), 4, Orthogonal), (ring("Z8"), 3, Monomial), (ring("Z8"), 3, Signed),
        (ring("Z9"), 3, Orthogonal), (ring("Z16"), 2, Signed), (ring("GF(8)").galois(1), 3, Orthogonal),
        (ring("GR(4,2)"), 2, Semilinear), (ring("GR(4,2)").hermitian().unwrap(), 2, Orthogonal),
        (ring("GF(2)[u]/(u^2)"), 4, Monomial), (ring("GF(3)[u]/(u^3)"), 2, Semilinear),
    ];
    for (ring, length, equivalence) in cases {
        let orbits = plain_orbits(&ring, length, equivalence);
        let base = ClassifyOptions { equivalence: Some(equivalence), ..ClassifyOptions::default() };
        let all = Filter::new();
        let metric = classification(&ring, length, &all, &base).metric();
        let members = orbits.iter().map(|orbit| orbit.iter().next().unwrap());
        let members: Vec<_> = members.map(|code| (code, plain_distance(code, metric))).collect();
        let (whole, _) = members.iter().find(|(code, _)| code.code_type().parts()[0] == length).unwrap();
        let group = Code::from((*whole).clone()).automorphism_group(equivalence, &Control::new()).unwrap();
        let filters = [
            all.clone(),
            all.clone().lcd(),
            all.clone().self_orthogonal(),
            all.clone().self_dual(),
            all.hull_dimension(1),
        ];
        let choices = [
            base.clone(),
            ClassifyOptions { no_zero_coordinates: true, ..base.clone() },
            ClassifyOptions { min_distance: Some(3), ..base.clone() },
            ClassifyOptions { optimal: true, ..base.clone() },
        ];
        for (filter, options) in filters.iter().flat_map(|filter| choices.iter().map(move |it| (filter, it)))
        {
            let context = format!("{ring:?} {length} {filter:?} {options:?}");
            let classification = match Classification::new(&ring, length, filter, options, &Control::new()) {
                Err(Error::Input(message)) if message.contains("changes hulls") && filter.needs_hull() => {
                    continue;
                }
                classification => classification.unwrap(),
            };
            let passes = |code: &LinearCode| filter.passes(&code.clone().into());
            let is_wanted = |&index: &usize| {
                let (code, distance) = members[index];
                let rivals = members
                    .iter()
                    .filter(|(other, _)| other.code_type() == code.code_type() && passes(other));
                passes(code)
                    && distance >= options.min_distance
                    && (!options.no_zero_coordinates
                        || (0..length).all(|j| code.words().any(|word| word[j] != 0)))
                    && (!options.optimal
                        || distance.is_some() && distance == rivals.map(|it| it.1).max().unwrap())
            };
            let classes = list(&classification);
            assert!(classes.is_sorted_by_key(|class| class.code.code_type()), "{context}");
            let mut found = Vec::new();
            for class in &classes {
                let index =
                    *found.push_mut(orbits.iter().position(|orbit| orbit.contains(&class.code)).unwrap());
                assert_eq!(Some(&(&class.group_order * orbits[index].len())), group.order(), "{context}");
                assert_eq!(class.distance, members[index].1, "{context}");
            }
            found.sort_unstable();
            assert_eq!(found, Vec::from_iter((0..orbits.len()).filter(is_wanted)), "{context}");
            let mut counts = ClassCounts::default();
            classes.iter().for_each(|class| counts.add(classification.count_of(class)));
            assert_eq!(classification.count(&Control::new()).unwrap(), counts, "{context}");
        }
    }
}

#[test]
fn published_numbers_of_classes() {
    let (z4, binary, plain) = (Ring::z4(), ring("Z2"), ClassifyOptions::default());
    let counts = |ring: &Ring, lengths: &[usize], filter: Filter, options: &ClassifyOptions| {
        Vec::from_iter(lengths.iter().map(|&length| count(ring, length, &filter, options)))
    };
    assert_eq!(counts(&z4, &[1, 2, 3, 4, 5, 6], Filter::new(), &plain), [3, 10, 36, 146, 683, 3948]);
    assert_eq!(counts(&z4, &[5, 6, 7], Filter::new().lcd(), &plain), [86, 350, 1916]);
    assert_eq!(counts(&z4, &[9, 12, 16], Filter::new().self_dual(), &plain), [11, 58, 1505]);
    // OEIS A076766 and A003179.
    assert_eq!(counts(&binary, &[9, 10], Filter::new(), &plain), [848, 2297]);
    assert_eq!(counts(&binary, &[7, 16, 22, 24], Filter::new().self_dual(), &plain), [0, 7, 25, 55]);
    assert_eq!(counts(&ring("Z3"), &[12, 16], Filter::new().self_dual(), &plain), [3, 7]);
    let semilinear = ClassifyOptions { equivalence: Some(Equivalence::Semilinear), ..plain.clone() };
    assert_eq!(
        counts(&ring("GF(4)").hermitian().unwrap(), &[10, 12], Filter::new().self_dual(), &semilinear),
        [5, 10]
    );
    let type_ii = ClassifyOptions { type_ii: true, ..plain.clone() };
    assert_eq!(counts(&z4, &[4, 8, 16], Filter::new(), &type_ii), [0, 4, 133]);
    assert_eq!(counts(&binary, &[12, 16, 24], Filter::new(), &type_ii), [0, 2, 9]);
    let optimal = ClassifyOptions { optimal: true, ..plain };
    assert_eq!(counts(&binary, &[23, 24], Filter::new().dimension(12), &optimal), [1, 1]);
    // Rings whose census has no formula.
    assert_eq!(
        counts(&ring("Z8"), &[5], Filter::new().lcd().code_type(&[1, 0, 0]), &ClassifyOptions::default()),
        [22]
    );
}

/// The other steps share only the canonical form with these, and reach the same classes through a plain hull filter.
#[test]
fn lifts_and_pairs_agree_with_single_coordinates() {
    let control = Control::new();
    let forms = |ring: &Ring, length, filter: Filter, min_distance| {
        let classes = list(&classification(
            ring,
            length,
            &filter,
            &ClassifyOptions { min_distance, ..Default::default() },
        ));
        let form = |class: &CodeClass| {
            Code::from(class.code.clone()).canonical_form(Equivalence::Monomial, &control).unwrap()
        };
        let forms: BTreeMap<_, _> = classes
            .iter()
            .map(|it| (form(it).fingerprint(), (it.group_order.clone(), it.distance)))
            .collect();
        assert!(forms.len() == classes.len() && !forms.is_empty());
        forms
    };
    let (z4, binary, all) = (Ring::z4(), ring("Z2"), Filter::new);
    assert_eq!(forms(&z4, 6, all().lcd(), None), forms(&z4, 6, all().hull_dimension(0), None));
    for distance in [None, Some(4)] {
        assert_eq!(
            forms(&z4, 10, all().self_dual(), distance),
            forms(&z4, 10, all().self_orthogonal().dimension(10), distance)
        );
        assert_eq!(
            forms(&binary, 18, all().self_dual(), distance),
            forms(&binary, 18, all().self_orthogonal().dimension(9), distance)
        );
    }
}

#[test]
fn the_order_does_not_depend_on_the_threads() {
    let on_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| list(&classification(&Ring::z4(), 6, &Filter::new(), &ClassifyOptions::default())))
    };
    assert_eq!(on_threads(1), on_threads(3));
}

#[test]
fn the_mass_check_notices_a_missing_and_a_misplaced_class() {
    let classification = classification(&Ring::z4(), 4, &Filter::new(), &ClassifyOptions::default());
    let rows: Vec<_> = list(&classification).iter().map(|class| classification.count_of(class)).collect();
    let verify = |rows: &[ClassCount]| {
        let mut counts = ClassCounts::default();
        rows.iter().for_each(|row| counts.add(row.clone()));
        classification.verify(&counts)
    };
    assert_eq!(verify(&rows), Ok(()));
    for index in 0..rows.len() {
        let mut changed = rows.clone();
        changed[index].hull_type = Some(CodeType::new(&Ring::z4(), [4, 0]));
        assert!(verify(&changed).is_err());
        changed.remove(index);
        assert!(verify(&changed).unwrap_err().to_string().contains("mass check failed"));
    }
    assert_eq!(rows.iter().map(|row| &row.total).sum::<BigUint>(), 1983u32.into());
}

#[test]
fn a_stopped_count_gives_no_number() {
    let classification = classification(&Ring::z4(), 9, &Filter::new(), &ClassifyOptions::default());
    let control = Control::new().with_time_limit(std::time::Duration::from_millis(20));
    assert_eq!(classification.count(&control), Err(Error::Interrupted));
}
