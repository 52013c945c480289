//! The statements of the four papers: how surely the false ones are found, and how
//! often a slip that is planted in a true identity is explained.

use lagcheck_claims::{CheckOptions, Description, Outcome, Paper, Verdict};
use lagcheck_models::{Comparison, Expr, ExprKind, Operator};
use lagcheck_tests::read;
use rayon::prelude::*;
use serde_json::{Value, json};

const PAPERS: [&str; 4] = [
    "wang-feng-2014",
    "wang-feng-2015",
    "xue-duan-2011",
    "zhang-xu-gan-2009",
];
const SLIPS: [&str; 5] = ["sign", "factor", "exponent", "symbol", "term"];

fn text(paper: &str) -> String {
    read(&format!("papers/{paper}.yaml"))
}

/// For each false statement, the number of seeds at which it is not refuted.
fn misses(seeds: u64) -> Vec<(String, usize)> {
    let of_paper = |name: &&str| {
        let paper = Paper::parse(&text(name)).expect("a paper");
        let is_false =
            |claim: &Description| claim.kind == "statement" && claim.discrepancy.is_some();
        let claims: Vec<_> = paper
            .claims
            .iter()
            .filter(|claim| is_false(claim.description()))
            .collect();
        let run = |seed| {
            let mut options = CheckOptions::default();
            options.seed = seed;
            paper.check_some(&claims, &options, |_| {})
        };
        let runs: Vec<Vec<Outcome>> = (1..=seeds).map(run).collect();
        let missed = |index: usize| {
            runs.iter()
                .filter(|run| run[index].verdict != Verdict::Refuted)
                .count()
        };
        (0..claims.len())
            .map(|index| (claims[index].description().id.clone(), missed(index)))
            .collect::<Vec<_>>()
    };
    PAPERS.par_iter().flat_map(of_paper).collect()
}

#[test]
fn false_statements_are_refuted_at_nineteen_seeds_in_twenty() {
    let misses = misses(20);
    assert!(
        misses.len() > 30 && misses.iter().all(|(_, missed)| *missed <= 1),
        "{misses:?}"
    );
}

/// What a slip makes of a node, if it can be made there.
fn slipped(slip: &str, node: &Expr, paper: &Paper) -> Option<ExprKind> {
    let parameters = paper.model().model().parameters();
    Some(match (slip, node.kind.clone()) {
        ("sign", ExprKind::Binary(Operator::Add, a, b)) => {
            ExprKind::Binary(Operator::Subtract, a, b)
        }
        ("sign", ExprKind::Binary(Operator::Subtract, a, b)) => {
            ExprKind::Binary(Operator::Add, a, b)
        }
        ("factor", ExprKind::Binary(Operator::Multiply, a, b)) if b.as_name().is_some() => a.kind,
        ("exponent", ExprKind::Binary(Operator::Power, a, b)) if b.to_string() == "2" => a.kind,
        ("symbol", ExprKind::Name(name)) => ExprKind::Name(
            parameters[(parameters.iter().position(|own| *own == name)? + 1) % parameters.len()]
                .clone(),
        ),
        ("term", ExprKind::Binary(Operator::Add | Operator::Subtract, a, _)) => a.kind,
        _ => return None,
    })
}

/// The identity with a slip at the middle one of the places on its right side that allow it.
fn planted(slip: &str, identity: &Expr, paper: &Paper) -> Option<Expr> {
    let (mut wrong, mut count) = (identity.clone(), 0);
    let ExprKind::Binary(_, _, right) = &mut wrong.kind else {
        return None;
    };
    right.visit(&mut |node| count += i32::from(slipped(slip, node, paper).is_some()));
    let mut left = count / 2;
    right.visit_mut(&mut |node| {
        if let Some(kind) = slipped(slip, node, paper).filter(|_| left >= 0) {
            left -= 1;
            node.kind = if left < 0 { kind } else { node.kind.clone() };
        }
    });
    (count > 0).then_some(wrong)
}

/// Each slip that refutes an identity of a paper, with whether it is explained.
fn explanations(name: &&str) -> Vec<(&'static str, bool)> {
    let (text, mut claims, mut slips) = (text(name), Vec::new(), Vec::new());
    let paper = Paper::parse(&text).expect("a paper");
    let is_plain = |claim: &&Description| {
        claim.kind == "statement"
            && claim.discrepancy.is_none()
            && claim.model.is_none()
            && claim.settings.is_empty()
    };
    for claim in paper
        .claims
        .iter()
        .map(|claim| claim.description())
        .filter(is_plain)
    {
        let given: Vec<_> = claim
            .wording
            .assumed
            .iter()
            .chain(&claim.wording.given)
            .map(Expr::to_string)
            .collect();
        // Crossings and limits take long, and are no algebra.
        let is_algebra = |expr: &&Expr| {
            expr.names()
                .iter()
                .all(|name| !name.key().contains("crossing") && !name.key().starts_with("lim"))
        };
        let is_identity = |expr: &&Expr| {
            matches!(
                expr.kind,
                ExprKind::Binary(Operator::Compare(Comparison::Equal), ..)
            )
        };
        for identity in claim
            .wording
            .then
            .iter()
            .filter(is_identity)
            .filter(is_algebra)
        {
            let mut turns = SLIPS.iter().cycle().skip(slips.len()).take(SLIPS.len());
            if let Some((slip, wrong)) =
                turns.find_map(|slip| Some((*slip, planted(slip, identity, &paper)?)))
            {
                claims.push(json!({"id": format!("slip-{}", slips.len()), "statement": {"given": given, "then": wrong.to_string()}}));
                slips.push(slip);
            }
        }
    }
    let preamble = text.split_once("\nclaims:").expect("claims").0;
    let paper =
        Paper::parse(&format!("{preamble}\nclaims: {}", Value::from(claims))).expect("a paper");
    let outcomes = slips
        .into_iter()
        .zip(paper.check(&CheckOptions::default(), |_| {}));
    outcomes
        .filter(|(_, outcome)| outcome.verdict == Verdict::Refuted)
        .map(|(slip, outcome)| (slip, outcome.possible_cause.is_some()))
        .collect()
}

#[test]
fn most_planted_slips_are_explained() {
    let all: Vec<_> = PAPERS.par_iter().flat_map(explanations).collect();
    for slip in SLIPS {
        let own = all.iter().filter(|(own, _)| *own == slip);
        let [explained, total] = [
            own.clone()
                .filter(|(_, is_explained)| *is_explained)
                .count(),
            own.count(),
        ];
        println!("{slip}: {explained} of {total}");
    }
    assert!(5 * all.iter().filter(|(_, is_explained)| *is_explained).count() > 4 * all.len());
}
