//! One claim, compiled.

use super::assumptions::{Admission, Standing};
use crate::file::{layout, optional};
use crate::kinds::KINDS;
use crate::kinds::shared::{Check, Draft, Prepared, Reader};
use crate::outcome::{Description, DiscrepancyKind, Known};
use crate::search::Property;
use lagcheck_models::{InputError, Name, Real, Span};
use std::sync::Arc;

/// A claim of a paper, ready to check.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(super) description: Description,
    /// Where its id stands.
    pub(super) span: Span,
    pub(super) prepared: Prepared,
    /// The values under its keys that had to be computed.
    pub(super) premises: Known<Vec<Real>>,
    pub(super) kind: Arc<dyn Check>,
    pub(super) admission: Option<Admission>,
    /// A parameter that it may move beyond the standing assumptions.
    pub(super) strayed: Option<Name>,
}

impl Claim {
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// The claim as a property of sampled values, if it is a `statement` or an `iteration`.
    pub fn property(&self) -> Option<&Property> {
        self.kind.property()
    }
}

impl Reader<'_> {
    /// `line` is that of the claim's id.
    pub(super) fn claim(
        &mut self,
        claim: &layout::Claim,
        standing: &Standing,
        line: usize,
    ) -> Option<Claim> {
        let keys: Vec<_> = KINDS
            .iter()
            .map(|kind| (kind.key, claim.kinds.contains_key(kind.key)))
            .collect();
        let discrepancy = claim
            .discrepancy
            .as_ref()
            .and_then(|found| self.discrepancy(&claim.id, found.title.as_ref(), &found.account));
        let is_added = claim.added || claim.expected.is_some();
        if claim.printed.is_some() && claim.expected.is_some() {
            self.fail::<()>(&claim.id, "a claim has `printed` or `expected`, not both");
        } else if is_added && claim.discrepancy.is_some() {
            self.fail::<()>(
                &claim.id,
                "an added check is no claim of the paper, so it cannot have a discrepancy",
            );
        }
        self.premises.clear();
        let (kind, prepared) = self
            .only_kind(&claim.id, &keys)
            .zip(self.prepare(claim.setting.model.as_ref(), &claim.setting))?;
        let (key, read) = (KINDS[kind].key, KINDS[kind].read);
        let assumed = self.assumed(standing, claim, &prepared.instance);
        let mut draft = Draft::new(self, claim, key, &prepared);
        draft.wording.assumed = assumed;
        let kind = read(&claim.kinds[key], &mut draft)?;
        let calls_false = discrepancy
            .as_ref()
            .is_some_and(|found| found.kind == DiscrepancyKind::FalseStatement);
        // A search or a grid keeps to the assumptions by itself.
        let admission = match (kind.property().is_some() || draft.has_regions, calls_false) {
            (true, _) => None,
            (false, true) => Some(Admission::read(&mut draft)?),
            (false, false) => {
                draft.wording.assumed.clear();
                None
            }
        };
        let Draft {
            wording,
            has_printed,
            ..
        } = draft;
        let correct = claim
            .discrepancy
            .as_ref()
            .and_then(|discrepancy| discrepancy.correct.as_ref());
        if !has_printed
            && claim
                .values()
                .or(claim.formula.as_ref())
                .or(correct)
                .is_some()
        {
            let error = InputError::new(
                claim.id.span.clone(),
                format!("a `{key}` claim has no `printed`, `expected`, `formula` or `correct`"),
            );
            return self.keep(Err(error.help("put a false statement right in a claim of its own, and name that under `corrected_by`")));
        }
        let strayed = self.strayed_parameter(&wording, &prepared.instance);
        let description = Description {
            id: claim.id.text.clone(),
            place: optional(&claim.place),
            says: optional(&claim.says),
            kind: key,
            line,
            is_reconstruction: prepared.is_reconstruction,
            wording,
            discrepancy,
            section: standing.section.clone(),
            is_added,
            is_expected: claim.expected.is_some(),
            headline: optional(&claim.headline),
            model: optional(&claim.setting.model),
            example: optional(&claim.setting.example),
            settings: claim.setting.set.written(),
        };
        Some(Claim {
            description,
            span: claim.id.span.clone(),
            prepared,
            premises: Known::all(std::mem::take(&mut self.premises)),
            kind,
            admission,
            strayed,
        })
    }
}
