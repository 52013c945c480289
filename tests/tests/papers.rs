//! Replays every file in papers/. A new file is picked up by being there.

use lagcheck_claims::{
    CheckOptions, Claim, Outcome, Paper, Property, Trial, Verdict, constant, decode,
};
use lagcheck_models::{Expr, Name};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use rayon::prelude::*;
use std::cell::Cell;
use std::path::Path;
use std::sync::LazyLock;

struct Replayed {
    name: String,
    text: String,
    paper: Paper,
    outcomes: Vec<Outcome>,
}

static PAPERS: LazyLock<Vec<Replayed>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../papers");
    let files = folder
        .read_dir()
        .expect("papers/")
        .map(|entry| entry.expect("an entry").path());
    let replay = |path: std::path::PathBuf| {
        let text = decode(&std::fs::read(&path).expect("a readable file"));
        let paper = Paper::parse(&text).unwrap_or_else(|errors| panic!("{path:?}: {errors:#?}"));
        let name = path
            .file_stem()
            .expect("a name")
            .to_string_lossy()
            .into_owned();
        Replayed {
            name,
            outcomes: paper.check(&CheckOptions::default(), |_| {}),
            text,
            paper,
        }
    };
    files
        .filter(|path| {
            path.extension()
                .is_some_and(|ending| ending == "yaml" || ending == "yml")
        })
        .map(replay)
        .collect()
});

fn claims() -> Vec<(&'static Replayed, &'static Claim, &'static Outcome)> {
    let of_paper = |replayed: &'static Replayed| {
        replayed
            .paper
            .claims
            .iter()
            .zip(&replayed.outcomes)
            .map(move |(claim, outcome)| (replayed, claim, outcome))
    };
    PAPERS.iter().flat_map(of_paper).collect()
}

fn summary(outcome: &Outcome) -> String {
    let flags = [
        (outcome.certified, ", certified"),
        (outcome.is_documented(), ", documented"),
    ];
    let mut lines = vec![
        flags
            .iter()
            .filter(|(is_set, _)| *is_set)
            .fold(outcome.verdict.to_string(), |line, (_, flag)| line + flag),
    ];
    lines.extend(outcome.comparisons.iter().map(|value| {
        format!(
            "{}: printed {}, computed {}",
            value.key.as_deref().unwrap_or("value"),
            value.printed,
            value.shown
        )
    }));
    lines.extend(outcome.search.map(|counts| {
        format!(
            "samples: {} met, {} undecided",
            counts.met, counts.undecided
        )
    }));
    lines.extend(
        outcome
            .counterexample
            .iter()
            .flat_map(|found| &found.values)
            .map(|(name, value)| format!("counterexample: {name} = {value}")),
    );
    lines.extend(
        outcome
            .possible_cause
            .iter()
            .map(|cause| format!("possible cause: {cause}")),
    );
    lines.join("\n")
}

#[test]
fn every_claim_passes_the_gate() {
    let failures: Vec<_> = claims()
        .into_iter()
        .filter_map(|(paper, _, outcome)| {
            Some((&paper.name, &outcome.claim.id, outcome.failure.as_ref()?))
        })
        .collect();
    assert!(!PAPERS.is_empty() && failures.is_empty(), "{failures:#?}");
}

/// The snapshots show change. The truth of their numbers rests on the printed and `correct` values,
/// which the gate checks, and on the independent values of `reference.rs`.
#[test]
fn every_claim_matches_its_snapshot() {
    for (paper, _, outcome) in claims() {
        insta::with_settings!({snapshot_path => format!("snapshots/{}", paper.name), prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(outcome.claim.id.as_str(), summary(outcome));
        });
    }
}

#[test]
fn every_listed_part_of_a_paper_is_accounted_for() {
    for Replayed { name, paper, .. } in PAPERS.iter() {
        let open: Vec<_> = paper
            .coverage
            .iter()
            .filter(|item| !item.is_accounted_for())
            .map(|item| &item.name)
            .collect();
        assert!(open.is_empty(), "{name}: {open:?}");
    }
}

#[test]
fn a_paper_file_fits_a_screen_and_gives_each_finding_a_title() {
    for Replayed { name, text, .. } in PAPERS.iter() {
        assert_eq!(
            text.lines().find(|line| line.chars().count() > 100),
            None,
            "{name}"
        );
    }
    for (_, _, Outcome { claim, .. }) in claims() {
        let is_named = claim
            .discrepancy
            .as_ref()
            .is_none_or(|found| found.title.is_some() || found.follows_from.is_some());
        assert!(is_named && claim.section.is_some(), "{}", claim.id);
    }
}

