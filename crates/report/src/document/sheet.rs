//! A checked paper with all that its pages refer to.

use crate::findings::{Finding, findings};
use crate::math::Typesetter;
use crate::prose::{Prose, Target};
use crate::run::Checked;

pub(super) struct Sheet<'a> {
    pub(super) checked: &'a Checked,
    pub(super) typesetter: Typesetter,
    pub(super) findings: Vec<Finding<'a>>,
}

/// An anchor that is safe in a URL, and differs for different ids even where case is ignored.
pub(super) fn anchor(kind: &str, id: &str) -> String {
    let safe = id.chars().map(|letter| match letter {
        'a'..='z' | '0'..='9' | '-' | '.' => letter.to_string(),
        _ => format!("_{:x}_", u32::from(letter)),
    });
    format!("{kind}-{}", safe.collect::<String>())
}

impl<'a> Sheet<'a> {
    pub(super) fn new(checked: &'a Checked) -> Self {
        Self {
            checked,
            typesetter: Typesetter::of(&checked.paper),
            findings: findings(checked),
        }
    }

    /// The file's own words, if it has any here.
    pub(super) fn prose<'t>(&self, text: impl Into<Option<&'t String>>) -> Prose {
        text.into()
            .map(|text| self.typesetter.prose(text))
            .unwrap_or_default()
    }

    /// A sentence that was made for an outcome.
    pub(super) fn sentence(&self, text: &str) -> Prose {
        self.typesetter.prose(text).with_numbers().capitalised()
    }

    /// The letter keeps the figures of a report apart from those of the paper.
    pub(super) fn figure_name(&self, id: &str) -> Option<String> {
        let place = self
            .checked
            .paper
            .figures
            .iter()
            .position(|figure| figure.id == id)?;
        Some(format!("Figure R{}", place + 1))
    }

    pub(super) fn figure_link(&self, id: &str) -> Option<Prose> {
        Some(Prose::from(self.figure_name(id)?).linked(Target::Anchor(anchor("figure", id))))
    }

    /// Links to the findings that meet a test.
    pub(super) fn finding_links(&self, test: impl Fn(&Finding) -> bool) -> Prose {
        let link = |finding: &Finding| {
            Prose::from(format!("finding\u{a0}{}", finding.number))
                .linked(Target::Anchor(finding.anchor()))
        };
        Prose::joined(
            self.findings
                .iter()
                .filter(|finding| test(finding))
                .map(link),
            ", ",
        )
    }
}
