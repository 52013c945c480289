use crate::{CIRCLE, EFFORTS, model, model_in, own};
use lagcheck_analysis::Effort;
use lagcheck_analysis::evidence::motion::{Positivity, Start, behaviour};
use lagcheck_models::{Domain, Instance};

#[track_caller]
fn lost(instance: &Instance, effort: Effort) -> (usize, f64, f64) {
    match own(instance, effort).positivity {
        Positivity::Lost { state, time, value } => (state, time, value),
        other => panic!("{effort:?}: {other:?}"),
    }
}

#[test]
fn a_change_of_sign_counts_however_small() {
    for (domain, effort) in [Domain::Real, Domain::Nonnegative]
        .into_iter()
        .flat_map(|domain| EFFORTS.map(|effort| (domain, effort)))
    {
        let (_, time, value) = lost(&model_in(domain, "x: -0.369*x(t - 1)", "", "x: 1"), effort);
        assert!(
            (30.0..50.0).contains(&time) && (-1e-12..0.0).contains(&value),
            "{time} {value}"
        );
    }
    let barely = own(&model("x: -0.36788*x(t - 1)", "", "x: 1"), Effort::Quick);
    assert!(matches!(barely.positivity, Positivity::Open(_)));
}

#[test]
fn a_loss_has_its_state_time_and_value() {
    for effort in EFFORTS {
        // x = 1 - t, and then 1 - t + (t - 1)^2/2.
        let (state, time, value) = lost(&model("y: -y; x: -x(t - 1)", "", "x: 1; y: 1"), effort);
        assert!(state == 1 && (time - 1.0).abs() < 1e-6 && (value + 0.5).abs() < 1e-6);
        let (_, time, _) = lost(&model("x: -1; y: y^2", "", "x: 1; y: 1/2"), effort);
        assert!((time - 1.0).abs() < 1e-6, "before a blow-up");
    }
    assert_eq!(
        lost(&model("x: 1 - x", "", "x: -2"), Effort::Quick),
        (0, 0.0, -2.0)
    );
    let (_, time, _) = lost(&model("x: x(t - 1) - x", "", "x: 0.1 + 9*t"), Effort::Quick);
    assert!(time < 0.1, "from a negative past");
}

#[test]
fn positivity_is_kept_for_a_reason() {
    let kept = [
        (
            "x: 2*x(t - 2)/(1 + x(t - 2)^9.65) - x; y: 0",
            "chaos within an invariant orthant",
        ),
        (
            "x: x - x*y/(x + 2*y); y: x(t - 1)*y(t - 1)/(x(t - 1) + 2*y(t - 1)) - y/3",
            "0/0 at a corner",
        ),
        ("x: 1 - exp(-y(t - 1)) - x; y: y^2", "a blow-up"),
        ("x: 2 - x(t - 1); y: -y", "rest away from zero"),
        (
            "x: -0.3*x(t - 1); y: (1 - y)/100",
            "decay without oscillation",
        ),
    ];
    for (equations, reason) in kept {
        let found = own(&model(equations, "", "x: 1.1; y: 1"), Effort::Quick).positivity;
        assert!(matches!(found, Positivity::Kept), "{reason}: {found:?}");
    }
    let moved = CIRCLE
        .replace("x:", "u:")
        .replace("y:", "v:")
        .replace('x', "(u - 2)")
        .replace('y', "(v - 2)");
    assert!(matches!(
        own(&model(&moved, "a: 1", "u: 1.5; v: 2"), Effort::Thorough).positivity,
        Positivity::Kept
    ));
    let waves = Start::Waves(vec![[3.0, 0.9, 5.0]]);
    let found = behaviour(&model("x: x*(1 - x(t - 3))", "", ""), &waves, Effort::Quick).unwrap();
    assert!(matches!(found.positivity, Positivity::Kept));
}

#[test]
fn errors_of_the_run_refute_nothing() {
    // x is exp(-t), and the rest of a conserved sum.
    for equations in [
        "x: -x + (a - 0.1 - 0.2); y: 0",
        "x: -y; y: -y",
        "x: -y^2/2; y: -y^2/2",
    ] {
        for effort in EFFORTS {
            let found = own(&model(equations, "a: 0.3", "x: 1; y: 1"), effort).positivity;
            assert!(
                !matches!(found, Positivity::Lost { .. }),
                "{equations}: {found:?}"
            );
        }
    }
}

#[test]
fn clamping_confirms_nothing() {
    let found = own(
        &model_in(Domain::Nonnegative, "x: sqrt(x) - 1", "", "x: 1/2"),
        Effort::Quick,
    );
    assert!(!matches!(found.positivity, Positivity::Kept));
}
