use crate::LOGISTIC;
use lagcheck_claims::{Paper, decode};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Each fault as the text that it marks, its message and its help.
fn faults(text: &str) -> Vec<String> {
    let errors = Paper::parse(text).expect_err(text);
    errors
        .into_iter()
        .map(|error| {
            format!(
                "<{}> {} / {}",
                &text[error.span],
                error.message,
                error.help.unwrap_or_default()
            )
        })
        .collect()
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = format!("# café ×\n{LOGISTIC}");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<u8>>()
    };
    let saved = [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace(' ', "\u{a0}").into_bytes(),
        text.chars().map(|letter| letter as u8).collect(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    for bytes in saved {
        assert_eq!(decode(&bytes), text);
    }
}

#[test]
fn each_fault_marks_its_place_and_names_its_cause() {
    let claim = |claim: &str| format!("{LOGISTIC}claims:\n  - {{id: a, {claim}}}");
    let cases = [
        (
            LOGISTIC.replace("r: 1/2", "r: 0,5"),
            "<0,5> a decimal comma is ambiguous / write `0.5`",
        ),
        (
            format!("{LOGISTIC}claims:\n  - id: a\n    value: r\n    printed: 0,5"),
            "<0,5> a decimal comma",
        ),
        (claim("value: r, printed: 0,5"), "<0,5> a decimal comma"),
        (
            claim("hopf: {vary: tau, range: [0, 2,5]}, printed: 1"),
            "decimal comma",
        ),
        (
            LOGISTIC.replace("  history", "\thistory"),
            "<\t> this line is indented with a tab",
        ),
        (
            LOGISTIC.replace("K: 10", "K: 10, K: 5"),
            "<K> duplicate key",
        ),
        (
            LOGISTIC.replace("K: 10", "K: 10, τ: 5"),
            "<tau> duplicate key",
        ),
        (
            LOGISTIC.replace("history", "histroy"),
            "<histroy> unknown key `histroy` / did you mean `history`?",
        ),
        (
            LOGISTIC.replace("nonnegative", "non-negative"),
            "did you mean `nonnegative`?",
        ),
        (
            format!("# τ₁ × é\n{}", LOGISTIC.replace("/K", "/k")),
            "<k> unknown name `k` / did you mean `K`?",
        ),
        (
            LOGISTIC.replace("tau: 1", "tau: -1"),
            "<x(t - tau)> the delay in `x(t - tau)` is -1",
        ),
        (LOGISTIC.replace("K: 10", "K: K"), "circular"),
        (format!("format: 2{LOGISTIC}"), "<2> format 2 is unknown"),
        (
            claim("simulation: {at: 1}, printed: 1").replace("  history: {x: 0.1}\n", ""),
            "needs a history for `x`",
        ),
        (claim("value: r"), "needs `printed`"),
        (claim("printed: 1"), "needs one of"),
        (claim("value: x, printed: 1"), "`x` has no value here"),
        (
            claim("equilibrium: {}, printed: {y: 1}"),
            "<y> unknown quantity",
        ),
        (claim("holds: r"), "expected a condition"),
        (claim("holds: stabel(interior)"), "did you mean `stable`?"),
        (claim("holds: r > 0, example: two"), "<two> unknown example"),
        (
            claim("holds: r < 0, discrepancy: {kind: misprint, corrected_by: b}"),
            "<b> unknown claim",
        ),
        (
            claim("value: r, printed: 1") + "\n  - {id: a, value: r, printed: 1}",
            "duplicate id",
        ),
        (
            format!(
                "{LOGISTIC}formulas: {{f: g, g: f}}\nclaims: [{{id: a, value: f, printed: 1}}]"
            ),
            "in terms of itself",
        ),
        (
            format!("{LOGISTIC}formulas: {{unused: 2*q}}"),
            "<q> unknown name",
        ),
        (format!("{LOGISTIC}---{LOGISTIC}"), "second YAML document"),
        ("# nothing\n".to_owned(), "holds no paper"),
        ("source: {title: A}".to_owned(), "`model` is missing"),
    ];
    for (text, expected) in cases {
        let found = faults(&text);
        assert!(
            found.len() == 1 && found[0].contains(expected),
            "{expected}: {found:#?}"
        );
    }
}

#[test]
fn independent_faults_come_together() {
    let text = "
source: {titel: A}
model:
  equations: {x: 2x, y: b*y}
  parameters: {a: 1}
claims:
  - {id: one, value: c, printed: 1}
  - {id: two, equilibrium: {near: {z: 1}}, printed: {x: 1}}";
    let marked: Vec<String> = faults(text)
        .iter()
        .map(|fault| fault[1..].split('>').next().unwrap().to_owned())
        .collect();
    assert_eq!(marked, ["titel", "2x", "b", "c", "z"]);
}

#[test]
fn input_past_a_limit_is_refused() {
    let aliases: String = (1..30)
        .map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}, *a{0}]\n", level - 1))
        .collect();
    let doubling: String = (1..60)
        .map(|level| format!("  f{level}(u): f{0}(u + 1)*f{0}(2*u)\n", level - 1))
        .collect();
    let hypotheses: String = (1..60)
        .map(|level| format!("  h{level}: h{0} and h{0}\n", level - 1))
        .collect();
    let cases = [
        format!("a0: &a0 [x]\n{aliases}"),
        format!("model: {}", "[".repeat(100_000)),
        format!(
            "model:\n  equations:\n{}",
            (0..600)
                .map(|state| format!("    x{state}: 1\n"))
                .collect::<String>()
        ),
        LOGISTIC.replace("K: 10", &format!("K: {}", "7".repeat(5_000))),
        format!(
            "{}formulas:\n  f0(u): u\n{doubling}",
            LOGISTIC.replace("r*x", "f59(x)")
        ),
        format!("{LOGISTIC}hypotheses:\n  h0: r > 0\n{hypotheses}claims: [{{id: a, holds: h59}}]"),
    ];
    for text in cases {
        assert!(
            faults(&text).iter().any(|fault| fault.contains("limit")),
            "{:?}",
            faults(&text)
        );
    }
}

