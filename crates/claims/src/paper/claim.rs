//! One claim, compiled.

use super::reader::{Reader, optional};
use super::{Grid, Quantities, Switches};
use crate::file::layout;
use crate::language::{Condition, Program};
use crate::{Description, Discrepancy, Property, Wording};
use lagcheck_models::{InputError, Instance, Span};

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// Printed values, each compared with a computed one.
    Quantities(Quantities),
    Holds(Program, Condition),
    Sampled(Box<Property>),
    Switches(Switches),
    Grid(Grid),
}

/// A claim of a paper, ready to check.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(crate) description: Description,
    /// Where its id stands.
    pub(crate) span: Span,
    /// The name of its model.
    pub(crate) model: Option<String>,
    pub(crate) instance: Instance,
    pub(crate) kind: Kind,
}

impl Claim {
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// The claim as a property of sampled values, if it is a `statement` or an `iteration`.
    pub fn property(&self) -> Option<&Property> {
        match &self.kind {
            Kind::Sampled(property) => Some(property),
            _ => None,
        }
    }
}

impl Reader<'_> {
    pub(super) fn claim(&mut self, claim: &layout::Claim) -> Option<Claim> {
        let keys = [
            ("value", claim.value.is_some()),
            ("equilibrium", claim.equilibrium.is_some()),
            ("stability", claim.stability.is_some()),
            ("roots", claim.roots.is_some()),
            ("hopf", claim.hopf.is_some()),
            ("simulation", claim.simulation.is_some()),
            ("long_run", claim.long_run.is_some()),
            ("orbit", claim.orbit.is_some()),
            ("holds", claim.holds.is_some()),
            ("statement", claim.statement.is_some()),
            ("iteration", claim.iteration.is_some()),
            ("switches", claim.switches.is_some()),
            ("chart", claim.chart.is_some()),
            ("sweep", claim.sweep.is_some()),
        ];
        let discrepancy = claim
            .discrepancy
            .as_ref()
            .map(|discrepancy| self.discrepancy(discrepancy));
        let (name, setting) = self
            .only_kind(&claim.id, &keys)
            .zip(self.setting(&claim.setting))?;
        let mut wording = Wording::default();
        let kind = if let Some(conditions) = &claim.holds {
            self.holds(&claim.id, &setting.instance, conditions, &mut wording)?
        } else if let Some(statement) = &claim.statement {
            self.statement(&claim.id, &setting, statement, &mut wording)?
        } else if let Some(iteration) = &claim.iteration {
            self.iteration(&setting, iteration, &mut wording)?
        } else if let Some(switches) = &claim.switches {
            Kind::Switches(self.switches(&setting.instance, switches, &claim.setting)?)
        } else if claim.chart.is_some() || claim.sweep.is_some() {
            Kind::Grid(self.grid(&setting.instance, claim)?)
        } else {
            Kind::Quantities(self.quantities(&setting.instance, claim)?)
        };
        let correct = claim
            .discrepancy
            .as_ref()
            .and_then(|discrepancy| discrepancy.correct.as_ref());
        if !matches!(kind, Kind::Quantities(_))
            && claim
                .printed
                .as_ref()
                .or(claim.formula.as_ref())
                .or(correct)
                .is_some()
        {
            let error = InputError::new(
                claim.id.span.clone(),
                format!("a `{name}` claim has no `printed`, `formula` or `correct`"),
            );
            return self.keep(Err(error.help("put a false statement right in a claim of its own, and name that under `corrected_by`")));
        }
        let description = Description {
            id: claim.id.text.clone(),
            place: optional(&claim.place),
            says: optional(&claim.says),
            kind: name,
            line: self
                .line_starts
                .partition_point(|start| *start <= claim.id.span.start),
            is_reconstruction: setting.is_reconstruction,
            wording,
            discrepancy,
        };
        Some(Claim {
            description,
            span: claim.id.span.clone(),
            model: optional(&claim.setting.model),
            instance: setting.instance,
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
