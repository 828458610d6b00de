//! Every method and kernel against a plain walk over all words, and large cases against published values.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::*;
use crate::control::Control;
use crate::cyclic::{Code, CyclicCode};
use crate::error::Error;
use crate::kernel::Kernel;
use crate::linear::tests::random_matrix;
use crate::linear::{LinearCode, Matrix};
use crate::poly::Polynomial;
use crate::random::Random;
use crate::ring::tests::{large_rings, random_element, small_rings};
use crate::ring::{Element, Metric, Ring};
use num_bigint::BigUint;

/// The number of words with each composition, from a walk.
struct Plain(BTreeMap<Vec<(Element, u32)>, u64>);

impl Plain {
    fn new(code: &Code) -> Self {
        let mut compositions = BTreeMap::new();
        for mut word in code.to_linear().unwrap().words() {
            word.sort_unstable();
            let runs = word.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32));
            *compositions.entry(runs.collect()).or_default() += 1;
        }
        Self(compositions)
    }

    fn by<K: Ord>(&self, key: impl Fn(&[(Element, u32)]) -> K) -> Vec<(K, BigUint)> {
        let mut counts: BTreeMap<K, BigUint> = BTreeMap::new();
        self.0.iter().for_each(|(runs, &count)| *counts.entry(key(runs)).or_default() += count);
        counts.into_iter().collect()
    }

    fn weights(&self, ring: &Ring, metric: Metric) -> Vec<(u64, BigUint)> {
        self.by(|runs| runs.iter().map(|&(a, times)| metric.weight(ring, a) * u64::from(times)).sum())
    }

    fn terms(&self, ring: &Ring, symmetrized: bool) -> Vec<(Vec<u32>, BigUint)> {
        let least = |a: Element| if symmetrized { a.min(ring.neg(a)) } else { a };
        let exponents = |runs: &[(Element, u32)]| {
            let variables = (0..ring.size()).filter(|&a| least(a) == a);
            variables.map(|a| runs.iter().filter(|run| least(run.0) == a).map(|run| run.1).sum()).collect()
        };
        self.by(exponents).into_iter().rev().collect()
    }
}

fn metrics(ring: &Ring) -> Vec<Metric> {
    Metric::ALL.iter().copied().filter(|metric| metric.check(ring).is_ok()).collect()
}

fn options(method: WeightMethod, kernel: Kernel) -> WeightOptions {
    WeightOptions { kernel, ..WeightOptions::new().method(method) }
}

fn weights(code: &Code, metric: Metric, method: WeightMethod) -> WeightDistribution {
    code.weight_distribution(metric, &WeightOptions::new().method(method), &Control::new()).unwrap()
}

fn enumerator(code: &Code, symmetrized: bool, options: &WeightOptions) -> WeightEnumerator {
    let count =
        if symmetrized { Code::symmetrized_weight_enumerator } else { Code::complete_weight_enumerator };
    count(code, options, &Control::new()).unwrap()
}

fn words(code: &Code) -> f64 {
    f64::from(code.ring().residue_size()).powi(code.dimension() as i32)
}

fn dense_code(random: &mut Random, ring: &Ring, rows: usize, length: usize) -> Code {
    let rows: Vec<Vec<Element>> =
        (0..rows).map(|_| (0..length).map(|_| random_element(ring, random)).collect()).collect();
    LinearCode::new(Matrix::new(ring, length, rows).unwrap()).into()
}

/// An ideal with at most `most` words. Each generator is a multiple of all but one factor of `x^n - twist`.
fn small_ideal(random: &mut Random, ring: &Ring, length: usize, twist: Element, most: f64) -> Code {
    let factorization = crate::factor(ring, length, twist).unwrap();
    let (factors, mut generators) = (factorization.factors(), Vec::new());
    let ideal =
        |generators: &[Polynomial]| Code::from(CyclicCode::new(ring, length, twist, generators).unwrap());
    for _ in 0..8 {
        let factor = &factors[random.below(factors.len() as u64) as usize];
        let mut generator = Polynomial::binomial(ring, length, twist).divide(factor.polynomial()).unwrap().0;
        for _ in 0..factor.multiplicity().saturating_sub(1 + random.below(8) as usize) {
            generator = generator.multiply(&factor.residue().lift(ring)).unwrap();
        }
        generators
            .push(generator.scale(ring.gamma_power(random.below(ring.nilpotency_index() as u64) as usize)));
        if words(&ideal(&generators)) > most {
            generators.pop();
        }
    }
    ideal(&generators)
}

