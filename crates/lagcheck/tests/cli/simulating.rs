use crate::{Folder, LOGISTIC};
use approx::assert_relative_eq;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

fn column(csv: &str, index: usize) -> Vec<f64> {
    csv.lines()
        .skip(1)
        .map(|row| {
            row.split(',')
                .nth(index)
                .and_then(|cell| cell.parse().ok())
                .expect(row)
        })
        .collect()
}

#[test]
fn rows_fall_on_exact_times_and_do_not_change_the_solution() {
    let folder = Folder::with(&[("p.yaml", LOGISTIC)]);
    let grid = folder.output("simulate p.yaml --until 0.95 --step 0.3 --at 0.5,0.6");
    assert!(grid.starts_with("t,x\n"));
    assert_eq!(column(&grid, 0), [0.0, 0.3, 0.5, 0.6, 0.9, 0.95]);
    assert_eq!(
        column(&folder.output("simulate p.yaml --until 0.95 --at 0.9"), 1),
        [column(&grid, 1)[4]]
    );
    // On the first interval x = 0.1 exp(0.99 t).
    assert_relative_eq!(
        column(&grid, 1)[4],
        0.1 * libm::exp(0.99 * 0.9),
        max_relative = 1e-10
    );
}

#[test]
fn a_model_that_depends_on_time_can_be_simulated_and_plotted() {
    let folder = Folder::with(&[("p.yaml", "model: {equations: {x: 2*t}, history: {x: 1}}")]);
    assert_relative_eq!(
        column(
            &folder.output("simulate p.yaml --until 3 --at 3 --plot x.svg"),
            1
        )[0],
        10.0,
        epsilon = 1e-12
    );
    assert!(folder.read("x.svg").contains("</svg>"));
}

#[test]
fn an_initial_value_can_be_an_integral_of_the_history() {
    let folder = Folder::with(&[(
        "p.yaml",
        "model: {equations: {x: -x, j: 0}, history: {x: t^2}, initial: {j: 'integral(x(s), s, -3, 0)'}}",
    )]);
    assert_relative_eq!(
        column(&folder.output("simulate p.yaml --until 0"), 2)[0],
        9.0,
        epsilon = 1e-13
    );
}

#[test]
fn a_solution_that_cannot_be_trusted_comes_with_a_warning() {
    let wright =
        "model: {equations: {x: -a*x(t - 1)*(1 + x)}, parameters: {a: 2}, history: {x: 0.1}}";
    let curve = "model: {equations: {x: a*(x - sin(t + 1)) + cos(t + 1)}, parameters: {a: -1e6}, history: {x: sin(1)}}";
    let folder = Folder::with(&[("wright.yaml", wright), ("curve.yaml", curve)]);
    let warning = |arguments: &str| {
        folder
            .run(&format!("simulate {arguments} --until 30 --at 1"))
            .err
    };
    assert_eq!(warning("wright.yaml") + &warning("curve.yaml"), "");
    assert!(warning("wright.yaml --set a=4").contains("cannot be trusted: before t = "));
    assert!(warning("curve.yaml --set a=1e6").contains("the solution is unstable"));
}

#[test]
fn lost_digits_come_with_a_warning() {
    let cases = [
        (
            "x: (t - 10)*(x - y), y: 0",
            "x: 2, y: 1",
            20,
            "lost its digits",
        ),
        (
            "x: -2*(x(t - 1) - 1)",
            "x: 1 + 1e-12",
            160,
            "lost its digits",
        ),
        (
            "x: (t - 10)*(x - y) - y/100, y: -y/100",
            "x: 2, y: 1",
            20,
            "depends on the tolerance",
        ),
        (
            "x: (1 - y)*exp(t), y: 1 - y",
            "x: 0, y: 0",
            60,
            "rounding of the equation of x",
        ),
        (
            "x: 1e6*(y - x) + x*(1 - x), y: 1e6*(x - y)",
            "x: 1e-12, y: 1e-12",
            100,
            "",
        ),
        ("x: 1 + tanh(t - 20), y: 1 - exp(y)", "x: 0, y: 1", 100, ""),
    ];
    for (equations, history, until, expected) in cases {
        let text = format!("model: {{equations: {{{equations}}}, history: {{{history}}}}}");
        let warning = Folder::with(&[("p.yaml", &text)])
            .run(&format!("simulate p.yaml --until {until} --at {until}"))
            .err;
        assert!(
            warning.contains(expected) && warning.is_empty() == expected.is_empty(),
            "{equations}: {warning}"
        );
    }
}

#[test]
fn formulas_are_columns_and_a_start_shifts_the_times() {
    let text = "model: {start: -1, equations: {x: -x(t - 1)}, history: {x: 1}}\nformulas: {both: x + x(t - 1) + t}";
    let folder = Folder::with(&[("p.yaml", text)]);
    let rows = folder.output("simulate p.yaml --until 1 --step 1 --formulas both");
    assert_eq!(column(&rows, 0), [-1.0, 0.0, 1.0]);
    assert_relative_eq!(column(&rows, 2)[..], [1.0, 1.0, 0.5][..], epsilon = 1e-12);
    assert!(
        folder
            .run("simulate p.yaml --until 1 --formulas bth")
            .err
            .contains("did you mean `both`")
    );
}

#[test]
fn an_argument_that_passes_t_is_an_error_with_its_time() {
    let text = "model: {start: 1, equations: {x: 1, y: -y(t - 2 + x)}, history: {x: 0, y: 1}}";
    let ran = Folder::with(&[("p.yaml", text)]).run("simulate p.yaml --until 5");
    let time = ran
        .err
        .split("passes t at t = ")
        .nth(1)
        .and_then(|rest| rest.split(',').next())
        .expect(&ran.err);
    assert_relative_eq!(time.parse::<f64>().unwrap(), 3.0, epsilon = 1e-8);
    assert_eq!(ran.status, Some(1));
}

#[test]
fn failures_give_their_cause() {
    let folder = Folder::with(&[
        ("blow.yaml", "model: {equations: {x: x^2}, history: {x: 1}}"),
        ("bare.yaml", "model: {equations: {x: -x(t - 1)}}"),
    ]);
    folder.expect_failure(
        "simulate blow.yaml --until 2 --at 0.5",
        1,
        "blows up at t = ",
    );
    folder.expect_failure("simulate bare.yaml --until 2", 2, "history for `x`");
    folder.expect_failure("simulate blow.yaml --until 1 --at 2", 2, "between 0");
    folder.expect_failure("simulate blow.yaml --until 1 --step 1e-12", 2, "limit");
    folder.expect_failure("simulate blow.yaml --until 1 --rtol -1", 2, "negative");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with(&[("p.yaml", LOGISTIC)]);
    let mut child = folder
        .command("simulate p.yaml --until 1000 --step 0.001")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert_eq!(
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap(),
        "t,x"
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
