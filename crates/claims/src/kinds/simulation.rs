//! `simulation`: the solution at a time.

use super::shared::{Check, Draft, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::file::{Text, sections};
use crate::outcome::{Answer, Known};
use lagcheck_models::{Model, Name, Real};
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
        let (model, start) = (draft.instance.model(), draft.instance.start().to_f64());
        let printed = draft
            .claim
            .values()
            .into_iter()
            .flat_map(|values| values.items())
            .filter_map(|(key, _)| key);
        let is_formula = |name: &Name| {
            model
                .source()
                .definitions
                .get(name)
                .is_some_and(|formula| formula.arguments.is_empty())
        };
        let formulas: Vec<Name> = printed
            .map(|key| Name::new(&key.text))
            .filter(is_formula)
            .collect();
        if !formulas.is_empty() && !draft.reader.vocabulary.is_degraded {
            let observed = draft
                .reader
                .keep_all(draft.instance.with_formulas(&formulas))?;
            draft.reader.require_history(&observed, &self.at)?;
        }
        let time = match draft
            .require_history()
            .and_then(|()| draft.reader.value(draft.instance, &self.at))
        {
            Some(time) if time.to_f64() < start => draft.reader.too_early(&self.at, start),
            time => time,
        };
        draft.printing(time.map(|time| Moment { time, formulas }))
    }
}

#[derive(Debug)]
struct Moment {
    time: Real,
    /// Those that the claim prints. Their quantities follow those of the states.
    formulas: Vec<Name>,
}

impl Subject for Moment {
    type Quantity = usize;

    fn labels(&self, model: &Model) -> Vec<Label<usize>> {
        let formulas = self
            .formulas
            .iter()
            .zip(model.dimension()..)
            .map(|(name, quantity)| Label::number(name.as_str(), quantity));
        Label::states(model, "", |state| state)
            .into_iter()
            .chain(formulas)
            .collect()
    }

    fn measure(&self, quantity: usize, inquiry: &mut Inquiry<usize>) -> Answer<Known<Measured>> {
        let engine = &inquiry.placed.engine;
        let states = engine.instance().model().dimension();
        let formula = quantity
            .checked_sub(states)
            .map(|number| &self.formulas[number]);
        Ok(engine
            .solution_at(&self.time, quantity.min(states), formula)?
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