/// Checks each of the methods in each of the metrics, on a kernel drawn at random.
fn assert_counts(random: &mut Random, code: &Code, methods: &[WeightMethod], metrics: &[Metric]) -> Plain {
    let (ring, plain, kernels) = (code.ring(), Plain::new(code), Kernel::available());
    for &method in methods {
        for &metric in metrics {
            let kernel = kernels[random.below(kernels.len() as u64) as usize];
            let found = code.weight_distribution(metric, &options(method, kernel), &Control::new()).unwrap();
            assert_eq!(found.counts(), plain.weights(ring, metric), "{method} {metric} {kernel:?} {code:?}");
        }
    }
    plain
}

const LENGTHS: [usize; 16] = [1, 2, 7, 12, 20, 31, 32, 33, 63, 64, 65, 127, 128, 129, 200, 300];

#[test]
fn packed_methods_match_a_plain_walk() {
    use WeightMethod::*;
    let mut random = Random::new(1);
    for case in 0..2000 {
        let ring = if case % 5 == 0 { Ring::field(2).unwrap() } else { Ring::z4() };
        let most_words: u32 = if case % 50 < 2 { 1 << 14 } else { 1 << 10 };
        let rows = random.below(u64::from(most_words.ilog(ring.size())) + 1) as usize;
        let length = LENGTHS[random.below(16) as usize];
        let code = LinearCode::new(random_matrix(&mut random, &ring, rows, length)).into();
        let methods = [Auto, Direct, Transform, Dual];
        let methods = &methods[..if length <= 12 { 4 } else { 3 }];
        let plain = assert_counts(&mut random, &code, methods, &[Metric::ALL[case % 4]]);
        let options = WeightOptions::new().method(methods[case % methods.len()]);
        let symmetrized = case % 3 > 0 || options.method == Transform;
        assert_eq!(enumerator(&code, symmetrized, &options).terms(), plain.terms(&ring, symmetrized));
    }
}

/// Many even rows and few odd ones give cosets that fill the vector kernels, or that use their duals.
#[test]
fn large_cosets_match_a_plain_walk_on_every_kernel() {
    let (mut random, ring) = (Random::new(2), Ring::z4());
    for length in [14, 17, 22, 26, 31, 32, 33, 63, 64, 65, 127, 128, 129, 260, 520] {
        for (odd, even) in [(1, 10), (2, 9)] {
            let mut matrix = random_matrix(&mut random, &ring, odd, length);
            for _ in 0..even + 1 {
                matrix
                    .push_row(&(0..length).map(|_| 2 * random.below(2) as Element).collect::<Vec<_>>())
                    .unwrap();
            }
            let code = LinearCode::new(matrix).into();
            let expected = Plain::new(&code).terms(&ring, true);
            for kernel in Kernel::available() {
                assert_eq!(enumerator(&code, true, &options(WeightMethod::Direct, kernel)).terms(), expected);
            }
        }
    }
}

#[test]
fn every_ring_matches_a_plain_walk_and_the_transforms_give_the_dual() {
    use WeightMethod::*;
    let (mut random, control) = (Random::new(3), Control::new());
    for ring in small_rings() {
        for _ in 0..25 {
            let length = 1 + random.below(5000u32.ilog(ring.size()).into()) as usize;
            let rows = random.below(length as u64 + 2) as usize;
            let code: Code = LinearCode::new(random_matrix(&mut random, &ring, rows, length)).into();
            let plain = assert_counts(&mut random, &code, &[Auto, Direct, Dual], &metrics(&ring));
            let dual = Plain::new(&code.dual().unwrap());
            for symmetrized in [false, true] {
                let found = enumerator(&code, symmetrized, &WeightOptions::new());
                assert_eq!(found.terms(), plain.terms(&ring, symmetrized));
                assert_eq!(found.dual(&control).unwrap().terms(), dual.terms(&ring, symmetrized), "{code:?}");
                for metric in metrics(&ring) {
                    assert_eq!(found.distribution(metric).unwrap().counts(), plain.weights(&ring, metric));
                }
            }
            for metric in metrics(&ring) {
                match weights(&code, metric, Auto).dual(&control) {
                    Ok(found) => assert_eq!(found.counts(), dual.weights(&ring, metric), "{metric} {code:?}"),
                    Err(_) => assert!(metric != Metric::Hamming && !(ring.is_z4() && metric == Metric::Lee)),
                }
            }
        }
    }
}

