//! The engine against the independent high-precision values of fixtures/.

use approx::relative_eq;
use lagcheck_analysis::*;
use lagcheck_models::{Expr, Real};
use lagcheck_solver::Options;
use lagcheck_tests::{numbers, read, reference_cases, run_to};
use serde_json::Value;

/// Runs `compute` on each case that has `key`. It gives pairs of computed and reference values.
fn compare(
    key: &str,
    tolerance: f64,
    compute: impl Fn(&Value, &lagcheck_models::Instance) -> Result<[Vec<f64>; 2], AnalysisError>,
) {
    let cases: Vec<_> = reference_cases()
        .into_iter()
        .filter(|(case, _)| !case[key].is_null())
        .collect();
    let agree = |[found, wanted]: &[Vec<f64>; 2]| {
        found.len() == wanted.len()
            && found.iter().zip(wanted).all(|(a, b)| {
                relative_eq!(a, b, max_relative = tolerance, epsilon = tolerance * 1e-2)
            })
    };
    let results = cases
        .iter()
        .map(|(case, instance)| (case["id"].to_string(), compute(case, instance)));
    let wrong: Vec<String> = results
        .filter(|(_, result)| !result.as_ref().is_ok_and(agree))
        .map(|result| format!("{result:?}"))
        .collect();
    assert!(
        !cases.is_empty() && wrong.is_empty(),
        "{}",
        wrong.join("\n")
    );
}

#[test]
fn all_equilibria() {
    compare("equilibria", 1e-11, |case, instance| {
        let mut wanted: Vec<Vec<f64>> = case["equilibria"]
            .as_array()
            .unwrap()
            .iter()
            .map(numbers)
            .collect();
        wanted.sort_by(|a, b| a.partial_cmp(b).unwrap());
        Ok([
            equilibria(instance, Effort::Thorough)?.states.concat(),
            wanted.concat(),
        ])
    });
}

#[test]
fn coefficients_and_hurwitz_determinants() {
    let expand = |case: &Value, instance: &lagcheck_models::Instance| {
        QuasiPolynomial::new(
            instance.model(),
            &instance.jet(&numbers(&case["near"])).partials,
        )
    };
    compare("hurwitz", 1e-10, |case, instance| {
        Ok([
            expand(case, instance)?.hurwitz_determinants()?,
            numbers(&case["hurwitz"]),
        ])
    });
    compare("polynomial", 1e-10, |case, instance| {
        Ok([
            expand(case, instance)?.terms()[0].coefficients.clone(),
            numbers(&case["polynomial"]),
        ])
    });
}

#[test]
fn rightmost_roots_and_their_count() {
    compare("roots", 1e-9, |case, instance| {
        let (linear, wanted) = (
            Linearisation::new(instance, &numbers(&case["near"]))?,
            numbers(&case["roots"]),
        );
        let count = wanted
            .chunks(2)
            .map(|root| if root[1] > 0.0 { 2 } else { 1 })
            .sum();
        let found = linear
            .rightmost_roots(count)?
            .iter()
            .filter(|root| root.im >= 0.0)
            .flat_map(|root| [root.re, root.im])
            .collect();
        Ok([
            [found, vec![linear.stability()?.unstable_roots as f64]].concat(),
            [wanted, numbers(&case["unstable_roots"])].concat(),
        ])
    });
}

#[test]
fn hopf_points_and_normal_forms() {
    compare("hopf", 1e-7, |case, instance| {
        let parameter = instance
            .model()
            .parameters()
            .iter()
            .position(|name| case["hopf"]["vary"] == name.as_str())
            .unwrap();
        let range = numbers(&case["hopf"]["range"]);
        let near: Vec<_> = numbers(&case["near"]).into_iter().enumerate().collect();
        let mut found = Vec::new();
        for point in Branch::near(
            instance,
            &near,
            Variation::new(parameter, range[0], range[1])?,
        )?
        .crossings()?
        .hopf_points()
        {
            found.extend([
                point.value,
                point.omega,
                point.velocity.re,
                point.unstable_after as f64,
            ]);
            let form = NormalForm::new(&instance.with_value(parameter, point.value)?, point).ok();
            found.extend(form.iter().flat_map(|form| {
                [
                    form.c1.re,
                    form.c1.im,
                    form.l1(),
                    form.mu2(),
                    form.beta2(),
                    form.t2(),
                ]
            }));
        }
        let keys = [
            "value",
            "omega",
            "speed",
            "unstable_after",
            "c1",
            "l1",
            "mu2",
            "beta2",
            "t2",
        ];
        Ok([
            found,
            case["hopf"]["points"]
                .as_array()
                .unwrap()
                .iter()
                .flat_map(|point| keys.map(|key| numbers(&point[key])).concat())
                .collect(),
        ])
    });
}

#[test]
fn trajectories() {
    compare("trajectory", 1e-9, |case, instance| {
        let solver = run_to(
            instance,
            numbers(&case["trajectory"]["t"])[0],
            &Options::default().with_rtol(1e-12),
        );
        Ok([
            solver.state().to_vec(),
            numbers(&case["trajectory"]["state"]),
        ])
    });
}

#[test]
fn cycles_by_simulation() {
    compare("cycle", 1e-5, |case, instance| {
        let run = long_run(instance, instance.solver_history()?, Effort::Thorough)?;
        let Fate::Cycle { period } = run.fate else {
            panic!("{}: {:?}", case["id"], run.fate)
        };
        let found = [period]
            .into_iter()
            .chain(run.ranges.iter().map(|range| range.lo()))
            .chain(run.ranges.iter().map(|range| range.hi()));
        Ok([
            found.collect(),
            ["period", "min", "max"]
                .map(|key| numbers(&case["cycle"][key]))
                .concat(),
        ])
    });
}

#[test]
fn cycles_by_collocation() {
    compare("cycle", 1e-8, |case, instance| {
        Ok([
            vec![Orbit::find(instance, &[])?.period],
            numbers(&case["cycle"]["period"]),
        ])
    });
}

#[test]
fn enclosures_contain_sixty_digit_values() {
    let file: Value = serde_json::from_str(&read("fixtures/elementary.json")).unwrap();
    let value = |text: &Value| {
        Expr::parse(text.as_str().unwrap()).and_then(|expr| lagcheck_claims::constant(&expr))
    };
    let mut enclosed = 0;
    for entry in file["values"].as_array().unwrap() {
        // An enclosure may be undefined beside a pole, but never wrong.
        let Ok(Real::Enclosed(range)) = value(&entry["expression"]) else {
            continue;
        };
        let [lo, hi] =
            [range.lo(), range.hi()].map(|end| lagcheck_models::Rational::from_f64(end).unwrap());
        // A few values lie beyond the limit on written exponents.
        let Ok(truth) = value(&entry["value"]) else {
            continue;
        };
        assert!((&lo..=&hi).contains(&truth.exact().unwrap()), "{entry}");
        enclosed += 1;
    }
    assert!(enclosed > 350, "{enclosed}");
}
