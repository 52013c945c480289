use crate::{Folder, LOGISTIC, number};
use approx::assert_relative_eq;
use serde_json::json;
use std::f64::consts::{FRAC_PI_2, PI};

fn logistic() -> Folder {
    Folder::with(&[("p.yaml", LOGISTIC)])
}

#[test]
fn equilibria_come_with_their_stability() {
    let found = &logistic().json("equilibria p.yaml --set tau=2")["equilibria"];
    let summary = |index: usize| {
        json!([
            found[index]["state"],
            found[index]["stable"],
            found[index]["unstable_roots"]
        ])
    };
    assert_eq!(
        [summary(0), summary(1)],
        [
            json!([{"x": 0.0}, false, 1]),
            json!([{"x": 10.0}, false, 2])
        ]
    );
    assert_eq!(
        found[1]["characteristic"][1],
        json!({"delay": 2.0, "coefficients": [1.0, 0.0]})
    );
}

#[test]
fn an_equilibrium_without_a_linearisation_says_so() {
    let folder = Folder::with(&[(
        "p.yaml",
        "model: {domain: nonnegative, equations: {x: -x - x*y/(x + y), y: x*y/(x + y) - y}}",
    )]);
    let origin = &folder.json("equilibria p.yaml")["equilibria"][0];
    assert!(
        origin["stable"].is_null()
            && origin["note"]
                .as_str()
                .is_some_and(|note| note.contains("no linearisation"))
    );
}

#[test]
fn roots_come_rightmost_first_in_pairs() {
    let folder = logistic();
    let roots =
        &folder.json("roots p.yaml --near x=9 --count 4 --set τ=pi/2 --plot roots.svg")["roots"];
    assert_eq!(roots.as_array().map(Vec::len), Some(4));
    assert_relative_eq!(number(&roots[0]["re"]), 0.0, epsilon = 1e-14);
    assert_relative_eq!(number(&roots[0]["im"]), 1.0, epsilon = 1e-14);
    assert_eq!(number(&roots[1]["im"]), -number(&roots[0]["im"]));
    assert!(folder.read("roots.svg").contains("<svg"));
}

#[test]
fn hopf_points_come_in_order_with_their_normal_form() {
    let points = &logistic().json("hopf p.yaml --vary tau=0..10 --set K=1")["hopf"];
    assert_relative_eq!(number(&points[0]["value"]), FRAC_PI_2, epsilon = 1e-12);
    assert_relative_eq!(
        number(&points[1]["value"]),
        5.0 * FRAC_PI_2,
        epsilon = 1e-12
    );
    assert_eq!(
        (&points[0]["unstable_after"], &points[1]["unstable_after"]),
        (&json!(2), &json!(4))
    );
    // Wright's equation, as in Chow and Mallet-Paret (1977).
    assert_relative_eq!(
        number(&points[0]["l1"]),
        (2.0 - 3.0 * PI) / (2.5 * (4.0 + PI * PI)),
        epsilon = 1e-12
    );
    assert_relative_eq!(
        number(&points[0]["mu2"]),
        (3.0 * PI - 2.0) / 10.0,
        epsilon = 1e-8
    );
}

#[test]
fn an_orbit_near_the_hopf_point_has_the_predicted_period() {
    let orbit = logistic().json("orbit p.yaml --set r=1.58");
    assert_relative_eq!(
        number(&orbit["period"]),
        4.0 * (1.0 + 4.0 * (1.58 - FRAC_PI_2) / (PI * (3.0 * PI - 2.0))),
        max_relative = 1e-4
    );
    assert_relative_eq!(number(&orbit["multipliers"][0]["re"]), 1.0, epsilon = 1e-7);
    assert_eq!(orbit["stable"], true);
}

#[test]
fn charts_and_sweeps_are_written_as_csv_and_svg() {
    let folder = logistic();
    folder.output(
        "chart p.yaml --x r=0.5..2 --y tau=0..3 --points 12 --plot chart.svg --csv chart.csv",
    );
    let sweep = folder.output("sweep p.yaml --vary tau=1..2 --points 3 --plot sweep.svg");
    assert!(folder.read("chart.csv").lines().count() > 12 * 12);
    assert!(sweep.contains("cycle"), "{sweep}");
    assert!(
        ["chart.svg", "sweep.svg"]
            .iter()
            .all(|name| folder.read(name).contains("</svg>"))
    );
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    let folder = Folder::with(&[
        ("p.yaml", LOGISTIC),
        (
            "forced.yaml",
            "model: {equations: {x: cos(t) - x}, history: {x: 0}}",
        ),
        ("two.yaml", "model: {equations: {x: (x - 1)*(x - 2)}}"),
    ]);
    let cases = [
        ("equilibria forced.yaml", "depends on t"),
        ("roots two.yaml", "(x = 1), (x = 2)"),
        ("roots p.yaml --set tua=1", "did you mean `tau`"),
        ("roots p.yaml --set tau=-1", "negative delay"),
        ("roots p.yaml --set tau=0,5", "decimal comma"),
        ("roots p.yaml --near y=1", "unknown state"),
        ("roots p.yaml --count 1000000", "limit"),
        ("hopf p.yaml --vary tau=5..0", "increasing"),
        ("hopf p.yaml --vary tau=-1..1", "negative delay"),
        ("chart p.yaml --x r=1..2 --y r=1..2", "two different"),
    ];
    cases
        .into_iter()
        .for_each(|(arguments, message)| folder.expect_failure(arguments, 2, message));
}

#[test]
fn a_double_hopf_point_has_null_for_its_normal_form() {
    let twins = "model: {equations: {x: -x(t - tau), y: -y(t - tau)}, parameters: {tau: 1}}";
    let result = Folder::with(&[("p.yaml", twins)]).json("hopf p.yaml --vary tau=0..2 --near x=0");
    let point = result["hopf"][0].as_object().unwrap();
    assert_eq!(point["multiplicity"], 2);
    assert!(
        ["c1", "criticality", "l1"]
            .iter()
            .all(|key| point[*key].is_null())
    );
}