#[test]
fn long_codes_over_every_ring_match_a_plain_walk() {
    let mut random = Random::new(4);
    for ring in small_rings() {
        for length in [33, 64, 129] {
            let code = dense_code(&mut random, &ring, 5000u32.ilog(ring.size()) as usize, length);
            let plain = assert_counts(&mut random, &code, &[WeightMethod::Auto], &metrics(&ring));
            assert_eq!(enumerator(&code, false, &WeightOptions::new()).terms(), plain.terms(&ring, false));
        }
    }
}

#[test]
fn huge_rings_are_counted_by_their_units() {
    let mut random = Random::new(5);
    for ring in large_rings() {
        let code = dense_code(&mut random, &ring, 1, 6);
        for metric in [Metric::Hamming, Metric::Homogeneous] {
            let total: BigUint =
                weights(&code, metric, WeightMethod::Auto).counts().iter().map(|pair| &pair.1).sum();
            assert_eq!(total, BigUint::from(ring.residue_size()).pow(code.dimension() as u32));
        }
    }
    let ring = Ring::integers_mod(1 << 31).unwrap();
    let code = LinearCode::new(Matrix::new(&ring, 3, [[1 << 25, 3 << 26, 5 << 27]]).unwrap()).into();
    assert_counts(&mut random, &code, &[WeightMethod::Auto], Metric::ALL);
}

/// The code with a new coordinate at `place`, which the twisted shift of the other coordinates does not change.
fn with_fixed_coordinate(code: &Code, twist: Element, place: usize) -> Code {
    let ring = code.ring();
    let factor = if ring.residue(twist) == 1 { ring.gamma_power(ring.nilpotency_index() - 1) } else { 0 };
    let linear = code.to_linear().unwrap();
    let rows = linear.matrix().rows().map(|mut row| {
        row.insert(place, ring.mul(factor, row.iter().fold(0, |sum, &a| ring.add(sum, a))));
        row
    });
    LinearCode::new(Matrix::new(ring, code.length() + 1, rows).unwrap()).into()
}

#[test]
fn orbits_match_a_plain_walk() {
    let mut random = Random::new(6);
    let mut nonzero = 0;
    for ring in small_rings() {
        for case in 0..if ring.is_z4() { 600 } else { 40 } {
            let long = [22, 23, 30, 31, 32, 33, 45, 62, 63, 64, 65, 73, 127, 128, 129];
            let length =
                if case % 4 == 0 { long[random.below(15) as usize] } else { 1 + random.below(18) as usize };
            let unit = Some(random_element(&ring, &mut random)).filter(|&a| ring.is_unit(a));
            let twist = unit.filter(|_| case % 3 == 0).unwrap_or(1);
            let mut code =
                small_ideal(&mut random, &ring, length, twist, if case % 10 == 0 { 20000.0 } else { 1024.0 });
            if twist == 1 && case % 5 == 0 {
                code = code.to_linear().unwrap().extend().into();
            } else if case % 7 < 2 && length > 1 && (twist == 1 || twist == ring.neg(1)) {
                code = with_fixed_coordinate(&code, twist, if case % 7 == 0 { 0 } else { length });
            }
            let keeps_twist = |metric: &Metric| {
                twist == 1 || twist == ring.neg(1) || matches!(metric, Metric::Hamming | Metric::Homogeneous)
            };
            let metrics: Vec<Metric> = metrics(&ring).into_iter().filter(keeps_twist).collect();
            let plain = assert_counts(&mut random, &code, &[WeightMethod::Orbits], &metrics);
            if twist == 1 && length <= 18 && ring.size() < 9 {
                let found = enumerator(&code, false, &WeightOptions::new().method(WeightMethod::Orbits));
                assert_eq!(found.terms(), plain.terms(&ring, false), "{code:?}");
            }
            nonzero += usize::from(words(&code) > 16.0);
        }
    }
    assert!(nonzero > 600, "{nonzero}");
}

