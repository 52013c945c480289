//! The table of a paper's claims, and the evidence for some of them.

use super::layout::{ALARM, BOLD, Table, paragraph};
use crate::explanation::explanation;
use crate::run::{Checked, Run};
use crate::text::plain;
use anstyle::Style;
use lagcheck_claims::Outcome;

/// A run of no more claims than this shows the evidence for each.
const SHORT_RUN: usize = 3;
const LEGEND: &str = "* certified; + an added check; ~ at reconstructed parameters. A refutation is documented unless it FAILS.";

/// What a table gives up to fit, in turn.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Full,
    WithoutPlaces,
    /// With signs in place of the words after a verdict.
    Terse,
}

fn verdict(outcome: &Outcome, form: Form) -> String {
    let flags = [
        (outcome.is_documented(), [", documented", ""]),
        (outcome.certified, [", certified", "*"]),
        (outcome.claim.is_added, [", added", "+"]),
        (outcome.claim.is_reconstruction, [", reconstruction", "~"]),
        (outcome.failure.is_some(), [", FAILS", " FAILS"]),
    ];
    let set = flags.iter().filter(|(is_set, _)| *is_set);
    set.fold(outcome.verdict.to_string(), |text, (_, marks)| {
        text + marks[usize::from(form == Form::Terse)]
    })
}

/// A row for each printed value of a claim, and at least one.
fn table(checked: &Checked, form: Form) -> Table {
    let mut rows = vec![(
        BOLD,
        ["Place", "Claim", "Printed", "Computed", "Verdict"]
            .map(String::from)
            .to_vec(),
    )];
    for outcome in &checked.outcomes {
        let style = if outcome.failure.is_some() {
            ALARM
        } else {
            Style::new()
        };
        let mut values = outcome.comparisons.iter().map(|value| {
            let key = value
                .key
                .as_ref()
                .map_or(String::new(), |key| format!("{key} = "));
            let printed = key + &value.printed;
            [
                if outcome.claim.is_expected {
                    format!("({printed})")
                } else {
                    printed
                },
                value.shown.clone(),
            ]
        });
        let [printed, computed] = values.next().unwrap_or_default();
        let place = outcome
            .claim
            .place
            .clone()
            .filter(|_| form == Form::Full)
            .unwrap_or_default();
        rows.push((
            style,
            vec![
                place,
                outcome.claim.id.clone(),
                printed,
                computed,
                verdict(outcome, form),
            ],
        ));
        rows.extend(values.map(|[printed, computed]| {
            (
                style,
                vec![
                    String::new(),
                    String::new(),
                    printed,
                    computed,
                    String::new(),
                ],
            )
        }));
    }
    Table(rows)
}

fn fitted_table(checked: &Checked, columns: usize) -> String {
    let mut roomy = [Form::Full, Form::WithoutPlaces]
        .into_iter()
        .map(|form| table(checked, form));
    let mut text = match roomy.find(|table| table.fits(columns)) {
        Some(table) => table.text("", columns),
        None => {
            table(checked, Form::Terse).text("", columns)
                + &paragraph("", LEGEND, Style::new(), columns)
        }
    };
    if checked
        .outcomes
        .iter()
        .any(|outcome| outcome.claim.is_expected)
    {
        text += &paragraph(
            "",
            "Values in brackets are expected by the file, and not printed in the paper.",
            Style::new(),
            columns,
        );
    }
    text
}

/// The command and the block to paste are not wrapped, so that they can be copied.
fn evidence(checked: &Checked, outcome: &Outcome, columns: usize) -> String {
    let heading = format!(
        "{} ({}, line {})",
        outcome.claim.id, checked.file, outcome.claim.line
    );
    let mut text = paragraph("", &heading, BOLD, columns);
    text.extend(
        explanation(outcome)
            .iter()
            .map(|sentence| paragraph("  ", sentence, Style::new(), columns)),
    );
    text += &format!(
        "  Replay: {}\n",
        plain(&outcome.replay_command(&checked.file))
    );
    let block = outcome
        .suggested_discrepancy
        .iter()
        .flat_map(|block| block.lines());
    text.extend(block.map(|line| format!("    {}\n", plain(line))));
    text + "\n"
}

/// The table of each paper if asked for, and the evidence for what fails the gate or for all of a short run.
#[doc(hidden)]
pub fn terminal_claims(run: &Run, columns: usize, has_tables: bool) -> String {
    let mut text = String::new();
    for checked in run
        .papers
        .iter()
        .filter(|checked| has_tables && !checked.outcomes.is_empty())
    {
        text += &format!(
            "{}{}\n",
            paragraph("", &checked.file, BOLD, columns),
            fitted_table(checked, columns)
        );
    }
    for checked in &run.papers {
        let is_shown = |outcome: &&Outcome| {
            outcome.failure.is_some() || (has_tables && checked.outcomes.len() <= SHORT_RUN)
        };
        text.extend(
            checked
                .outcomes
                .iter()
                .filter(is_shown)
                .map(|outcome| evidence(checked, outcome, columns)),
        );
    }
    text
}
