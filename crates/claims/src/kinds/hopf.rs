//! `hopf`: a Hopf point of the branch that `near` means, and its normal form.

use super::shared::{Check, Draft, Guess, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::diagnosis::{Misread, crossing_slips};
use crate::engine::{self, Scan, Variation};
use crate::file::{Entries, Text, layout::Axis, sections};
use crate::language::{Placed, Printed};
use crate::outcome::{Answer, Doubt, Known, Obstacle, Slip};
use lagcheck_models::{Interval, Model};
use std::rc::Rc;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("hopf", "a Hopf point and its normal form.");

const CRITICALITY: &[&str] = &["supercritical", "subcritical"];

sections! {
    struct Keys {
        #[serde(flatten)] axis: Axis,
        #[serde(default)] near: Entries,
        /// Which Hopf point in the range; 1 if absent.
        #[schemars(range(min = 1))] index: Option<usize>,
        scaling: Option<Scaling>,
    }

    /// How the paper scales its normal form.
    #[derive(Default)]
    struct Scaling {
        /// `unit` for length 1 (the default), `first` for a first component of 1, or the state whose component is 1.
        eigenvector: Option<Text>,
        /// The parameter that is the unit of time, as in t = tau s.
        time: Option<Text>,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let (model, Scaling { eigenvector, time }) =
            (draft.instance.model(), self.scaling.unwrap_or_default());
        let unit_component = match eigenvector.filter(|name| name.text != "unit") {
            Some(name) if name.text == "first" => Some(Some(0)),
            Some(name) => draft
                .reader
                .find("state (or `unit` or `first`)", &name, model.states())
                .map(Some),
            None => Some(None),
        };
        let time_unit = time.map_or(Some(None), |name| {
            draft
                .reader
                .find("parameter", &name, model.parameters())
                .map(Some)
        });
        let place = draft.variation(&self.axis).zip(draft.near(&self.near));
        let hopf = place.zip(unit_component.zip(time_unit)).map(
            |((variation, near), (unit_component, time_unit))| Hopf {
                variation,
                near,
                index: self.index.unwrap_or(1),
                scaling: engine::Scaling {
                    unit_component,
                    time_unit,
                },
            },
        );
        draft.printing(hopf)
    }
}

#[derive(Debug)]
struct Hopf {
    variation: Variation,
    near: Guess,
    index: usize,
    scaling: engine::Scaling,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Quantity {
    Value,
    Omega,
    Period,
    Speed,
    UnstableAfter,
    Criticality,
    L1,
    C1Re,
    C1Im,
    Mu2,
    Beta2,
    T2,
    State(usize),
}

impl Hopf {
    fn scan(&self, placed: &Placed) -> Answer<Rc<Scan>> {
        placed.setting.allow_scan(self.variation.parameter)?;
        placed.engine.scan(&self.near, self.variation)
    }

    /// The values of the parameter that would agree with the printed one, within the range.
    fn reach(&self, printed: Option<&Printed>) -> Option<Interval> {
        let reach = printed?.reach()?.intersection(self.variation.outer());
        reach.is_defined().then_some(reach)
    }

    /// That there is no such Hopf point. It speaks against a printed value only if the scan looked there.
    fn absence(&self, scan: &Scan, printed: Option<&Printed>) -> Answer<Known<Measured>> {
        let has_looked =
            scan.stretches()
                .iter()
                .any(|stretch| match printed.and_then(Printed::number) {
                    Some(value) => stretch.lo() < value && value < stretch.hi(),
                    None => {
                        stretch.lo() <= self.variation.from && self.variation.to <= stretch.hi()
                    }
                });
        if !has_looked {
            return Err(Obstacle::CrossingNotFound);
        }
        let by_count = scan.count().map(|count| count.map(|_| Measured::Absent));
        if !by_count
            .as_ref()
            .is_ok_and(|absence| absence.presumption().is_none())
            && let Some(exclusion) = self.reach(printed).and_then(|reach| scan.excludes(reach))
        {
            return Ok(exclusion.map(|()| Measured::Absent).with_doubt(Doubt::Scan));
        }
        by_count
    }

    /// That what is printed can be held against the point found. If the scan may have missed an earlier one,
    /// the printed value still tells: it is ruled out for every point, or it fits no other than this one.
    fn is_meant(&self, scan: &Scan, printed: Option<&Printed>) -> Answer<Known<()>> {
        let (numbering, value) = (
            Known::clone(&*scan.numbering(self.index)?),
            scan.place(self.index)?.value().value,
        );
        let Some(reach) = printed
            .and_then(Printed::reach)
            .filter(|_| numbering.presumption().is_some())
        else {
            return Ok(numbering);
        };
        let settled = match self.reach(printed) {
            Some(reach) if reach.intersection(value).is_defined() => {
                scan.is_alone(self.index, reach.hull(value)).is_some()
            }
            Some(within) => {
                (self.index == 1 && value.hi() < reach.lo()) || scan.excludes(within).is_some()
            }
            None => true,
        };
        Ok(if settled {
            Known::doubted((), Doubt::Scan)
        } else {
            numbering
        })
    }
}

impl Subject for Hopf {
    type Quantity = Quantity;
    const MARKED: Option<Quantity> = Some(Quantity::Value);

    fn labels(&self, model: &Model) -> Vec<Label<Quantity>> {
        let own = vec![
            Label::parameter(
                &model.parameters()[self.variation.parameter],
                Quantity::Value,
            ),
            Label::number("value", Quantity::Value),
            Label::number("omega", Quantity::Omega),
            Label::number("period", Quantity::Period),
            Label::number("speed", Quantity::Speed),
            Label::number("unstable_after", Quantity::UnstableAfter),
            Label::word("criticality", Quantity::Criticality, CRITICALITY),
            Label::number("l1", Quantity::L1),
            Label::number("c1_re", Quantity::C1Re),
            Label::number("c1_im", Quantity::C1Im),
            Label::number("mu2", Quantity::Mu2),
            Label::number("beta2", Quantity::Beta2),
            Label::number("t2", Quantity::T2),
        ];
        [own, Label::states(model, "", Quantity::State)].concat()
    }

    fn measure(
        &self,
        quantity: Quantity,
        inquiry: &mut Inquiry<Quantity>,
    ) -> Answer<Known<Measured>> {
        let scan = self.scan(inquiry.placed)?;
        let printed = inquiry
            .printed
            .iter()
            .find(|(other, _)| *other == Quantity::Value)
            .map(|(_, printed)| *printed);
        let exists = scan.has(self.index)?;
        inquiry.evidence.push(scan.describe(self.index));
        if !exists {
            return self.absence(&scan, printed);
        }
        let (place, form) = (scan.place(self.index)?, || {
            scan.normal_form(self.index, &self.scaling)
        });
        let measured = match quantity {
            Quantity::Value => place.map(|place| Measured::number(&place.value)),
            Quantity::Omega => place.map(|place| Measured::number(&place.omega)),
            Quantity::Period => {
                place.map(|place| Measured::number(&((Interval::PI + Interval::PI) / place.omega)))
            }
            Quantity::Speed => place.map(|place| Measured::number(&place.speed)),
            Quantity::State(state) => place.map(|place| Measured::number(&place.state[state])),
            Quantity::UnstableAfter => scan
                .unstable_after(self.index)?
                .map(|count| Measured::Count(*count)),
            Quantity::Criticality => form()?.try_map(|form| {
                let is_clear = form.c1_re.excludes_zero();
                is_clear
                    .then(|| Measured::Word(CRITICALITY[usize::from(form.c1_re.lo() > 0.0)]))
                    .ok_or(Obstacle::Degenerate)
            })?,
            Quantity::L1 => form()?.map(|form| Measured::number(&form.l1)),
            Quantity::C1Re => form()?.map(|form| Measured::number(&form.c1_re)),
            Quantity::C1Im => form()?.map(|form| Measured::number(&form.c1_im)),
            Quantity::Mu2 => form()?.map(|form| Measured::number(&form.mu2)),
            Quantity::Beta2 => form()?.map(|form| Measured::number(&form.beta2)),
            Quantity::T2 => form()?.map(|form| Measured::number(&form.t2)),
        };
        Ok(measured.resting_on(&self.is_meant(&scan, printed)?))
    }

    fn known_slips(&self, quantity: Quantity, placed: &Placed) -> Vec<(Slip, f64)> {
        let misread = [
            (Quantity::Value, Misread::Value(self.variation.parameter)),
            (Quantity::Omega, Misread::Frequency),
        ];
        let found = misread
            .into_iter()
            .find(|(other, _)| *other == quantity)
            .zip(self.scan(placed).ok());
        found.map_or(Vec::new(), |((_, misread), scan)| {
            crossing_slips(placed.engine.instance().model(), &scan, self.index, misread)
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn points_are_numbered_from_the_start_of_the_range() {
        expect(
            LOGISTIC,
            "
            confirmed certified: hopf: {vary: tau, range: [0, 20]}, printed: {tau: 3.1415926536, omega: 0.5000000000}
            confirmed certified: hopf: {vary: tau, range: [0, 20], index: 2}, printed: {tau: 15.70796, unstable_after: 4}
            refuted certified: hopf: {vary: tau, range: [0, 20]}, printed: 3.1417
            refuted: hopf: {vary: tau, range: [0, 20]}, printed: {criticality: subcritical}
            refuted certified: hopf: {vary: tau, range: [0, 3]}, printed: 2.5
            undecided: hopf: {vary: tau, range: [0, 2]}, printed: 3.1416",
        );
    }

    #[test]
    fn a_wrong_formula_refutes_a_right_number() {
        expect(
            LOGISTIC,
            "
            confirmed certified: hopf: {vary: tau, range: [0, 5]}, formula: pi/(2*r), printed: 3.1416
            refuted certified: hopf: {vary: tau, range: [0, 5]}, formula: pi/r, printed: 3.1416",
        );
    }

    #[test]
    fn the_normal_form_follows_the_named_scaling() {
        // Wright's equation has Re c1 = 2 (2 - 3 pi)/(5 (4 + pi^2)), and |y|^2 = 2 |x|^2 on the eigenvector.
        expect(
            "model: {equations: {x: x*(1 - x(t - tau)), y: 2*x - y}, parameters: {tau: 1}}",
            "
            confirmed: hopf: {vary: tau, range: [0, 3], scaling: {eigenvector: first}}, printed: {c1_re: -0.2141309224}
            confirmed: hopf: {vary: tau, range: [0, 3], scaling: {eigenvector: first, time: tau}}, printed: {c1_re: -0.3363560664}
            confirmed: hopf: {vary: tau, range: [0, 3], scaling: {eigenvector: y}}, printed: {c1_re: -0.1070654612}
            confirmed: hopf: {vary: tau, range: [0, 3], scaling: {eigenvector: unit}}, printed: {c1_re: -0.0713769741}",
        );
    }
}