#[test]
fn anchors_and_merge_keys_share_values() {
    let text = format!(
        "{LOGISTIC}examples:\n  one: {{set: &one {{r: 2, K: 3}}}}\n  two: {{set: {{<<: *one, K: 4}}}}"
    );
    assert_eq!(
        Paper::parse(&text).unwrap().examples[1].instances[0].values(),
        [2.0, 4.0, 1.0]
    );
}

const WHOLE: &str = "
model: {equations: {x: r*x*(1 - x(t - tau))}, parameters: {r: 1/2, tau: 1}, history: {x: 0.1}, initial: {x: 'integral(x(s), s, -1, 0)'}}
formulas: {g(u): u^2 - r}
points: {E: {x: 1}}
ranges: {z: [0, 1]}
claims:
  - {id: a, covers: (1), hopf: {vary: tau, range: [0, 5]}, printed: {tau: 3.14}, formula: 'positive_root(g(w), w)'}
  - {id: b, statement: {given: z > 0, then: 'with(rate(x) == coefficient(E, 0, tau), r = 1)'}}
  - {id: c, iteration: {first: {M: 2}, next: {M: previous(M)}, upper: {x: M}, lower: {}, limit: near(x = 1)}}
figures: [{id: f, rightmost: {vary: tau, range: [0, 5], mark: a}}]
coverage: {items: {equations: (1)..(3)}}";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(1_500) })]

    #[test]
    fn arbitrary_bytes_never_panic(bytes in prop::collection::vec(any::<u8>(), 0..200), text in "\\PC{0,80}") {
        prop_assert!(Paper::parse(&decode(&bytes)).is_err());
        let _ = Paper::parse(&LOGISTIC.replace("r*x", &text));
    }

    #[test]
    fn a_damaged_paper_never_panics(edits in prop::collection::vec((0..WHOLE.len(), 0..6usize, "[-a-z0-9(){}\\[\\],:*&^'τ²− \n]{0,3}"), 1..4)) {
        let mut letters: Vec<char> = WHOLE.chars().collect();
        for (at, length, replacement) in edits {
            let start = at.min(letters.len());
            letters.splice(start..(start + length).min(letters.len()), replacement.chars());
        }
        let text: String = letters.into_iter().collect();
        for error in Paper::parse(&text).err().into_iter().flatten() {
            prop_assert!(text.get(error.span).is_some(), "a span must lie on the text");
        }
    }
}

#[test]
fn the_paper_that_gets_damaged_is_sound() {
    assert_eq!(Paper::parse(WHOLE).unwrap().claims.len(), 3);
}

#[test]
fn a_faulty_model_hides_no_fault_whatever_its_words() {
    let text = "model: {equations: {x: zz - x(t - 1)}}
claims:
  - {id: a, value: delay_typo, printed: 1}
  - {id: b, value: other_typo, printed: 1}";
    assert_eq!(faults(text).len(), 3);
}
