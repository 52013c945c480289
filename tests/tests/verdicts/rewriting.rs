//! A claim keeps its verdict when it is rewritten without a change of meaning.

use crate::{outcomes, seeded, truth, with_claims};
use proptest::prelude::*;

/// A delayed predator and its prey: `x' = x (r - a x - y)`, `y' = y (x(t - tau) - d - b y)`.
#[derive(Clone, Debug)]
struct System {
    /// `r`, `a`, `d`, `b` and `tau`, in tenths.
    values: [u32; 5],
    /// What the claims print for the prey's level, the rightmost root, and the Hopf point.
    guesses: [f64; 3],
}

#[derive(Clone, Debug, Default)]
struct Rewriting {
    is_renamed: bool,
    is_reordered: bool,
    has_formula: bool,
    spelling: usize,
    /// Time and the prey are measured in units of ten to these powers.
    time: i32,
    prey: i32,
}

/// The last names are also those of functions and quantities.
const NAMES: [[&str; 3]; 2] = [["x", "y", "tau"], ["stable", "l1", "lambda"]];
const SPELLINGS: [&str; 4] = ["t - T", "t - T/2 - T/2", "t - (2*T - T)", "-T + t"];

fn paper(system: &System, rewriting: &Rewriting) -> String {
    let ([x, y, tau], Rewriting { time, prey, .. }) =
        (NAMES[usize::from(rewriting.is_renamed)], rewriting);
    let past = format!(
        "1e{prey}*{x}({})",
        SPELLINGS[rewriting.spelling].replace('T', tau)
    );
    let growth = if rewriting.has_formula {
        format!("gain({past}, {y})")
    } else {
        format!("({past} - d - b*{y})")
    };
    let mut equations = [
        format!("{x}: '1e{time}*{x}*(r - a*1e{prey}*{x} - {y})'"),
        format!("{y}: '1e{time}*{y}*{growth}'"),
    ];
    if rewriting.is_reordered {
        equations.reverse();
    }
    let ([r, a, d, b, delay], [level, root, hopf]) = (system.values, system.guesses);
    let preamble = format!(
        "model:\n  equations: {{{}}}\n  parameters: {{r: {r}/10, a: {a}/10, d: {d}/10, b: {b}/10, {tau}: {delay}/10/1e{time}}}\n  history: {{{x}: 1/1e{prey}, {y}: 1}}\n  domain: nonnegative\nformulas: {{'gain(r, a)': r - d - b*a}}\npoints: {{B: {{{x}: r/a/1e{prey}, {y}: 0}}}}",
        equations.join(", ")
    );
    let claims = [
        "holds: interior_count() == 1".to_owned(),
        "holds: equilibrium_count() == 3".to_owned(),
        "stability: {}, printed: stable".to_owned(),
        "holds: unstable_roots(B) == 1".to_owned(),
        format!("holds: 'stable_for_all(interior, {tau})'"),
        format!("holds: 'crossing_count(interior, {tau}, 0, 8/1e{time}) == 1'"),
        format!("holds: 'first_crossing(interior, {tau}) < {hopf:.2}/1e{time}'"),
        format!("holds: 'rightmost(interior) < {root:.2}*1e{time}'"),
        format!("equilibrium: {{}}, printed: {{{x}: {level:.0}e{}}}", -prey),
        format!(
            "hopf: {{vary: {tau}, range: [0, 8/1e{time}]}}, printed: {{criticality: supercritical}}"
        ),
        format!("holds: dies_out({y})"),
        "holds: converges_to(interior)".to_owned(),
        format!(
            "statement: {{only: [d], samples: 20, given: d > {level:.1}, then: 'unstable_roots(B) == 0'}}"
        ),
    ];
    with_claims(&preamble, claims)
}

fn systems() -> impl Strategy<Value = System> {
    (
        [5..40u32, 2..15, 1..15, 0..8, 0..30],
        [0.5..3.0f64, -0.4..0.2, 0.2..3.0],
    )
        .prop_map(|(values, guesses)| System { values, guesses })
}

fn rewritings() -> impl Strategy<Value = Rewriting> {
    (any::<[bool; 3]>(), 0..SPELLINGS.len(), -6..=6, -9..=9).prop_map(
        |([is_renamed, is_reordered, has_formula], spelling, time, prey)| Rewriting {
            is_renamed,
            is_reordered,
            has_formula,
            spelling,
            time,
            prey,
        },
    )
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_rewriting_reverses_a_verdict_or_loses_a_certificate(system in systems(), rewriting in rewritings()) {
        let text = paper(&system, &rewriting);
        let (before, after) = (outcomes(&paper(&system, &Rewriting::default())), outcomes(&text));
        prop_assert!(before.iter().filter(|outcome| outcome.certified).count() >= 3);
        for (before, after) in before.iter().zip(&after) {
            let agrees = truth(before).zip(truth(after)).is_none_or(|(before, after)| before == after);
            let is_kept = !before.certified || after.certified;
            prop_assert!(agrees && is_kept, "{text}\n{before:#?}\n{after:#?}");
        }
    }
}
