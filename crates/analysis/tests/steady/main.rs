//! Surveys of equilibria, against closed forms.

use lagcheck_analysis::certify::Backed;
use lagcheck_analysis::evidence::steady::{Part, census, enclose};
use lagcheck_analysis::{Effort, equilibria};
use lagcheck_models::{Instance, Work};

fn model(equations: &[(&str, &str)]) -> Instance {
    Instance::from_text(equations, &[], &[]).expect("a valid model")
}

#[test]
fn a_list_is_proved_complete_out_to_infinity() {
    let cases: [(&[(&str, &str)], usize); 7] = [
        (&[("x", "x^2 + y^2 - 4"), ("y", "x*y - 1")], 4),
        (&[("x", "x^2 - 2"), ("y", "y^2 - 3 - x")], 4),
        (&[("x", "2*tanh(x(t - 1)) - x")], 3),
        (
            &[
                ("x", "tanh(x)/2 + 2*tanh(y) - x"),
                ("y", "tanh(y)/3 - tanh(x) - y"),
            ],
            1,
        ),
        (&[("x", "x*ln(5/x)")], 2),
        (&[("x", "(x - 1e20)*(x - 1e-20)*exp(x)")], 2),
        (
            &[("x", "1/(1 + z^9) - x"), ("y", "x - y"), ("z", "y - z/3")],
            2,
        ),
    ];
    for (equations, expected) in cases {
        let found = equilibria(&model(equations), Effort::Thorough).unwrap();
        assert_eq!(
            (found.states.len(), found.is_complete),
            (expected, true),
            "{equations:?}"
        );
    }
}

#[test]
fn an_open_survey_gives_only_a_lower_bound() {
    let waves = model(&[("x", "sin(x)")]);
    let (least, most) = *census(&waves, Part::Interior, Effort::Quick)
        .unwrap()
        .count
        .value();
    assert!(least > 1 && most.is_none());
}

#[test]
fn no_limit_on_work_makes_a_count_wrong() {
    let instance = model(&[
        ("x", "x*(3 - x - 2*y/(1 + x))"),
        ("y", "y*(x - 2 - tanh(y))"),
    ]);
    let whole = *census(&instance, Part::Domain, Effort::Thorough)
        .unwrap()
        .count
        .value();
    assert!(whole.1.is_some());
    for limit in (0..60).map(|step| 1_000 + 300 * step * step * step) {
        if let Ok(census) = census(
            &instance.metered(&Work::limited(limit, None)),
            Part::Domain,
            Effort::Thorough,
        ) {
            let (least, most) = *census.count.value();
            assert!(
                least <= whole.0 && most.is_none_or(|most| most == whole.0),
                "{limit}"
            );
        }
    }
}

#[test]
fn the_error_of_a_multiple_equilibrium_grows_with_its_multiplicity() {
    let widths = ["x^2 - 2*pi*x + pi^2", "x^3 - 3*pi*x^2 + 3*pi^2*x - pi^3"].map(|equation| {
        let state = enclose(&model(&[("x", equation)]), &[std::f64::consts::PI + 1e-9]).unwrap();
        let range = state.enclosure.value()[0].interval();
        assert!(
            matches!(state.enclosure, Backed::Estimated(..))
                && range.contains(std::f64::consts::PI)
        );
        range.width()
    });
    assert!(
        widths[0] < 1e-5 && 10.0 * widths[0] < widths[1],
        "{widths:?}"
    );
}
