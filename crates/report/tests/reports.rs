//! Reports keep users' text as text, and leave other files alone.

use lagcheck_claims::{CheckOptions, Paper};
use lagcheck_report::{Checked, Reports, Run, json};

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
    assert!(read("p.md").starts_with(r"# \<script\> \| \& \]\]\> \$x\$"));
    assert!(read("p.html").contains("3.1<mark>516</mark>"));
    assert!(
        read("p.md")
            .contains(r"\frac{dx_{1}}{dt} = \frac{ − {x_{1}\left(t − τ\right)}^{3}}{1 + τ}")
    );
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
fn the_schema_lists_the_keys_of_a_claim() {
    let [schema, results]: [serde_json::Value; 2] = [
        include_str!("../src/results.schema.json"),
        &json(&run(&["p.yaml"])),
    ]
    .map(|text| serde_json::from_str(text).unwrap());
    let keys = |object: &serde_json::Value| {
        object
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<Vec<_>>()
    };
    assert_eq!(
        keys(
            &schema["properties"]["papers"]["items"]["properties"]["claims"]["items"]["properties"]
        ),
        keys(&results["papers"][0]["claims"][0])
    );
}
