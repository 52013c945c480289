//! Reports count fairly, keep users' text as text, and leave other files alone.

use lagcheck_claims::{CheckOptions, Paper};
use lagcheck_report::{Checked, Reports, Run};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

const NASTY: &str = "<script> | & ]]> $x$";

fn run(files: &[&str]) -> Run {
    let text = format!(
        "source: {{title: '{NASTY}'}}
model: {{equations: {{x1: -x1(t - tau)^3/(1 + tau)}}, parameters: {{tau: 1}}, history: {{x1: 1}}}}
claims: [{{id: '{NASTY}', where: '{NASTY}', value: pi, printed: 3.1516}}]
figures: [{{id: f, caption: '{NASTY}', curves: {{vary: tau, range: [0, 1], of: {{'{NASTY}': tau}}}}}}]"
    );
    let paper = Paper::parse(&text).expect("a valid paper");
    let outcomes = paper.check(&CheckOptions::default(), |_| {});
    Run::new(
        files
            .iter()
            .map(|file| Checked::new((*file).to_owned(), paper.clone(), outcomes.clone()))
            .collect(),
        &CheckOptions::default(),
    )
}

#[test]
fn users_text_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    Reports::render(&run(&["p.yaml"]), || {})
        .write(folder.path())
        .unwrap();
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    for name in ["p.html", "index.html", "p.f.1.svg", "junit.xml"] {
        let text = read(name).replace("<!DOCTYPE html>", "");
        let tree = roxmltree::Document::parse(&text).expect(name);
        assert!(
            tree.descendants()
                .any(|node| node.text() == Some(NASTY) || node.attribute("name") == Some(NASTY)),
            "{name}"
        );
        assert!(!text.contains("<script"));
    }
    assert!(read("p.md").contains(r"# \<script\> \| \& \]\]\> \$x\$"));
    assert!(read("p.html").contains("3.1<mark>516</mark>"));
    assert!(read("p.md").contains(r"\frac{dx_1}{dt}=-\frac{x_1(t-\tau)^3}{1+\tau}"));
}

#[test]
fn only_its_own_files_are_replaced_or_removed() {
    let folder = tempfile::tempdir().unwrap();
    let write = |files| Reports::render(&run(files), || {}).write(folder.path());
    std::fs::write(folder.path().join("notes.md"), "mine").unwrap();
    write(&["a/p.yaml", "b/p.yaml"]).unwrap();
    assert!(folder.path().join("_p.html").exists());
    write(&["p.yaml"]).unwrap();
    assert!(!folder.path().join("_p.html").exists() && write(&["notes.yaml"]).is_err());
    assert_eq!(
        std::fs::read_to_string(folder.path().join("notes.md")).unwrap(),
        "mine"
    );
}

#[test]
fn the_schema_lists_the_keys_of_the_results() {
    let schema: Value = serde_json::from_str(include_str!("../src/results.schema.json")).unwrap();
    let results: Value = serde_json::from_str(&rendered(MANUSCRIPT)["results.json"]).unwrap();
    let keys = |object: &Value| {
        object
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<Vec<_>>()
    };
    let (described, paper) = (
        &schema["properties"]["papers"]["items"]["properties"],
        &results["papers"][0],
    );
    assert_eq!(keys(&schema["properties"]), keys(&results));
    assert_eq!(keys(described), keys(paper));
    assert_eq!(
        keys(&described["totals"]["properties"]),
        keys(&paper["totals"])
    );
    for list in ["claims", "findings"] {
        assert_eq!(
            keys(&described[list]["items"]["properties"]),
            keys(&paper[list][0])
        );
    }
}

const MANUSCRIPT: &str = r"
model: {equations: {x: r*x*(1 - x(t - tau)/K)}, parameters: {r: 1, K: 10, tau: 1}, history: {x: 1}}
formulas: {xs: K, twice(u): 2*u}
symbols: {xs: x^*}
abbreviations: twice
meanings: {x: density}
claims:
  - section: One
  - {id: a, value: xs, printed: 11, discrepancy: {kind: transcription, correct: 10}}
  - {id: b, value: twice(xs), printed: 22, discrepancy: {follows_from: a, correct: 20}}
  - {id: c, value: xs/4, expected: 2.5}
  - id: d
    says: '`xs > 0` is small.'
    statement: {then: twice(xs) < xs + r}
    discrepancy: {kind: false-statement, conclusion: falls, corrected_by: e, figure: F}
  - {id: e, added: true, statement: {then: twice(xs) > xs}}
  - {remark: A step is missing, id: f, kind: proof-gap}
figures: [{id: F, time_series: {until: 1}}, {id: f, spectrum: {}}]";

