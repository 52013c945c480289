//! The real binary, run in temporary folders.

mod analysis;
mod checking;
mod documentation;
mod limits;
mod simulating;

use serde_json::Value;
use std::process::Command;
use tempfile::TempDir;

/// The equilibrium `K` loses stability at `r * tau = pi/2`, with frequency `r`.
const LOGISTIC: &str = "
model:
  equations: {x: r*x*(1 - x(t - tau)/K)}
  parameters: {r: 1, K: 10, tau: 1}
  history: {x: 0.1}
  domain: nonnegative
";

struct Folder(TempDir);

struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().expect("a temporary folder"));
        files
            .iter()
            .for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).expect(name);
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).expect(name)
    }

    /// `lagcheck` with arguments that are separated by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lagcheck"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        for variable in ["GITHUB_ACTIONS", "CLICOLOR_FORCE", "NO_COLOR"] {
            command.env_remove(variable);
        }
        command
    }

    fn run_with(&self, arguments: &str, environment: &[(&str, &str)]) -> Ran {
        let output = self
            .command(arguments)
            .envs(environment.iter().copied())
            .output()
            .expect("the binary runs");
        let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
        Ran {
            status: output.status.code(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn run(&self, arguments: &str) -> Ran {
        self.run_with(arguments, &[])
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