#[test]
fn examples_are_certified() {
    for (paper, _, outcome) in claims() {
        let is_located = outcome.claim.kind == "hopf"
            && outcome.comparisons.iter().all(|value| {
                value
                    .key
                    .as_ref()
                    .is_none_or(|key| key.starts_with("tau") || key == "omega")
            });
        let must_be_proved = ["equilibrium", "stability"].contains(&outcome.claim.kind)
            || is_located
            || (outcome.claim.kind == "value" && outcome.claim.id.starts_with("example"));
        assert!(
            outcome.certified || !must_be_proved,
            "{} {}: {:?}",
            paper.name,
            outcome.claim.id,
            outcome.uncertified_because
        );
        let mut widths = outcome
            .comparisons
            .iter()
            .filter_map(|value| value.enclosure)
            .map(|[lo, hi]| (hi - lo) / hi.abs().max(1.0));
        assert!(
            !is_located || widths.all(|width| width < 1e-10),
            "{}",
            outcome.claim.id
        );
    }
}

#[test]
fn every_counterexample_replays() {
    claims().into_par_iter().for_each(|(replayed, _, outcome)| {
        let Some(found) = &outcome.counterexample else {
            return;
        };
        let value = |text: &str| {
            Expr::parse(text)
                .and_then(|expr| constant(&expr))
                .expect(text)
        };
        let settings: Vec<_> = found
            .values
            .iter()
            .map(|(name, text)| (Name::new(name), value(text)))
            .collect();
        let paper = Paper::parse_with(&replayed.text, &settings)
            .unwrap_or_else(|errors| panic!("{}: {errors:?}", outcome.claim.id));
        let claim: Vec<&Claim> = paper
            .claims
            .iter()
            .filter(|claim| claim.description().id == outcome.claim.id)
            .collect();
        let replay = paper
            .check_some(&claim, &CheckOptions::default(), |_| {})
            .remove(0);
        assert_eq!(
            (replay.verdict, replay.search),
            (Verdict::Refuted, None),
            "{}",
            outcome.claim.id
        );
    });
}

/// Lets proptest look for a counterexample, and shrink it. Gives the number of cases that held.
fn search(property: &Property) -> Result<usize, String> {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_local_rejects: 5_000_000,
        max_global_rejects: 5_000,
        ..ProptestConfig::with_cases(12)
    };
    let held = Cell::new(0);
    let points = prop::collection::vec(0.0..1.0, property.dimension())
        .prop_filter("the hypotheses", |point| property.admits(point));
    let result = TestRunner::new(config).run(&points, |point| match property.trial(&point) {
        Trial::Holds { .. } => {
            held.set(held.get() + 1);
            Ok(())
        }
        Trial::Fails(evidence) => Err(TestCaseError::fail(evidence.join(" "))),
        _ => Err(TestCaseError::reject(
            "outside the hypotheses, or undecided",
        )),
    });
    result
        .map(|()| held.get())
        .map_err(|error| error.to_string())
}

#[test]
fn unrefuted_statements_hold_as_properties() {
    claims()
        .into_par_iter()
        .for_each(|(paper, claim, outcome)| {
            if let Some(property) = claim.property()
                && (outcome.verdict == Verdict::Supported || !outcome.certificates.is_empty())
            {
                assert_eq!(
                    search(property),
                    Ok(12),
                    "{} {}",
                    paper.name,
                    outcome.claim.id
                );
            }
        });
}

#[test]
fn most_statements_in_algebra_are_proved() {
    let is_proved =
        |(_, _, outcome): &(_, _, &Outcome)| !outcome.certificates.is_empty() && outcome.certified;
    let proved: Vec<&str> = claims()
        .into_iter()
        .filter(is_proved)
        .map(|(.., outcome)| outcome.claim.id.as_str())
        .collect();
    let for_every_delay = ["theorem-1-ii-stable", "theorem-2.1-i"];
    assert!(
        proved.len() >= 80 && for_every_delay.iter().all(|id| proved.contains(id)),
        "{proved:?}"
    );
}

#[test]
fn proptest_finds_a_false_statement() {
    let paper = Paper::parse("model: {equations: {x: 1 - r*x(t - 1)}, parameters: {r: 1}}\nclaims: [{id: a, statement: {then: stable(interior)}}]").unwrap();
    assert!(
        search(paper.claims[0].property().unwrap())
            .is_err_and(|error| error.contains("`stable(interior)` fails"))
    );
}
