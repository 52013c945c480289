use crate::{LOGISTIC, check};
use lagcheck_claims::Agreement;

#[test]
fn printed_digits_are_a_rounding_interval() {
    use Agreement::*;
    let cases = [
        ("0.50998", "0.5100", Agrees),
        ("0.5104", "0.510", Agrees),
        ("0.5104", "0.5100", Differs),
        ("0.5104", "'0.5100'", Differs),
        ("41/32", "1.2813", Tie),
        ("41/32", "1.2812", Tie),
        ("2/3", "0.666", Truncated),
        ("-2/3", "-0.666", Truncated),
        ("2/3", "0.668", Differs),
        ("0.667", "0.666", Differs),
        ("2.0001", "2", Differs),
        ("2.4", "≈ 2", Agrees),
        ("2.4", "2, approximate: true", Agrees),
        ("2.7", "≈ 2", Differs),
        ("0.09", "-0.0", Differs),
        ("11/48", "11/48", Agrees),
        ("0.2292", "11/48", Differs),
        ("0.001234", "1.2×10^-3", Agrees),
        ("-0.001234", "≈ −1.23 × 10⁻³", Agrees),
        ("0.00131", "1.2e-3", Differs),
        ("-0.00001", "0.000", Agrees),
        ("1 - pi", "negative", Agrees),
        ("1 - pi", "'> 0'", Differs),
    ];
    for (value, printed, expected) in cases {
        let outcome = check(LOGISTIC, &format!("value: {value}, printed: {printed}"));
        assert_eq!(
            (outcome.comparisons[0].agreement, outcome.certified),
            (expected, true),
            "{value} as {printed}"
        );
    }
}

#[test]
fn an_ambiguous_equilibrium_is_an_input_error_that_lists_the_candidates() {
    let outcome = check(
        "model: {equations: {x: (x - 1)*(x - 2)}}",
        "equilibrium: {}, printed: 1",
    );
    assert!(
        outcome
            .input_error
            .expect("an input error")
            .message
            .contains("(x = 1), (x = 2)")
    );
}
