//! Every run ends, and says what stopped it.

use crate::{Folder, LOGISTIC};

/// The second claim scans thousands of crossings for each sample.
const CLAIMS: &str = "claims:
  - {id: quick, value: r/2, printed: 0.50}
  - {id: slow, statement: {then: 'first_crossing(interior, tau, 0, 200) == pi/(2*r)', ranges: {r: [50, 100]}}}
";

fn folder() -> Folder {
    Folder::with(&[("p.yaml", &format!("{LOGISTIC}{CLAIMS}"))])
}

#[test]
fn a_claim_out_of_work_is_undecided_on_any_number_of_threads() {
    let [one, three] = ["1", "3"].map(|threads| {
        folder().run_with(
            "check p.yaml --work 0.05",
            &[("RAYON_NUM_THREADS", threads)],
        )
    });
    assert_eq!((one.status, &one.out), (Some(1), &three.out));
    for expected in [
        "1 confirmed",
        "1 undecided",
        "limit on work ran out",
        "--claim slow --work 0.05",
    ] {
        assert!(one.out.contains(expected), "{}", one.out);
    }
}

#[test]
fn every_command_stops_at_its_limit() {
    let commands = [
        "simulate p.yaml --until 1e6 --set tau=3",
        "equilibria p.yaml",
        "roots p.yaml --count 500",
        "hopf p.yaml --vary tau=0..500",
        "orbit p.yaml --set tau=3",
        "chart p.yaml --x r=1..2 --y tau=0..5",
        "sweep p.yaml --vary tau=1..5",
    ];
    for command in commands {
        let work = if command.starts_with("equilibria") {
            "1e-6"
        } else {
            "0.001"
        };
        folder().expect_failure(&format!("{command} --work {work}"), 1, "--work raises it");
    }
    folder().expect_failure("check p.yaml --work 0", 2, "positive");
}

#[test]
fn a_chart_marks_an_infinite_coefficient_and_goes_on() {
    let folder = Folder::with(&[(
        "p.yaml",
        "model: {equations: {x: (-x - k*x(t - 1))/e}, parameters: {k: 2, e: 1}}",
    )]);
    let csv = folder.output("chart p.yaml --x e=0..1 --y k=0.5..2 --points 3 --near x=0");
    let count = |word: &str| csv.lines().filter(|line| line.ends_with(word)).count();
    // Only e = 1/2 with k = 2 has 1/e above acos(-1/k)/sqrt(k^2 - 1).
    assert_eq!(
        [",undefined", ",stable", ",2 unstable"].map(count),
        [3, 5, 1],
        "{csv}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_prints_the_finished_verdicts_and_leaves_no_job_green() {
    let folder = folder();
    interrupt(&folder, "true");
    assert!(!folder.0.path().join("out").exists());
    folder.write("q.yaml", LOGISTIC);
    folder.output("check q.yaml --report out");
    interrupt(&folder, "");
    folder.output("check q.yaml --report out --verify");
    interrupt(&folder, "true");
    assert!(
        folder
            .read("out/junit.xml")
            .contains("The run was interrupted.")
    );
}

/// `in_job` is the value of `CI`.
#[cfg(target_os = "linux")]
fn interrupt(folder: &Folder, in_job: &str) {
    use std::process::{Command, Stdio};
    let mut command = folder.command("check p.yaml --work 1000 --report out");
    let child = command
        .env("RAYON_NUM_THREADS", "1")
        .env("CI", in_job)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("a running child");
    // After a third of a second of its own processor time it is deep in the slow claim.
    let ticks = || {
        std::fs::read_to_string(format!("/proc/{}/stat", child.id()))
            .expect("a running child")
            .split(' ')
            .nth(13)
            .expect("a running child")
            .parse::<u32>()
            .expect("a running child")
    };
    while ticks() < 30 {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .expect("a running child");
    let output = child.wait_with_output().expect("a running child");
    let printed = String::from_utf8(output.stdout).expect("a running child");
    assert_eq!(output.status.code(), Some(130));
    assert!(
        printed.contains("1 confirmed") && printed.contains("Interrupted."),
        "{printed}"
    );
}
