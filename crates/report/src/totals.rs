//! Counts that keep apart the paper's claims and our checks, and the authors' errors and the copy's.

use crate::findings::{Basis, Finding, Group};
use crate::run::Checked;
use crate::text::enumerated;
use lagcheck_claims::Verdict;

/// How some claims came out.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    /// In the order of [`Verdict::ALL`].
    pub(crate) verdicts: [usize; 4],
    pub(crate) certified: usize,
}

pub(crate) struct Totals {
    pub(crate) printed: Tally,
    pub(crate) added: Tally,
    /// The refuted claims that are put down to the copy.
    pub(crate) blamed_on_copy: usize,
    /// In the order of [`Group::ALL`].
    pub(crate) findings: [usize; 4],
}

impl Tally {
    pub(crate) fn total(&self) -> usize {
        self.verdicts.iter().sum()
    }

    /// As in "3 confirmed, 1 refuted; 2 certified".
    pub(crate) fn in_words(&self) -> String {
        let counts = Verdict::ALL
            .iter()
            .zip(self.verdicts)
            .filter(|(_, count)| *count > 0);
        let counts: Vec<String> = counts
            .map(|(verdict, count)| format!("{count} {verdict}"))
            .collect();
        format!("{}; {} certified", counts.join(", "), self.certified)
    }
}

impl Totals {
    pub(crate) fn of(checked: &Checked, findings: &[Finding]) -> Self {
        let tally = |is_added: bool| {
            let outcomes = checked
                .outcomes
                .iter()
                .filter(|outcome| outcome.claim.is_added == is_added);
            Tally {
                verdicts: Verdict::ALL.map(|verdict| {
                    outcomes
                        .clone()
                        .filter(|outcome| outcome.verdict == verdict)
                        .count()
                }),
                certified: outcomes.filter(|outcome| outcome.certified).count(),
            }
        };
        let of_group = |group: Group| {
            findings
                .iter()
                .filter(move |finding| finding.group == group)
        };
        let copied = of_group(Group::Copy).flat_map(|finding| &finding.parts);
        Self {
            printed: tally(false),
            added: tally(true),
            blamed_on_copy: copied
                .filter(|part| matches!(part.basis, Basis::Computed(_)))
                .count(),
            findings: Group::ALL.map(|group| of_group(group).count()),
        }
    }

    /// The paper's claims and the added checks, each with its label, where there are any.
    pub(crate) fn tallies(&self) -> impl Iterator<Item = (&'static str, Tally)> {
        let both = [
            ("The paper's claims", self.printed),
            ("Added checks", self.added),
        ];
        both.into_iter().filter(|(_, tally)| tally.total() > 0)
    }

    /// A sentence or two, unless there is no finding.
    pub(crate) fn findings_in_words(&self) -> Option<String> {
        let counts = Group::ALL
            .iter()
            .zip(self.findings)
            .filter(|(_, count)| *count > 0);
        let counts: Vec<String> = counts
            .map(|(group, count)| format!("{count} {}", group.nouns()[usize::from(count > 1)]))
            .collect();
        let copy = match self.blamed_on_copy {
            0 => String::new(),
            count => format!(" The copy accounts for {count} of the refuted claims."),
        };
        (!counts.is_empty()).then(|| format!("Findings: {}.{copy}", enumerated(&counts)))
    }
}
