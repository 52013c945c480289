//! What CI reads must never look green when the run is not.

use crate::{Folder, LOGISTIC};
use serde_json::Value;

const GITHUB: [(&str, &str); 2] = [
    ("GITHUB_ACTIONS", "true"),
    ("GITHUB_STEP_SUMMARY", "summary.md"),
];

fn paper(right: usize, wrong: usize) -> String {
    let claim =
        |id: String, printed: u8| format!("  - {{id: {id}, value: K, printed: {printed}}}\n");
    let claims = (0..right)
        .map(|n| claim(format!("right-{n}"), 10))
        .chain((0..wrong).map(|n| claim(format!("wrong-{n}"), 11)));
    format!("{LOGISTIC}claims:\n{}", claims.collect::<String>())
}

/// The attributes and text of each element with a tag.
fn elements(xml: &str, tag: &str) -> Vec<Value> {
    let tree = roxmltree::Document::parse(xml).expect(xml);
    let found = tree.descendants().filter(|node| node.has_tag_name(tag));
    let pairs = |node: roxmltree::Node| {
        node.attributes()
            .map(|own| (own.name(), own.value()))
            .chain([("text", node.text().unwrap_or(""))])
            .collect()
    };
    found.map(pairs).collect()
}

#[test]
fn an_unreadable_paper_turns_every_result_red_and_keeps_its_pages() {
    for others in [&[][..], &[("b.yaml", &*paper(1, 0))]] {
        let folder = Folder::with(others);
        folder.write("a.yaml", &paper(1, 0));
        folder.output("check . --report out");
        let page = folder.read("out/a.html");
        folder.write("a.yaml", &paper(1, 0).replace("r*x", "2x"));
        let ran = folder.run_with("check . --report out", &GITHUB);
        assert_eq!(ran.status, Some(2));
        assert!(
            ran.err.contains("::error file=a.yaml,line=3,"),
            "{}",
            ran.err
        );
        let junit = folder.read("out/junit.xml");
        assert_eq!(elements(&junit, "testsuites")[0]["errors"], "1");
        assert!(
            elements(&junit, "error")[0]["text"]
                .to_string()
                .contains("2*x")
        );
        assert!(
            folder
                .read("out/results.json")
                .contains("\"passed\": false")
        );
        for name in ["summary.md", "out/index.html", "out/index.md"] {
            assert!(
                folder.read(name).contains("1 file could not be read"),
                "{name}"
            );
        }
        assert_eq!(folder.read("out/a.html"), page);
        folder.write("a.yaml", &paper(1, 0));
        folder.output("check . --report out");
        folder.output("check . --report out --verify");
    }
}

#[test]
fn an_unreadable_paper_does_not_lose_its_pages_to_a_namesake() {
    let folder = Folder::with(&[("p.yaml", &paper(1, 0)), ("p.yml", &paper(2, 0))]);
    folder.output("check . --report out");
    let page = folder.read("out/p.html");
    folder.write("p.yaml", "model: [");
    folder.run("check . --report out");
    assert_eq!(folder.read("out/p.html"), page);
}

#[test]
fn a_stale_report_or_an_unknown_claim_is_not_green() {
    for (arguments, problem) in [
        ("--report out --verify", "out of date"),
        ("--claim right-0 --claim typo", "no claim"),
    ] {
        let folder = Folder::with(&[("p.yaml", &paper(1, 0))]);
        let ran = folder.run_with(&format!("check p.yaml {arguments}"), &GITHUB);
        assert!(
            ran.out.contains("The gate FAILS") && ran.err.contains("::error title=lagcheck::"),
            "{}{}",
            ran.out,
            ran.err
        );
        assert!(folder.read("summary.md").contains(problem));
    }
}

#[test]
fn a_partial_run_or_one_at_other_values_says_so() {
    for (arguments, caveat) in [
        ("--claim right-0", "only 1 of the file's 2 claims"),
        ("--set r=2", "This run sets"),
    ] {
        let folder = Folder::with(&[("p.yaml", &paper(2, 0))]);
        folder.run_with(&format!("check p.yaml --report out {arguments}"), &GITHUB);
        for name in [
            "summary.md",
            "out/index.html",
            "out/p.md",
            "out/results.json",
        ] {
            assert!(
                folder.read(name).contains(caveat) && !folder.read(name).contains("No error"),
                "{name}"
            );
        }
    }
}

