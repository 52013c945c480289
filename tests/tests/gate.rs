//! The gate bites: each edit of a real paper makes a claim that passed fail.

use lagcheck_claims::{CheckOptions, Paper};

#[test]
fn a_wrong_edit_fails_the_gate() {
    let original = lagcheck_tests::read("papers/wang-feng-2014.yaml");
    let passes = |text: &str, id: &str| {
        let paper = Paper::parse(text).unwrap();
        let claim = paper
            .claims
            .iter()
            .find(|claim| claim.description().id == id)
            .unwrap();
        paper.check_some(&[claim], &CheckOptions::default(), |_| {})[0]
            .failure
            .is_none()
    };
    let claim = original.find("id: example-2-tau0\n").unwrap();
    let discrepancy = claim + original[claim..].find("discrepancy:").unwrap();
    let edits = [
        (
            "a printed digit",
            "example-2-hurwitz-2",
            "177.6328",
            "177.6329",
        ),
        (
            "an equation's sign",
            "example-2-equilibrium",
            "- a*x1^2 - a1*x1*y2",
            "+ a*x1^2 - a1*x1*y2",
        ),
        (
            "a correct value",
            "example-2-tau0",
            "2.377762697",
            "2.377762698",
        ),
        (
            "a removed discrepancy",
            "example-2-tau0",
            &original[discrepancy..discrepancy + original[discrepancy..].find("\n\n").unwrap()],
            "",
        ),
        (
            "a formula",
            "characteristic-coexistence",
            "q2: -d4*(r2 + d3)",
            "q2: -d4*(r2 + d4)",
        ),
    ];
    for (what, id, from, to) in edits {
        assert!(
            passes(&original, id) && !passes(&original.replacen(from, to, 1), id),
            "{what}"
        );
    }
}
