//! An output takes the place of nothing but an earlier output.

use crate::{Folder, LOGISTIC};

#[test]
fn the_paper_is_never_written_over() {
    let folder = Folder::with(&[("q.yaml", LOGISTIC)]);
    for arguments in [
        "simulate q.yaml --until 1 --plot q.yaml",
        "roots q.yaml --plot ./q.yaml",
        "sweep q.yaml --vary tau=0..1 --csv q.yaml",
        "chart q.yaml --x r=1..2 --y tau=0..1 --plot a.svg --csv ./a.svg",
    ] {
        folder.expect_failure(arguments, 2, "would overwrite");
    }
    assert_eq!(folder.read("q.yaml"), LOGISTIC);
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_even_if_it_dangles() {
    let folder = Folder::with(&[("q.yaml", LOGISTIC)]);
    let link = |name: &str, target: &str| {
        std::os::unix::fs::symlink(target, folder.0.path().join(name)).unwrap()
    };
    link("plot.svg", "real.svg");
    folder.output("roots q.yaml --plot plot.svg");
    assert!(
        folder.0.path().join("plot.svg").is_symlink()
            && folder.read("real.svg").starts_with("<svg")
    );
    link("paper.svg", "q.yaml");
    folder.expect_failure("roots q.yaml --plot paper.svg", 2, "would overwrite");
    link("circle.svg", "circle.svg");
    folder.expect_failure("roots q.yaml --plot circle.svg", 2, "circle");
}

#[test]
fn no_column_of_a_table_is_named_twice() {
    let model = "model: {equations: {kind: region - kind(t - tau)}, parameters: {region: 1, tau: 1}, history: {kind: 1}}";
    let folder = Folder::with(&[("q.yaml", model)]);
    assert!(
        folder
            .output("sweep q.yaml --vary tau=0..1 --points 2")
            .starts_with("tau,kind,state.kind\n")
    );
    let chart = folder.output("chart q.yaml --x region=1..2 --y tau=0..1 --points 2");
    assert!(chart.starts_with("parameter.region,tau,kind,region\n"));
}

#[test]
fn a_bifurcation_diagram_is_solid_up_to_the_hopf_point_and_dashed_beyond() {
    let folder = Folder::with(&[("q.yaml", LOGISTIC)]);
    folder.output("sweep q.yaml --vary tau=1..2 --points 11 --plot d.svg");
    let svg = folder.read("d.svg");
    let tree = roxmltree::Document::parse(&svg).unwrap();
    // From where to where each stroke runs across the picture; the last path of a style is not the legend's.
    let spans = |is_dashed: bool| {
        let is_branch = |node: &roxmltree::Node| {
            node.attribute("stroke") == Some("#222")
                && node.has_attribute("stroke-dasharray") == is_dashed
        };
        let data = tree
            .descendants()
            .rfind(is_branch)
            .unwrap()
            .attribute("d")
            .unwrap();
        let span = |stroke: &str| {
            let numbers: Vec<f64> = stroke
                .split(' ')
                .map(|number| number.parse().unwrap())
                .collect();
            [numbers[0], numbers[numbers.len() - 2]]
        };
        data.split('M').skip(1).map(span).collect::<Vec<_>>()
    };
    let ([left, hopf], mut unstable) = (spans(false)[0], spans(true));
    unstable.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let right = unstable[0][1];
    assert_eq!(unstable, [[left, right], [hopf, right]]);
    assert!((1.0 + (hopf - left) / (right - left) - std::f64::consts::FRAC_PI_2).abs() < 1e-3);
}