#[test]
fn methods_and_thread_counts_agree_on_codes_too_large_to_walk() {
    let mut random = Random::new(7);
    let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let z4 = Ring::z4();
    let mut codes =
        vec![dense_code(&mut random, &z4, 12, 24), dense_code(&mut random, &Ring::field(2).unwrap(), 25, 49)];
    codes.extend([31, 45, 56, 63, 73].map(|length| small_ideal(&mut random, &z4, length, 1, 7e7)));
    // A factor of degree 23, whose orbits are not listed.
    let factor = crate::factor(&z4, 47, 1).unwrap().factors()[1].polynomial().scale(2);
    codes.push(CyclicCode::new(&z4, 47, 1, &[factor]).unwrap().to_linear().unwrap().extend().into());
    codes.push(small_ideal(&mut random, &Ring::field(3).unwrap(), 26, 1, 5e6));
    for (index, code) in codes.iter().enumerate() {
        let metric = Metric::default_for(code.ring());
        let expected = pools[0].install(|| weights(code, metric, WeightMethod::Direct));
        assert_eq!(pools[1].install(|| weights(code, metric, WeightMethod::Auto)), expected, "{code:?}");
        if index >= 2 {
            assert_eq!(
                pools[1].install(|| weights(code, metric, WeightMethod::Orbits)),
                expected,
                "{code:?}"
            );
        }
        let dual = pools[1].install(|| weights(&code.dual().unwrap(), metric, WeightMethod::Auto));
        assert_eq!(dual.dual(&Control::new()).unwrap(), expected);
    }
}

#[test]
fn the_octacode_has_its_published_enumerator() {
    let generator = Polynomial::new(&Ring::z4(), vec![3, 1, 2, 1]).unwrap();
    let code: Code =
        CyclicCode::new(&Ring::z4(), 7, 1, &[generator]).unwrap().to_linear().unwrap().extend().into();
    let found = enumerator(&code, true, &WeightOptions::new());
    let published = "x0^8 + 14 x0^4 x2^4 + 112 x0^3 x1^4 x2 + 112 x0 x1^4 x2^3 + 16 x1^8 + x2^8";
    assert_eq!(found.to_string(), published);
    assert_eq!(found.dual(&Control::new()).unwrap(), found);
    let lee = weights(&code, Metric::Lee, WeightMethod::Auto);
    assert_eq!((lee.to_string().as_str(), lee.minimum_distance()), ("0^1 6^112 8^30 10^112 16^1", Some(6)));
}

#[test]
fn counts_pass_two_to_the_128() {
    let ring = Ring::z4();
    let whole: Code =
        CyclicCode::new(&ring, 101, 1, &[Polynomial::new(&ring, vec![1]).unwrap()]).unwrap().into();
    let binomials: Vec<_> =
        (0..=202u64).map(|w| (w, num_integer::binomial(BigUint::from(202u32), w.into()))).collect();
    assert_eq!(weights(&whole, Metric::Lee, WeightMethod::Auto).counts(), binomials);
    let euclidean = weights(&whole, Metric::Euclidean, WeightMethod::Auto);
    assert_eq!(euclidean.counts().iter().map(|pair| &pair.1).sum::<BigUint>(), BigUint::from(1u32) << 202);
    assert_eq!(euclidean.counts()[4], (4, BigUint::from(101u64 + 16 * 4_082_925)));
}

#[test]
fn a_long_code_of_high_rate_is_never_built() {
    let field = Ring::field(2).unwrap();
    let sum_zero =
        CyclicCode::new(&field, 12_001, 1, &[Polynomial::new(&field, vec![1, 1]).unwrap()]).unwrap();
    let found = weights(&sum_zero.into(), Metric::Hamming, WeightMethod::Auto);
    assert_eq!((found.counts().len(), &found.counts()[1]), (6001, &(2, (12_001u32 * 6000).into())));
}

#[test]
fn a_table_that_no_code_has_is_refused() {
    let table = |counts: &[(u64, u32)]| {
        WeightDistribution::new(
            &Ring::z4(),
            2,
            Metric::Lee,
            counts.iter().map(|&(weight, count)| (weight, count.into())),
        )
    };
    assert_eq!(table(&[(4, 1), (0, 1)]).unwrap().dual(&Control::new()).unwrap().to_string(), "0^1 2^6 4^1");
    for wrong in [&[(0, 1), (5, 1)][..], &[(0, 1), (1, 1), (1, 2)], &[(4, 1)]] {
        assert!(matches!(table(wrong), Err(Error::Input(_))));
    }
    assert!(matches!(table(&[(0, 1), (4, 3)]).unwrap().dual(&Control::new()), Err(Error::Input(_))));
}

