//! One claim, compiled.

use crate::file::{layout, optional};
use crate::kinds::KINDS;
use crate::kinds::shared::{Check, Draft, Prepared, Reader};
use crate::outcome::{Description, Discrepancy, Known};
use crate::search::Property;
use lagcheck_models::{InputError, Real, Span};
use std::sync::Arc;

/// A claim of a paper, ready to check.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(super) description: Description,
    /// Where its id stands.
    pub(super) span: Span,
    /// The name of its model.
    pub(super) model: Option<String>,
    pub(super) prepared: Prepared,
    /// The values under its keys that had to be computed.
    pub(super) premises: Known<Vec<Real>>,
    pub(super) kind: Arc<dyn Check>,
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
    pub(super) fn claim(&mut self, claim: &layout::Claim, line: usize) -> Option<Claim> {
        let keys: Vec<_> = KINDS
            .iter()
            .map(|kind| (kind.key, claim.kinds.contains_key(kind.key)))
            .collect();
        let discrepancy = claim
            .discrepancy
            .as_ref()
            .map(|discrepancy| self.discrepancy(discrepancy));
        self.premises.clear();
        let (kind, prepared) = self
            .only_kind(&claim.id, &keys)
            .zip(self.prepare(claim.setting.model.as_ref(), &claim.setting))?;
        let (key, read) = (KINDS[kind].key, KINDS[kind].read);
        let mut draft = Draft::new(self, claim, key, &prepared);
        let kind = read(&claim.kinds[key], &mut draft)?;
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
                .printed
                .as_ref()
                .or(claim.formula.as_ref())
                .or(correct)
                .is_some()
        {
            let error = InputError::new(
                claim.id.span.clone(),
                format!("a `{key}` claim has no `printed`, `formula` or `correct`"),
            );
            return self.keep(Err(error.help("put a false statement right in a claim of its own, and name that under `corrected_by`")));
        }
        let description = Description {
            id: claim.id.text.clone(),
            place: optional(&claim.place),
            says: optional(&claim.says),
            kind: key,
            line,
            is_reconstruction: prepared.is_reconstruction,
            wording,
            discrepancy,
        };
        Some(Claim {
            description,
            span: claim.id.span.clone(),
            model: optional(&claim.setting.model),
            prepared,
            premises: Known::all(std::mem::take(&mut self.premises)),
            kind,
        })
    }

    fn discrepancy(&mut self, discrepancy: &layout::Discrepancy) -> Discrepancy {
        if let Some(id) = &discrepancy.corrected_by {
            let claims = &self.file.claims;
            match claims.iter().find(|claim| claim.id.text == id.text) {
                Some(claim) if claim.discrepancy.is_some() => self
                    .fail(id, "a correction cannot have a discrepancy of its own")
                    .unwrap_or(()),
                Some(_) => {}
                None => self.errors.push(InputError::unknown(
                    id.span.clone(),
                    "claim",
                    &id.text,
                    claims.iter().map(|claim| claim.id.text.as_str()),
                )),
            }
        }
        Discrepancy {
            kind: discrepancy.kind,
            conclusion: discrepancy.conclusion,
            note: optional(&discrepancy.note),
            corrected_by: optional(&discrepancy.corrected_by),
        }
    }
}
