//! What the workspace-wide tests and benchmarks share.

use lagcheck_claims::Paper;
use lagcheck_models::Instance;
use lagcheck_solver::{Options, Solver};
use std::path::Path;

/// The stiff Oregonator of RADAR5's manual (Guglielmi and Hairer), for [`model`].
pub const OREGONATOR: &str = "equations: {x: 0.0804*y - 1.6e9*x*y(t - 0.15) + 480*x - 8e7*x^2, y: -0.0804*y - 1.6e9*x*y(t - 0.15) + 480*x}, history: {x: 1e-10, y: 1e-5}";

/// A file of the repository, by its path from the root.
pub fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path))
        .expect(path)
}

/// The main model of a paper file's text.
pub fn load(text: &str) -> Instance {
    Paper::parse(text)
        .unwrap_or_else(|errors| panic!("{text}: {errors:?}"))
        .model()
        .clone()
}

/// A model from the inside of its YAML map.
pub fn model(keys: &str) -> Instance {
    load(&format!("model: {{{keys}}}"))
}

/// The solver, run to a time.
pub fn run_to<'a>(instance: &'a Instance, time: f64, options: &Options) -> Solver<'a> {
    let mut solver = Solver::new(
        instance.system(),
        instance.solver_history().expect("a history"),
        options,
    )
    .expect("valid options");
    solver
        .advance_to(time)
        .unwrap_or_else(|error| panic!("{error}"));
    solver
}

/// The cases of `fixtures/reference.json`, each with its model.
pub fn reference_cases() -> Vec<(serde_json::Value, Instance)> {
    let file: serde_json::Value =
        serde_json::from_str(&read("fixtures/reference.json")).expect("JSON");
    file["cases"]
        .as_array()
        .expect("cases")
        .iter()
        .map(|case| (case.clone(), load(&format!("model: {}", case["model"]))))
        .collect()
}

/// The numbers in a JSON value, with nested lists flattened.
pub fn numbers(value: &serde_json::Value) -> Vec<f64> {
    value.as_array().map_or_else(
        || value.as_f64().into_iter().collect(),
        |items| items.iter().flat_map(numbers).collect(),
    )
}
