use crate::{LOGISTIC, check, check_all};

#[test]
fn a_discrepancy_passes_only_as_long_as_it_is_right() {
    let cases = [
        (
            "printed: 1.08, discrepancy: {kind: misprint, correct: 1.0708}",
            None,
        ),
        ("printed: 1.08", Some("no discrepancy documents it")),
        (
            "printed: 1.08, discrepancy: {kind: misprint, correct: 1.0709}",
            Some("gives 1.0709 as correct"),
        ),
        (
            "printed: 1.08, discrepancy: {kind: misprint}",
            Some("gives nothing as correct"),
        ),
        (
            "printed: 1.07, discrepancy: {kind: misprint, correct: 1.0708}",
            Some("no longer holds"),
        ),
    ];
    for (claim, expected) in cases {
        let outcome = check(LOGISTIC, &format!("value: pi/2 - r*tau, {claim}"));
        assert_eq!(outcome.is_documented(), expected.is_none(), "{claim}");
        assert!(
            expected.is_none_or(|reason| outcome
                .failure
                .is_some_and(|failure| failure.contains(reason))),
            "{claim}"
        );
    }
}

#[test]
fn the_suggested_block_documents_the_refutation_when_pasted() {
    let claims = [
        "value: pi/2\n    printed: 1.6708",
        "hopf: {vary: tau, range: [0, 5]}\n    printed: {tau: 3.1516, omega: 0.5}",
        "hopf: {vary: tau, range: [0, 3]}\n    printed: {tau: 2.5}",
        "stability: {}\n    printed: unstable",
        "statement: {then: r < K}",
    ];
    for claim in claims {
        let text = format!("{LOGISTIC}claims:\n  - id: wrong\n    {claim}\n");
        let block = check_all(&text)
            .remove(0)
            .suggested_discrepancy
            .expect(claim);
        let indented: String = block.lines().map(|line| format!("    {line}\n")).collect();
        assert!(check_all(&(text + &indented))[0].is_documented(), "{block}");
    }
}

#[test]
fn the_suggested_kind_does_not_depend_on_the_words_in_a_name() {
    let model = "model: {equations: {x: -x}, parameters: {grounded: 1.2345, b: 7.77131}}";
    let outcome = check(model, "value: b^2 + grounded*b, printed: 50.79958");
    assert!(outcome.possible_cause.unwrap().contains("sign"));
    assert!(
        outcome
            .suggested_discrepancy
            .unwrap()
            .contains("kind: wrong-value")
    );
}
