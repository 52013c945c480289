use crate::{Folder, LOGISTIC};
use serde_json::json;

fn paper(claims: &str) -> String {
    format!("{LOGISTIC}claims:\n{claims}")
}

const RIGHT: &str = "  - {id: hopf, hopf: {vary: tau, range: [0, 5]}, printed: {tau: 1.5708}}\n  - {id: half, value: r/2, printed: 0.50}\n";
const FALSE_THEOREM: &str =
    "  - {id: theorem, statement: {given: r*tau < 2, then: stable(interior)}}\n";

#[test]
fn the_starter_passes_and_is_never_written_over() {
    let folder = Folder::with(&[]);
    folder.output("new paper.yaml");
    folder.output("check paper.yaml");
    folder.write("paper.yaml", "mine");
    folder.expect_failure("new paper.yaml", 2, "exists already");
    assert_eq!(folder.read("paper.yaml"), "mine");
}

#[test]
fn json_has_the_shape_of_what_was_printed() {
    let results = Folder::with(&[("p.yaml", &paper(RIGHT))]).json("check p.yaml");
    let claims = &results["papers"][0]["claims"];
    assert_eq!(results["papers"][0]["file"], "p.yaml");
    assert!(claims[0]["computed"]["tau"].is_f64());
    let keys = ["id", "verdict", "documented", "certified", "computed"];
    assert_eq!(
        json!(keys.map(|key| &claims[1][key])),
        json!(["half", "confirmed", false, true, 0.5])
    );
}

#[test]
fn one_bad_file_does_not_hide_the_others() {
    let folder = Folder::with(&[
        ("a.yaml", &LOGISTIC.replace("r*x", "2x")),
        ("b.yaml", &paper(RIGHT)),
    ]);
    let ran = folder.run("check .");
    assert_eq!(ran.status, Some(2));
    assert!(
        ran.err.contains("a.yaml:3:18") && ran.err.contains("write `2*x`"),
        "{}",
        ran.err
    );
    assert!(ran.out.contains("1.5708"), "{}", ran.out);
}

#[test]
fn finding_nothing_to_check_is_an_error() {
    Folder::with(&[("notes.txt", "")]).expect_failure("check .", 2, "no paper");
    let folder = Folder::with(&[
        ("p.yaml", &paper(RIGHT)),
        ("large.yaml", &"#".repeat(5 << 20)),
    ]);
    folder.expect_failure("check p.yaml --claim hopff", 2, "did you mean `hopf`");
    folder.expect_failure("check p.yaml --set q=1", 2, "unknown parameter");
    folder.expect_failure("check missing.yaml", 2, "missing.yaml");
    folder.expect_failure("check large.yaml", 2, "limit");
}

#[test]
fn the_printed_command_replays_a_counterexample() {
    let folder = Folder::with(&[("p.yaml", &paper(FALSE_THEOREM))]);
    let ran = folder.run("check p.yaml");
    assert_eq!(ran.status, Some(1));
    let command = ran
        .out
        .lines()
        .find_map(|line| line.split_once("lagcheck check"))
        .expect(&ran.out)
        .1;
    let replay = folder.run(&format!("check {command}"));
    assert!(
        replay.status == Some(1) && replay.out.contains("`stable(interior)` fails"),
        "{}",
        replay.out
    );
}

#[test]
fn results_depend_on_the_seed_but_not_on_the_threads() {
    let folder = Folder::with(&[("p.yaml", &paper(FALSE_THEOREM))]);
    let claims = |arguments: &str, threads: &str| {
        let out = folder
            .run_with(
                &format!("check p.yaml --json {arguments}"),
                &[("RAYON_NUM_THREADS", threads)],
            )
            .out;
        serde_json::from_str::<serde_json::Value>(&out).unwrap()["papers"].clone()
    };
    assert_eq!(claims("", "1"), claims("", "5"));
    assert_ne!(claims("", "1"), claims("--seed 1", "1"));
}

#[test]
fn verifying_reports_writes_nothing_and_notices_a_change() {
    let folder = Folder::with(&[("p.yaml", &paper(RIGHT))]);
    folder.expect_failure("check p.yaml --report out --verify", 1, "out of date");
    assert!(!folder.0.path().join("out").exists());
    folder.output("check p.yaml --report out");
    folder.output("check p.yaml --report out --verify");
    folder.write("p.yaml", &paper(&RIGHT.replace("1.5708", "1.571")));
    folder.expect_failure("check p.yaml --report out --verify", 1, "stale: out/");
}

#[test]
fn colour_and_annotations_follow_the_environment() {
    let folder = Folder::with(&[("p.yaml", &paper(FALSE_THEOREM))]);
    let is_coloured = |environment| {
        folder
            .run_with("check p.yaml", environment)
            .out
            .contains('\u{1b}')
    };
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]) && !is_coloured(&[]));
    let ran = folder.run_with(
        "check p.yaml",
        &[
            ("GITHUB_ACTIONS", "true"),
            ("GITHUB_STEP_SUMMARY", "summary.md"),
        ],
    );
    assert!(
        ran.err.contains("::error file=p.yaml,line=8"),
        "{}",
        ran.err
    );
    assert!(folder.read("summary.md").contains("theorem"));
}

#[test]
fn the_schema_and_completions_know_the_keys_and_flags() {
    let folder = Folder::with(&[]);
    let schema: serde_json::Value = serde_json::from_str(&folder.output("schema")).unwrap();
    assert_eq!(schema["required"], json!(["model"]));
    assert!(folder.output("completions bash").contains("--from-hopf"));
}
