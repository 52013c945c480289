//! The faults of a paper: one finding for each slip, with all its consequences.

use crate::run::Checked;
use lagcheck_claims::{Conclusion, Discrepancy, DiscrepancyKind, Outcome, Remark};

/// In the order of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    Overturning,
    Error,
    Gap,
    Copy,
}

impl Group {
    pub(crate) const ALL: [Self; 4] = [Self::Overturning, Self::Error, Self::Gap, Self::Copy];

    /// Its key in JSON.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Overturning => "overturning",
            Self::Error => "other_errors",
            Self::Gap => "proof_gaps",
            Self::Copy => "copy_faults",
        }
    }

    /// What one of its findings is, and what several are.
    pub(crate) fn nouns(self) -> [&'static str; 2] {
        match self {
            Self::Overturning => [
                "error that overturns a conclusion",
                "errors that overturn a conclusion",
            ],
            Self::Error => ["lesser error", "lesser errors"],
            Self::Gap => ["gap in a proof", "gaps in proofs"],
            Self::Copy => ["probable fault of the copy", "probable faults of the copy"],
        }
    }
}

/// A documented refutation, or a remark.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) id: &'a str,
    pub(crate) place: Option<&'a str>,
    line: usize,
    pub(crate) discrepancy: &'a Discrepancy,
    pub(crate) basis: Basis<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Basis<'a> {
    Computed(&'a Outcome),
    Read(&'a Remark),
}

pub(crate) struct Finding<'a> {
    /// From 1.
    pub(crate) number: usize,
    pub(crate) group: Group,
    /// The slip, then its consequences.
    pub(crate) parts: Vec<Part<'a>>,
}

impl Part<'_> {
    fn origin(&self) -> &str {
        self.discrepancy.follows_from.as_deref().unwrap_or(self.id)
    }
}

impl<'a> Finding<'a> {
    pub(crate) fn slip(&self) -> Part<'a> {
        self.parts[0]
    }

    pub(crate) fn anchor(&self) -> String {
        format!("finding-{}", self.number)
    }

    /// It falls if any part does, and stands only if every part is said to.
    pub(crate) fn conclusion(&self) -> Option<Conclusion> {
        let mut said = self.parts.iter().map(|part| part.discrepancy.conclusion);
        if said
            .clone()
            .any(|conclusion| conclusion == Some(Conclusion::Falls))
        {
            Some(Conclusion::Falls)
        } else {
            said.all(|conclusion| conclusion.is_some())
                .then_some(Conclusion::Stands)
        }
    }

    /// The slip's place and title, as far as the file gives them.
    pub(crate) fn name(&self) -> String {
        let slip = self.slip();
        match (slip.place, &slip.discrepancy.title) {
            (Some(place), Some(title)) => format!("{place}: {title}"),
            (None, Some(title)) => title.clone(),
            (place, None) => place.unwrap_or(slip.id).to_owned(),
        }
    }
}

/// The gravest first, and otherwise in the order of the file. A run of only some claims has no remarks.
pub(crate) fn findings(checked: &Checked) -> Vec<Finding<'_>> {
    let documented = checked
        .outcomes
        .iter()
        .filter(|outcome| outcome.is_documented());
    let refutations = documented.filter_map(|outcome| {
        let claim = &outcome.claim;
        Some(Part {
            id: &claim.id,
            place: claim.place.as_deref(),
            line: claim.line,
            discrepancy: claim.discrepancy.as_ref()?,
            basis: Basis::Computed(outcome),
        })
    });
    let is_whole = checked.outcomes.len() == checked.paper.claims.len();
    let remarks = checked
        .paper
        .remarks
        .iter()
        .filter(|_| is_whole)
        .map(|remark| Part {
            id: &remark.id,
            place: remark.place.as_deref(),
            line: remark.line,
            discrepancy: &remark.discrepancy,
            basis: Basis::Read(remark),
        });
    let mut parts: Vec<Part> = refutations.chain(remarks).collect();
    // While a slip is not shown, nothing follows from it.
    parts.retain(|part| {
        checked
            .outcome(part.origin())
            .is_none_or(Outcome::is_documented)
    });
    parts.sort_by_key(|part| (part.discrepancy.follows_from.is_some(), part.line));
    let mut findings: Vec<Finding> = Vec::new();
    for part in parts {
        match findings
            .iter_mut()
            .find(|finding| finding.slip().origin() == part.origin())
        {
            Some(finding) => finding.parts.push(part),
            None => findings.push(Finding {
                number: 0,
                group: Group::Error,
                parts: vec![part],
            }),
        }
    }
    for finding in &mut findings {
        finding.group = match (finding.slip().discrepancy.kind, finding.conclusion()) {
            (DiscrepancyKind::Transcription, _) => Group::Copy,
            (_, Some(Conclusion::Falls)) => Group::Overturning,
            (DiscrepancyKind::ProofGap, _) => Group::Gap,
            _ => Group::Error,
        };
    }
    findings.sort_by_key(|finding| (finding.group, finding.slip().line));
    findings
        .iter_mut()
        .zip(1..)
        .for_each(|(finding, number)| finding.number = number);
    findings
}