#[test]
fn junit_has_what_its_readers_need() {
    let folder = Folder::with(&[("v1.2.yaml", &paper(1, 1))]);
    folder.run("check v1.2.yaml --report out");
    let junit = folder.read("out/junit.xml");
    let (suite, case) = (
        &elements(&junit, "testsuite")[0],
        &elements(&junit, "testcase")[1],
    );
    assert_eq!(
        ["tests", "failures", "errors", "time"].map(|key| &suite[key]),
        ["2", "1", "0", "0"]
    );
    assert_eq!(
        ["classname", "name", "file", "line", "time"].map(|key| &case[key]),
        ["v1_2", "wrong-0", "v1.2.yaml", "9", "0"]
    );
    assert!(
        elements(&junit, "failure")[0]["text"]
            .to_string()
            .contains("Printed: 11; computed: 10.")
    );
    let strict = &elements(&folder.read("out/xunit.xml"), "testcase")[1];
    assert!(strict["name"] == "wrong-0" && strict["file"].is_null() && strict["line"].is_null());
}

#[test]
fn annotations_name_their_claims_and_count_those_that_are_dropped() {
    let annotations = |wrong: usize| {
        let folder = Folder::with(&[("p.yaml", &paper(0, wrong))]);
        let root = folder.0.path().parent().unwrap().to_str().unwrap();
        let ran = folder.run_with(
            "check ./p.yaml",
            &[GITHUB[0], GITHUB[1], ("GITHUB_WORKSPACE", root)],
        );
        let lines: Vec<String> = ran
            .err
            .lines()
            .filter(|line| line.starts_with("::error"))
            .map(String::from)
            .collect();
        let inside = folder.0.path().file_name().unwrap().display();
        assert!(
            lines[0].starts_with(&format!(
                "::error file={inside}/p.yaml,line=8,title=wrong-0::"
            )),
            "{lines:?}"
        );
        assert_eq!(folder.read("summary.md").matches("wrong-").count(), wrong);
        lines
    };
    assert!(annotations(10)[9].contains("wrong-9"));
    let many = annotations(13);
    assert!(many.len() == 10 && many[9].contains("4 more failures"));
}

#[test]
fn a_report_is_current_however_the_path_is_typed_and_the_lines_end() {
    let folder = Folder::with(&[("p.yaml", &paper(1, 0))]);
    folder.output("check p.yaml --report out");
    for entry in folder.0.path().join("out").read_dir().unwrap() {
        let name = format!("out/{}", entry.unwrap().file_name().display());
        folder.write(&name, &folder.read(&name).replace('\n', "\r\n"));
    }
    folder.write("p.yaml", &paper(1, 0).replace('\n', "\r\n"));
    for path in ["./p.yaml", ".", "out/../p.yaml", "p.yaml ./p.yaml"] {
        folder.output(&format!("check {path} --report out --verify"));
    }
}

#[test]
fn the_terminal_is_not_overrun_and_the_summary_comes_last() {
    let long = "  - {id: a-claim-with-a-long-name-of-its-own, where: A place deep in the paper, headline: Capacity, value: K/3, printed: 3.3333333}\n";
    let folder = Folder::with(&[("a.yaml", &(paper(4, 0) + long)), ("b.yaml", &paper(4, 0))]);
    for columns in [44, 80, 200] {
        let out = folder
            .run_with("check . --report out", &[("COLUMNS", &columns.to_string())])
            .out;
        assert!(
            out.lines().all(|line| line.chars().count() <= columns),
            "{out}"
        );
        assert_eq!(out.contains("A place deep"), columns == 200);
        assert!(out.ends_with("open out/index.html\n"), "{out}");
    }
    let summary = folder.output("check . --summary");
    assert!(
        summary.contains("Capacity  3.3333333")
            && summary.contains("The gate passes")
            && !summary.contains("right-0")
    );
}
