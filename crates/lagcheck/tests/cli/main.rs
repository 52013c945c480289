//! The real binary, run in temporary folders.

mod analysis;
mod checking;
mod folder;
mod limits;
mod outputs;
mod results;
mod simulating;

use folder::Folder;
use serde_json::Value;

/// The equilibrium `K` loses stability at `r * tau = pi/2`, with frequency `r`.
const LOGISTIC: &str = "
model:
  equations: {x: r*x*(1 - x(t - tau)/K)}
  parameters: {r: 1, K: 10, tau: 1}
  history: {x: 0.1}
  domain: nonnegative
";

impl Folder {
    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).expect(name)
    }

    /// Standard output of a command that must succeed.
    fn output(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!(ran.status, Some(0), "{arguments}\n{}\n{}", ran.out, ran.err);
        ran.out
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.output(&format!("{arguments} --json"))).expect("JSON")
    }

    fn expect_failure(&self, arguments: &str, status: i32, message: &str) {
        let ran = self.run(arguments);
        assert!(
            ran.status == Some(status) && ran.err.contains(message),
            "{arguments}: {:?}\n{}",
            ran.status,
            ran.err
        );
    }
}

fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}