/// The files of the report on one paper.
fn rendered(text: &str) -> BTreeMap<String, String> {
    let (paper, options) = (
        Paper::parse(text).expect("a valid paper"),
        CheckOptions::default(),
    );
    let outcomes = paper.check(&options, |_| {});
    let folder = tempfile::tempdir().expect("a folder");
    let run = Run::new(
        vec![Checked::new("p.yaml".to_owned(), paper, outcomes)],
        &options,
    );
    Reports::render(&run, || {})
        .write(folder.path())
        .expect("a report");
    let read = |entry: std::fs::DirEntry| {
        (
            entry.file_name().display().to_string(),
            std::fs::read_to_string(entry.path()).expect("text"),
        )
    };
    folder
        .path()
        .read_dir()
        .expect("a folder")
        .flatten()
        .map(read)
        .collect()
}

#[test]
fn totals_keep_apart_the_paper_our_checks_and_the_copy() {
    let results: Value = serde_json::from_str(&rendered(MANUSCRIPT)["results.json"]).unwrap();
    let tally = |confirmed, supported, refuted, certified| json!({"confirmed": confirmed, "supported": supported, "refuted": refuted, "undecided": 0, "certified": certified});
    let paper = &results["papers"][0];
    let findings = json!({"overturning": 1, "other_errors": 0, "proof_gaps": 1, "copy_faults": 1});
    assert_eq!(
        paper["totals"],
        json!({"printed": tally(0, 0, 3, 3), "added": tally(2, 0, 0, 2), "refuted_by_copy": 2, "findings": findings})
    );
    assert_eq!(paper["findings"][2]["claims"], json!(["a", "b"]));
}

#[test]
fn a_finding_is_typeset_and_leads_to_its_correction_and_figure() {
    let files = rendered(MANUSCRIPT);
    assert!(
        files["p.md"].contains(r"| $`2x^\ast\lt x^\ast+r`$ | $`2x^\ast\gt x^\ast`$ |"),
        "{}",
        files["p.md"]
    );
    assert!(files["p.md"].contains(r"$`x^\ast\gt0`$ is small"));
    assert!(files["p.F.1.svg"].contains(">density"));
    let page = files["p.html"].replace("<!DOCTYPE html>", "");
    let tree = roxmltree::Document::parse(&page).unwrap();
    let finding = tree
        .descendants()
        .find(|node| node.attribute("class") == Some("overturning"))
        .unwrap();
    let links: Vec<_> = finding
        .descendants()
        .filter_map(|node| node.attribute("href"))
        .collect();
    assert_eq!(links, ["#claim-e", "#figure-_46_"]);
    for anchor in tree
        .descendants()
        .filter_map(|node| node.attribute("href")?.strip_prefix('#'))
    {
        assert_eq!(
            tree.descendants()
                .filter(|node| node.attribute("id") == Some(anchor))
                .count(),
            1,
            "{anchor}"
        );
    }
}

#[test]
fn nothing_follows_from_a_slip_that_is_not_shown() {
    let files = rendered(&MANUSCRIPT.replace("printed: 11", "printed: 10"));
    assert!(
        files["p.md"]
            .contains("Findings: 1 error that overturns a conclusion and 1 gap in a proof.")
    );
}

#[test]
fn typeset_names_keep_their_meaning() {
    let files = rendered(
        "
model: {equations: {x: tau1 - tau_1*x + 2*w^2}, parameters: {tau1: 1, tau_1: 2, w: 1, v: 2}}
formulas: {S(s): 'integral(s*v, v, 0, 1)'}
symbols: {w: a+b}
abbreviations: S
summary: '`S(v)`'",
    );
    assert!(
        files["p.md"].contains(r"\tau_1-\text{tau 1}\thinspace x+2(a+b)^2")
            && files["p.md"].contains("$`S(v)`$")
    );
}

#[test]
fn no_two_files_differ_only_in_case() {
    let files = rendered(MANUSCRIPT);
    let names: BTreeSet<String> = files.keys().map(|name| name.to_lowercase()).collect();
    assert!(
        names.len() == files.len()
            && names.iter().filter(|name| name.ends_with(".svg")).count() == 2
    );
}

#[test]
fn text_opens_no_list_and_breaks_no_xml() {
    let files = rendered(
        r#"
summary: 1. First
source: {note: "2) Second"}
model: {equations: {x: a - x}, parameters: {a: 1}}
claims: [{id: "a\uFFFE", holds: a > 2}]
figures: [{id: f, curves: {vary: a, range: [0, 1], of: {"b\uFFFF": a}}}]"#,
    );
    assert!(files["p.md"].contains("\n1\\. First") && files["p.md"].contains("\n2\\) Second"));
    for name in ["junit.xml", "p.f.1.svg"] {
        assert!(
            !files[name].contains(['\u{fffe}', '\u{ffff}'])
                && roxmltree::Document::parse(&files[name]).is_ok()
        );
    }
}