#[test]
fn long_jobs_are_refused_unless_forced_and_then_report_and_stop() {
    let mut random = Random::new(8);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let run = |code: &Code, force: bool, control: &Control| {
        pool.install(|| {
            code.weight_distribution(Metric::Hamming, &WeightOptions::new().force(force), control)
        })
    };
    for (ring, rows, length) in
        [(Ring::z4(), 28, 200), (Ring::field(2).unwrap(), 55, 120), (Ring::field(3).unwrap(), 33, 70)]
    {
        let code = dense_code(&mut random, &ring, rows, length);
        let refusal = run(&code, false, &Control::new());
        assert!(
            matches!(&refusal, Err(Error::Limit(text)) if text.contains("add the option `force`")),
            "{refusal:?}"
        );
        let (control, reports) = (Control::new(), Arc::new(Mutex::new(Vec::new())));
        let (stopper, seen) = (control.clone(), reports.clone());
        let control = control.on_progress(move |progress| {
            seen.lock().unwrap().push(progress.time_left);
            stopper.cancel();
        });
        assert_eq!(run(&code, true, &control), Err(Error::Interrupted));
        assert!(reports.lock().unwrap()[0] > Some(Duration::from_secs(3600)));
    }
    let hopeless = run(&dense_code(&mut random, &Ring::z4(), 500, 1000), true, &Control::new());
    assert!(matches!(hopeless, Err(Error::Limit(text)) if text.contains("century")));
}

/// These are large enough for groups of coordinates, byte histograms and keys of every width.
#[test]
fn tables_and_units_match_a_plain_walk() {
    let (mut random, control) = (Random::new(21), Control::new());
    #[rustfmt::skip]
    let cases = [
        ("Z3", 40, 11, 0), ("Z3", 300, 9, 0), ("GF(4)", 30, 9, 0), ("Z5", 20, 7, 0), ("Z7", 45, 6, 0), ("GF(8)", 18, 6, 0),
        ("GF(9)", 16, 5, 0), ("Z8", 20, 6, 2), ("Z9", 14, 6, 2), ("Z4", 24, 9, 2), ("Z4", 50, 8, 0), ("Z4", 18, 12, 8),
        ("Z2", 30, 17, 0), ("Z2", 200, 15, 0), ("Z131", 9, 2, 0),
    ];
    for (name, length, rows, multiples) in cases {
        let ring: Ring = name.parse().unwrap();
        let linear = crate::words::tests::dense_code(&mut random, &ring, length, rows, multiples);
        let (code, mut terms) = (Code::from(linear.clone()), BTreeMap::new());
        for word in linear.words() {
            let mut composition = vec![0; ring.size() as usize];
            word.iter().for_each(|&a| composition[a as usize] += 1);
            *terms.entry(composition).or_insert(BigUint::ZERO) += 1u32;
        }
        let in_units = |kind, method| {
            let units = WeightUnits::new(&code, kind, method, &control).unwrap();
            let join = |end| {
                WeightUnits::join(&code, kind, (0..end).map(|unit| units.run(unit, &control)), &control)
            };
            assert!(join(units.count() - 1).is_err(), "{name}: a unit is missing");
            join(units.count()).unwrap()
        };
        let complete = code.weights(WeightKind::Complete, &WeightOptions::new(), &control).unwrap();
        let Weights::Enumerator(enumerator) = &complete else { unreachable!() };
        assert!(enumerator.terms() == Vec::from_iter(terms.into_iter().rev()), "{name} {length}");
        assert!(
            ring.size() > 9 || in_units(WeightKind::Complete, WeightMethod::Auto) == complete,
            "{name} {length}"
        );
        for &metric in Metric::ALL.iter().filter(|metric| metric.check(&ring).is_ok()) {
            let (kind, expected) = (
                WeightKind::Distribution(metric),
                Weights::Distribution(enumerator.distribution(metric).unwrap()),
            );
            for kernel in Kernel::available() {
                assert_eq!(
                    code.weights(kind, &options(WeightMethod::Direct, kernel), &control).unwrap(),
                    expected,
                    "{name} {kernel:?}"
                );
            }
            for method in [WeightMethod::Auto, WeightMethod::Direct] {
                assert_eq!(in_units(kind, method), expected, "{name} {metric} {method}");
            }
        }
    }
}

#[test]
fn units_that_cut_through_a_coset_or_its_dual_add_up() {
    let (mut random, control) = (Random::new(22), Control::new());
    for (name, length, rows, multiples) in [("Z2", 64, 27, 0), ("Z2", 60, 33, 0), ("Z4", 60, 33, 31)] {
        let ring: Ring = name.parse().unwrap();
        let code = Code::from(crate::words::tests::dense_code(&mut random, &ring, length, rows, multiples));
        let kind = WeightKind::Distribution(Metric::default_for(&ring));
        let units = WeightUnits::new(&code, kind, WeightMethod::Direct, &control).unwrap();
        let joined = WeightUnits::join(
            &code,
            kind,
            (0..units.count()).map(|unit| units.run(unit, &control)),
            &control,
        );
        assert_eq!(joined, code.weights(kind, &WeightOptions::new(), &control));
    }
}
