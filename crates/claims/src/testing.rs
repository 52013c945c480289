//! What the tests of the kinds of claim share.

use crate::{CheckOptions, Paper};

/// The equilibrium `K` loses stability at `r * tau = pi/2`, with frequency `r`.
pub(crate) const LOGISTIC: &str = "
model:
  equations: {x: r*x*(1 - x(t - tau)/K)}
  parameters: {r: 1/2, K: 10, tau: 1}
  history: {x: 0.1}
  domain: nonnegative
points: {E: {x: K}, half: {x: K/2}}
ranges: {lambda: [-3, 3], z: [0.1, 10]}
";

/// Checks lines of the form `verdict: claim`. The verdict has `certified` after it if it must be, and the
/// claim is the inside of a flow map.
pub(crate) fn expect(preamble: &str, lines: &str) {
    for (expected, claim) in lines
        .trim()
        .lines()
        .map(|line| line.trim().split_once(": ").unwrap())
    {
        let paper =
            Paper::parse(&format!("{preamble}\nclaims:\n  - {{id: claim, {claim}}}")).unwrap();
        let outcome = paper.check(&CheckOptions::default(), |_| {}).remove(0);
        let found = outcome.verdict.to_string() + if outcome.certified { " certified" } else { "" };
        assert_eq!(found, expected, "{claim}\n{outcome:#?}");
    }
}
