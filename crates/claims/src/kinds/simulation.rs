//! `simulation`: the solution at a time.

use super::shared::{Check, Draft, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::file::{Text, sections};
use crate::outcome::{Answer, Known};
use lagcheck_models::{Model, Real};
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("simulation", "the solution at a time.");

sections! {
    struct Keys {
        /// The time.
        at: Text,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let moment = match draft
            .require_history()
            .and_then(|()| draft.reader.value(draft.instance, &self.at))
        {
            Some(time) if time.to_f64() < 0.0 => {
                draft.reader.fail(&self.at, "the time cannot be negative")
            }
            time => time.map(Moment),
        };
        draft.printing(moment)
    }
}

#[derive(Debug)]
struct Moment(Real);

impl Subject for Moment {
    type Quantity = usize;

    fn labels(&self, model: &Model) -> Vec<Label<usize>> {
        Label::states(model, "", |state| state)
    }

    fn measure(&self, state: usize, inquiry: &mut Inquiry<usize>) -> Answer<Known<Measured>> {
        Ok(inquiry
            .placed
            .engine
            .solution_at(&self.0, state)?
            .map(Measured::number))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn the_first_interval_has_a_closed_form() {
        // By the method of steps, x = 0.1 exp(0.495 t).
        expect(
            LOGISTIC,
            "
            confirmed: simulation: {at: 1}, printed: 0.1640498239
            refuted: simulation: {at: 1}, printed: 0.16405982",
        );
    }

    #[test]
    fn there_is_no_value_beyond_a_blow_up() {
        expect(
            "model: {equations: {x: x^2}, history: {x: 1}}",
            "
            undecided: simulation: {at: 2}, printed: -1.0",
        );
    }

    #[test]
    fn chaos_leaves_no_digits() {
        expect(
            "model: {equations: {x: 2*x(t - 2)/(1 + x(t - 2)^9.65) - x}, history: {x: 0.5}}",
            "
            undecided: simulation: {at: 2000}, printed: 0.9",
        );
    }
}
