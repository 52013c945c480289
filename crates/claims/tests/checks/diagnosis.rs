use crate::{LOGISTIC, check, check_all};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The damped oscillator x'' + a x' + b x + c x(t - tau) = d, with the usual formulas.
const OSCILLATOR: &str = "
model:
  equations: {x: y, y: d - a*y - b*x - c*x(t - tau)}
  parameters: {a: 0.37, b: 1.9, c: 2.3, d: 5.3, tau: 0.1}
formulas:
  p: 2*b - a^2
  omega: sqrt((p + sqrt(p^2 - 4*(b^2 - c^2)))/2)
  tau0: acos((omega^2 - b)/c)/omega
  level: d/(b + c)
  margin: a*level^2 - (c - b)/(d + a)
";

/// The cause offered for `formula` printed as the value of `slipped`.
fn cause(formula: &str, slipped: &str, decimals: usize) -> Option<String> {
    let value =
        &check(OSCILLATOR, &format!("value: '{slipped}', printed: 0.0")).comparisons[0].shown;
    let printed: f64 = value.parse().expect("a decimal");
    check(
        OSCILLATOR,
        &format!("value: {formula}, printed: {printed:.decimals$}"),
    )
    .possible_cause
}

#[test]
fn planted_slips_are_found() {
    let cases = [
        (
            "tau0",
            "acos((round(omega, 2)^2 - b)/c)/round(omega, 2)",
            "`omega` rounded to 2 decimal",
        ),
        (
            "tau0",
            "(2*pi - acos((omega^2 - b)/c))/omega",
            "`2*pi - acos`",
        ),
        (
            "margin",
            "a*level^2 - (c - b)/(d - a)",
            "The wrong sign before `a`",
        ),
        (
            "margin",
            "level^2 - (c - b)/(d + a)",
            "Dropping the factor `a`",
        ),
        (
            "margin",
            "a*level^2 - (c - b)/(d + c)",
            "`c` in place of `a` in `margin`",
        ),
        ("margin", "with(margin, d = 53)", "`d = 53`"),
    ];
    for (formula, slipped, expected) in cases {
        let found = cause(formula, slipped, 6);
        assert!(
            found.as_ref().is_some_and(|found| found.contains(expected)),
            "{expected}: {found:?}"
        );
    }
}

#[test]
fn slips_in_a_hopf_point_need_no_formula() {
    for (printed, expected) in [("15.708", "crossing number 2"), ("9.4248", "wrong branch")] {
        let found = check(
            LOGISTIC,
            &format!("hopf: {{vary: tau, range: [0, 20]}}, printed: {printed}"),
        )
        .possible_cause;
        assert!(
            found.as_ref().is_some_and(|found| found.contains(expected)),
            "{expected}: {found:?}"
        );
    }
}

#[test]
fn two_digits_are_explained_only_together_with_another_number() {
    // Both come from `a` in place of `b` in `level`.
    assert_eq!(cause("level", "d/(a + c)", 1), None);
    let claims = "claims:\n  - {id: a, value: level, printed: 2.0}\n  - {id: b, value: margin, printed: 1.38736}";
    let found = check_all(&format!("{OSCILLATOR}{claims}"))
        .remove(0)
        .possible_cause;
    assert_eq!(
        found.as_deref(),
        Some("`a` in place of `b` in `level` reproduces 2.0 and 1.38736.")
    );
}

/// docs/verdicts.md quotes the count that this prints.
#[test]
fn random_wrong_numbers_are_rarely_explained() {
    const TRIALS: usize = 600;
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut offered = 0;
    for trial in 0..TRIALS {
        let (formula, truth) = [("tau0", 0.162_f64), ("margin", 0.519), ("omega", 2.02)][trial % 3];
        let factor = 0.5 + f64::from(random.next_u32()) / f64::from(u32::MAX);
        let decimals = 3 + trial / 3 % 3 - usize::from(truth > 1.0);
        let outcome = check(
            OSCILLATOR,
            &format!("value: {formula}, printed: {:.decimals$}", truth * factor),
        );
        offered += usize::from(outcome.possible_cause.is_some());
    }
    println!("a cause was offered for {offered} of {TRIALS} random numbers");
    assert!(offered * 100 <= TRIALS, "{offered} of {TRIALS}");
}
