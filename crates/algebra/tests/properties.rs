//! Algebra against exact evaluation, and against systems that are built from their solutions.

use lagcheck_algebra::{Bounds, Case, Roots, Symbolic, real_roots};
use lagcheck_models::{Function, Interval, Rational, Real, Scalar};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cmp::Ordering;
use std::collections::BTreeMap;

fn fraction(numerator: i32, denominator: i32) -> Real {
    Real::integer(numerator) / Real::integer(denominator)
}

fn holds(enclosure: &Real, value: &Real) -> bool {
    let end = |end: f64| Real::from(Rational::from_f64(end).expect("a finite end"));
    match enclosure {
        Real::Exact(_) => enclosure == value,
        Real::Enclosed(range) => {
            end(range.lo()).compare(value) != Some(Ordering::Greater)
                && end(range.hi()).compare(value) != Some(Ordering::Less)
        }
    }
}

fn times(polynomial: &[Real], factor: &[Real]) -> Vec<Real> {
    let mut product = vec![Real::integer(0); polynomial.len() + factor.len() - 1];
    for (i, j) in (0..polynomial.len()).flat_map(|i| (0..factor.len()).map(move |j| (i, j))) {
        product[i + j] = product[i + j].clone() + polynomial[i].clone() * factor[j].clone();
    }
    product
}

#[test]
fn laws_of_powers_and_exponentials_prove_identities_and_no_others() {
    let (x, y, number) = (
        || Symbolic::unknown(0),
        || Symbolic::unknown(1),
        Symbolic::integer,
    );
    let [exp, ln, sqrt] = [Function::Exp, Function::Ln, Function::Sqrt]
        .map(|function| move |value: Symbolic| value.apply(function));
    let third = || number(1) / number(3);
    let identities = [
        exp(x()) * exp(y()) - exp(x() + y()),
        exp(number(-2) * ln(x())) * x() * x() - number(1),
        ln(exp(x() / y())) * y() - x(),
        x().pow(third()).pow(number(3)) - x(),
        (sqrt(x()) + y()) * (sqrt(x()) - y()) - x() + y() * y(),
        x() / (x() + y()) + y() / (x() + y()) - number(1),
    ];
    let others = [
        sqrt(x() * x()) - x(),
        (x() * x()).pow(third() * number(3) / number(2)) - x(),
        exp(x()) * exp(y()) - exp(x() * y()),
        number(0) / (x() - x()),
    ];
    assert!(identities.iter().all(Symbolic::is_identically_zero));
    assert!(!others.iter().any(Symbolic::is_identically_zero));
}

#[test]
fn a_sign_survives_underflow_and_cancellation() {
    let tiny = (-Symbolic::unknown(0)).apply(Function::Exp);
    let sign = |value: Symbolic| value.sign(vec![Interval::point(900.0), Interval::new(-1.0, 1.0)]);
    assert_eq!(
        sign(Symbolic::unknown(1) - tiny.clone() - Symbolic::unknown(1)),
        Some(Ordering::Less)
    );
    assert_eq!(sign(Symbolic::unknown(1) * tiny), None);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(300) })]

    #[test]
    fn each_real_root_has_one_enclosure(roots in prop::collection::vec(-20..20i32, 1..7), scale in 1..1000i32, is_blurred: bool) {
        let mut multiplicities = BTreeMap::new();
        roots.iter().for_each(|root| *multiplicities.entry(*root).or_insert(0) += 1);
        let complex = vec![Real::integer(2), Real::integer(1), Real::integer(1)];
        let exact = roots.iter().fold(complex, |product, root| times(&product, &[fraction(-root, scale), Real::integer(1)]));
        let given: Vec<Real> = exact.iter().map(|value| if is_blurred { value.interval().into() } else { value.clone() }).collect();
        let found = real_roots(&given).expect("a polynomial");
        prop_assert!(multiplicities.keys().all(|root| found.iter().any(|found| holds(&found.value, &fraction(*root, scale)))));
        for enclosure in &found {
            let inside: Vec<i32> = multiplicities.iter().filter(|(root, _)| holds(&enclosure.value, &fraction(**root, scale))).map(|(_, count)| *count).collect();
            let is_as_said = match enclosure.holds {
                Roots::Simple => inside == [1],
                Roots::One => inside.len() == 1,
                Roots::AtLeastOne => is_blurred && !inside.is_empty(),
                Roots::Unknown => is_blurred,
            };
            prop_assert!(is_as_said);
        }
    }

    /// Each equation is a product of two lines, so the solutions are where two lines meet.
    #[test]
    fn the_cases_hold_every_solution_once(lines in prop::array::uniform4(prop::array::uniform3(-3..=3i32))) {
        fn field<S: Scalar>(lines: &[[i32; 3]; 4], at: &[S]) -> Vec<S> {
            let line = |[a, b, c]: [i32; 3]| S::integer(a) * at[0].clone() + S::integer(b) * at[1].clone() + S::integer(c);
            vec![line(lines[0]) * line(lines[1]), line(lines[2]) * line(lines[3])]
        }
        let bounds = Bounds { ranges: vec![Interval::new(f64::NEG_INFINITY, f64::INFINITY); 2], variables: 2 };
        let cases = Case::new(&[None, None], &[], |at| field(&lines, at)).reduce(&bounds);
        for (x, y) in (-12..=12).flat_map(|x| (-12..=12).map(move |y| (x, y))) {
            let point = [fraction(x, 4), fraction(y, 4)];
            let holding = cases.iter().filter(|case| case.values(&point) == point && case.is_solution(&[], &point, &bounds) == Some(true));
            prop_assert_eq!(holding.count(), usize::from(field(&lines, &point).iter().all(Real::is_zero)), "{:?}", point);
        }
    }
}

#[test]
fn a_proof_with_huge_numbers_runs_out_of_work() {
    use lagcheck_algebra::proof::{Formula, Statement, Term};
    use lagcheck_algebra::{Signs, metered};

    let mut statement = Statement::default();
    let a = statement.unknown("a", Signs::POSITIVE);
    let three = Term::integer(3) * a.clone() / a.clone();
    let huge = (0..40).fold(three, |power, _| power.clone() * power);
    let goal = Formula::Sign(huge + a.clone() * a.clone() - a, Signs::POSITIVE);
    let work = lagcheck_models::Work::limited(10_000_000, None);
    assert!(metered(&work, || statement.prove(&goal)).is_none());
}
