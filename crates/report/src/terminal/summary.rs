//! What a run comes to: each paper's headline values, findings and counts, and the gate's result.

use super::layout::{ALARM, BOLD, Table, paragraph};
use crate::document::quantity;
use crate::findings::{Group, findings};
use crate::math::Typesetter;
use crate::run::{Checked, Run};
use crate::totals::Totals;
use anstyle::Style;
use lagcheck_claims::{Comparison, Outcome};

/// A row for each value of the claims that have a `headline`.
fn headlines(checked: &Checked, typesetter: &Typesetter) -> Table {
    let mut rows = vec![(
        BOLD,
        ["", "Printed", "Computed", ""].map(String::from).to_vec(),
    )];
    for (outcome, label) in checked
        .outcomes
        .iter()
        .filter_map(|outcome| Some((outcome, outcome.claim.headline.as_ref()?)))
    {
        let Outcome {
            comparisons, claim, ..
        } = outcome;
        for (index, value) in comparisons
            .iter()
            .map(Some)
            .chain(comparisons.is_empty().then_some(None))
            .enumerate()
        {
            let key = value
                .and_then(|value| value.key.as_deref())
                .filter(|_| comparisons.len() > 1);
            let key = key.map_or(String::new(), |key| {
                format!("{} = ", quantity(typesetter, key).plain())
            });
            let read =
                |read: fn(&Comparison) -> &String| value.map_or("", |value| read(value)).to_owned();
            let [label, verdict] = [typesetter.prose(label).plain(), outcome.verdict.to_string()]
                .map(|text| if index == 0 { text } else { String::new() });
            let [printed, computed] = if claim.is_expected {
                [String::new(), key + &read(|value| &value.shown)]
            } else {
                [
                    key + &read(|value| &value.printed),
                    read(|value| &value.shown),
                ]
            };
            rows.push((Style::new(), vec![label, printed, computed, verdict]));
        }
    }
    Table(rows)
}

fn paper(checked: &Checked, columns: usize, has_headlines: bool) -> String {
    let (typesetter, findings) = (Typesetter::of(&checked.paper), findings(checked));
    let (totals, usual) = (Totals::of(checked, &findings), Style::new());
    let mut text = paragraph("", &checked.file, BOLD, columns);
    text.extend(
        checked
            .caveats()
            .iter()
            .map(|caveat| paragraph("  ", caveat, usual, columns)),
    );
    if has_headlines {
        text += &headlines(checked, &typesetter).text("  ", columns);
    }
    for (label, tally) in totals.tallies() {
        text += &paragraph(
            "  ",
            &format!("{label}: {}.", tally.in_words()),
            usual,
            columns,
        );
    }
    text.extend(
        totals
            .findings_in_words()
            .map(|sentence| paragraph("  ", &sentence, usual, columns)),
    );
    for finding in findings
        .iter()
        .filter(|finding| finding.group == Group::Overturning)
    {
        text += &paragraph(
            "  ! ",
            &typesetter.prose(&finding.name()).closed().plain(),
            usual,
            columns,
        );
    }
    let failing: Vec<&str> = checked
        .failing()
        .map(|outcome| outcome.claim.id.as_str())
        .collect();
    if !failing.is_empty() {
        text += &paragraph(
            "  ",
            &format!("Failing the gate: {}.", failing.join(", ")),
            ALARM,
            columns,
        );
    }
    text + "\n"
}

/// Headline values are left out if the table of the only paper has just shown them.
#[doc(hidden)]
pub fn terminal_summary(run: &Run, columns: usize, stands_alone: bool) -> String {
    let has_headlines = stands_alone || run.papers.len() > 1;
    let mut text: String = run
        .papers
        .iter()
        .map(|checked| paper(checked, columns, has_headlines))
        .collect();
    for unread in &run.unread {
        text += &paragraph(
            "",
            &format!("{} could not be read.", unread.file),
            ALARM,
            columns,
        );
    }
    text + &paragraph(
        "",
        &run.result(),
        if run.has_passed() { BOLD } else { ALARM },
        columns,
    )
}
